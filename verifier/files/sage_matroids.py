"""Sage's matroids, through their public methods. A graph or a matrix is kept where one is at hand."""

from functools import partial
from itertools import pairwise
from math import comb
from typing import Any

from lps.errors import quoted
from lps.functions.base import Matroid
from lps.functions.oracle import OracleMatroid
from lps.functions.reader import read_matroid
from lps.functions.uniform import Uniform
from lps.limits import MAX_ELEMENTS, at_most
from verifier.files.arrays import sage_matrix
from verifier.files.content import Parsed

_MOST_LISTED = 50_000  # subsets to test for being bases; past that Sage is asked for each rank


def matroid_content(source: Any) -> Parsed:
    """Elements are numbered in the sorted order of the ground set."""
    at_most(len(source.groundset()), MAX_ELEMENTS, "elements", "instance")
    try:
        ground = sorted(source.groundset())
        ordered = all(a < b for a, b in pairwise(ground))  # sets sort only partly
    except TypeError:
        ordered = False
    if not ordered:
        ground = sorted(source.groundset(), key=repr)
    remarks = () if ground == list(range(len(ground))) else (f"elements 0, 1, ... are {quoted(ground, 100)}",)
    return Parsed(_matroid(source, ground), "a Sage matroid", remarks)


def _matroid(source: Any, ground: list[Any]) -> Matroid:
    if hasattr(source, "groundset_to_edges"):
        numbers: dict[object, int] = {}
        ends = {element: (u, v) for u, v, element in source.groundset_to_edges(ground)}
        edges = [[numbers.setdefault(end, len(numbers)) for end in ends[element]] for element in ground]
        return read_matroid({"type": "graphic", "edges": edges}, "instance")
    if hasattr(source, "representation") and source.base_ring().is_exact():
        represented, order = source.representation(labels=True)
        if (matrix := sage_matrix(represented)) is not None:
            column = {element: index for index, element in enumerate(order)}
            vectors = [[matrix.entries.get((i, column[e]), 0) for i in matrix.rows] for e in ground]
            return read_matroid({"type": "linear", "vectors": vectors, "field": matrix.field}, "instance")
    size, rank = len(ground), int(source.rank())
    if comb(size, rank) > _MOST_LISTED:
        return OracleMatroid(partial(_rank, source, ground), size)
    number = {element: index for index, element in enumerate(ground)}
    bases = {frozenset(number[element] for element in base) for base in source.bases()}
    if len(bases) == comb(size, rank):
        return Uniform(size, rank)
    # Sage builds a "matroid" from any sets, so the axioms are checked.
    return read_matroid({"type": "bases", "size": size, "bases": list(bases)}, "instance")


def _rank(source: Any, ground: list[Any], elements: frozenset[int]) -> int:
    return int(source.rank([ground[element] for element in elements]))
