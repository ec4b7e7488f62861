"""One live play, an arrival at a time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from adversaries.algorithm import Algorithm
from adversaries.play.chance import UNREPEATABLE, CoinTossed, Script
from adversaries.play.freezing import Unfreezable, freeze, thaw
from adversaries.play.seat import AlgorithmFault, Seat
from adversaries.referees.base import Move, Referee
from adversaries.referees.game import Chance
from adversaries.referees.handles import Foul
from lps.budget import checkpoint
from lps.reals import Scalar

# The exact engine rebuilds Python sets in a fixed order before each arrival. A live play does the same for
# this many arrivals, so the two agree even on a class that takes "the first" member of a set.
_REBUILT_ARRIVALS = 64
_Answer = TypeVar("_Answer")


class Session:
    """A fresh player and the board. `player` is the live object, for claims about an algorithm's insides."""

    def __init__(
        self, referee: Referee[Any], algorithm: Algorithm, chance: Chance, *, rebuild: bool = True
    ) -> None:
        self.seat, self.referee = Seat(referee, algorithm), referee
        self.board = referee.empty
        self.order: list[int] = []
        self.moves: list[Move] = []
        self._chance, self._choices, self._rebuild = chance, list[int](), rebuild
        self._rebuild &= not algorithm.conduct.stateful
        self._locating = False
        self._escaped: BaseException | None = None  # raised by a coin; a bare `except:` must not hide it
        self.seat.position.chance = self
        try:
            self.player = self.seat.build()
        finally:
            self._raise_escaped()

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        """Pass a choice on, and remember its outcome so that a fault can be replayed."""
        try:
            self._choices.append(self._chance.choose(count, weights))
        except CoinTossed as tossed:
            self._escaped = tossed
            raise
        return self._choices[-1]

    def _raise_escaped(self) -> None:
        if self._escaped is not None:
            raise self._escaped

    def send(self, arrival: int) -> Move:
        """Let one element arrive, and return the algorithm's move."""
        checkpoint()
        if self._rebuild and len(self.order) < _REBUILT_ARRIVALS:
            with suppress(Unfreezable):
                self.player = thaw(freeze(self.player, self.seat.algorithm.conduct.shared))
        position = self.seat.position
        position.arrived |= 1 << arrival
        position.board = self.board
        self.order.append(arrival)
        try:
            move = self.seat.ask(self.player, arrival)
            self.board = self.seat.apply(self.board, arrival, move)
        except AlgorithmFault as fault:
            self._raise_escaped()
            line = fault.line or ("" if self._locating else self.seat.returning_line(self._again))
            raise AlgorithmFault(fault.summary, line, fault.instance, self.order) from None
        self._raise_escaped()
        self.moves.append(move)
        return move

    def confirm(self) -> None:
        """Play the same arrivals and coins again, with the outside state as it was before any play."""
        algorithm = self.seat.algorithm
        with algorithm.conduct.afresh():
            again = Session(self.referee, algorithm, Script(self._choices), rebuild=self._rebuild)
            for arrival, move in zip(self.order, self.moves, strict=True):
                if again.send(arrival) != move:
                    raise again.seat.translated(Foul(UNREPEATABLE), arrival)

    def _again(self) -> None:
        twin = Session(self.referee, self.seat.algorithm, Script(self._choices), rebuild=self._rebuild)
        twin._locating = True
        for arrival in self.order:
            twin.send(arrival)

    @property
    def score(self) -> Scalar:
        """What the play is worth so far."""
        return self.referee.score(self.board)


def uncopied_if_need_be(algorithm: Algorithm, play: Callable[[], _Answer]) -> _Answer:
    """Run `play`. If that shows state outside the object, which copying can upset, run it again."""
    conduct = algorithm.conduct
    known, outside = conduct.stateful, conduct.outside()
    try:
        answer = play()
    except AlgorithmFault:
        if not conduct.has_changed(outside) or known:
            raise
    else:
        if not conduct.has_changed(outside) or known:
            return answer
    return play()
