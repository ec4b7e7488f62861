"""Each of the first colours is a base with probability 1/2 (Sections 3.4, 4.4 and 5.4)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import Any

from adversaries.play.exact import expect
from lps.numbers import Certain
from verifier import Erratum, ProofStep, assume, at_least, at_most, claim, earns, log
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims._chances import colour_chances, total
from verifier.papers.ccz.claims._prism import Prism, prisms
from verifier.papers.ccz.claims._scopes import (
    HUGE,
    HUGE_HYPERGRAPHS,
    LARGE,
    LARGE_HYPERGRAPHS,
    MORE_LARGE,
    MORE_LARGE_HYPERGRAPHS,
    copies,
    described,
    pairs,
)
from verifier.papers.ccz.claims._stream import Described, Stream, log_squared
from verifier.papers.ccz.claims.hypergraphs import MISSING_FLOOR
from verifier.registry import resolve
from verifier.toolkit import Rational, floor_log2

_DISCARD = "an empty palette wastes the element"
_ALL, _MORE = LARGE + HUGE, MORE_LARGE + HUGE
_HYPERGRAPHS, _MORE_HYPERGRAPHS = (
    LARGE_HYPERGRAPHS + HUGE_HYPERGRAPHS,
    MORE_LARGE_HYPERGRAPHS + HUGE_HYPERGRAPHS,
)


def named_colours(stream: Stream, algorithm: str) -> range:
    """The colours of Lemmas 7, 11 and 15, under the standing assumption of their section."""
    if algorithm == "pair-count":
        assume(stream.large_opt)
        size = Fraction(2 ** floor_log2(stream.q_star), 40) / log_squared(stream.n)
    else:
        assume(stream.large_k_star)
        size = Fraction(2 ** floor_log2(stream.k_star), 60) / log_squared(stream.r)
    return range(1, floor(size) + 1)


def _named_chances(stream: Stream, algorithm: str) -> dict[int, Certain]:
    named, chances = named_colours(stream, algorithm), colour_chances(stream, algorithm)
    return {colour: chances.get(colour, Fraction(0)) for colour in named}


def _each_is_likely(stream: Stream, algorithm: str) -> Iterator[Condition]:
    for colour, chance in _named_chances(stream, algorithm).items():
        yield earns(chance, Fraction(1, 2), colour=colour)


def _half_are_expected(stream: Stream, algorithm: str) -> Condition:
    half = Fraction(len(named_colours(stream, algorithm)), 2)
    return earns(total(colour_chances(stream, algorithm)), half)


@claim(
    _ALL,
    id="ccz.lemma-7",
    steps=[
        ProofStep("k/2 >= 2**(floor(log2(k)) - 1)", "k in 1..oo", role="k*(f on N_good) ≥ k* / 2 ≥ 2^(h−1)")
    ],
    full=_MORE,
    scope=_DISCARD,
)
def algorithm_1_fills_each_colour(stream: Stream) -> Iterator[Condition]:
    """If r ≥ 2 and k* ≥ 120 log² r, Algorithm 1 makes each colour up to ⌊2^h / (60 log² r)⌋ a base with
    probability at least 1/2, where h = ⌊log k*⌋.
    """
    return _each_is_likely(stream, "quotient")


@claim(
    _ALL,
    id="ccz.lemma-11",
    steps=[
        ProofStep(
            "k/(2*r**2) < x < 2*r*k",
            ["r in 2..oo", "k in 1..oo", "q in (k/(2*r), 2*r*k)", "x in [q/r, q]"],
            role="the range of η_t = x for a good element, by Lemma 10",
        )
    ],
    full=_MORE,
    scope=_DISCARD,
)
def algorithm_2_fills_each_colour(stream: Stream) -> Iterator[Condition]:
    """If r ≥ 2 and k* ≥ 120 log² r, Algorithm 2 makes each colour up to ⌊2^h / (60 log² r)⌋ a base with
    probability at least 1/2, where h = ⌊log k*⌋.
    """
    return _each_is_likely(stream, "strength")


@claim(
    _HYPERGRAPHS,
    id="ccz.lemma-15",
    steps=[
        ProofStep(
            "1/(5*log2(n)) * 40*log2(n)**2/2**q >= 2*log2(n)/g",
            ["n in 2..oo", "q in 0..oo", "g in [2**q/4, oo)"],
            role="the rate that Lemma 12 needs, with g = k*(G_good)",
        )
    ],
    full=_MORE_HYPERGRAPHS,
    scope=_DISCARD,
)
def algorithm_3_fills_each_colour(stream: Stream) -> Iterator[Condition]:
    """If opt ≥ 80 log² n, Algorithm 3 makes each colour up to ⌊2^q / (40 log² n)⌋ connected and spanning with
    probability at least 1/2, where q = ⌊log λ⌋.
    """
    return _each_is_likely(stream, "pair-count")


@claim(_ALL, id="ccz.corollary-2", full=_MORE, scope=_DISCARD)
def algorithm_1_in_expectation(stream: Stream) -> Condition:
    """If r ≥ 2 and k* ≥ 120 log² r, Algorithm 1 expects at least ⌊2^h / (60 log² r)⌋ / 2 bases."""
    return _half_are_expected(stream, "quotient")


@claim(_ALL, id="ccz.corollary-3", full=_MORE, scope=_DISCARD)
def algorithm_2_in_expectation(stream: Stream) -> Condition:
    """If r ≥ 2 and k* ≥ 120 log² r, Algorithm 2 expects at least ⌊2^h / (60 log² r)⌋ / 2 bases."""
    return _half_are_expected(stream, "strength")


@claim(_HYPERGRAPHS, id="ccz.corollary-4", full=_MORE_HYPERGRAPHS, scope=_DISCARD)
def algorithm_3_in_expectation(stream: Stream) -> Condition:
    """If opt ≥ 80 log² n, Algorithm 3 expects at least ⌊2^q / (40 log² n)⌋ / 2 connected spanning colours."""
    return _half_are_expected(stream, "pair-count")


def _sampled_often(stream: Stream, algorithm: str, good: list[int], size: int) -> Iterator[Condition]:
    probe, named = stream.probe(algorithm), named_colours(stream, algorithm)
    rate = log(size, 2) * Fraction(2, stream.select(good).k_star)
    for level, element in {probe.levels[element]: element for element in good}.items():
        for colour in named:
            chance = probe.distributions[level].get(colour, 0)
            yield earns(chance, rate, strict=True, algorithm=algorithm, element=element, colour=colour)


@claim(
    _ALL,
    id="ccz.lemma-7-display",
    steps=[
        ProofStep(
            "1/(15*log2(r)) * 60*log2(r)**2/2**h >= 2*log2(r)/g",
            ["r in 2..oo", "h in 0..oo", "g in [2**(h-1), oo)"],
            role="the last link, with g = k*(f on N_good)",
        )
    ],
    full=_MORE,
    scope=_DISCARD,
)
def good_elements_are_sampled_often(stream: Stream) -> Iterator[Condition]:
    """If r ≥ 2 and k* ≥ 120 log² r, then under Algorithms 1 and 2 a good element takes each colour up to
    ⌊2^h / (60 log² r)⌋ with probability above 2 log r / k*(f on N_good).
    """
    for algorithm in ("quotient", "strength"):
        yield from _sampled_often(stream, algorithm, stream.good, stream.r)


def _good_edges_are_sampled_often(graph: Stream | Prism, printed: bool) -> Iterator[Condition]:
    assume(graph.large_opt)
    good = graph.good if isinstance(graph, Prism) else graph.select(graph.good_edges)
    half, quarter = Fraction(good.q_star, 2), Fraction(2 ** floor_log2(graph.q_star), 4)
    where: dict[str, Any] = {"n": graph.n, "connectivity": graph.q_star, "good_connectivity": good.q_star}
    if isinstance(graph, Prism):
        where = {"prism_with_copies_of_each_edge": graph.copies, "opt": graph.k_star, **where}
    links: list[Rational] = [half, Fraction(graph.q_star, 4)] if printed else [floor(half)]
    chain: list[Rational] = [good.k_star, *links, quarter]
    yield from (at_least(left, right, **where) for left, right in pairwise(chain))
    if isinstance(graph, Stream):
        yield from _sampled_often(graph, "pair-count", graph.good_edges, graph.n)


@claim(
    LARGE_HYPERGRAPHS + prisms(20),
    id="ccz.lemma-15-display",
    full=MORE_LARGE_HYPERGRAPHS + prisms(60),
    scope=f"on prisms, the chain alone; {_DISCARD}",
    erratum=MISSING_FLOOR,
)
def good_edges_are_sampled_often(graph: Stream | Prism) -> Iterator[Condition]:
    """If opt ≥ 80 log² n, then k*(G_good) ≥ λ(G_good) / 2 ≥ λ / 4 ≥ 2^q / 4, and a good edge takes each
    colour up to ⌊2^q / (40 log² n)⌋ with probability above 2 log n / k*(G_good).
    """
    return _good_edges_are_sampled_often(graph, printed=True)


@good_edges_are_sampled_often.corrected(
    steps=[
        ProofStep(
            "floor(c/2) >= m",
            ["m in 1..oo", "c in 2*m..oo"],
            role="the floor costs nothing, with c = λ(G_good) and m = 2^q / 4",
        )
    ]
)
def good_edges_are_sampled_often_with_a_floor(graph: Stream | Prism) -> Iterator[Condition]:
    """The same holds with the chain k*(G_good) ≥ ⌊λ(G_good) / 2⌋ ≥ 2^q / 4."""
    return _good_edges_are_sampled_often(graph, printed=False)


def _expectation_and_sum(stream: Stream, algorithm: str) -> tuple[Certain, Certain]:
    named = total(_named_chances(stream, algorithm))
    player = resolve(f"ccz.{algorithm}", {"empty": "discard"})
    return expect(stream, player, range(stream.size)).value, named


_WINDOW_RULES = "Algorithms 1 and 2", ("quotient", "strength")
_PAIR_RULE = pairs(described(copies(edges=["01*80"])), "Algorithm 3", ["pair-count"])


@claim(
    _PAIR_RULE + pairs(described(copies(sets=["01*120"])), *_WINDOW_RULES),
    id="ccz.corollary-2-display",
    full=_PAIR_RULE
    + pairs(described(copies(["01*120 12*120", "01*81 12*81 02*81"], ["01*120"])), *_WINDOW_RULES),
    scope=_DISCARD,
    erratum=Erratum(
        "typo",
        "The proofs of Corollaries 2 to 4 equate the expected number of bases with a sum over the colours of "
        "one palette, but the further colours of a larger palette can be bases too.",
        repair="Write ≥ for =, which is all that they need.",
    ),
)
def only_the_named_colours_count(case: Described, algorithm: str) -> Iterator[Condition]:
    """In Corollaries 2, 3 and 4, the expected number of bases equals the sum of the base probabilities of the
    colours that Lemmas 7, 11 and 15 name.
    """
    expected, named = _expectation_and_sum(case.stream, algorithm)
    yield at_most(expected, named)
    yield at_least(expected, named)


@only_the_named_colours_count.corrected()
def the_named_colours_give_a_lower_bound(case: Described, algorithm: str) -> Condition:
    """The expected number of bases is at least that sum."""
    return earns(*_expectation_and_sum(case.stream, algorithm))
