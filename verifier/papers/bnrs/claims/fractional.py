"""Section 3: what AlgG keeps feasible, and what it earns."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import ceil

from verifier import ProofStep, RankSum, assume, at_least, at_most, claim, earns, exp
from verifier.papers._claims import expected
from verifier.papers.bnrs.algorithms import _paper
from verifier.papers.bnrs.algorithms._paper import fractional_share, ln
from verifier.papers.bnrs.claims._runs import GUESSES, Run, has_loop, opt, opt_alpha, run, runs, settled
from verifier.papers.bnrs.claims._scopes import JUDGED, JUDGED_FULL, PLAYED, PLAYED_FULL, drawn, long
from verifier.problems.ranksum.programs import guesses, relaxation
from verifier.toolkit import Scalar, members

LOGS = "log 1 is read as 1"
REPAIRED = "variant=repaired, which starts loops at 0 and takes the element when m = 1"
TWO = "m ≥ 2, so that log m is positive"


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


@claim(
    PLAYED,
    id="bnrs.lemma-3.3",
    full=PLAYED_FULL,
    scope=f"{GUESSES}; {TWO}",
    steps=[
        ProofStep(
            "x/2 >= a/(16*log(m)) * (x - 1/m**2)",
            ["m in 2..oo", "a in (0, 8*log(m)]", "x in [1/m**2, 1]"],
            role="for α ≤ 8 ln m, the last update suffices",
        ),
        ProofStep("exp(x) - 1 <= 3*x", "x in [0, 1]", role="inequality (12), for larger α"),
    ],
)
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
    scope=f"{GUESSES}; a loop of the constraint starts at 0",
    steps=[
        ProofStep(
            "exp(8*log(m))/m**2 > 1", "m in 2..oo", role="row (7): no element is raised more than α times"
        ),
    ],
)
def algg_is_almost_feasible(instance: RankSum) -> Iterator[object]:
    """AlgG's final (x, z) meets every row of LP2(α) except (8)."""
    for play in runs(instance, "repaired" if has_loop(instance) else "printed"):
        yield from _lp2_rows(play)


@claim(
    long((5, 6), 8) + long((9,), 4),
    id="bnrs.lemma-3.5",
    full=long((5, 6, 8), 16) + long((12, 17), 8) + drawn(300, 5, 12),
    scope="every guess α; every x*, through Σ x* ≤ min(rank, OPT_α / ⌈α/2⌉) from rows (4) and (8); only "
    "where the start mass 1/m does not suffice",
    steps=[
        ProofStep(
            "exp(8*log(m)*u/a)/m**2 > 1",
            ["m in 2..oo", "a in [1, oo)", "u in (a/4, oo)"],
            role="inequality (13): no element is raised more than α/4 times",
        ),
    ],
)
def algg_is_large(instance: RankSum) -> Iterator[object]:
    """Σ x_e ≥ Σ x*_e / 16, where x is AlgG's final vector and x* an optimal integral solution of LP2(α)."""
    m = instance.matroid.size
    assume(m * instance.matroid.rank() > _paper.SIZE)
    for alpha in guesses(instance.size):
        size = min(instance.matroid.rank(), opt_alpha(instance, alpha).lower // ceil(Fraction(alpha, 2)))
        if m * size > _paper.SIZE:
            total, start = sum(run(instance, alpha).x[-1]), Fraction(1, m)
            yield earns(total, Fraction(size, _paper.SIZE), idle=start, alpha=alpha)


@claim(
    JUDGED,
    id="bnrs.lemma-3.7",
    full=JUDGED_FULL,
    scope=f"through Σ z ≥ OPT_α / (768 ln m), the constants of Lemmas 3.3 and 3.5; {TWO}",
    steps=[
        ProofStep(
            "s/16 - 1/m >= s/32",
            ["s in 1..oo", "m in 32..oo"],
            role="for large m the start mass costs a factor of at most 2, where s = Σ x*",
        ),
    ],
)
def a_guess_earns_its_share(instance: RankSum) -> Iterator[object]:
    """For each guess α, AlgG's solution is worth Ω(OPT_α / log m)."""
    assume(instance.matroid.size >= 2)
    for alpha in guesses(instance.size):
        if best := opt_alpha(instance, alpha).lower:
            play = run(instance, alpha)
            yield earns(sum(map(play.load, play.elements)), best * fractional_share(instance), alpha=alpha)


@claim(
    JUDGED,
    id="bnrs.theorem-3.1",
    full=JUDGED_FULL,
    scope=f"for bnrs.fractional with {REPAIRED}; through E[Σ z] ≥ OPT / (768 ln m (⌈log2 n⌉ + 1)); and "
    f"through the sharper mean of Lemma 3.3 over the guesses; {LOGS}; "
    "the paper's polynomial time is left out",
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
    value = expected(instance, "bnrs.fractional")
    yield earns(value, best * fractional_share(instance, len(alphas)))
    grown = sum(alpha * run(instance, alpha, "repaired").growth for alpha in alphas)
    yield earns(value, grown * (Fraction(1, _paper.RATE * len(alphas)) / ln(instance.matroid.size)))


@claim(
    JUDGED,
    id="bnrs.theorem-3.8",
    full=JUDGED_FULL,
    scope=f"through E[Σ z] ≥ (1 - 1/e) LP1 / (768 ln m (⌈log2 n⌉ + 1)), as OPT ≥ (1 - 1/e) LP1; {TWO}; "
    "a loop of the constraint starts at 0",
    steps=[ProofStep("ceil(log2(n)) + 1 <= 3*log2(n)", "n in 2..oo", role="there are O(log n) guesses")],
)
def the_fractional_algorithm_is_competitive(instance: RankSum) -> object:
    """Guessing α and running AlgG is O(log m log n)-competitive for LP1."""
    assume(instance.matroid.size >= 2)
    lp1 = relaxation(instance)
    assume(value := settled(lp1.lower, lp1.upper))
    share = (1 - exp(-1)) * fractional_share(instance, len(guesses(instance.size)))
    return earns(expected(instance, "bnrs.fractional"), value * share)
