"""Quotients and k* (Sections 1.2, 2 and 3.2, and Appendix A)."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product
from math import floor

from lps.masks import submasks
from lps.optima.bases.k_star import k_star, k_star_ratio
from verifier import ProofStep, at_least, at_most, claim, holds, log, prove
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims import _scopes as scopes
from verifier.papers.ccz.claims._chains import quotients, smallest_quotients
from verifier.papers.ccz.claims._scopes import LARGE, MORE_LARGE, MORE_ORDERED, MORE_SMALL, ORDERED, SMALL
from verifier.papers.ccz.claims._stream import Stream
from verifier.toolkit import mask_of, members

_REPEATED = scopes.repeated("covers:3,3", 10, 21)


@claim(
    SMALL,
    id="ccz.definition-1",
    steps=[
        ProofStep(
            "f(A,E|S) == 0",
            given=["f(A|S) == 0", "f(E|S) == 0"],
            role="f(span(S)) = f(S), one element at a time",
        )
    ],
    full=MORE_SMALL,
)
def quotients_complement_spans(stream: Stream) -> Iterator[Condition]:
    """The sets Q whose every element adds value to N − Q are the sets N − span(S), and N is one of them."""
    f = stream.function
    defined = set(quotients(f, f.ground))
    yield holds(defined == {f.ground - f.span(subset) for subset in submasks(f.ground)})
    yield holds(f.ground in defined)


@claim(id="ccz.lemma-1", scope="by Definition 1, with E any element of Q ∩ S")
def quotients_restrict() -> object:
    """If Q is a quotient of a polymatroid f, then Q ∩ S is a quotient of f restricted to S."""
    return prove("f(E|S - (Q&S)) > 0", given=["subset(S, N)", "f(E|N - Q) > 0"])


@claim(SMALL, id="ccz.eq-2", full=MORE_SMALL)
def a_closed_set_attains_k_star(stream: Stream) -> Iterator[Condition]:
    """k* is the least ⌊Σ_e f_A(e) / (f(N) − f(A))⌋ over sets A that are no bases, and a closed A attains
    it.
    """
    f = stream.function
    least = min(k_star_ratio(f, a) // 1 for a in submasks(f.ground) if f.evaluate(a) < stream.r)
    yield holds(least == stream.k_star, over_all_sets=least, over_closed_sets=stream.k_star)
    yield holds(least == k_star(f).value, over_all_sets=least)


@claim(
    SMALL + _REPEATED,
    id="ccz.theorem-3",
    full=MORE_SMALL + _REPEATED + scopes.repeated("hypergraphs:4,4", 13),
    scope="the lower bound through opt ≥ ⌊k* / (2 log r)⌋ / 2, which Lemma 2 gives for r ≥ 2",
)
def opt_is_near_k_star(stream: Stream) -> Iterator[Condition]:
    """For every polymatroid, k* / O(log r) ≤ opt ≤ k*."""
    yield at_most(stream.opt, stream.k_star)
    if stream.r >= 2:
        yield at_least(stream.opt, Fraction(floor(stream.k_star / (2 * log(stream.r, 2))), 2))


@claim(
    scopes.families(
        *(f"matroids:{size}" for size in range(1, 7)), title="loop-free matroids on up to 6 elements"
    ),
    id="ccz.intro-edmonds",
    full=scopes.families(
        *(f"matroids:{size}" for size in range(1, 9)), title="loop-free matroids on up to 8 elements"
    ),
)
def matroids_pack_k_star(stream: Stream) -> Condition:
    """A matroid has exactly k* disjoint bases (Edmonds)."""
    return holds(stream.opt == stream.k_star, opt=stream.opt, k_star=stream.k_star)


@claim(
    SMALL + _REPEATED,
    id="ccz.lemma-16",
    steps=[
        ProofStep(
            "floor(x/d) > q/r - 1",
            ["r in 1..oo", "d in 1..r", "q in 1..oo", "x in q..oo"],
            role="the lower bound, with x = Σ f_A(e), d = f(N) − f(A) and q = q*",
        ),
        ProofStep("floor(x/d) <= q", ["d in 1..oo", "q in 1..oo", "x in [0, q*d]"], role="the upper bound"),
    ],
    full=MORE_SMALL + _REPEATED + MORE_LARGE,
)
def q_star_approximates_k_star(stream: Stream) -> Iterator[Condition]:
    """If q* is the size of a smallest non-empty quotient, then q* / r − 1 < k* ≤ q*."""
    least = stream.q_star
    yield at_most(Fraction(least, stream.r) - 1, stream.k_star, strict=True)
    yield at_most(stream.k_star, least)


@claim(ORDERED + LARGE, id="ccz.lemma-3", full=MORE_ORDERED + MORE_LARGE)
def each_q_occurs_at_most_r_times(stream: Stream) -> Condition:
    """In any order of a polymatroid with no loops, at most r arrivals share one value of q_t."""
    [(value, times)] = Counter(stream.q).most_common(1)
    return at_most(times, stream.r, j=value)


@claim(
    ORDERED,
    id="ccz.lemma-3-display",
    steps=[
        ProofStep(
            "f(A,E) > f(B)",
            given=["subset(B, A)", "subset(A, C)", "f(E|C) > 0"],
            role="the increase at e_t = E, with C = N_t − Q_t, A = N_(t−1) − S and B its part at the time "
            "before",
        )
    ],
    full=MORE_ORDERED,
    scope="every choice of smallest quotients",
)
def arrivals_with_equal_q_raise_the_rank(stream: Stream) -> Iterator[Condition]:
    """Take the times t with q_t = j, and let S unite their smallest quotients, each without its own e_t.
    Then S holds none of these e_t, and f(N_t − S) strictly increases over these times.
    """
    f = stream.function
    smallest = [smallest_quotients(f, (2 << t) - 1, t) for t in range(f.size)]
    for j in {options[0].bit_count() for options in smallest}:
        times = [t for t, options in enumerate(smallest) if options[0].bit_count() == j]
        for chosen in product(*(smallest[t] for t in times)):
            union = mask_of(e for t, q in zip(times, chosen, strict=True) for e in members(q) if e != t)
            yield holds(not union & mask_of(times), j=j, S=members(union))
            for before, after in pairwise(f.evaluate((2 << t) - 1 & ~union) for t in times):
                yield at_most(before, after, strict=True, j=j, S=members(union))
