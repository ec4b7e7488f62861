"""Connectivity of a hypergraph: vertices minus components."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Json, Label
from lps.functions.base import SetFunction
from lps.functions.components import GrowingMerges
from lps.limits import MAX_POINTS, at_most


class Connectivity(SetFunction):
    """A set of edges of a hypergraph is worth the number of vertices minus the number of components.

    Parameters
    ----------
    edges : iterable of iterables of vertices
        The elements, of any size. An arrival shows its vertices.
    vertices : iterable, optional
        What a base must connect, if that is more than the edges name.

    Examples
    --------
    >>> f = verifier.functions.Connectivity([[0, 1, 2], [2, 3]])
    >>> f.value([0]), f.full_value
    (Fraction(2, 1), 3)
    """

    type_name = "connectivity"

    def __init__(self, edges: Iterable[Iterable[Label]], vertices: Iterable[Label] | None = None) -> None:
        self.edges = fields.listing(edges, "edges", fields.labels)
        super().__init__(len(self.edges))
        self._named = fields.in_order(vertex for edge in self.edges for vertex in edge)
        self.vertices = (
            self._named if vertices is None else fields.in_order(fields.labels(vertices, "vertices"))
        )
        at_most(len(self.vertices), MAX_POINTS, "vertices", "edges")
        position = {vertex: index for index, vertex in enumerate(self.vertices)}
        for index, edge in enumerate(self.edges):
            for vertex in edge:
                if vertex not in position:
                    raise InputError(f"edges[{index}]: the vertex {quoted(vertex)} is not among the vertices")
        #: Each edge's distinct vertices, by their positions in `vertices`.
        self.ends = [tuple(sorted({position[vertex] for vertex in edge})) for edge in self.edges]
        self._merges = GrowingMerges(self.ends)

    def _evaluate(self, mask: int) -> int:
        return self._merges(mask)

    @cached_property
    def full_value(self) -> int:
        return max(len(self.vertices) - 1, 0)

    def describe(self, element: int) -> tuple[Label, ...]:
        return self.edges[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.edges[element]

    def select(self, elements: Sequence[int]) -> Connectivity:
        return Connectivity([self.edges[element] for element in elements], self.vertices)

    def to_json(self) -> Json:
        form: Json = {"type": self.type_name, "edges": [list(edge) for edge in self.edges]}
        if self.vertices != self._named:
            form["vertices"] = list(self.vertices)
        return form
