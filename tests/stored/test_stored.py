"""Files that a release stored must open in every later one. The samples are never regenerated."""

import json
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import verifier

FORMAT_1 = Path(__file__).parent / "format-1"


def samples(folder):
    return pytest.mark.parametrize("path", sorted((FORMAT_1 / folder).iterdir()), ids=lambda path: path.stem)


@samples("instances")
def test_an_instance_opens(path):
    assert verifier.load(path).problem == json.loads(path.read_text())["problem"]


@samples("results")
def test_a_result_opens(path, tmp_path):
    assert verifier.report([path], output=tmp_path / "page.html").results == 1


def test_tables_and_formulas_open(tmp_path):
    files = sorted(FORMAT_1.with_name("tables-1").iterdir())
    assert verifier.report(files, output=tmp_path / "page.html").results == 4
    page = (tmp_path / "page.html").read_text()
    assert all(words in page for words in ("11/24", "1/3 + p/2 - p**2 + p**3/6", "sqrt(2)/2", "no answer"))


@samples("certificates")
def test_a_certificate_is_still_valid(path):
    assert verifier.recheck(path).valid


@pytest.mark.parametrize("path", sorted(FORMAT_1.with_name("sums-1").iterdir()), ids=lambda path: path.stem)
def test_a_proof_with_sums_or_limits_is_still_valid(path):
    assert verifier.recheck(path).valid


def test_strategies_still_reach_their_values():
    # Both are game values of an independent implementation.
    assert verifier.search("covers:3,4", str(FORMAT_1 / "strategies/packing.json")).ratio == Fraction(1, 2)
    played = verifier.run("uniform:3,1", str(FORMAT_1 / "strategies/secretary.json"), measure="probability")
    assert played.ratio == Fraction(1, 2)


@pytest.mark.parametrize(
    "command",
    [
        "search covers:2,3 --algorithm pbv.greedy",
        "bound uniform:5,1 --algorithm chjkt.general",
        "game packing covers:3,4",
        "check pbv.eq-1 bnrs.claim-4.5",
    ],
)
def test_a_resume_folder_is_used_whole(cli, tmp_path, command):
    folder = shutil.copytree(FORMAT_1 / "resume" / command.split()[0], tmp_path / "kept")
    before = {file: file.stat().st_mtime_ns for file in folder.iterdir()}
    assert cli(*command.split(), "--resume", folder, "--json").json == cli(*command.split(), "--json").json
    assert {file: file.stat().st_mtime_ns for file in folder.iterdir()} == before


def test_the_files_of_a_large_uniform_matroid_open():
    folder = FORMAT_1.with_name("uniform-game-1")
    classical = max(Fraction(s, 13) * sum(Fraction(1, i) for i in range(s, 13)) for s in range(1, 13))
    assert f"exactly {classical}." in verifier.recheck(folder / "certificate.json").statement
    played = verifier.run(
        "uniform:13,1", str(folder / "strategy.json"), measure="probability", samples=200, seed=1
    )
    assert played.ratio.low < classical < played.ratio.high


def test_the_files_of_an_own_problem_open(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FORMAT_1.with_name("own-problem-1"), tmp_path / "stored"))
    ski, algorithm = "ski_rental.py:SkiRental", "ski_rental.py:BreakEven"
    proofs = {
        "deterministic": (ski, "7/4"),
        "randomised": (ski, "256/175"),
        "nature": ("prophet.py:Prophet", "721/769"),
    }
    for name, (problem, ratio) in proofs.items():
        assert f"exactly {ratio}" in verifier.recheck(f"{name}.json", problem=problem).statement
    assert verifier.search(ski, "strategy.json").ratio == Fraction(7, 4)
    assert verifier.run("requests.json", algorithm).ratio == Fraction(7, 4)
    assert verifier.report(sorted(Path().glob("*-result.json")), output="page.html").results == 3
    before = {file: file.stat().st_mtime_ns for file in Path("resume").iterdir()}
    assert cli("search", ski, "--algorithm", algorithm, "--resume", "resume", "--json").json["ratio"] == "7/4"
    assert {file: file.stat().st_mtime_ns for file in Path("resume").iterdir()} == before


def test_a_ledger_with_steps_opens(tmp_path):
    verifier.report(FORMAT_1.with_name("steps-1") / "check.json", tmp_path / "ledger.html")
    page = (tmp_path / "ledger.html").read_text()
    assert page.count('class="step"') == 2
    assert "trivial on this scope" in page


def test_the_files_of_statements_about_set_functions_open(tmp_path):
    folder = FORMAT_1.with_name("set-functions-1")
    for name in ("cases", "boxes", "refuted"):
        assert verifier.recheck(folder / f"{name}.json").valid
    assert verifier.report([folder / "result.json"], output=tmp_path / "page.html").results == 1
