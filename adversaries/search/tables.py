"""The states of an automaton that some order of a multiset of kinds leads to.

They are those of its parts with one arrival fewer, each moved on by the arrival that is missing. The
instances of a family have most of these parts in common. Where the value can only grow, a table has a
*level*, and drops the states whose value has reached it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from adversaries.search.automaton import Automaton
from lps.budget import checkpoint
from lps.numbers import Rational

Kinds: TypeAlias = tuple[int, ...]


class Least(NamedTuple):
    """The least value of any order, and how to find one such order of the kinds."""

    value: Rational
    kinds: Callable[[], Sequence[int]]


class PartTable:
    """A multiset is the mask of the first handles of each kind."""

    def __init__(self, automaton: Automaton, level: int | None) -> None:
        self._automaton, self._level = automaton, level
        self._kind_of = [kind for kind, own in enumerate(automaton.handles) for _ in own]
        self._not_last = sum(1 << handle for own in automaton.handles for handle in own[:-1])
        self._states: dict[int, set[int]] = {0: {0}}
        self._too_good, self._sorted = set[int](), 0  # the states at the level, among the first so many
        self.entries, self.cut = 0, False

    def least(self, kinds: Kinds) -> Least | None:
        """None if every order reaches the level."""
        handles, values = self._automaton.handles, self._automaton.values
        multiset = sum(((1 << count) - 1) << handles[kind][0] for kind, count in Counter(kinds).items())
        if not (states := self._reached(multiset)):
            return None
        value = min(map(values.__getitem__, states))
        return Least(value, lambda: self._order(multiset, {s for s in states if values[s] == value}))

    def _parts(self, multiset: int) -> Iterator[tuple[int, int]]:
        """Each kind in a multiset, with what is left without one of it."""
        lasts = multiset & ~(multiset >> 1 & self._not_last)
        while lasts:
            bit = lasts & -lasts
            lasts ^= bit
            yield self._kind_of[bit.bit_length() - 1], multiset ^ bit

    def _reached(self, multiset: int) -> set[int]:
        if (states := self._states.get(multiset)) is None:
            checkpoint()
            states, moves, values = set(), self._automaton.moves, self._automaton.values
            for kind, part in self._parts(multiset):
                states.update(map(moves[kind].__getitem__, self._states.get(part) or self._reached(part)))
            if self._level is not None:
                self._too_good.update(s for s in range(self._sorted, len(values)) if values[s] >= self._level)
                count, states, self._sorted = len(states), states - self._too_good, len(values)
                self.cut |= len(states) < count
            self._states[multiset] = states
            self.entries += len(states) + 4
        return states

    def _order(self, multiset: int, wanted: set[int]) -> list[int]:
        """Found from its end. It does not depend on how the states are numbered."""
        moves, backwards = self._automaton.moves, []
        while multiset:
            for kind, part in self._parts(multiset):
                if before := {state for state in self._states[part] if moves[kind][state] in wanted}:
                    break
            backwards.append(kind)
            multiset, wanted = part, before
        return backwards[::-1]


class ClassTable:
    """For an algorithm that sees no names: multisets that differ only in the names of points are one.

    A state cannot be renamed, but an order can. So the table keeps one order for each state, and plays it
    again under the new names. `renaming` gives each kind of a multiset its kind in the canonical one.
    """

    def __init__(self, automaton: Automaton, level: int | None, renaming: Callable[[Kinds], Kinds]) -> None:
        self._automaton, self._level, self._renaming = automaton, level, renaming
        self._orders: dict[Kinds, dict[int, Kinds]] = {(): {0: ()}}  # by canonical multiset, then by state
        self.entries, self.cut = 0, False

    def least(self, kinds: Kinds) -> Least | None:
        """None if every order reaches the level."""
        orders, back = self._canonical(kinds)
        if not orders:
            return None
        state = min(orders, key=self._automaton.values.__getitem__)
        return Least(self._automaton.values[state], lambda: [back[kind] for kind in orders[state]])

    def _canonical(self, kinds: Kinds) -> tuple[dict[int, Kinds], dict[int, int]]:
        """The orders of the canonical multiset, and the way back from its kinds."""
        images = self._renaming(kinds)
        return self._reached(tuple(sorted(images))), dict(zip(images, kinds, strict=True))

    def _reached(self, multiset: Kinds) -> dict[int, Kinds]:
        if (found := self._orders.get(multiset)) is None:
            found, automaton = {}, self._automaton
            for last in dict.fromkeys(multiset):
                place = multiset.index(last)
                orders, back = self._canonical(multiset[:place] + multiset[place + 1 :])
                for order in orders.values():
                    checkpoint()
                    state = automaton.after(longer := (*map(back.__getitem__, order), last))
                    if self._level is None or automaton.values[state] < self._level:
                        found.setdefault(state, longer)
                    else:
                        self.cut = True
            self._orders[multiset] = found
            self.entries += 4 * len(found) + 4
        return found
