"""`recheck`: sound certificates pass, each flaw is named, and what is no certificate is bad input."""

import json
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

import verifier
from tests.optima import samples
from verifier.checker import solve

INVALID = sorted((Path(__file__).parent / "invalid").glob("*.json"))
# What the rejection must mention, so that no file is rejected for a flaw other than its own.
FLAWS = {
    "solution-dependent": "not independent",
    "solution-worth-less-than-claimed": "worth 5, not 6",
    "solution-not-optimal": "gives 5, not 4",
    "solution-repeats-an-element": "listed twice",
    "solution-element-out-of-range": "from 0 to 2",
    "solution-element-negative": "from 0 to 2",
    "solution-element-is-a-boolean": "got True",
    "value-divides-by-zero": "expected a number",
    "interval-ends-below-the-bound": "gives 5, not 9/2",
    "rule-unknown": "expected one of",
    "bound-null-for-a-false-value": "gives 5, not 4",
    "field-missing": "'bound' is missing",
    "field-unchecked": "unknown field 'lp1'",
    "secretary-basis-not-heaviest": "gives 3, not 2",
    "assignment-shares-an-element": "two agents",
    "assignment-extra-agent": "expected 2 entries",
    "enumeration-too-large": "up to 12",
    "tree-branch-left-open": "still open",
    "tree-empty": "still open",
    "tree-node-after-the-end": "already complete",
    "tree-branches-twice-on-a-variable": "cannot branch",
    "tree-feasible-leaf-called-infeasible": "infeasible",
    "dual-multiplier-negative": "at least 0",
    "dual-row-invented": "no row",
    "dual-too-weak": "gives 4, not 2",
    "dual-for-a-function-without-a-program": "no linear program",
    "dominance-not-a-subset": "not inside",
    "dominance-in-a-cycle": "itself dropped",
    "dominance-by-a-loop": "alike",
    "dominance-without-coverage": "coverage function",
    "table-not-submodular": "not submodular",
    "table-wrong-length": "power of 2",
    "table-constraint-not-a-matroid": "not a matroid",
    "bases-break-exchange": "exchange",
    "laminar-sets-cross": "not laminar",
    "partition-parts-overlap": "overlap",
    "linear-field-not-prime": "not a prime",
    "graph-packing-shapes-give-no-matroid": "not give a matroid",
    "coverage-weight-negative": "not negative",
    "instance-sizes-differ": "one number of elements",
    "instance-field-misspelt": "did you mean 'capacity'",
    "lp-bound-rounded-down": "gives 5/2, not 2",
    "lp-bound-by-branching": "expected one of dual",
    "lp-shares-exceed-one": "more than 1",
    "lp-share-negative": "at least 0",
    "lp-mixes-a-dependent-set": "not independent",
    "lp-serves-an-unchosen-element": "link2_2",
    "guess-load-too-high": "most_3",
    "guess-load-too-low": "least_0",
    "guess-is-zero": "not a guess",
}


@pytest.fixture
def proof(tmp_path):
    path = tmp_path / "proof.json"
    verifier.solve(samples.ranksum(4, "1:01+1:23", "1:03 1:13 1:2"), certificate=path)
    return path


@pytest.mark.parametrize("path", INVALID, ids=lambda path: path.stem)
def test_each_invalid_certificate_is_rejected_for_its_flaw(cli, path):
    outcome = cli("recheck", path, "--json")
    assert (outcome.status, outcome.json["valid"], outcome.json["statement"]) == (1, False, None)
    assert FLAWS.get(path.stem, "") in outcome.json["flaw"]


def test_no_invalid_certificate_is_lost():
    assert set(FLAWS) <= {path.stem for path in INVALID}


def test_the_order_of_keys_and_the_layout_do_not_matter(cli, proof):
    before = cli("recheck", proof, "--json")
    reordered = json.loads(proof.read_text(), object_pairs_hook=lambda pairs: dict(reversed(pairs)))
    proof.write_text(json.dumps(reordered, indent=7))
    assert cli("recheck", proof, "--json") == before
    assert (before.status, before.json["valid"]) == (0, True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "broken JSON"),
        (b'{"format": 1, "kind": "solve"', "broken JSON"),
        (b"\xff\xfe", "UTF-8"),
        (b"[]", "not a certificate"),
        (b'{"format": 1, "problem": "packing"}', "not a certificate"),
        (b'{"format": 2, "kind": "solve"}', "format 2"),
        (b'{"format": true, "kind": "solve"}', "format True"),
        (b'{"format": 1, "kind": "checker"}', "unknown kind"),
        (b'{"format": 1, "kind": "solve", "opt": "1", "opt": "2"}', "twice"),
        (b"[" * 5000, "nested"),
        (None, "cannot read"),
    ],
)
def test_an_unreadable_file_is_bad_input(cli, tmp_path, content, message):
    if content is not None:
        (tmp_path / "file").write_bytes(content)
    outcome = cli("recheck", tmp_path / "file", "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_crash_is_not_a_rejection(cli, monkeypatch, proof):
    monkeypatch.setattr(solve, "read_instance", lambda *_: 1 // 0)
    outcome = cli("recheck", proof, "--json")
    assert (outcome.status, "valid" in outcome.json) == (3, False)
    assert "ZeroDivisionError" in outcome.err


def test_the_checker_loads_no_solver_and_needs_no_assert(proof):
    code = """
import sys, verifier
verdicts = [verifier.recheck(path).valid for path in sys.argv[1:]]
solvers = ("lps.exact", "lps.optima", "lps.functions", "ortools", "flint")
print(*verdicts, [name for name in sys.modules if name.startswith(solvers)])
"""
    run = subprocess.run(
        [sys.executable, "-O", "-c", code, proof, INVALID[0]], capture_output=True, text=True
    )
    assert run.stdout == "True False []\n"


def test_the_programs_of_seeded_ranksum_instances_are_certified(tmp_path):
    for seed in range(20):
        answer = verifier.solve(
            samples.instance(Random(seed), "ranksum", 6), certificate=tmp_path / "proof.json"
        )
        statement = verifier.recheck(tmp_path / "proof.json").statement
        assert f"opt = {answer.opt}; LP1 = {answer.lp1}; OPT_1 = {answer.by_alpha[1].opt};" in statement
        assert "<=" not in statement


def test_numbers_past_the_limit_of_int_to_str(tmp_path):
    weights = [f"1/{10**1500 + k}" for k in (1, 3, 7, 9)]
    answer = verifier.solve(
        {"problem": "secretary", "matroid": samples.uniform(4, 4), "weights": weights},
        certificate=tmp_path / "proof.json",
    )
    assert f"opt = {answer.to_json()['opt']}." in verifier.recheck(tmp_path / "proof.json").statement


def test_the_example_in_the_manual_is_valid():
    page = (Path(__file__).parents[2] / "docs" / "certificates.md").read_text(encoding="utf-8")
    example = json.loads(page.split("```json")[1].split("```")[0])
    assert verifier.recheck(example).statement.endswith(": opt = 2.")
