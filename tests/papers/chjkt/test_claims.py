"""The claims can fail: planted faults and tightened constants turn them `refuted`."""

from fractions import Fraction
from importlib import import_module
from itertools import count, islice, product

import pytest

from lps.functions.table import Table
from lps.reals import enclose, exp
from verifier import Scope, prove, run
from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim
from verifier.papers.chjkt.adversaries.partition_hardness import PartitionHardness
from verifier.papers.chjkt.algorithms import _continuous, general, nonmonotone_general, partition, uniform
from verifier.papers.chjkt.algorithms import nonmonotone_uniform as slots
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.algorithms._swapping import Swapping
from verifier.papers.chjkt.claims._scopes import LOOPLESS, tables
from verifier.papers.chjkt.claims._system import PhaseSystem


def verdict(name):
    return try_claim(paper_claims("chjkt")[f"chjkt.{name}"]).verdict


def claims(module):
    return import_module(f"verifier.papers.chjkt.claims.{module}")


@pytest.fixture
def fresh_rounds():
    """Solved rounds are cached, and those of a faulty algorithm must not outlive their test."""
    yield (clear := lambda: (partition._solved.cache_clear(), partition.continuous_round.cache_clear()))()
    clear()


def heaviest(options, key):
    return max(options, key=key)


@pytest.mark.parametrize(
    ("module", "name", "fault", "refuted"),
    [
        (uniform, "min", heaviest, "lemma-3.1 lemma-3.3"),
        (uniform, "alpha_of", lambda k: Fraction(3, 2), "lemma-3.1 lemma-3.3"),
        (uniform, "alpha_of", lambda k: 40, "theorem-3.1 corollary-3.1"),
        (general, "min", heaviest, "lemma-7.4"),
        (general, "above", lambda *_: 1, "theorem-7.1"),
        (Swapping, "accept", lambda *_: (), "theorem-8.1"),
        (nonmonotone_general, "HALF", Fraction(1, 40), "theorem-9.1"),
        (slots, "alpha_of", lambda k, rho: 3, "lemma-9.2 lemma-9.3"),
        (slots, "alpha_of", lambda k, rho: 1000, "theorem-9.2"),
        (partition, "alpha_of", lambda k: 4, "lemma-4.6 theorem-4.1"),
        (partition, "_successes", lambda game, trials, p: 0, "lemma-4.7 theorem-4.1"),
        (partition, "gains", lambda game, element, pool: game.value({element}), "lemma-4.2"),
        (
            _continuous,
            "intake",
            lambda content, capacity, *_: _continuous.ONE * 9 / 10,
            "lemma-4.3 lemma-4.4",
        ),
        (
            _continuous.PartContent,
            "densest",
            lambda self, room: [m * (room / self.total).min(1) for m in self.masses],
            "claim-4.1",
        ),
    ],
)
def test_a_planted_fault_is_found(monkeypatch, fresh_rounds, module, name, fault, refuted):
    monkeypatch.setattr(module, name, fault, raising=name != "min")
    assert {each: verdict(each) for each in refuted.split()} == dict.fromkeys(refuted.split(), "refuted")


@pytest.mark.parametrize(
    ("module", "name", "tighter", "refuted"),
    [
        ("uniform", "_ratio", lambda k: Fraction(2961, 10000), "theorem-3.1"),
        ("continuous", "ALPHA", Fraction(3146, 1000), "lemma-4.6"),
        ("constants", "alpha_of", lambda k, rho: Fraction(4 * k, k + 1), "lemma-9.5"),
        ("nonmonotone", "_ratio", lambda k: Fraction(1144, 10000), "corollary-9.1"),
    ],
)
def test_a_tightened_constant_is_refuted(monkeypatch, module, name, tighter, refuted):
    monkeypatch.setattr(claims(module), name, tighter)
    assert verdict(refuted) == "refuted"


def test_the_summary_table_rounds_up(monkeypatch):
    table = paper_claims("chjkt")["chjkt.table-2"]
    result = try_claim(table)
    instance = result.counterexample["instance"]
    assert Fraction("0.29599") < run(instance, "chjkt.uniform").ratio < Fraction("0.296")
    assert result.corrected.verdict == "exhaustive"
    monkeypatch.setattr(claims("constants"), "alpha_of", lambda k: Fraction(10, 3))
    assert try_claim(table.correction).verdict == "refuted"


