"""Which symmetries a search must play out before it may say `complete`. Every problem and verb asks here.

A symmetry that the algorithm could notice is played out if that is cheap. Otherwise seeded plays test whether
it matters. If it does, it is played out up to a larger limit, and past that the answer is not complete. A
test says little of an algorithm that seldom looks, so that is played out too, if it is within reach.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from math import prod
from random import Random

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.exact import Expectation, expect_as_played
from adversaries.play.parallel import ParallelElements
from adversaries.referees.trail import observing
from adversaries.search.findings import agree
from adversaries.search.symmetries import Order, Symmetry, open_symmetries
from lps.budget import checkpoint, reporting, seconds_left
from lps.errors import InputError
from lps.numbers import ends

# Work is counted in steps of the algorithm, so that no answer depends on the machine.
_CHEAP, AFFORDABLE = 20_000, 5_000_000
_SELDOM, _IF_SELDOM = 1 / 10, 1_500_000  # a share of the plays, and the limit for a class that looks in fewer
_TEST_STEPS, _TEST_SHARE, _MOST_TEST_STEPS = 10_000, 1 / 100, 200_000
_PLAY_STEPS = 8  # what it costs to set a play up


@dataclass(frozen=True)
class SymmetryPlan:
    """What becomes of each symmetry that the algorithm could notice."""

    played: tuple[Symmetry, ...] = ()
    tested: tuple[Symmetry, ...] = ()  # no seeded play depended on these
    too_many: tuple[Symmetry, ...] = ()  # these matter, and are not played out

    @property
    def gap(self) -> str | None:
        """Why a worse case may exist, if one may."""
        if not self.too_many:
            return None
        what = listed(self.too_many)
        return f"the play depends on {what}, with too many cases to try; --seconds lifts this limit"

    @property
    def notes(self) -> list[str]:
        """What a reader must know of `complete`."""
        if self.gap or not self.tested:
            return [self.gap] if self.gap else []
        return [
            f"the algorithm can see {listed(self.tested)}; that this does not matter was tested, not proved"
        ]


def listed(symmetries: Iterable[Symmetry]) -> str:
    """Symmetries in words."""
    return " and ".join(dict.fromkeys(symmetry.what for symmetry in symmetries))


def plan_symmetries(
    algorithm: Algorithm,
    symmetries: Sequence[Symmetry],
    instances: Callable[[], Iterable[Instance]],
    samples: Iterator[tuple[Instance, Order]],
    generator: Random,
    *,
    known: Sequence[Symmetry] = (),
) -> SymmetryPlan:
    """Decide for a search over these instances. `samples` are plays of theirs; `known` ones matter."""
    if not symmetries:
        return SymmetryPlan()
    test = DependenceTest(algorithm, symmetries, samples, generator)
    test.matter.update(known)
    test.run(1)  # to learn what coins multiply a step by

    def work(played: Sequence[Symmetry], limit: float) -> float:
        total = 0.0
        for instance in instances():
            checkpoint()
            steps = ParallelElements(instance).subsets() * instance.size // 2 + _PLAY_STEPS
            total += (
                min(prod(symmetry.count(instance) for symmetry in played) * steps, limit + 1) * test.coins
            )
            if total > limit:
                break
        return total

    cheap = AFFORDABLE if algorithm.plain == "" else _CHEAP
    if work(symmetries, cheap) <= cheap:
        return SymmetryPlan(played=tuple(symmetries))
    test.run(_TEST_STEPS)
    if test.looks < _SELDOM and work(symmetries, _IF_SELDOM) <= _IF_SELDOM:
        return SymmetryPlan(played=tuple(symmetries))
    if len(test.matter) < len(symmetries):
        test.run(min(work((), _MOST_TEST_STEPS / _TEST_SHARE) * _TEST_SHARE, _MOST_TEST_STEPS))
    matter = tuple(symmetry for symmetry in symmetries if symmetry in test.matter)
    tested = tuple(symmetry for symmetry in symmetries if symmetry in test.varied - test.matter)
    if not matter or seconds_left() is not None or work(matter, AFFORDABLE) <= AFFORDABLE:
        return SymmetryPlan(played=matter, tested=tested)
    return SymmetryPlan(tested=tested, too_many=matter)


class DependenceTest:
    """Changes seeded plays by one symmetry after another, and notes those that change the moves."""

    def __init__(
        self,
        algorithm: Algorithm,
        symmetries: Sequence[Symmetry],
        samples: Iterator[tuple[Instance, Order]],
        generator: Random,
    ) -> None:
        self._algorithm, self._symmetries, self._samples = algorithm, symmetries, samples
        self._generator = generator
        self.matter: set[Symmetry] = set()
        self.varied: set[Symmetry] = set()  # those that changed an instance at all
        self._steps = self._arrivals = self._plays = self._looks = 0

    @property
    def coins(self) -> float:
        """How many calls of the algorithm an arrival takes."""
        return max(1.0, self._steps / max(self._arrivals, 1))

    @property
    def looks(self) -> float:
        """The share of the plays in which the algorithm could have noticed a symmetry."""
        return self._looks / max(self._plays, 1)

    def run(self, steps: float) -> None:
        """Go on for about so many steps, or until all symmetries are known to matter."""
        end = self._effort() + steps
        with reporting(None):
            for instance, order in islice(self._samples, int(steps) + 1):
                checkpoint()
                with suppress(InputError):  # outside the algorithm's model
                    self._compare(instance, order)
                if self._effort() >= end or len(self.matter) == len(self._symmetries):
                    return

    def _effort(self) -> int:
        return self._steps + _PLAY_STEPS * self._plays

    def _compare(self, instance: Instance, order: Order) -> None:
        before = self._play(instance, order)
        for symmetry in self._generator.sample(self._symmetries, len(self._symmetries)):
            variant, moved = symmetry.draw(instance, order, self._generator)
            if variant is instance:
                continue
            self.varied.add(symmetry)
            after = self._play(variant, moved)
            if not _alike(self._algorithm.problem.arrival == "element", order, before, moved, after):
                self.matter.add(symmetry)
            instance, order, before = variant, moved, after

    def _play(self, instance: Instance, order: Order) -> Expectation:
        self._plays += 1
        with observing() as seen:
            got = expect_as_played(instance, self._algorithm, order, trace=True, whole=False)
        self._looks += bool(open_symmetries(instance, self._algorithm, seen.looked_at))
        self._steps, self._arrivals = self._steps + got.steps, self._arrivals + len(order)
        return got


def _alike(keeps_arrivals: bool, order: Order, one: Expectation, moved: Order, other: Expectation) -> bool:
    """Whether two plays agree when each element is named by its time of arrival."""
    if one.trace is not None and other.trace is not None:
        return _moves(keeps_arrivals, order, one) == _moves(keeps_arrivals, moved, other)
    pairs = [(one.value, other.value)]
    if one.selected and other.selected:
        pairs += [(one.selected[old], other.selected[new]) for old, new in zip(order, moved, strict=True)]
    return all(agree(*pair) for pair in pairs)


def _moves(keeps_arrivals: bool, order: Order, play: Expectation) -> list[Hashable]:
    time, colours = {arrival: place for place, arrival in enumerate(order)}, dict[int | None, int]()
    moves: list[Hashable] = []
    for step in play.trace or ():
        kept = step.kept or ()
        held = frozenset(map(time.__getitem__, kept)) if keeps_arrivals else len(kept)
        moves.append((ends(step.value), colours.setdefault(step.colour, len(colours)), step.agent, held))
    return moves
