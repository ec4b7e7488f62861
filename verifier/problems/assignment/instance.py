"""An instance of assignment."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Self

from adversaries.instance import Instance
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import SetFunction
from verifier.problems.disposal.instance import Disposal


@dataclass(frozen=True)
class Assignment(Instance):
    """An instance of assignment: give each arrival to at most one agent. The score is the agents' total.

    Attributes
    ----------
    agents : sequence of Disposal
        Each agent's function and matroid, all on the same elements.

    Examples
    --------
    >>> from verifier.functions import Additive, Uniform
    >>> agents = [verifier.Disposal(Additive(bids), Uniform(2, 1)) for bids in ([2, 5], [1, 3])]
    >>> verifier.solve(verifier.Assignment(agents)).opt
    Fraction(6, 1)
    """

    problem = "assignment"
    agents: tuple[Disposal, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "agents", tuple(self.agents))
        if not self.agents:
            raise InputError("agents: there must be at least one")
        for index, agent in enumerate(self.agents):
            if agent.size != self.size:
                raise InputError(f"agents[{index}]: {agent.size} elements, but agents[0] has {self.size}")

    @property
    def size(self) -> int:
        return self.agents[0].size

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(tuple(agent.select(arrivals) for agent in self.agents))

    def parallel_key(self, arrival: int) -> Hashable:
        return tuple(agent.parallel_key(arrival) for agent in self.agents)

    def json_fields(self) -> Json:
        return {"agents": [agent.json_fields() for agent in self.agents]}

    @property
    def functions(self) -> tuple[SetFunction, ...]:
        return tuple(function for agent in self.agents for function in agent.functions)