@pytest.mark.parametrize(
    ("method", "fault", "refuted"),
    [
        ("betas", lambda self: count(1), "lemma-5.1"),
        ("betas", lambda self: count(1, -1), "lemma-5.2"),
        ("least_shares", lambda self, length: [Fraction(1)] * length, "lemma-5.3"),
        ("solvable", lambda self, length: True, "theorem-5.1"),
    ],
)
def test_a_fault_in_system_7_is_found(monkeypatch, method, fault, refuted):
    monkeypatch.setattr(PhaseSystem, method, fault)
    assert verdict(refuted) == "refuted"


@pytest.mark.parametrize("name", ["lemma-3.2", "lemma-7.1"])
def test_the_swap_lemmas_need_submodularity(monkeypatch, name):
    complements = (
        Table.trusted([0, 1, 0, 100]) if name == "lemma-3.2" else Table.trusted([0, 1, 1, 9, 0, 0, 2, 11])
    )
    monkeypatch.setattr(paper_claims("chjkt")[f"chjkt.{name}"], "quick", Scope.of([complements]))
    assert verdict(name) == "refuted"


def test_the_values_of_fact_4_1_in_row_3():
    alpha = alpha_of(None)
    gamma = (alpha - 2) * (alpha - 1) / alpha
    sides = 1 / alpha, gamma, alpha * gamma, alpha - 1 / gamma, exp(alpha * gamma - 2), alpha / (alpha - 1)
    expected = [0.317844432899, 0.7818820864, 2.459952120, 1.867227994, 1.583998141, 1.465941272]
    assert [float(enclose(side).lower) for side in sides] == pytest.approx(expected, abs=1e-9)


def test_the_technical_inequalities_fail_below_their_range():
    assert (
        next(claims("constants")._technical(1, ["k in 4..oo", "a in [3,4]"], "> 2.46")).verdict == "refuted"
    )
    assert prove("exp(a*g-2) >= 1.585", "a in [2,oo)", ["a == exp(a-2)", "g == (a-2)*(a-1)/a"]).status == 1


@pytest.mark.parametrize(
    "name",
    [
        "lemma-2.1",
        "lemma-2.2",
        "lemma-4.1",
        "lemma-4.5",
        "lemma-4.9",
        "lemma-4.10",
        "lemma-4.11",
        "lemma-9.1",
    ],
)
def test_submodularity_is_needed(monkeypatch, name):
    supermodular = Table.trusted([0, 0, 0, 9, 0, 9, 9, 27])
    monkeypatch.setattr(paper_claims("chjkt")[f"chjkt.{name}"], "quick", Scope.of([supermodular]))
    assert verdict(name) == "refuted"


def test_the_printed_adversary_does_not_give_theorem_6_2(monkeypatch):
    monkeypatch.setattr(PartitionHardness.__init__, "__defaults__", (2, "printed"))
    assert verdict("theorem-6.2") == "refuted"


def test_lemma_7_2_fails_on_one_worthless_element():
    result = try_claim(paper_claims("chjkt")["chjkt.lemma-7.2"])
    assert result.counterexample["instance"]["function"]["values"] == [0, 0]
    assert result.corrected.verdict == "exhaustive"


@pytest.mark.parametrize(("row", "length"), [("2 1/2 1/4", 2), ("5/2 1/4 1/10", 8), ("14/5 1/8 1/20", 31)])
def test_system_7_first_fails_as_in_row_11(row, length):
    system = PhaseSystem(*map(Fraction, row.split()))
    assert len(system.least_shares(40)) == length - 1
    assert system.solvable(length - 1)
    assert not system.solvable(length)
    assert all(beta > 0 for beta in islice(system.betas(), 40))  # so the β_m are the weaker test


def test_the_betas_turn_negative_without_the_hypothesis():
    betas = islice(PhaseSystem(Fraction(2), Fraction(1, 10), Fraction(1, 10)).betas(), 3)
    assert [float(enclose(beta).lower) for beta in betas] == pytest.approx(
        [1.1111, 0.4908, -0.0814], abs=1e-4
    )


def test_the_scopes_hold_what_they_say():
    def submodular(f):
        return all(f[a] + f[b] >= f[a | b] + f[a & b] for a in range(8) for b in range(a))

    listed = [tuple(f.values) for f in tables(3, 2, monotone=False).cases() if f.size == 3]
    assert listed == list(filter(submodular, product(range(3), repeat=8)))
    # By inclusion and exclusion from the 1, 2, 5, 16 and 68 labelled matroids on 0 to 4 elements.
    assert [len(LOOPLESS[1](size)) for size in range(1, 5)] == [1, 2, 6, 27]
