"""Connectivity of hypergraphs, and the good edges (Sections 5.1 and 5.3)."""

from collections.abc import Iterator
from fractions import Fraction

from lps.optima.bases.hypergraphs import weak_partition_connectivity
from verifier import Erratum, ProofStep, assume, at_least, at_most, claim, holds
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims import _scopes as scopes
from verifier.papers.ccz.claims._scopes import (
    HYPERGRAPHS,
    LARGE_HYPERGRAPHS,
    MORE_HYPERGRAPHS,
    MORE_LARGE_HYPERGRAPHS,
)
from verifier.papers.ccz.claims._stream import Described, Stream
from verifier.toolkit import floor_log2, members

MISSING_FLOOR = Erratum(
    "typo",
    "Lemma 13 has λ/2 ≤ k*, and the proof of Lemma 15 quotes it, but k* is rounded down: K_(3,3) has λ = 3 "
    "and k* = 1.",
    "Lemma 15 needs only k*(G_good) ≥ 2^q / 4, which is a whole number.",
    repair="Write ⌊λ/2⌋.",
)


@claim(
    HYPERGRAPHS,
    id="ccz.weak-partition-connectivity",
    scope="the literature's is taken as the least ⌊Σ_e (parts that e meets − 1) / (|P| − 1)⌋ over partitions "
    "P",
    full=MORE_HYPERGRAPHS,
    erratum=Erratum(
        "slip",
        "Section 5.1 says that its k* is the weak partition connectivity of the literature, but the edges "
        "01, 023, 023, 123, 123 have k* = 3, and the partition {0}, {1}, {2, 3} has the ratio 5/2.",
        "Lemma 13, with its floor, holds for k* too.",
        repair="They agree on graphs; in a hypergraph k* can be larger.",
    ),
)
def k_star_is_the_weak_partition_connectivity(stream: Stream) -> Condition:
    """k* of a connected hypergraph is the weak partition connectivity of the literature."""
    weakest = weak_partition_connectivity(stream.function)
    return holds(
        weakest.value == stream.k_star, k_star=stream.k_star, ratio=weakest.ratio, parts=weakest.parts
    )


@k_star_is_the_weak_partition_connectivity.corrected()
def k_star_is_at_least_the_weak_partition_connectivity(stream: Stream) -> Iterator[Condition]:
    """The weak partition connectivity lies between opt and k*, and for a graph it equals k*."""
    weakest = weak_partition_connectivity(stream.function).value
    yield at_least(weakest, stream.opt)
    yield at_most(weakest, stream.k_star)
    if all(stream.function.evaluate(1 << edge) == 1 for edge in range(stream.size)):
        yield at_least(weakest, stream.k_star)


@claim(
    scopes.blocks("03*1 04*1 05*1 13*1 14*1 15*1 23*1 24*1 25*1")
    + HYPERGRAPHS
    + scopes.families("multigraphs:4,7", "graphs:5"),
    id="ccz.lemma-13",
    full=MORE_HYPERGRAPHS + scopes.families("multigraphs:5,9", "graphs:6", "graphs:7"),
    erratum=MISSING_FLOOR,
)
def k_star_is_half_the_connectivity(stream: Stream) -> Iterator[Condition]:
    """A connected hypergraph has λ / 2 ≤ k* ≤ λ."""
    yield at_least(stream.k_star, Fraction(stream.q_star, 2), connectivity=stream.q_star)
    yield at_most(stream.k_star, stream.q_star)


@k_star_is_half_the_connectivity.corrected()
def k_star_is_half_the_connectivity_rounded_down(stream: Stream) -> Iterator[Condition]:
    """A connected hypergraph has ⌊λ / 2⌋ ≤ k* ≤ λ."""
    yield at_least(stream.k_star, stream.q_star // 2, connectivity=stream.q_star)
    yield at_most(stream.k_star, stream.q_star)


@claim(
    scopes.ORDERED_HYPERGRAPHS + LARGE_HYPERGRAPHS,
    id="ccz.lemma-14",
    steps=[
        ProofStep(
            "n*(n-1)/2 * c/n**2 < c/2",
            ["n in 2..oo", "c in 1..oo"],
            role="the number of witnesses, with c = λ",
        )
    ],
    full=scopes.MORE_ORDERED_HYPERGRAPHS + MORE_LARGE_HYPERGRAPHS,
    scope="also with 2^q in place of λ, as the repair of (15) needs; "
    "the section's assumption opt ≥ 80 log² n is dropped, and only the copies meet it",
)
def good_edges_keep_half(stream: Stream) -> Iterator[Condition]:
    """Call e_t good if λ / n² ≤ η_t ≤ λ. The good edges connect all vertices, with connectivity at least
    λ / 2.
    """
    for top in {stream.q_star, 2 ** floor_log2(stream.q_star)}:
        good = stream.edges_near(top)
        yield holds(stream.function.value(good) == stream.r, good=good)
        yield at_least(stream.select(good).q_star, Fraction(top, 2))


def _first_edges_of_cuts(stream: Stream, printed: bool) -> Iterator[Condition]:
    assume(stream.large_opt)
    connectivity, etas = stream.q_star, stream.probe("pair-count").estimates
    for side, cut in stream.cuts.items():
        first = cut[:connectivity]
        eta, i = max(((etas[edge], i) for i, edge in enumerate(first, 1)), key=lambda pair: pair[0] - pair[1])
        yield at_most(eta, i, S=members(side))
        yield at_least(len(cut), connectivity, S=members(side))
        if printed:
            yield at_most(len(cut), connectivity, S=members(side))
        bad = set(first).difference(stream.good_edges)
        yield at_most(len(bad), Fraction(connectivity, 2), strict=True, S=members(side))


@claim(
    scopes.described(scopes.blocks("01*201 12*201") + LARGE_HYPERGRAPHS),
    id="ccz.lemma-14-display",
    full=scopes.described(MORE_LARGE_HYPERGRAPHS),
    erratum=Erratum(
        "typo",
        "The proof of Lemma 14 has η ≤ i ≤ k ≤ λ, but a cut has k ≥ λ edges.",
        repair="Write η ≤ i ≤ λ ≤ k.",
    ),
)
def the_first_edges_of_a_cut_are_mostly_good(case: Described) -> Iterator[Condition]:
    """If opt ≥ 80 log² n and a cut has k edges, the i-th of its first λ has η ≤ i ≤ k ≤ λ, and fewer than
    λ / 2 of these are bad.
    """
    return _first_edges_of_cuts(case.stream, printed=True)


@the_first_edges_of_a_cut_are_mostly_good.corrected()
def the_first_edges_of_a_cut_are_mostly_good_in_order(case: Described) -> Iterator[Condition]:
    """The same holds with η ≤ i ≤ λ ≤ k."""
    return _first_edges_of_cuts(case.stream, printed=False)
