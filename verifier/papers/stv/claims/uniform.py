"""Uniform matroids (Section 3.7).

Both results say something only at ranks far beyond an exact play. There the chances come from closed
forms in the algorithm's own thresholds and budgets, and the small cases compare those forms with the play.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from math import comb

from adversaries.play.runner import AlgorithmFault
from lps.numbers import ends
from lps.reals import PRECISION, ball_ends, rounded_out
from verifier import Enclosure, Erratum, Scope, at_least, at_most, claim, holds
from verifier.functions import Uniform
from verifier.ledger.conditions import Condition
from verifier.papers.stv.algorithms import kleinberg, uniform
from verifier.papers.stv.algorithms._intervals import Plan
from verifier.papers.stv.claims._plays import exact_chances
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


def _kleinberg(size: int, rank: int, variant: str) -> Iterator[Condition]:
    plan = kleinberg.plan(size, rank, variant == "printed")
    if size <= _PLAYED:
        played = exact_chances(Uniform(size, rank), "kleinberg", variant=variant)
        for k, kept in enumerate(accumulate(played), 1):
            yield holds(kept == kept_of_best(size, plan, k), k=k, played=kept)
    # A better element is never less likely to be kept, so the worst prefix is the whole optimum.
    kept = kept_of_best(size, plan, rank)
    yield at_least(kept / rank, kleinberg.promised(rank), size=size, rank=rank)
    yield at_most(kept - kept_of_best(size, plan, rank - 1), Fraction(3, 4), size=size, rank=rank)


def _powers(most: int) -> Scope:
    cases = [(times << k, 1 << k) for k in range(1, most.bit_length()) for times in (2, 4)]
    return Scope(f"U(2ρ, ρ) and U(4ρ, ρ) for ρ = 2, 4, ..., {most}", lambda: cases)


@claim(
    _powers(128),
    full=_powers(1024),
    id="stv.kleinberg-four-thirds",
    scope="the paper gives no constant, so O(√(1/ρ)) is read as a loss of at most 5/√ρ",
    erratum=Erratum(
        "typo",
        "With the (ρ/2^i)-th best as threshold, about twice the budget of J_i beats it, and the share kept "
        "tends to 1/2. The index should be ρ/2^(i+1), as in the paper's next paragraph. That paragraph's "
        "event is also reversed: I_1 must hold more of the best ρ - 1 elements than J_0.",
        "The lower bound of 4/3 stands.",
    ),
)
def four_thirds(size: int, rank: int) -> Iterator[Condition]:
    """Kleinberg's algorithm, with the (ρ/2^i)-th best of I_(i+1) as the threshold of J_i, is 1 + O(√(1/ρ))
    ordinal-competitive, yet keeps the ρ-th best element with probability at most 3/4.
    """
    return _kleinberg(size, rank, "printed")


@four_thirds.corrected()
def four_thirds_repaired(size: int, rank: int) -> Iterator[Condition]:
    """The same holds with the (ρ/2^(i+1))-th best of I_(i+1) as the threshold of J_i."""
    return _kleinberg(size, rank, "repaired")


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


def _algorithm_8(size: int, rank: int, variant: str) -> Iterator[Condition]:
    if size > _PLAYED:
        printed = variant == "printed"
        budgets = (uniform.rule(rank, j, None, printed)[1] for j in range(rank.bit_length() + 1))
        yield at_most(sum(budgets), rank, size=size, rank=rank)
        yield at_least(Enclosure(least_chance(rank), Fraction(1)), uniform.promised(rank), rank=rank)
        return
    try:
        played = exact_chances(Uniform(size, rank), "uniform", variant=variant)
    except AlgorithmFault as fault:
        yield holds(False, size=size, rank=rank, fault=fault.summary)
    else:
        yield at_least(min(played[:rank]), least_chance(rank), size=size, rank=rank)


def _ranks(most: int, large: tuple[int, ...]) -> Scope:
    cases = [(n, rank) for n in range(1, most + 1) for rank in range(1, n + 1)]
    name = f"U(n, ρ) for n ≤ {most}; every n for ρ = {', '.join(map(str, large))}"
    return Scope(name, lambda: [*cases, *((2 * rank, rank) for rank in large)])


@claim(
    _ranks(6, (8192, 20000)),
    full=_ranks(8, (8192, 20000, 65536, 400000)),
    id="stv.theorem-17",
    scope="through the explicit bound that ends the proof, which is positive only for ρ in the thousands",
    erratum=Erratum(
        "failure",
        "Line 7 lets J_j take ⌈ρ/2^(j+1)⌉ elements, and there are infinitely many intervals, so the output "
        "can be dependent at any rank; at ρ = 96 the first eight budgets add up to 97. The budgets should be "
        "rounded down, as the proof takes them, and a missing threshold should accept.",
        "The idea and the rate stand: the repaired algorithm meets the proof's bound in every case checked.",
    ),
)
def theorem_17(size: int, rank: int) -> Iterator[Condition]:
    """On a uniform matroid of rank ρ, Algorithm 8 keeps an independent set and is 1 + O(√(log ρ / ρ))
    probability-competitive.
    """
    return _algorithm_8(size, rank, "printed")


@theorem_17.corrected()
def theorem_17_repaired(size: int, rank: int) -> Iterator[Condition]:
    """With budgets ⌊ρ/2^(j+1)⌋, and accepting where there is no threshold, Algorithm 8 keeps an independent
    set and is 1 + O(√(log ρ / ρ)) probability-competitive.
    """
    return _algorithm_8(size, rank, "repaired")
