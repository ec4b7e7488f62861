"""Laminar matroids and semiplanar gammoids (Section 3.6). Positions run from 0, between -1 and n."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import combinations, groupby, permutations

from lps.functions.laminar import LaminarSet
from verifier import ProofStep, Scope, claim, holds
from verifier.functions import Laminar, Semiplanar
from verifier.ledger.conditions import Condition
from verifier.papers.stv.algorithms import _drawing
from verifier.papers.stv.claims import _networks as drawn
from verifier.papers.stv.claims._forbidden import EVERY_PLAY, Forbidden, theorem
from verifier.papers.stv.claims._networks import Drawn, networks, trees
from verifier.papers.stv.claims._scopes import draws, subsets
from verifier.toolkit import members

_NETWORKS = trees(4) + networks((2, 3), (2, 4), (3, 3))
_MORE_NETWORKS = trees(5) + networks((2, 5), (3, 4), (3, 5), (2, 2, 4))


def _positions(matroid: Drawn, elements: Collection[int]) -> list[int]:
    return sorted(matroid.describe(element).position for element in elements)


def _representative(matroid: Laminar, chosen: Sequence[int], element: int) -> int:
    return _drawing.representative(chosen, matroid.describe(element), matroid.size)


def nearby(matroid: Drawn, elements: Collection[int], star: int, size: int) -> tuple[int, ...]:
    """The positions F_3(X, r*) or F_4(X, r*), from left to right. The interval I runs from first to last."""
    chosen, n = _positions(matroid, elements), matroid.size
    if size == 3 and isinstance(matroid, Laminar):
        inner: tuple[int, ...] = (_representative(matroid, chosen, star),)
    else:
        inner = _drawing.neighbours(chosen, matroid.describe(star).position, n)
    return _drawing.neighbours(chosen, inner[0], n)[0], *inner, _drawing.neighbours(chosen, inner[-1], n)[1]


def _sizes(matroid: Drawn) -> tuple[int, ...]:
    return (4, 3) if isinstance(matroid, Laminar) else (4,)


def _inside(inner: Sequence[int], outer: Sequence[int]) -> bool:
    return outer[0] <= inner[0] and inner[-1] <= outer[-1]


def drawn_forbidden(matroid: Drawn, size: int) -> Forbidden:
    """F(OPT(X), r*). The proof announces F(X, r*), but then argues with these."""

    @cache
    def near(basis: tuple[int, ...], star: int) -> list[int]:
        places = set(nearby(matroid, basis, star, size)) if basis else set()
        return [matroid.drawing[place] for place in places if 0 <= place < matroid.size]

    return lambda basis, _, star: near(basis, star)


@claim(trees(5, capacities=False), full=trees(7, capacities=False), id="stv.representative-partition")
def representatives_partition(matroid: Laminar) -> Iterator[Condition]:
    """For a non-empty set J of terminals, every representative lies in J, and the terminals that share a
    representative form an interval around it.
    """
    for chosen in map(members, range(1, 1 << matroid.size)):
        found = [_representative(matroid, chosen, leaf) for leaf in range(matroid.size)]
        runs = [member for member, _ in groupby(found)]
        yield holds(runs == chosen and all(found[j] == j for j in chosen), J=chosen, representatives=found)


def _high_ranks() -> list[Laminar]:
    halves = [LaminarSet((0, 1, 2), 2), LaminarSet((3, 4, 5), 3), LaminarSet((3, 4), 2)]
    return [
        Laminar(6, [LaminarSet(tuple(range(6)), 5)]).select([2, 5, 0, 3, 1, 4]),
        Laminar(6, [LaminarSet(tuple(range(6)), 4), *halves]).select([3, 0, 4, 1, 5, 2]),
    ]


_HIGH_RANKS = Scope("two trees with six leaves, of ranks 5 and 4", _high_ranks)


def _crowded() -> list[Semiplanar]:
    """Two terminals that compete lie on either side of a third, so that one marked neighbour is too few."""
    arcs = [(0, 100, 1), (0, 101, 1), *((100, 200 + i, 1) for i in range(4)), (101, 203, 1)]
    return [Semiplanar(arcs, drawn.SOURCE, range(200, 204)).select([0, 2, 1, 3])]


def _lopsided() -> list[Laminar]:
    """The same in a tree and in its mirror image, so that neither neighbour can always represent."""
    orders = {(0, 1, 2): [0, 2, 1, 3], (1, 2, 3): [3, 1, 2, 0]}
    root = LaminarSet((0, 1, 2, 3), 2)
    return [
        Laminar(4, [root, LaminarSet(rivals, 1)], range(4)).select(order) for rivals, order in orders.items()
    ]


_SETS = f"{EVERY_PLAY}, with the forbidden sets F(OPT(X), r*) that the proof argues with"


@claim(
    networks((2, 2), (2, 3)).in_every_order()
    + Scope("a network with four terminals", _crowded)
    + _HIGH_RANKS,
    full=networks((2, 3), (2, 4)).in_every_order() + draws(100, "networks", drawn.random_network),
    id="stv.theorem-12",
    scope=_SETS,
    steps=[ProofStep("6.34955 < 4**(4/3) < 6.34965", role="the printed value of α(4)")],
)
def theorem_12(matroid: Drawn) -> Iterator[Condition]:
    """Algorithm 6 has forbidden sets of size 4, so with p = 4^(-1/3) it is 4^(4/3) ≈ 6.3496
    probability-competitive on semiplanar gammoids.
    """
    return theorem(matroid, "semiplanar", drawn_forbidden(matroid, 4), 4)


@claim(
    trees(3).in_every_order() + Scope("two trees with three rivals", _lopsided) + _HIGH_RANKS,
    full=trees(4).in_every_order() + draws(100, "trees with six leaves", drawn.random_tree),
    id="stv.theorem-13",
    scope=_SETS,
)
def theorem_13(matroid: Laminar) -> Iterator[Condition]:
    """Algorithm 7 has forbidden sets of size 3, so with p = 1/√3 it is 3√3 probability-competitive on
    laminar matroids.
    """
    return theorem(matroid, "laminar", drawn_forbidden(matroid, 3), 3)


@claim(_NETWORKS, full=_MORE_NETWORKS, id="stv.lemma-14", scope="every J and every flow to it")
def lemma_14(matroid: Drawn) -> Iterator[Condition]:
    """For a non-empty independent J, whatever is independent in the unit-capacity network N¹(J) is
    independent in N.
    """
    rows = drawn.levels(matroid)
    dependent = [part for part in subsets(range(matroid.size)) if not matroid.independent(part)]
    for chosen, flow in drawn.flows(matroid):
        unit = drawn.unit_network(rows, flow)
        yield from (holds(len(unit.served(part)) < len(part), J=chosen, I=part) for part in dependent)


@claim(_NETWORKS, full=_MORE_NETWORKS, id="stv.lemma-15", scope="every J, every flow to it and every y")
def lemma_15(matroid: Drawn) -> Iterator[Condition]:
    """A terminal y outside J has a path in N¹(J) that stays between the paths of its two neighbours, and
    shares arcs with at most one path to J: that of a neighbour, and in a tree that of its representative.
    """
    rows = drawn.levels(matroid)
    for chosen, flow in drawn.flows(matroid):
        for y in matroid.elements.difference(chosen):
            allowed: Sequence[int] = _drawing.neighbours(chosen, y, matroid.size)
            if isinstance(matroid, Laminar):
                allowed = [_representative(matroid, chosen, y)]
            yield holds(any(drawn.has_detour(rows, flow, chosen, y, j) for j in allowed), J=chosen, y=y)


@claim(
    _NETWORKS + networks((2, 5)) + trees(5, capacities=False),
    full=_MORE_NETWORKS + networks((2, 6), (2, 7)) + trees(7, capacities=False),
    id="stv.lemma-16",
    scope="every J, every flow to it and every I; (P2) is read for distinct x and y",
)
def lemma_16(matroid: Drawn) -> Iterator[Condition]:
    """A set I outside a non-empty independent J is independent in N¹(J) if (P1) no two of its members
    share a neighbour in J, or (P2) the matroid is laminar and no two share a representative.
    """
    rows = drawn.levels(matroid)
    for chosen, flow in drawn.flows(matroid):
        unit, outside = drawn.unit_network(rows, flow), sorted(matroid.elements.difference(chosen))
        marks = [{y: set(_drawing.neighbours(chosen, y, matroid.size)) for y in outside}]
        if isinstance(matroid, Laminar):
            marks.append({y: {_representative(matroid, chosen, y)} for y in outside})
        for part in subsets(outside, 1):
            if any(all(mark[x].isdisjoint(mark[y]) for x, y in combinations(part, 2)) for mark in marks):
                yield holds(len(unit.served(part)) == len(part), J=chosen, I=part)


@claim(
    trees(5, capacities=False),
    full=trees(7, capacities=False),
    id="stv.lemma-16b",
    scope="every X, x and r*; the interval of an empty set is the whole line",
)
def lemma_16b(matroid: Laminar) -> Iterator[Condition]:
    """Let r* be outside X. Deleting a member of F(X, r*) from X can only widen the interval I(X, r*), and
    deleting any other element changes neither. This holds for F_4, and for F_3 in a laminar matroid.
    """
    for chosen in subsets(range(matroid.size), 1):
        for star in matroid.elements.difference(chosen):
            for size in (4, 3):
                before = nearby(matroid, chosen, star, size)
                for x in chosen:
                    after = nearby(matroid, set(chosen) - {x}, star, size)
                    true = _inside(before, after) if x in before else before == after
                    yield holds(true, X=chosen, x=x, r=star, size=size)


@claim(
    trees(3).in_every_order() + trees(4) + networks((2, 4)) + _HIGH_RANKS,
    full=trees(4).in_every_order()
    + draws(60, "trees with six leaves", drawn.random_tree)
    + draws(60, "networks", drawn.random_network),
    id="stv.claim-intervals",
    scope="every arrival order, s and t; i ≥ s, as in the assumption and in the claim's use",
)
def intervals_grow(matroid: Drawn) -> Iterator[Condition]:
    """Let r* arrive at time t, in OPT(R_t), and let no r_i with s < i < t lie in F(OPT(R_i), r*). Then
    I(OPT(R_i), r*) lies inside I(OPT(R_(i+1)), r*) for i ≤ t - 2.
    """
    best = cache(lambda arrived: matroid.greedy(sorted(arrived)))
    near = cache(lambda arrived, star, size: nearby(matroid, best(arrived), star, size))
    place = [matroid.describe(element).position for element in range(matroid.size)]
    # Each s and i come down to one arrival that is not forbidden, after any non-empty set of earlier ones.
    for earlier in map(frozenset, subsets(range(matroid.size), 1)):
        for arrival, star in permutations(matroid.elements - earlier, 2):
            now = earlier | {arrival}
            for size in _sizes(matroid) if star in best(now | {star}) else ():
                if place[arrival] not in (after := near(now, star, size)):
                    grows = _inside(near(earlier, star, size), after)
                    yield holds(grows, earlier=sorted(earlier), arrival=arrival, r=star, size=size)
