"""`search` and `worst-order`."""

from __future__ import annotations

import json
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.fallback import did_not_replay
from adversaries.play.parallel import order_of_kinds
from adversaries.request_answer.examination import examine
from adversaries.request_answer.inputs import Inputs
from adversaries.request_answer.problem import RequestProblem, Requests
from adversaries.request_answer.ratios import ratio_at, shortfalls
from adversaries.request_answer.search import OrderSearch, Search, ShuffledSearch
from adversaries.request_answer.search_tasks import Outcome, run_search
from adversaries.request_answer.solving import no_input
from adversaries.tasks.workers import Workers
from lps.budget import grace, seconds_left
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.plain_values import plain
from verifier.own_problems.parameters import attributes
from verifier.own_problems.playing import Fields, run_in_order, run_shuffled

_MOST_HISTORIES = 10**8  # visited one by one, unless a time limit is given
_REPLAY_SECONDS = 60
_ROUNDING = Fraction(1, 10**9)  # two enclosures of one value end closer together than this
_ADVICE = (
    "make the problem smaller, give its class a `summary`, or pass --seconds for the worst found by then"
)


def question_of(problem: RequestProblem, verb: str) -> Json:
    """What identifies a problem in a resume folder, beside its code."""
    return {"verb": verb, "problem": problem.name, "attributes": attributes(problem.rules.subject)}


def search(
    problem: RequestProblem, player: Algorithm, workers: Workers, seed: int, *, shuffled: bool
) -> Fields:
    """The worst of all inputs."""
    if problem.rules.nature:
        raise InputError(
            f"nature draws the requests of {problem.name}, so none is worst; `run` gives the mean"
        )
    inputs = Inputs(problem.rules)
    tested = examine(inputs)
    if not inputs.merges and seconds_left() is None:
        tested.require_within(_MOST_HISTORIES, _ADVICE)
    question = {
        **question_of(problem, "search"),
        "algorithm": player.name,
        "parameters": plain(player.parameters),
        "shuffled": shuffled,
        "phase": "search" if player.plain is None else "plain search",
    }
    walk = (ShuffledSearch if shuffled else Search)(player, inputs)
    outcome = run_search(walk, workers, question, seed, vast=tested.histories > _MOST_HISTORIES)
    if not outcome.worst.inputs:
        raise no_input(problem.rules)
    instance = Requests(problem, outcome.worst.requests)
    fields = _replayed(
        outcome,
        player,
        lambda: (
            run_shuffled(instance, player)
            if shuffled
            else run_in_order(instance, player, range(instance.size))
        ),
    )
    trusted = tuple(dict.fromkeys((*tested.trusted, *fields["trusted"])))
    return {
        **fields,
        "found": instance,
        "family": str(problem),
        "cases": outcome.worst.inputs,
        "trusted": trusted,
    }


def worst_order(instance: Requests, player: Algorithm, seed: int) -> Fields:
    """The worst of the orders that the problem allows. Each has its own opt."""
    rules = instance.owner.rules
    walk = OrderSearch(player, inputs := Inputs(rules), instance.requests)
    if inputs.merges and walk.orders.few:  # then nothing need be trusted
        inputs.merges = False
    vast = walk.orders.orders > _MOST_HISTORIES
    if vast and not inputs.merges and seconds_left() is None:
        raise LimitReached(f"there are over {_MOST_HISTORIES:,} orders, too many to visit; {_ADVICE}")
    walk.found = walk.below(instance.requests, alone=True)
    outcome = run_search(walk, Workers(), {}, seed, vast=vast)
    order = order_of_kinds(instance.requests, outcome.worst.requests)
    fields = _replayed(outcome, player, lambda: run_in_order(instance, player, order))
    return {**fields, "order": order, "trusted": ("opt",) * rules.has("opt") + ("summary",) * inputs.merges}


def _replayed(outcome: Outcome, player: Algorithm, run: Callable[[], Fields]) -> Fields:
    """The worst input is played once more on its own, and must come out the same."""
    with grace(_REPLAY_SECONDS):
        fields = run()
    problem: Any = player.problem
    worst, (least, greatest) = outcome.worst, shortfalls(problem.goal, fields["value"], fields["opt"])
    if not least <= worst.shortfall <= greatest + (_ROUNDING if least < greatest else 0):
        if problem.rules.has("summary") and player.plain is not None:
            flaw = "merges this history with one that has another optimum"
            raise problem.rules.fault("summary", (worst.requests,), flaw, worst.requests)
        raise did_not_replay(player, f"had one ratio on {json.dumps(plain(worst.requests))}", fields["ratio"])
    if least < greatest < worst.shortfall:
        fields["ratio"] = ratio_at(problem.goal, least, worst.shortfall)
    return {**fields, "complete": outcome.stopped is None, "stopped": outcome.stopped}
