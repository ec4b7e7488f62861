"""An algorithm as a finite automaton, which reads the kinds of the arrivals.

Arrivals with one `parallel_key` are of one *kind*. A *pool* is an instance with enough arrivals of every
kind. A state of the automaton is a distribution of plays on the pool. Each arrival gets the first handle of
its kind that neither the algorithm nor the referee still holds. So plays that differ only in what both have
forgotten are one state, whichever instance they are part of.
"""

from __future__ import annotations

import gc
import types
from collections.abc import Container, Hashable, Iterable, Sequence
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.forward import Distribution, ForwardProgram, SummaryProgram
from adversaries.play.stepper import Stepper
from adversaries.referees.base import Referee
from adversaries.referees.game import View
from adversaries.referees.handles import LAZY_SETS, Element, ElementSet
from adversaries.referees.trail import ARRIVED, TRAIL
from adversaries.search.orders import distribution_key
from lps.numbers import Enclosure, Rational, narrowed

_ATOMS = frozenset({int, bool, str, bytes, float, type(None)})
_MOST_ENTRIES = 600_000  # of all distributions together; one takes up to a kilobyte


class Unshared(Exception):
    """This algorithm's plays cannot be shared among instances. Each instance must be searched on its own."""


class _Moves(dict[int, int]):
    """The next state on one kind, computed when it is first asked for."""

    def __init__(self, automaton: Automaton, handles: Sequence[int]) -> None:
        self._automaton, self._handles = automaton, handles

    def __missing__(self, state: int) -> int:
        after = self[state] = self._automaton.advance(state, self._handles)
        return after


class Automaton:
    """State 0 is the start. If `summarised`, a look at the game state raises `StateNeeded`."""

    def __init__(
        self,
        referee: Referee[Any],
        algorithm: Algorithm,
        handles: Sequence[Sequence[int]],
        *,
        summarised: bool,
    ) -> None:
        self.stepper, self._referee = Stepper(referee, algorithm), referee
        self._summary = referee.summary(lambda: True) if summarised else None
        self._forward = (
            SummaryProgram(self.stepper, self._summary) if self._summary else ForwardProgram(self.stepper)
        )
        self.handles = handles  # of each kind
        self.looked_at = 0  # as in `trail`, by any step so far
        self.moves = [_Moves(self, own) for own in handles]  # for each kind
        self.values: list[Rational] = []  # of each state, were the play to end there
        self.entries = 0
        self._states: list[tuple[Distribution, int]] = []  # each with the handles that it holds
        self._numbers: dict[Hashable, int] = {}
        self._held: dict[Any, int] = {}  # by the algorithm's state
        self._number(self._forward.start())

    def after(self, kinds: Iterable[int]) -> int:
        """The state after these arrivals."""
        state = 0
        for kind in kinds:
            state = self.moves[kind][state]
        return state

    def advance(self, state: int, handles: Sequence[int]) -> int:
        """The state after an arrival of the kind that has these handles."""
        distribution, held = self._states[state]
        for arrival in handles:
            if not held >> arrival & 1:
                break
        else:
            raise Unshared
        after = self._forward.advance(distribution, held | 1 << arrival, arrival, {})
        self.looked_at |= TRAIL.looked_at
        if self.looked_at & ARRIVED or self.entries > _MOST_ENTRIES:
            raise Unshared
        return self._number(after)

    def _number(self, distribution: Distribution) -> int:
        number = self._numbers.setdefault(distribution_key(distribution), len(self._states))
        if number == len(self._states):
            if isinstance(value := self._forward.score(distribution), Enclosure):
                raise Unshared
            held = 0
            for memory, table in distribution.items():
                self.entries += 1 + len(table) // 4
                held |= self._held_by(memory)
                for state in () if self._summary else table:
                    held |= self._referee.held(state)
            self._states.append((distribution, held))
            self.values.append(narrowed(value))
        return number

    def _held_by(self, memory: Any) -> int:
        if (held := self._held.get(memory)) is None:
            parts = (
                [memory.snapshot.restore()] if memory.attributes is None else [*memory.attributes.values()]
            )
            held = self._held[memory] = _handles_in(parts, self.stepper.algorithm.purity.shared)
        return held


def _handles_in(parts: list[Any], outside: Container[int]) -> int:
    """The mask of the handles that can be reached from these objects, other than through `outside` ones."""
    mask, seen = 0, set()
    for part in parts:
        if (kind := type(part)) is Element:
            mask |= 1 << part._index
        elif kind is ElementSet or kind in LAZY_SETS:
            mask |= part._mask
        elif kind not in _ATOMS and id(part) not in seen and id(part) not in outside:
            seen.add(id(part))
            if kind is types.FunctionType:
                parts += [part.__closure__, part.__defaults__, part.__kwdefaults__, vars(part)]
            elif not isinstance(part, type | types.ModuleType | View):
                parts += gc.get_referents(part)
    return mask
