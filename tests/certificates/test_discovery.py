"""Checkers are found in the problems' folders, and load no engine."""

import subprocess
import sys

import pytest

import verifier
from verifier import problems
from verifier.checker import discovery
from verifier.checker.interface import Checker

SETS = [[0, 1], [0], [1]]


def test_no_checker_loads_a_solver_or_the_engine():
    """import-linter does not follow the `__init__` files that an import runs."""
    code = """
import sys, verifier.checker.attack, verifier.checker.game
from verifier import papers, problems
for name in problems.names():
    verifier.checker.discovery.can_check(name, "solve")
for key in papers.names():
    for rule in papers.modules(key, "checker"):
        papers.load(key, "checker", rule)
banned = ("adversaries", "lps.exact", "lps.optima", "lps.functions", "ortools", "flint")
print([name for name in sys.modules if name.startswith(banned)])
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


@pytest.mark.parametrize("name", ["os", "packing.game", "..", "", "selection", None, ["packing"]])
def test_only_the_name_of_a_folder_is_imported(name):
    result = verifier.recheck({"format": 1, "kind": "solve", "instance": {"problem": name}})
    assert result.flaw.startswith(f"instance.problem: expected one of {', '.join(problems.names())}")


def test_a_folder_without_a_checker_is_a_rejection(tmp_path, monkeypatch):
    (tmp_path / "unchecked").mkdir()
    (tmp_path / "unchecked" / "problem.py").write_text("raise AssertionError")
    monkeypatch.setattr(problems, "__path__", [*problems.__path__, str(tmp_path)])
    result = verifier.recheck({"format": 1, "kind": "solve", "instance": {"problem": "unchecked"}})
    assert result.flaw == "instance.problem: unchecked has no checker for optima"


@pytest.mark.parametrize(
    "ask",
    [
        lambda **file: verifier.solve(SETS, **file),
        lambda **file: verifier.attack("pbv.min-frequency", "baseline.chain-fit", with_={"n": 3}, **file),
        lambda **file: verifier.game("packing", "covers:2,2", **file),
    ],
)
def test_without_a_checker_no_certificate_is_written_or_accepted(tmp_path, monkeypatch, ask):
    ask(certificate=tmp_path / "before.json")
    monkeypatch.setattr(discovery, "_checker", lambda _: Checker())
    assert "packing has no checker" in verifier.recheck(tmp_path / "before.json").flaw
    with pytest.raises(verifier.InputError, match="packing has no checker"):
        ask(certificate=tmp_path / "after.json")
    assert not (tmp_path / "after.json").exists()


def test_without_a_checker_only_the_solver_vouches_for_a_game(monkeypatch):
    monkeypatch.setattr(discovery, "_checker", lambda _: Checker())
    assert verifier.game("packing", "covers:2,2").proof == "solver"
