"""Random inputs: a list in a given or a random order, or nature's draws."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterator
from fractions import Fraction
from math import factorial, prod
from random import Random
from typing import Any, NamedTuple

from adversaries.play.chance import Draws
from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.rules import History
from lps.errors import LimitReached
from lps.numbers import Rational

_MAX_STAGES = 2**22
_FEW_ORDERS = 50_000


class Draw(NamedTuple):
    """One possible next request, and the stage that it leads to."""

    request: Any
    chance: Rational
    stage: Hashable


class Source(ABC):
    """A *stage* holds all that the later requests depend on."""

    start: Hashable
    few = False  # whether every history can be visited, so that no `summary` need be trusted

    @abstractmethod
    def draws(self, stage: Any) -> list[Draw]:
        """What may come next; nothing at the end."""

    def sample(self, generator: Random) -> History:
        """One input, drawn with its true chance."""
        stage, history, chance = self.start, [], Draws(generator)
        while draws := self.draws(stage):
            request, _, stage = draws[chance.choose(len(draws), [draw.chance for draw in draws])]
            history.append(request)
        return tuple(history)


class InOrder(Source):
    """A stage is the number of requests sent."""

    start, few = 0, True

    def __init__(self, requests: History) -> None:
        self._requests = requests

    def draws(self, stage: int) -> list[Draw]:
        return [Draw(request, 1, stage + 1) for request in self._requests[stage : stage + 1]]


class Shuffled(Source):
    """A stage says how many of each request are left."""

    def __init__(self, requests: History) -> None:
        counts = Counter(requests)
        self._kinds, self._requests = list(counts), requests
        self.start = tuple(counts.values())
        self.orders = factorial(len(requests)) // prod(map(factorial, counts.values()))
        self.few = self.orders <= _FEW_ORDERS
        self._stages = prod(count + 1 for count in counts.values())

    def draws(self, stage: tuple[int, ...]) -> list[Draw]:
        if self._stages > _MAX_STAGES:
            raise LimitReached(
                f"a random order has over {_MAX_STAGES:,} arrived sets here, too many to visit"
            )
        left = sum(stage)
        return [Draw(request, Fraction(count, left), after) for request, count, after in self.options(stage)]

    def options(self, stage: tuple[int, ...]) -> Iterator[tuple[Any, int, tuple[int, ...]]]:
        """Each request that is left, how often, and the stage after it."""
        for kind, count in enumerate(stage):
            if count:
                yield self._kinds[kind], count, (*stage[:kind], count - 1, *stage[kind + 1 :])

    def sample(self, generator: Random) -> History:
        return tuple(generator.sample(self._requests, len(self._requests)))


class Nature(Source):
    """A stage is a node of the problem's histories."""

    def __init__(self, inputs: Inputs) -> None:
        self.start, self._inputs = inputs.root, inputs

    def draws(self, stage: Node) -> list[Draw]:
        step = stage.child if self._inputs.merges else stage.longer
        return [Draw(request, chance, step(request)) for request, chance in stage.requests.items()]

    def sample(self, generator: Random) -> History:
        history: History = ()
        while chances := self._inputs.requests(history):
            history += (list(chances)[Draws(generator).choose(len(chances), list(chances.values()))],)
        return history
