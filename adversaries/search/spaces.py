"""The instances that a family's members make.

A family holds one labelling of each class. Wherever two structures meet (a function and a matroid, a matroid
and an order of values), every way of laying one on the other is a different instance.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from adversaries.family import Family
from adversaries.instance import Instance
from adversaries.play.parallel import ParallelElements
from lps.budget import checkpoint
from lps.functions.base import SetFunction

_Labelled = TypeVar("_Labelled", bound=SetFunction)


def labellings(function: _Labelled) -> Iterator[_Labelled]:
    """The function under each renumbering of its elements that changes it."""
    return distinct(function.select(order) for order in ParallelElements(function).orders())  # type: ignore[misc]


def distinct(functions: Iterable[_Labelled]) -> Iterator[_Labelled]:
    """Each function once."""
    seen: set[str] = set()
    for function in functions:
        checkpoint()
        if (form := repr(function.to_json())) not in seen:
            seen.add(form)
            yield function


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
        new, old = self.members_in(instance), self.members_in(original)
        return len(new) == len(old) and all(
            a == b or self.family.holds(a) for a, b in zip(new, old, strict=True)
        )

    def members_in(self, instance: Any) -> Sequence[SetFunction]:
        """The functions of an instance that come from the family."""
        functions: Sequence[SetFunction] = instance.functions
        return functions

    def ordered(self, instance: Instance, order: Sequence[int], gaps: Sequence[int] = ()) -> Instance:
        """The instance in the order that the adversary chooses. `gaps` are for a space that `weighs`."""
        return instance.select(order)

    def weighs(self, measure: str | None, knows: Sequence[str]) -> bool:
        """Whether a local search should also vary the gaps between the weights that the space gives."""
        return False

    def count(self) -> int:
        """At least the number of instances."""
        return len(self.family)

    @property
    def places(self) -> int:
        """The number of elements of the fixed constraint."""
        return 0


@dataclass
class MemberSpace(Space):
    """Each member is an instance. `from_member` gives None for a member that makes none."""

    from_member: Callable[[SetFunction], Instance | None]

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        return filter(None, [self.from_member(member)])

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        return self.from_member(members[0])
