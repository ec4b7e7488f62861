"""The instances that a family's members make, for each problem.

A family holds one labelling of each class. Wherever two structures meet (a function and a matroid, a matroid
and an order of values), every way of laying one on the other is a different instance.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, combinations_with_replacement, product
from math import comb, factorial, perm
from typing import Any, TypeAlias, TypeVar

from adversaries.families.base import Family
from adversaries.play.twins import Twins
from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from lps.problems.instances import Assignment, Disposal, Instance, RankSum, Secretary

Pose: TypeAlias = Callable[[SetFunction], Instance | None]  # None for a member that makes no instance
_Labelled = TypeVar("_Labelled", bound=SetFunction)


def labellings(function: _Labelled) -> Iterator[_Labelled]:
    """The function under each renumbering of its elements that changes it."""
    return _distinct(function.select(order) for order in Twins(function).orders())  # type: ignore[misc]


def _distinct(functions: Iterable[_Labelled]) -> Iterator[_Labelled]:
    seen: set[str] = set()
    for function in functions:
        checkpoint()
        if (form := repr(function.to_json())) not in seen:
            seen.add(form)
            yield function


def _members_in(instance: Any) -> list[SetFunction]:
    if isinstance(instance, Assignment):
        return [agent.function for agent in instance.agents]
    if isinstance(instance, RankSum):
        return [instance.matroid, *instance.rounds]
    return [instance.matroid if isinstance(instance, Secretary) else instance.function]


@dataclass
class Space(ABC):
    """`arity` members make one instance."""

    family: Family

    arity = 1

    @abstractmethod
    def instances(self, member: SetFunction) -> Iterable[Instance]:
        """All instances whose first member this is, each in one arrival order."""

    @abstractmethod
    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        """One instance. `places` is a permutation of the fixed constraint's elements, if there is one."""

    def holds(self, instance: Instance, original: Instance) -> bool:
        """Whether an edit of one of these instances is one of them too, but for its numbers and names."""
        new, old = _members_in(instance), _members_in(original)
        return len(new) == len(old) and all(
            a == b or self.family.holds(a) for a, b in zip(new, old, strict=True)
        )

    def count(self) -> int:
        """At least the number of instances."""
        return len(self.family)

    @property
    def places(self) -> int:
        """The number of elements of the fixed constraint."""
        return 0


@dataclass
class PackingSpace(Space):
    """Each member is an instance."""

    pose: Pose

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        return filter(None, [self.pose(member)])

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        return self.pose(members[0])


@dataclass
class SecretarySpace(PackingSpace):
    """Each member under each order of values. Arrivals stay random."""

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        return filter(None, map(self.pose, labellings(member)))

    def count(self) -> int:
        return sum(factorial(member.size) for member in self.family)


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
            subsets = _distinct(map(self.matroid.select, combinations(range(self.matroid.size), size)))
            self._constraints[size] = list(
                _distinct(each for subset in subsets for each in labellings(subset))
            )
        return self._constraints[size]

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        return (Disposal(member, matroid) for matroid in self.constraints(member.size))

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        return Disposal(members[0], self.matroid.select(places[: members[0].size]))

    def count(self) -> int:
        return sum(self._placings(member.size) for member in self.family)

    def _placings(self, size: int) -> int:
        return len(self.constraints(size)) if self.matroid.size <= 7 else self._rough_placings(size)

    def _rough_placings(self, size: int) -> int:
        return min(perm(self.matroid.size, size), len(Twins(self.matroid).classes) ** size)

    @property
    def places(self) -> int:
        return self.matroid.size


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
        sizes = Counter(member.size for member in self.family)
        return sum(
            n * self._placings(size) * (n * factorial(size)) ** (self.arity - 1) for size, n in sizes.items()
        )


@dataclass
class RankSumSpace(Space):
    """Rounds that are labelled members, under a fixed constraint, or else under each member in turn."""

    as_matroid: Callable[[SetFunction], Matroid]
    matroid: Matroid | None
    rounds: int

    def __post_init__(self) -> None:
        self.arity = self.rounds + (self.matroid is None)
        if self.matroid is not None and list(self.family.sizes) != [self.matroid.size]:
            raise InputError(
                f"--matroid has {self.matroid.size} elements, and so must every member of {self.family.name}"
            )

    @cached_property
    def _labelled(self) -> list[Matroid]:
        return [each for member in self.family for each in labellings(self.as_matroid(member))]

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        pool = [payoff for payoff in self._labelled if payoff.size == member.size]
        if self.matroid is None:
            constraint = self.as_matroid(member)
            return (
                RankSum(constraint, rounds) for rounds in combinations_with_replacement(pool, self.rounds)
            )
        return (
            RankSum(self.matroid, (first, *rest))
            for first in labellings(self.as_matroid(member))
            for rest in combinations_with_replacement(pool[pool.index(first) :], self.rounds - 1)
        )

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        matroids = tuple(map(self.as_matroid, members))
        return RankSum(matroids[0], matroids[1:]) if self.matroid is None else RankSum(self.matroid, matroids)

    def count(self) -> int:
        small = self.family.sizes[-1] <= 6
        pool = len(self._labelled) if small else sum(factorial(member.size) for member in self.family)
        return comb(pool + self.rounds - 1, self.rounds) * (len(self.family) if self.matroid is None else 1)
