"""The claims can fail: planted faults, and constants tightened past the truth, refute them."""

from dataclasses import replace
from fractions import Fraction

import pytest

from verifier import registry
from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim
from verifier.papers.baseline.algorithms.chain_fit import ChainFit
from verifier.papers.pbv.adversaries import _bottlenecks
from verifier.papers.pbv.adversaries.bit_vector_a import BitVectorA
from verifier.papers.pbv.adversaries.bit_vector_b import BitVectorB
from verifier.papers.pbv.algorithms import poly_on as poly_on_algorithm
from verifier.papers.pbv.algorithms._recolouring import PotentialColouring
from verifier.papers.pbv.algorithms.greedy import GreedyCover
from verifier.papers.pbv.algorithms.rand_colour import RandColour
from verifier.papers.pbv.claims import colouring, lower_bound, model, poly_on
from verifier.papers.pbv.claims._bits import online


@pytest.fixture(autouse=True)
def _forget_planted_code():
    yield
    registry._builtin.cache_clear()
    lower_bound._offline.cache_clear()


def verdict(name):
    claim = paper_claims("pbv")[f"pbv.{name.removesuffix('.corrected')}"]
    return try_claim(claim.correction if name.endswith(".corrected") else claim).verdict


def always_zero(*_):
    return 0


def new_colour(_self, game, _element):
    return len(game.arrived)


def one_copy_more(classes):
    return _bottlenecks.by_size(classes) + list(classes.values())


def one_occurrence_more(colours, occurrences):
    return PotentialColouring(colours, {point: left + 1 for point, left in occurrences.items()})


@pytest.mark.parametrize(
    ("owner", "name", "fault", "claims"),
    [
        (GreedyCover, "arrive", new_colour, "lemma-iii.1"),
        (ChainFit, "arrive", always_zero, "theorem-iii.2.corrected"),
        (RandColour, "arrive", new_colour, "text-iv-c-randcolour.corrected"),
        (
            PotentialColouring,
            "_most_useful",
            always_zero,
            "eq-13 eq-14.corrected text-iv-c-polyon-count.corrected lemma-iv.4 figure-3 "
            "text-iv-d-beats-greedy.corrected",
        ),
        (
            poly_on_algorithm,
            "PotentialColouring",
            one_occurrence_more,
            "text-iv-c-onlineshrink eq-iv-c-probability",
        ),
        (BitVectorA, "grouping", one_copy_more, "eq-20 text-v-fmin lemma-v.2.corrected eq-18.corrected"),
        (BitVectorB, "grouping", _bottlenecks.by_size, "eq-25 lemma-v.6.corrected text-v-opt-s2.corrected"),
    ],
)
def test_planted_faults(monkeypatch, owner, name, fault, claims):
    monkeypatch.setattr(owner, name, fault)
    registry._builtin.cache_clear()
    lower_bound._offline.cache_clear()
    assert {claim: verdict(claim) for claim in claims.split()} == dict.fromkeys(claims.split(), "refuted")


@pytest.mark.parametrize(
    ("module", "name", "change", "claim"),
    [
        (model, "opt", lambda value: value - 1, "eq-1"),
        (model, "opt", lambda value: value + 1, "eq-4"),
        (model, "opt", lambda value: value + 1, "definition-4"),
        (colouring, "_invalid", lambda value: value + 1, "eq-10"),
        (colouring, "whole_ell", lambda value: value + 1, "eq-11"),
        (poly_on, "_sure_covers", lambda value: value + 1, "text-iv-c-polyon-count.corrected"),
        (lower_bound, "_offline", lambda value: value - 1, "lemma-v.3"),
        (lower_bound, "sqrt", lambda value: value * Fraction(6, 5), "theorem-v.5"),
        (lower_bound, "power", lambda value: value * Fraction(99, 100), "lemma-v.2.corrected"),
    ],
)
def test_tightened_constants(monkeypatch, module, name, change, claim):
    true = getattr(module, name)
    with monkeypatch.context() as patch:
        patch.setattr(module, name, lambda *arguments: change(true(*arguments)))
        assert verdict(claim) == "refuted"


def test_the_smallest_failure_of_the_printed_palette():
    """An independent implementation also finds 22 singletons of each of 9 points."""
    result = try_claim(paper_claims("pbv")["pbv.text-iv-c-randcolour"])
    assert result.counterexample["where"] == {"n": 9, "singletons_of_each": 22}


@pytest.mark.parametrize(("name", "shape"), [("lemma-v.2", [5, 6, 6]), ("lemma-v.6", [2, 3, 4])])
def test_the_lemmas_fail_where_the_appendix_does_not_apply(name, shape):
    """An independent implementation finds the same first shapes."""
    assert (
        try_claim(replace(paper_claims("pbv")[f"pbv.{name}"], correction=None)).counterexample["case"]
        == shape
    )


@pytest.mark.parametrize("sequel", "ab")
def test_three_equal_bins_keep_a_third(sequel):
    """By hand: q/3 sets follow, each with all three bottlenecks, and each can open a cover."""
    assert [online(sequel, "printed", (d, d, d)) for d in range(1, 12)] == list(range(1, 12))
