"""Agents who take disjoint independent sets, as the checker sees them."""

from collections.abc import Sequence
from dataclasses import dataclass

from lps.certificates.functions import Function, read_function, read_matroid
from lps.certificates.verdicts import require, subset
from lps.fields import Json
from lps.numbers import Rational


@dataclass(frozen=True)
class Agent:
    """Takes a set that is independent in `matroid`, and earns the sum of `payoffs` on it."""

    matroid: Function
    payoffs: Sequence[Function]

    def earns(self, mask: int) -> Rational:
        return sum(payoff(mask) for payoff in self.payoffs)


@dataclass(frozen=True)
class Selection:
    """Agents on the same elements. No element goes to two of them."""

    agents: Sequence[Agent]

    @property
    def size(self) -> int:
        return self.agents[0].matroid.size

    def value(self, listed: Sequence[tuple[object, str]]) -> Rational:
        """What the agents earn from these sets, each given with its place, if they may take them."""
        taken = 0
        total: Rational = 0
        for agent, (elements, place) in zip(self.agents, listed, strict=True):
            mask = subset(elements, place, self.size)
            require(agent.matroid.independent(mask), f"{place}: the set is not independent")
            require(not mask & taken, f"{place}: an element is given to two agents")
            taken, total = taken | mask, total + agent.earns(mask)
        return total


def read_agent(given: Json, where: str) -> Agent:
    """The agent with the fields `matroid` and `function`."""
    matroid = read_matroid(given["matroid"], f"{where}.matroid")
    return Agent(matroid, [read_function(given["function"], f"{where}.function")])
