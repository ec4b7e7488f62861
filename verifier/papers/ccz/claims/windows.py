"""The window of R_t holds the right level, and that level's palette is large enough."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor

from verifier import Erratum, Scope, assume, at_least, claim, holds, log
from verifier.functions import Additive
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims._proofs import proved
from verifier.papers.ccz.claims._scopes import LARGE_HYPERGRAPHS, MORE_LARGE_HYPERGRAPHS, described, pairs
from verifier.papers.ccz.claims._stream import Described, Stream, log_squared
from verifier.toolkit import ceil_log2, floor_log2

_EXTREMES = "k* next to each power of 2 up to 2^40, with the least and the greatest good estimate"
_PROVED = "the last inequality is proved for all values"


def _ranks(most: int) -> Scope:
    return Scope(f"r from 2 to {most:,}", lambda: range(2, most + 1))


def _window_holds_h(algorithm: str, r: int, spread: int) -> Iterator[object]:
    """The estimate lies between q_t / spread and q_t."""
    player = Stream(Additive([r])).probe(algorithm).player
    for k in (2**power + step for power in range(1, 41) for step in (-1, 0, 1)):
        for estimate in (Fraction(k // (2 * r) + 1, spread), 2 * r * k - 1):
            window = player.window(ceil_log2(estimate))
            yield holds(floor_log2(k) in window, k_star=k, estimate=estimate, window=window)
    yield holds(len(window) == 6 * ceil(log(r, 2)) + 1, window=window)
    yield proved("6*ceil(log2(r)) + 1 < 15*log2(r)", "r in 2..oo")


@claim(_ranks(65), id="ccz.eq-9", full=_ranks(2049), scope=f"{_EXTREMES}; {_PROVED}")
def algorithm_1_may_draw_h(r: int) -> Iterator[object]:
    """For r ≥ 2 and a good e_t, the window of Algorithm 1 holds h = ⌊log k*⌋, so that
    Pr[R_t = h] = 1 / (6 ⌈log r⌉ + 1) > 1 / (15 log r).
    """
    return _window_holds_h("quotient", r, 1)


@claim(_ranks(65), id="ccz.eq-13", full=_ranks(2049), scope=f"{_EXTREMES}; {_PROVED}")
def algorithm_2_may_draw_h(r: int) -> Iterator[object]:
    """For r ≥ 2 and a good e_t, the window of Algorithm 2 holds h = ⌊log k*⌋, so that
    Pr[R_t = h] = 1 / (6 ⌈log r⌉ + 1) > 1 / (15 log r).
    """
    return _window_holds_h("strength", r, r)


def _palette_exceeds_one(constant: int) -> Iterator[object]:
    """Here k is k* or λ, s is log² r or log² n, and y is 2^⌊log k⌋."""
    yield proved("log2(r)**2 >= 1", "r in 2..oo")
    yield proved("2**floor(log2(k)) > k/2", "k in [1, oo)")
    ranges = "s in [1, oo)", f"k in [{2 * constant}*s, oo)"
    yield proved(f"y/({constant}*s) > k/({2 * constant}*s)", *ranges, "y in (k/2, oo)")
    yield proved(f"k/({2 * constant}*s) >= 1", *ranges)


def _floor_keeps_half(constant: int) -> Iterator[object]:
    yield from _palette_exceeds_one(constant)
    yield proved("floor(x) >= x/2", "x in [1, oo)")


@claim(id="ccz.eq-10")
def the_palette_of_h_is_not_empty() -> Iterator[object]:
    """If r ≥ 2, k* ≥ 120 log² r and h = ⌊log k*⌋, then 2^h / (60 log² r) > k* / (120 log² r) ≥ 1."""
    return _palette_exceeds_one(60)


@claim(id="ccz.eq-11")
def algorithm_1_loses_half_to_the_floor() -> Iterator[object]:
    """If r ≥ 2 and k* ≥ 120 log² r, then ⌊x⌋ ≥ x / 2 for the palette x = 2^h / (60 log² r) of Algorithm 1."""
    return _floor_keeps_half(60)


@claim(id="ccz.eq-14")
def algorithm_2_loses_half_to_the_floor() -> Iterator[object]:
    """If r ≥ 2 and k* ≥ 120 log² r, then ⌊x⌋ ≥ x / 2 for the palette x = 2^h / (60 log² r) of Algorithm 2."""
    return _floor_keeps_half(60)


@claim(id="ccz.eq-16")
def algorithm_3_loses_half_to_the_floor() -> Iterator[object]:
    """If λ ≥ opt ≥ 80 log² n and q = ⌊log λ⌋, then ⌊x⌋ ≥ x / 2 for x = 2^q / (40 log² n)."""
    return _floor_keeps_half(40)


def _grid(ranks: int, most: int) -> Scope:
    return pairs(
        Scope(f"r from 1 to {ranks}", lambda: range(1, ranks + 1)), f"k* up to {most:,}", range(1, most + 1)
    )


@claim(_grid(4, 520), id="ccz.remark-2", full=_grid(16, 2100))
def what_the_assumptions_serve(r: int, k: int) -> Iterator[Condition]:
    """Inequality (9) needs r ≥ 2 and nothing of k*, and then (10) holds exactly when k* ≥ 120 log² r."""
    yield holds((6 * ceil_log2(r) + 1 < 15 * log(r, 2)) == (r >= 2))
    if r >= 2:
        square = log_squared(r)
        ten = Fraction(2 ** floor_log2(k), 60) / square > Fraction(k, 120) / square >= 1
        yield holds(ten == (k >= 120 * square))


def _window_holds_q(stream: Stream, good: list[int]) -> Iterator[object]:
    probe, q = stream.probe("pair-count"), floor_log2(stream.q_star)
    for level, edge in {probe.levels[edge]: edge for edge in reversed(good)}.items():
        window = probe.player.window(level)
        yield holds(q in window, edge=edge, eta=probe.estimates[edge], q=q, window=window)
        yield holds(len(window) == 2 * ceil(log(stream.n, 2)) + 1, window=window)
    yield proved("2*ceil(log2(n)) + 1 < 5*log2(n)", "n in 2..oo")


@claim(
    described(LARGE_HYPERGRAPHS),
    id="ccz.eq-15",
    full=described(MORE_LARGE_HYPERGRAPHS),
    scope=_PROVED,
    erratum=Erratum(
        "failure",
        "A good edge with 2^q < η_t ≤ λ has ⌈log η_t⌉ = q + 1, so its window starts above q.",
        "Lemma 15 and Theorem 7 hold once good means 2^q / n² ≤ η_t ≤ 2^q. The proof of Lemma 14 then gives "
        "λ(G_good) ≥ 2^q / 2, which is all that Lemma 15 uses.",
    ),
)
def algorithm_3_may_draw_q(case: Described) -> Iterator[object]:
    """If opt ≥ 80 log² n and λ / n² ≤ η_t ≤ λ, the window of Algorithm 3 holds q = ⌊log λ⌋, so that
    Pr[R_t = q] = 1 / (2 ⌈log n⌉ + 1) > 1 / (5 log n).
    """
    stream = case.stream
    assume(stream.large_opt)
    return _window_holds_q(stream, stream.good_edges)


@algorithm_3_may_draw_q.corrected()
def algorithm_3_may_draw_q_below_a_power_of_two(case: Described) -> Iterator[object]:
    """(15) holds for the edges with 2^q / n² ≤ η_t ≤ 2^q, and each cut has at least 2^q / 2 of those."""
    stream = case.stream
    assume(stream.large_opt)
    top = 2 ** floor_log2(stream.q_star)
    good = stream.edges_near(top)
    yield from _window_holds_q(stream, good)
    yield at_least(stream.select(good).q_star, top // 2)


@claim(
    pairs(
        Scope("trees on 2 to 8 vertices", lambda: range(2, 9)),
        "1 to 3,000 copies of each edge",
        range(1, 3001),
    ),
    id="ccz.theorem-7-display",
    erratum=Erratum(
        "typo",
        "log² n should divide rather than multiply, and the floor should come off: "
        "with it the first link fails even on 2 vertices, where log n = 1.",
        "Theorem 7 holds, since (16) needs only 2^q / (40 log² n) ≥ 1.",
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
def the_palette_of_q_exceeds_one() -> Iterator[object]:
    """If λ ≥ opt ≥ 80 log² n, then 2^q / (40 log² n) > λ / (80 log² n) ≥ 1."""
    return _palette_exceeds_one(40)
