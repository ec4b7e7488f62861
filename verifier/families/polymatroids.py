"""The families of all matroids and all integer polymatroids on a number of elements."""

from collections.abc import Iterator
from random import Random
from typing import cast

from adversaries.family import Family
from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.base import SetFunction
from lps.functions.bases import Bases
from lps.functions.table import Table, tabulate
from verifier.families.extensions import Values, polymatroids, random_extension

# For each number of elements, the largest worth that is listed in about a minute or less.
MAX_LISTED_WORTH = {0: 1_000, 1: 1_000, 2: 100, 3: 12, 4: 5, 5: 2, 6: 1, 7: 1, 8: 1}
_TRIES = 10


class Polymatroids(Family):
    """Whole-valued polymatroids on exactly `size` elements, each worth at most `worth`, as tables."""

    problems: tuple[str, ...] = ("packing", "disposal")

    def __init__(self, name: str, size: int, worth: int) -> None:
        super().__init__(name)
        self.size, self.worth, self.sizes = size, worth, range(size, size + 1)

    def _function(self, values: Values) -> SetFunction:
        return Table.trusted(values)

    def _listable_range(self) -> str | None:
        if self.size not in MAX_LISTED_WORTH:
            return f"N may be from 0 to {max(MAX_LISTED_WORTH)}"
        most = MAX_LISTED_WORTH[self.size]
        return None if self.worth <= most else f"for N = {self.size}, K may be at most {most}"

    def _members(self) -> Iterator[SetFunction]:
        for values in polymatroids(self.size, self.worth):
            checkpoint()
            yield self._function(values)

    def _random_member(self, rng: Random, size: int) -> SetFunction:
        values: Values = (0,)
        for _ in range(size):
            values = random_extension(values, self.worth, rng)
        return self._function(values).select(rng.sample(range(size), size))

    def neighbour(self, member: SetFunction, rng: Random, *, resize: bool = True) -> SetFunction:
        """One element is taken out and put back in another way."""
        if member.size != self.size:
            raise InputError(f"{member!r} is not a member of {self.name}")
        last = self.size - 1
        for _ in range(_TRIES if self.size else 0):
            moved = rng.randrange(self.size)
            before = cast(
                Values, tuple(tabulate(member, [*range(moved), *range(moved + 1, self.size), moved]))
            )
            after = random_extension(before[: 1 << last], self.worth, rng)
            if after != before:
                return self._function(after).select([*range(moved), last, *range(moved, last)])
        return member


class Matroids(Polymatroids):
    """Matroids on exactly `size` elements, as lists of bases."""

    problems = ("secretary", "packing", "disposal", "ranksum")

    def __init__(self, name: str, size: int) -> None:
        super().__init__(name, size, 1)

    def _function(self, values: Values) -> Bases:
        return Bases.of_ranks(values)
