"""Functions on graphs and hypergraphs, by components and by matchings."""

from collections.abc import Sequence
from typing import TypeAlias

from lps import fields
from lps.certificates.functions.function import Function
from lps.certificates.verdicts import record, require
from lps.fields import Json, Label
from lps.masks import members

Edges: TypeAlias = Sequence[Sequence[Label]]


def _joins(edges: Edges, mask: int) -> int:
    """Vertices minus components, in the hypergraph of the edges in `mask`."""
    parent: dict[Label, Label] = {}

    def root(vertex: Label) -> Label:
        path = []
        while vertex in parent:
            path.append(vertex)
            vertex = parent[vertex]
        parent.update(dict.fromkeys(path, vertex))
        return vertex

    for element in members(mask):
        for vertex in edges[element][1:]:
            first, second = root(edges[element][0]), root(vertex)
            if first != second:
                parent[second] = first
    return len(parent)


def _edges(form: Json, where: str, *, pairs: bool = False) -> Edges:
    edges = fields.listing(form["edges"], f"{where}.edges", fields.labels)
    require(not pairs or all(len(edge) == 2 for edge in edges), f"{where}.edges: an edge needs two ends")
    return edges


def graphic(form: Json, where: str) -> Function:
    edges = _edges(record(form, where, ["type", "edges"]), where, pairs=True)
    return Function(form, len(edges), lambda mask: _joins(edges, mask), is_matroid=True)


def dual(form: Json, primal: Function) -> Function:
    """The rank in the dual matroid: |S| - r(E) + r(E - S)."""
    return Function(
        form,
        primal.size,
        lambda mask: mask.bit_count() - primal(primal.ground) + primal(primal.ground ^ mask),
        is_matroid=True,
    )


def cographic(form: Json, where: str) -> Function:
    return dual(form, graphic(form, where))


def connectivity(form: Json, where: str) -> Function:
    """A base connects all the vertices."""
    edges = _edges(record(form, where, ["type", "edges"], ["vertices"]), where)
    named = [vertex for edge in edges for vertex in edge]
    vertices = set(fields.labels(form["vertices"], f"{where}.vertices") if "vertices" in form else named)
    require(vertices.issuperset(named), f"{where}: an edge has an end that is not among the vertices")
    return Function(
        form,
        len(edges),
        lambda mask: _joins(edges, mask),
        is_matroid=all(len(set(edge)) <= 2 for edge in edges),
        base_value=max(len(vertices) - 1, 0),
    )


def _match(options: Edges, owner: dict[Label, int], element: int) -> bool:
    """Give `element` one more of its options along an augmenting path, if there is one."""
    came_from: dict[Label, Label | None] = dict.fromkeys(options[element])
    queue = list(came_from)
    for vertex in queue:
        if vertex not in owner:
            while (previous := came_from[vertex]) is not None:
                owner[vertex], vertex = owner[previous], previous
            owner[vertex] = element
            return True
        for other in options[owner[vertex]]:
            if other not in came_from:
                came_from[other] = vertex
                queue.append(other)
    return False


def transversal(form: Json, where: str) -> Function:
    record(form, where, ["type", "neighbours"])
    options = fields.listing(form["neighbours"], f"{where}.neighbours", fields.labels)

    def rank(mask: int) -> int:
        owner: dict[Label, int] = {}
        return sum(_match(options, owner, element) for element in members(mask))

    return Function(form, len(options), rank, is_matroid=True)


def hypergraphic(form: Json, where: str) -> Function:
    """Edges are independent if every j >= 1 of them touch more than j vertices.

    By Hall's theorem, a new edge keeps that true exactly if it can be matched to two vertices while
    each earlier edge is matched to one.
    """
    edges = _edges(record(form, where, ["type", "edges"]), where)

    def rank(mask: int) -> int:
        owner: dict[Label, int] = {}
        for element in members(mask):
            doubled = _match(edges, owner, element) and _match(edges, owner, element)
            held = [vertex for vertex in set(edges[element]) if owner.get(vertex) == element]
            for vertex in held[1:] if doubled else held:
                del owner[vertex]
        return len(owner)

    return Function(form, len(edges), rank, is_matroid=True)
