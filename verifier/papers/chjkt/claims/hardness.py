"""Sections 5 and 6: what no deterministic algorithm can do."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, pairwise
from math import ceil, isqrt
from typing import Any

from verifier import Erratum, ProofStep, Scope, assume, at_least, at_most, attack, claim, exp, holds
from verifier.papers.chjkt.claims._scopes import grid
from verifier.papers.chjkt.claims._system import PhaseSystem

LONGEST = 60  # phases of system (7) that are tried
SETTLING = 20  # phases that are compared with the β_m
EXACT_RANK = 40  # up to here, the best reply to the adversary itself is found too


def _listed(*rows: str) -> Scope:
    name = "(α, ε, δ) = " + ", ".join(f"({', '.join(row.split())})" for row in rows)
    return Scope(name, lambda: (tuple(map(Fraction, row.split())) for row in rows))


def _forced(adversary: str, algorithm: str, **settings: object) -> Any:
    return attack(f"chjkt.{adversary}-hardness", algorithm, with_=settings).ratio


ROWS = "1 1/2 1/4", "2 1/2 1/4", "9/4 1/3 1/5", "5/2 1/4 1/10"
PARAMETERS = ["a in [1,oo)", "eps in (0,1)", "d in (0,1)"]
_following = "(a-1-a*(1-eps)**(1+{}/eps))/(1-d)".format  # the β after this one


@claim(
    _listed(*ROWS),
    full=_listed(*ROWS, "14/5 1/8 1/20"),
    id="chjkt.theorem-5.1",
    scope=f"k is T/δ for the first length T at which system (7) has no solution; for k ≤ {EXACT_RANK} "
    "the best monotone reply to the adversary is found too. No finite check reaches α_∞",
    steps=[
        ProofStep(
            "t*(1-d) + a*(1-eps)**(1+t/eps) >= (1-d)*(c*log(a/(c*(1-d))) + c - eps)",
            [*PARAMETERS, "t in R"],
            "c == -eps/log(1-eps)",
            role="the least value of g",
        ),
        ProofStep("Limit(-eps/log(1-eps), eps, 0) == 1", role="c(ε) tends to 1"),
        ProofStep("exp(a-2) >= a", "a in [1,oo)", "a-1 >= log(a)+1", role="the last line"),
    ],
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


@claim(
    grid(alpha="1 2 3.14 4", eps="1/2 1/100", delta="1/2 1/100"),
    full=grid(alpha="1 3/2 2 5/2 3 3.14 3.15 4 5", eps="2/3 1/2 1/5 1/20 1/1000", delta="1/2 1/10 1/1000"),
    id="chjkt.lemma-5.1",
    scope="12 terms, or as far as one past the first negative one",
    steps=[
        ProofStep(
            f"(1-d)*{_following('x')} < a-1", [*PARAMETERS, "x in R"], role="the base of the induction"
        ),
        ProofStep(
            f"{_following('x')} < {_following('y')}",
            [*PARAMETERS, "x, y in R"],
            "x < y",
            role="the induction step",
        ),
    ],
)
def the_betas_fall(alpha: Fraction, eps: Fraction, delta: Fraction) -> Iterator[object]:
    """If β_1 = (α-1)/(1-δ) and β_{m+1} = (α - 1 - α(1-ε)^(1 + β_m/ε)) / (1-δ), then β_{m+1} < β_m."""
    for m, (beta, following) in enumerate(pairwise(islice(PhaseSystem(alpha, eps, delta).betas(), 12)), 1):
        yield at_most(following, beta, strict=True, m=m)
        if beta < 0:  # from here the terms form a tower of powers
            break


@claim(
    grid(alpha="2 5/2 2.8 3.1", eps="1/2 1/5", delta="1/10 1/100"),
    full=grid(
        alpha="1 3/2 2 9/4 5/2 2.8 3 3.1 3.14 3.2 4 10",
        eps="9/10 1/2 1/3 1/5 1/10 1/20",
        delta="9/10 1/2 1/10 1/1000",
    ),
    id="chjkt.lemma-5.2",
    scope="in the stronger form that the paper proves. Section 5 assumes an algorithm of ratio 1/α for every "
    f"k, which solves (7) for every T; here T is the greatest length up to {SETTLING} that has a solution",
    steps=[
        ProofStep(
            f"{_following('b')} >= (a-1-a*(1-eps)**ceil(b/eps))/(1-d)",
            [*PARAMETERS, "b in (0,oo)"],
            role="the last line of the induction step",
        )
    ],
)
def the_betas_stay_positive(alpha: Fraction, eps: Fraction, delta: Fraction) -> Iterator[object]:
    """Let N_m = 1 + the sum over i < m of ⌈β_i/ε⌉. If x solves system (7) of length T > N_m with equalities,
    then β_m x_n ≥ ε for N_m < n ≤ T, and so β_m > 0."""
    system, settled = PhaseSystem(alpha, eps, delta), 1
    shares = system.least_shares(SETTLING)
    for m, beta in enumerate(system.betas(), 1):
        if settled >= len(shares):
            break
        yield at_least(beta, 0, strict=True, m=m)
        for n, share in enumerate(shares[settled:], settled + 1):
            yield at_least(beta * share, eps, m=m, n=n)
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
    steps=[
        ProofStep(
            "z - a*y + a*x == 0",
            "a, x, s in R",
            ["y == a*x - s", "z == a*y - (s+y)"],
            role="the recurrence of the weights x, y, z, where s is their sum up to x",
        ),
        ProofStep("a**2 - 4*a < 0", "a in [1,4)", role="its roots are complex"),
    ],
)
def monotone_algorithms_cannot_beat_a_quarter(alpha: Fraction) -> Iterator[object]:
    """For 1 ≤ α < 4, no deterministic monotone algorithm has a ratio above 1/α on partition matroids."""
    for algorithm in ("chjkt.general", "baseline.best-swap", "any"):
        yield at_most(_forced("monotone", algorithm, alpha=alpha, variant="printed"), 1 / alpha, by=algorithm)


GOLDEN = _alphas("1 3/2 2 9/4 5/2 2.6")
MORE_GOLDEN = _alphas("1 3/2 2 2.1 9/4 2.4 5/2 2.55 2.6 2.61 500/191")


@claim(
    GOLDEN,
    full=MORE_GOLDEN,
    id="chjkt.theorem-6.2",
    scope="the best reply to the repaired adversary; the printed one is chjkt.section-6.2",
    steps=[
        ProofStep(
            "y2 - (a**2-a+1)*y1 + a**2*y0 == 0",
            "a, x0, s, t in R",
            [
                "y0 == a*(x0+t) - (s+2*x0+t)",
                "x1 == a*(x0+t+y0) - (s+x0+t+y0)",
                "y1 == a*(x1+t+y0) - (s+x0+2*x1+t+y0)",
                "x2 == a*(x1+t+y0+y1) - (s+x0+x1+t+y0+y1)",
                "y2 == a*(x2+t+y0+y1) - (s+x0+x1+2*x2+t+y0+y1)",
            ],
            role="(8) and (9) give the recurrence; x and y are a_i and b_i, and s and t their earlier sums",
        ),
        ProofStep(
            "(a**2-a+1)**2 - 4*a**2 == (a**2+a+1)*(a**2-3*a+1) < 0",
            "a in [1,(3+sqrt(5))/2)",
            role="its roots are complex",
        ),
    ],
)
def deterministic_algorithms_cannot_beat_0_382(alpha: Fraction) -> object:
    """For 1 ≤ α < (3 + √5)/2, no deterministic algorithm has a ratio above 1/α on partition matroids."""
    return at_most(_forced("partition", "any", alpha=alpha), 1 / alpha)


EARLY_STOP = Erratum(
    "failure",
    "Phase i opens with two items of weight a_i, both in part 0, which has room for one. At the first phase "
    "whose next weight b_i is not positive the adversary stops there, and the proof counts both items in the "
    "optimum. Only one fits. For α = 5/2, greedy with swaps ends in phase 4 with 603/64 against an optimum "
    "of 1095/64, a ratio of 0.55 where 0.4 is claimed.",
    "Theorem 6.2 and its bound of 0.382 stand.",
    title="The adversary for deterministic algorithms stops one element early",
    repair="Before stopping, offer the item that the algorithm holds in part 0 once more, in part 2i - 1. "
    "The algorithm gains nothing and the optimum gains a_i, so the example's ratio becomes 0.39.",
    touches=("chjkt.theorem-6.2",),
)


@claim(
    _alphas("5/2 9/4 2.6"),
    id="chjkt.section-6.2",
    scope="against greedy with swaps",
    erratum=EARLY_STOP,
)
def the_printed_adversary_forces_its_ratio(alpha: Fraction) -> object:
    """For 1 ≤ α < (3 + √5)/2, the adversary of section 6.2 holds every deterministic algorithm on a
    partition matroid to a ratio of at most 1/α."""
    forced = _forced("partition", "baseline.best-swap", alpha=alpha, variant="printed")
    return at_most(forced, 1 / alpha)


@the_printed_adversary_forces_its_ratio.corrected(
    over=GOLDEN,
    full=MORE_GOLDEN,
    scope="the best reply and three algorithms; step (c) is read as always sending the ẑ that it defines",
)
def it_does_with_one_more_element(alpha: Fraction) -> Iterator[object]:
    """The adversary forces 1/α if, before it stops at b_i ≤ 0, it offers the item held in part 0 again, in
    part 2i - 1.
    """
    for algorithm in ("baseline.best-swap", "chjkt.general", "chjkt.best-singleton", "any"):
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
