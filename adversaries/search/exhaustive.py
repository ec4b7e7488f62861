"""Every instance that a run of members makes, in every order. One such run is one task."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from adversaries.play.chance import CoinTossed, NoCoins
from adversaries.play.session import Session
from adversaries.play.twins import Twins
from adversaries.play.weights import certain
from adversaries.referees.choose import referee_for
from adversaries.search.findings import Finding, Judge, worse
from adversaries.search.orders import walk_orders
from adversaries.search.spaces import Space
from lps.budget import checkpoint
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.numbers import Certain, ends, exact_text, ratio
from lps.problems.instances import Instance, Secretary

_TIE = Fraction(1, 10**40)  # lets a ratio that equals the cutoff through; it decides no result


@dataclass(frozen=True)
class Sweep:
    """What all tasks share. Each prunes by `known` and its own findings only, so workers cannot change it."""

    space: Space
    members: list[SetFunction]
    judge: Judge
    known: Finding | None
    relabel: bool  # whether each order is played as an instance of its own, with no merging


def sweep_members(sweep: Sweep, task: list[int]) -> Json:
    """The worst finding among the members from task[0] up to task[1], with the counts."""
    worst, floor, cases, skipped, misfit = None, Fraction(1), 0, 0, None
    for member in sweep.members[slice(*task)]:
        for instance in sweep.space.instances(member):
            checkpoint()
            try:
                found, least = _worst_order(sweep, instance, worse(worst, sweep.known), worst is None)
            except InputError as error:  # outside the algorithm's model, as for a matroid of the wrong rank
                skipped, misfit = skipped + 1, misfit or str(error)
                continue
            worst, floor, cases = worse(worst, found), min(floor, least), cases + 1
    finding = worst.to_json() if worst else None
    return {
        "finding": finding,
        "floor": exact_text(floor),
        "cases": cases,
        "skipped": skipped,
        "misfit": misfit,
    }


def plain_ratios(space: Space, members: list[SetFunction], judge: Judge) -> Iterator[Certain]:
    """The ratio of each order, played as an instance of its own. It ends at the first coin."""
    for instance in chain.from_iterable(map(space.instances, members)):
        with suppress(InputError):
            scale = judge.scale(instance)
            for order in Twins(instance).orders():
                renumbered = instance.select(order)
                try:
                    session = Session(referee_for(renumbered, judge.algorithm), judge.algorithm, NoCoins())
                    for arrival in range(instance.size):
                        session.send(arrival)
                except CoinTossed:
                    return
                yield ratio(certain(session.score), scale)


def _worst_order(
    sweep: Sweep, instance: Instance, rival: Finding | None, ties: bool
) -> tuple[Finding | None, Fraction]:
    """The worst order if it beats the rival, and a ratio that no order goes below."""
    judge = sweep.judge
    if isinstance(instance, Secretary):
        findings = [judge.finding(instance)]
    elif sweep.relabel:
        findings = [judge.finding(instance.select(order)) for order in Twins(instance).orders()]
    else:
        scale = judge.scale(instance)
        ties |= rival is not None and instance.size < rival.instance.size
        cutoff = (rival.upper + _TIE * ties) * scale if rival and scale else None
        walked = walk_orders(judge.objective(instance), cutoff)
        if walked.floor is None:
            raise LimitReached(walked.stopped)
        least = ends(ratio(walked.floor, scale))[0]
        if walked.worst is None:
            return None, least
        return Finding(instance.select(walked.worst.order), ratio(walked.worst.cost, scale)), least
    return min(findings, key=lambda found: found.upper), min(ends(found.ratio)[0] for found in findings)
