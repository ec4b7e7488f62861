"""A concrete play that shows a fault which was found among merged states."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.chance import Script
from adversaries.play.seat import AlgorithmFault
from adversaries.play.stepper import Memory, Stepper, explore
from adversaries.play.twins import Twins
from adversaries.referees.base import Board, Referee
from lps.budget import checkpoint, grace
from lps.errors import LimitReached

_SECONDS = 5


def located(
    fault: AlgorithmFault,
    referee: Referee[Any],
    algorithm: Algorithm,
    twins: Twins,
    order: Sequence[int] | None,
) -> AlgorithmFault:
    """The fault with an order that leads to it and the line at fault, if they are found quickly."""
    handles = None if order is None else twins.handles(order)
    try:
        with grace(_SECONDS):
            explore(referee, algorithm, lambda stepper: _walk(stepper, twins, handles))
    except AlgorithmFault as found:
        return found
    except LimitReached:
        pass
    return fault


def _walk(stepper: Stepper, twins: Twins, handles: Sequence[int] | None) -> None:
    empty = stepper.referee.empty
    pending: list[tuple[tuple[int, ...], int, Memory, Board]] = [
        ((), 0, m, empty) for _, m, _ in stepper.start()
    ]
    seen = set()
    while pending:
        checkpoint()
        order, arrived, memory, board = pending.pop()
        if handles is None:
            arrivals = [arrival for arrival, _ in reversed(twins.next_arrivals(arrived))]
        else:
            arrivals = list(handles[len(order) : len(order) + 1])
        for arrival in arrivals:
            now, longer = arrived | 1 << arrival, (*order, arrival)
            for state in _successors(stepper, memory, now, board, longer):
                if (now, *state) not in seen:
                    seen.add((now, *state))
                    pending.append((longer, now, *state))


def _successors(
    stepper: Stepper, memory: Memory, arrived: int, board: Board, order: tuple[int, ...]
) -> list[tuple[Memory, Board]]:
    seat, arrival = stepper.seat, order[-1]

    def until_the_fault() -> None:
        script = Script()
        while True:
            player = stepper.player(memory)
            seat.position.arrived, seat.position.board, seat.position.chance = arrived, board, script
            seat.apply(board, arrival, seat.ask(player, arrival))
            if not script.advance():
                return

    try:
        outcomes = stepper.step(memory, arrived, board, arrival)
        return [(after, seat.apply(board, arrival, move)) for _, after, move in outcomes]
    except AlgorithmFault as fault:
        line = fault.line or seat.returning_line(until_the_fault)
        raise AlgorithmFault(fault.summary, line, fault.instance, order) from None
