"""The uniform matroid: any `rank` elements are independent."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from lps import fields
from lps.fields import Json
from lps.functions.base import Matroid


class Uniform(Matroid):
    """The uniform matroid: every set of at most `rank` elements is independent.

    Parameters
    ----------
    size, rank : int
        The number of elements, and of those in a base. `rank` is kept as `capacity`, since `rank` is a method
        of every matroid.

    Examples
    --------
    >>> verifier.functions.Uniform(4, 2).independent([0, 1, 2])
    False
    """

    type_name = "uniform"

    def __init__(self, size: int, rank: int) -> None:
        super().__init__(fields.count(size, "size"))
        self.capacity = fields.count(rank, "rank", most=self.size)

    def _evaluate(self, mask: int) -> int:
        return min(mask.bit_count(), self.capacity)

    def independent_mask(self, mask: int) -> bool:
        return mask.bit_count() <= self.capacity

    def parallel_key(self, element: int) -> Hashable:
        return None

    def select(self, elements: Sequence[int]) -> Uniform:
        return Uniform(len(elements), min(self.capacity, len(elements)))

    def to_json(self) -> Json:
        return {"type": self.type_name, "size": self.size, "rank": self.capacity}
