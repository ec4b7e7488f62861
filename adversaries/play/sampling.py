"""Seeded estimates, for sizes beyond exact reach."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.measures import MeasureTerm
from adversaries.play.chance import Draws
from adversaries.play.confidence import CONFIDENCE, interval
from adversaries.play.parallel import ParallelElements
from adversaries.play.session import Session
from adversaries.play.weights import certain
from adversaries.referees.bounded import TooRough
from adversaries.referees.choose import referee_for
from lps.budget import checkpoint, progress
from lps.errors import InputError, LimitReached
from lps.masks import members
from lps.numbers import Estimate, Rational, ends


@dataclass
class Sample:
    """The totals of the plays so far."""

    seed: int
    plays: int = 0
    score: Fraction = Fraction(0)
    kept: Counter[int] = field(default_factory=Counter)  # how often each element was kept
    stopped: str | None = None
    ceiling: Fraction = Fraction(0)  # what one play can score, where that may be more than opt

    def estimate(self, total: Rational, most: Rational) -> Estimate:
        """The mean of a variable that lies between 0 and `most`, and summed to `total`."""
        most = max(most, self.ceiling)
        return self._least([Fraction(total) / most if most else Fraction(0)], most)

    def measure(self, terms: Sequence[MeasureTerm]) -> tuple[Estimate, Fraction]:
        """A measure as a value and an opt, as in `measures.least`."""
        totals = [
            Fraction(sum(worth * self.kept[e] for e, worth in term.worth.items())) / term.opt
            if term.opt
            else Fraction(0)
            for term in terms
        ]
        opt = terms[totals.index(min(totals))].opt
        return self._least(totals, opt), Fraction(opt)

    def _least(self, totals: Sequence[Fraction], scale: Rational) -> Estimate:
        """The least of several means in [0, 1], scaled. They share the risk, so all bounds hold at once."""
        mean = min(Fraction(1), min(totals) / self.plays)
        low, high = interval(mean, self.plays, (1 - CONFIDENCE) / len(totals))
        return Estimate(mean * scale, low * scale, high * scale, CONFIDENCE, self.plays, self.seed)


def sample(
    instance: Instance, algorithm: Algorithm, order: Sequence[int] | None, plays: int, seed: int
) -> Sample:
    """Play many times, under an order or under random ones. A limit ends it with the plays made."""
    referee, parallel = referee_for(instance, algorithm), ParallelElements(instance)
    generator, totals = Random(seed), Sample(seed)
    if (ceiling := referee.ceiling()) is None and algorithm.problem.goal == "min":
        raise InputError(
            f"--samples needs a limit on the cost of one play, and {instance.problem} gives none"
        )
    totals.ceiling = Fraction(ceiling or 0)
    arrivals = list(range(instance.size) if order is None else order)
    outside = algorithm.purity.outside()
    try:
        while totals.plays < plays:
            progress("samples", totals.plays, plays)
            if order is None:
                generator.shuffle(arrivals)
            session = Session(referee, algorithm, Draws(generator))
            for arrival in parallel.handles(arrivals):
                session.send(arrival)
            session.confirm(outside if totals.plays.bit_count() < 2 or totals.plays == plays - 1 else None)
            checkpoint()  # a bare `except:` may have hidden the interruption of the last step
            totals.score += ends(certain(session.score))[0]
            totals.plays += 1
            if referee.selects:
                totals.kept.update(members(session.state))
    except LimitReached as limit:
        if not totals.plays or isinstance(limit, TooRough):
            raise
        totals.stopped = f"{limit}, after {totals.plays:,} of {plays:,} samples"
    return totals
