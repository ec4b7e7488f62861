"""The worst order of each instance of a family, from tables that all of them share.

The states that some order of a multiset of kinds leads to are those of its parts with one arrival fewer, each
moved on by the arrival that is missing. The instances of a family have most of these parts in common.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from math import ceil, prod
from random import Random
from typing import Any, NamedTuple

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.audit import audit_orders
from adversaries.play.exact import expect_as_played
from adversaries.play.habits import Habit
from adversaries.play.parallel import ParallelElements
from adversaries.referees.choose import referee_for
from adversaries.referees.game import StateNeeded
from adversaries.search.automaton import Automaton, Unshared
from lps.budget import checkpoint
from lps.numbers import Rational

MOST_PARTS = 2**16  # of one instance; a depth-first walk copes better with more
_PARTS_PER_PROBE = 128
_ALL_AUDITED, _AUDITED_EVERY = 8, 48  # instances of a pool: the first ones, and then at this interval
_FRESH_AFTER = 500_000  # entries of distributions, or ten times as many of tables


class Worst(NamedTuple):
    """The least value of an instance, and how to find an order that has it."""

    value: Rational
    order: Callable[[], tuple[int, ...]]


class Pool:
    """The instances on one ground, of which the algorithm is told the same."""

    def __init__(self, algorithm: Algorithm, example: Instance, most: Counter[Hashable]) -> None:
        """`most` says how many arrivals of each kind an instance can have."""
        self._algorithm, self._kinds = algorithm, {key: kind for kind, key in enumerate(most)}
        facts = referee_for(example, algorithm).known(algorithm.knows)
        pool = algorithm.problem.pooled(example, list(most.elements()))
        self._referee = referee_for(pool, algorithm, facts or None)
        firsts = list(accumulate(most.values(), initial=0))
        self._handles = [
            range(first, first + count) for first, count in zip(firsts, most.values(), strict=False)
        ]
        self._kind_of = [kind for kind, own in enumerate(self._handles) for _ in own]
        self._not_last = sum(1 << handle for own in self._handles for handle in own[:-1])
        self._may_cut = self._referee.monotone and Habit.CHECKS not in algorithm.purity.habits
        self.cut = False  # whether some plays were dropped before their end
        self._summarised, self._asked = True, 0
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._automaton = Automaton(
            self._referee, self._algorithm, self._handles, summarised=self._summarised
        )
        self._tables: dict[int | None, dict[int, set[int]]] = {}  # by level, then by multiset
        self._too_good: dict[int, set[int]] = {}  # by level
        self._sorted: dict[int, int] = {}  # how many states were looked at for that
        self._stored = 0

    def worst(self, instance: Instance, limit: Fraction) -> Worst | None:
        """The worst of all orders, if its value is below `limit`."""
        if max(self._automaton.entries, self._stored // 10) > _FRESH_AFTER:
            self._start_afresh()
        if self._asked < _ALL_AUDITED or self._asked % _AUDITED_EVERY == 0:
            self._audit(instance, Random(self._asked))
        self._asked += 1
        return self._with_states(lambda: self._worst(self._kinds_of(instance), limit))  # type: ignore[no-any-return]

    def _with_states(self, work: Callable[[], Any]) -> Any:
        """Do the work, and do it again on whole game states if the algorithm turns out to read them."""
        try:
            return work()
        except StateNeeded:
            self._summarised = False
            self._start_afresh()
            return work()

    def _kinds_of(self, instance: Instance) -> list[int]:
        return [self._kinds[instance.parallel_key(arrival)] for arrival in range(instance.size)]

    def _worst(self, kinds: list[int], limit: Rational) -> Worst | None:
        counts, found = Counter(kinds), None
        # A bad order that turns up at once lowers the level, and the tables are then far smaller.
        if self._may_cut and (probes := prod(count + 1 for count in counts.values()) // _PARTS_PER_PROBE) > 1:
            generator = Random(repr(kinds))
            for order in (generator.sample(range(len(kinds)), len(kinds)) for _ in range(probes)):
                if (value := self._probed([kinds[arrival] for arrival in order], limit)) < limit:
                    found, limit = Worst(value, partial(tuple, order)), value
        whole = sum(((1 << count) - 1) << self._handles[kind][0] for kind, count in counts.items())
        level, values = ceil(limit) if self._may_cut else None, self._automaton.values
        self._tables.setdefault(level, {0: {0}})
        least = min(map(values.__getitem__, self._reached(whole, level)), default=limit)
        return Worst(least, lambda: self._order(kinds, whole, level, least)) if least < limit else found

    def _probed(self, kinds: list[int], limit: Rational) -> Rational:
        automaton, state = self._automaton, 0
        for kind in kinds:
            if automaton.values[state := automaton.moves[kind][state]] >= limit:
                break
        return automaton.values[state]

    def _parts(self, multiset: int) -> Iterator[tuple[int, int]]:
        """Each kind in a multiset, which is a mask of the pool, with what is left without one of it."""
        lasts = multiset & ~(multiset >> 1 & self._not_last)
        while lasts:
            bit = lasts & -lasts
            lasts ^= bit
            yield self._kind_of[bit.bit_length() - 1], multiset ^ bit

    def _reached(self, multiset: int, level: int | None) -> set[int]:
        """The states after all orders, as long as their values stay below the level."""
        table = self._tables[level]
        if (states := table.get(multiset)) is None:
            checkpoint()
            states, moves = set(), self._automaton.moves
            for kind, part in self._parts(multiset):
                before = table.get(part)
                states.update(
                    map(moves[kind].__getitem__, self._reached(part, level) if before is None else before)
                )
            if level is not None:
                count = len(states)
                states = states - self._at_least(level)
                self.cut |= len(states) < count
            table[multiset] = states
            self._stored += len(states) + 4
        return states

    def _at_least(self, level: int) -> set[int]:
        values, states = self._automaton.values, self._too_good.setdefault(level, set())
        if (done := self._sorted.get(level, 0)) < len(values):
            states.update(state for state in range(done, len(values)) if values[state] >= level)
            self._sorted[level] = len(values)
        return states

    def _order(self, kinds: list[int], multiset: int, level: int | None, value: Rational) -> tuple[int, ...]:
        """An order of this value, from its end. It does not depend on how the states are numbered."""
        table, automaton, backwards = self._tables[level], self._automaton, []
        wanted = {state for state in table[multiset] if automaton.values[state] == value}
        while multiset:
            for kind, part in self._parts(multiset):
                if before := {state for state in table[part] if automaton.moves[kind][state] in wanted}:
                    break
            backwards.append(kind)
            multiset, wanted = part, before
        places = {kind: iter([a for a, own in enumerate(kinds) if own == kind]) for kind in set(kinds)}
        return tuple(next(places[kind]) for kind in reversed(backwards))

    def _audit(self, instance: Instance, generator: Random) -> None:
        """Compare the automaton with a play of the instance itself, in a seeded order."""
        order = generator.sample(range(instance.size), instance.size)
        kinds = [self._kinds_of(instance)[arrival] for arrival in order]
        values = self._with_states(lambda: self._values_along(kinds))
        played = expect_as_played(instance, self._algorithm, order, trace=True, whole=False)
        if values[-1] != played.value or (played.trace and values != [step.value for step in played.trace]):
            raise Unshared
        unused = [iter(own) for own in self._handles]
        audit_orders(self._automaton.stepper, [[next(unused[kind]) for kind in kinds]], generator)

    def _values_along(self, kinds: Sequence[int]) -> list[Rational]:
        moves, values = self._automaton.moves, self._automaton.values
        states = accumulate(kinds, lambda state, kind: moves[kind][state], initial=0)
        return [values[state] for state in states][1:]


class Pools:
    """The pools of one search, each made when it is first needed. A worker process makes its own."""

    def __init__(self, algorithm: Algorithm, instances: Callable[[], Iterable[Instance]]) -> None:
        self._algorithm, self._instances = algorithm, instances
        self._most: dict[Hashable, Counter[Hashable]] = {}
        self._pools: dict[Hashable, Pool] = {}
        self.looked_at = 0  # as in `trail`, by steps that a later task need not make again

    def __reduce__(self) -> tuple[Any, ...]:
        return Pools, (self._algorithm, self._instances)

    def of(self, instance: Instance) -> Pool | None:
        """None for an instance that must be searched on its own."""
        algorithm = self._algorithm
        if (ground := algorithm.problem.ground(instance)) is None:
            return None
        if 1 << instance.size > MOST_PARTS and ParallelElements(instance).subsets() > MOST_PARTS:
            return None
        facts = referee_for(instance, algorithm).known(algorithm.knows) if algorithm.knows else {}
        if not all(isinstance(fact, int | tuple) for fact in facts.values()):
            return None
        if (pool := self._pools.get(key := (ground, *facts.values()))) is None:
            self._most = self._most or self._count()
            pool = self._pools[key] = Pool(algorithm, instance, self._most[ground])
        return pool

    def _count(self) -> dict[Hashable, Counter[Hashable]]:
        most: dict[Hashable, Counter[Hashable]] = {}
        for instance in self._instances():
            checkpoint()
            greatest = most.setdefault(self._algorithm.problem.ground(instance), Counter())
            for key, count in Counter(map(instance.parallel_key, range(instance.size))).items():
                if count > greatest[key]:
                    greatest[key] = count
        return most
