"""The competitive ratios (Theorems 1, 2, 4, 6 and 7), and the two simple rules of Section 1."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, floor

from adversaries.play.exact import expect
from lps.numbers import Certain
from verifier import ProofStep, assume, claim, earns, exp, holds, log
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims import _scopes as scopes
from verifier.papers.ccz.claims._chances import mixture_value
from verifier.papers.ccz.claims._probe import Probe
from verifier.papers.ccz.claims._scopes import (
    HUGE,
    HUGE_HYPERGRAPHS,
    LARGE,
    LARGE_HYPERGRAPHS,
    MORE_LARGE,
    MORE_LARGE_HYPERGRAPHS,
)
from verifier.papers.ccz.claims._stream import Stream, log_squared
from verifier.papers.ccz.claims.colours import named_colours
from verifier.registry import resolve

_PLAYED = 32  # arrivals; a longer input is evaluated by counting on types
_THREE_BOUNDS = (
    "through the proof's bounds: opt/3 at r = 1, above opt/(360 log² r) if k* < 120 log² r, "
    "and else ⌊2^h / (60 log² r)⌋ / 6 and k*/(1440 log² r); an empty palette wastes the element"
)
_TWO_BOUNDS = (
    "through the proof's bounds: opt/(160 log² n) if opt < 80 log² n, and else ⌊2^q / (40 log² n)⌋ / 4 and "
    "above λ/(640 log² n); an empty palette wastes the element"
)


def _played(stream: Stream, name: str, **parameters: object) -> Certain:
    return expect(stream, resolve(f"ccz.{name}", parameters), range(stream.size)).value


def _mixture(stream: Stream, algorithm: str) -> tuple[Certain, Fraction]:
    """E[Alg*], and what it would be if Algorithm 1, 2 or 3 coloured nothing."""
    played = stream.size <= _PLAYED
    value = (
        _played(stream, f"{algorithm}-mix", empty="discard") if played else mixture_value(stream, algorithm)
    )
    if algorithm == "pair-count":
        return value, Fraction(1, 2)
    # One colour gets one base, and a new colour each time gets the elements that are bases.
    return value, Fraction(1 + sum(not stream.lack(1 << kind) for kind in stream.kinds), 3)


def _three_bounds(stream: Stream, algorithm: str) -> Iterator[Condition]:
    (value, idle), square = _mixture(stream, algorithm), log_squared(stream.r)
    if stream.r == 1:
        yield earns(value, stream.opt / 3, idle=idle)
    elif stream.large_k_star:
        yield earns(value, Fraction(stream.k_star, 1440) / square, idle=idle)
        yield earns(value, Fraction(len(named_colours(stream, algorithm)), 6), idle=idle)
    else:
        yield earns(value, stream.opt / 360 / square, idle=idle, strict=True)


def _two_bounds(stream: Stream) -> Iterator[Condition]:
    (value, idle), square = _mixture(stream, "pair-count"), log_squared(stream.n)
    if stream.large_opt:
        yield earns(value, Fraction(stream.q_star, 640) / square, idle=idle, strict=True)
        yield earns(value, Fraction(len(named_colours(stream, "pair-count")), 4), idle=idle)
        yield holds(stream.q_star >= stream.opt, connectivity=stream.q_star, opt=stream.opt)
    else:
        yield earns(value, stream.opt / 160 / square, idle=idle)


# The last is just short of k* = 120, where the second bound is nearest to the truth.
_SHORT = scopes.families(
    "polymatroids:1,3", "polymatroids:2,3", "matroids:3", "matroids:4", ordered=True
) + scopes.copies(edges=["01*9 12*9", "01*119 12*119"])
_MORE_SHORT = scopes.MORE_ORDERED + scopes.copies(edges=["01*119 12*119", "01*301 12*301 23*301"])


@claim(
    _SHORT + LARGE + HUGE,
    id="ccz.theorem-4",
    steps=[
        ProofStep(
            "1/3 > m/(360*log2(r)**2)",
            ["r in 2..oo", "m in [0, 120*log2(r)**2)"],
            role="a small k*, with m = opt",
        ),
        ProofStep(
            "2**floor(log2(k))/(60*log2(r)**2)/12 >= k/(1440*log2(r)**2)",
            ["r in 2..oo", "k in 1..oo"],
            role="a large k*, after (11)",
        ),
    ],
    full=_MORE_SHORT + MORE_LARGE + HUGE,
    scope=_THREE_BOUNDS,
)
def the_quotient_mixture_is_competitive(stream: Stream) -> Iterator[Condition]:
    """Alg1* is O(log² r)-competitive. With probability 1/3 each, it runs Algorithm 1, uses one colour, or
    gives each arrival a new colour.
    """
    return _three_bounds(stream, "quotient")


@claim(_SHORT + LARGE + HUGE, id="ccz.theorem-6", full=_MORE_SHORT + MORE_LARGE + HUGE, scope=_THREE_BOUNDS)
def the_strength_mixture_is_competitive(stream: Stream) -> Iterator[Condition]:
    """Alg2*, the same mixture with Algorithm 2, is O(log² r)-competitive."""
    return _three_bounds(stream, "strength")


@claim(
    scopes.families("covers:1,5", "covers:3,3", "graphs:4", "matroids:4") + LARGE + HUGE,
    id="ccz.theorem-1",
    full=scopes.families("covers:1,9", "covers:4,5", "graphs:6", "matroids:7") + MORE_LARGE + HUGE,
    scope="through E[Alg2*] ≥ opt / (1440 max(1, log² r)); the paper's polynomial time is left out",
)
def polymatroids_can_be_packed_online(stream: Stream) -> Condition:
    """Some randomised online algorithm that knows only r packs bases with expected ratio O(log² r)."""
    value, idle = _mixture(stream, "strength")
    return earns(value, stream.opt / 1440 / log_squared(max(stream.r, 2)), idle=idle)


@claim(
    scopes.families("hypergraphs:2,5", "hypergraphs:3,4", ordered=True)
    + scopes.copies(edges=["01*17", "01*79"])
    + LARGE_HYPERGRAPHS
    + HUGE_HYPERGRAPHS,
    id="ccz.theorem-7",
    steps=[
        ProofStep(
            "min(m, 1)/2 >= m/(160*log2(n)**2)",
            ["n in 2..oo", "m in [0, 80*log2(n)**2)"],
            role="a small m = opt",
        ),
        ProofStep(
            "2**floor(log2(c))/(40*log2(n)**2)/8 > c/(640*log2(n)**2)",
            ["n in 2..oo", "c in 1..oo"],
            role="a large opt, after (16), with c = λ",
        ),
    ],
    full=scopes.MORE_ORDERED_HYPERGRAPHS
    + scopes.copies(["01*79", "01*200 12*200"])
    + MORE_LARGE_HYPERGRAPHS
    + HUGE_HYPERGRAPHS,
    scope=_TWO_BOUNDS,
)
def the_pair_count_mixture_is_competitive(stream: Stream) -> Iterator[Condition]:
    """Alg3* is O(log² n)-competitive, with no additive term. With probability 1/2 each, it runs Algorithm
    3 or uses one colour.
    """
    return _two_bounds(stream)


@claim(
    scopes.families("hypergraphs:4,3", "graphs:5") + LARGE_HYPERGRAPHS + HUGE_HYPERGRAPHS,
    id="ccz.theorem-2",
    full=scopes.MORE_HYPERGRAPHS + MORE_LARGE_HYPERGRAPHS + HUGE_HYPERGRAPHS,
    scope="through E[Alg3*] ≥ opt / (640 log² n), and with the counters that a step changes in place of the "
    "paper's running time",
)
def hypergraphs_can_be_packed_online(stream: Stream) -> Iterator[Condition]:
    """Some randomised online algorithm packs connected spanning subhypergraphs with ratio O(log² n), and
    updates O(|e_t|²) counters at step t.
    """
    value, idle = _mixture(stream, "pair-count")
    yield earns(value, stream.opt / 640 / log_squared(stream.n), idle=idle)
    probe = Probe(stream, "ccz.pair-count")
    for edge in range(stream.size):
        before = probe.player.counts.total()
        probe.send(probe.player, edge)
        vertices = int(stream.function.evaluate(1 << edge)) + 1
        yield holds(probe.player.counts.total() - before == comb(vertices, 2), edge=edge)


_PATHS = scopes.copies(edges=[f"01*{count} 12*{count}" for count in range(2, 6)])


@claim(
    scopes.ORDERED + _PATHS,
    id="ccz.intro-greedy",
    full=scopes.MORE_ORDERED + scopes.MORE_ORDERED_HYPERGRAPHS + _PATHS,
    scope="the paper's O(log r) for a random order has no constant, and is left out",
)
def greedy_gets_one_in_k_star(stream: Stream) -> Iterator[Condition]:
    """Greedy gets a base in any order, so its ratio is at most k*."""
    value = _played(stream, "greedy")
    yield earns(value, 1)
    yield earns(value, stream.opt / stream.k_star)


_BLOCKS = ["0123*10 4567*10", "012*14 345*14 67*14", "01*20 23*20 45*20 67*20", "01234*8 3456*8 789*16 012*8"]


@claim(
    scopes.copies(sets=_BLOCKS),
    id="ccz.intro-random-colouring",
    full=scopes.copies(
        sets=[*_BLOCKS, *(" ".join(f"{p}*{k}" for p in range(r)) for r, k in ((8, 14), (10, 11)))]
    ),
    scope="ranks from 8 up, where the bound is positive; the cited asymptotic bound on opt is left out",
)
def random_colours_are_mostly_bases(stream: Stream) -> Condition:
    """With k = ⌊k* / (log r + log log r)⌋ uniformly random colours, at least (1 − e / log r) k are
    expected to be bases.
    """
    bits = log(stream.r, 2)
    k = floor(stream.k_star / (bits + log(bits, 2)))
    assume(k >= 1)
    return earns(_played(stream, "random-colouring"), (bits - exp(1)) * (Fraction(k) / bits))
