"""An adaptive adversary: a plain class with a `problem` and a method `play(arena)`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from adversaries.algorithm import check_parameters
from adversaries.attack.arena import ARENAS, Arena, Seating
from adversaries.play.seat import user_line
from adversaries.referees.base import Move
from lps.budget import Interrupt, interruptible
from lps.errors import InputError, LimitReached, RuleViolation, VerifierError, quoted
from lps.fields import Json

_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class BestReply:
    """What a method `best_reply()` returns, where an adversary knows its own symmetry."""

    #: One for each element sent: a colour, or the mask of the set to hold; or None, as for an algorithm.
    moves: Sequence[Move]
    #: Why no reply does better: {"rule": R, ...}, for `bound` in the module lps.certificates.attack.R.
    argument: Json


@dataclass(frozen=True, eq=False)
class Adversary:
    """A checked class, with its parameters."""

    cls: type[Any]
    name: str
    parameters: Mapping[str, object] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if (problem := getattr(self.cls, "problem", None)) not in tuple(ARENAS):
            raise InputError(f"{self.name}: `problem` must be {' or '.join(ARENAS)}, got {quoted(problem)}")
        if not callable(getattr(self.cls, "play", None)):
            raise InputError(f"{self.name} has no method play(self, arena)")
        check_parameters(self.cls, self.parameters, self.name, "--with")

    @property
    def problem(self) -> str:
        """Which problem it plays."""
        return str(self.cls.problem)

    def arena(self, seating: Seating) -> Arena:
        """An empty arena for its problem."""
        return ARENAS[self.problem](seating)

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
