"""The law of a play, pushed forward one arrival at a time.

A law maps each state of the algorithm to a table of boards and their weights. A step that does not read
the board is computed once for the whole table, and one that only glimpses it once for each set of answers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeAlias, TypeVar

from adversaries.algorithm import Algorithm
from adversaries.play.audit import audit
from adversaries.play.faults import located
from adversaries.play.seat import AlgorithmFault
from adversaries.play.stepper import Memory, Stepper, stepper_for
from adversaries.play.twins import Twins
from adversaries.play.weights import Weight, expectation
from adversaries.referees.base import Board, Move, Referee
from adversaries.referees.game import HIDDEN, BoardNeeded
from adversaries.referees.packing import PackingReferee
from lps.budget import checkpoint
from lps.numbers import Certain

Table: TypeAlias = dict[Any, Weight]
Law: TypeAlias = dict[Memory, Table]
_Answer = TypeVar("_Answer")
_NO_QUESTIONS = frozenset[int]()


def with_flow(
    referee: Referee[Any],
    algorithm: Algorithm,
    twins: Twins,
    order: Sequence[int] | None,
    work: Callable[[Flow], _Answer],
    *,
    whole: bool = True,
    boards: bool = False,
) -> _Answer:
    """Run `work` on the cheapest flow that is exact for this algorithm, and audit it.

    `work` plays this order, or any for None, and may be started more than once. `whole` is as in `audit`, and
    `boards` asks for a flow that tracks whole boards.
    """
    stepper = stepper_for(referee, algorithm)
    if algorithm.plain is not None:
        return work(Flow(stepper))

    def attempt() -> _Answer:
        if isinstance(referee, PackingReferee) and not boards:
            with suppress(BoardNeeded):
                return work(ColourFlow(stepper))
        return work(Flow(stepper))

    handles = None if order is None else twins.handles(order)
    try:
        answer = attempt()
    except AlgorithmFault as fault:
        raise located(fault, stepper, twins, handles) from None
    stepper.check_outside()
    audit(stepper, twins, handles, whole=whole)
    return answer


class Flow:
    """Tracks whole boards."""

    def __init__(self, stepper: Stepper) -> None:
        self.stepper, self.referee = stepper, stepper.referee

    def start(self) -> Law:
        """The law before the first arrival."""
        return {memory: {self.referee.empty: weight} for weight, memory, _ in self.stepper.start()}

    def advance(self, law: Law, arrived: int, arrival: int, into: Law, times: int = 1) -> Law:
        """Add `times` the law after one more arrival to `into`. `arrived` includes the arrival."""
        stepper, glimpses = self.stepper, self.stepper.glimpses
        for memory, whole in law.items():
            checkpoint()
            pending = [(whole, _NO_QUESTIONS)]  # boards that are known to agree on these questions
            while pending:
                table, agreed = pending.pop()
                if glimpses:
                    glimpses.wanted = len(table) > 2
                for place, (board, weight) in enumerate(table.items()):
                    outcomes, part = stepper.step(memory, arrived, board, arrival), table
                    if stepper.looked or place:
                        part = {board: weight}
                    elif glimpses and (questions := stepper.questions - agreed):
                        part, *others = glimpses.split(table, sorted(questions))
                        pending += [(other, agreed | questions) for other in others]
                    for chance, after, move in outcomes:
                        target = into.get(after)
                        if target is None:
                            target = into[after] = {}
                        self._move(part, arrival, move, chance * times, target)
                    if glimpses:
                        glimpses.wanted = False
                    if not (stepper.looked or place):
                        break
        return into

    def _move(self, table: Table, arrival: int, move: Move, chance: Weight, target: Table) -> None:
        get = target.get
        if move is not None:
            apply = self.stepper.seat.apply
            for board, weight in table.items():
                after = apply(board, arrival, move)
                target[after] = get(after, 0) + weight * chance
        elif type(chance) is not int or chance != 1:
            for board, weight in table.items():
                target[board] = get(board, 0) + weight * chance
        elif target:
            for board, weight in table.items():
                target[board] = get(board, 0) + weight
        else:
            target.update(table)

    def boards(self, law: Law) -> Iterator[tuple[Weight, Board]]:
        """Each weight with its board."""
        return ((weight, board) for table in law.values() for board, weight in table.items())

    def score(self, law: Law, divisor: int = 1) -> Certain:
        """The expected score, were the play to end here."""
        score = self.referee.score
        return expectation(((weight, score(board)) for weight, board in self.boards(law)), divisor)


class ColourFlow(Flow):
    """Packing, for an algorithm that never reads `game.colours`.

    The score is a sum over colours, so by linearity each colour is tracked alone, and only by its span.
    A table maps (colour, span) to its weight, and None to the weight of the algorithm's state.
    """

    _BASE = -1  # in place of the span of a base

    def __init__(self, stepper: Stepper) -> None:
        super().__init__(stepper)
        self._function = self.referee.structure
        self._spans: dict[int, int] = {}

    def start(self) -> Law:
        return {memory: {None: weight} for weight, memory, _ in self.stepper.start()}

    def advance(self, law: Law, arrived: int, arrival: int, into: Law, times: int = 1) -> Law:
        for memory, table in law.items():
            checkpoint()
            moves: dict[Memory, dict[Move, Weight]] = {}
            for chance, after, colour in self.stepper.step(memory, arrived, HIDDEN, arrival):
                moves.setdefault(after, {})[colour] = chance * times
            for after, colours in moves.items():
                self._colour(table, arrival, colours, into.setdefault(after, {}))
        return into

    def _colour(self, table: Table, arrival: int, colours: dict[Move, Weight], target: Table) -> None:
        total, get = sum(colours.values()), target.get
        unused = {colour: table[None] for colour in colours if colour is not None}
        for piece, weight in table.items():
            if piece is not None and piece[0] in unused:
                colour, span = piece
                unused[colour] -= weight
                grown = colour, self._span(span | 1 << arrival)
                target[grown] = get(grown, 0) + weight * colours[colour]
                if len(colours) > 1:
                    target[piece] = get(piece, 0) + weight * (total - colours[colour])
            else:
                target[piece] = get(piece, 0) + weight * total
        for colour, weight in unused.items():
            if not weight == 0:  # noqa: SIM201 (for a ball, != means "certainly differs")
                grown = colour, self._span(1 << arrival)
                target[grown] = get(grown, 0) + weight * colours[colour]

    def _span(self, mask: int) -> int:
        if mask == self._BASE:
            return mask
        span = self._spans.get(mask)
        if span is None:
            function = self._function
            if function.evaluate(mask) == function.full_value:
                span = self._BASE
            else:  # a span takes `size` evaluations, which pays only where many plays can meet in it
                span = function.span(mask) if self.stepper.random or function.size <= 32 else mask
            self._spans[mask] = span
        return span

    def score(self, law: Law, divisor: int = 1) -> Certain:
        bases = ((weight, 1) for weight, piece in self.boards(law) if piece and piece[1] == self._BASE)
        return expectation(bases, divisor)
