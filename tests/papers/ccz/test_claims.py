"""The claims keep to their hypotheses, and their ways of counting agree with real play."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise

import pytest

import verifier
from lps.functions.cographic import Cographic
from lps.functions.connectivity import Connectivity
from lps.numbers import ends
from verifier.ledger.library import paper_claims
from verifier.ledger.scopes import Scope
from verifier.ledger.trial import try_claim
from verifier.papers.ccz.cases import graph
from verifier.papers.ccz.claims import (
    _scopes,
)
from verifier.papers.ccz.claims._chances import mixture_value
from verifier.papers.ccz.claims._prism import Prism, prisms
from verifier.papers.ccz.claims._stream import Described, Stream


def verdict(name, case=None):
    """Of the corrected form, where there is one."""
    claim = paper_claims("ccz")[f"ccz.{name}"]
    claim = claim.correction or claim
    if case is not None:
        claim = replace(claim, quick=Scope.of([case]))
    return try_claim(claim).verdict


@pytest.mark.parametrize("name", ["lemma-7", "lemma-15", "lemma-15-display"])
def test_the_standing_assumption_is_enforced(name):
    assert verdict(name, Stream(graph("01 12", 119))) == "vacuous"


@pytest.mark.parametrize("name", ["eq-7", "eq-15", "lemma-14-display"])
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


@pytest.mark.parametrize("name", ["quotient", "strength", "pair-count"])
@pytest.mark.parametrize("f", [graph("01 12", 9), graph("012 01", 9), graph("01", 17)])
def test_counting_a_mixture_agrees_with_playing_it(f, name):
    lower, upper = ends(mixture_value(Stream(f), name))
    assert lower <= verifier.run(f, f"ccz.{name}-mix", set={"empty": "discard"}).value <= upper
    assert upper - lower < F(1, 10**9)
