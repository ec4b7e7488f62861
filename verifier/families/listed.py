"""A family that is given as a list, such as the contents of a file."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from random import Random

from adversaries.family import Family
from lps.errors import InputError
from lps.functions.base import SetFunction
from lps.functions.recognition import as_matroid


class Listed(Family):
    """The members keep their order, and isomorphic ones are not merged."""

    def __init__(self, name: str, members: Iterable[SetFunction], notes: Iterable[str] = ()) -> None:
        super().__init__(name)
        self._listed, self.notes = tuple(members), tuple(notes)
        if not self._listed:
            raise InputError(f"{name}: the family has no member")
        sizes = [member.size for member in self._listed]
        self.sizes = range(min(sizes), max(sizes) + 1)

    @cached_property
    def problems(self) -> tuple[str, ...]:  # type: ignore[override]
        if all(as_matroid(member) is not None for member in self._listed):
            return ("packing", "secretary", "disposal", "ranksum")
        return ("packing", "disposal")

    def _members(self) -> Iterator[SetFunction]:
        return iter(self._listed)

    def _listable_range(self) -> None:
        return None

    def random_member(self, rng: Random, size: int | None = None) -> SetFunction:
        return rng.choice(self._listed) if size is None else super().random_member(rng, size)

    def _random_member(self, rng: Random, size: int) -> SetFunction:
        if fitting := [member for member in self._listed if member.size == size]:
            return rng.choice(fitting)
        raise InputError(f"{self.name} has no member with {size} elements")

    def neighbour(self, member: SetFunction, rng: Random, *, resize: bool = True) -> SetFunction:
        """A list has no notion of nearness, so this is any member."""
        return self.random_member(rng, None if resize else member.size)
