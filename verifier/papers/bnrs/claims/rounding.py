"""Sections 4 and 5: the rounding, and the main theorems."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from verifier import Erratum, RankSum, assume, at_least, at_most, claim
from verifier.papers._claims import expected
from verifier.papers.bnrs.algorithms import _paper
from verifier.papers.bnrs.algorithms._paper import cover_loss, ln, rounded_share
from verifier.papers.bnrs.claims._runs import GUESSES, Run, has_loop, opt, run, runs
from verifier.papers.bnrs.claims._scopes import (
    JUDGED,
    JUDGED_FULL,
    PLAYED,
    PLAYED_FULL,
    SHORT,
    long,
    weighted,
)
from verifier.papers.bnrs.claims.fractional import LOGS, ONE_ELEMENT, REPAIRED
from verifier.problems.ranksum.programs import guesses
from verifier.problems.ranksum.referee import f_ratio
from verifier.toolkit import ceil_log2


@claim(
    SHORT + long((2,), 5),
    id="bnrs.lemma-4.2",
    full=PLAYED_FULL,
    scope="every guess α under which AlgG raises some element",
    erratum=Erratum(
        "failure",
        "Coins are tossed for the increases of x alone, but the proof also counts the start mass 1/m² of "
        "each element. So it fails whenever nothing is raised, and not only then: with m = 2, α = 8 and one "
        "update, x = (1/2, 1/4) and E|F| = 1/16 < 3/32.",
        "The difference is 1/(8m) in all. Theorem 4.1 holds in every case checked with m ≥ 2.",
    ),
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
        if growth := sum(play.x[-1]) - sum(play.x[0]):
            yield at_least(sum(play.y[-1]), growth * Fraction(1, _paper.ROUNDING), alpha=play.alpha)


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
    erratum=Erratum(
        "failure",
        "The first inequality fails at every element's first update, where Δy/y = 1 but Δx/x < 1: the proof "
        "takes x to be the sum of its increases, without the start 1/m². For α > 24 ln m the outer "
        "inequality fails there too.",
        "Once x_e ≥ 2/m², the corrected form costs a factor of at most 2. Theorem 4.1 holds in every case "
        "checked with m ≥ 2.",
    ),
)
def chances_grow_no_faster_than_x(instance: RankSum) -> Iterator[object]:
    """For each element and round, Δy/y ≤ Δx/x ≤ 24 ln m / α, where y is the chance of being in F."""
    assume(not has_loop(instance))  # it fails there too, but the loop would seem to be the cause
    for play in runs(instance):
        yield from _rates(play, from_start=False)


@chances_grow_no_faster_than_x.corrected(scope=GUESSES)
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


def _competitive(instance: RankSum) -> object:
    assume(best := opt(instance))
    share = rounded_share(instance, len(guesses(instance.size)))
    return at_least(expected(instance, "bnrs.rounding", variant="printed"), best * share)


@claim(
    JUDGED,
    id="bnrs.theorem-4.1",
    full=JUDGED_FULL,
    scope=f"through the proof's chain, OPT / (3072 ln m · 2⌈log2 n⌉ (⌈log2 n⌉ + 1)); {LOGS}",
    erratum=ONE_ELEMENT,
)
def the_rounding_is_competitive(instance: RankSum) -> object:
    """The rounding algorithm's expected profit is Ω(OPT / (log m log² n))."""
    return _competitive(instance)


@the_rounding_is_competitive.corrected()
def the_rounding_is_competitive_from_two_elements(instance: RankSum) -> object:
    """The same holds for m ≥ 2."""
    assume(instance.matroid.size >= 2)
    return _competitive(instance)


@claim(
    weighted(1, 2, (0, 1, 4)) + weighted(2, 2, (1, 4)) + weighted(3, 1, (0, 1, 2, 4)),
    id="bnrs.theorem-1.1",
    full=weighted(1, 3, (0, 1, 2, 4)) + weighted(2, 2, (0, 1, 2, 4)) + weighted(3, 2, (1, 4)),
    scope=f"for bnrs.weighted with {REPAIRED}, told n and f_ratio only; "
    "through the bound of Theorem 4.1 over "
    f"2 (2⌈log2 f_ratio⌉ + 1); {LOGS}; running time is not checked",
)
def weighted_rounds_can_be_played_online(instance: RankSum) -> object:
    """Some randomised algorithm is O(log² n log m log f_ratio)-competitive when each round is a weighted rank
    function."""
    assume(best := opt(instance))
    classes = 2 * ceil_log2(f_ratio(instance)) + 1
    share = rounded_share(instance, 2 * classes * len(guesses(instance.size)))
    return at_least(expected(instance, "bnrs.weighted", f_min="unknown"), best * share)
