"""One live play, an arrival at a time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.chance import UNREPEATABLE, Script
from adversaries.play.runner import AlgorithmFault, Runner
from adversaries.referees.base import Move, Referee
from adversaries.referees.game import Chance
from adversaries.referees.handles import IllegalMove
from lps.budget import checkpoint
from lps.reals import Scalar


class Session:
    """A fresh player and the game state. `player` is the live object, which is never copied.

    With `closely`, every call is watched for draws, also where the code names nothing that could make one.
    """

    def __init__(
        self, referee: Referee[Any], algorithm: Algorithm, chance: Chance, *, closely: bool = False
    ) -> None:
        self.runner, self.referee = Runner(referee, algorithm, closely=closely), referee
        self.state = referee.empty
        self.order: list[int] = []
        self.moves: list[Move] = []
        self.choices: list[int] = []  # the outcomes of its coins
        self.chance, self._locating = chance, False
        self.runner.position.chance = self
        self.player = self.runner.build()

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        """Pass a choice on, and remember its outcome so that the play can be repeated."""
        self.choices.append(self.chance.choose(count, weights))
        return self.choices[-1]

    def send(self, arrival: int) -> Move:
        """Let one element arrive, and return the algorithm's move."""
        checkpoint()
        position = self.runner.position
        position.arrived |= 1 << arrival
        position.state = self.state
        self.order.append(arrival)
        try:
            move = self.runner.ask(self.player, arrival)
            self.state = self.runner.apply(self.state, arrival, move)
        except AlgorithmFault as fault:
            line = fault.line or ("" if self._locating else self.runner.returning_line(self._again))
            # Positions in a list of requests could be taken for the requests themselves.
            obvious = self.runner.algorithm.problem.user_defined and self.order == [*range(len(self.order))]
            raise AlgorithmFault(
                fault.summary, line, fault.instance, None if obvious else self.order
            ) from None
        self.moves.append(move)
        return move

    def confirm(self, outside: list[object] | None = None, *, always: bool = False) -> None:
        """Insist that this play does not depend on earlier ones, where there is a reason to doubt it.

        It is played again as it left things, or with the outside state as it was before any play. `outside`
        is a fingerprint from before this one.
        """
        purity = self.runner.algorithm.purity
        changed = outside is not None and purity.has_changed(outside)
        closely = purity.close_steps > 0 and len(self.order) <= 1000
        if always or changed or closely:
            purity.close_steps -= len(self.order) + 1
            self._repeat(closely)
        if purity.stateful:
            with purity.afresh():
                self._repeat(closely)

    def _repeat(self, closely: bool) -> None:
        again = Session(self.referee, self.runner.algorithm, Script(self.choices), closely=closely)
        for arrival, move in zip(self.order, self.moves, strict=True):
            if again.send(arrival) != move:
                raise again.runner.translated(IllegalMove(UNREPEATABLE), arrival)

    def _again(self) -> None:
        again = Session(self.referee, self.runner.algorithm, Script(self.choices))
        again._locating = True
        for arrival in self.order:
            again.send(arrival)

    @property
    def score(self) -> Scalar:
        """What the play is worth so far."""
        return self.referee.score(self.state)
