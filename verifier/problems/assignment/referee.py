"""Assignment: give each arrival to at most one agent, each of whom has free disposal."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from numbers import Integral

from adversaries.referees.base import Referee, Step
from adversaries.referees.game import Game, Position
from adversaries.referees.handles import IllegalMove
from lps.errors import quoted
from lps.functions.base import Matroid
from lps.numbers import Rational
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.referee import DisposalGame, DisposalReferee

Holdings = tuple[int, ...]


class AssignmentGame(Game):
    """The `Game` of assignment: one `DisposalGame` for each agent. Declared facts appear on the agents.

    `arrive` returns an agent's number and the set that it is to hold, or None.

    Examples
    --------
    >>> class HighestBid:
    ...     problem = "assignment"
    ...     def arrive(self, game, element):
    ...         bids = [agent.value({element}) for agent in game.agents]
    ...         return bids.index(max(bids)), {element}
    >>> from verifier.functions import Additive, Uniform
    >>> agents = [verifier.Disposal(Additive(bids), Uniform(2, 1)) for bids in ([2, 1], [1, 3])]
    >>> verifier.run(verifier.Assignment(agents), HighestBid).value
    Fraction(5, 1)
    """

    __slots__ = ("_agents",)

    def __init__(self, position: Position, agents: tuple[DisposalGame, ...]) -> None:
        super().__init__(position, agents[0]._described, {})
        self._agents = agents

    @property
    def agents(self) -> tuple[DisposalGame, ...]:
        """The agents, in order."""
        return self._agents


class AssignmentReferee(Referee[Assignment]):
    """The game state is each agent's mask, and a move is (agent, mask)."""

    facts = DisposalReferee.facts

    def __init__(self, instance: Assignment, announced: Mapping[str, object] | None = None) -> None:
        super().__init__(instance, announced)
        self.agents = [DisposalReferee(agent, announced) for agent in instance.agents]
        self.empty = (0,) * len(self.agents)

    @property
    def structure(self) -> Matroid:
        return self.agents[0].structure

    def require(self, knows: Iterable[str]) -> None:
        for agent in self.agents:
            agent.require(knows)

    def game(self, position: Position, knows: Iterable[str]) -> AssignmentGame:
        games = (
            DisposalGame(position, agent.instance, agent.known(knows), index)
            for index, agent in enumerate(self.agents)
        )
        return AssignmentGame(position, tuple(games))

    def read(self, reply: object) -> tuple[int, int] | None:
        if reply is None:
            return None
        if not isinstance(reply, tuple | list) or len(reply) != 2:
            raise IllegalMove(f"returned {quoted(reply)}; expected (agent, set to hold) or None")
        agent = reply[0]._agent if isinstance(reply[0], DisposalGame) else reply[0]
        if (
            not isinstance(agent, Integral)
            or isinstance(agent, bool)
            or not 0 <= int(agent) < len(self.agents)
        ):
            raise IllegalMove(f"chose the agent {quoted(agent)}; agents run from 0 to {len(self.agents) - 1}")
        held = self.agents[int(agent)].read(reply[1])
        return None if held is None else (int(agent), held)

    def apply(self, state: Holdings, arrival: int, move: tuple[int, int]) -> Holdings:
        agent, held = move
        try:
            return (
                *state[:agent],
                self.agents[agent].apply(state[agent], arrival, held),
                *state[agent + 1 :],
            )
        except IllegalMove as illegal:
            raise IllegalMove(f"for agent {agent}, {illegal}") from None

    def score(self, state: Holdings) -> Rational:
        return sum(agent.score(held) for agent, held in zip(self.agents, state, strict=True))

    def step(
        self,
        arrival: int,
        move: tuple[int, int] | None,
        before: Holdings,
        after: Holdings,
        name: Callable[[int], int],
    ) -> Step:
        if move is None:
            return Step(element=name(arrival), added=(), dropped=())
        agent, held = move
        return replace(self.agents[agent].step(arrival, held, before[agent], held, name), agent=agent)
