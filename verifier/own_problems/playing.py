"""`solve` and `run`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeAlias

from adversaries.algorithm import Algorithm
from adversaries.play.exact import expect_as_played
from adversaries.request_answer.examination import examine
from adversaries.request_answer.inputs import Inputs
from adversaries.request_answer.means import mean_value, optima
from adversaries.request_answer.offline import BestPlay, offline_optimum
from adversaries.request_answer.problem import RequestProblem, Requests
from adversaries.request_answer.ratios import ratio_of
from adversaries.request_answer.rules import History, Rules
from adversaries.request_answer.sampling import estimate, worst_value
from adversaries.request_answer.sources import InOrder, Nature, Shuffled, Source
from adversaries.request_answer.walker import Walker
from lps.errors import InputError, LimitReached
from lps.numbers import Estimate, Rational, ends
from lps.recursion import deep_recursion
from verifier.own_problems.reading import Listed, legal_history

Fields: TypeAlias = dict[str, Any]
Samples: TypeAlias = tuple[int, int] | None  # how many, and the seed
_MOST_HISTORIES = 10**8


def solve(instance: Requests) -> Fields:
    """The optimum, and the best answers."""
    opt, best = offline_optimum(instance.owner.rules, instance.requests)
    fields = _offline(instance.owner.rules, instance.requests, opt, best)
    return {**fields, "solution": fields["solution"] or (), "proof": "solver", "instance": instance.to_json()}


def _offline(rules: Rules, history: History, opt: Rational, best: BestPlay | None) -> Fields:
    notes = []
    if best is None:
        notes.append("opt is the class's own; there are too many states to find the best answers")
    elif best.value != opt:
        notes.append(f"opt is the class's own; no play attains it, and the best answers get {best.value}")
    if not (rules.nature or rules.may_stop(history)):
        notes.append("the adversary may not stop after these requests")
    trusted = () if best and best.value == opt else ("opt",)
    return {
        "opt": Fraction(opt),
        "solution": best and best.answers,
        "trusted": trusted,
        "notes": tuple(notes),
    }


def run_in_order(
    instance: Requests, player: Algorithm, order: Sequence[int], samples: Samples = None
) -> Fields:
    """On a list in one order."""
    problem, history = instance.owner, instance.select(order).requests
    if history != instance.requests:
        legal_history(problem, Listed(history, None, "order"))
    rules, source = problem.rules, InOrder(history)
    opt, best = offline_optimum(rules, history)
    rules.require_ratios(opt, history)
    fields = {**_offline(rules, history, opt, best), "instance": instance}
    if samples:
        return {**fields, **_sampled(problem, player, source, opt, opt, samples)}
    got = expect_as_played(instance, player, order, trace=True)
    if best is None and all(rules.best(opt, end) != opt for end in ends(got.value)):
        mean_value(Walker(player), source)  # finds the play that beats opt
    return {**fields, "value": got.value, "ratio": ratio_of(rules.goal, got.value, opt), "trace": got.trace}


def run_shuffled(instance: Requests, player: Algorithm, samples: Samples = None) -> Fields:
    """On a list in a uniformly random order. Both the value and opt are means over the orders."""
    inputs, source = Inputs(instance.owner.rules), Shuffled(instance.requests)
    own = inputs.rules.has("opt")
    if own and not inputs.merges and source.orders > _MOST_HISTORIES:
        raise LimitReached("opt would be asked for in too many orders; give the class a `summary`")
    trusted = ("opt",) * own + ("summary",) * (own and inputs.merges and not source.few)
    return {
        **_mean(instance.owner, player, inputs, source, samples),
        "instance": instance,
        "trusted": trusted,
    }


def run_against_nature(problem: RequestProblem, player: Algorithm, samples: Samples = None) -> Fields:
    """On all that nature may draw."""
    inputs, trusted = _drawn_inputs(problem)
    fields = _mean(problem, player, inputs, Nature(inputs), samples)
    return {**fields, "instance": Requests(problem, (), drawn=True), "trusted": trusted}


def _drawn_inputs(problem: RequestProblem) -> tuple[Inputs, tuple[str, ...]]:
    """Nature's histories once they are tested, and the parts of the class that are still taken on trust."""
    if not problem.rules.nature:
        raise InputError(
            f"an adversary chooses the requests of {problem.name}: give a list of them, or `search`"
        )
    inputs = Inputs(problem.rules)
    tested = examine(inputs)
    if not inputs.merges:
        tested.require_within(_MOST_HISTORIES, "make the problem smaller, or give its class a `summary`")
    return inputs, tested.trusted


def expected_optimum(instance: Requests, order: Sequence[int] | None) -> Fraction:
    """The optimum in this order; for None, its mean over all orders or over nature's draws."""
    rules = instance.owner.rules
    if order is not None:
        return Fraction(offline_optimum(rules, instance.select(order).requests)[0])
    inputs = _drawn_inputs(instance.owner)[0] if instance.drawn else Inputs(rules)
    with deep_recursion():
        return optima(inputs, Nature(inputs) if instance.drawn else Shuffled(instance.requests)).mean


def _mean(
    problem: RequestProblem, player: Algorithm, inputs: Inputs, source: Source, samples: Samples
) -> Fields:
    with deep_recursion():
        opt, best = optima(inputs, source)
        if samples:
            return {"opt": opt, **_sampled(problem, player, source, opt, best, samples)}
        value = mean_value(walker := Walker(player), source)
        walker.audit(source.sample)
    return {"opt": opt, "value": value, "ratio": ratio_of(problem.goal, value, opt)}


def _sampled(
    problem: RequestProblem,
    player: Algorithm,
    source: Source,
    opt: Rational,
    best: Rational,
    samples: Samples,
) -> Fields:
    if not opt:
        raise InputError("--samples cannot estimate a ratio where opt is 0")
    rules = problem.rules
    value, stopped = estimate(problem, player, source, [best, worst_value(rules, source)], *samples or ())
    return {"value": value, "ratio": _over(value, opt), "stopped": stopped}


def _over(value: Estimate, opt: Rational) -> Estimate:
    return replace(value, mean=value.mean / opt, low=value.low / opt, high=value.high / opt)
