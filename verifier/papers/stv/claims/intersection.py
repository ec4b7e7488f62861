"""Improving Greedy (Section 4.1)."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from verifier import (
    Erratum,
    Matroid,
    ProofStep,
    Scope,
    assume,
    at_least,
    at_most,
    claim,
    earns,
    exp,
    holds,
    log,
)
from verifier.functions import Partition
from verifier.ledger.conditions import Condition
from verifier.papers.stv.claims._plays import exact_chances, optimum
from verifier.papers.stv.claims._scopes import matroids, uniform


@claim(
    id="stv.theorem-1",
    scope="the constant alone, since the paper defines a ratio to be at least 1",
    erratum=Erratum(
        "typo",
        "The ratio is printed as ln(2/e), which is negative.",
        "The proof gives this constant.",
        repair="Read 1/ln(e/2) = 1/(1 - ln 2), about 3.26.",
    ),
)
def theorem_1() -> Condition:
    """Some algorithm is ln(2/e) intersection-competitive."""
    return at_least(log(2 * exp(-1)), 1)


@theorem_1.corrected(
    matroids(4) + uniform((5, 2), (6, 1), (6, 3), (10, 1)),
    full=matroids(6) + uniform((10, 1), (10, 3)),
    scope="Algorithm 9 with s = ⌊n/2⌋",
    steps=[
        ProofStep(
            "harmonic(n) - harmonic(s) <= log(n/s)", ["s in 1..oo", "n in s..oo"], role="the bound on E|B|"
        ),
        ProofStep("2 - 2*x + log(x) <= 1 - log(2)", "x in (0, 1]", role="x = s/n is best at 1/2"),
    ],
)
def theorem_1_reciprocal(matroid: Matroid) -> Condition:
    """Some algorithm is 1/(1 - ln 2) intersection-competitive."""
    best = optimum(matroid, matroid.ground)
    assume(best)
    selected = exact_chances(matroid, "improving-greedy")
    return earns(sum(selected[element] for element in best), (1 - log(2)) * len(best))


def _improving(matroid: Matroid) -> dict[int, tuple[Fraction, Fraction]]:
    """For each s: E|B| and (H_n - H_s)ρ. Each pair (R_i, r_i) is equally likely."""
    n = matroid.size
    chances = [Fraction(0)] * (n + 1)
    for arrived in range(1, 1 << n):
        i = arrived.bit_count()
        chances[i] += Fraction(len(optimum(matroid, arrived)), i * comb(n, i))
    bounds = [Fraction(matroid.rank(), i) for i in range(1, n + 1)]
    return {s: (Fraction(sum(chances[s + 1 :])), Fraction(sum(bounds[s:]))) for s in range(1, n + 1)}


@claim(
    Scope("three pairs of parallel elements", lambda: [Partition([(0, 1), (2, 3), (4, 5)])]),
    id="stv.lemma-18",
    scope="s = n/2",
    erratum=Erratum(
        "typo",
        "E|B| is said to equal (H_n - H_s)ρ, but OPT(R_i) may have fewer than ρ elements.",
        "Theorem 1 uses only that.",
        repair="Read ≤, as in the proof.",
    ),
)
def lemma_18(matroid: Matroid) -> Condition:
    """The arrivals r_i after the first s that lie in OPT(R_i) number (H_n - H_s)ρ in expectation."""
    expected, formula = _improving(matroid)[matroid.size // 2]
    return holds(expected == formula, expected=expected, formula=formula)


@lemma_18.corrected(
    matroids(5),
    full=matroids(6),
    scope="every s from 1 to n",
    steps=[
        ProofStep(
            "Sum(r/i, (i, s + 1, n)) == (harmonic(n) - harmonic(s))*r",
            ["r, s in 1..oo", "n in s..oo"],
            role="the sum of the chances ρ/i",
        )
    ],
)
def lemma_18_at_most(matroid: Matroid) -> Iterator[Condition]:
    """The arrivals r_i after the first s that lie in OPT(R_i) number at most (H_n - H_s)ρ in expectation."""
    for s, (expected, formula) in _improving(matroid).items():
        yield at_most(expected, formula, s=s)
