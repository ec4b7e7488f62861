"""The exact expectation over coins and, if asked, over all arrival orders."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import factorial
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.chance import CoinTossed, NoCoins
from adversaries.play.faults import located
from adversaries.play.flow import Flow, Law, with_flow
from adversaries.play.seat import AlgorithmFault
from adversaries.play.session import Session, uncopied_if_need_be
from adversaries.play.stepper import explore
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
    merged: bool = True  # False where state outside the object forced a replay of every history


def expect(
    instance: Instance, algorithm: Algorithm, order: Sequence[int] | None, *, trace: bool = False
) -> Expectation:
    """The exact expectation under an order, or under a uniformly random one for None."""
    referee, twins = referee_for(instance, algorithm), Twins(instance)
    if order is not None:
        with suppress(CoinTossed):
            return uncopied_if_need_be(
                algorithm, lambda: _single(referee, algorithm, order, twins.handles(order), trace)
            )

    def work(flow: Flow) -> Expectation:
        law, orders = _final(flow, twins, order)
        chances = selected(flow, law, orders) if isinstance(instance, Secretary) else None
        return Expectation(flow.score(law, orders), chances, merged=flow.stepper.merge)

    try:
        return with_flow(referee, algorithm, work)
    except AlgorithmFault as fault:
        raise located(fault, referee, algorithm, twins, order) from None


def final_law(instance: Instance, algorithm: Algorithm, order: Sequence[int] | None) -> dict[Board, Certain]:
    """The chance of each final board. Equal elements appear under the handles that they were given."""
    referee, twins = referee_for(instance, algorithm), Twins(instance)

    def work(flow: Flow) -> dict[Board, Certain]:
        law, orders = _final(flow, twins, order)
        totals: dict[Board, Weight] = {}
        for weight, board in flow.boards(law):
            totals[board] = totals.get(board, 0) + weight
        return {board: expectation([(weight, 1)], orders) for board, weight in totals.items()}

    return explore(referee, algorithm, lambda stepper: work(Flow(stepper)))


def selected(flow: Flow, law: Law, divisor: int = 1) -> tuple[Certain, ...]:
    """Each element's chance to be in the kept set of a secretary play."""
    totals: list[Weight] = [0] * flow.referee.instance.size
    for weight, kept in flow.boards(law):
        for element in members(kept):
            totals[element] += weight
    return tuple(expectation([(total, 1)], divisor) for total in totals)


def _single(
    referee: Referee[Any], algorithm: Algorithm, order: Sequence[int], handles: Sequence[int], trace: bool
) -> Expectation:
    conduct, name = algorithm.conduct, dict(zip(handles, order, strict=True)).__getitem__
    session, steps, tally = Session(referee, algorithm, NoCoins()), [], Tally(referee)
    for arrival in handles:
        before = session.board
        move = session.send(arrival)
        progress("arrivals", len(session.order), len(order))
        if trace:
            step = referee.step(arrival, move, before, session.board, name)
            steps.append(replace(step, value=tally.after(move, session.board)))
    if conduct.stateful or (conduct.unrepeated and len(order) <= 1000):
        conduct.unrepeated = max(0, conduct.unrepeated - len(order))
        session.confirm()
    checkpoint()  # a bare `except:` may have hidden the interruption of the last step
    chances = None
    if isinstance(referee.instance, Secretary):
        chances = tuple(certain(session.board >> element & 1) for element in range(referee.instance.size))
    return Expectation(certain(session.score), chances, tuple(steps) if trace else None)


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
