"""The linear programs of section 3, written out row by row, and the lower bound that the paper quotes."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from lps.exact.lp import optimum_of
from lps.exact.model import Model
from verifier import ProofStep, RankSum, SetFunction, at_most, claim, holds
from verifier.papers.bnrs.claims._runs import opt, opt_alpha
from verifier.papers.bnrs.claims._scopes import OFFLINE, OFFLINE_FULL
from verifier.problems.ranksum.programs import guesses, relaxation
from verifier.toolkit import members


def _as_printed(instance: RankSum, alpha: int | None = None) -> Model:
    """Figure 1, or Figure 2 for a guess α."""
    model, elements, rounds = Model("max"), range(instance.matroid.size), range(instance.size)
    for e in elements:
        model.variable(("x", e))
    for i, e in product(rounds, elements):
        model.variable((i, e), cost=1)
        model.row((3, i, e), {(i, e): 1, ("x", e): -1}, "<=", 0)
    for owner, rank in [("x", instance.matroid), *enumerate(instance.rounds)]:
        for mask in range(1, rank.ground + 1):
            model.row((1, owner, mask), {(owner, e): 1 for e in members(mask)}, "<=", rank.evaluate(mask))
    if alpha is not None:
        for e in elements:
            load = {(i, e): 1 for i in rounds}
            model.row((7, e), {**load, ("x", e): -alpha}, "<=", 0)
            model.row((8, e), {**load, ("x", e): Fraction(-alpha, 2)}, ">=", 0)
    return model


def _vertices(rank: SetFunction) -> list[int]:
    """The 0/1 vectors that meet every row of a rank function."""
    masks = range(rank.ground + 1)
    return [v for v in masks if all((v & mask).bit_count() <= rank.evaluate(mask) for mask in masks)]


@claim(OFFLINE, id="bnrs.lp1", full=OFFLINE_FULL)
def lp1_models_the_problem(instance: RankSum) -> Iterator[object]:
    """LP1 maximises Σ z_ie over x in P(M), z_i in P(N_i) and z_i ≤ x. Its best 0/1 solution is worth the
    offline optimum, so its value is at least that."""
    served = [_vertices(payoff) for payoff in instance.rounds]
    integral = max(
        sum(max(z.bit_count() for z in options if not z & ~x) for options in served)
        for x in _vertices(instance.matroid)
    )
    value = optimum_of(_as_printed(instance)).value
    yield holds(integral == opt(instance), integral=integral)
    yield holds(value == relaxation(instance).value, lp1=value)
    yield at_most(integral, value)


@claim(OFFLINE, id="bnrs.lp2", full=OFFLINE_FULL, scope="every guess α, and α = 2n + 1")
def lp2_restricts_lp1(instance: RankSum) -> Iterator[object]:
    """LP2(α) is LP1 with αx_e/2 ≤ Σ_i z_ie ≤ αx_e for each e. So OPT_α ≤ LP2(α) ≤ LP1, an optimal integral
    solution uses each of its elements in α/2 to α rounds, and the value is 0 once α > 2n."""
    lp1 = relaxation(instance).lower
    for alpha in guesses(instance.size):
        model, best = _as_printed(instance, alpha), opt_alpha(instance, alpha)
        point = {
            (i, e): entry for i, row in [("x", best.x), *enumerate(best.z)] for e, entry in enumerate(row)
        }
        value = optimum_of(model).value
        yield holds(model.violation(point) is None, alpha=alpha, x=best.x, z=best.z)
        yield at_most(best.lower, value, alpha=alpha)
        yield at_most(value, lp1, alpha=alpha)
    yield holds(optimum_of(_as_printed(instance, 2 * instance.size + 1)).value == 0)


@claim(
    OFFLINE,
    id="bnrs.lemma-3.2",
    full=OFFLINE_FULL,
    steps=[
        ProofStep(
            "2**ceil(log2(k))/2 < k <= 2**ceil(log2(k))",
            "k in 1..oo",
            role="an element that serves k rounds belongs to a guess",
        ),
    ],
)
def the_guesses_cover_the_optimum(instance: RankSum) -> object:
    """OPT ≤ Σ OPT_α over α = 1, 2, 4, ..., 2^⌈log n⌉, where OPT_α is the integral optimum of LP2(α)."""
    return at_most(opt(instance), sum(opt_alpha(instance, alpha).lower for alpha in guesses(instance.size)))


@claim(
    id="bnrs.lemma-1.2",
    unchecked="it is quoted from Awerbuch, Azar, Fiat and Leighton with no constant, instance or proof, so "
    "no finite case bears on it. It needs n and m to grow together: a random element is m-competitive, and "
    "the best set of a random round is n-competitive",
)
def the_quoted_lower_bound() -> None:
    """No randomised algorithm is better than Ω(log n log(m/r))-competitive, even for a uniform constraint of
    rank r and unweighted rounds."""
