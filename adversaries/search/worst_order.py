"""The worst order of one instance: exact where that is in reach, and else the worst that is found."""

from __future__ import annotations

import itertools
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from random import Random

from adversaries.play.twins import Twins
from adversaries.search.local_orders import bad_orders
from adversaries.search.objective import Costed, Objective
from adversaries.search.orders import walk_orders
from lps.budget import exhausted, limits, progress, reporting, seconds_left
from lps.errors import LimitReached
from lps.numbers import between, ends

_HOPEFUL_SUBSETS = 2**40  # beyond this, only an order of value 0 would let the exact search finish
# Without a deadline the effort is counted in steps, so that the answer does not depend on the machine.
_EXACT_STEPS, _LOCAL_STEPS = 5_000_000, 300_000


@dataclass(frozen=True)
class WorstOrder:
    """The worst order known. Unless `stopped`, `cost` also holds the least cost of any order."""

    found: Costed
    stopped: str | None


def find_worst_order(objective: Objective, seed: int) -> WorstOrder:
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
        hopeful = Twins(objective.instance).subsets() <= _HOPEFUL_SUBSETS
        with _share(0.7 if hopeful else 0.05):
            walked = walk_orders(
                objective, worst.upper, None if timed else _EXACT_STEPS if hopeful else 10**4
            )
        worst = walked.worst or worst
        if walked.floor is not None:
            return WorstOrder(
                Costed(worst.order, between(min(walked.floor, ends(worst.cost)[0]), worst.upper)), None
            )
        stopped = f"{walked.stopped}; --seconds allows a longer search"
        descend(None if timed else _LOCAL_STEPS // size)
    except LimitReached as limit:
        stopped = exhausted() or str(limit)
    return WorstOrder(worst, None if worst.upper == 0 else stopped)


def _share(share: float) -> AbstractContextManager[None]:
    left = seconds_left()
    return limits(left * share) if left else nullcontext()
