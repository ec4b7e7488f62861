"""A `Search` cut into tasks by the first requests, so that it can be shared out and resumed."""

from __future__ import annotations

import time
from random import Random
from typing import Any, NamedTuple

from adversaries.request_answer.rules import History
from adversaries.request_answer.search import NOTHING, Search, Worst
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import grace, reporting, seconds_left
from lps.errors import LimitReached
from lps.fields import Json
from lps.numbers import exact_text, from_exact_text
from lps.recursion import deep_recursion

_TASKS, _DEEPEST = 32, 8
_PROBES = 16
_AUDIT_SECONDS = 60


class Outcome(NamedTuple):
    """The worst input found, and the limit that cut the search short, if one did."""

    worst: Worst
    stopped: str | None


def run_search(search: Search, workers: Workers, question: Json, seed: int, *, vast: bool) -> Outcome:
    """A `vast` search will not finish, so half of its time goes to seeded inputs."""
    worst, stopped, generator = NOTHING, None, Random(seed)
    try:
        with deep_recursion():
            until, probes = time.monotonic() + (vast and (seconds_left() or 0) / 2), 0
            while probes < _PROBES or time.monotonic() < until:
                with reporting(None):
                    search.probe(generator)
                probes += 1
            for shortfall, path, inputs in run_tasks(workers, question, _worst_below, search, _tasks(search)):
                worst = worst.joined(
                    Worst(from_exact_text(shortfall), search.inputs.history_at(path), inputs)
                )
    except LimitReached as limit:
        stopped, inputs = str(limit), max(worst.inputs, search.scored)
        if not (worst := worst.joined(search.found)._replace(inputs=inputs)).inputs:
            raise LimitReached(f"{limit}, before one input was played") from None
    with grace(_AUDIT_SECONDS):
        search.walker.audit(search.draw)
    return Outcome(worst, stopped)


def _tasks(search: Search) -> list[Any]:
    """Each is the path of a prefix, and whether it stands alone or for all that starts with it."""
    alone: list[History] = []
    whole: list[History] = [()]
    while whole and len(whole) < _TASKS and len(whole[0]) < _DEEPEST:
        alone += whole
        whole = [(*prefix, request) for prefix in whole for request in search.options(*search.at(prefix))]
    return [[search.inputs.path(prefix), place < len(alone)] for place, prefix in enumerate(alone + whole)]


def _worst_below(search: Search, task: list[Any]) -> list[Any]:
    with deep_recursion():
        worst = search.below(search.inputs.history_at(task[0]), alone=task[1])
    search.walker.stepper.check_outside()
    return [exact_text(worst.shortfall), search.inputs.path(worst.requests), worst.inputs]
