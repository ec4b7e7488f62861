"""The graph packing matroid: terminals are independent when disjoint copies of given shapes cover them.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 3.3.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from lps import fields
from lps.budget import checkpoint
from lps.errors import InputError
from lps.fields import Json, Label
from lps.functions import arguments
from lps.functions.axioms import bases_violation
from lps.functions.base import Matroid
from lps.functions.bases import Bases
from lps.limits import at_most
from lps.masks import mask_of, members

MAX_HOST_VERTICES = 16  # for shapes other than one edge, where every packing is listed
MAX_SHAPE_VERTICES = 5
_Edges: TypeAlias = tuple[tuple[Label, Label], ...]
_MATCHING: tuple[_Edges, ...] = (((0, 1),),)


class Copies(NamedTuple):
    """What an arrival shows: its vertex, and the vertices of each copy of a shape that covers it, sorted."""

    vertex: Label
    copies: tuple[tuple[Label, ...], ...]


def _read_edges(edges: object, where: str) -> _Edges:
    read = fields.listing(edges, where, arguments.pair)
    for index, (u, v) in enumerate(read):
        if u == v:
            raise InputError(f"{where}[{index}]: a loop has no place in a packing")
    return read


def _read_shape(edges: object, where: str) -> _Edges:
    if not (shape := _read_edges(edges, where)):
        raise InputError(f"{where}: a shape needs at least one edge")
    at_most(len({end for edge in shape for end in edge}), MAX_SHAPE_VERTICES, "vertices", where)
    return shape


class GraphPacking(Matroid):
    """Terminals are independent when vertex-disjoint copies of the shapes, induced or not, cover them.

    Parameters
    ----------
    edges : iterable of pairs of vertices
        The host graph.
    terminals : iterable of vertices
        Element i is the vertex `terminals[i]`.
    shapes : iterable of lists of edges, optional
        Without them the shape is one edge, which gives the matching matroid, at any size. Other shapes need
        not give a matroid, so the axioms are checked on this host graph.

    Examples
    --------
    >>> path = verifier.functions.GraphPacking([[0, 1], [1, 2]], terminals=[0, 1, 2])
    >>> path.independent([0, 1]), path.independent([0, 2])
    (True, False)
    """

    type_name = "graph_packing"

    def __init__(
        self,
        edges: Iterable[Iterable[Label]],
        terminals: Iterable[Label],
        shapes: Iterable[Iterable[Iterable[Label]]] | None = None,
    ) -> None:
        self.edges = _read_edges(edges, "edges")
        self.terminals = fields.labels(terminals, "terminals")
        arguments.distinct(self.terminals, "terminals")
        self.shapes = _MATCHING if shapes is None else fields.listing(shapes, "shapes", _read_shape)
        super().__init__(len(self.terminals))
        self.vertices = fields.in_order([*self.terminals, *(end for edge in self.edges for end in edge)])
        self._place = {vertex: index for index, vertex in enumerate(self.vertices)}
        self._is_matching = bool(self.shapes) and all(len(shape) == 1 for shape in self.shapes)
        self._listed = None if self._is_matching else self._list_bases()

    @cached_property
    def _copies(self) -> list[tuple[int, ...]]:
        """The vertex sets of the copies, by position in `vertices`."""
        ends = [(self._place[u], self._place[v]) for u, v in self.edges]
        if self._is_matching:
            return sorted({tuple(sorted(edge)) for edge in ends})
        import networkx as nx

        host: nx.Graph[int] = nx.Graph(ends)
        copies = set()
        for shape in self.shapes:
            matcher = nx.isomorphism.GraphMatcher(host, nx.Graph(shape))
            for embedding in matcher.subgraph_monomorphisms_iter():
                checkpoint()
                copies.add(tuple(sorted(embedding)))
        return sorted(copies)

    def _list_bases(self) -> Bases:
        at_most(len(self.vertices), MAX_HOST_VERTICES, "vertices, with shapes other than one edge,", "edges")
        unions = {0}
        for copy in map(mask_of, self._copies):
            checkpoint()
            unions |= {union | copy for union in unions if not union & copy}
        places = [self._place[terminal] for terminal in self.terminals]
        covered = {mask_of(e for e, place in enumerate(places) if union >> place & 1) for union in unions}
        independent = set(covered)
        for element in range(self.size):
            independent |= {mask & ~(1 << element) for mask in independent}
        maximal = sorted(
            mask
            for mask in covered
            if not any(mask | 1 << element in independent for element in members(self.ground & ~mask))
        )
        if violation := bases_violation(maximal):
            raise InputError(f"shapes: they do not give a matroid on this graph: {violation}")
        return Bases.trusted(self.size, maximal)

    def _evaluate(self, mask: int) -> int:
        if self._listed is not None:
            return int(self._listed.evaluate(mask))
        import networkx as nx

        wanted = {self._place[self.terminals[element]] for element in members(mask)}
        graph: nx.Graph[int] = nx.Graph()
        graph.add_weighted_edges_from(
            (u, v, gain) for u, v in self._copies if (gain := (u in wanted) + (v in wanted))
        )
        checkpoint()
        return sum((u in wanted) + (v in wanted) for u, v in nx.max_weight_matching(graph))  # exact on ints

    def describe(self, element: int) -> Copies:
        vertex = self.terminals[element]
        covering = (copy for copy in self._copies if self._place[vertex] in copy)
        return Copies(vertex, tuple(tuple(self.vertices[place] for place in copy) for copy in covering))

    def select(self, elements: Sequence[int]) -> GraphPacking:
        return GraphPacking(self.edges, [self.terminals[element] for element in elements], self.shapes)

    def to_json(self) -> Json:
        edges = [list(edge) for edge in self.edges]
        form: Json = {"type": self.type_name, "edges": edges, "terminals": list(self.terminals)}
        if self.shapes != _MATCHING:
            form["shapes"] = [[list(edge) for edge in shape] for shape in self.shapes]
        return form
