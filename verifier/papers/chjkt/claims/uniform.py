"""Section 3: Algorithm 1 on k-uniform matroids."""

from collections.abc import Iterator
from fractions import Fraction

from lps.reals import enclose
from verifier import Disposal, ProofStep, Scope, at_least, at_most, claim
from verifier.functions import Coverage, Uniform
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._history import competitive, history
from verifier.papers.chjkt.claims._scopes import barely_accepted, chains, tables, under, uniform
from verifier.toolkit import Label, Scalar, members


def at_the_threshold(k: int, side: int = -1) -> Disposal:
    """One unit set, then k sets that share it out and fall just short of the threshold, or just pass it."""
    extra = Fraction(enclose(alpha_of(k) - 1).lower * 10**6 // 1 + side, k * 10**6)
    weights: dict[Label, Fraction] = {point: Fraction(1, k) if point < k else extra for point in range(2 * k)}
    sets = [range(k), *((point, k + point) for point in range(k))]
    return Disposal(Coverage(sets, weights=weights), Uniform(k + 1, k))


TIGHT = Scope(
    "k sets just below or just above the threshold, k = 4..8",
    lambda: (at_the_threshold(k, side) for k in range(4, 9) for side in (-1, 1)),
)
QUICK = TIGHT + barely_accepted(7, 4) + under(tables(4, 1) + chains(7, "1 2", "overlapping"), uniform(4))
FULL = (
    TIGHT
    + under(tables(4, 2), uniform(4))
    + barely_accepted(12, 4)
    + under(chains(8, "3/4 4/3 3"), uniform(4, 5))
    + under(chains(11, "1 3/2"), uniform(4, 6))
)


def _ratio(k: int) -> Scalar:
    return Fraction(1) / alpha_of(k)


_RANGES, _BETA = ["k in 4..oo", "a in [3,4]"], "b == 1+(a-2)/(k+1)"


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-3.1",
    steps=[
        ProofStep("(a*(1-1/p)-1)/k == b-1", _RANGES, [_BETA, "p == a/b"], role="equation (1), with p = β^k"),
        ProofStep(
            "(b-1)/g == a/((a-1)*k)",
            _RANGES,
            [_BETA, "g == (a-2)*(a-1)/a*k/(k+1)"],
            role="the easy case of statement (A)",
        ),
    ],
)
def replacements_are_much_heavier(instance: Disposal) -> Iterator[object]:
    """If Algorithm 1 (k ≥ 4) takes u for u', which may be the dummy, then w(u) > α/(α - 1) w_S(u')."""
    play, factor = history(instance, "chjkt.uniform"), Fraction(1) / (1 - _ratio(instance.matroid.rank()))
    for u, replaced, _, _ in play.swaps():
        yield at_least(play.w(u), factor * replaced, strict=True, u=u)


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-3.3",
    steps=[
        ProofStep(
            "a*(w-v) >= w",
            ["a in (1,oo)", "v in [0,oo)", "w in [a*v/(a-1),oo)"],
            role="the last step, from Lemma 3.1, where weight w replaces weight v",
        )
    ],
)
def the_threshold_rises(instance: Disposal) -> Iterator[object]:
    """In Algorithm 1 (k ≥ 4), each acceptance raises α w_S(S) - w(A)."""
    play, alpha = history(instance, "chjkt.uniform"), alpha_of(instance.matroid.rank())
    for u, _, before, after in play.swaps():
        new, old = (
            alpha * play.total(held, held) - play.total(accepted) for held, accepted in (after, before)
        )
        yield at_least(new, old, strict=True, u=u)


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-3.4",
    scope="the states with no dummy, since the others have minimum 0",
    steps=[
        ProofStep("f(S,U) - f(S,V) <= f(U|S)", role="a swap of V for U raises f by at most U's new weight")
    ],
)
def the_lightest_is_bounded_by_earlier_sets(instance: Disposal) -> Iterator[object]:
    """In Algorithm 1 (k ≥ 4), for 0 ≤ i < k, the least w_n on S_n is at most w_{n-i}(S_{n-i}) / (k - i)."""
    play, k = history(instance, "chjkt.uniform"), instance.matroid.rank()
    sets = [after.held for *_, after in play.swaps()]
    for n in range(k - 1, len(sets)):
        least = min(play.w(u, sets[n]) for u in members(sets[n]))
        for i in range(k):
            yield at_most(least, Fraction(play.total(sets[n - i], sets[n - i]), k - i), n=n + 1, i=i)


@claim(
    QUICK,
    full=FULL,
    id="chjkt.theorem-3.1",
    steps=[
        ProofStep(
            "f(W,X,Y,Z) <= f(A) + f(W|A) + f(X|A) + f(Y|A) + f(Z|A)",
            role="the first bound on f(OPT), for k = 4",
        )
    ],
)
def algorithm_1_is_competitive(instance: Disposal) -> object:
    """For a monotone submodular function and k ≥ 4, Algorithm 1 gets at least 1/α_k of the optimum."""
    return competitive(instance, "chjkt.uniform", _ratio(instance.matroid.rank()))


@claim(
    range(1, 101),
    full=range(1, 1001),
    id="chjkt.corollary-3.1",
    scope="these are the ranks k, and Lemma 9.5 covers larger ones; the algorithms are run for k ≤ 6",
    steps=[
        ProofStep(
            "(1+(a-2)/(k+1))**(k+1) > a",
            ["k in 4..oo", "a in [1/0.2959,4]"],
            role="so 1/α_k > 0.2959 for every k ≥ 4",
        )
    ],
)
def every_rank_has_a_good_algorithm(k: int) -> Iterator[object]:
    """On every uniform matroid a deterministic algorithm has ratio max(1/k, 1/α_k) ≥ 1/α_4 > 0.2959."""
    yield at_least(best := max(Fraction(1, k), _ratio(k)), _ratio(4))
    yield at_least(_ratio(4), "0.2959", strict=True)
    if k <= 6:
        name = "chjkt.best-singleton" if best == Fraction(1, k) else "chjkt.uniform"
        for instance in (
            *(at_the_threshold(k, side) for side in (-1, 1)),
            *under(tables(2, 2) + chains(6, "2", "disjoint overlapping"), uniform(k)).cases(),
        ):
            yield competitive(instance, name, best, instance=instance)
