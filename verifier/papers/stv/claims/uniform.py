"""Uniform matroids (Section 3.7).

Both results say something only at ranks far beyond an exact play. There the chances come from closed
forms in the algorithm's own thresholds and budgets, and the small cases compare those forms with the play.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from math import comb

from adversaries.play.chance import Script
from adversaries.play.runner import AlgorithmFault
from lps.numbers import ends
from lps.reals import PRECISION, ball_ends, rounded_out
from verifier import Enclosure, Erratum, ProofStep, Scope, at_most, claim, earns, holds
from verifier.functions import Uniform
from verifier.ledger.conditions import Condition
from verifier.papers.stv.algorithms import kleinberg, uniform
from verifier.papers.stv.algorithms._intervals import Plan
from verifier.papers.stv.claims._plays import algorithm, exact_chances, play
from verifier.toolkit import checkpoint

_PLAYED = 8  # elements, up to which the algorithms are played


def kept_of_best(size: int, plan: Plan, k: int) -> Fraction:
    """How many of the k best elements Kleinberg's algorithm keeps, in expectation."""
    total = Fraction(k, size)  # the first arrival
    for half, index, budget in plan[1:]:
        checkpoint()
        # The chance of the r-th best of I_i, if `above` elements of J_i beat the threshold. Those are
        # spread evenly over the best above + index - 1, and a random `budget` of them is kept.
        steps = [Fraction(0)] * (2 * half)
        for above in range(1, half + 1):
            ways = comb(above + index - 1, above) * comb(2 * half - above - index, half - above)
            steps[above + index - 2] = Fraction(ways * min(above, budget), above + index - 1)
        by_place = list(accumulate(reversed(steps)))[::-1]
        for count, kept in enumerate(accumulate(by_place[:k]), 1):  # `count` of the k best lie in I_i
            ways = comb(k, count) * comb(size - k, 2 * half - count)
            total += kept * Fraction(ways, comb(size, 2 * half) * comb(2 * half, half))
    return total


def _plan_is_played(size: int, rank: int, variant: str) -> Iterator[Condition]:
    if size <= _PLAYED:
        plan = kleinberg.plan(size, rank, variant == "printed")
        played = exact_chances(Uniform(size, rank), "kleinberg", variant=variant)
        for k, kept in enumerate(accumulate(played), 1):
            yield holds(kept == kept_of_best(size, plan, k), k=k, played=kept)


def _nearly_all(size: int, rank: int, variant: str) -> Iterator[Condition]:
    yield from _plan_is_played(size, rank, variant)
    # A better element is never less likely to be kept, so the worst prefix is the whole optimum.
    kept = kept_of_best(size, kleinberg.plan(size, rank, variant == "printed"), rank)
    yield earns(kept / rank, kleinberg.promised(rank), size=size, rank=rank)


def _powers(most: int) -> Scope:
    cases = [(times << k, 1 << k) for k in range(1, most.bit_length()) for times in (2, 4)]
    return Scope(f"U(2ρ, ρ) and U(4ρ, ρ) for ρ = 2, 4, ..., {most}", lambda: cases)


_LOSS = "the paper gives no constant, so O(√(1/ρ)) is read as a loss of at most 5/√ρ"


@claim(
    Scope("U(1024, 256)", lambda: [(1024, 256)]),
    id="stv.kleinberg-algorithm",
    scope=_LOSS,
    erratum=Erratum(
        "typo",
        "Section 3.7 gives the (ρ/2^i)-th best of I_(i+1) as Kleinberg's threshold for J_i. About twice the "
        "budget beats that, so only about half the optimum is kept, even at a large rank.",
        repair="Read ρ/2^(i+1), as in the paper's next paragraph.",
        touches=("stv.kleinberg-four-thirds",),
    ),
)
def kleinberg_algorithm(size: int, rank: int) -> Iterator[Condition]:
    """Kleinberg's algorithm, with the (ρ/2^i)-th best of I_(i+1) as the threshold of J_i, is 1 + O(√(1/ρ))
    ordinal-competitive.
    """
    return _nearly_all(size, rank, "printed")


@kleinberg_algorithm.corrected(
    _powers(256),
    full=_powers(1024),
    scope=_LOSS,
    steps=[
        ProofStep(
            "1 + Sum(2**k/2**(i + 1), (i, 0, k - 1)) == 2**k",
            "k in 1..oo",
            role="the budgets add up to ρ = 2^k",
        )
    ],
)
def kleinberg_algorithm_repaired(size: int, rank: int) -> Iterator[Condition]:
    """The same holds with the (ρ/2^(i+1))-th best of I_(i+1) as the threshold of J_i."""
    return _nearly_all(size, rank, "repaired")


@claim(
    _powers(128),
    full=_powers(1024),
    id="stv.kleinberg-four-thirds",
    scope="the threshold of J_i is the (ρ/2^(i+1))-th best of I_(i+1), as in the argument",
)
def four_thirds(size: int, rank: int) -> Iterator[Condition]:
    """Kleinberg's algorithm keeps the ρ-th best element with probability at most 3/4, so its probability
    ratio is at least 4/3.
    """
    yield from _plan_is_played(size, rank, "repaired")
    plan = kleinberg.plan(size, rank, False)
    chance = kept_of_best(size, plan, rank) - kept_of_best(size, plan, rank - 1)
    yield at_most(chance, Fraction(3, 4), size=size, rank=rank)


