"""A claim that cannot fail checks nothing: each one is refuted once a fault is planted."""

from fractions import Fraction

import pytest

from tests.papers.planting import Fault, edit, outcome, planted, swap, tables
from verifier.ledger.library import paper_claims
from verifier.papers.bnrs.algorithms import _algg

TABLES = tables()
FAULTS = [
    pytest.param(paper, name, fault, id=f"{paper}.{name}")
    for paper, table in TABLES.items()
    for fault in table.FAULTS
    for name in fault.claims.split()
]


@pytest.mark.parametrize(("paper", "name", "fault"), FAULTS)
def test_a_planted_fault_refutes_the_claim(paper, name, fault):
    result = outcome(paper, name, fault)
    assert result.verdict == "refuted", result.reason or f"it survived; the closest call: {result.closest}"


@pytest.mark.parametrize("paper", TABLES)
def test_no_claim_lacks_a_fault(paper):
    covered = {f"{paper}.{name}" for fault in TABLES[paper].FAULTS for name in fault.claims.split()}
    assert covered == {id for id, claim in paper_claims(paper).items() if not claim.unchecked}


def test_a_harmless_edit_refutes_nothing():
    harmless = Fault("", edit(_algg.admits, "slack > HALF", "HALF < slack"), lambda case: case.size == 1)
    assert outcome("bnrs", "lemma-3.3", harmless).verdict == "exhaustive"


def test_a_fault_is_taken_out_again():
    for plant in (edit(_algg.admits, "slack > HALF", "False"), swap(_algg, "HALF", 2)):
        with planted("bnrs", plant):
            assert not _algg.admits(Fraction(1))
        assert _algg.admits(Fraction(1))
