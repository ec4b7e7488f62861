"""The worst arrival order, exactly.

A depth-first walk over prefixes. The order is fixed before the coins, so a node is a whole law of states.
Prefixes that reach the same law are explored once, equal elements arrive in one order only, and where the
score can only grow, a prefix that already costs as much as the worst order so far is cut.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from adversaries.play.faults import located
from adversaries.play.flow import Flow, Law, with_flow
from adversaries.play.seat import AlgorithmFault
from adversaries.play.twins import Twins
from adversaries.play.weights import weight_key
from adversaries.referees.choose import referee_for
from adversaries.search.objective import Costed, Objective
from lps.budget import progress
from lps.errors import LimitReached
from lps.numbers import ends


@dataclass(frozen=True)
class Walked:
    """`worst` is the worst order met below the cutoff. Unless `stopped`, no order costs less than `floor`."""

    worst: Costed | None
    floor: Fraction | None
    stopped: str | None = None


def walk_orders(objective: Objective, cutoff: Fraction | None = None, steps: int | None = None) -> Walked:
    """Look for the cheapest order among those that cost less than `cutoff`, within so many steps."""
    instance, algorithm = objective.instance, objective.algorithm
    referee, twins = referee_for(instance, algorithm), Twins(instance)
    try:
        return with_flow(referee, algorithm, lambda flow: _Walk(flow, objective, twins, cutoff).run(steps))
    except AlgorithmFault as fault:
        raise located(fault, referee, algorithm, twins, None) from None


class _Walk:
    def __init__(self, flow: Flow, objective: Objective, twins: Twins, cutoff: Fraction | None) -> None:
        self.flow, self.objective, self.twins = flow, objective, twins
        self.cutoff = self.floor = cutoff
        self.worst: Costed | None = None
        self.order: list[int] = []
        flow.stepper.cache = {}

    def run(self, steps: int | None) -> Walked:
        try:
            self._explore(steps)
        except LimitReached as limit:
            return Walked(self.worst, None, str(limit))
        return Walked(self.worst, self.floor)

    def _explore(self, steps: int | None) -> None:
        flow, size, order = self.flow, self.objective.instance.size, self.order
        start = flow.start()
        if size == 0:
            return self._finish(start)
        seen: set[Hashable] = set()
        stack = [(0, start, self._arrivals(0))]
        taken = 0
        while stack and self.cutoff != 0:
            before, law, arrivals = stack[-1]
            arrival = next(arrivals, None)
            if arrival is None:
                stack.pop()
                continue
            if (taken := taken + 1) % 256 == 0:
                progress("prefixes", taken)
                if steps is not None and taken > steps:
                    raise LimitReached(f"the exact search stopped after {steps:,} steps")
            arrived = before | 1 << arrival
            after = flow.advance(law, arrived, arrival, {})
            order[len(stack) - 1 :] = [arrival]
            if len(order) == size:
                self._finish(after)
            elif (key := (arrived, _law_key(after))) not in seen:
                seen.add(key)
                if not self._hopeless(after):
                    stack.append((arrived, after, self._arrivals(arrived)))
        return None

    def _arrivals(self, arrived: int) -> Iterator[int]:
        return (arrival for arrival, _ in self.twins.next_arrivals(arrived))

    def _hopeless(self, law: Law) -> bool:
        if self.cutoff is None or not self.flow.referee.monotone:
            return False
        return ends(self.objective.of_law(self.flow, law))[0] >= self.cutoff

    def _finish(self, law: Law) -> None:
        cost = self.objective.of_law(self.flow, law)
        lower, upper = ends(cost)
        self.floor = lower if self.floor is None else min(self.floor, lower)
        if self.cutoff is None or upper < self.cutoff:
            self.worst, self.cutoff = Costed(tuple(self.order), cost), upper


def _law_key(law: Law) -> Hashable:
    if len(law) == 1:
        [(memory, table)] = law.items()
        if all(type(weight) is int for weight in table.values()):  # no coin so far: every weight is 1
            return memory, frozenset(table)
    return frozenset(
        (memory, piece, weight_key(w)) for memory, table in law.items() for piece, w in table.items()
    )
