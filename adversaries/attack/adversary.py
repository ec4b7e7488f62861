"""An adaptive adversary: a plain class with a `problem` and a method `play(arena)`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from adversaries.algorithm import check_parameters
from adversaries.attack.arena import Arena, OpponentFactory
from adversaries.play.runner import user_line
from adversaries.problem import Problem
from adversaries.referees.base import Move
from lps.budget import Interrupt, interruptible
from lps.errors import InputError, LimitReached, RuleViolation, VerifierError
from lps.fields import Json

_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class BestReply:
    """What an adversary's method `best_reply()` returns, to spare `attack` the search of the game tree.

    Attributes
    ----------
    moves : sequence
        The best response: for each element sent, its colour in packing, the bit mask of the elements then
        held in disposal, or None to pass.
    argument : dict
        Why none does better. Its field "rule" names a file in a paper's folder `checker`, which confirms the
        other fields.

    Examples
    --------
    >>> from verifier.papers.pbv.adversaries.min_frequency import MinFrequency
    >>> class OneBin(MinFrequency):
    ...     def best_reply(self):
    ...         return verifier.BestReply([0] * self.m, {"rule": "star", "n": self.n})
    >>> verifier.attack(OneBin, "any", with_={"n": 4}).ratio
    Fraction(1, 3)
    """

    moves: Sequence[Move]
    argument: Json


@dataclass(frozen=True, eq=False)
class Adversary:
    """A checked class, with its parameters."""

    cls: type[Any]
    name: str
    problem: Problem[Any]
    parameters: Mapping[str, object] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not callable(getattr(self.cls, "play", None)):
            raise InputError(f"{self.name} has no method play(self, arena)")
        check_parameters(self.cls, self.parameters, self.name, "--with")

    def arena(self, make_opponent: OpponentFactory) -> Arena:
        """An empty arena for its problem."""
        if (arena := self.problem.arena(make_opponent)) is None:
            raise InputError(f"{self.name}: there is no arena for {self.problem.name}")
        return arena

    def play(self, arena: Arena) -> None:
        """One whole attack, by a fresh object."""

        def attack(adversary: Any) -> None:
            try:
                adversary.play(arena)
            finally:
                if arena.failure is not None:
                    raise arena.failure

        self.call(attack)
        if not arena.sent:
            raise RuleViolation(f"{self.name} sent nothing")
        arena.may_stop()

    @interruptible
    def call(self, action: Callable[[Any], _Answer]) -> _Answer:
        """Do something with a fresh object, and turn its exceptions into messages."""
        try:
            return action(self.cls(**self.parameters))
        except Interrupt as interrupt:
            raise LimitReached(str(interrupt)) from None
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None
        except (VerifierError, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            raise RuleViolation(
                f"{self.name} raised {type(error).__name__}: {error}\n  {user_line(error)}"
            ) from None
