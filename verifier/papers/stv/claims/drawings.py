"""Laminar matroids and semiplanar gammoids (Section 3.6). Positions run from 0, between -1 and n."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import combinations, groupby, permutations

from lps.functions.laminar import LaminarSet
from verifier import Erratum, Scope, claim, holds
from verifier.functions import Laminar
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
_SETS = f"{EVERY_PLAY}, with the forbidden sets F(OPT(X), r*) that the proof argues with"


@claim(
    networks((2, 2), (2, 3)).in_every_order() + _HIGH_RANKS,
    full=networks((2, 3), (2, 4)).in_every_order() + draws(100, "networks", drawn.random_network),
    id="stv.theorem-12",
    scope=_SETS,
)
def theorem_12(matroid: Drawn) -> Iterator[Condition]:
    """Algorithm 6 has forbidden sets of size 4, so with p = 4^(-1/3) it is 4^(4/3) probability-competitive
    on semiplanar gammoids.
    """
    return theorem(matroid, "semiplanar", drawn_forbidden(matroid, 4), 4)


@claim(
    trees(3).in_every_order() + trees(4) + _HIGH_RANKS,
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


def _intervals_grow(matroid: Drawn, *, after_sample: bool) -> Iterator[Condition]:
    best = cache(lambda arrived: matroid.greedy(sorted(arrived)))
    near = cache(lambda arrived, star, size: nearby(matroid, best(arrived), star, size))
    for t in range(3, matroid.size + 1):
        for order in permutations(range(matroid.size), t):
            if (star := order[-1]) not in best(frozenset(order)):
                continue
            places = [matroid.describe(element).position for element in order]
            for size in _sizes(matroid):
                sets = {i: near(frozenset(order[:i]), star, size) for i in range(1, t)}
                for s in range(1, t):
                    if all(places[i - 1] not in sets[i] for i in range(s + 1, t)):
                        for i in range(s if after_sample else 1, t - 1):
                            yield holds(_inside(sets[i], sets[i + 1]), order=order, s=s, i=i, size=size)


@claim(
    trees(3).in_every_order() + trees(4) + networks((2, 4)) + _HIGH_RANKS,
    full=trees(4).in_every_order()
    + draws(60, "trees with six leaves", drawn.random_tree)
    + draws(60, "networks", drawn.random_network),
    id="stv.claim-intervals",
    scope="every arrival order, s and t",
    erratum=Erratum(
        "missing hypothesis",
        "The assumption covers only the arrivals after the sample. Within the sample an arrival next to r* "
        "narrows the interval, so the claim needs i ≥ s.",
        "The proof of Theorems 12 and 13 uses only i ≥ s, and stands.",
    ),
)
def intervals_grow(matroid: Drawn) -> Iterator[Condition]:
    """Let r* arrive at time t, in OPT(R_t), and let no r_i with s < i < t lie in F(OPT(R_i), r*). Then
    I(OPT(R_i), r*) lies inside I(OPT(R_(i+1)), r*) for all i ≤ t - 2.
    """
    return _intervals_grow(matroid, after_sample=False)


@intervals_grow.corrected()
def intervals_grow_after_the_sample(matroid: Drawn) -> Iterator[Condition]:
    """Under the same assumptions, I(OPT(R_i), r*) lies inside I(OPT(R_(i+1)), r*) for s ≤ i ≤ t - 2."""
    return _intervals_grow(matroid, after_sample=True)
