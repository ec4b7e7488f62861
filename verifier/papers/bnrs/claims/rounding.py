"""Sections 4 and 5: the rounding, and the main theorems."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from typing import cast

from verifier import Erratum, Matroid, ProofStep, RankSum, assume, at_least, at_most, claim, earns
from verifier.functions import Partition, Uniform, WeightedRank
from verifier.papers._claims import expected
from verifier.papers.bnrs.algorithms import _paper
from verifier.papers.bnrs.algorithms._paper import cover_loss, ln, rounded_share
from verifier.papers.bnrs.claims._runs import GUESSES, Run, has_loop, opt, run, runs
from verifier.papers.bnrs.claims._scopes import (
    JUDGED,
    JUDGED_FULL,
    PLAYED,
    PLAYED_FULL,
    long,
    weighted,
)
from verifier.papers.bnrs.claims.fractional import LOGS, REPAIRED, TWO
from verifier.problems.ranksum.programs import guesses
from verifier.problems.ranksum.referee import f_ratio
from verifier.toolkit import Scalar, ceil_log2, floor_log2

START_MASS = Erratum(
    "slip",
    "Both proofs treat x as the sum of its increases, but the start 1/m² gets no coin. With m = 2, α = 8 and "
    "one update, x = (1/2, 1/4) and E|F| = 1/16 < 3/32; and at a first update Δy/y = 1 > Δx/x.",
    "The start mass is only 1/m in all, and Theorem 4.1 holds in every case checked.",
    repair="Measure x from its start: E|F| ≥ Σ (x_e - 1/m²)/8, and Δy/y ≤ Δx/(x - 1/m²).",
)


@claim(
    long((2,), 5),
    id="bnrs.lemma-4.2",
    full=PLAYED_FULL,
    scope="every guess α under which AlgG raises some element",
    erratum=START_MASS,
)
def the_rounded_set_is_large(instance: RankSum) -> Iterator[object]:
    """For a fixed α, the final set has E|F| ≥ Σ x_e / 8."""
    for alpha in guesses(instance.size):
        play = run(instance, alpha)
        if play.x[-1] != play.x[0]:
            bound = sum(play.x[-1]) * Fraction(1, _paper.ROUNDING)
            yield at_least(sum(play.y[-1]), bound, alpha=alpha, x=play.x[-1])


@the_rounded_set_is_large.corrected(PLAYED, full=PLAYED_FULL, scope=GUESSES)
def the_rounded_set_follows_the_growth(instance: RankSum) -> Iterator[object]:
    """E|F| ≥ Σ (x_e - 1/m²) / 8."""
    for play in runs(instance):
        if play.growth:
            yield at_least(sum(play.y[-1]), play.growth * Fraction(1, _paper.ROUNDING), alpha=play.alpha)


def _rates(play: Run, *, from_start: bool) -> Iterator[object]:
    """Both inequalities of Lemma 4.3, the first with its denominators cleared."""
    rate = Fraction(_paper.RATE, 2 * play.alpha) * ln(play.instance.matroid.size)
    for i, e in product(range(1, play.instance.size + 1), play.elements):
        x, y = play.x[i][e], play.y[i][e]
        dx, dy = x - play.x[i - 1][e], y - play.y[i - 1][e]
        if dx or dy:
            where = {"alpha": play.alpha, "round": i - 1, "e": e, "x": x, "dx": dx, "y": y, "dy": dy}
            yield at_most(dy * (x - play.x[0][e] if from_start else x), dx * y, strict=False, **where)
            yield at_most(dx, rate * x, strict=False, **where)


@claim(
    PLAYED,
    id="bnrs.lemma-4.3",
    full=PLAYED_FULL,
    scope=f"{GUESSES}; constraints with no loop; the first inequality is compared as Δy · x ≤ Δx · y",
    erratum=START_MASS,
)
def chances_grow_no_faster_than_x(instance: RankSum) -> Iterator[object]:
    """For each element and round, Δy/y ≤ Δx/x ≤ 24 ln m / α, where y is the chance of being in F."""
    assume(not has_loop(instance))  # it fails there too, but the loop would seem to be the cause
    for play in runs(instance):
        yield from _rates(play, from_start=False)


@chances_grow_no_faster_than_x.corrected(
    scope=GUESSES,
    steps=[
        ProofStep(
            "1 - exp(-8*log(m)/a) <= 24*log(m)/a",
            ["m in 2..oo", "a in [1, oo)"],
            role="the second inequality, as an update multiplies x by at most m^(8/α)",
        ),
    ],
)
def chances_grow_no_faster_than_the_growth_of_x(instance: RankSum) -> Iterator[object]:
    """Δy/y ≤ Δx/(x - 1/m²), and Δx/x ≤ 24 ln m / α."""
    for play in runs(instance):
        yield from _rates(play, from_start=True)


@claim(
    PLAYED,
    id="bnrs.lemma-4.6",
    full=PLAYED_FULL,
    scope=f"{GUESSES}; with c log n = 2⌈log2 n⌉, as the paper names no c (its proof reaches only log mn); "
    f"{LOGS}",
)
def profit_follows_the_chances(instance: RankSum) -> Iterator[object]:
    """For a fixed α and some constant c, Σ_i E[r_i(F_i)] ≥ Σ_i Σ_{e: z_ie > 0} y_e^i / (c log n)."""
    for play in runs(instance):
        if total := sum(y[e] for z, y in zip(play.z, play.y[1:], strict=True) for e in play.elements if z[e]):
            yield at_least(play.profit, total * Fraction(1, cover_loss(instance)), alpha=play.alpha)


def _from_growth(instance: RankSum) -> Scalar:
    """What Lemmas 4.2 and 4.6 give of the growth of x, over the guesses. It is far above the Ω bound."""
    alphas = guesses(instance.size)
    grown: Scalar = sum(run(instance, alpha).growth for alpha in alphas)
    return grown * Fraction(1, _paper.ROUNDING * cover_loss(instance) * len(alphas))


_SHARPER = "and through the sharper bound that Lemmas 4.2 and 4.6 give from the growth of x"


@claim(
    JUDGED,
    id="bnrs.theorem-4.1",
    full=JUDGED_FULL,
    scope=f"through the proof's chain, OPT / (3072 ln m · 2⌈log2 n⌉ (⌈log2 n⌉ + 1)), "
    f"{_SHARPER}; {TWO}; {LOGS}",
)
def the_rounding_is_competitive(instance: RankSum) -> Iterator[object]:
    """The rounding algorithm's expected profit is Ω(OPT / (log m log² n))."""
    assume(instance.matroid.size >= 2)
    assume(best := opt(instance))
    value = expected(instance, "bnrs.rounding", variant="printed")
    yield earns(value, best * rounded_share(instance, len(guesses(instance.size))))
    yield earns(value, _from_growth(instance))


