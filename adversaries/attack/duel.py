"""An adversary against one opponent, scored on what was really sent."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.attack.adversary import Adversary
from adversaries.attack.arena import Arena
from adversaries.play.chance import CoinTossed, NoCoins
from adversaries.play.exact import expect
from adversaries.play.session import Session
from adversaries.referees.base import Move, Referee
from adversaries.referees.choose import REFEREES, referee_for
from adversaries.referees.handles import Foul
from lps.budget import exhausted, grace, progress
from lps.errors import InputError, LimitReached, RuleViolation
from lps.numbers import Certain, ends, ratio
from lps.optima.answer import Optimum
from lps.optima.optimum import optimum
from lps.problems.instances import Instance


@dataclass(frozen=True)
class Duel:
    """The end that was worst for the opponent."""

    instance: Instance
    moves: tuple[Move, ...]
    value: Fraction
    optimum: Optimum
    stopped: str | None = None

    @property
    def ratio(self) -> Certain:
        """value / opt."""
        return ratio(self.value, self.optimum.value)


class Replies:
    """An opponent that makes the listed moves."""

    def __init__(self, instance: Instance, moves: Sequence[Move]) -> None:
        self.referee: Referee[Any] = REFEREES[instance.problem](instance)
        self.board, self.moves = self.referee.empty, moves

    def send(self, arrival: int) -> Move:
        if arrival >= len(self.moves):
            raise OutOfReplies
        if (move := self.moves[arrival]) is not None:
            try:
                self.board = self.referee.apply(self.board, arrival, move)
            except Foul as foul:
                raise RuleViolation(f"the reply to element {arrival} {foul}") from None
        return move


class OutOfReplies(BaseException):
    """The adversary sent more elements than there are listed moves."""


def against_algorithm(adversary: Adversary, algorithm: Algorithm) -> Duel:
    """Attack a deterministic algorithm, and confirm the outcome by running it on the instance sent."""
    if algorithm.problem != adversary.problem:
        raise InputError(
            f"{adversary.name} plays {adversary.problem}, but {algorithm.name} plays {algorithm.problem}"
        )

    def seat(instance: Instance, announced: Mapping[str, object]) -> Session:
        return Session(referee_for(instance, algorithm, announced), algorithm, NoCoins())

    refusal = InputError(
        f"{algorithm.name} is randomised. An adaptive adversary sees its coins, so it proves nothing "
        "about the expected ratio; use worst-order, which fixes the order before the coins"
    )
    if getattr(algorithm.cls, "randomised", False):  # even where this input would need no coin
        raise refusal
    try:
        duel = _worst_end(adversary, adversary.arena(seat))
    except CoinTossed:
        raise refusal from None
    with grace(5) if duel.stopped else nullcontext():
        replayed = expect(duel.instance, algorithm, range(duel.instance.size)).value
    if replayed != duel.value:
        raise RuleViolation(
            f"{algorithm.name} got {duel.value} against {adversary.name}, but {replayed} on the instance sent"
        )
    return duel


def against_replies(adversary: Adversary, moves: Sequence[Move]) -> Duel:
    """Attack a fixed list of moves."""
    try:
        return _worst_end(adversary, adversary.arena(lambda instance, _: Replies(instance, moves)))
    except OutOfReplies:
        raise RuleViolation(
            f"{adversary.name} sent more than the {len(moves)} elements of its best reply"
        ) from None


def _worst_end(adversary: Adversary, arena: Arena) -> Duel:
    stopped = None
    try:
        adversary.play(arena)
    except LimitReached as limit:
        if not arena.stops:
            raise
        stopped = str(limit)
    duels: list[Duel] = []
    with grace(2) if stopped else nullcontext():
        for length, value in arena.stops.items():
            if duels and exhausted():
                stopped = stopped or exhausted()
                break
            progress("optima", len(duels), len(arena.stops))
            instance = arena.instance(length)
            check_promises(adversary, arena.announced, instance)
            duels.append(Duel(instance, tuple(arena.moves[:length]), value, optimum(instance)))
    if any(duel.optimum.lower < duel.optimum.upper for duel in duels):
        stopped = stopped or exhausted() or "the optimum of the instance sent is still open"
    return replace(min(duels, key=lambda duel: ends(duel.ratio)[1]), stopped=stopped)


def check_promises(adversary: Adversary, announced: Mapping[str, object], instance: Instance) -> None:
    """Raise unless the instance bears out all that was announced."""
    try:
        true = REFEREES[instance.problem](instance).known(announced)
    except InputError as error:
        raise InputError(f"{adversary.name} announces what is no fact: it {error}") from None
    for name, promise in announced.items():
        # The rank is a bound on what may be held; a short input need not reach it.
        if true[name] != promise and not (name == "rank" and true[name] == instance.size):
            raise RuleViolation(
                f"{adversary.name} announced {name} = {promise}, but what it sent has {true[name]}"
            )
