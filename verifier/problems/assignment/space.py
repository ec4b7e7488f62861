"""The instances of assignment that `search` makes from a family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from math import factorial
from typing import Any

from adversaries.instance import Instance
from adversaries.search.spaces import labellings
from lps.functions.base import SetFunction
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.instance import Disposal
from verifier.problems.disposal.space import DisposalSpace


@dataclass
class AssignmentSpace(DisposalSpace):
    """Agents with members of one size as their functions, each under the constraint."""

    arity: int = 2

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        others = [each for other in self.family if other.size == member.size for each in labellings(other)]
        for matroid in self.constraints(member.size):
            for rest in product(others, repeat=self.arity - 1):
                yield Assignment(tuple(Disposal(function, matroid) for function in (member, *rest)))

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        matroid = self.matroid.select(places[: members[0].size])
        return Assignment(tuple(Disposal(function, matroid) for function in members))

    def count(self) -> int:
        sizes = self.family._counts
        return sum(
            n * self.placings(size) * (n * factorial(size)) ** (self.arity - 1) for size, n in sizes.items()
        )

    def members_in(self, instance: Any) -> Sequence[SetFunction]:
        return [agent.function for agent in instance.agents]
