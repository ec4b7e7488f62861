"""The direct sum of matroids."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.fields import Json
from lps.functions.base import Matroid
from lps.functions.minor import Minor
from lps.functions.reader import read_matroid
from lps.limits import MAX_ELEMENTS, at_most
from lps.numbers import Rational


class DirectSum(Matroid):
    """The elements of the first of `matroids` come first, then those of the second, and so on."""

    type_name = "direct_sum"

    def __init__(self, matroids: Iterable[Matroid | Json]) -> None:
        self.matroids = fields.listing(matroids, "matroids", read_matroid)
        super().__init__(sum(matroid.size for matroid in self.matroids))
        at_most(self.size, MAX_ELEMENTS, "elements", "matroids")
        self._origin = [
            (index, e) for index, matroid in enumerate(self.matroids) for e in range(matroid.size)
        ]

    def _evaluate(self, mask: int) -> Rational:
        rank: Rational = 0
        for matroid in self.matroids:
            rank += matroid.evaluate(mask & matroid.ground)
            mask >>= matroid.size
        return rank

    def parallel_key(self, element: int) -> Hashable:
        index, original = self._origin[element]
        return index, self.matroids[index].parallel_key(original)

    def select(self, elements: Sequence[int]) -> Minor:
        return Minor(self, elements)

    def to_json(self) -> Json:
        return {"type": self.type_name, "matroids": [matroid.to_json() for matroid in self.matroids]}
