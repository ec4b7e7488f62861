"""Matroids whose elements are terminals: served by a flow, or covered by a packing of subgraphs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.budget import checkpoint
from lps.certificates.functions.function import Function
from lps.certificates.functions.listed import bases
from lps.certificates.verdicts import entries, record, require
from lps.fields import Json, Label
from lps.masks import mask_of, members

_MAX_HOST_VERTICES = 16
_MAX_SHAPE_VERTICES = 5
_SOURCE = None  # no label


def _served(arcs: Iterable[tuple[Hashable, Hashable, int]], terminals: Iterable[Hashable]) -> int:
    """The value of a largest flow from the source, of which each terminal takes at most one unit."""
    room: dict[Hashable, Counter[Hashable]] = defaultdict(Counter)
    for tail, head, capacity in arcs:
        room[tail][head] += capacity
    served = 0
    for node in terminals:
        came_from: dict[Hashable, Hashable] = {_SOURCE: _SOURCE}
        queue: list[Hashable] = [_SOURCE]
        for tail in queue:
            reached = [head for head, left in room[tail].items() if left and head not in came_from]
            came_from.update(dict.fromkeys(reached, tail))
            queue += reached
        if node in came_from:
            served += 1
            while node is not _SOURCE:
                room[came_from[node]][node] -= 1
                room[node][came_from[node]] += 1
                node = came_from[node]
    return served


def _pairs(value: object, where: str) -> list[tuple[Label, Label]]:
    listed = (entries(pair, place, 2) for pair, place in entries(value, where))
    return [(fields.label(*first), fields.label(*second)) for first, second in listed]


def gammoid(form: Json, where: str) -> Function:
    """Node-disjoint paths from the sources: each node is split into an arc of capacity 1."""
    record(form, where, ["type", "arcs", "sources", "terminals"])
    pairs = _pairs(form["arcs"], f"{where}.arcs")
    sources, terminals = (fields.labels(form[name], f"{where}.{name}") for name in ("sources", "terminals"))
    nodes = {*sources, *(node for pair in pairs for node in pair)}
    arcs: list[tuple[Hashable, Hashable, int]] = [((node, "in"), node, 1) for node in nodes]
    arcs += [(tail, (head, "in"), 1) for tail, head in pairs] + [(_SOURCE, (s, "in"), 1) for s in sources]
    return Function(
        form,
        len(terminals),
        lambda mask: _served(arcs, (terminals[e] for e in members(mask))),
        is_matroid=True,
    )


def semiplanar(form: Json, where: str) -> Function:
    """Any network gives a matroid, so neither the drawing nor planarity is needed here."""
    record(form, where, ["type", "arcs", "source", "terminals"], ["drawing"])
    terminals = fields.labels(form["terminals"], f"{where}.terminals")
    arcs: list[tuple[Hashable, Hashable, int]] = [
        (_SOURCE, fields.label(form["source"], where), len(terminals))
    ]
    for arc, place in entries(form["arcs"], f"{where}.arcs"):
        tail, head, capacity = entries(arc, place, 3)
        arcs.append((fields.label(*tail), fields.label(*head), fields.count(*capacity, most=None)))
    return Function(
        form,
        len(terminals),
        lambda mask: _served(arcs, (terminals[e] for e in members(mask))),
        is_matroid=True,
    )


def graph_packing(form: Json, where: str) -> Function:
    """The most terminals of the set that vertex-disjoint copies of the shapes cover."""
    record(form, where, ["type", "edges", "terminals"], ["shapes"])
    edges = _pairs(form["edges"], f"{where}.edges")
    terminals = fields.labels(form["terminals"], f"{where}.terminals")
    shapes = [_pairs(*shape) for shape in entries(form.get("shapes", [[[0, 1]]]), f"{where}.shapes")]
    require(len(set(terminals)) == len(terminals), f"{where}.terminals: a vertex is listed twice")
    require(all(u != v for graph in [edges, *shapes] for u, v in graph), f"{where}: an edge is a loop")
    if shapes and all(len(shape) == 1 for shape in shapes):  # a matroid, by Edmonds and Fulkerson
        return Function(
            form, len(terminals), lambda mask: _matched(edges, {terminals[e] for e in members(mask)}), True
        )
    vertices = list(dict.fromkeys([*terminals, *(vertex for edge in edges for vertex in edge)]))
    require(len(vertices) <= _MAX_HOST_VERTICES, f"{where}: more than {_MAX_HOST_VERTICES} vertices")
    small = all(len({end for edge in shape for end in edge}) <= _MAX_SHAPE_VERTICES for shape in shapes)
    require(small, f"{where}.shapes: one has more than {_MAX_SHAPE_VERTICES} vertices")
    host = {frozenset(map(vertices.index, edge)) for edge in edges}
    unions = {0}
    for copy in {copy for shape in shapes for copy in _copies(shape, host, len(vertices))}:
        checkpoint()
        unions |= {union | copy for union in unions if not union & copy}
    covered = {union % (1 << len(terminals)) for union in unions}
    most = max(mask.bit_count() for mask in covered)
    largest = [members(mask) for mask in covered if mask.bit_count() == most]
    matroid = bases({"type": "bases", "size": len(terminals), "bases": largest}, where)
    require(all(map(matroid.independent, covered)), f"{where}.shapes: they do not give a matroid")
    return Function(form, len(terminals), matroid, is_matroid=True)


def _copies(shape: Sequence[tuple[Label, Label]], host: set[frozenset[int]], size: int) -> set[int]:
    """The vertex sets of the copies of a shape, found by placing one vertex after another."""
    placings: list[dict[Label, int]] = [{}]
    for vertex in dict.fromkeys(end for edge in shape for end in edge):
        checkpoint()
        neighbours = [u if v == vertex else v for u, v in shape if vertex in (u, v)]
        placings = [
            {**placed, vertex: spot}
            for placed in placings
            for spot in set(range(size)).difference(placed.values())
            if all(frozenset((spot, placed[other])) in host for other in neighbours if other in placed)
        ]
    return {mask_of(placed.values()) for placed in placings}


def _matched(edges: Sequence[tuple[Label, Label]], wanted: set[Label]) -> int:
    """The one place where the checker trusts a library: NetworkX's matching, which is exact on integers."""
    import networkx as nx

    graph: nx.Graph[Label] = nx.Graph()
    graph.add_weighted_edges_from((u, v, len(wanted & {u, v})) for u, v in edges)
    return sum(len(wanted & {u, v}) for u, v in nx.max_weight_matching(graph))
