"""Sections IV-C and IV-D: shrinking, PolyOn, and what is said in its favour."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import floor

from lps.masks import submasks
from verifier import Erratum, Scope, assume, at_least, at_most, claim, holds, log
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._allocations import allocations, covers_among
from verifier.papers.pbv.claims._plays import (
    colouring,
    completions,
    covers,
    exact,
    hyperedges,
    lacks,
    ln_n,
    opt,
    over_ln_n,
    started,
    whole_ell,
)
from verifier.papers.pbv.claims._scopes import (
    FROM_THREE_POINTS,
    LONG_SEQUENCES,
    MANY_FROM_THREE_POINTS,
    SEQUENCES,
    SMALL,
    TINY,
    grid,
    parity,
    singletons,
)
from verifier.toolkit import Label, members

_SURVIVES = "The ratio O(ln n), which is what the introduction states, survives."
_NOT_MAXIMAL = "polychromatic means that every edge sees every colour, with the most colours or not"


def _shrinkings(sets: Coverage) -> Iterator[Coverage]:
    """All that leave no edge empty."""
    for masks in product(*map(submasks, sets.point_masks)):
        shrunk = Coverage([[sets.universe[p] for p in members(mask)] for mask in masks], sets.universe)
        if shrunk.min_frequency:
            yield shrunk


def _colourings_carry_over(shrunk: Coverage, sets: Coverage) -> Iterator[Condition]:
    for colours in allocations(sets.size):
        if covers_among(shrunk, colours) == len(set(colours)):
            yield holds(covers_among(sets, colours) == len(set(colours)), shrunk=shrunk, colours=colours)


def _shrunk_online(sets: Coverage) -> Coverage:
    seen, shrunk = Counter[Label](), []
    for points in sets.sets:
        seen.update(points)
        shrunk.append([point for point in points if seen[point] <= sets.min_frequency])
    return Coverage(shrunk, sets.universe)


def _sure_covers(sets: Coverage) -> int:
    """⌊ℓ⌋ - ⌊⌊ℓ⌋ / ln n⌋, or the one cover of a single colour."""
    palette = max(1, whole_ell(sets))
    return palette - floor(over_ln_n(palette, sets))


@claim(Scope.of("covers:2,4") + "covers:3,3", full=TINY, id="pbv.lemma-iv.2", scope=_NOT_MAXIMAL)
def shrinking_is_safe(sets: Coverage) -> Iterator[Condition]:
    """A polychromatic colouring of a hypergraph with shrunk edges is one of the original hypergraph."""
    for shrunk in _shrinkings(sets):
        yield from _colourings_carry_over(shrunk, sets)


@claim(TINY, full=TINY + "covers:3,5", id="pbv.corollary-iv.3", scope=_NOT_MAXIMAL)
def shrinking_to_min_frequency_is_safe(sets: Coverage) -> Iterator[Condition]:
    """A polychromatic k-colouring with all edges shrunk to F_min vertices is one of the original."""
    assume(max(sets.frequencies.values()) > sets.min_frequency)
    for shrunk in _shrinkings(sets):
        if set(shrunk.frequencies.values()) == {sets.min_frequency}:
            yield from _colourings_carry_over(shrunk, sets)


@claim(SEQUENCES, full=LONG_SEQUENCES, id="pbv.text-iv-c-onlineshrink", scope="PolyOn with 3 colours")
def online_shrink(sets: Coverage) -> Iterator[Condition]:
    """Dropping each point after its F_min-th occurrence leaves all frequencies at F_min. It can be done
    online: PolyOn colours the sequence as PolyOff colours the shrunk one."""
    shrunk = _shrunk_online(sets)
    yield holds(set(shrunk.frequencies.values()) == {sets.min_frequency}, shrunk=shrunk)
    online = colouring("pbv.poly-on", sets, colours=3)
    yield holds(online == colouring("pbv.poly-off", shrunk, colours=3), colours=online)


@claim(
    TINY.in_every_order(),
    full=SMALL.in_every_order(),
    id="pbv.eq-iv-c-probability",
    scope="2 and 3 colours; d is the count that PolyOn itself keeps, at each step of its run",
)
def chance_is_known_online(sets: Coverage) -> Iterator[Condition]:
    """On the shrunk sequence the chance (12) is 0 or (1 - 1/ℓ)^(F_min - d), where d vertices of the edge
    have been coloured, so it can be computed online."""
    edges = hyperedges(_shrunk_online(sets))
    for palette in 2, 3:
        session = started("pbv.poly-on", sets, colours=palette)
        for vertex in range(sets.size):
            ends = completions(session.moves, sets.size, palette)
            for (point, edge), colour in product(edges.items(), range(palette)):
                to_come, _ = session.player.recolouring.waiting.get(point, (0, 0))
                formula = lacks(edge, session.moves, colour) * Fraction(palette - 1, palette) ** to_come
                chance = Fraction(sum(lacks(edge, end, colour) for end in ends), len(ends))
                yield holds(chance == formula, vertex=vertex, point=point, colour=colour, palette=palette)
            session.send(vertex)


@claim(
    grid(
        "the exact game on 3 points with at most 3..5 sets and F_min = 1..3 announced",
        range(3, 6),
        range(1, 4),
    ),
    id="pbv.theorem-iv.1",
    erratum=Erratum(
        "failure",
        "No deterministic algorithm has the ratio ln n. For n = 2 that is below 1, and "
        "baseline.non-colourable forces 2, 3, 4, 5 and 6 from n = 3, 7, 27, 51 and 147 on.",
        _SURVIVES,
    ),
)
def ratio_ln_n(size: int, frequency: int) -> Condition:
    """Some deterministic algorithm that is told U and F_min has the ratio ln n."""
    from verifier.verbs.game import game

    best = game("packing", f"covers:3,{size}", with_={"min-frequency": frequency})
    return at_most(1 / exact(best.ratio), log(3), n=3, sets=size, min_frequency=frequency)


@ratio_ln_n.corrected(FROM_THREE_POINTS, full=MANY_FROM_THREE_POINTS, scope="F_min stands for opt")
def ratio_order_ln_n(sets: Coverage) -> Condition:
    """For n ≥ 3, PolyOn has a ratio of at most 2 ln(n ln n) / (1 - 1 / ln n), which is O(ln n)."""
    share = 1 - over_ln_n(1, sets)
    return at_most(
        sets.min_frequency * share, 2 * log(len(sets.universe) * ln_n(sets)) * covers("pbv.poly-on", sets)
    )


@claim(
    FROM_THREE_POINTS,
    full=MANY_FROM_THREE_POINTS,
    id="pbv.text-iv-c-polyon-count",
    erratum=Erratum(
        "failure",
        "PolyOn has only F_min / ln(n ln n) colours, which is fewer than F_min / ln n for n ≥ 3.",
        _SURVIVES,
    ),
)
def poly_on_count(sets: Coverage) -> Condition:
    """PolyOn makes at least F_min / ln n covers on every sequence."""
    return at_least(covers("pbv.poly-on", sets), over_ln_n(sets.min_frequency, sets))


@poly_on_count.corrected(FROM_THREE_POINTS, full=MANY_FROM_THREE_POINTS, scope="k = 2 and 3 besides ⌊ℓ⌋")
def poly_on_count_by_colours(sets: Coverage) -> Iterator[Condition]:
    """With k colours PolyOn makes at least k - ⌊nk(1 - 1/k)^F_min⌋ covers. For n ≥ 3 and k = ⌊ℓ⌋ that is at
    least k - ⌊k / ln n⌋."""
    for k in 2, 3:
        failures = floor(len(sets.universe) * k * Fraction(k - 1, k) ** sets.min_frequency)
        if failures < k:
            yield at_least(covers("pbv.poly-on", sets, colours=k), k - failures, colours=k)
    yield at_least(covers("pbv.poly-on", sets), _sure_covers(sets))


@claim(
    Scope.of("covers:3,4").in_every_order(),
    full=(Scope.of("covers:3,6") + "covers:4,5").in_every_order(),
    id="pbv.eq-iv-c-ratio",
    erratum=Erratum(
        "failure",
        "The display uses the count F_min / ln n, which PolyOn does not reach. It also takes the worst "
        "sequence in the denominator alone, where each sequence has to be bounded with its own F_min.",
        _SURVIVES,
    ),
)
def poly_on_ratio(sets: Coverage) -> Condition:
    """On every sequence, opt is at most ln n times what PolyOn makes."""
    return at_most(opt(sets), ln_n(sets) * covers("pbv.poly-on", sets))


@poly_on_ratio.corrected()
def poly_on_ratio_by_sequence(sets: Coverage) -> Condition:
    """On each sequence with n ≥ 3, PolyOn's ratio is at most F_min / (k - ⌊k / ln n⌋) for k = max(1, ⌊ℓ⌋)."""
    return at_most(opt(sets) * _sure_covers(sets), sets.min_frequency * covers("pbv.poly-on", sets))


