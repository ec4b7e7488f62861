"""All that can happen in one step, from a stored state of the algorithm."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from operator import is_
from typing import Any, NamedTuple, TypeAlias

from adversaries.algorithm import Algorithm
from adversaries.play.builder import Node
from adversaries.play.chance import UNREPEATABLE, Script
from adversaries.play.fallback import Unfaithful
from adversaries.play.habits import Habit
from adversaries.play.purity import OUTSIDE_STATE
from adversaries.play.runner import Runner
from adversaries.play.session import Session
from adversaries.play.snapshots import Camera, Snapshot, Uncopyable
from adversaries.play.weights import Weight
from adversaries.referees.base import Move, Referee, State
from adversaries.referees.handles import IllegalMove
from lps.budget import checkpoint

_NO_QUESTIONS = frozenset[int]()
_KEPT_STATES = 2**13  # the first states stay in the table, for the audit to meet


class Copied:
    """A state of the algorithm. Equal states are one object, so it is compared by identity."""

    __slots__ = ("attributes", "kind", "snapshot")

    def __init__(self, snapshot: Snapshot, kind: type, attributes: dict[str, Any] | None) -> None:
        self.snapshot, self.kind = snapshot, kind
        self.attributes = attributes  # where none of them can change, which makes a copy cheap


class Replayed(NamedTuple):
    """A state of an algorithm that is played plainly: the play that leads to it."""

    order: tuple[int, ...]
    choices: tuple[int, ...]
    moves: tuple[Move, ...]


Memory: TypeAlias = Copied | Replayed
Outcome: TypeAlias = tuple[Weight, Memory, Move]


def stepper_for(referee: Referee[Any], algorithm: Algorithm) -> Stepper:
    """The stepper that suits the way in which the algorithm is played."""
    return (Stepper if algorithm.plain is None else PlainStepper)(referee, algorithm)


class Stepper:
    """Branches on every coin of a step, by playing the step again on a copy for each outcome."""

    def __init__(self, referee: Referee[Any], algorithm: Algorithm) -> None:
        self.referee, self.algorithm = referee, algorithm
        self.runner = Runner(referee, algorithm)
        self.steps = 0  # calls of the algorithm
        self.random = False  # whether a coin has been tossed
        self.loose_sets = False  # whether a state held a set that its copy may list in another order
        self.looked = False  # whether the last step read the game state
        self.questions = (
            _NO_QUESTIONS  # what else it asked about the game state, if a partial view was wanted
        )
        self.view = (
            referee.partial_view(self.runner.position, algorithm.knows) if algorithm.plain is None else None
        )
        if self.view:
            self.runner.game = self.view.game
        #: Set it to {} where the same step recurs, as one state does in the distributions of many orders.
        self.cache: dict[object, tuple[list[Outcome], bool, frozenset[int]]] | None = None
        self._position, self._purity = self.runner.position, algorithm.purity
        self._shared = self._purity.shared
        if told := {id(fact): fact for fact in referee.told()}:
            self._shared = self._shared | told
        self._identity = Habit.IDENTITY in self._purity.habits
        self._pops = "pop" in self._purity.reach.names
        self._memories: dict[Node, Copied] = {}
        self._script = Script()
        self._outside = self._purity.outside()
        self._next_check = 64

    def start(self) -> list[Outcome]:
        """The states in which `__init__` can leave the algorithm."""
        return self.step(None, 0, self.referee.empty, -1)

    def step(self, memory: Memory | None, arrived: int, state: State, arrival: int) -> list[Outcome]:
        """The chance of each next state and move. `arrived` includes the arrival."""
        if self.cache is not None and (known := self.cache.get((memory, arrived, state, arrival))):
            outcomes, self.looked, self.questions = known
            return outcomes
        if self.steps >= self._next_check:
            self._next_check *= 4
            self.check_outside()
        outcomes = self._outcomes(memory, arrived, state, arrival)
        if self.cache is not None and self.random:
            self.cache[memory, arrived, state, arrival] = outcomes, self.looked, self.questions
        return outcomes

    def _outcomes(self, memory: Memory | None, arrived: int, state: State, arrival: int) -> list[Outcome]:
        script = self._script
        if script.choices:  # left over from a step that ended in an exception
            script = self._script = Script()
        self.looked, self.questions, view = False, _NO_QUESTIONS, self.view
        merged: dict[tuple[Memory, Move], Weight] = {}
        while True:
            after, move = self.follow(memory, arrived, state, arrival, script)
            self.looked |= self._position.looked  # storing a lazy set is a look too
            if view is not None and view.shown:
                self.questions |= view.questions
                view.shown = False
                view.questions.clear()
            if not script.choices:
                return [(1, after, move)]
            if script.cursor != len(script.choices):
                raise self.runner.translated(IllegalMove(UNREPEATABLE), None if arrival < 0 else arrival)
            self.random = True
            merged[after, move] = merged.get((after, move), 0) + script.probability()
            checkpoint()
            if not script.advance():
                return [(weight, after, move) for (after, move), weight in merged.items()]

    def follow(
        self, memory: Any, arrived: int, state: State, arrival: int, script: Script
    ) -> tuple[Memory, Move]:
        """The next state and the move, for the coins of a script. With no memory, the step is `__init__`."""
        self.steps += 1
        position = self._position
        position.arrived, position.state, position.chance, position.looked = arrived, state, script, False
        if memory is None:
            return self._stored(self.runner.build()), None
        if (old := memory.attributes) is None:
            player = self._restored(memory)
            move = self.runner.ask(player, arrival)
            return self._stored(player), move
        player = object.__new__(memory.kind)
        player.__dict__.update(old)
        move = self.runner.ask(player, arrival)
        new = player.__dict__
        alike = type(player) is memory.kind and len(new) == len(old)
        if alike and all(map(is_, new.values(), old.values())) and all(map(is_, new, old)):
            return memory, move
        return self._stored(player), move

    def _restored(self, memory: Copied) -> Any:
        try:
            return memory.snapshot.restore()
        except Exception:  # such as a key whose hash reads attributes that are not yet in place
            raise Unfaithful("its state could not be copied") from None

    def _stored(self, player: Any) -> Copied:
        camera = Camera(self._shared, identity=self._identity)
        try:
            snapshot = camera.take(player)
        except Uncopyable as part:
            raise Unfaithful(f"its state holds {part}, which cannot be copied faithfully") from None
        memory = self._memories.get(snapshot.key)
        if memory is None:
            # A set remembers where `pop` left off, and its copy does not.
            self.loose_sets |= camera.loose_sets or (self._pops and set in map(type, camera.mutables))
            attributes = camera.constant_attributes()
            memory = self._memories[snapshot.key] = Copied(snapshot, type(player), attributes)
        return memory

    def forget(self) -> None:
        """Free the table of states. States met from now on may no longer merge with earlier ones."""
        if len(self._memories) > 2 * _KEPT_STATES:
            self._memories = dict(islice(self._memories.items(), _KEPT_STATES))

    def check_outside(self) -> None:
        """Give up copying if the algorithm has changed anything outside its object."""
        if self._purity.has_changed(self._outside) and self.algorithm.plain is None:
            raise Unfaithful(OUTSIDE_STATE)


class PlainStepper(Stepper):
    """Reaches a state by playing a live object from the start, so no two states merge."""

    _live: tuple[Replayed, Session] | None = None  # the last play, which may simply go on

    def follow(
        self, memory: Any, arrived: int, state: State, arrival: int, script: Script
    ) -> tuple[Memory, Move]:
        self._position.looked = True
        if memory is None:
            session, move = Session(self.referee, self.algorithm, script), None
        else:
            session = self._session(memory)
            session.chance = script
            move = session.send(arrival)
        self.steps += 1
        after = Replayed(tuple(session.order), tuple(session.choices), tuple(session.moves))
        self._live = after, session
        if self._purity.stateful or self.steps < 64:
            self._live = None  # the second play may share state with it
            session.confirm(self._outside if self.steps < 64 else None)
        return after, move

    def _session(self, memory: Replayed) -> Session:
        live, self._live = self._live, None
        if live is not None and live[0] is memory:
            return live[1]
        return self._replay(memory.order, memory.choices, memory.moves)

    def _replay(self, order: Sequence[int], choices: Sequence[int], moves: Sequence[Move]) -> Session:
        session = Session(self.referee, self.algorithm, Script(choices))
        for arrival, move in zip(order, moves, strict=True):
            if session.send(arrival) != move:
                raise session.runner.translated(IllegalMove(UNREPEATABLE), arrival)
        self.steps += len(order)
        return session
