"""The partition matroid: each part may give at most its capacity."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.errors import InputError
from lps.fields import Json
from lps.functions import arguments
from lps.functions.base import GreedyMatroid


class Partition(GreedyMatroid):
    """A set is independent when it keeps to the capacity of each part.

    Parameters
    ----------
    parts : iterable of iterables of int
        Disjoint sets of elements. An arrival shows the index of its part, or None.
    capacity : int or iterable of int
        One for all parts, or one for each. It is kept as one for each.
    size : int, optional
        The number of elements. Those in no part are loops.

    Examples
    --------
    >>> verifier.functions.Partition([[0, 1], [2, 3, 4]], capacity=[1, 2]).rank()
    3
    """

    type_name = "partition"

    def __init__(
        self, parts: Iterable[Iterable[int]], capacity: int | Iterable[int] = 1, size: int | None = None
    ) -> None:
        self.parts = tuple(tuple(sorted(part)) for part in fields.listing(parts, "parts", arguments.elements))
        self._least_size = max((part[-1] + 1 for part in self.parts if part), default=0)
        super().__init__(self._least_size if size is None else fields.count(size, "size"))
        if self.size < self._least_size:
            raise InputError(f"size: it is {self.size}, but a part holds the element {self._least_size - 1}")
        if isinstance(capacity, Iterable) and not isinstance(capacity, str):
            self.capacity = fields.listing(capacity, "capacity", arguments.capacity)
        else:
            self.capacity = (arguments.capacity(capacity, "capacity"),) * len(self.parts)
        if len(self.capacity) != len(self.parts):
            raise InputError(f"capacity: {len(self.capacity)} capacities for {len(self.parts)} parts")
        self.part_of: list[int | None] = [None] * self.size
        for index, part in enumerate(self.parts):
            for element in part:
                if (other := self.part_of[element]) is not None:
                    raise InputError(f"parts[{index}]: the element {element} is also in parts[{other}]")
                self.part_of[element] = index

    def greedy(self, order: Iterable[int]) -> list[int]:
        used: dict[int, int] = {}
        chosen = []
        for element in order:
            part = self.part_of[element]
            if part is not None and (taken := used.get(part, 0)) < self.capacity[part]:
                used[part] = taken + 1
                chosen.append(element)
        return chosen

    def describe(self, element: int) -> int | None:
        return self.part_of[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.part_of[element]

    def select(self, elements: Sequence[int]) -> Partition:
        """Parts that become empty stay, so that every part keeps its index."""
        number = arguments.numbering(elements)
        parts = [arguments.renumbered(part, number) for part in self.parts]
        return Partition(parts, self.capacity, len(elements))

    def to_json(self) -> Json:
        form: Json = {"type": self.type_name, "parts": [list(part) for part in self.parts]}
        capacities = list(map(fields.number_json, self.capacity))
        if len(set(capacities)) > 1:
            form["capacity"] = capacities
        elif capacities and capacities[0] != 1:
            form["capacity"] = capacities[0]
        if self.size != self._least_size:
            form["size"] = self.size
        return form
