"""The hypergraphic matroid: edges are independent when a pair from each of them makes a forest."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.budget import checkpoint
from lps.fields import Json, Label
from lps.functions.base import GreedyMatroid
from lps.functions.matching import augment


class Hypergraphic(GreedyMatroid):
    """Edges of a hypergraph are independent when some pair of vertices from each makes a forest.

    Parameters
    ----------
    edges : iterable of iterables of vertices
        The elements. An arrival shows its vertices.

    Examples
    --------
    >>> verifier.functions.Hypergraphic([[0, 1, 2]] * 3).rank()
    2
    """

    type_name = "hypergraphic"

    def __init__(self, edges: Iterable[Iterable[Label]]) -> None:
        self.edges = fields.listing(edges, "edges", fields.labels)
        super().__init__(len(self.edges))

    def greedy(self, order: Iterable[int]) -> list[int]:
        # Edges are independent when any k > 0 of them touch more than k vertices. By Hall's theorem, a
        # new edge keeps that true exactly when it can be matched to two vertices, the others to one each.
        owner: dict[Label, int] = {}
        chosen = []
        for element in order:
            checkpoint()
            first = augment(owner, self.edges, element)
            if first is None:
                continue
            if augment(owner, self.edges, element) is not None:
                chosen.append(element)
            del owner[first]
        return chosen

    def describe(self, element: int) -> tuple[Label, ...]:
        return self.edges[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.edges[element]

    def select(self, elements: Sequence[int]) -> Hypergraphic:
        return Hypergraphic([self.edges[element] for element in elements])

    def to_json(self) -> Json:
        return {"type": self.type_name, "edges": [list(edge) for edge in self.edges]}
