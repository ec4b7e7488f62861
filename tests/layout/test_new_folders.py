"""A new problem is one folder, a new paper is one folder, and nothing else changes.

The values are worked by hand. On the items 1, 1, 2, 2 and bins of 3, opt is 2. Next fit needs a third bin
unless the first two items differ, as they do in 16 of the 24 orders.
"""

import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
NEXT_FIT = "--algorithm", "toy.next-fit"
SUITES = (
    "tests/layout/test_conformance.py",
    "tests/product/test_guarantees.py",
    "tests/papers/test_public_names.py",
)
#: The toy with another score, played by an algorithm that opens a bin for each item.
VARIANT = """
import verifier
from verifier.problems.bins import problem

class Apart:
    problem = "bins"
    def arrive(self, game, item):
        return len(game.arrived) - 1

problem.BinPacking.goal = "{goal}"
problem.BinPacking.optimum = lambda *_, **__: problem.Optimum({opt}, {opt}, ())
problem.BinsReferee.score = lambda _, state: {score}
for sizes in [1, 2, 4], [4, 1, 2]:
    worst = verifier.worst_order(problem.Bins(4, sizes), Apart)
    print(worst.value, worst.ratio)
"""


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the product, with the two folders dropped in."""
    folder = tmp_path_factory.mktemp("checkout")
    for package in ("verifier", "adversaries", "lps", "tests/layout"):
        shutil.copytree(ROOT / package, folder / package)
    shutil.copytree(ROOT / "tests/layout/toy", folder / "verifier", dirs_exist_ok=True)
    for suite in SUITES:
        (folder / suite).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / suite, folder / suite)
    (folder / "items.json").write_text('{"problem": "bins", "capacity": 3, "sizes": [1, 1, 2, 2]}')
    return folder


@pytest.fixture
def python(checkout):
    def run(*words):
        environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPATH": str(checkout)}
        command = [sys.executable, *map(str, words)]
        return subprocess.run(command, cwd=checkout, env=environment, capture_output=True, text=True)

    return run


@pytest.fixture
def answer(python):
    def ask(*words):
        done = python("-m", "verifier", *words, "--json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return ask


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["solve", "items.json"], {"opt": "2"}),
        (["run", "items.json", *NEXT_FIT], {"value": "3", "ratio": "3/2"}),
        (["run", "items.json", *NEXT_FIT, "--order", "random"], {"value": "7/3"}),
        (["run", "items.json", *NEXT_FIT, "--order", "random", "--plain"], {"value": "7/3"}),
        (["worst-order", "items.json", *NEXT_FIT], {"value": "3", "ratio": "3/2", "complete": True}),
        (["search", "covers:3,4", *NEXT_FIT], {"ratio": "3/2", "complete": True}),
        (["search", "covers:3,4", *NEXT_FIT, "--jobs", 2, "--resume", "kept"], {"ratio": "3/2"}),
        (["attack", "toy.small-first", *NEXT_FIT], {"value": "3", "opt": "2", "ratio": "3/2"}),
    ],
    ids=lambda value: " ".join(map(str, value)) if isinstance(value, list) else "",
)
def test_a_verb_answers_and_is_reported(answer, python, checkout, words, expected):
    result = answer(*words)
    assert {field: result[field] for field in expected} == expected
    (checkout / "result.json").write_text(json.dumps(result))
    assert answer("report", "result.json", "--output", "page.html")["results"] == 1
    page = (checkout / "page.html").read_text()
    assert "bin 1" in page
    assert "at least" not in page  # the guarantee of a cost is a ceiling


def test_an_estimate_holds_the_mean(answer):
    value = answer("run", "items.json", *NEXT_FIT, "--order", "random", "--samples", 400)["value"]
    assert 2 < Fraction(value["low"]) < Fraction(7, 3) < Fraction(value["high"]) < 3


def test_the_paper_is_found(answer):
    assert answer("check", "toy")["claims"][0]["verdict"] == "exhaustive"
    assert "toy.next-fit" in [item["name"] for item in answer("list", "algorithms")["items"]]


def test_an_assertion_follows_the_goal(python):
    script = "import verifier; verifier.assert_competitive('toy.next-fit', over='covers:3,4', ratio='{}')"
    assert python("-c", script.format("3/2")).returncode == 0
    assert "a ratio of 3/2, above 4/3" in python("-c", script.format("4/3")).stderr


@pytest.mark.parametrize(
    "words",
    [
        ["bound", "uniform:3,1", *NEXT_FIT],
        ["game", "bins", "covers:2,2"],
        ["search", "graphs:3", *NEXT_FIT],
        ["attack", "toy.small-first", "--algorithm", "any"],
        ["solve", "items.json", "--certificate", "c.json"],
    ],
    ids=lambda words: words[0],
)
def test_a_verb_that_does_not_apply_is_refused(python, words):
    done = python("-m", "verifier", *words)
    assert (done.returncode, "bins" in done.stderr) == (2, True), done.stderr


def test_the_conformance_suite_finds_both(python):
    done = python("-m", "pytest", "-q", "-p", "no:verifier", *SUITES, "-k", "bins or toy")
    assert (done.returncode, " passed" in done.stdout) == (0, True), done.stdout


def test_a_score_that_can_fall_is_not_pruned_unless_a_referee_promises(python):
    """The score is the last item's size, so the worst order ends on the 1, after a higher score."""
    assert (
        python("-c", VARIANT.format(goal="max", opt=4, score="state[-1] if state else 0")).stdout
        == "1 1/4\n" * 2
    )


def test_the_costliest_order_is_found_where_opt_is_zero(python):
    """The cost is the size of the middle item, so all orders have the same ratio and differ in value."""
    script = VARIANT.format(goal="min", opt=0, score="sum(state[1:2])")
    assert python("-c", script).stdout == "4 inf\n" * 2
