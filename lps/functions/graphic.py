"""The graphic matroid: forests are independent."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.fields import Json, Label
from lps.functions import arguments
from lps.functions.base import Matroid
from lps.functions.components import GrowingMerges, root
from lps.limits import MAX_POINTS, at_most


class Graphic(Matroid):
    """The cycle matroid of a graph: edges are independent when they form a forest.

    Parameters
    ----------
    edges : iterable of pairs of vertices
        The elements. Loops and parallel edges count. An arrival shows its two ends.

    Examples
    --------
    >>> verifier.functions.Graphic([[0, 1], [1, 2], [0, 2]]).rank()
    2
    """

    type_name = "graphic"

    def __init__(self, edges: Iterable[Iterable[Label]]) -> None:
        self.edges = fields.listing(edges, "edges", arguments.pair)
        super().__init__(len(self.edges))
        self.vertices = fields.in_order(vertex for edge in self.edges for vertex in edge)
        at_most(len(self.vertices), MAX_POINTS, "vertices", "edges")
        position = {vertex: index for index, vertex in enumerate(self.vertices)}
        #: Each edge's two ends, by their positions in `vertices`.
        self.ends = [(position[u], position[v]) for u, v in self.edges]
        self._merges = GrowingMerges(self.ends)

    def _evaluate(self, mask: int) -> int:
        return self._merges(mask)

    def greedy(self, order: Iterable[int]) -> list[int]:
        parent: dict[int, int] = {}
        forest = []
        for element in order:
            u, v = self.ends[element]
            if (u := root(parent, u)) != (v := root(parent, v)):
                parent[u] = v
                forest.append(element)
        return forest

    def describe(self, element: int) -> tuple[Label, Label]:
        return self.edges[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.edges[element]

    def select(self, elements: Sequence[int]) -> Graphic:
        return Graphic([self.edges[element] for element in elements])

    def to_json(self) -> Json:
        return {"type": self.type_name, "edges": [list(edge) for edge in self.edges]}
