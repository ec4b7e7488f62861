"""What the engine asks of a referee.

A *game state*, `state` in code, is all that the referee remembers of a play. What the algorithm remembers is
its `memory`. A *move* is a checked reply. States and moves are immutable and hashable.
The move None leaves any game state as it is.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, Generic, Protocol, TypeAlias, TypeVar

from adversaries.instance import Instance
from adversaries.referees.blocks import Blocks
from adversaries.referees.game import Game, Position
from adversaries.referees.handles import HANDLES
from lps.errors import InputError, quoted, suggestion
from lps.functions.base import SetFunction
from lps.numbers import Certain, Rational
from lps.plain_values import USERS_VALUES
from lps.reals import Scalar

State: TypeAlias = Any
Move: TypeAlias = Any
_Instance = TypeVar("_Instance", bound=Instance)


@dataclass(frozen=True, kw_only=True)
class Step:
    """One line of a trace. Only the fields of its problem are set.

    Attributes
    ----------
    element, value
        The number of the arrival, and the score after it.
    colour, agent : int or None
        The colour that it got, or the agent.
    added, dropped, kept : tuple of int, or None
        The elements that were taken, those that were thrown out, and those now held.
    request, answer
        Those of a user's own problem.

    Examples
    --------
    >>> [step.colour for step in verifier.run([{1}, {2}, {1, 2}], "pbv.greedy").trace]
    [0, 0, 1]
    """

    element: int  # the arrival
    value: Certain = Fraction(0)  # the score after this step
    colour: int | None = None
    agent: int | None = None
    added: tuple[int, ...] | None = None
    dropped: tuple[int, ...] | None = None
    kept: tuple[int, ...] | None = None
    request: Any = field(default=None, metadata=USERS_VALUES)
    answer: Any = field(default=None, metadata=USERS_VALUES)

    @property
    def shorthand(self) -> str:
        """The move in one word."""
        if self.colour is not None:
            return str(self.colour)
        changes = [*(f"+{e}" for e in self.added or ()), *(f"-{e}" for e in self.dropped or ())]
        return "".join(changes) + ("" if self.agent is None or not changes else f"@{self.agent}")


class PartialView(Protocol):
    """Notes what a step asks about the game state, so that one call serves all with the same answers."""

    game: Game  # the one to give to the algorithm
    wanted: bool  # whether there are other game states for this step to serve
    shown: bool  # whether this step was shown anything
    questions: set[int]

    def split(self, table: dict[State, Any], questions: Iterable[int]) -> list[dict[State, Any]]:
        """The game states grouped by their answers. The first game state is in the first group."""


class Summary(Protocol):
    """Less than whole game states, yet enough for the expected score of an algorithm that never reads them.

    A table maps pieces to probabilities, and None to the probability of the algorithm's state.
    """

    def move(
        self, table: dict[Any, Any], arrival: int, moves: dict[Move, Any], into: dict[Any, Any], /
    ) -> None:
        """Add the table after these moves, each with its probability, to `into`."""

    def score(self, piece: Any) -> Scalar:
        """What a piece adds to the score."""


class Referee(ABC, Generic[_Instance]):
    """The rules of one problem on one instance.

    A referee reads the instance only when asked, so an adaptive adversary may let it grow during play.
    It then passes `announced`: the facts that it promises in advance, and the only ones on offer.
    """

    empty: State  # before the first arrival
    #: What an algorithm may declare in `knows`. Values are immutable; an InputError means "not here".
    facts: ClassVar[Mapping[str, Callable[[Any], object]]] = {}
    #: A promise that the score can only grow, which lets a search prune.
    monotone: ClassVar[bool] = False
    #: Whether the game state is the mask of the kept elements, and results give each one's chance.
    selects: ClassVar[bool] = False

    def __init__(self, instance: _Instance, announced: Mapping[str, object] | None = None) -> None:
        self.instance, self.announced = instance, announced
        self._known: dict[str, object] = {}

    @property
    def structure(self) -> SetFunction:
        """The function or matroid whose type an algorithm's `needs` speaks of."""
        if not self.instance.functions:
            raise InputError(f"`needs` names types of set function, and {self.instance.problem} has none")
        return self.instance.functions[0]

    @abstractmethod
    def game(self, position: Position, knows: Iterable[str]) -> Game:
        """The view that the algorithm is given."""

    @abstractmethod
    def read(self, reply: object) -> Move:
        """What `arrive` returned, as a move. Raises `IllegalMove` on a reply of the wrong form."""

    @abstractmethod
    def apply(self, state: State, arrival: int, move: Move) -> State:
        """The game state after a move other than None. Raises `IllegalMove` on an illegal one."""

    @abstractmethod
    def score(self, state: State) -> Scalar:
        """What the play is worth if it ends on this game state."""

    @abstractmethod
    def step(self, arrival: int, move: Move, before: State, after: State, name: Callable[[int], int]) -> Step:
        """A line of the trace, without its value. `name` gives the number that an arrival is shown under."""

    def handle(self, arrival: int) -> object:
        """What `arrive` is given."""
        return HANDLES[arrival]

    def label(self, arrival: int) -> str:
        """How a message names an arrival."""
        return str(arrival)

    def legal_moves(self, state: State, arrival: int) -> Sequence[Move]:
        """For the best reply to an adversary: every legal move, up to those that nobody can tell apart."""
        raise InputError(f"the moves of {self.instance.problem} cannot be listed")

    def move_json(self, move: Move) -> object:
        """A move as a certificate holds it."""
        return move

    def ceiling(self) -> Rational | None:
        """The most that one play can score, where that may be above opt. Sampling a cost needs it."""
        return None

    def running_score(self) -> Callable[[Move, State], Scalar]:
        """The score after each move of one play, in order. It may save work from step to step."""
        last: list[Any] = [self.empty, self.score(self.empty)]

        def after(_move: Move, state: State) -> Any:
            if state is not last[0]:
                last[:] = state, self.score(state)
            return last[1]

        return after

    def partial_view(self, position: Position, knows: Iterable[str]) -> PartialView | None:
        """A speed-up for steps that ask little about the game state."""
        return None

    def summary(self, tosses_coins: Callable[[], bool]) -> Summary | None:
        """A speed-up for algorithms that never read the game state."""
        return None

    def held(self, state: State) -> int:
        """For a problem with a `ground`: the mask of the arrivals that a game state speaks of."""
        raise NotImplementedError

    def blocks(self, knows: Iterable[str]) -> Blocks | None:
        """A speed-up for a random order, where the game shows some elements only by their relative ranks."""
        return None

    def require(self, knows: Iterable[str]) -> None:
        """Refuse an algorithm that must be told what is not on offer."""
        self.known(knows)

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


def structure_field(function: SetFunction, name: str, kind: str) -> Any:
    """A field of a function's structure, for a fact that only some types have."""
    if not hasattr(function, name):
        raise InputError(f"needs {kind}, but the instance is of type {function.type_name}")
    return getattr(function, name)
