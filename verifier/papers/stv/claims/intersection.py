"""Improving Greedy (Section 4.1)."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from verifier import Erratum, Matroid, assume, at_least, at_most, claim, exp, holds, log
from verifier.ledger.conditions import Condition
from verifier.papers.stv.claims._plays import exact_chances, optimum
from verifier.papers.stv.claims._scopes import matroids
from verifier.toolkit import Scalar


def _optimal_kept(matroid: Matroid) -> Fraction:
    assume(matroid.rank())
    selected = exact_chances(matroid, "improving-greedy")
    return sum((selected[element] for element in optimum(matroid, matroid.ground)), Fraction(0))


@claim(
    matroids(5),
    full=matroids(6),
    id="stv.theorem-1",
    scope="Algorithm 9 with s = ⌊n/2⌋",
    erratum=Erratum(
        "typo",
        "ln(2/e) is negative, and a ratio is at least 1 by the paper's definition. The proof gives "
        "E|ALG ∩ OPT| ≥ (1 - ln 2)ρ, so the ratio is 1/(1 - ln 2), about 3.26.",
        "The algorithm is O(1) intersection-competitive, as the paper says.",
    ),
)
def theorem_1(matroid: Matroid) -> Condition:
    """Some algorithm is α intersection-competitive for α = ln(2/e), namely Improving Greedy:
    α E|ALG ∩ OPT| ≥ |OPT|.
    """
    alpha: Scalar = log(2 * exp(-1))
    return at_least(alpha * _optimal_kept(matroid), matroid.rank())


@theorem_1.corrected()
def theorem_1_reciprocal(matroid: Matroid) -> Condition:
    """Improving Greedy is 1/(1 - ln 2) intersection-competitive: E|ALG ∩ OPT| ≥ (1 - ln 2)|OPT|."""
    return at_least(_optimal_kept(matroid), (1 - log(2)) * matroid.rank())


def _improving(matroid: Matroid) -> Iterator[tuple[int, Fraction, Fraction]]:
    """For each s: E|B| and (H_n - H_s)ρ. Each pair (R_i, r_i) is equally likely."""
    n = matroid.size
    chances = [Fraction(0)] * (n + 1)
    for arrived in range(1, 1 << n):
        i = arrived.bit_count()
        chances[i] += Fraction(len(optimum(matroid, arrived)), i * comb(n, i))
    for s in range(1, n + 1):
        later = range(s + 1, n + 1)
        yield s, Fraction(sum(chances[s + 1 :])), Fraction(sum(Fraction(matroid.rank(), i) for i in later))


@claim(
    matroids(5),
    full=matroids(6),
    id="stv.lemma-18",
    scope="every s from 1 to n",
    erratum=Erratum(
        "typo",
        "OPT(R_i) may have fewer than ρ elements, so the equality should be ≤, as in the proof.",
        "Theorem 1 uses only the upper bound.",
    ),
)
def lemma_18(matroid: Matroid) -> Iterator[Condition]:
    """The arrivals r_i after the first s that lie in OPT(R_i) number (H_n - H_s)ρ in expectation."""
    for s, expected, formula in _improving(matroid):
        yield holds(expected == formula, s=s, expected=expected, formula=formula)


@lemma_18.corrected()
def lemma_18_at_most(matroid: Matroid) -> Iterator[Condition]:
    """The arrivals r_i after the first s that lie in OPT(R_i) number at most (H_n - H_s)ρ in expectation."""
    for s, expected, formula in _improving(matroid):
        yield at_most(expected, formula, s=s)
