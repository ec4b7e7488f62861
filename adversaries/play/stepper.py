"""All that can happen in one step, from a stored state of the algorithm."""

from __future__ import annotations

from collections.abc import Callable
from operator import is_
from typing import Any, TypeAlias, TypeVar

from adversaries.algorithm import Algorithm
from adversaries.play.chance import UNREPEATABLE, Script
from adversaries.play.freezing import Recipe, Unfreezable, constant_attributes, freeze, thaw
from adversaries.play.glimpses import GlimpsedGame, Glimpses
from adversaries.play.seat import AlgorithmFault, Seat
from adversaries.play.weights import Weight, chances, weight_key
from adversaries.referees.base import Board, Move, Referee
from adversaries.referees.handles import Foul
from adversaries.referees.secretary import SecretaryReferee
from lps.budget import checkpoint

_Answer = TypeVar("_Answer")
_NO_QUESTIONS = frozenset[int]()


class Memory:
    """A state of the algorithm. Equal states are one object, so it is compared by identity."""

    __slots__ = ("attributes", "history", "recipe")

    def __init__(self, recipe: Recipe = None, history: _History | None = None) -> None:
        self.recipe = recipe
        self.attributes = None if recipe is None else constant_attributes(recipe)
        self.history = history  # how to reach a state that could not be frozen


# The state before (None for __init__), the arrived set, the board, the arrival, the coins and the move.
_History: TypeAlias = tuple[Memory | None, int, Board, int, tuple[int, ...], Move]
Outcome: TypeAlias = tuple[Weight, Memory, Move]


class _OutsideState(BaseException):
    """A global or a class attribute changed during play."""


def explore(referee: Referee[Any], algorithm: Algorithm, work: Callable[[Stepper], _Answer]) -> _Answer:
    """Run `work`, merging equal states. If state shows up outside the object, run it again by replay."""
    stepper = Stepper(referee, algorithm, merge=not algorithm.conduct.stateful)
    try:
        try:
            answer = work(stepper)
        except AlgorithmFault:
            stepper.check_outside()  # the fault may be of our making, by mixing plays that share a global
            raise
        stepper.check_outside()
    except _OutsideState:
        return work(Stepper(referee, algorithm, merge=False))
    return answer


