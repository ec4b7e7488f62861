"""The audit: seeded plays by a live object, compared step by step with the plays of copies.

It catches what no inspection of the code foresaw, such as state in a library or a play that depends on how a
set is laid out. It is a test and no proof.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import cycle, zip_longest
from random import Random
from typing import NamedTuple
from weakref import WeakKeyDictionary

from adversaries.play.chance import Script
from adversaries.play.fallback import DIFFERS, Unfaithful
from adversaries.play.parallel import ParallelElements
from adversaries.play.runner import AlgorithmFault
from adversaries.play.session import Session
from adversaries.play.stepper import Memory, Stepper
from adversaries.referees.base import Move, State
from lps.reals import Real, Scalar, ball, ball_ends

# Effort is counted in live steps. Each costs about two steps of the table, since a copy repeats it.
_FIRST_STEPS = 1500  # for each class, before it has earned any
_SHARE = 1 / 40  # earned for each step of a table
_MOST_STEPS = 40_000  # for one table
_LOOSE_SETS_STEPS = 300  # at least, for an answer that rests on sets which a copy may list in another order
_credit: WeakKeyDictionary[type, float] = WeakKeyDictionary()


class LiveStep(NamedTuple):
    """What a live object did in one step."""

    arrival: int  # -1 for __init__
    state: State  # before the step
    choices: list[int]
    coins: list[Hashable]
    move: Move


@dataclass
class _EvenDraws:
    """Takes every option equally often, so that rare outcomes are seen too."""

    generator: Random
    points: list[tuple[int, Sequence[Scalar] | None]] = field(default_factory=list)

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        self.points.append((count, weights))
        return self.generator.randrange(count)


def audit(
    stepper: Stepper, parallel: ParallelElements, handles: Sequence[int] | None, *, whole: bool
) -> None:
    """Raise `Unfaithful` unless the stepper's copies play as live objects do, in this order or in any.

    A table that is a `whole` answer is always audited. One among the many of a search waits for its turn.
    """
    cls, size = stepper.algorithm.cls, stepper.referee.instance.size + 1
    credit = _credit[cls] = _credit.get(cls, _FIRST_STEPS) + stepper.steps * _SHARE
    wanted = min(credit, _MOST_STEPS, 10 * stepper.steps)
    if whole:
        wanted = max(wanted, size, min(_LOOSE_SETS_STEPS, 10 * stepper.steps) * stepper.loose_sets)
    elif wanted < 4 * size:  # it takes several plays to show state that they share
        return
    generator, plays = Random(f"{stepper.steps}:{credit}"), list[list[LiveStep]]()
    for order in _orders(parallel, handles, int(wanted // size), generator, repeat=stepper.random):
        plays.append(live_play(stepper, order, generator))
    _credit[cls] = max(0.0, credit - len(plays) * size)
    _compare(stepper, plays, generator)


def audit_orders(stepper: Stepper, orders: Sequence[Sequence[int]], generator: Random) -> None:
    """The audit on these orders, which may differ in length."""
    _compare(stepper, [live_play(stepper, order, generator) for order in orders], generator)


def _compare(stepper: Stepper, plays: list[list[LiveStep]], generator: Random) -> None:
    stepper.check_outside()
    try:
        _follow_with_copies(stepper, plays, generator)
    except AlgorithmFault:
        raise Unfaithful(DIFFERS) from None


def _orders(
    parallel: ParallelElements, handles: Sequence[int] | None, most: int, generator: Random, *, repeat: bool
) -> Iterator[Sequence[int]]:
    """All orders where they are few, and otherwise seeded ones."""
    listed: list[Sequence[int]]
    if handles is not None:
        listed = [handles]
    elif parallel.count_orders() <= most:
        listed = list(parallel.orders())
    else:
        listed = [
            parallel.handles(generator.sample(range(parallel.size), parallel.size)) for _ in range(most)
        ]
    return (order for _, order in zip(range(most), cycle(listed) if repeat else listed, strict=False))


def live_play(stepper: Stepper, order: Sequence[int], generator: Random) -> list[LiveStep]:
    """One play of a live object, with seeded coins."""
    purity, draws = stepper.algorithm.purity, _EvenDraws(generator)
    closely = purity.close_steps > 0
    session = Session(stepper.referee, stepper.algorithm, draws, closely=closely)
    steps, made = [], 0
    for arrival in (-1, *order):
        state = session.state
        move = None if arrival < 0 else session.send(arrival)
        steps.append(LiveStep(arrival, state, session.choices[made:], coins(draws.points[made:]), move))
        made = len(session.choices)
        if purity.close_steps > 0:
            purity.close_steps -= 1
            stepper.check_outside()  # a flag that flips is back in its place by the end of the play
    return steps


def _follow_with_copies(stepper: Stepper, plays: list[list[LiveStep]], generator: Random) -> None:
    """The plays take turns, as they do in a table, so that any state which they share is upset."""
    memories: list[Memory | None] = [None] * len(plays)
    arrived = [0] * len(plays)
    for steps in zip_longest(*plays):
        for play in generator.sample(range(len(plays)), len(plays)):
            if (live := steps[play]) is None:
                continue
            arrived[play] |= 0 if live.arrival < 0 else 1 << live.arrival
            script = Script(live.choices)
            memories[play], move = stepper.follow(
                memories[play], arrived[play], live.state, live.arrival, script
            )
            if move != live.move or coins(script.points) != live.coins:
                raise Unfaithful(DIFFERS)


def coins(points: Sequence[tuple[int, Sequence[Scalar] | None]]) -> list[Hashable]:
    """The choices that a step offered, in a form that can be compared."""
    return [
        (count, tuple(ball_ends(ball(w)) if isinstance(w, Real) else w for w in weights or ()))
        for count, weights in points
    ]
