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
    """k*, an upper bound on the number of disjoint bases. `solve` also gives a set that attains it.

    It is the floor of the least Σ_e (f(A + e) − f(A)) / (f(N) − f(A)) over the sets A that are no bases (ccz,
    formula 2).

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.

    Returns
    -------
    Fraction or Enclosure
        An enclosure only where a limit left it open.

    Examples
    --------
    >>> verifier.optima.k_star([{0, 1}, {1, 2}, {0, 2}])
    Fraction(2, 1)
    """
    return _of(source, k_stars.k_star).value


def quotients(source: object) -> list[frozenset[int]]:
    """All complements of closed sets (ccz, Definition 1). There can be 2^m of them.

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.

    Examples
    --------
    >>> sorted(map(sorted, verifier.optima.quotients("complete:3")))
    [[], [0, 1], [0, 1, 2], [0, 2], [1, 2]]
    """
    return _of(source, quotient_sets.quotients)


def smallest_quotient(source: object, containing: int | None = None) -> frozenset[int]:
    """A smallest non-empty complement of a closed set. In a graph it is a minimum cut.

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.
    containing : int, optional
        An element that it must hold.

    Examples
    --------
    >>> verifier.optima.smallest_quotient([{0}, {0, 1}, {1}, {1}], containing=3)
    frozenset({1, 2, 3})
    """
    return _of(source, lambda f: quotient_sets.smallest_quotient(f, containing))


def q_star(source: object) -> int:
    """q*, the size of the `smallest_quotient` of `source`.

    Examples
    --------
    >>> verifier.optima.q_star("complete:4")
    3
    """
    return _of(source, quotient_sets.q_star)


def strength_decomposition(source: object) -> strength.StrengthDecomposition:
    """The shortest strength decomposition (ccz, Definition 2).

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.

    Returns
    -------
    StrengthDecomposition
        The `chain` of sets from all elements down to the loops, the strength `ratios` of its steps, and
        `eta(element)`, the estimate of ccz's Algorithm 2.

    Examples
    --------
    >>> strength = verifier.optima.strength_decomposition([{0}, {1}, {1}])
    >>> [sorted(part) for part in strength.chain], strength.eta(2)
    ([[0, 1, 2], [1, 2], []], Fraction(3, 2))
    """
    return _of(source, strength.strength_decomposition)


def hypergraph_connectivity(source: object) -> int:
    """λ, the fewest edges whose removal disconnects `source`, a graph or a `Connectivity` function.

    Examples
    --------
    >>> verifier.optima.hypergraph_connectivity("cycle:5")
    2
    """
    return _of(source, hypergraphs.hypergraph_connectivity)


def weak_partition_connectivity(source: object) -> hypergraphs.PartitionConnectivity:
    """The least Σ_e (parts that the edge e meets − 1) / (parts − 1) over the partitions of the vertices.

    Parameters
    ----------
    source : object
        A graph or a `Connectivity` function.

    Returns
    -------
    PartitionConnectivity
        That `ratio`, its floor `value`, and the `parts` that attain it.

    Examples
    --------
    >>> weakest = verifier.optima.weak_partition_connectivity("cycle:5")
    >>> weakest.value, weakest.ratio
    (1, Fraction(5, 4))
    """
    return _of(source, hypergraphs.weak_partition_connectivity)


def fractional_packing(source: object) -> fractional.FractionalPacking:
    """The largest sum of shares that bases can get, with at most 1 in all on each element.

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.

    Returns
    -------
    FractionalPacking
        The `value`, the shares of the `bases`, and the dual `prices` of the elements.

    Examples
    --------
    >>> verifier.optima.fractional_packing([{0, 1}, {1, 2}, {0, 2}]).value
    Fraction(3, 2)
    """
    return _of(source, fractional.fractional_packing)


def program_18(q: int) -> bin_programs.BinOptimum:
    """Program (18) of pbv: how many bins can still become covers, once `q` sets are in bins.

    Returns
    -------
    BinOptimum
        The maximum `value`, and a `shape`, the sizes of the bins, that attains it.

    Examples
    --------
    >>> verifier.optima.program_18(6).value
    3
    """
    return bin_programs.program_18(count(q, "q", 1))


def program_23(q: int) -> bin_programs.BinOptimum:
    """Program (23) of pbv for `q` sets, with a result as in `program_18`.

    Examples
    --------
    >>> verifier.optima.program_23(6).value
    3
    """
    return bin_programs.program_23(count(q, "q", 1))


