"""The truncation of a matroid."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.fields import Json
from lps.functions.base import Matroid
from lps.functions.reader import read_matroid
from lps.numbers import Rational


class Truncation(Matroid):
    """The independent sets of `matroid` with at most `rank` elements. `rank` is kept as `capacity`."""

    type_name = "truncation"

    def __init__(self, matroid: Matroid | Json, rank: int) -> None:
        self.matroid = read_matroid(matroid, "matroid")
        self.capacity = fields.count(rank, "rank")
        super().__init__(self.matroid.size)

    def _evaluate(self, mask: int) -> Rational:
        return min(self.matroid.evaluate(mask), self.capacity)

    def greedy(self, order: Iterable[int]) -> list[int]:
        return self.matroid.greedy(order)[: self.capacity]

    def parallel_key(self, element: int) -> Hashable:
        return self.matroid.parallel_key(element)

    def select(self, elements: Sequence[int]) -> Truncation:
        return Truncation(self.matroid.select(elements), self.capacity)

    def to_json(self) -> Json:
        return {"type": self.type_name, "matroid": self.matroid.to_json(), "rank": self.capacity}
