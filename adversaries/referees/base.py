"""What the engine asks of a referee.

A *board* is all that the referee remembers of a play, and a *move* is a checked reply. Both are
immutable and hashable. The move None leaves any board as it is.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar

from adversaries.referees.game import Game, Position
from adversaries.referees.handles import HANDLES
from lps.errors import InputError, quoted, suggestion
from lps.functions.base import SetFunction
from lps.numbers import Certain
from lps.problems.instances import Instance
from lps.reals import Scalar

Board: TypeAlias = Any
Move: TypeAlias = Any
_Instance = TypeVar("_Instance", bound=Instance)


@dataclass(frozen=True, kw_only=True)
class Step:
    """One line of a trace. Only the fields of its problem are set."""

    element: int  # the arrival; for ranksum, the round
    value: Certain = Fraction(0)  # the score after this step
    colour: int | None = None
    agent: int | None = None
    added: tuple[int, ...] | None = None
    dropped: tuple[int, ...] | None = None
    kept: tuple[int, ...] | None = None


class Referee(ABC, Generic[_Instance]):
    """The rules of one problem on one instance.

    A referee reads the instance only when asked, so an adaptive adversary may let it grow during play.
    It then passes `announced`: the facts that it promises in advance, and the only ones on offer.
    """

    empty: Board  # before the first arrival
    #: What an algorithm may declare in `knows`. Values are immutable; an InputError means "not here".
    facts: ClassVar[Mapping[str, Callable[[Any], object]]] = {}
    #: Whether the score can only grow, which lets a search prune.
    monotone: ClassVar[bool] = True

    def __init__(self, instance: _Instance, announced: Mapping[str, object] | None = None) -> None:
        self.instance, self.announced = instance, announced
        self._known: dict[str, object] = {}

    @property
    @abstractmethod
    def structure(self) -> SetFunction:
        """The function or matroid whose type an algorithm's `needs` speaks of."""

    @abstractmethod
    def game(self, position: Position, knows: Iterable[str]) -> Game:
        """The view that the algorithm is given."""

    @abstractmethod
    def read(self, reply: object) -> Move:
        """What `arrive` returned, as a move. Raises `Foul` on a reply of the wrong form."""

    @abstractmethod
    def apply(self, board: Board, arrival: int, move: Move) -> Board:
        """The board after a move other than None. Raises `Foul` on an illegal one."""

    @abstractmethod
    def score(self, board: Board) -> Scalar:
        """What the play is worth if it ends on this board."""

    @abstractmethod
    def step(self, arrival: int, move: Move, before: Board, after: Board, name: Callable[[int], int]) -> Step:
        """A line of the trace, without its value. `name` gives the number that an arrival is shown under."""

    def handle(self, arrival: int) -> object:
        """What `arrive` is given."""
        return HANDLES[arrival]

    def known(self, knows: Iterable[str]) -> dict[str, object]:
        """The declared facts, each computed once."""
        for name in knows:
            if name in self._known:
                continue
            if name not in self.facts:
                raise InputError(
                    f"knows {quoted(name)}, which {self.instance.problem} does not offer"
                    f"{suggestion(name, self.facts)}"
                )
            if self.announced is not None and name not in self.announced:
                raise InputError(f"must be told {name}, which is not announced in advance here")
            self._known[name] = self.announced[name] if self.announced else self.facts[name](self.instance)
        return {name: self._known[name] for name in knows}

    def told(self) -> Iterable[object]:
        """The facts that have been handed out."""
        return self._known.values()


def structure_field(function: SetFunction, field: str, kind: str) -> Any:
    """A field of a function's structure, for a fact that only some types have."""
    if not hasattr(function, field):
        raise InputError(f"needs {kind}, but the instance is of type {function.type_name}")
    return getattr(function, field)
