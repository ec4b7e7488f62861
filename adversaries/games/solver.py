"""What the verb `game` asks of a problem, and what it gets back."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Protocol

from lps.errors import InputError
from lps.fields import Json
from lps.reals import Keyed


class HardCase(Protocol):
    """One input of an oblivious adversary: a dataclass, whose `str` shows the input to people."""

    @property
    def chance(self) -> Fraction: ...

    @property
    def opt(self) -> Fraction: ...

    def row(self) -> list[Any]:
        """The form that a certificate holds."""


@dataclass(frozen=True, kw_only=True)
class GameValue:
    """The value lies in [lower, upper]. The strategies are rows of a certificate."""

    lower: Fraction
    upper: Fraction
    stopped: str | None = None
    algorithm: list[Any] | None = None
    adversary: list[Any] | None = None
    distribution: tuple[HardCase, ...] | None = None
    fields: Mapping[str, Any] = field(default_factory=dict)  # more fields of the result


@dataclass(frozen=True, kw_only=True)
class GameRequest:
    """The arguments of `game`. The problem checks `arena`, `settings` and `format`."""

    problem: str
    arena: object
    settings: Mapping[str, object]
    measure: str | None
    format: str | None
    workers: Any  # a `Workers`, whose module leads back to `Problem`
    strategies: bool  # whether the rows of both strategies are needed

    def question(self, form: Json) -> Json:
        """What identifies the game on this arena in a resume folder."""
        return {"verb": "game", "problem": self.problem, "arena": form}


@dataclass(frozen=True, kw_only=True)
class SolvedGame:
    """A value, with the game that it is the value of."""

    arena: str  # for people
    form: Json  # the arena in certificates and saved strategies
    randomised: bool
    value: GameValue
    fields: Mapping[str, Any] = field(default_factory=dict)  # more fields of the result
    notes: tuple[str, ...] = ()


class Plan(Keyed):
    """A saved strategy's table. It never changes, so the engine need neither copy nor compare it."""

    def __init__(self, digest: str) -> None:
        self._digest = digest

    def key(self) -> Hashable:
        return self._digest


class GameSolver(ABC):
    """One problem's side of `game`."""

    @abstractmethod
    def solve(self, request: GameRequest) -> SolvedGame:
        """The best ratio of any algorithm. At a limit it returns the bounds so far."""

    @abstractmethod
    def algorithms(self, result: Any) -> str:
        """In a few words, the algorithms that a `GameResult` is about."""

    def adversary(self, result: Any) -> str | None:
        """In a few words, a `GameResult`'s adversary, where it has no distribution."""
        return None

    def read_case(self, given: Json, where: str, chance: Fraction, opt: Fraction) -> HardCase:
        """For `report`: a case of the distribution, from its fields in a saved result."""
        raise InputError(f"{where}: this game has no distribution")

    @abstractmethod
    def player(self, digest: str, form: object, rows: object, ratio: object) -> type[Any]:
        """The class that plays these rows, of this ratio, in this arena. All come from a file, unchecked."""
