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
from adversaries.instance import Instance
from adversaries.play.chance import CoinTossed, NoCoins
from adversaries.play.exact import expect
from adversaries.play.session import Session
from adversaries.referees.base import Move, Referee
from adversaries.referees.choose import referee_for
from adversaries.referees.handles import IllegalMove
from lps.budget import exhausted, grace, progress
from lps.errors import InputError, LimitReached, RuleViolation
from lps.numbers import Certain, ends
from lps.optima.answer import Optimum


@dataclass(frozen=True)
class Duel:
    """The end that was worst for the opponent."""

    instance: Instance
    moves: tuple[Move, ...]
    value: Fraction
    optimum: Optimum
    share: Certain  # as in `Problem.share`
    stopped: str | None = None


class ListedMoves:
    """An opponent that makes the listed moves."""

    def __init__(self, referee: Referee[Any], moves: Sequence[Move]) -> None:
        self.referee = referee
        self.state, self.moves = self.referee.empty, moves

    def send(self, arrival: int) -> Move:
        if arrival >= len(self.moves):
            raise OutOfReplies
        if (move := self.moves[arrival]) is not None:
            try:
                self.state = self.referee.apply(self.state, arrival, move)
            except IllegalMove as illegal:
                raise RuleViolation(f"the reply to element {arrival} {illegal}") from None
        return move


class OutOfReplies(BaseException):
    """The adversary sent more elements than there are listed moves."""


def against_algorithm(adversary: Adversary, algorithm: Algorithm) -> Duel:
    """Attack a deterministic algorithm, and confirm the outcome by running it on the instance sent."""
    if algorithm.problem != adversary.problem:
        raise InputError(
            f"{adversary.name} plays {adversary.problem.name}, "
            f"but {algorithm.name} plays {algorithm.problem.name}"
        )

    def runner(instance: Instance, announced: Mapping[str, object]) -> Session:
        return Session(referee_for(instance, algorithm, announced), algorithm, NoCoins())

    refusal = InputError(
        f"{algorithm.name} is randomised. An adaptive adversary sees its coins, so it proves nothing "
        "about the expected ratio; use worst-order, which fixes the order before the coins"
    )
    if getattr(algorithm.cls, "randomised", False):  # even where this input would need no coin
        raise refusal
    try:
        duel = _worst_end(adversary, adversary.arena(runner))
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
        return _worst_end(
            adversary,
            adversary.arena(lambda instance, _: ListedMoves(adversary.problem.referee(instance), moves)),
        )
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
            best = adversary.problem.optimum(instance)
            duels.append(
                Duel(
                    instance,
                    tuple(arena.moves[:length]),
                    value,
                    best,
                    adversary.problem.share(value, best.value),
                )
            )
    if any(duel.optimum.lower < duel.optimum.upper for duel in duels):
        stopped = stopped or exhausted() or "the optimum of the instance sent is still open"
    return replace(min(duels, key=lambda duel: ends(duel.share)[1]), stopped=stopped)


def check_promises(adversary: Adversary, announced: Mapping[str, object], instance: Instance) -> None:
    """Raise unless the instance bears out all that was announced."""
    try:
        true = adversary.problem.referee(instance).known(announced)
    except InputError as error:
        raise InputError(f"{adversary.name} announces what is no fact: it {error}") from None
    for name, promise in announced.items():
        # The rank is a bound on what may be held; a short input need not reach it.
        if true[name] != promise and not (name == "rank" and true[name] == instance.size):
            raise RuleViolation(
                f"{adversary.name} announced {name} = {promise}, but what it sent has {true[name]}"
            )
