"""The five kinds of instance. Each checks itself when it is made, and its arrivals are 0..size-1."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.functions.coverage import Coverage
from lps.numbers import Rational

FORMAT = 1


class Instance(ABC):
    """One input to one of the five online problems."""

    problem: ClassVar[str]

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of arrivals."""

    @abstractmethod
    def select(self, arrivals: Sequence[int]) -> Self:
        """The instance with only these arrivals, renumbered in the order listed."""

    @abstractmethod
    def _fields(self) -> Json: ...

    def twin_key(self, arrival: int) -> Hashable:
        """Arrivals with equal keys are interchangeable."""
        return arrival

    def to_json(self) -> Json:
        """The form that instance files hold."""
        return {"format": FORMAT, "problem": self.problem, **self._fields()}


@dataclass(frozen=True)
class Packing(Instance):
    """Colour each arrival for good; the score is the number of colours that are bases."""

    problem = "packing"
    function: SetFunction

    def __post_init__(self) -> None:
        function = self.function
        if not function.is_polymatroid:
            raise InputError(f"function: packing needs a monotone function with f(∅) = 0, not {function!r}")
        if function.full_value == 0:
            raise InputError("function: the rank is 0, so the empty set is a base and opt is unbounded")
        if isinstance(function, Coverage):
            for point, weight in function.weights.items():
                if weight == 0:  # covering the universe and reaching the full value would differ
                    raise InputError(f"function.weights: packing needs {quoted(point)} to weigh more than 0")

    @property
    def size(self) -> int:
        return self.function.size

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.function.select(arrivals))

    def twin_key(self, arrival: int) -> Hashable:
        return self.function.twin_key(arrival)

    def _fields(self) -> Json:
        return {"function": self.function.to_json()}


@dataclass(frozen=True, init=False)
class Secretary(Instance):
    """Keep or drop each arrival for good. Weights default to m, m-1, ..., 1; ties go to the lower index."""

    problem = "secretary"
    matroid: Matroid
    weights: tuple[Rational, ...]

    def __init__(self, matroid: Matroid, weights: Sequence[object] | None = None) -> None:
        listed = range(matroid.size, 0, -1) if weights is None else weights
        object.__setattr__(self, "matroid", matroid)
        object.__setattr__(self, "weights", fields.listing(listed, "weights", fields.weight))
        if len(self.weights) != matroid.size:
            raise InputError(f"weights: {len(self.weights)} weights for {matroid.size} elements")

    @property
    def size(self) -> int:
        return self.matroid.size

    @cached_property
    def ranking(self) -> tuple[int, ...]:
        """The elements, best first."""
        return tuple(sorted(range(self.size), key=lambda element: -self.weights[element]))

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.matroid.select(arrivals), [self.weights[element] for element in arrivals])

    def _fields(self) -> Json:
        return {"matroid": self.matroid.to_json(), "weights": list(map(fields.number_json, self.weights))}


@dataclass(frozen=True)
class Disposal(Instance):
    """Hold an independent set, with the right to throw elements out; the score is its value."""

    problem = "disposal"
    function: SetFunction
    matroid: Matroid

    def __post_init__(self) -> None:
        if self.function.size != self.matroid.size:
            raise InputError(
                f"matroid: it has {self.matroid.size} elements, but the function has {self.function.size}"
            )

    @property
    def size(self) -> int:
        return self.function.size

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.function.select(arrivals), self.matroid.select(arrivals))

    def twin_key(self, arrival: int) -> Hashable:
        return self.function.twin_key(arrival), self.matroid.twin_key(arrival)

    def _fields(self) -> Json:
        return {"function": self.function.to_json(), "matroid": self.matroid.to_json()}


@dataclass(frozen=True)
class Assignment(Instance):
    """Give each arrival to at most one agent, who has free disposal; the score is the agents' total."""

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

    def twin_key(self, arrival: int) -> Hashable:
        return tuple(agent.twin_key(arrival) for agent in self.agents)

    def _fields(self) -> Json:
        return {"agents": [agent._fields() for agent in self.agents]}


@dataclass(frozen=True)
class RankSum(Instance):
    """Grow an independent set; each round pays its (weighted) rank. The arrivals are the rounds."""

    problem = "ranksum"
    matroid: Matroid
    rounds: tuple[SetFunction, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "rounds", tuple(self.rounds))
        for index, payoff in enumerate(self.rounds):
            if not isinstance(payoff, Matroid) and payoff.type_name != "weighted_rank":
                raise InputError(
                    f"rounds[{index}]: expected a matroid or a weighted_rank, got type {payoff.type_name}"
                )
            if payoff.size != self.matroid.size:
                raise InputError(
                    f"rounds[{index}]: {payoff.size} elements, but the matroid has {self.matroid.size}"
                )

    @property
    def size(self) -> int:
        return len(self.rounds)

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.matroid, tuple(self.rounds[index] for index in arrivals))

    def twin_key(self, arrival: int) -> Hashable:
        return self.rounds[arrival]

    def _fields(self) -> Json:
        return {"matroid": self.matroid.to_json(), "rounds": [payoff.to_json() for payoff in self.rounds]}
