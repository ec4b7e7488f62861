"""Uniform hypergraphs in which every 2-colouring of the vertices leaves an edge of one colour."""

from itertools import product
from typing import TypeAlias

Edges: TypeAlias = list[list[int]]  # on the vertices 0, 1, ...


def non_colourable(size: int) -> Edges:
    """One with edges of this size: 1, 3, 7, 27, 51 and 147 edges for the sizes 1 to 6."""
    if size == 1:
        return [[0]]
    if size == 2:
        return [[0, 1], [0, 2], [1, 2]]
    if size % 2:
        return _with_pairs(non_colourable(size - 2), size)
    return _composed(non_colourable(2), non_colourable(size // 2))


def vertex_count(edges: Edges) -> int:
    """How many vertices the edges name."""
    return 1 + max(map(max, edges))


def _composed(outer: Edges, inner: Edges) -> Edges:
    """Replace each outer vertex by a copy of `inner`, which stands for the colour of a one-coloured edge."""
    step = vertex_count(inner)
    return [
        [copy * step + vertex for copy, edge in zip(copies, chosen, strict=True) for vertex in edge]
        for copies in outer
        for chosen in product(inner, repeat=len(copies))
    ]


def _with_pairs(smaller: Edges, size: int) -> Edges:
    """Add `size` pairs. An edge is an old edge and a pair, or one vertex of each pair, an even number second.

    If an old edge is red, each pair must have a blue vertex. Where some pair has two, a blue choice can be
    made even. Otherwise the blue choice or the red one is even, as `size` is odd.
    """
    pairs = [
        (first, first + 1) for first in range(vertex_count(smaller), vertex_count(smaller) + 2 * size, 2)
    ]
    even = (sides for sides in product((0, 1), repeat=size) if sum(sides) % 2 == 0)
    return [
        *([*edge, *pair] for edge in smaller for pair in pairs),
        *([pair[side] for pair, side in zip(pairs, sides, strict=True)] for sides in even),
    ]
