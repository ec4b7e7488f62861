"""A live play that shows a fault which was met among copied states."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from adversaries.play.chance import Script
from adversaries.play.fallback import DIFFERS, Unfaithful
from adversaries.play.parallel import ParallelElements
from adversaries.play.runner import AlgorithmFault
from adversaries.play.session import Session
from adversaries.play.stepper import Memory, Stepper
from adversaries.referees.base import State
from lps.budget import checkpoint, grace
from lps.errors import LimitReached

_SECONDS = 5


class _Play(NamedTuple):
    order: tuple[int, ...]
    choices: tuple[int, ...]
    arrived: int
    memory: Memory | None
    state: State


def located(
    fault: AlgorithmFault, stepper: Stepper, parallel: ParallelElements, handles: Sequence[int] | None
) -> Exception:
    """The fault as a live object shows it, with its order and line, if that is found quickly.

    A fault that no live object shows is of our own making, and the answer is then `Unfaithful`.
    """
    try:
        with grace(_SECONDS):
            stepper.check_outside()
            _walk(Stepper(stepper.referee, stepper.algorithm), parallel, handles)
    except (AlgorithmFault, Unfaithful) as found:
        return found
    except LimitReached:
        return fault
    return Unfaithful(DIFFERS)


def _walk(stepper: Stepper, parallel: ParallelElements, handles: Sequence[int] | None) -> None:
    pending = list(_successors(stepper, _Play((), (), 0, None, stepper.referee.empty), -1))
    seen = set()
    while pending:
        play = pending.pop()
        if handles is None:
            arrivals = [arrival for arrival, _ in reversed(parallel.next_arrivals(play.arrived))]
        else:
            arrivals = list(handles[len(play.order) : len(play.order) + 1])
        for arrival in arrivals:
            for longer in _successors(stepper, play, arrival):
                if (key := (longer.arrived, longer.memory, longer.state)) not in seen:
                    seen.add(key)
                    pending.append(longer)


def _successors(stepper: Stepper, play: _Play, arrival: int) -> Iterator[_Play]:
    order, arrived = ((), 0) if arrival < 0 else ((*play.order, arrival), play.arrived | 1 << arrival)
    script = Script()
    while True:
        checkpoint()
        with suppress(AlgorithmFault):
            memory, move = stepper.follow(play.memory, arrived, play.state, arrival, script)
            state = stepper.runner.apply(play.state, arrival, move)
            yield _Play(order, (*play.choices, *script.choices), arrived, memory, state)
            if script.advance():
                continue
            return
        live = Session(stepper.referee, stepper.algorithm, Script((*play.choices, *script.choices)))
        for each in order:
            live.send(each)
        raise Unfaithful(DIFFERS)
