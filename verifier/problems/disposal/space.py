"""The instances of disposal that `search` makes from a family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import perm
from typing import Any

from adversaries.family import Family
from adversaries.instance import Instance
from adversaries.play.parallel import ParallelElements
from adversaries.search.spaces import Space, distinct, labellings
from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from verifier.problems.disposal.instance import Disposal


@dataclass
class DisposalSpace(Space):
    """Each member laid on the constraint in each way. A smaller member takes some of its elements."""

    matroid: Matroid

    def __post_init__(self) -> None:
        self._constraints: dict[int, list[Matroid]] = {}
        if self.family.sizes[-1] > self.matroid.size:
            raise InputError(
                f"--matroid has {self.matroid.size} elements, but members of {self.family.name} have up to "
                f"{self.family.sizes[-1]}; it needs at least as many"
            )

    def constraints(self, size: int) -> list[Matroid]:
        """The distinct labelled restrictions of the matroid to so many elements."""
        if size not in self._constraints:
            subsets = distinct(map(self.matroid.select, combinations(range(self.matroid.size), size)))
            self._constraints[size] = list(
                distinct(each for subset in subsets for each in labellings(subset))
            )
        return self._constraints[size]

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        return (Disposal(member, matroid) for matroid in self.constraints(member.size))

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        return Disposal(members[0], self.matroid.select(places[: members[0].size]))

    def count(self) -> int:
        return sum(count * self.placings(size) for size, count in self.family._counts.items())

    def placings(self, size: int) -> int:
        """At least the number of `constraints`."""
        return len(self.constraints(size)) if self.matroid.size <= 7 else self._rough_placings(size)

    def _rough_placings(self, size: int) -> int:
        return min(perm(self.matroid.size, size), len(ParallelElements(self.matroid).classes) ** size)

    @property
    def places(self) -> int:
        return self.matroid.size

    def members_in(self, instance: Any) -> Sequence[SetFunction]:
        return [instance.function]


def constraint_of(family: Family, problem: str, matroid: Matroid | None) -> Matroid:
    """The value of --matroid, which must be given."""
    if matroid is None:
        raise InputError(
            f"{problem} needs a constraint, such as --matroid uniform:{max(family.sizes[-1], 1)},1"
        )
    return matroid
