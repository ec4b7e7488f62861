"""The papers' offline quantities, one function each. `source` is anything that `solve` accepts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeVar

from lps.budget import limits
from lps.errors import InputError
from lps.fields import count
from lps.functions.base import SetFunction
from lps.masks import members
from lps.numbers import Certain, Rational, rational
from lps.optima import polytope
from lps.optima.bases import fractional, hypergraphs, strength
from lps.optima.bases import k_star as k_stars
from lps.optima.bases import quotients as quotient_sets
from verifier.loading import load_instance, load_matroid
from verifier.papers.pbv import programs as bin_programs
from verifier.problems.ranksum.instance import RankSum

if TYPE_CHECKING:
    from verifier.problems.ranksum.programs import ProgramOptimum

__all__ = [
    "convex_combination",
    "fractional_packing",
    "hypergraph_connectivity",
    "in_polytope",
    "k_star",
    "lp1",
    "lp2",
    "maximise_over_polytope",
    "opt_alpha",
    "program_18",
    "program_23",
    "q_star",
    "quotients",
    "separate",
    "smallest_quotient",
    "strength_decomposition",
    "weak_partition_connectivity",
]
_Answer = TypeVar("_Answer")


def _of(source: object, compute: Callable[[SetFunction], _Answer]) -> _Answer:
    with limits():
        if isinstance(source, SetFunction):
            return compute(source)
        packing: Any = load_instance(source, problem="packing").instance
        return compute(packing.function)


def k_star(source: object) -> Certain:
    """k* (ccz, formula 2). `solve` also gives a set that attains it."""
    return _of(source, k_stars.k_star).value


def quotients(source: object) -> list[frozenset[int]]:
    """All complements of closed sets (ccz, Definition 1)."""
    return _of(source, quotient_sets.quotients)


def smallest_quotient(source: object, containing: int | None = None) -> frozenset[int]:
    """A smallest non-empty quotient, or a smallest one that holds an element."""
    return _of(source, lambda f: quotient_sets.smallest_quotient(f, containing))


def q_star(source: object) -> int:
    """The size of a smallest non-empty quotient."""
    return _of(source, quotient_sets.q_star)


def strength_decomposition(source: object) -> strength.StrengthDecomposition:
    """The shortest `chain`, its `ratios` and `eta(element)` (ccz, Definition 2 and Algorithm 2)."""
    return _of(source, strength.strength_decomposition)


def hypergraph_connectivity(source: object) -> int:
    """λ, the size of a smallest cut of a function of type connectivity."""
    return _of(source, hypergraphs.hypergraph_connectivity)


def weak_partition_connectivity(source: object) -> hypergraphs.PartitionConnectivity:
    """Its `value`, the `ratio` before rounding, and the `parts` that attain it."""
    return _of(source, hypergraphs.weak_partition_connectivity)


def fractional_packing(source: object) -> fractional.FractionalPacking:
    """The `value` of the fractional packing LP, the shares of `bases`, and the dual `prices`."""
    return _of(source, fractional.fractional_packing)


def program_18(q: int) -> bin_programs.BinOptimum:
    """The `value` of program (18) of pbv, and a best `shape`."""
    return bin_programs.program_18(count(q, "q", 1))


def program_23(q: int) -> bin_programs.BinOptimum:
    """The `value` of program (23) of pbv, and a best `shape`."""
    return bin_programs.program_23(count(q, "q", 1))


def lp1(source: object) -> ProgramOptimum:
    """LP1 of bnrs on a ranksum instance: its `value`, `x` by element, and `z` by round and element."""
    return _program(source, None, integral=False)


def lp2(source: object, alpha: int) -> ProgramOptimum:
    """LP2(α), as in `lp1`."""
    return _program(source, count(alpha, "alpha", 1, None), integral=False)


def opt_alpha(source: object, alpha: int) -> ProgramOptimum:
    """OPT_α: the best point of LP2(α) with x and z in {0, 1}, as in `lp1`."""
    return _program(source, count(alpha, "alpha", 1, None), integral=True)


def _program(source: object, alpha: int | None, *, integral: bool) -> ProgramOptimum:
    from verifier.problems.ranksum.programs import guess_optimum, relaxation

    with limits():
        instance: Any = load_instance(source, problem=RankSum.problem).instance
        return guess_optimum(instance, alpha) if integral and alpha else relaxation(instance, alpha)


def maximise_over_polytope(source: object, weights: Iterable[Rational]) -> tuple[Fraction, list[Fraction]]:
    """The greatest weight of a point of {x >= 0 : x(S) <= f(S) for all S}, and a vertex that has it."""
    return _of(source, lambda f: polytope.maximise(f, weights))


def in_polytope(source: object, point: Iterable[Rational]) -> bool:
    """Whether a point, one number for each element, lies in that polytope."""
    return _of(source, lambda f: polytope.contains(f, point))


def separate(source: object, point: Sequence[Rational]) -> frozenset[int] | None:
    """For x >= 0, a set S with the greatest x(S) - f(S), or None if the point lies in the polytope."""
    if any(rational(entry, "point") < 0 for entry in point):
        raise InputError("point: a negative entry already separates it from the polytope")
    mask = _of(source, lambda f: polytope.separate(f, point))
    return None if mask is None else frozenset(members(mask))


def convex_combination(source: object, point: Iterable[Rational]) -> list[tuple[Fraction, frozenset[int]]]:
    """A point of a matroid's polytope as shares of independent sets."""
    with limits():
        return [
            (share, frozenset(members(mask)))
            for share, mask in polytope.decompose(load_matroid(source), point)
        ]
