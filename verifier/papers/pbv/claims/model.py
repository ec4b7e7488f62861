"""Sections II, IV-A, VI and VII: the model, its hypergraph, the simulation and the closing remarks."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random

from verifier import Erratum, Scope, at_least, at_most, claim, holds, log
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._allocations import allocations, covers_among
from verifier.papers.pbv.claims._plays import covers, exact, hyperedges, lacks, opt, over_ln_n
from verifier.papers.pbv.claims._scopes import LARGE, SMALL, grid
from verifier.toolkit import members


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


def _mean_frequencies(points: int, size: int, p: Fraction) -> tuple[Fraction, Fraction]:
    """The mean of F_min and that of the first point's frequency, over all outcomes."""
    least = first = Fraction(0)
    for masks in product(range(2**points), repeat=size):
        sets, held = Coverage(map(members, masks), range(points)), sum(map(int.bit_count, masks))
        chance = p**held * (1 - p) ** (points * size - held)
        least, first = least + chance * sets.min_frequency, first + chance * sets.frequencies[0]
    return least, first


_CHANCES = Fraction(1, 2), Fraction(1, 3)


@claim(
    grid("n ≤ 3 points and at most 3 sets, at p = 1/2 and 1/3", range(1, 4), range(1, 4)),
    full=grid("n ≤ 3 points and at most 5 sets, at p = 1/2 and 1/3", range(1, 4), range(1, 6)),
    id="pbv.text-vi-expected-fmin",
    erratum=Erratum(
        "failure",
        "|S| p is the mean frequency of one point. The mean of the least frequency is smaller once n ≥ 2.",
        "Nothing rests on it: the simulation adds sets until F_min has the chosen value.",
    ),
)
def mean_min_frequency(points: int, size: int) -> Iterator[Condition]:
    """If each set holds each point independently with chance p, then E[F_min] = |S| p."""
    for p in _CHANCES:
        mean, _ = _mean_frequencies(points, size, p)
        yield holds(mean == size * p, n=points, sets=size, p=p, mean=mean)


@mean_min_frequency.corrected()
def mean_min_frequency_is_at_most(points: int, size: int) -> Iterator[Condition]:
    """Each point's mean frequency is |S| p, and so E[F_min] ≤ |S| p."""
    for p in _CHANCES:
        least, first = _mean_frequencies(points, size, p)
        yield holds(first == size * p, p=p)
        yield at_most(least, size * p, p=p)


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
    yield at_least(2 * made, expected)
    yield at_most(made, 2 * expected)


@claim(
    id="pbv.text-iv-d-polytime-optimal",
    unchecked="it rests on a cited hardness theorem and a complexity assumption, beyond any finite check",
)
def best_in_polynomial_time() -> None:
    """Unless NP ⊆ DTIME(n^O(log log n)), no polynomial algorithm has a better ratio than PolyOn."""


@claim(
    id="pbv.text-vii-conjecture",
    unchecked="it is a conjecture about growth in n, which no finite case decides. Read with the constant 1, "
    "the lower bound is not tight: baseline.non-colourable forces more than ln n (see pbv.theorem-iv.1)",
)
def conjecture() -> None:
    """The tight lower bound on the competitive ratio is ln n."""


@claim(
    Scope("the game on 3 points with at most 4 sets and F_min = 2 announced", lambda: [(3, 4, 2)]),
    id="pbv.text-vii-polymatroid",
    scope="set systems, which are polymatroids; the algorithm may toss coins",
    erratum=Erratum(
        "failure",
        "The ratio ln n already fails for covers (Theorem IV.1), even for randomised algorithms.",
        "The lower bounds do carry over. The paper gives no algorithm for polymatroids.",
    ),
)
def polymatroids(points: int, size: int, frequency: int) -> Condition:
    """The ratio ln n and the lower bound extend to packing the bases of any polymatroid."""
    from verifier.verbs.game import game

    best = game("packing", f"covers:{points},{size}", with_={"min-frequency": frequency, "randomised": True})
    return at_most(1 / exact(best.ratio), log(points), n=points, sets=size, min_frequency=frequency)


@polymatroids.corrected(range(2, 6), scope="the frequency of baseline.non-colourable")
def polymatroid_lower_bound(frequency: int) -> Iterator[Condition]:
    """Lower bounds carry over: on polymatroids of rank n with k* announced, deterministic algorithms can be
    held to a ratio above ln n."""
    from verifier.verbs.attack import attack
    from verifier.verbs.solve import solve

    best = attack("baseline.non-colourable", "any", with_={"frequency": frequency})
    answer = solve(best.instance)
    yield holds(answer.k_star == frequency, k_star=answer.k_star)
    yield at_least(1 / exact(best.ratio), log(answer.rank or 1), strict=True)