@claim(
    FROM_THREE_POINTS,
    id="pbv.text-iv-d-beats-greedy",
    scope="a tie is allowed",
    erratum=Erratum(
        "failure",
        "It compares guarantees, not runs. On copies of U GreedyCover is optimal, and PolyOn is not.",
        "PolyOn is better in the worst case, once it is sure of two covers.",
    ),
)
def beats_greedy(sets: Coverage) -> Condition:
    """On every sequence with F_min ≥ ln n, PolyOn does better than GreedyCover."""
    assume(sets.min_frequency >= ln_n(sets))
    return at_least(covers("pbv.poly-on", sets), covers("pbv.greedy", sets))


@beats_greedy.corrected(
    grid("n = 3..12 and F_min ≤ 16", range(3, 13), range(1, 17)),
    full=grid("n = 3..24 and F_min ≤ 30", range(3, 25), range(1, 31)),
)
def beats_greedy_in_the_worst_case(points: int, frequency: int) -> Iterator[Condition]:
    """On F_min singletons of each point in turn, GreedyCover makes one cover. PolyOn makes more once
    ⌊ℓ⌋ - ⌊⌊ℓ⌋ / ln n⌋ ≥ 2."""
    sets = singletons(points, frequency)
    assume(_sure_covers(sets) >= 2)
    yield at_most(greedy := covers("pbv.greedy", sets), 1)
    yield at_least(covers("pbv.poly-on", sets), greedy, strict=True)


