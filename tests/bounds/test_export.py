"""z3 and cvc5 confirm exported bounds, and find the fault in spoilt ones."""

import re

import pytest

import verifier
from tests.bounds import rules
from tests.smt import answers

PARALLEL_PAIR = {"type": "graphic", "edges": [[0, 1], [0, 1], [1, 2]]}
QUESTIONS = [
    *(("uniform:3,1", "chjkt.general", {"over": over}) for over in ("monotone", "coverage", "additive")),
    ("uniform:2,1", rules.Threshold, {"over": "submodular"}),
    ("uniform:4,2", "chjkt.general", {}),
    ("uniform:3,1", rules.HalfHearted, {}),
    ("uniform:3,1", rules.Lottery, {"over": "submodular"}),
    ("uniform:3,1", rules.Clipped, {}),
    ("uniform:3,1", rules.RootTwo, {}),
    ("uniform:3,1", rules.SignedRoot, {}),
    (PARALLEL_PAIR, "chjkt.general", {"order": "any"}),
    (PARALLEL_PAIR, "chjkt.general", {"order": [2, 0, 1]}),
]


@pytest.fixture
def exported(tmp_path):
    def export(matroid, algorithm, **options):
        verifier.bound(matroid, algorithm, export=tmp_path / "bound.smt2", **options)
        return (tmp_path / "bound.smt2").read_text(encoding="ascii")

    return export


@pytest.mark.parametrize(("matroid", "algorithm", "options"), QUESTIONS)
def test_the_bound_is_confirmed_and_a_higher_one_is_not(exported, matroid, algorithm, options):
    text = exported(matroid, algorithm, **options)
    assert answers(text) == {"unsat"}
    assert answers(text.replace("(>= value (* ", "(>= (- value (* 0.000001 rival)) (* ")) == {"sat"}


def test_the_solver_notices_any_missing_leaf(exported):
    text = exported("uniform:3,1", "chjkt.general")
    leaves = list(re.finditer(r"\(enough (f\d+|0\.0)\)", text))
    assert len(leaves) == verifier.bound("uniform:3,1", "chjkt.general").leaves
    for leaf in leaves:
        assert answers(text[: leaf.start()] + "false" + text[leaf.end() :]) == {"sat"}


def test_the_bound_needs_the_axioms(exported):
    text = exported("uniform:3,1", "chjkt.general")
    assert answers(re.sub(r"\(assert \(>= \(\+ .*", "", text)) == {"sat"}


def test_a_name_cannot_leave_its_comment(exported):
    named = type("é\n(assert false)\r(assert false)", (rules.Threshold,), {})
    lines = [line for line in exported("uniform:2,1", named).splitlines() if "assert false" in line]
    assert lines and all(line.startswith(";") for line in lines)


def test_a_stopped_run_writes_nothing(cli, tmp_path):
    command = ["bound", "uniform:8,2", "--algorithm", "chjkt.general", "--seconds", "0.2", "--json"]
    assert "no export was written" in cli(*command, "--export", tmp_path / "b.smt2").json["notes"][-1]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "flaw"), [("b.lp", "must end in .smt2"), ("no/b.smt2", "no such folder")])
def test_a_bad_name_is_refused_before_the_work(tmp_path, name, flaw):
    with pytest.raises(verifier.InputError, match=flaw):
        verifier.bound("uniform:10,5", "chjkt.general", export=tmp_path / name)