@cache
def _of_one_class(m: int, rank: int, rounds: tuple[tuple[tuple[int, ...], int], ...]) -> Scalar:
    """`_from_growth` under U(m, rank), where each round pays for so many of these elements."""
    payoffs: list[Matroid] = [Partition([part], most, m) if part else Uniform(m, 0) for part, most in rounds]
    return _from_growth(RankSum(Uniform(m, rank), tuple(payoffs)))


def _over_classes(instance: RankSum) -> Iterator[Scalar]:
    """What each class of weights is sure to earn if it is guessed. All the matroids are uniform."""
    m, rank = instance.matroid.size, instance.matroid.rank()
    weights = [[payoff.value([e]) for e in range(m)] for payoff in instance.rounds]
    first = next(w for row in weights for w in row if w)
    for least in {first * Fraction(2) ** floor_log2(w / first) for row in weights for w in row if w}:
        parts = [tuple(e for e, w in enumerate(row) if least <= w < 2 * least) for row in weights]
        ranks = [cast(WeightedRank, payoff).matroid.rank() for payoff in instance.rounds]
        yield least * _of_one_class(m, rank, tuple(zip(parts, ranks, strict=True)))


@claim(
    weighted(1, 2, (0, 1, 4)) + weighted(2, 1, (0, 1, 2, 4)) + weighted(2, 2, (1, 4)),
    id="bnrs.theorem-1.1",
    full=weighted(1, 3, (0, 1, 2, 4))
    + weighted(2, 2, (0, 1, 2, 4))
    + weighted(3, 1, (0, 1, 2, 4))
    + weighted(3, 2, (1, 4)),
    scope=f"for bnrs.weighted with {REPAIRED}, told n and f_ratio only; through the bound of Theorem 4.1 "
    f"over 2 (2⌈log2 f_ratio⌉ + 1), {_SHARPER} in each class; {LOGS}; "
    "the paper's polynomial time is left out",
)
def weighted_rounds_can_be_played_online(instance: RankSum) -> Iterator[object]:
    """Some randomised algorithm is O(log² n log m log f_ratio)-competitive when each round is a weighted rank
    function."""
    assume(best := opt(instance))
    classes = 2 * ceil_log2(f_ratio(instance)) + 1
    value = expected(instance, "bnrs.weighted", f_min="unknown")
    yield earns(value, best * rounded_share(instance, 2 * classes * len(guesses(instance.size))))
    yield earns(value, sum(_over_classes(instance)) * Fraction(1, classes))
