"""A randomised algorithm against every input, and a distribution of inputs against every algorithm."""

import math
from collections import Counter
from collections.abc import Hashable
from typing import Any

from lps.budget import checkpoint
from lps.certificates.request_answer.histories import Histories, History, Loss
from lps.certificates.request_answer.rows import Rows
from lps.certificates.verdicts import Rejected, entries, number, require
from lps.plain_values import text


def check(problem: Histories, rows: Rows, adversary: object, loss: Loss) -> None:
    """The algorithm's expected loss is never greater, and no algorithm's is less on the distribution."""
    best = _least_loss(problem.root, problem.start, _read_distribution(problem, adversary), {})
    require(best >= loss, "adversary: an algorithm has a better ratio against this distribution")
    if loss != math.inf:
        _check_algorithm(problem.root, {(0, problem.start): 1}, rows, loss)


def _check_algorithm(
    history: History, chances: dict[tuple[Any, Hashable], Any], rows: Rows, loss: Loss
) -> None:
    checkpoint()
    if history.stops:
        losses = [(chance, history.loss(state)) for (_, state), chance in chances.items()]
        if any(each == math.inf for _, each in losses) or sum(p * each for p, each in losses) > loss:
            raise Rejected(f"algorithm: it misses the ratio on {history}")
    for name in history.offered:
        following: Any = Counter()
        for (row, state), chance in chances.items():
            for choice, after in history.play(rows, row, state, name):
                following[choice.row, after] += chance * choice.chance
        _check_algorithm(history.child(name), following, rows, loss)


def _read_distribution(problem: Histories, form: object) -> dict[History, Any]:
    chances: Any = Counter()
    for row, where in entries(form, "adversary"):
        requests, chance = entries(row, where, 2)
        history = problem.root
        for request, _ in entries(*requests):
            history = history.child(text(request))
        require(history.stops, f"{where}: the adversary may not stop there")
        chances[history] += number(*chance, 0)
    require(not chances or chances.total() == 1, "adversary: the chances must add up to 1")
    return dict(chances)


def _least_loss(
    history: History, state: Hashable, chances: dict[History, Any], known: dict[Any, Loss]
) -> Loss:
    """Over the inputs that start with this history. An infinite loss counts even on one with no chance."""
    if (history, state) not in known:
        checkpoint()
        here = history.loss(state) if history.stops else 0
        parts = [here if here == math.inf else here * chances.get(history, 0)]
        for name, request in history.offered.items():
            losses = []
            for after in history.problem.moves(state, request).values():
                losses.append(_least_loss(history.child(name), after, chances, known))
            parts.append(min(losses))
        known[history, state] = math.inf if math.inf in parts else sum(parts)
    return known[history, state]
