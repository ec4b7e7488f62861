"""A deterministic algorithm against every adversary, and an adversary against every algorithm."""

import math
from collections.abc import Hashable
from typing import Any

from lps.budget import checkpoint
from lps.certificates.request_answer.histories import Histories, History, Loss
from lps.certificates.request_answer.rows import Rows, next_row
from lps.certificates.verdicts import Rejected, entries, require
from lps.plain_values import text


def check(problem: Histories, rows: Rows, adversary: object, loss: Loss) -> None:
    """The algorithm never has a greater loss, and the adversary always forces this one."""
    _check_adversary(problem, _read_adversary(adversary), loss)
    if loss != math.inf:
        _check_algorithm(problem, rows, loss)


def _check_algorithm(problem: Histories, rows: Rows, loss: Loss) -> None:
    safe = _Safety(problem, loss)
    pending: list[tuple[History, Hashable, int | None]] = [(problem.root, problem.start, 0)]
    seen = set(pending)
    while pending:
        checkpoint()
        history, state, row = pending.pop()
        if history.stops and history.loss(state) > loss:
            raise Rejected(f"algorithm: it misses the ratio on {history}")
        if row is None and history.offered:
            if not safe.holds(history, state):
                raise Rejected(
                    f"algorithm: it has no row after {history}, where the class does not call it safe"
                )
            continue
        for name in history.offered:
            if len(choices := history.play(rows, row, state, name)) > 1:
                raise Rejected(f"algorithm: it tosses a coin after {history}")
            [(choice, after)] = choices
            if (position := (history.child(name), after, choice.row)) not in seen:
                seen.add(position)
                pending.append(position)


class _Safety:
    """Why a position may have no row, although requests are left."""

    def __init__(self, problem: Histories, loss: Loss) -> None:
        self._problem, self._ratio = problem, 1 + problem.sign * loss
        self._greatest_opt: dict[History, Any] = {}

    def holds(self, history: History, state: Hashable) -> bool:
        problem, subject = self._problem, self._problem.subject
        promised = subject.safe_ratio(history.requests, state) if problem.has("safe_ratio") else None
        if promised is not None:
            require(not isinstance(promised, float), "the class's safe_ratio gives a float")
            if promised <= self._ratio if problem.sign > 0 else promised >= self._ratio:
                problem.trusted.add("safe_ratio")
                return True
        if problem.sign < 0 and getattr(subject, "monotone", False) is True:
            problem.trusted.add("monotone")
            value = problem.value(state)  # a negative one is worst over the least opt
            return bool(value >= 0 and value >= self._ratio * self._greatest(history))
        return False

    def _greatest(self, history: History) -> Any:
        if history not in self._greatest_opt:
            greatest = history.opt if history.stops else 0
            for name in history.offered:
                greatest = max(greatest, self._greatest(history.child(name)))
            self._greatest_opt[history] = greatest
        return self._greatest_opt[history]


def _read_adversary(form: object) -> list[tuple[str, dict[str, int | None]]]:
    """Each row's request, and the next row for each answer."""
    listed, rows = entries(form, "adversary"), []
    require(bool(listed), "adversary: it has no first row")
    for row, where in listed:
        checkpoint()
        (request, _), replies = entries(row, where, 2)
        pairs = (entries(reply, place, 2) for reply, place in entries(*replies))
        following = {text(answer): next_row(*after, len(listed)) for (answer, _), after in pairs}
        rows.append((text(request), following))
    return rows


def _check_adversary(problem: Histories, rows: list[tuple[str, dict[str, int | None]]], loss: Loss) -> None:
    pending: list[tuple[History, Hashable, int | None]] = [(problem.root, problem.start, 0)]
    seen = set(pending)
    while pending:
        checkpoint()
        history, state, row = pending.pop()
        if row is None:
            if not history.stops or history.loss(state) < loss:
                raise Rejected(f"adversary: it stops after {history}, where it may not or has not won")
            continue
        name, following = rows[row]
        child = history.child(name)
        for answer, after in problem.moves(state, history.offered[name]).items():
            if answer not in following:
                raise Rejected(f"adversary: it has no reply to the answer {answer[:60]} after {child}")
            if (position := (child, after, following[answer])) not in seen:
                seen.add(position)
                pending.append(position)
