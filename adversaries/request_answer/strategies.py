"""An optimal algorithm as rows for a file, and as a table for people.

A row lists what to do in one position: `[request, answer, next row]`, with a chance after it where coins
decide. The first row is the start. The next row is null where nothing more need be said.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from adversaries.request_answer.rules import History, Rules, State
from lps.budget import checkpoint, progress
from lps.errors import quoted
from lps.numbers import exact_text
from lps.plain_values import USERS_VALUES, plain, text

_MAX_LINES = 500


@dataclass(frozen=True)
class PolicyLine:
    """What the algorithm answers to the last request of a history, in a state."""

    history: tuple[Any, ...] = field(metadata=USERS_VALUES)
    state: Any = field(metadata=USERS_VALUES)
    answer: Any = field(metadata=USERS_VALUES)
    chance: Fraction = Fraction(1)


class Move(NamedTuple):
    """`position` is the one after the answer, or None if that needs no row."""

    request: Any
    answer: Any
    state: State
    position: Hashable | None
    chance: Fraction | None = None


class Strategy(NamedTuple):
    """All rows, and the first lines of the table."""

    rows: list[Any]
    lines: tuple[PolicyLine, ...]
    size: int  # the lines in all
    flaw: str | None = None  # why no file can hold the rows


def strategy(rules: Rules, start: Hashable, moves: Callable[[Any], Iterable[Move]]) -> Strategy:
    """Write out the positions that these moves reach, nearest first."""
    forms, numbers, size = Forms(rules), {start: 0}, 0
    rows, lines = list[Any](), list[PolicyLine]()
    pending: list[tuple[Hashable, History, State]] = [(start, (), rules.start)]
    for position, history, state in pending:
        checkpoint()
        progress("positions written", len(rows))
        row = []
        for request, answer, after, following, chance in moves(position):
            if following is not None and following not in numbers:
                numbers[following] = len(pending)
                pending.append((following, (*history, request), after))
            move = [forms.request(request), forms.answer(answer), numbers.get(following)]
            row.append(move if chance is None else [*move, exact_text(chance)])
            if (size := size + 1) <= _MAX_LINES:
                lines.append(PolicyLine((*history, request), state, answer, chance or Fraction(1)))
        rows.append(row)
    return Strategy(rows, tuple(lines), size, forms.flaw)


class Forms:
    """The JSON forms of requests and of answers. A file could not tell apart two that have one form."""

    def __init__(self, rules: Rules) -> None:
        self._name = rules.name
        self._owners: dict[tuple[str, str], Any] = {}
        self.flaw: str | None = None

    def request(self, request: Any) -> Any:
        return self._form("requests", request)

    def answer(self, answer: Any) -> Any:
        return self._form("answers", answer)

    def _form(self, kind: str, value: Any) -> Any:
        if (other := self._owners.setdefault((kind, text(value)), value)) != value:
            self.flaw = (
                f"{self._name}: the {kind} {quoted(other)} and {quoted(value)} look alike in JSON, "
                "so no strategy can be written"
            )
        return plain(value)
