"""Section 3: what AlgG keeps feasible, and what it earns."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import ceil

from verifier import Erratum, RankSum, assume, at_least, at_most, claim, exp
from verifier.papers._claims import expected
from verifier.papers.bnrs.algorithms import _paper
from verifier.papers.bnrs.algorithms._paper import fractional_share, ln
from verifier.papers.bnrs.claims._runs import GUESSES, Run, has_loop, opt, opt_alpha, run, runs, settled
from verifier.papers.bnrs.claims._scopes import JUDGED, JUDGED_FULL, PLAYED, PLAYED_FULL, drawn, long
from verifier.problems.ranksum.programs import guesses, relaxation
from verifier.toolkit import Scalar, members

LOGS = "log 1 is read as 1"
REPAIRED = "variant=repaired, since the printed start earns nothing at m = 1 and is infeasible with a loop"
ONE_ELEMENT = Erratum(
    "missing hypothesis",
    "It needs m ≥ 2. A single element starts at x = 1/m² = 1, which is tight, so nothing is ever raised or "
    "earned, however log m = 0 is read.",
    "The main results survive: with one element, take it.",
)


def _rank_rows(play: Run, x: tuple[Scalar, ...], rounds: range) -> Iterator[object]:
    """Rows (1) to (3) of LP1, which are (4) to (6) of LP2."""
    instance, alpha = play.instance, play.alpha
    for mask in range(1, instance.matroid.ground + 1):
        chosen = members(mask)
        yield at_most(sum(x[e] for e in chosen), instance.matroid.evaluate(mask), alpha=alpha, x=x, S=chosen)
        for i in rounds:
            if total := sum(play.z[i][e] for e in chosen if play.z[i][e]):
                yield at_most(total, instance.rounds[i].evaluate(mask), alpha=alpha, round=i, S=chosen)
    for i in rounds:
        yield from (at_most(z, x[e], alpha=alpha, round=i, e=e) for e, z in enumerate(play.z[i]) if z)


def _lp2_rows(play: Run) -> Iterator[object]:
    yield from _rank_rows(play, play.x[-1], range(play.instance.size))
    for e in play.elements:
        yield at_most(play.load(e), play.alpha * play.x[-1][e], alpha=play.alpha, e=e)


@claim(PLAYED, id="bnrs.lemma-3.3", full=PLAYED_FULL, scope=f"{GUESSES}; m ≥ 2, as it divides by log m")
def load_follows_growth(instance: RankSum) -> Iterator[object]:
    """At the end of AlgG, Σ_i z_ie ≥ α/(48 ln m) · (x_e - 1/m²) for each element e."""
    m = instance.matroid.size
    for play in runs(instance):
        for e in play.elements:
            if growth := play.x[-1][e] - Fraction(1, m * m):
                bound = growth * (Fraction(play.alpha, _paper.RATE) / ln(m))
                yield at_least(play.load(e), bound, alpha=play.alpha, e=e)


@claim(
    PLAYED,
    id="bnrs.lemma-3.4",
    full=PLAYED_FULL,
    scope=GUESSES,
    erratum=Erratum(
        "missing hypothesis",
        "The constraint must have no loop: a loop starts at x = 1/m², above its rank 0, against row (4).",
        "The main results survive: start loops at 0.",
    ),
)
def algg_is_almost_feasible(instance: RankSum) -> Iterator[object]:
    """AlgG's final (x, z) meets every row of LP2(α) except (8)."""
    for play in runs(instance):
        yield from _lp2_rows(play)


@algg_is_almost_feasible.corrected()
def algg_is_almost_feasible_with_loops_at_0(instance: RankSum) -> Iterator[object]:
    """The same holds if the constraint has no loop, or if its loops start at 0."""
    for play in runs(instance, "repaired" if has_loop(instance) else "printed"):
        yield from _lp2_rows(play)


