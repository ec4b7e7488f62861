"""The dual of a matroid: its bases are the complements of the bases."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from lps.fields import Json
from lps.functions.base import Matroid
from lps.functions.minor import Minor
from lps.functions.reader import read_matroid
from lps.numbers import Rational


class Dual(Matroid):
    """The dual of `matroid`, on the same elements."""

    type_name = "dual"

    def __init__(self, matroid: Matroid | Json) -> None:
        self.matroid = read_matroid(matroid, "matroid")
        super().__init__(self.matroid.size)

    def _evaluate(self, mask: int) -> Rational:
        return mask.bit_count() + self.matroid.evaluate(self.ground & ~mask) - self.matroid.full_value

    def parallel_key(self, element: int) -> Hashable:
        return self.matroid.parallel_key(element)

    def select(self, elements: Sequence[int]) -> Minor:
        return Minor(self, elements)

    def to_json(self) -> Json:
        return {"type": self.type_name, "matroid": self.matroid.to_json()}
