"""The window of R_t holds the right level, and that level's palette is large enough."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor

from verifier import Erratum, ProofStep, Scope, assume, at_least, at_most, claim, holds, log, prove
from verifier.functions import Additive
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.algorithms._palette import palette
from verifier.papers.ccz.claims._scopes import (
    LARGE_HYPERGRAPHS,
    MORE_LARGE_HYPERGRAPHS,
    blocks,
    described,
    pairs,
)
from verifier.papers.ccz.claims._stream import Described, Stream, log_squared
from verifier.toolkit import ceil_log2, floor_log2

_REACHES_H = "floor(log2(k)) <= ceil(log2(q)) + 3*ceil(log2(r))"
_LARGE_K = ["r in 2..oo", "k in [120*log2(r)**2, oo)"]


def _ranks(most: int) -> Scope:
    return Scope(f"r from 2 to {most:,}", lambda: range(2, most + 1))


@claim(id="ccz.eq-9")
def algorithm_1_may_draw_h() -> Iterator[object]:
    """For r ≥ 2 and a good e_t, so that k* / (2r) < q_t < 2 r k*, h = ⌊log k*⌋ lies within 3 ⌈log r⌉ of
    ⌈log q_t⌉. So Pr[R_t = h] = 1 / (6 ⌈log r⌉ + 1) > 1 / (15 log r).
    """
    yield prove(
        "ceil(log2(q)) - 3*ceil(log2(r)) <= floor(log2(k))",
        ["r in [2, oo)", "k in [1, oo)", "q in (0, 2*r*k]"],
    )
    yield prove(_REACHES_H, ["r in 2..oo", "k in 1..oo", "q in (k/(2*r), oo)"])
    yield prove("1/(6*ceil(log2(r)) + 1) > 1/(15*log2(r))", "r in 2..oo")


@claim(
    _ranks(33),
    id="ccz.eq-13",
    full=_ranks(2049),
    scope="k* next to each power of 2 up to 2^40, with the least and the greatest good estimate",
    steps=[
        ProofStep(
            _REACHES_H,
            ["r in 2..oo", "k in 1..oo", "q in (k/(2*r**2), oo)"],
            role="the upper end of the window, with q = η_t; the rest is as in (9)",
        )
    ],
)
def algorithm_2_may_draw_h(r: int) -> Iterator[Condition]:
    """For r ≥ 2 and a good e_t, the window of Algorithm 2 holds h = ⌊log k*⌋, so that
    Pr[R_t = h] = 1 / (6 ⌈log r⌉ + 1) > 1 / (15 log r).
    """
    player = Stream(Additive([r])).probe("strength").player
    for k in (2**power + step for power in range(1, 41) for step in (-1, 0, 1)):
        for estimate in (Fraction(k // (2 * r) + 1, r), 2 * r * k - 1):  # between q_t / r and q_t
            window = player.window(ceil_log2(estimate))
            yield holds(floor_log2(k) in window, k_star=k, estimate=estimate, window=window)
    yield holds(len(window) == 6 * ceil(log(r, 2)) + 1, window=window)
    yield at_most(len(window), 15 * log(r, 2), strict=True)


@claim(id="ccz.eq-10")
def the_palette_of_h_is_not_empty() -> object:
    """If r ≥ 2, k* ≥ 120 log² r and h = ⌊log k*⌋, then 2^h / (60 log² r) > k* / (120 log² r) ≥ 1."""
    return prove("2**floor(log2(k))/(60*log2(r)**2) > k/(120*log2(r)**2) >= 1", _LARGE_K)


@claim(id="ccz.eq-11")
def algorithm_1_loses_half_to_the_floor() -> Iterator[object]:
    """If r ≥ 2 and k* ≥ 120 log² r, then ⌊x⌋ ≥ x / 2 for the palette x = 2^h / (60 log² r) of Algorithm 1."""
    yield prove("2**floor(log2(k))/(60*log2(r)**2) >= 1", _LARGE_K)
    yield prove("floor(x) >= x/2", "x in [1, oo)")


def _floor_keeps_half(size: int, constant: int) -> Iterator[Condition]:
    """The palette that the algorithms use, from the least level that the standing assumption allows."""
    square = log_squared(size)
    least = floor_log2(ceil(2 * constant * square))
    for level in range(least, least + 8):
        yield at_least(palette(level, constant, size), Fraction(2**level, 2 * constant) / square, level=level)


@claim(
    _ranks(33),
    id="ccz.eq-14",
    full=_ranks(2049),
    scope="the eight least h; ccz.eq-11 proves the same formula",
)
def algorithm_2_loses_half_to_the_floor(r: int) -> Iterator[Condition]:
    """If r ≥ 2 and k* ≥ 120 log² r, then ⌊x⌋ ≥ x / 2 for the palette x = 2^h / (60 log² r) of Algorithm 2."""
    return _floor_keeps_half(r, 60)


@claim(range(2, 34), id="ccz.eq-16", full=range(2, 2050), scope="the eight least q")
def algorithm_3_loses_half_to_the_floor(n: int) -> Iterator[Condition]:
    """If λ ≥ opt ≥ 80 log² n and q = ⌊log λ⌋, then ⌊x⌋ ≥ x / 2 for x = 2^q / (40 log² n)."""
    return _floor_keeps_half(n, 40)


def _grid(ranks: int, most: int) -> Scope:
    return pairs(
        Scope(f"r from 1 to {ranks}", lambda: range(1, ranks + 1)), f"k* up to {most:,}", range(1, most + 1)
    )


@claim(
    _grid(3, 310), id="ccz.remark-2", full=_grid(16, 2100), scope="each holds exactly under its assumption"
)
def what_the_assumptions_serve(r: int, k: int) -> Iterator[Condition]:
    """Inequality (9) is where r ≥ 2 is needed, and (10) is where k* ≥ 120 log² r is."""
    yield holds((6 * ceil_log2(r) + 1 < 15 * log(r, 2)) == (r >= 2))
    if r >= 2:
        square = log_squared(r)
        ten = Fraction(2 ** floor_log2(k), 60) / square > Fraction(k, 120) / square >= 1
        yield holds(ten == (k >= 120 * square))


@claim(
    described(blocks("01*255 12*255") + LARGE_HYPERGRAPHS),
    id="ccz.eq-15",
    full=described(MORE_LARGE_HYPERGRAPHS),
    erratum=Erratum(
        "failure",
        "Algorithm 3 draws a level R_t from ⌈log η_t⌉ upwards, where η_t is the least number of edges so far "
        "on a pair of vertices of e_t. The analysis needs the level q = ⌊log λ⌋, with λ the size of a "
        "smallest cut, for every good edge: one with λ / n² ≤ η_t ≤ λ. Take a path on 3 vertices with 255 "
        "copies of each edge, so that λ = 255 and q = 7. Copies 29 to 255 of an edge are good, but from copy "
        "129 on ⌈log η_t⌉ = 8. For these, more than half of the good edges, Pr[R_t = q] is 0.",
        "Algorithm 3, Lemma 15, Corollary 4 and Theorems 2 and 7 stand, with the same constants.",
        title="Algorithm 3 cannot draw the level q for every good edge",
        repair="Call an edge good if 2^q / n² ≤ η_t ≤ 2^q. The proof of Lemma 14 then shows that the good "
        "edges have connectivity at least 2^q / 2, which is all that Lemma 15 uses; `ccz.lemma-14` checks "
        "this too.",
        touches=("ccz.lemma-15", "ccz.corollary-4", "ccz.theorem-7", "ccz.theorem-2"),
    ),
)
def algorithm_3_may_draw_q(case: Described) -> Iterator[Condition]:
    """If opt ≥ 80 log² n and λ / n² ≤ η_t ≤ λ, the window of Algorithm 3 holds q = ⌊log λ⌋, so that
    Pr[R_t = q] = 1 / (2 ⌈log n⌉ + 1) > 1 / (5 log n).
    """
    stream = case.stream
    assume(stream.large_opt)
    probe, q = stream.probe("pair-count"), floor_log2(stream.q_star)
    for level, edge in {probe.levels[edge]: edge for edge in reversed(stream.good_edges)}.items():
        window = probe.player.window(level)
        yield holds(q in window, edge=edge, eta=probe.estimates[edge], q=q, window=window)


@algorithm_3_may_draw_q.corrected()
def algorithm_3_may_draw_q_below_a_power_of_two() -> Iterator[object]:
    """If 2^q / n² ≤ η_t ≤ 2^q, then ⌈log η_t⌉ ≤ q ≤ ⌈log η_t⌉ + 2 ⌈log n⌉, so that
    Pr[R_t = q] = 1 / (2 ⌈log n⌉ + 1) > 1 / (5 log n).
    """
    yield prove("ceil(log2(eta)) <= q", ["q in 0..oo", "eta in (0, 2**q]"])
    yield prove(
        "q <= ceil(log2(eta)) + 2*ceil(log2(n))", ["n in 2..oo", "q in 0..oo", "eta in [2**q/n**2, oo)"]
    )
    yield prove("1/(2*ceil(log2(n)) + 1) > 1/(5*log2(n))", "n in 2..oo")


@claim(
    pairs(
        Scope("trees on 4, 3 or 2 vertices", lambda: (4, 3, 2)), "1 to 600 copies of each edge", range(1, 601)
    ),
    id="ccz.theorem-7-display",
    erratum=Erratum(
        "typo",
        "The display before (16) multiplies by log² n where it should divide, and has a floor too many.",
        repair="Write 2^q / (40 log² n) > λ / (80 log² n) ≥ opt / (80 log² n) ≥ 1.",
    ),
)
def the_palette_of_q_is_large(n: int, connectivity: int) -> Iterator[Condition]:
    """If opt ≥ 80 log² n, then ⌊2^q / (40 log² n)⌋ ≥ (λ / 80) log² n ≥ (opt / 80) log² n ≥ 1."""
    square = log_squared(n)
    assume(connectivity >= 80 * square)  # copies of a tree have opt = λ
    middle = Fraction(connectivity, 80) * square
    yield at_least(floor(Fraction(2 ** floor_log2(connectivity), 40) / square), middle, n=n, opt=connectivity)
    yield at_least(middle, 1)


@the_palette_of_q_is_large.corrected()
def the_palette_of_q_exceeds_one() -> object:
    """If λ ≥ opt ≥ 80 log² n, then 2^q / (40 log² n) > λ / (80 log² n) ≥ opt / (80 log² n) ≥ 1."""
    return prove(
        "2**floor(log2(c))/(40*log2(n)**2) > c/(80*log2(n)**2) >= m/(80*log2(n)**2) >= 1",
        ["n in 2..oo", "m in [80*log2(n)**2, oo)", "c in [m, oo)"],
    )
