"""Forbidden sets in general: the Key Lemma, the classical rule, and the constants of Table 1."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, prod

from verifier import Matroid, ProofStep, Scope, at_least, claim, earns, holds, power, prove
from verifier.functions import Graphic, Transversal, Uniform
from verifier.papers.stv.algorithms import _sampling
from verifier.papers.stv.claims._forbidden import EVERY_PLAY, p_of, share_of, theorem
from verifier.papers.stv.claims._plays import exact_chances, optimum
from verifier.toolkit import Scalar


def _inequality_5(n: int, k: int, s: int) -> Fraction:
    """The chance that the proof gives an optimal element, for one sample size."""
    survivals = (prod(Fraction(max(j - k, 0), j) for j in range(s + 1, t)) for t in range(s + 1, n + 1))
    return Fraction(sum(survivals), n)


def _examples(n: int, k: int) -> list[tuple[str, Matroid]]:
    """Algorithms with forbidden sets of size k, each with a matroid on n elements."""
    known: dict[int, list[tuple[str, Matroid]]] = {
        1: [("classical", Uniform(n, 1)), ("transversal", Transversal([{e % 2, e % 3} for e in range(n)]))],
        2: [("graphic", Graphic([(e % 4, (e + 1 + e // 4) % 4) for e in range(n)]))],
        3: [("laminar", Uniform(n, min(n, 4)))],
        4: [("semiplanar", Uniform(n, min(n, 5)))],
    }
    return known.get(k, [])


def _sizes(most: int, largest: int) -> Scope:
    cases = [(n, k) for n in range(1, most + 1) for k in range(1, largest + 1)]
    return Scope(f"n ≤ {most} and k ≤ {largest}", lambda: cases)


@claim(
    _sizes(12, 5),
    full=_sizes(45, 10),
    id="stv.key-lemma",
    scope="inequality (5) is compared with five algorithms for n ≤ 6",
    steps=[
        ProofStep("Integral(p/t, (t, p, 1)) == -p*log(p)", "p in (0, 1]", role="the chance for k = 1"),
        ProofStep(
            "Integral((p/t)**k, (t, p, 1)) == (p - p**k)/(k - 1)",
            ["p in (0, 1]", "k in 2..oo"],
            role="the chance for k ≥ 2",
        ),
        ProofStep("-p*log(p) <= exp(-1)", "p in (0, 1]", role="for k = 1, no p gives more than 1/e"),
        ProofStep("-p*log(p) == exp(-1)", given="p == exp(-1)", role="p(1) gives 1/α(1)"),
        ProofStep(
            "(p - p**k)/(k-1) <= k**(-k/(k-1))",
            ["p in (0, 1]", "k in 2..oo"],
            role="no p gives more than 1/α(k)",
        ),
        ProofStep(
            "(p - p**k)/(k-1) == k**(-k/(k-1))", "k in 2..oo", "p == k**(-1/(k-1))", role="p(k) gives 1/α(k)"
        ),
    ],
)
def key_lemma(n: int, k: int) -> Iterator[object]:
    """With forbidden sets of size k and sampling probability p(k), every optimal element is kept with
    probability 1/α(k), where (p, α) is (1/e, e) for k = 1 and (k^(-1/(k-1)), k^(k/(k-1))) otherwise.
    """
    bounds = [_inequality_5(n, k, s) for s in range(n + 1)]
    for name, matroid in _examples(n, k) if n <= 6 else ():
        for s, bound in enumerate(bounds):
            selected = exact_chances(matroid, name, sample=s)
            least = min(selected[element] for element in optimum(matroid, matroid.ground))
            yield earns(least, bound, algorithm=name, instance=matroid, sample=s)
    p = p_of(k)
    mean: Scalar = 0
    for s, bound in enumerate(bounds):
        mean += comb(n, s) * bound * power(p, s) * power(1 - p, n - s)
    yield at_least(mean, share_of(k))


def _rank_one(most: int) -> Scope:
    return Scope(f"U(n, 1) for n ≤ {most}", lambda: (Uniform(n, 1) for n in range(1, most + 1)))


@claim(
    _rank_one(7),
    full=_rank_one(10),
    id="stv.classical",
    scope=EVERY_PLAY,
    steps=[
        ProofStep(
            "Product(1 - 1/j, (j, s + 1, t - 1)) == s/(t - 1)",
            ["s in 1..oo", "t in s+1..oo"],
            role="the chance that no record comes between s and t, in (5)",
        )
    ],
)
def classical(matroid: Matroid) -> Iterator[object]:
    """Taking the first arrival that beats a Bin(n, p) sample has the forbidden sets OPT(X), of size 1. At
    p = 1/e it keeps the best element with probability 1/e.
    """
    yield from theorem(matroid, "classical", lambda basis, _, star: basis, 1)
    for s in range(matroid.size + 1):
        chance = exact_chances(matroid, "classical", sample=s)[0]
        yield holds(chance == _inequality_5(matroid.size, 1, s), sample=s, chance=chance)


@claim(
    id="stv.table-1",
    scope="the ratios as numbers; the theorems behind them, and the uniform row, are claims of their own",
)
def table_1() -> Iterator[object]:
    """For forbidden sets of size k = 1, 2, 3 and 4, α(k) is e, 4, 3√3 ≈ 5.19615 and 4^(4/3). For k ≥ 2,
    k^(k/(k-1)) beats the earlier ek. The earlier laminar ratio, 3√3 e, is about 14.12.
    """
    for k, printed in enumerate(("exp(1)", "4", "3*sqrt(3)", "4**(4/3)"), 1):
        yield prove(f"({_sampling.promised(k)}) * {printed} == 1")
    yield prove("k**(k/(k-1)) < exp(1)*k", for_="k in 2..oo")
    yield prove("5.196145 < 3*sqrt(3) < 5.196155")
    yield prove("14.115 < 3*sqrt(3)*exp(1) < 14.125")
