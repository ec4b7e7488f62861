"""The exact expectation over coins and, if asked, over all arrival orders."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import factorial, prod
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.chance import CoinTossed, NoCoins
from adversaries.play.fallback import Unfaithful, plainly_if_need_be
from adversaries.play.forward import Distribution, ForwardProgram, run_forward
from adversaries.play.parallel import ParallelElements
from adversaries.play.plain import plain_states
from adversaries.play.purity import OUTSIDE_STATE
from adversaries.play.session import Session
from adversaries.play.weights import Weight, certain, expectation
from adversaries.referees.base import Referee, State, Step
from adversaries.referees.choose import referee_for
from lps.budget import announce, checkpoint, progress, roughly
from lps.errors import LimitReached
from lps.masks import members
from lps.numbers import Certain

MAX_SUBSETS = 2**22  # arrived sets under a random order; each takes at least one step for each element
MAX_STATES = 10**9  # projected over the whole run
LEAST_SAVING = 32  # relative ranks are used where they leave this many times fewer arrived sets
_WORTH_ANNOUNCING = 2**15  # arrived sets
_TOO_MANY = f"a random order has over {MAX_SUBSETS:,} arrived sets here, too many to visit"


@dataclass(frozen=True)
class Expectation:
    """What an algorithm gets."""

    value: Certain
    selected: tuple[Certain, ...] | None = (
        None  # each element's chance to be kept, where the referee `selects`
    )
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
    referee, parallel = referee_for(instance, algorithm), ParallelElements(instance)
    if order is not None:
        with suppress(CoinTossed):
            return _single(referee, algorithm, order, parallel.handles(order), trace)

    def summary(states: Sequence[tuple[Weight, State]], orders: int, steps: int) -> Expectation:
        value = expectation(((weight, referee.score(state)) for weight, state in states), orders)
        chances = selected(instance, states, orders) if referee.selects else None
        return Expectation(value, chances, steps=steps)

    def work(forward: ForwardProgram) -> Expectation:
        distribution, orders = _final(forward, parallel, order)
        if referee.selects:
            return summary(list(forward.states(distribution)), orders, forward.stepper.steps)
        return Expectation(forward.score(distribution, orders), steps=forward.stepper.steps)

    if algorithm.plain is None:
        if order is None and whole and (got := _by_ranks(referee, algorithm, parallel)):
            return got
        return run_forward(referee, algorithm, parallel, order, work, whole=whole)
    totals, orders, plays = plain_states(referee, algorithm, parallel, order)
    return summary([(weight, state) for state, weight in totals.items()], orders, plays * instance.size)


def final_distribution(
    instance: Instance, algorithm: Algorithm, order: Sequence[int] | None, *, whole: bool = True
) -> dict[State, Certain]:
    """The chance of each final game state, as in `expect_as_played`. Equal elements keep their handles."""
    referee, parallel = referee_for(instance, algorithm), ParallelElements(instance)
    if order is not None:
        with suppress(CoinTossed):
            return {_live_play(referee, algorithm, parallel.handles(order)).state: Fraction(1)}

    def work(forward: ForwardProgram) -> tuple[dict[State, Weight], int]:
        distribution, orders = _final(forward, parallel, order)
        totals: dict[State, Weight] = {}
        for weight, state in forward.states(distribution):
            totals[state] = totals.get(state, 0) + weight
        return totals, orders

    if algorithm.plain is None:
        totals, orders = run_forward(referee, algorithm, parallel, order, work, whole=whole, states=True)
    else:
        totals, orders, _ = plain_states(referee, algorithm, parallel, order)
    return {state: expectation([(weight, 1)], orders) for state, weight in totals.items()}


def selected(
    instance: Instance, states: Iterable[tuple[Weight, State]], divisor: int = 1
) -> tuple[Certain, ...]:
    """Each element's chance to be in the kept set."""
    totals: list[Weight] = [0] * instance.size
    for weight, kept in states:
        for element in members(kept):
            totals[element] += weight
    return tuple(expectation([(total, 1)], divisor) for total in totals)