def least_chance(rank: int) -> Fraction:
    """A lower bound on the chance of each optimal element under the repaired Algorithm 8, for every n.

    Let the element arrive in J_j. The others in I_j fall on either side by fair coins, so the number in
    J_j that beat the threshold is at most a negative binomial. The element itself beats the threshold if
    that comes after the better elements in I_j, whose number is binomial.
    """
    from flint import arb, ctx

    with ctx.workprec(PRECISION):
        total = arb(0)
        for j in range(rank.bit_length() - 1):
            checkpoint()
            index, budget = uniform.rule(rank, j)
            inside, last = arb(2) ** -j, 3 * index + 20
            better = [arb(a == rank - 1) for a in range(last)] if j == 0 else [(1 - inside) ** (rank - 1)]
            for a in range(len(better), last):
                better.append(better[-1] * max(rank - a, 0) / (a * (2**j - 1)))
            chance = arb(2) ** -index
            for rivals, beats in enumerate(list(accumulate(better))[index - 1 :]):
                total += inside / 2 * chance * beats * min(budget, rivals + 1) / (rivals + 1)
                chance = chance * (rivals + index) / (2 * rivals + 2)
        return ends(rounded_out(*ball_ends(total)))[0]


def _stays_independent(size: int, rank: int, variant: str) -> Condition:
    """A small case is played in all ways. In a large one, the arrivals improve and fill every budget."""
    matroid = Uniform(size, rank)
    try:
        if size <= _PLAYED:
            kept = sum(exact_chances(matroid, "uniform", variant=variant), Fraction(0))
        else:
            # One more than ρ/2^(j+1) arrive in J_j, and the rest so early that no threshold is missing.
            counts = ((rank >> j + 1) + 1 for j in range(rank.bit_length() + 1))
            coins = Script([size - later for later in accumulate(counts)])
            player = algorithm("uniform", variant=variant, missing="reject")
            kept = Fraction(len(play(matroid, player, reversed(range(size)), coins)))
    except AlgorithmFault as fault:
        return holds(False, size=size, rank=rank, fault=fault.summary)
    return at_most(kept, rank, size=size, rank=rank)


def _small(most: int) -> Scope:
    cases = [(n, rank) for n in range(1, most + 1) for rank in range(1, n + 1)]
    return Scope(f"U(n, ρ) for n ≤ {most}", lambda: cases)


@claim(
    Scope("one improving sequence each on U(300, 96) and U(200, 64)", lambda: [(300, 96), (200, 64)])
    + _small(4),
    id="stv.algorithm-8",
    erratum=Erratum(
        "slip",
        "Line 7 accepts while fewer than ρ/2^(j+1) were selected in J_j, which rounds each budget up. At "
        "ρ = 96 an improving sequence gets 97 elements selected.",
        repair="Round the budgets down, and accept while too few have arrived to give a threshold.",
        touches=("stv.theorem-17",),
    ),
)
def algorithm_8(size: int, rank: int) -> Condition:
    """On a uniform matroid of rank ρ, Algorithm 8 selects at most ρ elements."""
    return _stays_independent(size, rank, "printed")


@algorithm_8.corrected(
    steps=[ProofStep("Sum(r/2**(j + 1), (j, 0, oo)) == r", "r in 1..oo", role="the budgets, before rounding")]
)
def algorithm_8_repaired(size: int, rank: int) -> Condition:
    """With the budgets ⌊ρ/2^(j+1)⌋, Algorithm 8 selects at most ρ elements."""
    return _stays_independent(size, rank, "repaired")


def _large(*ranks: int) -> Scope:
    return Scope(
        f"every n for ρ = {', '.join(map(str, ranks))}", lambda: [(2 * rank, rank) for rank in ranks]
    )


@claim(
    _small(6) + _large(8192, 20000),
    full=_small(8) + _large(8192, 20000, 65536, 400000),
    id="stv.theorem-17",
    scope="with the budgets rounded down, and accepting where there is no threshold; through the explicit "
    "bound that ends the proof, which is positive only for ρ in the thousands",
    steps=[
        ProofStep(
            "12*sqrt(r/96)*log(r)/r < 1/64",
            "r in [2000000, oo)",
            role="ε_j < 1/8 for a large rank r, since 2^j ≤ √(r/96)",
        ),
        ProofStep(
            "((1 + x)/(1 - x) + x)*(1 - 4*x) <= 1/(1 + x)",
            "x in (0, 1/8)",
            role="the bound on μ_Y, with x = ε_j",
        ),
        ProofStep(
            "exp(-2*log(r)*(1 + x)*(1 - 4*x)/(1 - x)) <= 1/r",
            ["r in [1, oo)", "x in (0, 1/8)"],
            role="the Chernoff bound for the event U_3",
        ),
        ProofStep(
            "Sum(2**(j/2)/2**(j + 1), (j, 0, oo)) == 1 + 1/sqrt(2)", role="the losses 4ε_j add up to O(ε_0)"
        ),
    ],
)
def theorem_17(size: int, rank: int) -> Iterator[Condition]:
    """On uniform matroids of rank ρ, Algorithm 8 is 1 + O(√(log ρ / ρ)) probability-competitive."""
    if size <= _PLAYED:
        played = exact_chances(Uniform(size, rank), "uniform")
        yield earns(min(played[:rank]), least_chance(rank), size=size, rank=rank)
    else:
        rules = [uniform.rule(rank, j) for j in range(rank.bit_length() + 1)]
        yield at_most(sum(budget for _, budget in rules), rank, rank=rank)
        # On average at most `index` arrivals of an interval beat its threshold.
        chance = Enclosure(least_chance(rank), Fraction(sum(map(min, rules)), rank))
        yield earns(chance, uniform.promised(rank), rank=rank)
