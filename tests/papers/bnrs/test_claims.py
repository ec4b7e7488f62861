"""The claims need their hypotheses, and the slip is as the errata say."""

from dataclasses import replace
from fractions import Fraction

from lps.functions.uniform import Uniform
from verifier import Scope
from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim
from verifier.papers.bnrs.algorithms import _paper
from verifier.papers.bnrs.claims import _runs, _scopes
from verifier.problems.ranksum.instance import RankSum


def verdict(name, cases):
    return try_claim(replace(paper_claims("bnrs")[f"bnrs.{name}"], quick=Scope.of(cases), steps=())).verdict


def test_a_small_cover_needs_a_halved_point():
    assert verdict("lemma-4.4", [(Uniform(6, 1), (Fraction(9, 10),) * 6)]) == "refuted"


def test_lemma_4_2_fails_after_one_small_update():
    """By hand: x = (1/2, 1/4), and the one coin has chance 1/16."""
    instance = _scopes.long((2,), 8).cases()[0]
    play = _runs.run(instance, 8)
    assert (sum(play.y[-1]), sum(play.x[-1]) / 8) == (Fraction(1, 16), Fraction(3, 32))


def test_the_outer_inequality_of_lemma_4_3_fails_at_a_first_update():
    play = _runs.run(RankSum(Uniform(2, 1), [Uniform(2, 1)] * 17), 32)
    assert play.y[0][0] == 0 < play.y[1][0]
    assert 24 * _paper.ln(2) < 32
