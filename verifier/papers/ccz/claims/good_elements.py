"""The good elements keep half of k* (Section 3.3).

The section assumes r ≥ 2 and k* ≥ 120 log² r. A counterexample has to meet that. The statements that hold
do so without it, and are checked on small polymatroids too.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from typing import Any

from lps.masks import submasks
from lps.optima.bases.k_star import k_star
from verifier import Erratum, ProofStep, assume, at_least, at_most, claim, holds
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims._scopes import LARGE, MORE_LARGE, MORE_ORDERED, ORDERED, blocks, described
from verifier.papers.ccz.claims._stream import Described, Stream
from verifier.toolkit import members

_ALL, _MORE = ORDERED + LARGE, MORE_ORDERED + MORE_LARGE
_COPIES, _MORE_COPIES = described(LARGE), described(MORE_LARGE)
_DROPPED = "the section's assumption k* ≥ 120 log² r is dropped, and only the copies meet it"
_PROPER = "A ≠ N, since Lemma 5 is about the elements outside A"


def _first_time(stream: Stream, a: int) -> int | None:
    """The least T ≥ 1 with inequality (4)."""
    f = stream.types.evaluate
    gains = [f(a | 1 << kind) - f(a) for kind in range(stream.types.size)]
    sums, goal = accumulate(gains[kind] for kind in stream.kinds), stream.k_star * stream.lack(a)
    return next((time for time, total in enumerate(sums, 1) if total >= goal), None)


def _prefixes(stream: Stream) -> Iterator[tuple[int, int, list[int]]]:
    """Each closed set A other than N, with T and N_T − A."""
    for a in stream.closed:
        time = _first_time(stream, a)
        if time is not None and stream.lack(a):
            yield a, time, [e for e in range(time) if not a >> stream.kinds[e] & 1]


def _types(stream: Stream, a: int) -> dict[str, Any]:
    """A, for a counterexample."""
    return {"A_is_all_copies_of": [stream.kinds.index(kind) for kind in members(a)]}


def _named(case: Described, a: int) -> str:
    """A, by its edges or sets."""
    parts = dict.fromkeys(case.parts[element] for element in case.stream.elements(a))
    return f"all copies of {', '.join(parts)}" if parts else "empty"


@claim(_ALL, id="ccz.eq-4", full=_MORE, scope=_DROPPED)
def some_prefix_reaches_k_star(stream: Stream) -> Iterator[Condition]:
    """For closed A there is a first T ≥ 1 at which Σ f_A(e) over N_T − A reaches k* (f(N) − f(A))."""
    known = k_star(stream.function).upper
    for a in stream.closed:
        yield at_least(stream.gain(a, range(stream.size)), known * stream.lack(a), **_types(stream, a))


@claim(_ALL, id="ccz.eq-5", full=_MORE, scope=f"{_PROPER}; {_DROPPED}")
def the_prefix_before_falls_short(stream: Stream) -> Iterator[Condition]:
    """For closed A and the first T ≥ 1 with (4), Σ f_A(e) over N_(T−1) − A is below k* (f(N) − f(A))."""
    for a, time, _ in _prefixes(stream):
        goal = stream.k_star * stream.lack(a)
        yield at_most(stream.gain(a, range(time - 1)), goal, strict=True, T=time, **_types(stream, a))


@claim(
    _ALL,
    id="ccz.eq-6",
    steps=[ProofStep("f(E|A) <= f(N) - f(A)", given="subset((A,E), N)", role="what e_T = E adds to (5)")],
    full=_MORE,
    scope=f"{_PROPER}; {_DROPPED}",
)
def the_prefix_overshoots_little(stream: Stream) -> Iterator[Condition]:
    """For closed A and the first T ≥ 1 with (4), Σ f_A(e) over N_T − A is below (k* + 1)(f(N) − f(A))."""
    for a, time, outside in _prefixes(stream):
        bound = (stream.k_star + 1) * stream.lack(a)
        yield at_most(stream.gain(a, outside), bound, strict=True, T=time, **_types(stream, a))


def _seven(case: Described, printed: bool) -> Iterator[Condition]:
    stream = case.stream
    assume(stream.large_k_star)
    k, r = stream.k_star, stream.r
    for a, time, outside in _prefixes(stream):
        gain = stream.gain(a, outside)
        where: dict[str, Any] = {"T": time, "A": _named(case, a)}
        yield at_most(len(outside), gain, strict=printed, **where)
        yield at_most(gain, (k + 1) * stream.lack(a), **where)
        yield at_most((k + 1) * stream.lack(a), (k + 1) * r, **where)
    yield at_most((k + 1) * r, 2 * r * k, strict=True)


@claim(
    described(blocks("01*120 12*120")) + _COPIES,
    id="ccz.eq-7",
    scope=_PROPER,
    full=_MORE_COPIES,
    erratum=Erratum(
        "typo",
        "The first link of (7) is strict, but its sides are equal in every matroid.",
        "Lemma 5 holds, since the last link is strict.",
        repair="Write ≤ for the first <.",
    ),
)
def the_prefix_is_short(case: Described) -> Iterator[Condition]:
    """If r ≥ 2, k* ≥ 120 log² r and A is closed, then
    |N_T − A| < Σ f_A(e) over N_T − A ≤ (k* + 1)(f(N) − f(A)) ≤ (k* + 1) r < 2 r k*.
    """
    return _seven(case, printed=True)


@the_prefix_is_short.corrected(
    steps=[
        ProofStep(
            "(k+1)*d <= (k+1)*r < 2*r*k",
            ["r in 1..oo", "k in 2..oo", "d in 0..r"],
            role="the last two links, with d = f(N) − f(A)",
        )
    ]
)
def the_prefix_is_short_with_a_weak_link(case: Described) -> Iterator[Condition]:
    """Chain (7) holds with ≤ as its first link."""
    return _seven(case, printed=False)


@claim(_ALL, id="ccz.lemma-5", full=_MORE, scope=_DROPPED)
def early_elements_have_small_q(stream: Stream) -> Iterator[Condition]:
    """For closed A and the first T with (4), every e_t in N_T − A has q_t < 2 r k*."""
    for a, time, outside in _prefixes(stream):
        most = max(stream.q[element] for element in outside)
        yield at_most(most, 2 * stream.r * stream.k_star, strict=True, T=time, **_types(stream, a))


@claim(
    _ALL,
    id="ccz.eq-8",
    steps=[
        ProofStep(
            "floor(k/(2*r))*r <= k/2",
            ["r in 1..oo", "k in 1..oo"],
            role="r arrivals for each small value of q_t",
        )
    ],
    full=_MORE,
    scope=_DROPPED,
)
def few_early_elements_are_bad(stream: Stream) -> Iterator[Condition]:
    """For closed A and the first T with (4), at most k* / 2 elements of N_T − A are bad."""
    for a, time, outside in _prefixes(stream):
        bad = set(outside).difference(stream.good)
        yield at_most(len(bad), Fraction(stream.k_star, 2), T=time, **_types(stream, a))


def _keeps_half(stream: Stream, a: int) -> Condition:
    half = Fraction(stream.k_star * stream.lack(a), 2)
    return at_least(stream.gain(a, stream.good), half, **_types(stream, a))


@claim(
    _ALL,
    id="ccz.lemma-6",
    steps=[
        ProofStep(
            "k*d - b*d >= k/2*d",
            ["k in 1..oo", "d in 0..oo", "b in [0, k/2]"],
            role="b bad elements each take at most d = f(N) − f(A) from (4)",
        )
    ],
    full=_MORE,
    scope=_DROPPED,
)
def good_elements_serve_closed_sets(stream: Stream) -> Iterator[Condition]:
    """For closed A, Σ f_A(e) over the good elements is at least (k* / 2)(f(N) − f(A))."""
    return (_keeps_half(stream, a) for a in stream.closed)


@claim(
    _ALL,
    id="ccz.corollary-1",
    steps=[ProofStep("f(E|A) >= f(E|S)", given="subset(A, S)", role="passing from A to S = span(A)")],
    full=_MORE,
    scope=f"every set of types; {_DROPPED}",
)
def good_elements_serve_all_sets(stream: Stream) -> Iterator[Condition]:
    """For every set A, Σ f_A(e) over the good elements is at least (k* / 2)(f(N) − f(A))."""
    return (_keeps_half(stream, a) for a in submasks(stream.types.ground))


@claim(_ALL, id="ccz.lemma-4", full=_MORE, scope=_DROPPED)
def good_elements_keep_half(stream: Stream) -> Iterator[Condition]:
    """Call e_t good if k* / (2r) < q_t < 2 r k*. The good elements form a base, and their k* is at least
    half that of f.
    """
    yield holds(stream.function.value(stream.good) == stream.r, good=stream.good)
    yield at_least(stream.select(stream.good).k_star, Fraction(stream.k_star, 2))


def _both_sides(stream: Stream) -> tuple[Fraction, Fraction]:
    assume(stream.large_k_star)
    good = stream.select(stream.good)
    return k_star(good.function).upper, good.least_ratio


@claim(
    _COPIES,
    id="ccz.lemma-4-display",
    full=_MORE_COPIES,
    erratum=Erratum(
        "typo",
        "The proof of Lemma 4 writes k* of the good elements as a least ratio, without the floor of formula "
        "(2).",
        "Lemma 4 holds: (8) counts elements, so at most ⌊k*/2⌋ are bad and the ratio is at least ⌈k*/2⌉.",
        repair="Put the floor back.",
    ),
)
def k_star_of_good_elements_is_a_ratio(case: Described) -> Condition:
    """k* of the good elements equals the least Σ f_A(e) / (f(N) − f(A)), summed over good e, among the sets A
    of good elements that are no bases.
    """
    rounded, ratio = _both_sides(case.stream)
    return holds(rounded == ratio, k_star_of_good=rounded, least_ratio=ratio)


@k_star_of_good_elements_is_a_ratio.corrected()
def k_star_of_good_elements_is_a_floor(case: Described) -> Iterator[Condition]:
    """k* of the good elements is the floor of that least ratio, which is at least ⌈k* / 2⌉."""
    rounded, ratio = _both_sides(case.stream)
    yield holds(rounded == ratio // 1, k_star_of_good=rounded, least_ratio=ratio)
    yield at_least(ratio, (case.stream.k_star + 1) // 2)
