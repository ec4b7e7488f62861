"""A policy against nature: its own expected value, and that no answer anywhere does better."""

from collections.abc import Hashable
from typing import Any

from lps.budget import checkpoint
from lps.certificates.request_answer.histories import Histories, History, Loss
from lps.certificates.request_answer.rows import Rows
from lps.certificates.verdicts import require


def check(problem: Histories, rows: Rows, loss: Loss) -> None:
    """Both the policy and the best of all policies have this loss."""
    means, root = _Means(problem, rows), problem.root
    opt = means.opt(root)
    require(
        problem.loss(means.played(root, problem.start, 0), opt) == loss, "algorithm: it has another ratio"
    )
    require(problem.loss(means.best(root, problem.start), opt) == loss, "ratio: a policy has a better one")


class _Means:
    """Expectations from a position on."""

    def __init__(self, problem: Histories, rows: Rows) -> None:
        self._problem, self._rows = problem, rows
        self._known: dict[Hashable, Any] = {}  # by the arguments, of which each method has another number

    def opt(self, history: History) -> Any:
        if history not in self._known:
            mean = 0 if history.offered else history.opt
            for name, request in history.offered.items():
                mean += history.chances[request] * self.opt(history.child(name))
            self._known[history] = mean
        return self._known[history]

    def best(self, history: History, state: Hashable) -> Any:
        if (history, state) not in self._known:
            checkpoint()
            mean = 0 if history.offered else self._problem.value(state)
            for name, request in history.offered.items():
                values = []
                for after in self._problem.moves(state, request).values():
                    values.append(self.best(history.child(name), after))
                mean += history.chances[request] * (min if self._problem.sign > 0 else max)(values)
            self._known[history, state] = mean
        return self._known[history, state]

    def played(self, history: History, state: Hashable, row: int | None) -> Any:
        if (history, state, row) not in self._known:
            checkpoint()
            mean = 0 if history.offered else self._problem.value(state)
            for name, request in history.offered.items():
                for choice, after in history.play(self._rows, row, state, name):
                    value = self.played(history.child(name), after, choice.row)
                    mean += history.chances[request] * choice.chance * value
            self._known[history, state, row] = mean
        return self._known[history, state, row]
