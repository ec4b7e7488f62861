"""Where an adaptive adversary meets its opponent. The adversary sees elements as plain numbers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from adversaries.attack.growing import GrowingConnectivity, GrowingCoverage, GrowingPartition, GrowingUniform
from adversaries.referees.base import Board, Move, Referee
from lps.errors import InputError
from lps.fields import Label
from lps.masks import members
from lps.problems.instances import Disposal, Instance, Packing


class Opponent(Protocol):
    """An algorithm's `Session`, or a list of replies."""

    referee: Referee[Any]
    board: Board

    def send(self, arrival: int) -> Move: ...


#: Seats the opponent at a growing instance, with the facts that are announced.
Seating: TypeAlias = Callable[[Instance, Mapping[str, object]], Opponent]


class Arena(ABC):
    """Call `begin` once, and then `send` for each element."""

    def __init__(self, seating: Seating) -> None:
        self._seating = seating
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
        score: Any = self.opponent.referee.score(self.opponent.board)
        return Fraction(score)

    def may_stop(self) -> None:
        """Mark a possible end. The attack reports the worst of the marked ends and the last."""
        self.stops[self.sent] = self.value

    @abstractmethod
    def instance(self, length: int) -> Instance:
        """The first elements sent, as an ordinary instance."""

    def _begin(self, instance: Instance, announced: Mapping[str, object]) -> None:
        if self._opponent is not None:
            raise InputError("arena.begin was called twice")
        self.announced = dict(announced)
        with self._remembering():
            self._opponent = self._seating(instance, announced)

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


class PackingArena(Arena):
    """Sets over a universe, or edges on vertices.

    Colours are shown as 0, 1, ... in the order of their first use. Their names mean nothing to the score,
    and an adversary that could see them would have infinitely many replies to answer.
    """

    function: GrowingCoverage | GrowingConnectivity

    def __init__(self, seating: Seating) -> None:
        super().__init__(seating)
        self._shown: dict[int, int] = {}

    def begin(
        self,
        universe: Iterable[Label] | None = None,
        vertices: Iterable[Label] | None = None,
        **announced: object,
    ) -> None:
        """Fix the points or the vertices. Other keywords are promises, such as `min_frequency=3`."""
        if (universe is None) == (vertices is None):
            raise InputError("arena.begin takes either universe= or vertices=")
        if universe is None:
            self.function = graph = GrowingConnectivity([], vertices)
            announced["vertices"] = graph.vertices
        else:
            self.function = sets = GrowingCoverage(universe)
            announced["universe"] = sets.universe
        self._begin(Packing(self.function), announced)

    def send(self, points: Iterable[Label]) -> int | None:
        """Send a set or an edge, and return its colour, or None if it was wasted."""
        self.opponent  # noqa: B018 (refuses an arena that has not begun)
        self.function.append(points)
        self._play()
        colour = self.moves[-1]
        return None if colour is None else self._shown.setdefault(colour, len(self._shown))

    @property
    def colours(self) -> dict[int, frozenset[int]]:
        """Each used colour's elements."""
        masks = dict(self.opponent.board)
        return {shown: frozenset(members(masks[colour])) for colour, shown in self._shown.items()}

    def instance(self, length: int) -> Packing:
        return Packing(self.function.prefix(length))


class DisposalArena(Arena):
    """Weighted sets under a uniform or a partition matroid."""

    function: GrowingCoverage
    matroid: GrowingUniform | GrowingPartition

    def begin(self, rank: int | None = None, capacity: int | None = None, **announced: object) -> None:
        """Fix a uniform matroid's rank, or the capacity of every part. Other keywords are promises."""
        if rank is not None and capacity is None:
            self.matroid, announced["rank"] = GrowingUniform(rank), rank
        elif capacity is not None and rank is None:
            self.matroid = GrowingPartition(capacity)
        else:
            raise InputError("arena.begin takes either rank= or capacity=")
        announced |= {"uniform": rank is not None, "part": True}
        self.function = GrowingCoverage(None)
        self._begin(Disposal(self.function, self.matroid), announced)

    def send(self, points: Iterable[Label] | Mapping[Label, object], part: int | None = None) -> int:
        """Send a set, as points or as point → weight, and return its number."""
        self.opponent  # noqa: B018 (refuses an arena that has not begun)
        self.function.append(points)
        self.matroid.append(part)
        self._play()
        return self.sent - 1

    @property
    def kept(self) -> frozenset[int]:
        """The elements that the opponent holds."""
        return frozenset(members(self.opponent.board))

    def instance(self, length: int) -> Disposal:
        return Disposal(self.function.prefix(length), self.matroid.prefix(length))


ARENAS: dict[str, type[Arena]] = {"packing": PackingArena, "disposal": DisposalArena}