def _live_play(
    referee: Referee[Any],
    algorithm: Algorithm,
    handles: Sequence[int],
    on_step: Callable[[Session, State], None] | None = None,
) -> Session:
    """The one play of an algorithm that tosses no coin. `on_step` also gets the previous game state."""
    outside = algorithm.purity.outside()
    try:
        session = Session(referee, algorithm, NoCoins())
        for arrival in handles:
            before = session.state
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
    name, steps, score = dict(zip(handles, order, strict=True)).__getitem__, [], referee.running_score()

    def note(session: Session, before: State) -> None:
        progress("arrivals", len(session.order), len(order))
        if trace:
            step = referee.step(session.order[-1], session.moves[-1], before, session.state, name)
            steps.append(replace(step, value=certain(score(session.moves[-1], session.state))))

    session = _live_play(referee, algorithm, handles, note)
    chances = None
    if referee.selects:
        chances = selected(referee.instance, [(1, session.state)])
    return Expectation(certain(session.score), chances, tuple(steps) if trace else None, len(order))


def _by_ranks(referee: Referee[Any], algorithm: Algorithm, parallel: ParallelElements) -> Expectation | None:
    """The expectation under a random order by relative ranks, if that is exact here and worth while."""
    blocks, subsets = referee.blocks(algorithm.knows), parallel.subsets()
    if blocks is None or LEAST_SAVING * prod(len(block) + 1 for block in blocks.members) > subsets:
        return None
    from adversaries.play.ranks.shortcut import totals_by_ranks
    from adversaries.play.ranks.stepper import NotByRanks

    try:
        totals, steps = totals_by_ranks(referee, algorithm, blocks)
    except NotByRanks as reason:
        if subsets > MAX_SUBSETS:
            raise LimitReached(f"{_TOO_MANY}, and relative ranks do not help, since {reason}") from None
        return None
    orders = factorial(parallel.size)
    value = expectation(((total, referee.score(1 << e)) for e, total in enumerate(totals)), orders)
    return Expectation(value, tuple(expectation([(total, 1)], orders) for total in totals), steps=steps)


def _final(
    forward: ForwardProgram, parallel: ParallelElements, order: Sequence[int] | None
) -> tuple[Distribution, int]:
    """The final distribution, and the number of orders that its weights are summed over."""
    if order is None:
        return _all_orders(forward, parallel), factorial(forward.referee.instance.size)
    distribution, arrived = forward.start(), 0
    for done, arrival in enumerate(parallel.handles(order)):
        progress("arrivals", done, len(order))
        forward.stepper.forget()
        arrived |= 1 << arrival
        distribution = forward.advance(distribution, arrived, arrival, {})
    return distribution, 1


def _all_orders(forward: ForwardProgram, parallel: ParallelElements) -> Distribution:
    """A table over arrived sets in place of a list of orders."""
    subsets, done = parallel.subsets(), 0
    if subsets > MAX_SUBSETS:
        raise LimitReached(_TOO_MANY)
    if subsets > _WORTH_ANNOUNCING:
        announce(f"a random order has {roughly(subsets)} arrived sets here, and each is visited")
    layer = {0: forward.start()}
    for _ in range(forward.referee.instance.size):
        states = sum(len(table) for distribution in layer.values() for table in distribution.values())
        if states > 10**5 and states * (subsets - done) > MAX_STATES * len(layer):
            raise LimitReached(f"the exact expectation is heading for over {MAX_STATES:,} states")
        forward.stepper.forget()
        following: dict[int, Distribution] = {}
        while layer:
            arrived, distribution = layer.popitem()
            progress("arrived sets", done := done + 1, subsets)
            for arrival, copies in parallel.next_arrivals(arrived):
                now = arrived | 1 << arrival
                forward.advance(distribution, now, arrival, following.setdefault(now, {}), copies)
        layer = following
    return layer.popitem()[1]
