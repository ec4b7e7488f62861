"""What every problem and every paper that is found must satisfy."""

import json
from functools import cache
from pathlib import Path

import pytest

import verifier
from lps.numbers import ends
from verifier import papers, problems
from verifier.registry import builtin_class, builtin_names

every_problem = pytest.mark.parametrize("name", problems.names())


@cache
def plays(name):
    """A few algorithms for a problem, each with the smallest of its paper's cases that has two arrivals."""
    found = []
    for algorithm in builtin_names():
        cls = builtin_class(algorithm)
        if cls.problem == name and not getattr(cls, "fractional", False):
            cases = papers.load(algorithm.partition(".")[0], "cases").instances(algorithm)
            found += [(case.size, algorithm, case) for case in cases if 1 < case.size <= 6][:1]
    assert found, "no paper has a small case of this problem"
    return [play[1:] for play in sorted(found, key=lambda play: play[:2])[:3]]


def overlap(first, second):
    return ends(first)[0] <= ends(second)[1] and ends(second)[0] <= ends(first)[1]


@pytest.mark.parametrize(
    ("package", "name"),
    [(package, name) for package in (problems, papers) for name in package.names()],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_a_folder_has_a_readme(package, name):
    assert name in Path(package.__path__[0], name, "README.md").read_text().partition("\n")[0]


@every_problem
def test_an_instance_survives_its_json_form_and_a_renumbering(name):
    for _, instance in plays(name):
        assert instance.problem == problems.named(name).name == name
        assert verifier.load(json.loads(json.dumps(instance.to_json()))) == instance
        backwards = instance.select(range(instance.size)[::-1])
        assert problems.optimum(backwards).value == problems.optimum(instance).value


@every_problem
def test_the_optimal_solution_is_worth_the_optimum(name):
    for _, instance in plays(name):
        best = verifier.solve(instance)
        try:
            assert problems.named(name).solution_value(instance, best.solution) == best.opt
        except verifier.InputError as refusal:
            assert "cannot score" in str(refusal)


@every_problem
def test_the_shortcuts_agree_with_plain_play(name):
    for algorithm, instance in plays(name):
        fast, plain = (verifier.run(instance, algorithm, order="random", plain=p) for p in (False, True))
        assert overlap(fast.value, plain.value)


@every_problem
def test_the_worst_order_replays_and_is_no_better_than_the_given_one(name):
    for algorithm, instance in plays(name):
        worst = verifier.worst_order(instance, algorithm)
        if instance.size <= 4:  # plain play lists every order and every outcome of the coins
            assert overlap(worst.value, verifier.worst_order(instance, algorithm, plain=True).value)
        given = verifier.run(instance, algorithm, order="given", measure=worst.measure)
        low, high = (worst, given) if problems.named(name).goal == "max" else (given, worst)
        assert ends(low.ratio)[0] <= ends(high.ratio)[1]
        assert overlap(
            verifier.run(worst.instance, algorithm, order=worst.order, measure=worst.measure).ratio,
            worst.ratio,
        )


@every_problem
def test_results_are_reported_from_their_json_form(name, tmp_path):
    algorithm, instance = plays(name)[0]
    results = verifier.solve(instance), verifier.run(instance, algorithm)
    assert verifier.report([each.to_json() for each in results], output=tmp_path / "page.html").results == 2
    assert all("opt" in each.to_latex() for each in results)
