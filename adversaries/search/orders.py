"""The worst arrival order, exactly.

A depth-first walk over prefixes. The order is fixed before the coins, so a node is a whole distribution of
states. Prefixes that reach the same distribution are explored once, equal elements arrive in one order only,
and where the score can only grow, a prefix that already costs as much as the worst order so far is cut.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from adversaries.play.forward import Distribution, ForwardProgram, run_forward
from adversaries.play.habits import Habit
from adversaries.play.parallel import ParallelElements
from adversaries.play.weights import weight_key
from adversaries.referees.choose import referee_for
from adversaries.search.objective import Costed, Objective
from lps.budget import checkpoint, exhausted, progress
from lps.errors import LimitReached
from lps.numbers import ends

CUT = "orders that cannot be worse were cut unplayed, so errors in them go unseen; --plain plays them"
_UNCUT_STEPS = 200_000  # for a class that checks itself, before the walk falls back on cutting


@dataclass(frozen=True)
class Walked:
    """`worst` is the worst order met below the cutoff. Unless `stopped`, no order costs less than `floor`."""

    worst: Costed | None
    floor: Fraction | None
    stopped: str | None = None
    cut: bool = False  # whether some orders were not played to their end


def walk_orders(
    objective: Objective, cutoff: Fraction | None = None, steps: int | None = None, *, whole: bool = True
) -> Walked:
    """Look for the cheapest order among those that cost less than `cutoff`, within so many steps.

    Nothing is cut under `--plain`. Users check invariants with `assert`, so a class that asserts also
    plays every order, if there are few enough. `whole` is as in `audit`.
    """
    algorithm = objective.algorithm
    if algorithm.plain == "":
        return _Walk(objective, cutoff, cutting=False).run(steps, whole)
    if Habit.CHECKS in algorithm.purity.habits:
        uncut = _Walk(objective, cutoff, cutting=False).run(min(steps or _UNCUT_STEPS, _UNCUT_STEPS), whole)
        if not uncut.stopped or exhausted():
            return uncut
    return _Walk(objective, cutoff, cutting=True).run(steps, whole)


class _Walk:
    forward: ForwardProgram

    def __init__(self, objective: Objective, cutoff: Fraction | None, *, cutting: bool) -> None:
        self.objective, self.parallel, self.cutting = objective, ParallelElements(objective.instance), cutting
        self.cutoff = self.floor = cutoff
        self.worst: Costed | None = None
        self.order: list[int] = []
        self.cut = False

    def run(self, steps: int | None, whole: bool) -> Walked:
        def work(forward: ForwardProgram) -> None:
            self.forward, forward.stepper.cache = forward, {} if algorithm.plain is None else None
            self._explore(steps)

        instance, algorithm = self.objective.instance, self.objective.algorithm
        try:
            run_forward(referee_for(instance, algorithm), algorithm, self.parallel, None, work, whole=whole)
        except LimitReached as limit:
            return Walked(self.worst, None, str(limit))
        return Walked(self.worst, self.floor, cut=self.cut)

    def _explore(self, steps: int | None) -> None:
        forward, size, order = self.forward, self.objective.instance.size, self.order
        start = forward.start()
        if size == 0:
            return self._finish(start)
        seen: set[Hashable] = set()
        stack = [(0, start, self._arrivals(0))]
        taken = 0
        while stack:
            if self.cutting and self.cutoff == 0:
                self.cut = True
                break
            before, distribution, arrivals = stack[-1]
            arrival = next(arrivals, None)
            if arrival is None:
                stack.pop()
                continue
            if (taken := taken + 1) % 256 == 0:
                progress("prefixes", taken)
                if steps is not None and taken > steps:
                    raise LimitReached(f"the exact search stopped after {steps:,} steps")
            arrived = before | 1 << arrival
            after = forward.advance(distribution, arrived, arrival, {})
            order[len(stack) - 1 :] = [arrival]
            if len(order) == size:
                self._finish(after)
            elif self._is_new(arrived, after, seen):
                if self._hopeless(after):
                    self.cut = True
                else:
                    stack.append((arrived, after, self._arrivals(arrived)))
        return None

    def _is_new(self, arrived: int, distribution: Distribution, seen: set[Hashable]) -> bool:
        if self.objective.algorithm.plain is not None:  # no two plays merge, so none need be remembered
            return True
        known = len(seen)
        seen.add((arrived, distribution_key(distribution)))
        return len(seen) > known

    def _arrivals(self, arrived: int) -> Iterator[int]:
        return (arrival for arrival, _ in self.parallel.next_arrivals(arrived))

    def _hopeless(self, distribution: Distribution) -> bool:
        only_improves = self.forward.referee.monotone and self.objective.problem.goal == "max"
        if self.cutoff is None or not (self.cutting and only_improves):
            return False
        return ends(self.objective.of_distribution(self.forward, distribution))[0] >= self.cutoff

    def _finish(self, distribution: Distribution) -> None:
        checkpoint()  # a bare `except:` may have hidden the interruption of the last step
        cost = self.objective.of_distribution(self.forward, distribution)
        lower, upper = ends(cost)
        self.floor = lower if self.floor is None else min(self.floor, lower)
        if self.cutoff is None or upper < self.cutoff:
            self.worst, self.cutoff = Costed(tuple(self.order), cost), upper


def distribution_key(distribution: Distribution) -> Hashable:
    """Equal for equal distributions."""
    if len(distribution) == 1:
        [(memory, table)] = distribution.items()
        if all(type(weight) is int for weight in table.values()):  # no coin so far: every weight is 1
            return memory, frozenset(table)
    return frozenset(
        (memory, piece, weight_key(w)) for memory, table in distribution.items() for piece, w in table.items()
    )
