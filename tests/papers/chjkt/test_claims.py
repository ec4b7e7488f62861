"""The claims' own numbers, scopes and counterexamples. The planted faults are in faults.py."""

from fractions import Fraction
from itertools import islice, product

import pytest

from lps.functions.table import Table
from lps.reals import enclose, exp
from verifier import Scope, run
from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._scopes import LOOPLESS, tables
from verifier.papers.chjkt.claims._system import PhaseSystem
from verifier.papers.chjkt.claims.uniform import at_the_threshold


def record(name):
    return try_claim(paper_claims("chjkt")[f"chjkt.{name}"])


def test_algorithm_1_comes_down_to_the_figure_of_table_2():
    assert Fraction("0.295997") < run(at_the_threshold(4), "chjkt.uniform").ratio < Fraction("0.295998")


def test_the_values_of_fact_4_1_in_row_3():
    alpha = alpha_of(None)
    gamma = (alpha - 2) * (alpha - 1) / alpha
    sides = 1 / alpha, gamma, alpha * gamma, alpha - 1 / gamma, exp(alpha * gamma - 2), alpha / (alpha - 1)
    expected = [0.317844432899, 0.7818820864, 2.459952120, 1.867227994, 1.583998141, 1.465941272]
    assert [float(enclose(side).lower) for side in sides] == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("name", ["2.1", "4.1", "4.5", "4.9", "4.10", "4.11", "7.1", "9.1"])
def test_submodularity_is_needed(monkeypatch, name):
    values = [0, 1, 1, 9, 0, 0, 2, 11] if name == "7.1" else [0, 0, 0, 9, 0, 9, 9, 27]
    claim = paper_claims("chjkt")[f"chjkt.lemma-{name}"]
    monkeypatch.setattr(claim, "quick", Scope.of([Table.trusted(values)]))
    assert try_claim(claim).verdict == "refuted"


def test_the_finding_describes_the_counterexample_that_is_shown():
    assert record("section-6.2").counterexample["false"].startswith("201/365")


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
