"""Hypothesis strategies for set systems, graphs, matroids and submodular functions.

They need the extra `hypothesis`. Each builds valid objects directly, so examples shrink well.
"""

from __future__ import annotations

from typing import Any

from hypothesis import strategies as st

from lps.functions.base import Matroid, SetFunction
from lps.masks import members
from verifier import functions

__all__ = ["graphs", "matroids", "set_systems", "submodular_functions"]


def _exactly(size: int, item: st.SearchStrategy[Any]) -> st.SearchStrategy[list[Any]]:
    return st.lists(item, min_size=size, max_size=size)


@st.composite
def set_systems(
    draw: st.DrawFn, max_points: int = 5, max_sets: int = 8, max_weight: int = 1
) -> functions.Coverage:
    """A strategy for `Coverage` functions, whose sets are not empty and cover their universe.

    Parameters
    ----------
    max_points, max_sets, max_weight : int
        The most points and sets, and the greatest weight of a point. Weights are positive integers.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(verifier.strategies.set_systems(max_points=1), lambda f: f.size == 2).sets
    ((0,), (0,))
    """
    points = st.integers(0, max_points - 1)
    sets = draw(st.lists(st.sets(points, min_size=1), min_size=1, max_size=max_sets))
    weights = {point: draw(st.integers(1, max_weight)) for point in sorted(set().union(*sets))}
    return functions.Coverage(sets, weights=weights)


@st.composite
def graphs(
    draw: st.DrawFn, max_vertices: int = 6, max_edges: int = 10, simple: bool = False
) -> functions.Connectivity:
    """A strategy for `Connectivity` functions of connected graphs with no loops, with edges in any order.

    Parameters
    ----------
    max_vertices, max_edges : int
        The most vertices and edges.
    simple : bool
        Rule out parallel edges.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(verifier.strategies.graphs(max_vertices=2), lambda f: f.size == 2).edges
    ((0, 1), (0, 1))
    """
    count = draw(st.integers(2, min(max_vertices, max_edges + 1)))
    tree = [(draw(st.integers(0, vertex - 1)), vertex) for vertex in range(1, count)]
    pairs = st.sampled_from([(low, high) for high in range(count) for low in range(high)])
    edges = tree + draw(st.lists(pairs, max_size=max_edges - len(tree)))
    return functions.Connectivity(draw(st.permutations(list(dict.fromkeys(edges)) if simple else edges)))


@st.composite
def matroids(draw: st.DrawFn, min_size: int = 1, max_size: int = 7) -> Matroid:
    """A strategy for uniform, graphic, transversal, linear and sparse paving matroids.

    Parameters
    ----------
    min_size, max_size : int
        The range of the number of elements.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(verifier.strategies.matroids(max_size=2), lambda matroid: matroid.rank() == 2).size
    2
    """
    size = draw(st.integers(min_size, max_size))
    rank = draw(st.integers(0, size))
    index = st.integers(0, max(rank, 1))
    match draw(st.integers(0, 4)):
        case 1:
            return functions.Graphic(draw(_exactly(size, _exactly(2, index))))
        case 2:
            return functions.Transversal(draw(_exactly(size, st.sets(index, max_size=3))))
        case 3 if rank:
            field = draw(st.sampled_from([2, 3, 5]))
            return functions.Linear(draw(_exactly(size, _exactly(rank, st.integers(0, field - 1)))), field)
        case 4 if 0 < rank < size <= 10:
            return _sparse_paving(draw, size, rank)
    return functions.Uniform(size, rank)


def _sparse_paving(draw: st.DrawFn, size: int, rank: int) -> Matroid:
    """All sets of `rank` elements are bases, except for some that pairwise differ in two elements or more."""
    candidates = [mask for mask in range(1 << size) if mask.bit_count() == rank]
    circuits: list[int] = []
    for mask in draw(st.lists(st.sampled_from(candidates), max_size=size)):
        if all((mask ^ other).bit_count() > 2 for other in circuits):
            circuits.append(mask)
    return functions.Bases(size, [members(mask) for mask in candidates if mask not in circuits])


@st.composite
def submodular_functions(
    draw: st.DrawFn, min_size: int = 1, max_size: int = 6, monotone: bool = True
) -> SetFunction:
    """A strategy for tables of weighted sums of matroid ranks and truncated sums.

    Parameters
    ----------
    min_size, max_size : int
        The range of the number of elements.
    monotone : bool
        If false, a directed cut function is added.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(verifier.strategies.submodular_functions(2, 2, monotone=False), lambda f: not f.is_polymatroid)
    <table on 2 elements>
    """
    size = draw(st.integers(min_size, max_size))
    weight = st.integers(0, 6)
    ranks = draw(st.lists(st.tuples(weight, matroids(size, size)), max_size=2))
    budgets = draw(st.lists(st.tuples(st.integers(0, 12), _exactly(size, weight)), min_size=1, max_size=2))
    element = st.integers(0, max(size - 1, 0))
    arcs = [] if monotone else draw(st.lists(st.tuples(element, element, weight), max_size=2 * size))
    return functions.Table(
        [
            sum(factor * matroid.evaluate(mask) for factor, matroid in ranks)
            + sum(min(cap, sum(prices[e] for e in members(mask))) for cap, prices in budgets)
            + sum(price for tail, head, price in arcs if mask >> tail & 1 and not mask >> head & 1)
            for mask in range(1 << size)
        ]
    )
