"""The one place where a problem's class is called, and where its mistakes become messages."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any, Literal, TypeAlias

from adversaries.play.draws import unwatched
from adversaries.play.runner import last_line_run, user_line
from adversaries.request_answer.replies import READERS, Unfit
from lps.budget import Interrupt, interruptible
from lps.errors import InputError, LimitReached, RuleViolation, quoted
from lps.numbers import Rational

History: TypeAlias = tuple[Any, ...]
State: TypeAlias = Hashable
Goal: TypeAlias = Literal["max", "min"]
REQUIRED = ("requests", "start", "answers", "step", "value")
_REPEATED = 100  # so many calls of each method are made twice, to see that it is a function
_MAX_REMEMBERED = 500_000


class ProblemFault(RuleViolation):
    """A mistake in a problem's class."""


def require_problem(subject: object, name: str) -> Goal:
    """The goal of a class or an object that has all that a problem needs."""
    if missing := [method for method in REQUIRED if not callable(getattr(subject, method, None))]:
        raise InputError(
            f"{name} is no problem: it has no method {missing[0]} (it needs {', '.join(REQUIRED)})"
        )
    goal = getattr(subject, "goal", None)
    if goal not in ("max", "min"):
        raise InputError(
            f'{name}: set goal = "min" for a cost or goal = "max" for a gain; got {quoted(goal)}'
        )
    return "max" if goal == "max" else "min"


class Rules:
    """A problem's object, with every reply checked. Methods take the `history`, to show it with a mistake."""

    def __init__(self, subject: Any) -> None:
        self.subject, self.name = subject, type(subject).__name__
        self.goal = require_problem(subject, self.name)
        self.monotone = getattr(subject, "monotone", False)
        if not isinstance(self.monotone, bool):
            raise InputError(f"{self.name}: monotone must be True or False, got {quoted(self.monotone)}")
        methods = {name: getattr(subject, name, None) for name in READERS}
        self._methods = {name: method for name, method in methods.items() if method is not None}
        self._repeats = dict.fromkeys(self._methods, _REPEATED)
        self._values: dict[State, Rational] = {}
        self._moves: dict[tuple[State, Any], dict[Any, State]] = {}
        self.best = max if self.goal == "max" else min

    def __reduce__(self) -> tuple[Any, ...]:
        return Rules, (self.subject,)

    def has(self, hook: str) -> bool:
        """Whether the class has this optional method."""
        return hook in self._methods

    @cached_property
    def start(self) -> State:
        """The state before the first request."""
        state: State = self.call("start", ())
        return state

    @cached_property
    def nature(self) -> bool:
        """Whether requests are drawn, and not chosen by an adversary."""
        return isinstance(self.call("requests", (), ()), dict)

    def requests(self, history: History) -> Any:
        """A tuple of requests; where nature draws, a dict from each to its chance."""
        offered = self.call("requests", history, history)
        if offered and isinstance(offered, dict) != self.nature:
            kinds = ("a list", "a dict") if self.nature else ("a dict", "a list")
            flaw = "returned {} here but {} at the start; nature draws all requests or none".format(*kinds)
            raise self.fault("requests", (history,), flaw, history)
        return offered or ({} if self.nature else ())

    def may_stop(self, history: History) -> bool:
        """Whether the adversary may end here. An input has at least one request."""
        return bool(history) and (not self.has("may_stop") or self.call("may_stop", history, history))

    def answers(self, state: State, history: History) -> tuple[Any, ...]:
        """The legal answers to the last request."""
        answers: tuple[Any, ...] = self.call("answers", history, state, history[-1])
        return answers

    def step(self, state: State, answer: Any, history: History) -> State:
        """The state after a legal answer to the last request."""
        after: State = self.call("step", history, state, history[-1], answer)
        if self.monotone and (new := self.value(after, history)) < (old := self.value(state, history)):
            flaw = f"lowers the value from {old} to {new}, although the class says monotone = True"
            raise self.fault("step", (state, history[-1], answer), flaw, history)
        return after

    def moves(self, state: State, before: History, request: Any) -> dict[Any, State]:
        """Each legal answer to the next request, with the state after it."""
        if (moves := self._moves.get((state, request))) is None:
            history = (*before, request)
            if len(self._moves) > _MAX_REMEMBERED:
                self._moves.clear()
            moves = {answer: self.step(state, answer, history) for answer in self.answers(state, history)}
            self._moves[state, request] = moves
        return moves

    def value(self, state: State, history: History) -> Rational:
        """The cost or gain so far."""
        if (value := self._values.get(state)) is None:
            if len(self._values) > _MAX_REMEMBERED:
                self._values.clear()
            value = self._values[state] = self.call("value", history, state)
        return value

    def require_unbeaten(self, opt: Rational, state: State, history: History) -> None:
        """Insist that a play which ends in this state is no better than `opt`."""
        if self.best(opt, value := self.value(state, history)) != opt:
            flaw = f"is {opt}, but a play beats it: it ends in the state {quoted(state)}, of value {value}"
            raise self.fault("opt", (history,), flaw, history)

    def require_ratios(self, opt: Rational, history: History) -> None:
        """Insist that value / opt tells how good a value is."""
        if opt < 0:
            method, arguments = ("opt", (history,)) if self.has("opt") else ("value", ())
            flaw = f"makes the optimum {opt}; a ratio needs one of at least 0"
            raise self.fault(method, arguments, flaw, history)

    @interruptible
    @unwatched
    def call(self, method: str, history: History, *arguments: object) -> Any:
        """What a method returns, checked for its form."""
        try:
            reply = READERS[method](self._methods[method](*arguments))
            if self._repeats[method]:
                self._repeats[method] -= 1
                if (again := READERS[method](self._methods[method](*arguments))) != reply:
                    raise Unfit(
                        f"returned {quoted(reply)} and then {quoted(again)}, which is not equal to it; "
                        "the reply must be a value that depends on the arguments alone"
                    )
        except Unfit as flaw:
            raise self.fault(method, arguments, str(flaw), history) from None
        except Interrupt as interrupt:
            raise LimitReached(f"{interrupt}, in {self.name}.{method}") from None
        except (LimitReached, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            flaw_text = f"raised {type(error).__name__}: {error}"
            raise self.fault(method, arguments, flaw_text, history, line=user_line(error)) from None
        return reply

    def fault(
        self, method: str, arguments: tuple[Any, ...], flaw: str, *histories: History, line: str = ""
    ) -> ProblemFault:
        """The error for a flaw in one call, with its line and the histories that show it."""
        listed = ", ".join(quoted(argument) for argument in arguments)
        lines = [
            f"{self.name}.{method}({listed}) {flaw}",
            line or _returning_line(self._methods.get(method), arguments),
            *(f"history: {quoted(list(history), 400)}" for history in histories),
        ]
        return ProblemFault("\n  ".join(filter(None, lines)))


@interruptible
def _returning_line(method: Any, arguments: tuple[Any, ...]) -> str:
    """The line from which a call returns."""
    function = getattr(method, "__wrapped__", method)
    return last_line_run(function, lambda: method(*arguments), (Exception, SystemExit, Interrupt))
