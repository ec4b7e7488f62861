"""The worst order of one instance: exact where that is in reach, and else the worst that is found."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, replace
from random import Random

from adversaries.instance import Instance
from adversaries.play.habits import Habit
from adversaries.play.parallel import ParallelElements
from adversaries.referees.trail import observing
from adversaries.search.completeness import DependenceTest, listed, plan_symmetries
from adversaries.search.local_orders import bad_orders
from adversaries.search.objective import Costed, Objective
from adversaries.search.orders import CUT, walk_orders
from adversaries.search.symmetries import NUMBERING, Order, Symmetry, open_symmetries
from lps.budget import exhausted, limits, progress, reporting, seconds_left
from lps.errors import LimitReached
from lps.numbers import between, ends

_HOPEFUL_SUBSETS = 2**40  # beyond this, only an order of value 0 would let the exact search finish
# Without a deadline the effort is counted in steps, so that the answer does not depend on the machine.
_EXACT_STEPS, _LOCAL_STEPS, _NAME_STEPS = 5_000_000, 300_000, 120
_SEEDED_NUMBERINGS, _STEPS_OF_EACH = 20, 10_000


@dataclass(frozen=True)
class WorstOrder:
    """The worst order known. Unless `stopped`, its cost also holds the least cost of any order."""

    found: Costed
    stopped: str | None
    notes: tuple[str, ...] = ()
    #: Where another numbering is worse: the old numbers in their new order. `found` uses the new ones.
    numbering: tuple[int, ...] | None = None


def find_worst_order(objective: Objective, seed: int) -> WorstOrder:
    """The worst order, under the worst numbering of the elements where the algorithm depends on that."""
    with observing() as seen:
        worst = _under_given_numbering(objective, seed)
    # At the cost 0 nothing is worse, but an assertion may still fail under another numbering.
    if worst.stopped or (worst.found.upper == 0 and Habit.CHECKS not in objective.algorithm.purity.habits):
        return worst
    instance, algorithm, generator = objective.instance, objective.algorithm, Random(seed)
    symmetries = open_symmetries(instance, algorithm, seen.looked_at)

    def samples() -> Iterator[tuple[Instance, Order]]:
        yield instance, worst.found.order
        while True:
            yield instance, generator.sample(range(instance.size), instance.size)

    try:
        numbering: list[Symmetry] = (
            [NUMBERING] if NUMBERING in symmetries and NUMBERING.count(instance) > 1 else []
        )
        plan = plan_symmetries(algorithm, numbering, lambda: [instance], samples(), generator)
        worst = replace(
            worst, notes=(*worst.notes, *plan.notes), stopped=plan.gap if worst.found.upper else None
        )
        if plan.played:
            for each in itertools.islice(NUMBERING.numberings(instance), 1, None):
                worst = _worse_of(worst, objective, each, None)
        for _ in range(_SEEDED_NUMBERINGS if plan.too_many else 0):
            with suppress(LimitReached):
                worst = _worse_of(worst, objective, NUMBERING.seeded(instance, generator), _STEPS_OF_EACH)
        # Names are a part of the instance, and no part of the question. But the reader should know.
        if names := [symmetry for symmetry in symmetries if symmetry != NUMBERING]:
            test = DependenceTest(algorithm, names, samples(), generator)
            test.run(_NAME_STEPS)
            if matter := listed(symmetry for symmetry in names if symmetry in test.matter):
                note = f"the play depends on {matter}, taken here as given; `search` tries the others too"
                worst = replace(worst, notes=(*worst.notes, note))
    except LimitReached as limit:
        return replace(worst, stopped=f"{limit}, before other numberings of the elements were ruled out")
    return worst


def _worse_of(
    worst: WorstOrder, objective: Objective, numbering: tuple[int, ...], steps: int | None
) -> WorstOrder:
    with reporting(None):
        walked = walk_orders(objective.renumbered(numbering), worst.found.upper, steps, whole=False)
    if walked.floor is None:
        raise LimitReached(walked.stopped)
    if walked.worst is not None:
        worst = replace(worst, found=walked.worst, numbering=numbering)
    if walked.cut and CUT not in worst.notes:
        worst = replace(worst, notes=(*worst.notes, CUT))
    cost = between(min(walked.floor, ends(worst.found.cost)[0]), worst.found.upper)
    return replace(worst, found=Costed(worst.found.order, cost))


def _under_given_numbering(objective: Objective, seed: int) -> WorstOrder:
    """A few quick orders give a cutoff for the exact walk. If that fails, the local search goes on."""
    size, timed = objective.instance.size, seconds_left() is not None
    stream = bad_orders(objective, Random(seed))
    worst = next(stream)

    def descend(count: int | None) -> None:
        nonlocal worst
        for done in range(count) if count is not None else itertools.count():
            progress("orders tried", done, count)
            with reporting(None):
                worst = min(worst, next(stream), key=lambda costed: costed.upper)
            if worst.upper == 0:
                return

    try:
        descend(2)
        hopeful = ParallelElements(objective.instance).subsets() <= _HOPEFUL_SUBSETS
        with _share(0.7 if hopeful else 0.05):
            walked = walk_orders(
                objective, worst.upper, None if timed else _EXACT_STEPS if hopeful else 10**4
            )
        worst = walked.worst or worst
        if walked.floor is not None:
            cost = between(min(walked.floor, ends(worst.cost)[0]), worst.upper)
            return WorstOrder(Costed(worst.order, cost), None, (CUT,) if walked.cut else ())
        stopped = f"{walked.stopped}; --seconds allows a longer search"
        descend(None if timed else _LOCAL_STEPS // size)
    except LimitReached as limit:
        stopped = exhausted() or str(limit)
    return WorstOrder(worst, stopped) if worst.upper else WorstOrder(worst, None, (CUT,))


def _share(share: float) -> AbstractContextManager[None]:
    left = seconds_left()
    return limits(left * share) if left else nullcontext()
