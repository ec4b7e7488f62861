"""An opening that no two bins can both cover, against every deterministic algorithm.

`edges` lists, for each point, the F opening sets that hold it. If no bin becomes a cover, the input ends.
Otherwise colour a covering bin against the rest: some edge has one colour, so that bin took all F sets of
some point. F singletons of every other point follow, which gives opt = F and leaves the algorithm one cover.
"""

from fractions import Fraction

from lps.budget import checkpoint
from lps.certificates.verdicts import entries, record, require, subset
from lps.fields import Json
from lps.masks import show

MAX_VERTICES = 24


def bound(argument: Json) -> tuple[Fraction, str]:
    """1/F, once a search has found no 2-colouring."""
    listed = entries(record(argument, "argument", ["rule", "edges"])["edges"], "argument.edges")
    edges = {subset(edge, place, MAX_VERTICES) for edge, place in listed}
    sizes = {edge.bit_count() for edge in edges}
    require(len(sizes) == 1 and 0 not in sizes, "argument.edges: expected edges of one size, at least 1")
    [frequency], vertices = sizes, max(edges).bit_length()
    ending = [[edge for edge in edges if edge.bit_length() == n] for n in range(vertices + 1)]
    colourings = [(1, 0)]  # how many vertices are coloured, and the red ones; the first may be taken as blue
    while colourings:
        checkpoint()
        coloured, red = colourings.pop()
        if all(0 < edge & red < edge for edge in ending[coloured]):
            require(coloured < vertices, f"argument.edges: the vertices {show(red)} split every edge")
            colourings += [(coloured + 1, red), (coloured + 1, red | 1 << coloured)]
    return Fraction(1, frequency), (
        f"On {len(listed):,} points with F_min = {frequency} announced, "
        f"no deterministic algorithm has a ratio above {Fraction(1, frequency)}."
    )
