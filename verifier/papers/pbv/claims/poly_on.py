"""Sections IV-C and IV-D: shrinking, PolyOn, and what is said in its favour."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product
from math import floor

from lps.masks import submasks
from verifier import ProofStep, Scope, assume, at_most, claim, earns, holds, log
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._allocations import allocations, covers_among
from verifier.papers.pbv.claims._errata import CONSTANT, GAP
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
    TINY_SEQUENCES,
    copies,
    grid,
    parity,
    singletons,
)
from verifier.toolkit import Label, members

_COPIES = Scope("100 copies of a universe of 100 points", lambda: [(100, 100)])
_SINGLETONS = Scope("20 singletons of each of 3..8 points", lambda: (singletons(n, 20) for n in range(3, 9)))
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
    TINY_SEQUENCES,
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
    Scope("baseline.non-colourable with F_min = 5, against every reply", lambda: [5]),
    id="pbv.theorem-iv.1",
    erratum=CONSTANT,
)
def ratio_ln_n(frequency: int) -> Condition:
    """Some deterministic algorithm that is told U and F_min has the ratio ln n."""
    from verifier.verbs.attack import attack

    best = attack("baseline.non-colourable", "any", with_={"frequency": frequency})
    n = len(vars(best.instance)["function"].universe)
    return at_most(1 / exact(best.ratio), log(n), n=n, min_frequency=frequency)


@ratio_ln_n.corrected(
    FROM_THREE_POINTS,
    full=MANY_FROM_THREE_POINTS,
    scope="F_min stands for opt",
    steps=[
        ProofStep("max(1, floor(l)) >= l/2", "l in [0, oo)", role="rounding keeps half of the colours"),
        ProofStep("2*log(n*log(n))/(1 - 1/log(n)) <= 25*log(n)", "n in 3..oo", role="the bound is O(ln n)"),
    ],
)
def ratio_order_ln_n(sets: Coverage) -> Condition:
    """For n ≥ 3, PolyOn has a ratio of at most 2 ln(n ln n) / (1 - 1 / ln n), which is O(ln n)."""
    ell = Fraction(sets.min_frequency) / log(len(sets.universe) * ln_n(sets))
    return earns(2 * covers("pbv.poly-on", sets), ell * (1 - over_ln_n(1, sets)))


@claim(_COPIES, id="pbv.text-iv-c-polyon-count", erratum=CONSTANT)
def poly_on_count(n: int, frequency: int) -> Condition:
    """PolyOn makes at least F_min / ln n covers on every sequence."""
    return earns(covers("pbv.poly-on", copies(n, frequency)), Fraction(frequency) / log(n))


@poly_on_count.corrected(FROM_THREE_POINTS, full=MANY_FROM_THREE_POINTS)
def poly_on_count_with_ell(sets: Coverage) -> Condition:
    """For n ≥ 3, PolyOn makes at least k - ⌊k / ln n⌋ covers, where k = max(1, ⌊F_min / ln(n ln n)⌋)."""
    return earns(covers("pbv.poly-on", sets), _sure_covers(sets))


@claim(_COPIES, id="pbv.eq-iv-c-ratio", erratum=CONSTANT)
def poly_on_ratio(n: int, frequency: int) -> Condition:
    """PolyOn's ratio is at most ln n on every sequence."""
    sets = copies(n, frequency)
    return at_most(opt(sets) / covers("pbv.poly-on", sets), log(n))


@poly_on_ratio.corrected(
    Scope.of("covers:3,4") + _SINGLETONS,
    full=(Scope.of("covers:3,6") + "covers:4,5").in_every_order() + _SINGLETONS,
    steps=[
        ProofStep(
            "opt/covers <= F/sure",
            ["F, sure in 1..oo", "opt in 1..F", "covers in sure..oo"],
            role="(4) and the count of covers, on one sequence",
        )
    ],
)
def poly_on_ratio_by_sequence(sets: Coverage) -> Condition:
    """For n ≥ 3, PolyOn's ratio is at most F_min / (k - ⌊k / ln n⌋), where k is its number of colours."""
    return earns(sets.min_frequency * covers("pbv.poly-on", sets), opt(sets) * _sure_covers(sets))


@claim(
    Scope("n = 3, 5, 8, 12 and F_min ≤ 12", lambda: product((3, 5, 8, 12), range(1, 13))),
    full=grid("n = 3..24 and F_min ≤ 30", range(3, 25), range(1, 31)),
    id="pbv.text-iv-d-beats-greedy",
    scope="worst cases are compared, on F_min singletons of each point in turn, where GreedyCover makes one "
    "cover; a tie is allowed until PolyOn is sure of two",
)
def beats_greedy(points: int, frequency: int) -> Condition:
    """Where F_min ≥ ln n, PolyOn does better than GreedyCover."""
    sets = singletons(points, frequency)
    assume(frequency >= ln_n(sets))
    return earns(covers("pbv.poly-on", sets), covers("pbv.greedy", sets), strict=_sure_covers(sets) >= 2)


def _majorities(k: int) -> Coverage:
    """Each k of the 2k - 1 sets share a point of their own. So a cover takes k sets, and opt = 1."""
    points = list(combinations(range(2 * k - 1), k))
    return Coverage([[p for p, holders in enumerate(points) if v in holders] for v in range(2 * k - 1)])


@claim(
    range(1, 7),
    full=range(1, 8),
    id="pbv.lemma-iv.4",
    scope="the first members of two families with F_min = k: 2k - 1 sets of which each k share a point, "
    "where opt = 1 is far below F_min as in the proof; and k singletons of each of 2 points, where opt = k",
)
def optimal_on_a_family(k: int) -> Iterator[Condition]:
    """PolyOn has the ratio 1 on infinitely many sequences."""
    for sets in _majorities(k), singletons(2, k):
        yield earns(covers("pbv.poly-on", sets), opt(sets), n=len(sets.universe))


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
    Scope("the parity sets on 31 points", lambda: [5]),
    id="pbv.example-iv.4-gap-instance",
    scope="they are taken to be the cited example",
    erratum=GAP,
)
def gap_instance(bits: int) -> Condition:
    """On the integrality gap instance, opt ≤ F_min / ln n."""
    sets = parity(bits)
    return at_most(opt(sets), over_ln_n(sets.min_frequency, sets), n=len(sets.universe))


@gap_instance.corrected(
    Scope("the parity sets on n = 3, 7, 15 and 31 points", lambda: map(parity, range(2, 6))),
    steps=[ProofStep("n/log2(n + 1) < (n + 1)/log2(n)", "n in 3..oo", role="|S| = n and 2 F_min = n + 1")],
)
def gap_instance_by_counting(sets: Coverage) -> Iterator[Condition]:
    """On the parity sets the LP value is |S| / F_min, and opt ≤ |S| / log₂(n + 1) < 2 F_min / log₂ n."""
    yield holds(_fractional_cover(sets) == Fraction(sets.size, sets.min_frequency))
    yield at_most(opt(sets), counted := Fraction(sets.size) / log(len(sets.universe) + 1, 2))
    yield at_most(counted, Fraction(2 * sets.min_frequency) / log(len(sets.universe), 2), strict=True)