@claim(
    long((5, 6), 8) + long((9,), 4),
    id="bnrs.lemma-3.5",
    full=long((5, 6, 8), 16) + long((12, 17), 8) + drawn(300, 5, 12),
    scope="every guess α; every x*, through Σ x* ≤ min(rank, OPT_α / ⌈α/2⌉) from rows (4) and (8); only "
    "where the start mass 1/m does not suffice",
)
def algg_is_large(instance: RankSum) -> Iterator[object]:
    """Σ x_e ≥ Σ x*_e / 16, where x is AlgG's final vector and x* an optimal integral solution of LP2(α)."""
    m = instance.matroid.size
    assume(m * instance.matroid.rank() > _paper.SIZE)
    for alpha in guesses(instance.size):
        size = min(instance.matroid.rank(), opt_alpha(instance, alpha).lower // ceil(Fraction(alpha, 2)))
        if m * size > _paper.SIZE:
            yield at_least(sum(run(instance, alpha).x[-1]), Fraction(size, _paper.SIZE), alpha=alpha)


def _earns_its_share(instance: RankSum) -> Iterator[object]:
    for alpha in guesses(instance.size):
        if best := opt_alpha(instance, alpha).lower:
            play = run(instance, alpha)
            yield at_least(sum(map(play.load, play.elements)), best * fractional_share(instance), alpha=alpha)


@claim(
    JUDGED,
    id="bnrs.lemma-3.7",
    full=JUDGED_FULL,
    scope=f"through Σ z ≥ OPT_α / (768 ln m), the constants of Lemmas 3.3 and 3.5; {LOGS}; row (8) is "
    "excepted, as in Lemma 3.4",
    erratum=ONE_ELEMENT,
)
def a_guess_earns_its_share(instance: RankSum) -> Iterator[object]:
    """For each guess α, AlgG keeps a solution of LP2(α) that is worth Ω(OPT_α / log m)."""
    return _earns_its_share(instance)


@a_guess_earns_its_share.corrected()
def a_guess_earns_its_share_from_two_elements(instance: RankSum) -> Iterator[object]:
    """The same holds for m ≥ 2. The solution need not meet row (8) of LP2(α)."""
    assume(instance.matroid.size >= 2)
    return _earns_its_share(instance)


@claim(
    JUDGED,
    id="bnrs.theorem-3.1",
    full=JUDGED_FULL,
    scope=f"for bnrs.fractional with {REPAIRED}; through E[Σ z] ≥ OPT / (768 ln m (⌈log2 n⌉ + 1)); {LOGS}; "
    "running time is not checked",
)
def a_fractional_solution_can_be_kept_online(instance: RankSum) -> Iterator[object]:
    """Some online algorithm keeps a growing feasible solution of LP1 that is worth Ω(OPT / (log n log m))."""
    assume(best := opt(instance))
    alphas = guesses(instance.size)
    for alpha in alphas:
        play = run(instance, alpha, "repaired")
        for i, (before, after) in enumerate(pairwise(play.x)):
            yield from (at_most(before[e], after[e], alpha=alpha, round=i, e=e) for e in play.elements)
            if i == 0 or before != after or any(play.z[i]):
                yield from _rank_rows(play, after, range(i, i + 1))
    yield at_least(expected(instance, "bnrs.fractional"), best * fractional_share(instance, len(alphas)))


def _competitive(instance: RankSum, variant: str) -> object:
    lp1 = relaxation(instance)
    assume(value := settled(lp1.lower, lp1.upper))
    share = (1 - exp(-1)) * fractional_share(instance, len(guesses(instance.size)))
    return at_least(expected(instance, "bnrs.fractional", variant=variant), value * share)


@claim(
    JUDGED,
    id="bnrs.theorem-3.8",
    full=JUDGED_FULL,
    scope=f"through E[Σ z] ≥ (1 - 1/e) LP1 / (768 ln m (⌈log2 n⌉ + 1)), as OPT ≥ (1 - 1/e) LP1; {LOGS}",
    erratum=ONE_ELEMENT,
)
def the_fractional_algorithm_is_competitive(instance: RankSum) -> object:
    """Guessing α and running AlgG is O(log m log n)-competitive for LP1."""
    assume(not has_loop(instance))  # there the printed start is infeasible, which Lemma 3.4 reports
    return _competitive(instance, "printed")


@the_fractional_algorithm_is_competitive.corrected()
def the_fractional_algorithm_is_competitive_from_two_elements(instance: RankSum) -> object:
    """The same holds for m ≥ 2, with loops started at 0."""
    assume(instance.matroid.size >= 2)
    return _competitive(instance, "repaired")
