"""Where an adaptive adversary meets its opponent. The adversary sees elements as plain numbers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from adversaries.instance import Instance
from adversaries.referees.base import Move, Referee, State
from lps.errors import InputError
from lps.fields import Json


class Opponent(Protocol):
    """An algorithm's `Session`, or a list of replies."""

    referee: Referee[Any]
    state: State

    def send(self, arrival: int) -> Move: ...


#: Seats the opponent at a growing instance, with the facts that are announced.
OpponentFactory: TypeAlias = Callable[[Instance, Mapping[str, object]], Opponent]


class Arena(ABC):
    """What an adversary's `play` is given. Each problem has its own, such as `PackingArena`.

    Call `begin` once, and then `send` for each element. Elements are numbered in the order sent.

    Examples
    --------
    >>> class Doubling:
    ...     problem = "disposal"
    ...     def play(self, arena):
    ...         arena.begin(rank=1)
    ...         while arena.sent < 3:
    ...             arena.send({arena.sent: 2**arena.sent})
    ...             arena.may_stop()
    >>> verifier.attack(Doubling, "any").ratio
    Fraction(1, 1)
    """

    def __init__(self, make_opponent: OpponentFactory) -> None:
        self._make_opponent = make_opponent
        self._opponent: Opponent | None = None
        self.announced: dict[str, object] = {}
        self.moves: list[Move] = []
        self.failure: BaseException | None = (
            None  # the opponent's, which no `except:` of the adversary may hide
        )
        self.stops: dict[int, Fraction] = {}  # the opponent's value at each length where the input may end

    @property
    def opponent(self) -> Opponent:
        """The other side."""
        if self._opponent is None:
            raise InputError("call arena.begin(...) first")
        return self._opponent

    @property
    def sent(self) -> int:
        """How many elements were sent, which is the number of the next one."""
        return len(self.moves)

    @property
    def value(self) -> Fraction:
        """The opponent's score so far."""
        score: Any = self.opponent.referee.score(self.opponent.state)
        return Fraction(score)

    def may_stop(self) -> None:
        """Mark a possible end. The attack reports the worst of the marked ends and the last."""
        self.stops[self.sent] = self.value

    @abstractmethod
    def instance(self, length: int) -> Instance:
        """The first elements sent, as an ordinary instance."""

    def setting(self) -> Json:
        """For the best reply: what `begin` has fixed, as a game tree's certificate holds it."""
        raise InputError(f"--algorithm any needs {type(self).__name__}.setting")

    def transcript(self) -> Sequence[Hashable]:
        """For the best reply: the elements sent, in a form that can be compared between plays."""
        raise InputError(f"--algorithm any needs {type(self).__name__}.transcript")

    def element_json(self, element: Any) -> object:
        """One entry of a transcript, as the checker reads it."""
        return element

    def _begin(self, instance: Instance, announced: Mapping[str, object]) -> None:
        if self._opponent is not None:
            raise InputError("arena.begin was called twice")
        self.announced = dict(announced)
        with self._remembering():
            self._opponent = self._make_opponent(instance, announced)

    def _play(self) -> None:
        with self._remembering():
            self.moves.append(self.opponent.send(self.sent))

    @contextmanager
    def _remembering(self) -> Iterator[None]:
        if self.failure is not None:
            raise self.failure
        try:
            yield
        except BaseException as failure:
            self.failure = failure
            raise
