"""Sections II, IV-A, VI and VII: the model, its hypergraph, the simulation and the closing remarks."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, product
from math import comb
from random import Random

from verifier import Scope, at_least, at_most, claim, earns, holds
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._allocations import allocations, covers_among
from verifier.papers.pbv.claims._bits import Shape, every_shape, in_turn, sent
from verifier.papers.pbv.claims._errata import MEAN
from verifier.papers.pbv.claims._plays import covers, hyperedges, lacks, opt, over_ln_n, proof
from verifier.papers.pbv.claims._scopes import LARGE, SMALL


@claim(SMALL, full=LARGE, id="pbv.eq-1")
def one_cover_exists(sets: Coverage) -> Condition:
    """If the sets cover U, then opt ≥ 1."""
    return at_least(opt(sets), 1)


@claim(SMALL, full=LARGE, id="pbv.eq-4", scope="every allocation to bins stands for an algorithm")
def frequency_bounds_opt(sets: Coverage) -> Iterator[Condition]:
    """No algorithm makes more than opt covers, and opt ≤ F_min."""
    best = opt(sets)
    yield at_most(max(covers_among(sets, colours) for colours in allocations(sets.size)), best)
    yield at_most(best, sets.min_frequency)


@claim(Scope("the sets of Figure 2", lambda: [Coverage([[1, 2, 4], [2, 3], [1, 3]])]), id="pbv.figure-2")
def figure_2(sets: Coverage) -> Iterator[Condition]:
    """The hypergraph of {1,2,4}, {2,3}, {1,3} has 3 vertices and 4 edges, whose sizes are the frequencies.
    Deleting 1 from either set that holds it shrinks edge 1 to one vertex, and leaves the other edges."""
    edges = hyperedges(sets)
    yield holds((sets.size, len(edges)) == (3, 4))
    yield holds({point: len(edge) for point, edge in edges.items()} == sets.frequencies, edges=edges)
    for shrunk, left in ([[2, 4], [2, 3], [1, 3]], [2]), ([[1, 2, 4], [2, 3], [3]], [0]):
        yield holds(hyperedges(Coverage(shrunk)) == {**edges, 1: left}, shrunk=shrunk)


@claim(SMALL, full=LARGE, id="pbv.definition-4")
def polychromatic_number_is_opt(sets: Coverage) -> Condition:
    """The most colours that every edge can see at once is opt."""
    edges = hyperedges(sets).values()
    most = max(
        len(set(colours))
        for colours in allocations(sets.size)
        if not any(lacks(edge, colours, colour) for edge in edges for colour in set(colours))
    )
    return holds(most == opt(sets), colours=most)


@claim(
    Scope("100 sets on 100 points, at p = 1/2", lambda: [(100, 100, Fraction(1, 2))]),
    id="pbv.text-vi-expected-fmin",
    erratum=MEAN,
)
def mean_min_frequency(points: int, size: int, p: Fraction) -> Condition:
    """If each set holds each point independently with chance p, then E[F_min] = |S| p."""
    # The frequencies are independent, and a mean is the sum of the chances to reach 1, 2, ....
    chances = (comb(size, k) * p**k * (1 - p) ** (size - k) for k in range(size, 0, -1))
    return at_least(sum(tail**points for tail in accumulate(chances)), size * p)


@mean_min_frequency.corrected(scope="all |S| ≥ 1 and 0 < p < 1")
def mean_frequency() -> object:
    """The frequency of one point, which is binomial, has the mean |S| p."""
    return proof("Sum(k*binomial(S, k)*p**k*(1 - p)**(S - k), (k, 0, S)) == S*p", "S in 1..oo", "p in (0, 1)")


def _simulation(sizes: range, frequencies: tuple[int, ...]) -> Scope:
    def cases() -> Iterator[Coverage]:
        for points, frequency in product(sizes, frequencies):
            generator, universe = Random(f"{points},{frequency}"), range(points)
            sets = [[point for point in universe if generator.getrandbits(1)] for _ in range(2 * frequency)]
            counts = Coverage(sets, universe).frequencies
            missing = range(min(counts.values()), frequency)
            yield Coverage([*sets, *([point for point in universe if counts[point] <= n] for n in missing)])

    name = f"seeded draws at p = 1/2, with n = {sizes[0]}..{sizes[-1]} and F_min in {frequencies}"
    return Scope(name, cases, sampled=True)


@claim(
    _simulation(range(10, 101, 30), (25, 50, 100)),
    full=_simulation(range(10, 501, 35), (50, 100, 300)),
    id="pbv.figure-3",
    scope='"about" is read as within a factor 2, as the paper gives no tolerance',
)
def simulation(sets: Coverage) -> Iterator[Condition]:
    """On random sets, topped up to a chosen F_min, PolyOn makes about F_min / ln n covers."""
    made, expected = covers("pbv.poly-on", sets), over_ln_n(sets.min_frequency, sets)
    yield earns(2 * made, expected)
    yield at_most(made, 2 * expected)


@claim(
    id="pbv.text-iv-d-polytime-optimal",
    unchecked="it rests on a cited hardness theorem and a complexity assumption, beyond any finite check",
)
def best_in_polynomial_time() -> None:
    """Unless NP ⊆ DTIME(n^O(log log n)), no polynomial algorithm has a better ratio than PolyOn."""


@claim(
    id="pbv.text-vii-conjecture",
    unchecked="it is a conjecture about growth in n, which no finite case decides",
)
def conjecture() -> None:
    """The tight lower bound on the competitive ratio is ln n."""


@claim(
    every_shape(4),
    full=every_shape(6),
    id="pbv.text-vii-polymatroid",
    scope="the repaired S_2 is checked to be such an instance, of rank n and with k* = F_min; the remark "
    "that the upper bound extends too is left out, since the paper gives no algorithm for it",
)
def polymatroids(shape: Shape) -> Condition:
    """The lower bound carries over to packing the bases of a polymatroid."""
    from verifier.verbs.solve import solve

    q, sets = sum(shape), sent("b", "repaired", in_turn(shape))
    found = solve(sets)
    return holds(found.rank == 2**q and found.k_star == q, rank=found.rank, k_star=found.k_star)
