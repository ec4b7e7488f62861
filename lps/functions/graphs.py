"""Bare graphs and hypergraphs, which become set functions once we know what to pack, and the named graphs."""

from dataclasses import dataclass
from itertools import combinations, product

from lps.fields import Label


@dataclass(frozen=True)
class Hypergraph:
    """Edges of any size, which is also a set system. Edges keep their order, and may repeat."""

    vertices: tuple[Label, ...]
    edges: tuple[tuple[Label, ...], ...]


@dataclass(frozen=True)
class Graph(Hypergraph):
    """Every edge has two ends. Loops and parallel edges count."""

    def closed_neighbourhoods(self) -> list[set[Label]]:
        """Each vertex with its neighbours, in the order of `vertices`."""
        around = {vertex: {vertex} for vertex in self.vertices}
        for u, v in self.edges:
            around[u].add(v)
            around[v].add(u)
        return list(around.values())


def complete(n: int) -> Graph:
    """K_n, with edges in the order 01, 02, ..., 12, ..."""
    return Graph(tuple(range(n)), tuple(combinations(range(n), 2)))


def bipartite(a: int, b: int) -> Graph:
    """K_{a,b}, with sides 0..a-1 and a..a+b-1."""
    return Graph(tuple(range(a + b)), tuple(product(range(a), range(a, a + b))))


def cycle(n: int) -> Graph:
    """C_n, with edges in their order around it."""
    return Graph(tuple(range(n)), tuple((v, (v + 1) % n) for v in range(n)))


def hypercube(dimension: int) -> Graph:
    """Q_d: vertices are adjacent when they differ in one bit."""
    vertices = tuple(range(2**dimension))
    edges = ((v, v | 1 << bit) for v in vertices for bit in range(dimension) if not v >> bit & 1)
    return Graph(vertices, tuple(edges))


def queens(n: int) -> Graph:
    """The squares of an n by n board, row by row, adjacent when a queen moves between them."""
    edges = sorted(
        (row * n + column, (row + down * step) * n + column + right * step)
        for row, column in product(range(n), repeat=2)
        for down, right in ((0, 1), (1, -1), (1, 0), (1, 1))
        for step in range(1, n)
        if row + down * step < n and 0 <= column + right * step < n
    )
    return Graph(tuple(range(n * n)), tuple(edges))


def petersen() -> Graph:
    """The outer cycle 0..4, the spokes from v to v + 5, and the pentagram on 5..9."""
    outer = [(v, (v + 1) % 5) for v in range(5)]
    spokes = [(v, v + 5) for v in range(5)]
    inner = [(5 + v, 5 + (v + 2) % 5) for v in range(5)]
    return Graph(tuple(range(10)), tuple(sorted((min(e), max(e)) for e in outer + spokes + inner)))
