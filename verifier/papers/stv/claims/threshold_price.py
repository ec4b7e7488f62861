"""The Threshold Price Algorithm, TPA (Section 4.3)."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, floor

from adversaries.play.chance import Script
from lps.functions.laminar import LaminarSet
from verifier import Enclosure, Matroid, ProofStep, Scope, Secretary, assume, at_most, claim, earns, holds
from verifier.functions import Laminar
from verifier.ledger.conditions import Condition
from verifier.papers.stv.algorithms import threshold_price
from verifier.papers.stv.claims._plays import algorithm, exact_chances, measure, optimum, play
from verifier.papers.stv.claims._scopes import matroids, subsets, uniform

_DEPTH = 24  # the sample misses this many best elements with probability 2^-24, which is only bounded


def _above_half(instance: Secretary, best: list[int], scales: int) -> Iterator[Condition]:
    """Given a sample with f(1): the unsampled f(2), ..., f(i) earn 1/L elements of weight w_i/2 each."""
    weights, others = instance.weights, sorted(instance.matroid.elements - {best[0]})
    for sampled in subsets(others):
        player = algorithm("threshold-price", sample=len(sampled) + 1)
        order = [best[0], *sampled, *(e for e in reversed(others) if e not in sampled)]  # the lightest first
        coins, outcomes = Script(), list[list[int]]()
        while not outcomes or coins.advance():  # τ is the only coin, and is uniform
            outcomes.append(play(instance, player, order, coins))
        for i, element in enumerate(best[1:], 2):
            if weights[element] * len(best) >= weights[best[0]]:
                heavy = sum(2 * weights[e] >= weights[element] for kept in outcomes for e in kept)
                due = Fraction(len(set(best[1:i]).difference(sampled)), scales)
                yield earns(Fraction(heavy, len(outcomes)), due, weights=weights, order=order, i=i)


@claim(
    matroids(3) + uniform((5, 1), (4, 2), (5, 4)),
    full=matroids(5) + uniform((8, 8)),
    id="stv.theorem-23",
    scope="steep, linear and nearly equal weights; with L = ⌈log ρ⌉ + 1, through the proof's 1/(4L) for the "
    "best element, its count of elements above w_i/2 in each sample, and 1/(32L) for the weight",
    steps=[
        ProofStep(
            "1/2 < x/2**ceil(log2(x)) <= 1",
            "x in [1, oo)",
            role="for x = w_1/w_i, some τ puts the price in (w_i/2, w_i]",
        ),
        ProofStep(
            "w*(r - b - 1)/r < w",
            ["w in (0, oo)", "r in 1..oo", "b in 0..r-1"],
            role="the light optimal elements weigh less than the best",
        ),
    ],
)
def theorem_23(matroid: Matroid) -> Iterator[Condition]:
    """TPA is O(log ρ) utility-competitive."""
    best = optimum(matroid, matroid.ground)
    assume(best)
    scales, places = (len(best) - 1).bit_length() + 1, range(matroid.size, 0, -1)
    for weights in ([Fraction(5, 2) ** place for place in places], places, [100 + place for place in places]):
        instance = Secretary(matroid, weights)
        selected = exact_chances(instance, "threshold-price")
        yield earns(selected[best[0]], Fraction(1, 4 * scales), weights=instance.weights)
        yield earns(
            measure(instance, "utility", selected), Fraction(1, 32 * scales), weights=instance.weights
        )
        yield from _above_half(instance, best, scales)


def hard_instance(half: int, rank: int, eps: Fraction) -> Secretary:
    """A heavy half, of which one element may be taken, and a light half."""
    sets = [LaminarSet(tuple(range(half)), 1), LaminarSet(tuple(range(2 * half)), rank)]
    return Secretary(
        Laminar(2 * half, sets), [(8 if i <= half else 7) - eps * i for i in range(1, 2 * half + 1)]
    )


def _room(places: int, light: int) -> tuple[Fraction, Fraction]:
    """Bounds on the chance that one of `light` elements is unsampled and among the first `places` such."""
    if light > 500:
        return Fraction(0), Fraction(places, light)
    ways = (
        comb(light - 1, others) * Fraction(min(places, others + 1), others + 1) for others in range(light)
    )
    chance = Fraction(sum(ways), 2**light)
    return chance, chance


def optimal_kept(half: int, rank: int, eps: Fraction) -> Enclosure:
    """Encloses both E|ALG ∩ OPT| and E|ALG ∩ R^(n/2+ρ-1)| on the hard instance.

    The light elements above the price compete for ρ places, or ρ - 1 if a heavy one is taken. The heavy
    half adds between 0 and 1.
    """
    depth, scales = min(half, _DEPTH), threshold_price.scales(rank)
    lower, upper = Fraction(0), 1 + Fraction(rank, 2**depth)
    for top in range(1, depth + 1):
        for tau in range(scales):
            price = (8 - eps * top) / 2**tau
            light = min(half, floor((7 - price) / eps) - half)
            if light > 0:
                share = Fraction(min(light, rank - 1), 2**top * scales)
                lower += share * _room(rank - 1, light)[0]
                upper += share * _room(rank, light)[1]
    return Enclosure(lower, upper)


def _hard_cases(*ranks: int) -> Scope:
    def cases() -> Iterator[tuple[int, int, Fraction]]:
        for half, rank in [(3, 2), (3, 3), *((rank**3, rank) for rank in ranks)]:
            for eps in (Fraction(1, 20 * half), Fraction(2, 2 * half + 1)):
                yield half, rank, eps

    name = f"ρ = {', '.join(map(str, ranks))}, with ε = 1/(10n) and 2/(n + 1)"
    return Scope(f"{name}; two analogues with six elements, on which the closed form meets the play", cases)


@claim(
    _hard_cases(2, 3, 4, 8, 64),
    full=_hard_cases(2, 3, 4, 5, 8, 16, 64, 128),
    id="stv.tpa-hard-instance",
    scope="ε is small, below 2/n, so that it only breaks ties",
    steps=[
        ProofStep("r*2**(-r**3) <= 1", "r in 1..oo", role="what a sample with no heavy element adds"),
        ProofStep(
            "(r - 1)*r/(2*r**3) < 1", "r in 1..oo", role="the light optimal elements that come in time"
        ),
    ],
)
def tpa_hard_instance(half: int, rank: int, eps: Fraction) -> Iterator[Condition]:
    """Let n = 2ρ³, allow one of the best n/2 elements and ρ in all, and for ε > 0 let r^i weigh 8 - εi in the
    top half and 7 - εi below. TPA keeps at most 3 elements of OPT, and of R^(n/2+ρ-1), in expectation.
    """
    kept = optimal_kept(half, rank, eps)
    if half == rank**3:
        yield at_most(kept, 3, rank=rank, n=2 * half, eps=eps)
        return
    instance = hard_instance(half, rank, eps)
    selected = exact_chances(instance, "threshold-price")
    for counted in (optimum(instance.matroid, instance.matroid.ground), range(half + rank - 1)):
        played = sum(selected[element] for element in counted)
        yield holds(kept.lower <= played <= kept.upper, played=played, closed_form=kept)
