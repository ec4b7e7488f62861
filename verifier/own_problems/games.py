"""`game`, and the strategies that it saves."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from adversaries.request_answer.problem import RequestProblem, named_problem
from adversaries.request_answer.ratios import shortfall
from adversaries.request_answer.rules import Rules
from adversaries.request_answer.saved import SavedAlgorithm, SavedPlan
from adversaries.request_answer.solver import split_settings
from adversaries.request_answer.solving import solve_game
from adversaries.tasks.workers import Workers
from lps.certificates.request_answer.rows import read_algorithm
from lps.certificates.verdicts import number
from lps.errors import InputError
from lps.fields import Json
from lps.plain_values import plain_parameters
from verifier.own_problems.classes import own_problem
from verifier.own_problems.playing import Fields
from verifier.own_problems.searching import question_of
from verifier.results import to_json

_NO_PARAMETERS = "the object's parameters could not be stored, so the file needs the object, or --with"


def game(
    source: object, with_: Mapping[str, object], workers: Workers, *, strategies: bool
) -> tuple[Fields, Json]:
    """The fields of the result, and the content of a certificate."""
    randomised, parameters = split_settings(with_)
    problem = own_problem(source, parameters)
    question = {**question_of(problem, "game"), "randomised": randomised}
    solved = solve_game(problem.rules, workers, question, randomised=randomised, strategies=strategies)
    ratio, algorithm = solved.ratio(problem.rules), solved.algorithm
    if strategies and algorithm and algorithm.flaw:
        raise InputError(algorithm.flaw)
    fields = {
        "ratio": ratio,
        "proof": "none" if solved.stopped else "certificate",
        "problem": problem.name,
        "arena": problem.settings,
        "goal": problem.goal,
        "randomised": randomised,
        "value": solved.value,
        "opt": solved.opt,
        "distribution": solved.distribution
        and tuple(sorted(solved.distribution, key=lambda case: -case.chance)),
        "policy": algorithm and algorithm.lines,
        "policy_size": algorithm and algorithm.size,
        "trusted": solved.trusted,
        "stopped": solved.stopped,
        "notes": (_NO_PARAMETERS,) * (strategies and problem.parameters is None),
    }
    content = {
        "problem": problem.name,
        "goal": problem.goal,
        "parameters": plain_parameters(problem.parameters),
    }
    content |= {"randomised": randomised, "ratio": to_json(ratio), "algorithm": algorithm and algorithm.rows}
    return fields, {**content, "adversary": solved.adversary}


def saved_class(form: Json, digest: str) -> type[Any]:
    """A stand-in for a saved strategy, which can play once `for_rules` has the problem's class."""
    problem: RequestProblem = named_problem(form)
    rows, ratio = form["algorithm"], form.get("ratio")
    read_algorithm(rows)
    kept = Fraction(1) if ratio in ("inf", "-inf") else shortfall(problem.goal, number(ratio, "ratio"), 1)

    def for_rules(rules: Rules) -> type[Any]:
        plan = SavedPlan(digest, rules, rows, kept)
        return type("Saved", (SavedAlgorithm,), {"plan": plan, "digest": digest})

    return type("Saved", (SavedAlgorithm,), {"problem": problem, "for_rules": staticmethod(for_rules)})
