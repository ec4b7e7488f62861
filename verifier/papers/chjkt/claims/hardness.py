"""Sections 5 and 6: what no deterministic algorithm can do."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import islice, pairwise
from math import ceil, isqrt
from typing import Any

from verifier import Scope, assume, at_least, at_most, attack, claim, exp, holds, prove
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._scopes import grid
from verifier.papers.chjkt.claims._system import PhaseSystem

LONGEST = 60  # phases of system (7) that are tried
EXACT_RANK = 40  # up to here, the best reply to the adversary itself is found too


def _listed(*rows: str) -> Scope:
    name = "(α, ε, δ) = " + ", ".join(f"({', '.join(row.split())})" for row in rows)
    return Scope(name, lambda: (tuple(map(Fraction, row.split())) for row in rows))


def _forced(adversary: str, algorithm: str, **settings: object) -> Any:
    return attack(f"chjkt.{adversary}-hardness", algorithm, with_=settings).ratio


ROWS = "1 1/2 1/4", "2 1/2 1/4", "9/4 1/3 1/5", "5/2 1/4 1/10"


@claim(
    _listed(*ROWS),
    full=_listed(*ROWS, "14/5 1/8 1/20"),
    id="chjkt.theorem-5.1",
    scope=f"k is T/δ for the first length T at which system (7) has no solution; for k ≤ {EXACT_RANK} "
    "the best monotone reply to the adversary is found too. No finite check reaches α_∞",
)
def large_ranks_defeat_monotone_algorithms(
    alpha: Fraction, eps: Fraction, delta: Fraction
) -> Iterator[object]:
    """If α ≥ 1 and α > e^(α-2), then for some k no deterministic monotone algorithm has ratio 1/α on the
    k-uniform matroid."""
    assume(alpha >= 1 and alpha > exp(alpha - 2))
    system = PhaseSystem(alpha, eps, delta)
    phases = len(system.least_shares(LONGEST)) + 1
    yield holds(not system.solvable(phases), phases=phases)
    if (k := ceil(phases / delta)) <= EXACT_RANK:
        yield at_most(_forced("uniform", "any", k=k, eps=eps, phases=phases), 1 / alpha, strict=True, k=k)


@cache
def _base_and_step() -> tuple[object, ...]:
    ranges = ["a in [1,oo)", "eps in (0,1)", "d in (0,1)", "x in (-oo,oo)"]
    following = "(a-1-a*(1-eps)**(1+{}/eps))/(1-d)".format
    return (
        prove(f"(1-d)*{following('x')} < a-1", ranges),
        prove(f"{following('x')} < {following('y')}", [*ranges, "y in (-oo,oo)"], "x < y"),
    )


@claim(
    grid(alpha="1 2 3.14 4", eps="1/2 1/100", delta="1/2 1/100"),
    full=grid(alpha="1 3/2 2 5/2 3 3.14 3.15 4 5", eps="2/3 1/2 1/5 1/20 1/1000", delta="1/2 1/10 1/1000"),
    id="chjkt.lemma-5.1",
    scope="12 terms, or as far as one past the first negative one. The base and the step of the paper's "
    "induction are proved for all α ≥ 1 and ε, δ in (0, 1); the induction itself is not",
)
def the_betas_fall(alpha: Fraction, eps: Fraction, delta: Fraction) -> Iterator[object]:
    """If β_1 = (α-1)/(1-δ) and β_{m+1} = (α - 1 - α(1-ε)^(1 + β_m/ε)) / (1-δ), then β_{m+1} < β_m."""
    for m, (beta, following) in enumerate(pairwise(islice(PhaseSystem(alpha, eps, delta).betas(), 12)), 1):
        yield at_most(following, beta, strict=True, m=m)
        if beta < 0:  # from here the terms form a tower of powers
            break
    yield from _base_and_step()


@claim(
    grid(alpha="3.1462 3.38 4 10", eps="1/2 1/5 1/100", delta="1/2 1/100"),
    full=grid(
        alpha="3.1462 3.2 3.38 4 5 10", eps="9/10 1/2 1/3 1/5 1/20 1/1000", delta="9/10 1/2 1/10 1/1000"
    ),
    id="chjkt.lemma-5.2",
    scope="by Theorem 5.1 the hypothesis needs α ≥ α_∞, and only that is assumed; the first 40 terms, "
    "and the proof's β_m x_n ≥ ε on 12 phases of the solution of (7) with equalities",
)
def the_betas_stay_positive(alpha: Fraction, eps: Fraction, delta: Fraction) -> Iterator[object]:
    """Under the standing assumption of section 5, that for every k a deterministic monotone algorithm has
    ratio 1/α, every β_m is positive."""
    assume(alpha >= alpha_of(None))
    system, settled = PhaseSystem(alpha, eps, delta), 1
    shares = system.least_shares(12)
    for m, beta in enumerate(islice(system.betas(), 40), 1):
        yield at_least(beta, 0, strict=True, m=m)
        for n, share in enumerate(shares[settled:], settled + 1):
            yield at_least(beta * share, eps, m=m, n=n)
        if settled < len(shares):
            settled += ceil(beta / eps)


@claim(
    grid(alpha="3/2 2 5/2 3 4", eps="1/2 1/5", delta="1/2 1/10", T="1 3 7"),
    full=grid(
        alpha="1 5/4 3/2 7/4 2 9/4 5/2 11/4 3 4",
        eps="9/10 1/2 1/3 1/5 1/20",
        delta="9/10 1/2 1/4 1/10",
        T="1 2 3 4 5 6 8 12",
    ),
    id="chjkt.lemma-5.3",
)
def the_system_can_be_met_with_equality(
    alpha: Fraction, eps: Fraction, delta: Fraction, length: Fraction
) -> Iterator[object]:
    """If system (7) of length T has a solution in [0, 1], it has one in which all inequalities are tight."""
    system = PhaseSystem(alpha, eps, delta)
    assume(system.solvable(int(length)))
    shares = system.least_shares(int(length))
    yield holds(len(shares) == length, x=shares)
    for n in range(1, len(shares) + 1):
        yield holds(system.excess(shares[:n]) == 0, x=shares, n=n)


def _alphas(values: str) -> Scope:
    return Scope(f"α in {{{', '.join(values.split())}}}", lambda: map(Fraction, values.split()))


@claim(
    _alphas("1 3/2 2 5/2 3 7/2 3.9 3.99"),
    full=_alphas("1 3/2 2 9/4 5/2 3 13/4 7/2 15/4 3.9 3.99 3.999"),
    id="chjkt.theorem-6.1",
    scope="the best monotone reply and two algorithms, against the adversary as printed",
)
def monotone_algorithms_cannot_beat_a_quarter(alpha: Fraction) -> Iterator[object]:
    """For 1 ≤ α < 4, no deterministic monotone algorithm has a ratio above 1/α on partition matroids."""
    for algorithm in ("any", "chjkt.general", "baseline.best-swap"):
        yield at_most(_forced("monotone", algorithm, alpha=alpha, variant="printed"), 1 / alpha, by=algorithm)


@claim(
    _alphas("1 3/2 2 9/4 5/2 2.6"),
    full=_alphas("1 3/2 2 2.1 9/4 2.4 5/2 2.55 2.6 2.61 500/191"),
    id="chjkt.theorem-6.2",
    scope="the best reply and two algorithms, against the repaired adversary; the printed one stops an "
    "element early, and at α = 2 leaves ratio 1",
)
def deterministic_algorithms_cannot_beat_0_382(alpha: Fraction) -> Iterator[object]:
    """For 1 ≤ α < (3 + √5)/2, no deterministic algorithm has a ratio above 1/α on partition matroids."""
    for algorithm in ("any", "chjkt.general", "baseline.best-swap"):
        yield at_most(_forced("partition", algorithm, alpha=alpha), 1 / alpha, by=algorithm)


@claim(
    grid(P="1/2 1 2 3 3.99", Q="1/2 1 1.01 4", a_1="-1 0 1 3", a_2="-1 0 1 5"),
    full=grid(
        P="1/9 1/2 1 3/2 2 3 3.9 3.999 7",
        Q="1/9 1/2 1 1.001 2 4 13",
        a_1="-2 -1 0 1 2 9",
        a_2="-1 0 1 2 3 50",
    ),
    id="chjkt.lemma-6.1",
    scope="a negative term is sought within half a turn of the complex roots",
)
def complex_roots_bring_a_negative_term(
    p: Fraction, q: Fraction, first: Fraction, second: Fraction
) -> object:
    """If P, Q > 0, P² < 4Q, a_{n+2} = P a_{n+1} - Q a_n and a_1, a_2 are not both 0, then some a_n < 0."""
    assume(p * p < 4 * q and (first or second))
    terms = [first, second]
    for _ in range(isqrt(ceil(40 * q / (4 * q - p * p))) + 2):  # above π / sin φ, for the roots' angle φ
        terms.append(p * terms[-1] - q * terms[-2])
    return holds(min(terms) < 0, terms=len(terms))
