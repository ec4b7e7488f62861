"""The distribution of a play, pushed forward one arrival at a time.

A distribution maps each state of the algorithm to a table of game states and their weights. A step that does
not read the game state is computed once for the whole table, and one that only asks little once for each
answer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeAlias, TypeVar

from adversaries.algorithm import Algorithm
from adversaries.play.audit import audit
from adversaries.play.faults import located
from adversaries.play.parallel import ParallelElements
from adversaries.play.runner import AlgorithmFault
from adversaries.play.stepper import Memory, Outcome, Stepper, stepper_for
from adversaries.play.weights import Weight, expectation
from adversaries.referees.base import Move, Referee, State, Summary
from adversaries.referees.game import HIDDEN, StateNeeded
from lps.budget import checkpoint
from lps.numbers import Certain

Table: TypeAlias = dict[Any, Weight]
Distribution: TypeAlias = dict[Memory, Table]
_Answer = TypeVar("_Answer")
_NO_QUESTIONS = frozenset[int]()


def run_forward(
    referee: Referee[Any],
    algorithm: Algorithm,
    parallel: ParallelElements,
    order: Sequence[int] | None,
    work: Callable[[ForwardProgram], _Answer],
    *,
    whole: bool = True,
    states: bool = False,
) -> _Answer:
    """Run `work` on the cheapest forward program that is exact for this algorithm, and audit it.

    `work` plays this order, or any for None, and may be started more than once. `whole` is as in `audit`, and
    `states` asks for a forward program that tracks whole game states.
    """
    stepper = stepper_for(referee, algorithm)
    if algorithm.plain is not None:
        return work(ForwardProgram(stepper))

    def attempt() -> _Answer:
        if not states and (summary := referee.summary(lambda: stepper.random)):
            with suppress(StateNeeded):
                return work(SummaryProgram(stepper, summary))
        return work(ForwardProgram(stepper))

    handles = None if order is None else parallel.handles(order)
    try:
        answer = attempt()
    except AlgorithmFault as fault:
        raise located(fault, stepper, parallel, handles) from None
    stepper.check_outside()
    audit(stepper, parallel, handles, whole=whole)
    return answer


class ForwardProgram:
    """Tracks whole game states."""

    def __init__(self, stepper: Stepper) -> None:
        self.stepper, self.referee = stepper, stepper.referee

    def start(self) -> Distribution:
        """The distribution before the first arrival."""
        return {memory: {self.referee.empty: weight} for weight, memory, _ in self.stepper.start()}

    def advance(
        self, distribution: Distribution, arrived: int, arrival: int, into: Distribution, times: int = 1
    ) -> Distribution:
        """Add `times` the distribution after one more arrival to `into`. `arrived` includes the arrival."""
        for memory, table in distribution.items():
            checkpoint()
            for part, outcomes in self._steps(memory, table, arrived, arrival):
                for chance, after, move in outcomes:
                    self._move(part, arrival, move, chance * times, into.setdefault(after, {}))
        return into

    def _steps(
        self, memory: Memory, whole: Table, arrived: int, arrival: int
    ) -> list[tuple[Table, list[Outcome]]]:
        """The table in parts, each with the outcomes of a step that is the same on all its game states."""
        stepper, view = self.stepper, self.stepper.view
        steps = []
        pending = [(whole, _NO_QUESTIONS)]  # game states that are known to agree on these questions
        for table, agreed in pending:
            rest = iter(table)
            first = next(rest)
            if view:
                view.wanted = len(table) > 2
            outcomes = stepper.step(memory, arrived, first, arrival)
            if view:
                view.wanted = False
            if stepper.looked:  # it read the game state, so each needs a step of its own
                steps.append(({first: table[first]}, outcomes))
                for state in rest:
                    steps.append(({state: table[state]}, stepper.step(memory, arrived, state, arrival)))
            elif view and (questions := stepper.questions - agreed):
                alike, *others = view.split(table, sorted(questions))
                steps.append((alike, outcomes))
                pending += [(other, agreed | questions) for other in others]
            else:
                steps.append((table, outcomes))
        return steps

    def _move(self, table: Table, arrival: int, move: Move, chance: Weight, target: Table) -> None:
        get = target.get
        if move is not None:
            apply = self.stepper.runner.apply
            for state, weight in table.items():
                after = apply(state, arrival, move)
                target[after] = get(after, 0) + weight * chance
        elif type(chance) is not int or chance != 1:
            for state, weight in table.items():
                target[state] = get(state, 0) + weight * chance
        elif target:
            for state, weight in table.items():
                target[state] = get(state, 0) + weight
        else:
            target.update(table)

    def states(self, distribution: Distribution) -> Iterator[tuple[Weight, State]]:
        """Each weight with its game state."""
        return ((weight, state) for table in distribution.values() for state, weight in table.items())

    def score(self, distribution: Distribution, divisor: int = 1) -> Certain:
        """The expected score, were the play to end here."""
        score = self.referee.score
        return expectation(((weight, score(state)) for weight, state in self.states(distribution)), divisor)


class SummaryProgram(ForwardProgram):
    """Tracks a `Summary` in place of game states. It raises `StateNeeded` if the algorithm reads one."""

    def __init__(self, stepper: Stepper, summary: Summary) -> None:
        super().__init__(stepper)
        self._summary = summary

    def start(self) -> Distribution:
        return {memory: {None: weight} for weight, memory, _ in self.stepper.start()}

    def advance(
        self, distribution: Distribution, arrived: int, arrival: int, into: Distribution, times: int = 1
    ) -> Distribution:
        for memory, table in distribution.items():
            checkpoint()
            moves: dict[Memory, dict[Move, Weight]] = {}
            for chance, after, move in self.stepper.step(memory, arrived, HIDDEN, arrival):
                moves.setdefault(after, {})[move] = chance * times
            for after, chances in moves.items():
                self._summary.move(table, arrival, chances, into.setdefault(after, {}))
        return into

    def score(self, distribution: Distribution, divisor: int = 1) -> Certain:
        score = self._summary.score
        return expectation(
            ((weight, score(piece)) for weight, piece in self.states(distribution) if piece), divisor
        )
