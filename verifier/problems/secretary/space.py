"""The instances of secretary that `search` makes from a family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import factorial
from typing import Any

from adversaries.instance import Instance
from adversaries.search.spaces import MemberSpace, labellings
from lps.functions.base import SetFunction
from verifier.problems.secretary.instance import Secretary


@dataclass
class SecretarySpace(MemberSpace):
    """Each member under each order of values. Arrivals stay random."""

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        return filter(None, map(self.from_member, labellings(member)))

    def count(self) -> int:
        return sum(factorial(member.size) for member in self.family)

    def holds(self, instance: Any, original: Instance) -> bool:
        """Ties would hide the order of values from the reader."""
        return len(set(instance.weights)) == instance.size and super().holds(instance, original)

    def ordered(self, instance: Any, order: Sequence[int], gaps: Sequence[int] = ()) -> Instance:
        """The order is that of the values. Each weight exceeds the next by its gap, or else by 1."""
        gaps = [*gaps, *[1] * instance.size][: instance.size]
        return Secretary(
            instance.matroid.select(order), [sum(gaps[place:]) for place in range(instance.size)]
        )

    def weighs(self, measure: str | None, knows: Sequence[str]) -> bool:
        return measure == "utility" or "weights" in knows
