"""The one place where an algorithm's code is called, and where its faults become messages."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from types import FrameType
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.habits import Habit
from adversaries.play.origins import is_built_in, is_library
from adversaries.referees.base import Move, Referee, State
from adversaries.referees.game import Position
from adversaries.referees.handles import IllegalMove
from adversaries.referees.trail import TRAIL, Refusal
from lps.budget import Interrupt, interruptible
from lps.errors import InputError, LimitReached, RuleViolation, VerifierError, quoted, raised

_FAILURES = Exception, Refusal, Interrupt, SystemExit
_LIMITS = frozenset({"LimitReached", "Undecided", "VerifierError"})  # code that names one expects it


class AlgorithmFault(RuleViolation):
    """An illegal move, a peek or an exception. `order` leads to it, where that is known."""

    def __init__(self, summary: str, line: str, instance: str, order: Sequence[int] | None = None) -> None:
        super().__init__(summary, line, instance, order)
        self.summary, self.line, self.instance, self.order = summary, line, instance, order

    def __str__(self) -> str:
        order = f"arrivals so far: {','.join(map(str, self.order))}" if self.order else ""
        return "\n  ".join(part for part in (self.summary, self.line, order, self.instance) if part)


class Runner:
    """An algorithm seated at a game. The caller sets `position` and then asks for a move."""

    def __init__(self, referee: Referee[Any], algorithm: Algorithm, *, closely: bool = False) -> None:
        self.referee, self.algorithm = referee, algorithm
        self.position = Position(referee.empty)
        self.game = referee.game(self.position, algorithm.knows)
        purity = algorithm.purity
        self.watched: Callable[..., Any] | None = purity.watch if closely or purity.reach.chancy else None
        if Habit.HANDLERS in purity.habits and _LIMITS.isdisjoint(purity.reach.names):
            self.watched = partial(_remembering_limits, self.watched)

    @interruptible
    def build(self) -> Any:
        """A fresh player, before any arrival."""
        if draw := self.algorithm.purity.draw:
            line = source_line(draw.filename, draw.line)
            raise AlgorithmFault(f"{self.algorithm.name} {draw.deed}", line, self._instance_text())
        TRAIL.refusal = None
        try:
            build = self.algorithm.build
            player = self.watched(build, self.game) if self.watched else build(self.game)
        except _FAILURES as error:
            raise self.translated(TRAIL.refusal or error, None) from None
        if TRAIL.refusal is not None:
            raise self.translated(TRAIL.refusal, None)
        return player

    @interruptible
    def ask(self, player: Any, arrival: int) -> Move:
        """The player's move, checked for its form."""
        TRAIL.refusal = None
        try:
            element = self.referee.handle(arrival)
            if self.watched:
                # A generator's body runs only as the reply is read.
                move = self.watched(lambda: self.referee.read(player.arrive(self.game, element)))
            else:
                move = self.referee.read(player.arrive(self.game, element))
        except _FAILURES as error:
            raise self.translated(TRAIL.refusal or error, arrival) from None
        if TRAIL.refusal is not None:  # the algorithm caught it, and played on
            raise self.translated(TRAIL.refusal, arrival)
        return move

    def apply(self, state: State, arrival: int, move: Move) -> State:
        """The game state after a move, checked for its legality."""
        try:
            return state if move is None else self.referee.apply(state, arrival, move)
        except IllegalMove as illegal:
            raise self.translated(illegal, arrival) from None

    def translated(self, error: BaseException, arrival: int | None) -> BaseException:
        """The error to show for something raised while the algorithm had the move."""
        name, line = self.algorithm.name, user_line(error)
        step = self.position.arrived.bit_count()
        noun = self.algorithm.problem.arrival
        when = "in __init__" if arrival is None else f"at step {step} ({noun} {self.referee.label(arrival)})"
        if isinstance(error, Interrupt):
            return LimitReached(f"{error}, while {name} was {when}" + (f", {line}" if line else ""))
        if isinstance(error, InputError):
            return InputError(f"{name}: {error}")
        if isinstance(error, VerifierError | MemoryError | Refusal) and not isinstance(error, IllegalMove):
            return error
        deed = str(error) if isinstance(error, IllegalMove) else f"raised {type(error).__name__}: {error}"
        return AlgorithmFault(f"{name} {when} {deed}", line, self._instance_text())

    def _instance_text(self) -> str:
        import json

        try:
            text = json.dumps(self.referee.instance.to_json())
        except (VerifierError, TypeError):  # a function that has no JSON form
            text = quoted(self.referee.instance, 200)
        return f"instance: {text if len(text) <= 600 else text[:597] + '...'}"

    def returning_line(self, replay: Callable[[], object]) -> str:
        """The line from which `arrive` returns last during `replay`: the author of an illegal move."""
        return last_line_run(self.algorithm.cls.arrive, replay, (RuleViolation,))


def last_line_run(
    function: object, replay: Callable[[], object], expected: tuple[type[BaseException], ...]
) -> str:
    """The line of `function` that runs last during `replay`, which may end in an `expected` error."""
    code = getattr(function, "__code__", None)
    if code is None:
        return ""
    number = code.co_firstlineno

    def note(frame: FrameType, _event: str, _: object) -> Any:
        nonlocal number
        if frame.f_code is not code:
            return None
        number = frame.f_lineno
        return note

    tracer = sys.gettrace()
    sys.settrace(note)
    try:
        with suppress(*expected):
            replay()
    finally:
        sys.settrace(tracer)
    return source_line(code.co_filename, number)


def _remembering_limits(
    watch: Callable[..., Any] | None, function: Callable[..., Any], *arguments: object
) -> Any:
    """Call code that has an `except`, which must not turn an undecided comparison into a move."""
    outer, limits = raised.get(), list[LimitReached]()

    def note(error: VerifierError) -> None:
        if isinstance(error, LimitReached):
            limits.append(error)
        if outer:
            outer(error)

    token = raised.set(note)
    try:
        reply = watch(function, *arguments) if watch else function(*arguments)
    finally:
        raised.reset(token)
    for limit in limits:  # a traceback starts where the error was caught
        if limit.__traceback__ and _is_users(limit.__traceback__.tb_frame.f_code.co_filename):
            raise limit
    return reply


def _is_users(filename: str) -> bool:
    return not (is_library(filename) or is_built_in(filename))


def user_line(error: BaseException) -> str:
    """The innermost line of users' code that an error passed through, or "" if there is none."""
    found, step = "", error.__traceback__
    while step:
        filename = step.tb_frame.f_code.co_filename
        if not is_library(filename) and not filename.startswith("<string"):
            found = source_line(filename, step.tb_lineno)
        step = step.tb_next
    return found


def source_line(filename: str, number: int) -> str:
    """A line of a file, as a message quotes it."""
    import linecache

    return f"at {filename}, line {number}: {linecache.getline(filename, number).strip()}".rstrip(": ")
