"""The worst order of each instance of a family, from an automaton and tables that all of them share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil, prod
from random import Random
from typing import Any, NamedTuple

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.audit import audit_orders
from adversaries.play.exact import expect_as_played
from adversaries.play.habits import Habit
from adversaries.play.parallel import ParallelElements, order_of_kinds
from adversaries.referees.choose import referee_for
from adversaries.referees.game import StateNeeded
from adversaries.referees.trail import NAMES
from adversaries.search.automaton import Automaton, Unshared
from adversaries.search.tables import ClassTable, Kinds, Least, PartTable
from lps.budget import checkpoint
from lps.numbers import Rational

_FEW_PARTS, _MOST_PARTS = (
    2**7,
    2**16,
)  # of an instance; renaming pays only past the first
_PARTS_PER_PROBE, _MOST_PROBES = 128, 2_000
_ALL_AUDITED, _AUDITED_EVERY = 8, 48  # instances of a pool: the first ones, and then at this interval
_FRESH_AFTER = 300_000  # entries of distributions, or twenty times as many of tables


class Worst(NamedTuple):
    """The least value of an instance, and how to find an order that has it."""

    value: Rational
    order: Callable[[], tuple[int, ...]]


class Pool:
    """The instances on one ground, of which the algorithm is told the same."""

    def __init__(
        self, algorithm: Algorithm, example: Instance, most: Counter[Hashable], *, blind: bool
    ) -> None:
        """`most` says how many arrivals of each kind an instance can have. A `blind` class sees no names."""
        self._algorithm, self._example, problem = algorithm, example, algorithm.problem
        self.renames = blind and problem.renamings_stay_among(example, most)
        self._keys, copies = list(most), max(most.values())
        self._kinds = {key: kind for kind, key in enumerate(most)}
        counts = [copies] * len(most) if self.renames else list(most.values())
        self._handles = [range(*ends) for ends in pairwise(accumulate(counts, initial=0))]
        pool = problem.pooled(example, [key for key, n in zip(most, counts, strict=True) for _ in range(n)])
        self._referee = referee_for(
            pool, algorithm, referee_for(example, algorithm).known(algorithm.knows) or None
        )
        self._may_cut = self._referee.monotone and Habit.CHECKS not in algorithm.purity.habits
        self.cut = False  # whether some plays were dropped before their end
        self._summarised, self._asked = True, 0
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._automaton = Automaton(
            self._referee, self._algorithm, self._handles, summarised=self._summarised
        )
        self._tables: dict[tuple[int | None, bool], PartTable | ClassTable] = {}

    def worst(self, instance: Instance, limit: Fraction) -> Worst | None:
        """The worst of all orders, if its value is below `limit`."""
        if max(self._automaton.entries, sum(t.entries for t in self._tables.values()) // 20) > _FRESH_AFTER:
            self._start_afresh()
        if self._asked < _ALL_AUDITED or self._asked % _AUDITED_EVERY == 0:
            self._audit(instance, Random(self._asked))
        self._asked += 1
        kinds = self._kinds_of(instance)
        least: Least | None = self._with_states(lambda: self._least(kinds, limit))
        return least and Worst(least.value, lambda: order_of_kinds(kinds, least.kinds()))

    def _with_states(self, work: Callable[[], Any]) -> Any:
        """Do the work, and do it again on whole game states if the algorithm turns out to read them."""
        try:
            return work()
        except StateNeeded:
            self._summarised = False
            self._start_afresh()
            return work()

    def _kinds_of(self, instance: Instance) -> Kinds:
        return tuple([self._kinds[instance.parallel_key(arrival)] for arrival in range(instance.size)])

    def _least(self, kinds: Kinds, limit: Rational) -> Least | None:
        parts, found = _parts(kinds), None
        # A bad order that turns up at once lowers the level, and the tables are then far smaller.
        if self._may_cut and (probes := min(parts // _PARTS_PER_PROBE, _MOST_PROBES)) > 1:
            generator = Random(repr(kinds))
            for order in (generator.sample(kinds, len(kinds)) for _ in range(probes)):
                if (value := self._probed(order, limit)) < limit:
                    found, limit = Least(value, order.copy), value
        level, renamed = ceil(limit) if self._may_cut else None, self.renames and parts > _FEW_PARTS
        if (table := self._tables.get((level, renamed))) is None:
            table = (
                ClassTable(self._automaton, level, self._renaming)
                if renamed
                else PartTable(self._automaton, level)
            )
            self._tables[level, renamed] = table
        least = table.least(kinds)
        if renamed and self._automaton.looked_at & NAMES:
            raise Unshared
        self.cut |= table.cut
        return least if least and least.value < limit else found

    def _probed(self, kinds: Sequence[int], limit: Rational) -> Rational:
        automaton, state = self._automaton, 0
        for kind in kinds:
            if automaton.values[state := automaton.moves[kind][state]] >= limit:
                break
        return automaton.values[state]

    def _renaming(self, kinds: Kinds) -> Kinds:
        keys = self._algorithm.problem.renamed(self._example, [self._keys[kind] for kind in kinds])
        return tuple(map(self._kinds.__getitem__, keys))

    def _audit(self, instance: Instance, generator: Random) -> None:
        """Compare the automaton with a play of the instance itself, in a seeded order."""
        order = generator.sample(range(instance.size), instance.size)
        given = self._kinds_of(instance)
        kinds = [given[arrival] for arrival in order]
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


def _parts(kinds: Iterable[Hashable]) -> int:
    return prod(count + 1 for count in Counter(kinds).values())


class Pools:
    """The pools of one search, each made when it is first needed. A worker process makes its own."""

    def __init__(
        self, algorithm: Algorithm, instances: Callable[[], Iterable[Instance]], blind: bool
    ) -> None:
        self._algorithm, self._instances, self._blind = algorithm, instances, blind
        self._most: dict[Hashable, Counter[Hashable]] = {}
        self._pools: dict[Hashable, Pool] = {}
        self.looked_at = 0  # as in `trail`, by steps that a later task need not make again

    def __reduce__(self) -> tuple[Any, ...]:
        return Pools, (self._algorithm, self._instances, self._blind)

    def of(self, instance: Instance) -> Pool | None:
        """None for an instance that must be searched on its own."""
        algorithm = self._algorithm
        if (ground := algorithm.problem.ground(instance)) is None:
            return None
        facts = referee_for(instance, algorithm).known(algorithm.knows) if algorithm.knows else {}
        if not all(isinstance(fact, int | tuple) for fact in facts.values()):
            return None
        if (pool := self._pools.get(key := (ground, *facts.values()))) is None:
            self._most = self._most or self._count()
            pool = self._pools[key] = Pool(algorithm, instance, self._most[ground], blind=self._blind)
        # Without renaming, a depth-first walk copes better with a large instance.
        many = 1 << instance.size > _MOST_PARTS and ParallelElements(instance).subsets() > _MOST_PARTS
        return None if many and not pool.renames else pool

    def _count(self) -> dict[Hashable, Counter[Hashable]]:
        most: dict[Hashable, Counter[Hashable]] = {}
        for instance in self._instances():
            checkpoint()
            greatest = most.setdefault(self._algorithm.problem.ground(instance), Counter())
            for key, count in Counter(map(instance.parallel_key, range(instance.size))).items():
                if count > greatest[key]:
                    greatest[key] = count
        return most
