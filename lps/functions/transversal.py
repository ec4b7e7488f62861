"""The transversal matroid: elements that can be matched to distinct neighbours are independent."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.budget import checkpoint
from lps.fields import Json, Label
from lps.functions.base import GreedyMatroid
from lps.functions.matching import augment


class Transversal(GreedyMatroid):
    """Elements are independent when they can be matched to distinct neighbours.

    Parameters
    ----------
    neighbours : iterable of iterables of vertices
        Those of each element. An arrival shows them, sorted.

    Examples
    --------
    >>> verifier.functions.Transversal([["a"], ["a"], ["a", "b"]]).rank()
    2
    """

    type_name = "transversal"

    def __init__(self, neighbours: Iterable[Iterable[Label]]) -> None:
        self.neighbours = tuple(map(fields.in_order, fields.listing(neighbours, "neighbours", fields.labels)))
        super().__init__(len(self.neighbours))

    def greedy(self, order: Iterable[int]) -> list[int]:
        owner: dict[Label, int] = {}
        matched = []
        for element in order:
            checkpoint()
            if augment(owner, self.neighbours, element) is not None:
                matched.append(element)
        return matched

    def describe(self, element: int) -> tuple[Label, ...]:
        return self.neighbours[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.neighbours[element]

    def select(self, elements: Sequence[int]) -> Transversal:
        return Transversal([self.neighbours[element] for element in elements])

    def to_json(self) -> Json:
        return {"type": self.type_name, "neighbours": [list(listed) for listed in self.neighbours]}
