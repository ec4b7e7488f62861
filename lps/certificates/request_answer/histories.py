"""The checker's own calls of a problem's class.

The *loss* of a value is its distance from opt, over opt. It is `math.inf` for a value other than 0 where opt
is 0, and no other float occurs.
"""

import math
from collections.abc import Hashable, Mapping
from fractions import Fraction
from functools import cached_property
from numbers import Rational as AnyRational
from typing import Any

from lps.budget import checkpoint
from lps.certificates.request_answer.rows import Choice, Rows
from lps.certificates.verdicts import Rejected, number, require
from lps.errors import quoted
from lps.numbers import native
from lps.plain_values import text
from lps.recursion import MAX_REQUESTS

Loss = Any


class TooMany(Exception):
    """There are more histories than were allowed."""


def read_loss(ratio: object, goal: str) -> Loss:
    """The loss that goes with a certificate's ratio."""
    if ratio == ("inf" if goal == "min" else "-inf"):
        return math.inf
    loss = (number(ratio, "ratio") - 1) * (1 if goal == "min" else -1)
    require(loss >= 0, f"ratio: it is at {'least' if goal == 'min' else 'most'} 1 for this goal")
    return loss


def _exact(reply: object, method: str) -> Any:
    if not isinstance(reply, AnyRational):
        raise Rejected(f"the class's {method} gives {quoted(reply)}, which is no exact number")
    return reply if type(reply) in (int, Fraction) else Fraction(native(reply))


class Histories:
    """A problem's object. With `merge`, histories of one length, summary and default optimum are one."""

    def __init__(self, subject: Any, *, merge: bool, most: float = math.inf) -> None:
        self.subject, self.sign = subject, 1 if subject.goal == "min" else -1
        self.trusted = {"summary"} if merge else set()
        self._merged: dict[Hashable, History] | None = {} if merge else None
        self._left = most
        self._moves: dict[Hashable, dict[str, Hashable]] = {}
        self._values: dict[Hashable, Any] = {}
        self._losses: dict[Hashable, Loss] = {}
        self.start = subject.start()
        self.nature = isinstance(subject.requests(()), Mapping)
        self.root = History(self, (), None if self.has("opt") else frozenset([self.start]))

    def has(self, method: str) -> bool:
        return getattr(self.subject, method, None) is not None

    def by_text(self, values: Any) -> dict[str, Any]:
        """Requests or answers, by the text that stands for them in rows."""
        named: dict[str, Any] = {}
        for value in values:
            if named.setdefault(name := text(value), value) != value:
                raise Rejected(f"the class has two options that are both written {name[:60]}")
        return named

    def longer(self, parent: "History", request: Any) -> "History":
        checkpoint()
        if (left := self._left) < 1:
            raise TooMany
        self._left, requests, states = left - 1, (*parent.requests, request), parent.states
        require(len(requests) <= MAX_REQUESTS, "the class's requests do not end")
        if states is not None:
            states = frozenset(after for state in states for after in self.moves(state, request).values())
        child = History(self, requests, states)
        if self._merged is None:
            return child
        summary = self.subject.summary(requests)
        key = len(requests), tuple(summary) if isinstance(summary, list) else summary, states
        return self._merged.setdefault(key, child)

    def moves(self, state: Hashable, request: Any) -> dict[str, Hashable]:
        """The state after each legal answer, by the answer's text."""
        if (moves := self._moves.get((state, request))) is None:
            answers = self.by_text(self.subject.answers(state, request))
            require(bool(answers), f"the class has no legal answer to {quoted(request)}")
            moves = {name: self.subject.step(state, request, answer) for name, answer in answers.items()}
            if getattr(self.subject, "monotone", False) is True:
                lowest = min(map(self.value, moves.values()))
                require(lowest >= self.value(state), "the class says monotone, but a step lowers the value")
            self._moves[state, request] = moves
        return moves

    def value(self, state: Hashable) -> Any:
        if (value := self._values.get(state)) is None:
            value = self._values[state] = _exact(self.subject.value(state), "value")
        return value

    def loss(self, value: Any, opt: Any) -> Loss:
        if (loss := self._losses.get((value, opt))) is None:
            gap = (value - opt) * self.sign
            require(gap >= 0 and opt >= 0, f"the class's optimum {opt} is negative, or beaten by {value}")
            loss = self._losses[value, opt] = Fraction(gap, opt) if opt else math.inf if gap else 0
        return loss


class History:
    """Some requests, with what may follow them."""

    def __init__(self, problem: Histories, requests: tuple[Any, ...], states: frozenset[Any] | None) -> None:
        self.problem, self.requests = problem, requests
        self.states = states  # all that can be reached, where the optimum is the best of them
        self._children: dict[str, History] = {}

    def __str__(self) -> str:
        return quoted(list(self.requests), 200)

    @cached_property
    def offered(self) -> dict[str, Any]:
        """The next requests, by their text."""
        return self.problem.by_text(self.chances if self.problem.nature else self._listed)

    @property
    def _listed(self) -> Any:
        listed = self.problem.subject.requests(self.requests)
        if listed and isinstance(listed, Mapping) != self.problem.nature:
            raise Rejected("the class's requests are drawn in some places, and chosen in others")
        return listed

    @cached_property
    def chances(self) -> dict[Any, Any]:
        """Where nature draws, the next requests with their positive chances."""
        chances = {request: _exact(p, "requests") for request, p in dict(self._listed).items()}
        total = sum(chances.values()) if chances else 1
        require(
            total == 1 and min(chances.values(), default=0) >= 0, "the class's chances are no distribution"
        )
        return {request: chance for request, chance in chances.items() if chance}

    @cached_property
    def stops(self) -> bool:
        """Whether the adversary may stop."""
        problem = self.problem
        return bool(self.requests) and (
            not problem.has("may_stop") or problem.subject.may_stop(self.requests)
        )

    @cached_property
    def opt(self) -> Any:
        problem = self.problem
        if self.states is not None:
            return (min if problem.sign > 0 else max)(map(problem.value, self.states))
        problem.trusted.add("opt")
        return _exact(problem.subject.opt(self.requests), "opt")

    def child(self, name: str) -> "History":
        """The history after the request with this text."""
        if name not in self._children:
            if name not in self.offered:
                raise Rejected(f"adversary: {name[:60]} may not come after {self}")
            self._children[name] = self.problem.longer(self, self.offered[name])
        return self._children[name]

    def loss(self, state: Hashable) -> Loss:
        """The loss if the play ends here."""
        return self.problem.loss(self.problem.value(state), self.opt)

    def play(self, rows: Rows, row: int | None, state: Hashable, name: str) -> list[tuple[Choice, Hashable]]:
        """The algorithm's choices for the request with this text, each with the state after it."""
        moves = self.problem.moves(state, self.offered[name])
        choices = [] if row is None else rows[row].get(name, [])
        if not choices or any(choice.answer not in moves for choice in choices):
            raise Rejected(f"algorithm: it has no legal answer to {name[:60]} after {self}")
        return [(choice, moves[choice.answer]) for choice in choices]
