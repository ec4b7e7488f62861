"""The analytic facts, and the figures of the summary table."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product

from verifier import Disposal, Erratum, Scope, at_least, at_most, claim, prove, sqrt
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._history import ratio_of
from verifier.papers.chjkt.claims.uniform import TIGHT

SECONDS = 600  # the search is finite; this only has to outlast it on a busy machine


def _technical(rho: int, ranges: list[str], relation: str) -> Iterator[object]:
    """The three inequalities of Lemmas 3.5 and 9.6. g is γ, d is δ, and m is the floor of λN."""
    n = "k" if rho == 1 else f"({rho}*k)"
    given = [
        f"b == 1+(a-{rho + 1})/({n}+1)",
        f"a == b**({n}+1)",
        f"g == (a-{rho})*(a-{rho + 1})*{n}/(a*({n}+1))",
        f"d == 1+(a*g-{rho})/{n}",
        f"m == floor({n}-1/log(d))",
    ]
    yield prove(f"a*g {relation}", ranges, given[:3], seconds=SECONDS)
    yield prove(f"b*(a*g-{rho})/(d*g) >= a/(a-{rho})", ranges, given[:4], seconds=SECONDS)
    yield prove(f"(a*g-{rho})*(1-m/{n})*d**m >= a/(a-{rho})", ranges, given, seconds=SECONDS)


@claim(id="chjkt.lemma-3.5", scope="every k ≥ 4")
def technical_inequalities_of_section_3() -> Iterator[object]:
    """With α = α_k, β = 1 + (α-2)/(k+1), γ = (α-2)(α-1)k / (α(k+1)), δ = 1 + (αγ-1)/k, λ = 1 - 1/(k ln δ)
    and θ(x) = (1-x) δ^(kx): (a) αγ > 2; (b) β(αγ-1)/(δγ) ≥ α/(α-1); (c) (αγ-1) θ(⌊λk⌋/k) ≥ α/(α-1)."""
    yield from _technical(1, ["k in 4..oo", "a in [3,4]"], "> 2")


@claim(id="chjkt.lemma-9.6", scope="every k ≥ 1")
def technical_inequalities_of_section_9() -> Iterator[object]:
    """With N = 3k, α = α_k for ρ = 3, β = 1 + (α-4)/(N+1), γ = (α-3)(α-4)N / (α(N+1)), δ = 1 + (αγ-3)/N,
    λ = 1 - 1/(N ln δ) and θ(x) = (1-x) δ^(Nx): (a) αγ ≥ 3; (b) β(αγ-3)/(δγ) ≥ α/(α-3);
    (c) (αγ-3) θ(⌊λN⌋/N) ≥ α/(α-3)."""
    yield prove("(1+(a-4)/(3*k+1))**(3*k+1) > a", ["k in 1..oo", "a in [8,oo)"], seconds=SECONDS)  # so α < 8
    yield from _technical(3, ["k in 1..oo", "a in [4,8]"], ">= 3")


@claim(id="chjkt.fact-4.1")
def technical_inequalities_in_the_limit() -> Iterator[object]:
    """With α = α_∞ and γ = (α-2)(α-1)/α: (a) αγ > 2; (b) (αγ-1)/γ ≥ α/(α-1); (c) e^(αγ-2) ≥ α/(α-1)."""
    for statement in ("a*g > 2", "(a*g-1)/g >= a/(a-1)", "exp(a*g-2) >= a/(a-1)"):
        yield prove(statement, "a in [2,oo)", ["a == exp(a-2)", "g == (a-2)*(a-1)/a"], seconds=SECONDS)


@cache
def _rises_in_both() -> tuple[object, ...]:
    return (
        prove("(1+x/n)**n < (1+x/m)**m", ["x in (0,oo)", "n in [1,oo)", "m in (n,oo)"], seconds=SECONDS),
        prove(
            "(1+x/n)**n - x < (1+y/n)**n - y", ["n in (1,oo)", "x in [0,oo)", "y in (x,oo)"], seconds=SECONDS
        ),
    )


def _steps(rhos: str, most: int) -> Scope:
    cases = lambda: product(map(Fraction, rhos.split()), range(1, most + 1))  # noqa: E731
    return Scope(f"ρ in {{{', '.join(rhos.split())}}} and k ≤ {most:,}", cases)


@claim(
    _steps("1 3/2 3 10", 50),
    full=_steps("1 1.001 3/2 2 3 5 10 1000", 1000),
    id="chjkt.lemma-9.5",
    scope="with x = α - ρ - 1 and n = ρk + 1, the root solves (1 + x/n)^n - x = ρ + 1. That the left side "
    "rises strictly with n and with x is proved for all values; the step from there to the lemma is not",
)
def alpha_falls_with_k(rho: Fraction, k: int) -> Iterator[object]:
    """For any ρ ≥ 1, α_k decreases as k grows."""
    yield at_most(alpha_of(k + 1, rho), alpha_of(k, rho), strict=True)
    yield from _rises_in_both()


def _table(instance: Disposal, least: str) -> Iterator[object]:
    yield at_least(ratio_of(instance, "chjkt.uniform"), least)
    yield at_most(abs(Fraction(1) / alpha_of(None) - Fraction("0.318")), "0.0005", figure="0.318")
    yield at_most((3 - sqrt(5)) * Fraction(1, 2), "0.382", figure="0.382")


@claim(
    TIGHT,
    id="chjkt.table-2",
    scope="the figures; the theorems behind them are claims of their own, and 0.5 is quoted from other work",
    erratum=Erratum(
        "typo",
        "The entry 0.296 is 1/α_4 = 0.295997… rounded up, and Algorithm 1 comes arbitrarily near 1/α_4. As a "
        "guarantee it should be rounded down, to the 0.2959 of the abstract and of Corollary 3.1.",
        "Only the summary's rounding is affected; every theorem stands.",
    ),
)
def the_summary_table(instance: Disposal) -> Iterator[object]:
    """Algorithm 1 has ratio 0.296 at the worst k, and 1/α_∞ ≈ 0.318 in the limit. The hardness for partition
    matroids, (3 - √5)/2, is at most 0.382."""
    return _table(instance, "0.296")


@the_summary_table.corrected()
def the_summary_table_rounded_down(instance: Disposal) -> Iterator[object]:
    """The same holds with 0.2959 in place of 0.296."""
    return _table(instance, "0.2959")
