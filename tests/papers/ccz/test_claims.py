"""The claims can fail: a fault in an algorithm, or a constant past the truth, turns them to `refuted`."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction as F
from functools import partial
from itertools import pairwise

import pytest

import verifier
from lps.functions.cographic import Cographic
from lps.functions.connectivity import Connectivity
from lps.optima.bases.strength import strength_decomposition
from verifier.ledger.conditions import at_least, at_most
from verifier.ledger.library import paper_claims
from verifier.ledger.scopes import Scope
from verifier.ledger.trial import try_claim
from verifier.papers.ccz.algorithms import _arrived, _mixture, pair_count, random_colouring
from verifier.papers.ccz.algorithms._palette import draw
from verifier.papers.ccz.algorithms.greedy import Greedy
from verifier.papers.ccz.algorithms.pair_count import PairCount
from verifier.papers.ccz.algorithms.quotient import Quotient
from verifier.papers.ccz.algorithms.strength import Strength
from verifier.papers.ccz.cases import cover, graph
from verifier.papers.ccz.claims import (
    _scopes,
    good_elements,
    hypergraphs,
    quotients,
    sampling,
    strength,
    windows,
)
from verifier.papers.ccz.claims._prism import Prism, prisms
from verifier.papers.ccz.claims._stream import Described, Stream

PATH, EDGES, TRIANGLE = partial(graph, "01 12", 120), partial(graph, "01", 80), partial(graph, "01 12 02", 3)


@pytest.fixture(autouse=True)
def _forget_estimates():
    """Streams remember what the algorithms computed, faults included."""
    _scopes.listed.cache_clear()
    yield
    _scopes.listed.cache_clear()


def verdict(name, case=None):
    """Of the corrected form, where there is one."""
    claim = paper_claims("ccz")[f"ccz.{name}"]
    claim = claim.correction or claim
    if case is not None:
        claim = replace(claim, quick=Scope.of([case]))
    return try_claim(claim).verdict


def thrice_its_own_layer(arrived, element):
    found = strength_decomposition(arrived)
    return 3 * found.ratios[sum(element in remaining for remaining in found.chain) - 1]


def huge_palette(game, window, constant, size, empty):
    return draw(game, window, F(constant, 100), size, empty)


def no_palette(game, window, constant, size, empty):
    return draw(game, window, constant * 2**20, size, empty)


FAULTS = [
    (Quotient, "estimator", staticmethod(lambda f, e: 1), PATH, "lemma-3 lemma-4 lemma-6 corollary-1 eq-8"),
    (Quotient, "estimator", staticmethod(lambda f, e: 5 * f.size), PATH, "lemma-5"),
    (Quotient, "estimator", staticmethod(lambda f, e: f.size), TRIANGLE, "eq-1 lemma-10"),
    (Strength, "estimator", staticmethod(thrice_its_own_layer), TRIANGLE, "lemma-10"),
    (_arrived, "draw", no_palette, PATH, "lemma-7 lemma-11 corollary-2 corollary-3 lemma-7-display"),
    (pair_count, "draw", no_palette, EDGES, "lemma-15 corollary-4 lemma-15-display"),
    (pair_count, "draw", huge_palette, EDGES, "lemma-15-display"),
    (PairCount, "estimate", lambda self, game, e: 1, EDGES, "lemma-14 theorem-2"),
    (_mixture.OneColour, "arrive", lambda *_: None, partial(graph, "01 12"), "theorem-1 theorem-7"),
    (_mixture.NewColour, "arrive", lambda *_: 1, partial(graph, "01", 4), "theorem-4 theorem-6"),
    (Greedy, "arrive", lambda self, game, e: len(game.arrived), TRIANGLE, "intro-greedy"),
    (
        random_colouring,
        "default_colours",
        lambda k, r: k**3,
        partial(cover, "0123 4567", 10),
        "intro-random-colouring",
    ),
]


@pytest.mark.parametrize(("owner", "attribute", "fault", "make", "names"), FAULTS)
def test_a_planted_fault_refutes(monkeypatch, owner, attribute, fault, make, names):
    sound = Stream(make())
    assert {verdict(name, sound) for name in names.split()} == {"exhaustive"}
    monkeypatch.setattr(owner, attribute, fault)
    faulty = Stream(make())
    assert {name: verdict(name, faulty) for name in names.split()} == dict.fromkeys(names.split(), "refuted")


@pytest.mark.parametrize("name", ["eq-9", "eq-13"])
def test_a_window_that_starts_too_high_misses_h(monkeypatch, name):
    monkeypatch.setattr(_arrived.WindowRule, "window", lambda self, level: range(level - 2, level + 5))
    assert verdict(name, 2) == "refuted"


@pytest.mark.parametrize(
    ("module", "names"),
    [
        (quotients, "theorem-3 lemma-3 lemma-16"),
        (good_elements, "eq-4 eq-8 lemma-4 lemma-6 corollary-1"),
        (strength, "definition-2 eq-12 lemma-10"),
        (hypergraphs, "lemma-14"),
        (sampling, "appendix-b-decay"),
    ],
)
def test_a_constant_past_the_truth_refutes(monkeypatch, module, names):
    factor = F(21, 10) if module in (good_elements, hypergraphs) else F(101, 100)
    monkeypatch.setattr(module, "at_least", lambda a, b, **rest: at_least(a, b * factor, **rest))
    monkeypatch.setattr(module, "at_most", lambda a, b, **rest: at_most(a * factor, b, **rest))
    assert {name: verdict(name) for name in names.split()} == dict.fromkeys(names.split(), "refuted")


def test_a_lower_sampling_rate_refutes(monkeypatch):
    rate = sampling._rate
    monkeypatch.setattr(sampling, "_rate", lambda *case: rate(*case) / 4)
    assert (verdict("lemma-2"), verdict("lemma-12")) == ("refuted", "refuted")


def test_a_floor_keeps_no_more_than_half(monkeypatch):
    proved = windows.proved
    monkeypatch.setattr(
        windows, "proved", lambda text, *ranges: proved(text.replace("x/2", "x*51/100"), *ranges)
    )
    assert {verdict(name) for name in ("eq-11", "eq-14", "eq-16")} == {"refuted"}


@pytest.mark.parametrize("name", ["lemma-7", "lemma-15", "lemma-15-display"])
def test_the_standing_assumption_is_enforced(name):
    assert verdict(name, Stream(graph("01 12", 119))) == "vacuous"


@pytest.mark.parametrize("name", ["eq-5", "eq-7", "eq-15", "lemma-14-display"])
def test_a_counterexample_must_meet_the_standing_assumption(name):
    short = Scope.of([Described(Stream(graph("01 12", 119)))])
    assert try_claim(replace(paper_claims("ccz")[f"ccz.{name}"], quick=short)).verdict == "vacuous"


def test_copies_are_described_by_their_multiplicities():
    assert list(_scopes.described(_scopes.copies(["01*2 12*2"], ["0*5"])).cases()) == [
        "edges in blocks: 2 × {0, 1}, 2 × {1, 2}",
        "edges in rounds: 2 × {0, 1}, 2 × {1, 2}",
        "sets in blocks: 5 × {0}",
    ]


@pytest.mark.parametrize(("n", "copies"), [(6, 1), (6, 2), (6, 12), (6, 13), (8, 1), (8, 3), (10, 1)])
def test_the_counts_on_a_prism_agree_with_the_built_graph(n, copies):
    """(6, 13) is the first with a bad edge."""
    edges = [(v, (v + 2) % n) for v in range(n)] + [(v, v + 1) for v in range(0, n, 2)]
    built, prism = Stream(Connectivity(edges * copies)), Prism(n, copies)
    answer = verifier.solve(built.function)
    assert (built.q_star, answer.k_star, answer.opt) == (prism.q_star, prism.k_star, prism.k_star)
    assert Counter(edge % len(edges) for edge in built.good_edges) == dict.fromkeys(
        range(len(edges)), prism.good.copies
    )


def test_the_chain_of_lemma_15_fails_on_65536_vertices():
    """By hand: 98,304 · 13,655 edges over rank 65,535 is 20,482.8, and 80 log² n = 20,480."""
    found = try_claim(replace(paper_claims("ccz")["ccz.lemma-15-display"], quick=prisms(20))).counterexample
    assert (found["case"], found["where"]["opt"]) == ([65536, 13655], 20482)


def test_remark_1_also_fails_under_the_standing_assumption():
    """Three paths of 80 edges join two vertices. The second closes a cycle of 160 edges."""
    paths = [["s", *(f"{path}.{step}" for step in range(79)), "t"] for path in range(3)]
    dual = Stream(Cographic([edge for path in paths for edge in pairwise(path)]))
    assert dual.large_k_star
    assert dual.q[159] == 80