@claim(
    range(1, 21),
    full=range(1, 201),
    id="pbv.lemma-iv.4",
    scope="the first members of two families: one singleton of each of k points, and k of each of 2 points",
)
def optimal_on_a_family(k: int) -> Iterator[Condition]:
    """PolyOn has the ratio 1 on infinitely many sequences."""
    for sets in singletons(k, 1), singletons(2, k):
        yield at_least(covers("pbv.poly-on", sets), opt(sets), sets=sets)


def _fractional_cover(sets: Coverage) -> Fraction:
    from lps.exact.lp import optimum_of
    from lps.exact.model import Model

    model = Model("min")
    for vertex in range(sets.size):
        model.variable(vertex, cost=1)
    for point, edge in hyperedges(sets).items():
        model.row(point, dict.fromkeys(edge, 1), ">=", 1)
    return Fraction(optimum_of(model).value)


@claim(
    Scope("the parity sets on n = 3, 7 and 15 points", lambda: map(parity, range(2, 5))),
    id="pbv.example-iv.4-gap-instance",
    scope="they are taken to be the cited example",
    erratum=Erratum(
        "failure",
        "No gap equals ln n, which is irrational, and that of the parity sets is about (log₂ n) / 2. The "
        "step also uses the count F_min / ln n, which PolyOn does not reach.",
        "Lemma IV.4 holds on other families.",
    ),
)
def gap_instance(sets: Coverage) -> Iterator[Condition]:
    """On the integrality gap instance the LP value is |S| / F_min, opt ≤ F_min / ln n and PolyOn gets opt."""
    yield holds(_fractional_cover(sets) == Fraction(sets.size, sets.min_frequency))
    yield at_most(opt(sets), over_ln_n(sets.min_frequency, sets))
    yield at_least(covers("pbv.poly-on", sets), opt(sets))


@gap_instance.corrected()
def gap_instance_by_counting(sets: Coverage) -> Iterator[Condition]:
    """On the parity sets the LP value is |S| / F_min, and opt ≤ |S| / log₂(n + 1) < 2 F_min / log₂ n."""
    yield holds(_fractional_cover(sets) == Fraction(sets.size, sets.min_frequency))
    yield at_most(opt(sets), counted := Fraction(sets.size) / log(len(sets.universe) + 1, 2))
    yield at_most(counted, Fraction(2 * sets.min_frequency) / log(len(sets.universe), 2), strict=True)
