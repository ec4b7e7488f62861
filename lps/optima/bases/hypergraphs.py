"""Cuts and vertex partitions of a hypergraph. Vertices are their positions in `vertices` until returned."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from typing import Any

from lps.budget import checkpoint
from lps.errors import InputError
from lps.fields import Label
from lps.functions.base import SetFunction
from lps.functions.components import merges, root
from lps.functions.connectivity import Connectivity


@dataclass(frozen=True)
class PartitionConnectivity:
    """A partition of the vertices with the least `ratio`: Σ (parts that an edge meets − 1) / (parts − 1)."""

    ratio: Fraction
    parts: tuple[tuple[Label, ...], ...]

    @property
    def value(self) -> int:
        """The weak partition connectivity."""
        return self.ratio // 1


def components(order: int, edges: Iterable[Sequence[int]]) -> list[int]:
    """For each of the vertices 0..order-1, one vertex that stands for its component."""
    parent: dict[int, int] = {}
    merges(edges, parent)
    return [root(parent, vertex) for vertex in range(order)]


def partition_ratio(hypergraph: Connectivity, part: Sequence[int]) -> Fraction:
    """The ratio of the partition that puts vertex v in `part[v]`. It bounds the connected colours."""
    crossings = sum(len({part[vertex] for vertex in edge}) - 1 for edge in hypergraph.ends if edge)
    return Fraction(crossings, len(set(part)) - 1)


def hypergraph_connectivity(hypergraph: SetFunction) -> int:
    """λ: the fewest edges whose removal disconnects the vertices.

    In a maximum-adjacency order, the last vertex alone is a smallest cut between the last two
    (Klimmek and Wagner), so these two can then be merged.
    """
    hypergraph = _checked(hypergraph)
    vertices = set(range(len(hypergraph.vertices)))
    edges = Counter(frozenset(edge) for edge in hypergraph.ends if len(edge) > 1)
    best = edges.total()
    while len(vertices) > 1:
        checkpoint()
        around: dict[int, list[frozenset[int]]] = {vertex: [] for vertex in vertices}
        for edge in edges:
            for vertex in edge:
                around[vertex].append(edge)
        pull, met, order = dict.fromkeys(vertices, 0), set(), []
        heap = [(0, min(vertices))]
        while heap:
            _, vertex = heappop(heap)
            if pull.pop(vertex, None) is None:
                continue
            order.append(vertex)
            for edge in around[vertex]:
                if edge not in met:
                    met.add(edge)
                    for other in edge & pull.keys():
                        pull[other] += edges[edge]
                        heappush(heap, (-pull[other], other))
        if pull:
            return 0
        kept, last = order[-2:]
        best = min(best, sum(edges[edge] for edge in around[last]))
        vertices.remove(last)
        for edge in around[last]:
            merged, copies = edge - {last} | {kept}, edges.pop(edge)
            if len(merged) > 1:
                edges[merged] += copies
    return best


def smallest_cut_through(hypergraph: Connectivity, element: int) -> frozenset[int]:
    """The fewest edges whose removal parts two vertices of the edge `element`."""
    import networkx as nx

    network: Any = nx.DiGraph()
    for edge, copies in Counter(hypergraph.ends).items():
        if len(edge) == 2:
            network.add_edges_from([edge, edge[::-1]], capacity=copies)
            continue
        network.add_edge(("in", edge), ("out", edge), capacity=copies)
        for vertex in edge:
            network.add_edge(vertex, ("in", edge))
            network.add_edge(("out", edge), vertex)
    first, *others = hypergraph.ends[element]
    cuts = []
    for other in others:
        checkpoint()
        cuts.append(nx.minimum_cut(network, first, other))
    _, (side, _) = min(cuts, key=lambda cut: cut[0])
    return frozenset(e for e, edge in enumerate(hypergraph.ends) if len({v in side for v in edge}) == 2)


def weak_partition_connectivity(hypergraph: SetFunction) -> PartitionConnectivity:
    """The least ratio over all partitions of the vertices. Its floor lies between opt and k*."""
    hypergraph = _checked(hypergraph)
    part = weakest_partition(hypergraph)
    parts: dict[int, list[Label]] = {}
    for position, vertex in enumerate(hypergraph.vertices):
        parts.setdefault(part[position], []).append(vertex)
    return PartitionConnectivity(partition_ratio(hypergraph, part), tuple(map(tuple, parts.values())))


def weakest_partition(hypergraph: Connectivity) -> list[int]:
    """Each vertex's part in a partition of least ratio, by Newton's method on the ratio."""
    part = list(range(len(hypergraph.vertices)))
    while True:
        ratio = partition_ratio(hypergraph, part)
        rival = _cheapest_partition(hypergraph, ratio)
        if len(set(rival)) == 1 or partition_ratio(hypergraph, rival) >= ratio:
            return part
        part = rival


def _cheapest_partition(hypergraph: Connectivity, reward: Fraction) -> list[int]:
    """A partition that minimises the sum, over its parts, of (edges that meet the part − reward).

    This is a Dilworth truncation: each vertex in turn joins those earlier parts that a minimum cut picks.
    """
    import networkx as nx

    prize, unit = reward.as_integer_ratio()
    copies = Counter(edge for edge in hypergraph.ends if len(edge) > 1)
    edges = list(copies)
    around: list[set[int]] = [set() for _ in hypergraph.vertices]
    for index, edge in enumerate(edges):
        for vertex in edge:
            around[vertex].add(index)
    part = list(range(len(around)))
    meeting: dict[int, set[int]] = {}  # the edges that meet each part so far
    for vertex, own in enumerate(around):
        checkpoint()
        # A part that joins saves its own cost, and brings its edges unless the vertex has paid for them.
        network: Any = nx.DiGraph()
        network.add_nodes_from(["source", "sink"])
        for name, met in meeting.items():
            cost = unit * sum(copies[edges[index]] for index in met) - prize
            network.add_edge("source", name, capacity=max(cost, 0))
            for index in met - own:
                network.add_edge(name, ~index)
                network.add_edge(~index, "sink", capacity=unit * copies[edges[index]])
        _, (_, apart) = nx.minimum_cut(network, "source", "sink")
        joined = {name for name in meeting if name not in apart and network["source"][name]["capacity"] > 0}
        meeting[vertex] = own.union(*(meeting.pop(name) for name in joined))
        part = [vertex if name in joined else name for name in part]
    return part


def _checked(function: SetFunction) -> Connectivity:
    if not isinstance(function, Connectivity):
        raise InputError(f"hypergraph: expected a function of type connectivity, got {function!r}")
    if len(function.vertices) < 2:
        raise InputError("hypergraph: connectivity needs at least 2 vertices")
    return function