def lp1(source: object) -> ProgramOptimum:
    """LP1 of bnrs, the linear relaxation of the offline optimum of rank sum.

    Parameters
    ----------
    source : object
        A `RankSum` instance, its JSON form or a file of that.

    Returns
    -------
    ProgramOptimum
        The `value`, and the point: `x` by element, and `z` by round and element.

    Examples
    --------
    >>> from verifier.functions import Uniform
    >>> verifier.optima.lp1(verifier.RankSum(Uniform(3, 2), [Uniform(3, 1), Uniform(3, 3)])).value
    Fraction(3, 1)
    """
    return _program(source, None, integral=False)


def lp2(source: object, alpha: int) -> ProgramOptimum:
    """LP2(α) of bnrs for the guess `alpha`, a positive integer. `source` and the result are as in `lp1`.

    Examples
    --------
    >>> from verifier.functions import Uniform
    >>> verifier.optima.lp2(verifier.RankSum(Uniform(3, 2), [Uniform(3, 1), Uniform(3, 3)]), 1).value
    Fraction(2, 1)
    """
    return _program(source, count(alpha, "alpha", 1, None), integral=False)


def opt_alpha(source: object, alpha: int) -> ProgramOptimum:
    """OPT_α: the best point of `lp2` for this `source` and `alpha` that has x and z in {0, 1}.

    Examples
    --------
    >>> from verifier.functions import Uniform
    >>> verifier.optima.opt_alpha(verifier.RankSum(Uniform(3, 2), [Uniform(3, 3)] * 2), 2).value
    Fraction(4, 1)
    """
    return _program(source, count(alpha, "alpha", 1, None), integral=True)


def _program(source: object, alpha: int | None, *, integral: bool) -> ProgramOptimum:
    from verifier.problems.ranksum.programs import guess_optimum, relaxation

    with limits():
        instance: Any = load_instance(source, problem=RankSum.problem).instance
        return guess_optimum(instance, alpha) if integral and alpha else relaxation(instance, alpha)


def maximise_over_polytope(source: object, weights: Iterable[Rational]) -> tuple[Fraction, list[Fraction]]:
    """Maximise a linear function over {x >= 0 : x(S) <= f(S) for all S}, by the greedy algorithm.

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.
    weights : iterable of numbers
        One for each element.

    Returns
    -------
    Fraction, list of Fraction
        The greatest weight, and a vertex that has it.

    Examples
    --------
    >>> verifier.optima.maximise_over_polytope("uniform:2,1", [2, 3])
    (Fraction(3, 1), [Fraction(0, 1), Fraction(1, 1)])
    """
    return _of(source, lambda f: polytope.maximise(f, weights))


def in_polytope(source: object, point: Iterable[Rational]) -> bool:
    """Whether a point lies in {x >= 0 : x(S) <= f(S) for all S}.

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.
    point : iterable of numbers
        One for each element.

    Examples
    --------
    >>> verifier.optima.in_polytope("complete:3", ["2/3", "2/3", "2/3"])
    True
    """
    return _of(source, lambda f: polytope.contains(f, point))


def separate(source: object, point: Sequence[Rational]) -> frozenset[int] | None:
    """A most violated constraint x(S) <= f(S), by submodular minimisation.

    Parameters
    ----------
    source : object
        Anything that `load` reads as an instance of packing, or a set function.
    point : sequence of numbers
        One for each element, none negative.

    Returns
    -------
    frozenset or None
        A set S with the greatest x(S) - f(S), or None if the point lies in the polytope.

    Examples
    --------
    >>> verifier.optima.separate("complete:3", [1, 1, "1/2"])
    frozenset({0, 1, 2})
    """
    if any(rational(entry, "point") < 0 for entry in point):
        raise InputError("point: a negative entry already separates it from the polytope")
    mask = _of(source, lambda f: polytope.separate(f, point))
    return None if mask is None else frozenset(members(mask))


def convex_combination(source: object, point: Iterable[Rational]) -> list[tuple[Fraction, frozenset[int]]]:
    """Write a point of a matroid's polytope as a convex combination of independent sets.

    Parameters
    ----------
    source : object
        A matroid, or a graph, a file or a catalogue name that gives one.
    point : iterable of numbers
        One for each element.

    Returns
    -------
    list of (Fraction, frozenset)
        Each set with its share.

    Examples
    --------
    >>> sorted(verifier.optima.convex_combination("uniform:2,1", ["1/3", "2/3"]))
    [(Fraction(1, 3), frozenset({0})), (Fraction(2, 3), frozenset({1}))]
    """
    with limits():
        return [
            (share, frozenset(members(mask)))
            for share, mask in polytope.decompose(load_matroid(source), point)
        ]
