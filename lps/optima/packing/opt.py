"""opt(f): the most disjoint bases."""

from fractions import Fraction

from lps.functions.base import SetFunction
from lps.masks import members
from lps.optima.answer import Optimum
from lps.optima.packing.small import disjoint_bases


def why_no_base(function: SetFunction) -> str | None:
    if function.evaluate(function.ground) == function.full_value:
        return None
    return "all the elements together fall short of a base"


def packing_optimum(function: SetFunction, *, certify: bool = False) -> Optimum:
    bases: list[int] = []
    while found := disjoint_bases(function, len(bases) + 1):
        bases = found
    count = Fraction(len(bases))
    return Optimum(count, count, tuple(tuple(members(base)) for base in bases), {"rule": "exhaustive"})
