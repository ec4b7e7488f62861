"""The laminar matroid: capacities on sets, any two of which are nested or disjoint."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Json
from lps.functions import arguments
from lps.functions.base import GreedyMatroid


class LaminarSet(NamedTuple):
    """At most `capacity` of these elements may be taken."""

    elements: tuple[int, ...]
    capacity: int


class LeafRange(NamedTuple):
    """A laminar set as it is drawn: the positions from `first` to `last`, both included."""

    first: int
    last: int
    capacity: int


class Leaf(NamedTuple):
    """What an arrival shows: its position, from 0 on the left, and its sets, innermost first."""

    position: int
    sets: tuple[LeafRange, ...]


class Laminar(GreedyMatroid):
    """A set is independent when it keeps to the capacity of each set of a laminar family.

    Parameters
    ----------
    size : int
        The number of elements.
    sets : iterable of mappings
        Each has `elements` and a `capacity`. Any two are nested or disjoint.
    drawing : iterable of int, optional
        The elements from left to right, so that every set is an interval. Without it, whatever has the
        smaller least element goes to the left.

    Examples
    --------
    >>> verifier.functions.Laminar(3, [{"elements": [0, 1], "capacity": 1}]).rank()
    2
    """

    type_name = "laminar"

    def __init__(
        self,
        size: int,
        sets: Iterable[Mapping[str, object] | LaminarSet],
        drawing: Iterable[int] | None = None,
    ) -> None:
        super().__init__(fields.count(size, "size"))
        self.sets = fields.listing(sets, "sets", self._read_set)
        self._chains = self._nest()
        self.drawing = self._default_drawing if drawing is None else arguments.drawing(drawing, self.size)
        self._position = arguments.numbering(self.drawing)
        self._intervals = {
            index: self._interval(index) for index, listed in enumerate(self.sets) if listed.elements
        }

    def _read_set(self, form: object, where: str) -> LaminarSet:
        given = fields.record(
            form._asdict() if isinstance(form, LaminarSet) else form, where, LaminarSet._fields
        )
        return LaminarSet(
            tuple(sorted(arguments.elements(given["elements"], f"{where}.elements", self.size))),
            arguments.capacity(given["capacity"], f"{where}.capacity"),
        )

    def _nest(self) -> list[list[int]]:
        """For each element, the indices of its sets, outermost first. Two sets that cross are refused."""
        chains: list[list[int]] = [[] for _ in range(self.size)]
        largest_first = sorted(range(len(self.sets)), key=lambda index: -len(self.sets[index].elements))
        turn = arguments.numbering(largest_first)
        for index in largest_first:
            inside = self.sets[index].elements
            parents = {turn[chains[element][-1]] if chains[element] else -1 for element in inside}
            if len(parents) > 1:
                other = largest_first[max(parents)]
                raise InputError(
                    f"sets: not laminar: sets[{other}] = {quoted(list(self.sets[other].elements))} and "
                    f"sets[{index}] = {quoted(list(inside))} meet, but neither holds the other"
                )
            for element in inside:
                chains[element].append(index)
        return chains

    @cached_property
    def _default_drawing(self) -> tuple[int, ...]:
        def path(element: int) -> list[int]:
            return [*(self.sets[index].elements[0] for index in self._chains[element]), element]

        return tuple(sorted(range(self.size), key=path))

    def _interval(self, index: int) -> LeafRange:
        inside, capacity = self.sets[index]
        positions = [self._position[element] for element in inside]
        first, last = min(positions), max(positions)
        if last - first >= len(inside):
            stranger = min(set(self.drawing[first:last]) - set(inside))
            raise InputError(f"drawing: the element {stranger} splits sets[{index}] = {quoted(list(inside))}")
        return LeafRange(first, last, capacity)

    def greedy(self, order: Iterable[int]) -> list[int]:
        room = [listed.capacity for listed in self.sets]
        chosen = []
        for element in order:
            if all(room[index] for index in self._chains[element]):
                chosen.append(element)
                for index in self._chains[element]:
                    room[index] -= 1
        return chosen

    def describe(self, element: int) -> Leaf:
        sets = tuple(self._intervals[index] for index in reversed(self._chains[element]))
        return Leaf(self._position[element], sets)

    def select(self, elements: Sequence[int]) -> Laminar:
        number = arguments.numbering(elements)
        sets = [LaminarSet(tuple(arguments.renumbered(inside, number)), most) for inside, most in self.sets]
        kept = [listed for listed in sets if listed.elements]
        return Laminar(len(elements), kept, arguments.renumbered(self.drawing, number))

    def to_json(self) -> Json:
        sets = [
            {"elements": list(inside), "capacity": fields.number_json(most)} for inside, most in self.sets
        ]
        form: Json = {"type": self.type_name, "size": self.size, "sets": sets}
        if self.drawing != self._default_drawing:
            form["drawing"] = list(self.drawing)
        return form
