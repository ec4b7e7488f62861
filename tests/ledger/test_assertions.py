"""What users put in their own test suites."""

import json
import shlex
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings

import verifier
from verifier import strategies
from verifier.functions import matroid_violation


def test_assert_competitive_passes_at_the_worst_ratio():
    assert verifier.assert_competitive("pbv.greedy", over="covers:2,6", ratio="1/3").complete
    with pytest.raises(verifier.InputError, match="reciprocal"):
        verifier.assert_competitive("pbv.greedy", over="covers:2,6", ratio=3)


class OneColour:
    problem = "packing"

    def __init__(self, game, colour=0):
        self.colour = colour

    def arrive(self, game, element):
        return self.colour


def test_a_failure_gives_a_command_that_replays_it():
    with pytest.raises(AssertionError, match="a ratio of 1/3, below 1/2") as failure:
        verifier.assert_competitive(OneColour, over="covers:2,3", ratio=0.5, set={"colour": 2})
    _, instance, _, *command = shlex.split(str(failure.value).partition("replay: ")[2])
    replay = subprocess.run(
        [sys.executable, "-m", *command, "--json"], input=instance, capture_output=True, text=True
    )
    assert json.loads(replay.stdout)["ratio"] == "1/3"


def test_assert_optimal_takes_values_and_solutions():
    assert verifier.assert_optimal(lambda f: f.min_frequency, over="covers:2,4") > 0
    assert verifier.assert_optimal(lambda f: verifier.solve(f).solution, over="covers:3,3") > 0
    for problem, options in [("secretary", {}), ("disposal", {"matroid": "uniform:2,1"}), ("ranksum", {})]:
        assert verifier.assert_optimal(
            lambda i: verifier.solve(i).solution, "matroids:2", problem=problem, **options
        )


@pytest.mark.parametrize(
    ("solver", "phrase"),
    [
        (lambda f: f.min_frequency, "gives 2 where opt is 1"),
        (lambda f: [f.elements], "gives 1 where opt is 2"),
        (lambda f: [f.elements, f.elements], "used twice"),
        (lambda f: [[e] for e in f.elements], "not every set is a base"),
    ],
)
def test_assert_optimal_exposes_a_wrong_solver(solver, phrase):
    with pytest.raises(AssertionError, match=phrase):
        verifier.assert_optimal(solver, over="covers:3,4")


def test_pytest_collects_claims(tmp_path):
    source = (
        "import verifier\n"
        "@verifier.claim(over=range(3))\ndef holds(n): return n < 3\n"
        "@verifier.claim(over=range(9))\ndef test_fails(n): return n < 3\n"
        "@verifier.claim(over=[])\ndef vacuous(n): return True\n"
    )
    (tmp_path / "test_mine.py").write_text(source)
    run = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "2 failed, 1 passed" in run.stdout
    assert "case: 3" in run.stdout


quick = settings(max_examples=25, deadline=None, derandomize=True, database=None)


@quick
@given(strategies.set_systems())
def test_drawn_set_systems_cover_their_universe(f):
    assert 1 <= verifier.solve(f).opt <= f.min_frequency


@quick
@given(strategies.graphs())
def test_drawn_graphs_are_connected(f):
    assert f.value(f.elements) == len(f.vertices) - 1


@quick
@given(strategies.matroids(max_size=5))
def test_drawn_matroids_obey_the_axioms(matroid):
    assert matroid_violation(matroid) is None


@quick
@given(strategies.submodular_functions(max_size=4, monotone=False))
def test_drawn_functions_are_submodular(f):
    values = [Fraction(f.evaluate(mask)) for mask in range(2**f.size)]
    masks = range(len(values))
    assert all(values[a] + values[b] >= values[a | b] + values[a & b] for a in masks for b in masks)
