"""A saved strategy, played by the rules of its problem."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from adversaries.games.solver import Plan
from adversaries.request_answer.inputs import Inputs
from adversaries.request_answer.minimax import Minimax, fast
from adversaries.request_answer.rules import History, Rules, State
from adversaries.request_answer.safety import Safety
from lps.certificates.request_answer.rows import Rows, read_algorithm
from lps.errors import InputError, quoted
from lps.numbers import Rational
from lps.plain_values import text
from lps.recursion import deep_recursion


class SavedPlan(Plan):
    """Where the rows end, the position is safe, and a short search finds an answer that keeps it so."""

    def __init__(self, digest: str, rules: Rules, rows: object, shortfall: Fraction) -> None:
        super().__init__(digest)
        self._rules, self._shortfall = rules, shortfall
        self._rows: Rows = read_algorithm(rows)
        self._minimax: Minimax | None = None

    @property
    def subject(self) -> Any:
        """The problem's object."""
        return self._rules.subject

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_minimax": None}

    def choices(
        self, row: int | None, state: State, history: History
    ) -> list[tuple[Any, int | None, Rational]]:
        """Each answer to the last request, with the next row and its chance."""
        legal = {text(answer): answer for answer in self._rules.answers(state, history)}
        if self._shortfall == 1 and (row is None or not self._rows[row]):  # the ratio is infinite anyway
            return [(next(iter(legal.values())), None, 1)]
        if row is None:
            return [(self._safe_answer(state, history), None, 1)]
        listed = self._rows[row].get(text(history[-1]), ())
        if not listed or any(move.answer not in legal for move in listed):
            raise self._unknown(history)
        return [(legal[move.answer], move.row, move.chance) for move in listed]

    def _safe_answer(self, state: State, history: History) -> Any:
        if (minimax := self._minimax) is None:
            minimax = self._minimax = Minimax(inputs := Inputs(self._rules), Safety(inputs))
        node, good = minimax.inputs.root, fast(self._shortfall).__ge__
        for request in history:
            if request not in node.requests:
                raise self._unknown(history)
            before, node = node, node.child(request)
        with deep_recursion():
            if not good(minimax.bound(before, state, good)):
                raise self._unknown(history)
            return minimax.safe_answer(before, state, history[-1], good)[0]

    def _unknown(self, history: History) -> InputError:
        return InputError(
            f"the strategy has no answer after {quoted(list(history), 200)}; is it for this game?"
        )


class SavedAlgorithm:
    """Give the answer that the plan names."""

    plan: SavedPlan

    def __init__(self, game: Any) -> None:
        self.row: int | None = 0

    def arrive(self, game: Any, request: Any) -> Any:
        choices = self.plan.choices(self.row, game.state, game.history)
        answer, self.row, _ = game.pick(choices, [chance for _, _, chance in choices])
        return answer
