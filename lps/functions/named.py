"""Matroids with names of their own, as in the appendix of Oxley, "Matroid Theory"."""

from itertools import combinations

from lps.functions.bases import Bases
from lps.functions.linear import Linear

_CUBE_CORNERS = [[number >> 2, number >> 1 & 1, number & 1] for number in range(1, 8)]


def fano() -> Linear:
    """The Fano plane: element i is i + 1 in binary, as a vector over GF(2).

    Examples
    --------
    >>> verifier.functions.fano().independent([2, 4, 5])
    False
    """
    return Linear(_CUBE_CORNERS, 2)


def non_fano() -> Linear:
    """The vectors of `fano` over the rationals, where the line {2, 4, 5} becomes a base.

    Examples
    --------
    >>> verifier.functions.non_fano().independent([2, 4, 5])
    True
    """
    return Linear(_CUBE_CORNERS)


def vamos() -> Bases:
    """The Vámos matroid: of the six unions of two of the pairs 01, 23, 45, 67, only 4567 is a base.

    Examples
    --------
    >>> verifier.functions.vamos().rank([0, 1, 2, 3])
    3
    """
    planes = {(0, 1, 2, 3), (0, 1, 4, 5), (0, 1, 6, 7), (2, 3, 4, 5), (2, 3, 6, 7)}
    return Bases(8, [four for four in combinations(range(8), 4) if four not in planes])