class Stepper:
    """Branches on every coin of a step, by playing the step again for each outcome."""

    def __init__(self, referee: Referee[Any], algorithm: Algorithm, *, merge: bool) -> None:
        self.referee, self.algorithm, self.merge = referee, algorithm, merge
        self.seat = Seat(referee, algorithm)
        self.random = False  # whether a coin has been tossed
        self.looked = False  # whether the last step read the board
        self.questions = _NO_QUESTIONS  # what else it asked about the board, if glimpses were wanted
        self.glimpses: Glimpses | None = None
        if type(referee) is SecretaryReferee:
            self.glimpses = Glimpses(self.seat.position, referee)
            self.seat.game = GlimpsedGame(self.glimpses, referee, algorithm.knows)
        #: Set it to {} where the same step recurs, as one state does in the laws of many orders.
        self.cache: dict[object, tuple[list[Outcome], bool, frozenset[int]]] | None = None
        self._position, self._conduct = self.seat.position, algorithm.conduct
        self._memories: dict[Recipe, Memory] = {}
        self._script = Script()
        self._slotted = any(getattr(base, "__slots__", ()) for base in algorithm.cls.__mro__)
        self._outside = self._conduct.outside()
        self._steps, self._next_check = 0, 16

    def start(self) -> list[Outcome]:
        """The states in which `__init__` can leave the algorithm."""
        return self.step(None, 0, self.referee.empty, -1)

    def step(self, memory: Memory | None, arrived: int, board: Board, arrival: int) -> list[Outcome]:
        """The chance of each next state and move. `arrived` includes the arrival."""
        if self.cache is not None and (known := self.cache.get((memory, arrived, board, arrival))):
            outcomes, self.looked, self.questions = known
            return outcomes
        self._steps += 1
        if self._steps >= self._next_check:
            self._next_check *= 4
            self.check_outside()
        outcomes = self._outcomes(memory, arrived, board, arrival)
        if self._conduct.unrepeated or not self.merge:
            if self._conduct.unrepeated:
                self._conduct.unrepeated -= 1
                self.check_outside()  # a flag that flips is back in its place after the second play
            with self._conduct.afresh():
                if _law(outcomes) != _law(self._outcomes(memory, arrived, board, arrival)):
                    raise self._unrepeatable(arrival)
        if self.cache is not None and self.random:
            self.cache[memory, arrived, board, arrival] = outcomes, self.looked, self.questions
        return outcomes

    def _outcomes(self, memory: Memory | None, arrived: int, board: Board, arrival: int) -> list[Outcome]:
        script, position = self._script, self._position
        if script.choices:  # left over from a step that ended in an exception
            script = self._script = Script()
        self.looked, self.questions, glimpses = False, _NO_QUESTIONS, self.glimpses
        merged: dict[tuple[Memory, Move], Weight] = {}
        tables: list[tuple[object, list[Weight]]] = []  # each open choice point, with its probabilities
        while True:
            player = None if memory is None else self.player(memory)
            position.arrived, position.board, position.chance, position.looked = arrived, board, script, False
            if memory is None:
                player, move = self.seat.build(), None
            else:
                move = self.seat.ask(player, arrival)
            after = self._stored(player, memory) or Memory(
                history=(memory, arrived, board, arrival, tuple(script.choices), move)
            )
            self.looked |= position.looked  # storing a veiled set is a look too
            if glimpses is not None and glimpses.shown:
                self.looked |= after.history is not None  # such a state may hide one
                self.questions |= glimpses.questions
                glimpses.shown = False
                glimpses.questions.clear()
            if not script.choices:
                return [(1, after, move)]
            if script.cursor != len(script.choices):
                raise self._unrepeatable(arrival)
            self.random = True
            merged[after, move] = merged.get((after, move), 0) + _probability(script, tables)
            checkpoint()
            if not script.advance():
                return [(weight, after, move) for (after, move), weight in merged.items()]

    def player(self, memory: Memory) -> Any:
        """A live copy of the algorithm in this state."""
        if memory.attributes is not None:
            player = object.__new__(self.algorithm.cls)
            if memory.attributes:
                player.__dict__.update(memory.attributes)
            return player
        return thaw(memory.recipe) if memory.history is None else self._replayed(memory)

    def _stored(self, player: Any, before: Memory | None) -> Memory | None:
        if not self.merge:
            return None
        if before is not None and (old := before.attributes) is not None:
            new: Any = getattr(player, "__dict__", None)
            comparable = new is not None and len(new) == len(old) and not self._slotted
            if comparable and all(map(is_, new.values(), old.values())) and all(map(is_, new, old)):
                return before
        try:
            recipe = freeze(player, self._conduct.shared)
        except Unfreezable:
            return None
        memory = self._memories.get(recipe)
        if memory is None:
            memory = self._memories[recipe] = Memory(recipe)
        return memory

    def _replayed(self, memory: Memory) -> Any:
        steps: list[_History] = []
        origin: Memory | None = memory
        while origin is not None and origin.history is not None:
            steps.append(origin.history)
            origin = origin.history[0]
        player, position = None if origin is None else self.player(origin), self._position
        for before, arrived, board, arrival, choices, move in reversed(steps):
            script = Script(choices)
            position.arrived, position.board, position.chance = arrived, board, script
            if before is None:
                player = self.seat.build()
            elif self.seat.ask(player, arrival) != move:
                raise self._unrepeatable(arrival)
            if script.cursor != len(choices):
                raise self._unrepeatable(arrival)
        return player

    def forget(self) -> None:
        """Free the table of states. States met from now on no longer merge with earlier ones."""
        self._memories.clear()

    def check_outside(self) -> None:
        """Give up merging if the algorithm has changed anything outside its object."""
        if self._conduct.has_changed(self._outside) and self.merge:
            raise _OutsideState

    def _unrepeatable(self, arrival: int) -> BaseException:
        return self.seat.translated(Foul(UNREPEATABLE), None if arrival < 0 else arrival)


def _probability(script: Script, tables: list[tuple[object, list[Weight]]]) -> Weight:
    weight: Weight = 1
    for place, (point, choice) in enumerate(zip(script.points, script.choices, strict=True)):
        if place == len(tables) or tables[place][0] is not point:
            tables[place:] = [(point, chances(*point))]
        weight *= tables[place][1][0 if point[1] is None else choice]
    return weight


def _law(outcomes: list[Outcome]) -> list[object]:
    return [(weight_key(weight), move) for weight, _, move in outcomes]
