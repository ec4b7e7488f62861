"""The exact expectation over coins and, if asked, over all arrival orders."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import factorial
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.chance import CoinTossed, NoCoins
from adversaries.play.fallback import Unfaithful, plainly_if_need_be
from adversaries.play.flow import Flow, Law, with_flow
from adversaries.play.plain import plain_boards
from adversaries.play.purity import OUTSIDE_STATE
from adversaries.play.session import Session
from adversaries.play.tally import Tally
from adversaries.play.twins import Twins
from adversaries.play.weights import Weight, certain, expectation
from adversaries.referees.base import Board, Referee, Step
from adversaries.referees.choose import referee_for
from lps.budget import checkpoint, progress
from lps.errors import LimitReached
from lps.masks import members
from lps.numbers import Certain
from lps.problems.instances import Instance, Secretary

MAX_SUBSETS = 2**22  # arrived sets under a random order; each takes at least one step for each element
MAX_STATES = 10**9  # projected over the whole run


@dataclass(frozen=True)
class Expectation:
    """What an algorithm gets."""

    value: Certain
    selected: tuple[Certain, ...] | None = None  # secretary: each element's chance
    trace: tuple[Step, ...] | None = None  # where nothing is random
    steps: int = 0  # how often the algorithm was called


def expect(instance: Instance, algorithm: Algorithm, order: Sequence[int] | None) -> Expectation:
    """The exact expectation under an order, or under a uniformly random one for None."""
    return plainly_if_need_be(algorithm, lambda player: expect_as_played(instance, player, order))


def expect_as_played(
    instance: Instance,
    algorithm: Algorithm,
    order: Sequence[int] | None,
    *,
    trace: bool = False,
    whole: bool = True,
) -> Expectation:
    """`expect` as a part of larger work, which must start again if this raises `Unfaithful`."""
    referee, twins = referee_for(instance, algorithm), Twins(instance)
    if order is not None:
        with suppress(CoinTossed):
            return _single(referee, algorithm, order, twins.handles(order), trace)

    def summary(boards: Sequence[tuple[Weight, Board]], orders: int, steps: int) -> Expectation:
        value = expectation(((weight, referee.score(board)) for weight, board in boards), orders)
        chances = selected(instance, boards, orders) if isinstance(instance, Secretary) else None
        return Expectation(value, chances, steps=steps)

    def work(flow: Flow) -> Expectation:
        law, orders = _final(flow, twins, order)
        if isinstance(instance, Secretary):
            return summary(list(flow.boards(law)), orders, flow.stepper.steps)
        return Expectation(flow.score(law, orders), steps=flow.stepper.steps)

    if algorithm.plain is None:
        return with_flow(referee, algorithm, twins, order, work, whole=whole)
    totals, orders, plays = plain_boards(referee, algorithm, twins, order)
    return summary([(weight, board) for board, weight in totals.items()], orders, plays * instance.size)


def final_law(
    instance: Instance, algorithm: Algorithm, order: Sequence[int] | None, *, whole: bool = True
) -> dict[Board, Certain]:
    """The chance of each final board, as in `expect_as_played`. Equal elements keep their handles."""
    referee, twins = referee_for(instance, algorithm), Twins(instance)
    if order is not None:
        with suppress(CoinTossed):
            return {_live_play(referee, algorithm, twins.handles(order)).board: Fraction(1)}

    def work(flow: Flow) -> tuple[dict[Board, Weight], int]:
        law, orders = _final(flow, twins, order)
        totals: dict[Board, Weight] = {}
        for weight, board in flow.boards(law):
            totals[board] = totals.get(board, 0) + weight
        return totals, orders

    if algorithm.plain is None:
        totals, orders = with_flow(referee, algorithm, twins, order, work, whole=whole, boards=True)
    else:
        totals, orders, _ = plain_boards(referee, algorithm, twins, order)
    return {board: expectation([(weight, 1)], orders) for board, weight in totals.items()}


def selected(
    instance: Instance, boards: Iterable[tuple[Weight, Board]], divisor: int = 1
) -> tuple[Certain, ...]:
    """Each element's chance to be in the kept set of a secretary play."""
    totals: list[Weight] = [0] * instance.size
    for weight, kept in boards:
        for element in members(kept):
            totals[element] += weight
    return tuple(expectation([(total, 1)], divisor) for total in totals)


def _live_play(
    referee: Referee[Any],
    algorithm: Algorithm,
    handles: Sequence[int],
    on_step: Callable[[Session, Board], None] | None = None,
) -> Session:
    """The one play of an algorithm that tosses no coin. `on_step` also gets the board before the step."""
    outside = algorithm.purity.outside()
    try:
        session = Session(referee, algorithm, NoCoins())
        for arrival in handles:
            before = session.board
            session.send(arrival)
            if on_step:
                on_step(session, before)
    except CoinTossed:
        if algorithm.purity.has_changed(outside) and algorithm.plain is None:
            raise Unfaithful(OUTSIDE_STATE) from None
        raise
    session.confirm(outside)
    checkpoint()  # a bare `except:` may have hidden the interruption of the last step
    return session


def _single(
    referee: Referee[Any], algorithm: Algorithm, order: Sequence[int], handles: Sequence[int], trace: bool
) -> Expectation:
    name, steps, tally = dict(zip(handles, order, strict=True)).__getitem__, [], Tally(referee)

    def note(session: Session, before: Board) -> None:
        progress("arrivals", len(session.order), len(order))
        if trace:
            step = referee.step(session.order[-1], session.moves[-1], before, session.board, name)
            steps.append(replace(step, value=tally.after(session.moves[-1], session.board)))

    session = _live_play(referee, algorithm, handles, note)
    chances = None
    if isinstance(referee.instance, Secretary):
        chances = selected(referee.instance, [(1, session.board)])
    return Expectation(certain(session.score), chances, tuple(steps) if trace else None, len(order))


def _final(flow: Flow, twins: Twins, order: Sequence[int] | None) -> tuple[Law, int]:
    """The final law, and the number of orders that its weights are summed over."""
    if order is None:
        return _all_orders(flow, twins), factorial(flow.referee.instance.size)
    law, arrived = flow.start(), 0
    for done, arrival in enumerate(twins.handles(order)):
        progress("arrivals", done, len(order))
        flow.stepper.forget()
        arrived |= 1 << arrival
        law = flow.advance(law, arrived, arrival, {})
    return law, 1


def _all_orders(flow: Flow, twins: Twins) -> Law:
    """A table over arrived sets in place of a list of orders."""
    subsets, done = twins.subsets(), 0
    if subsets > MAX_SUBSETS:
        raise LimitReached(f"a random order has over {MAX_SUBSETS:,} arrived sets here, too many to visit")
    layer = {0: flow.start()}
    for _ in range(flow.referee.instance.size):
        states = sum(len(table) for law in layer.values() for table in law.values())
        if states > 10**5 and states * (subsets - done) > MAX_STATES * len(layer):
            raise LimitReached(f"the exact expectation is heading for over {MAX_STATES:,} states")
        flow.stepper.forget()
        following: dict[int, Law] = {}
        while layer:
            arrived, law = layer.popitem()
            progress("arrived sets", done := done + 1, subsets)
            for arrival, copies in twins.next_arrivals(arrived):
                now = arrived | 1 << arrival
                flow.advance(law, now, arrival, following.setdefault(now, {}), copies)
        layer = following
    return layer.popitem()[1]
