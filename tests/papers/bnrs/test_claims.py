"""A planted fault, or a constant tightened past the truth, must refute the claims that rest on it."""

from dataclasses import replace
from fractions import Fraction

import pytest

from lps.functions.table import Table
from lps.functions.uniform import Uniform
from verifier import Scope
from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim
from verifier.papers.bnrs.algorithms import _algg, _paper, rounding, weighted
from verifier.papers.bnrs.claims import _runs, _scopes, polytopes, programs
from verifier.problems.ranksum.instance import RankSum

FEW = _scopes.long((3,), 4)


@pytest.fixture(autouse=True)
def _fresh_runs():
    def forget():
        _runs._RUNS.clear()
        _runs._OPTIMA.clear()
        _algg.update.cache_clear()

    forget()
    yield
    forget()


def verdict(name, scope=None):
    """Of the corrected form, where there is one."""
    claim = paper_claims("bnrs")[f"bnrs.{name}"]
    claim = claim.correction or claim
    return try_claim(claim if scope is None else replace(claim, quick=Scope.of(scope))).verdict


def _never(*_):
    return False


def _no_coins(game, chosen, coins):
    return chosen


def _every_element(game, chosen, coins):
    return _algg.toss(game, chosen, [(element, Fraction(1, 8)) for element in game.elements])


def _printed_start(variant):
    return True


@pytest.mark.parametrize(
    ("name", "scope", "owner", "attribute", "planted"),
    [
        ("lemma-3.2", FEW, programs, "guesses", lambda n: [1]),
        ("lemma-3.3", FEW, _paper, "RATE", 12),
        ("lemma-3.4", FEW, _algg, "admits", lambda slack: slack > -1),
        ("lemma-3.4", _scopes.sequences(2, 1), _algg, "is_printed", _printed_start),
        ("lemma-3.5", _scopes.long((5,), 2), _algg, "admits", _never),
        ("lemma-3.7", FEW, _algg, "admits", _never),
        ("lemma-3.7", FEW, _paper, "SIZE", Fraction(1, 48)),
        ("theorem-3.1", _scopes.sequences(2, 1), _algg, "is_printed", _printed_start),
        ("theorem-3.8", FEW, _algg, "admits", _never),
        ("lemma-4.2", FEW, _algg, "QUARTER", Fraction(1, 8)),
        ("lemma-4.2", FEW, _paper, "ROUNDING", 4),
        ("lemma-4.3", FEW, _paper, "RATE", 12),
        ("lemma-4.3", FEW, rounding, "toss", _every_element),
        ("lemma-4.6", FEW, _paper, "COVER", Fraction(1, 2)),
        ("theorem-4.1", FEW, rounding, "toss", _no_coins),
        ("theorem-1.1", _scopes.weighted(2, 1, (1, 4)), weighted, "toss", _no_coins),
        ("claim-3.6", _scopes.points(2, "0, 1/4, 1/2"), polytopes, "HALF", Fraction(2, 3)),
        ("claim-4.5", _scopes.points(3, "0, 1/4", Fraction(1, 2)), polytopes, "HALF", Fraction(4, 5)),
        ("lp1", FEW, programs, "opt", lambda instance: _runs.opt(instance.select([0]))),
        ("lp2", FEW, programs, "opt_alpha", lambda instance, alpha: _runs.opt_alpha(instance, 2 * alpha)),
    ],
)
def test_a_fault_is_caught(monkeypatch, name, scope, owner, attribute, planted):
    assert verdict(name, scope) == "exhaustive"
    _runs._RUNS.clear()
    _algg.update.cache_clear()
    monkeypatch.setattr(owner, attribute, planted)
    assert verdict(name, scope) == "refuted"


def test_the_polytope_facts_need_their_hypotheses():
    supermodular = Table.trusted([0, 1, 1, 3])
    assert verdict("fact-2.1", [(supermodular, (Fraction(1), Fraction(1)))]) == "refuted"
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
