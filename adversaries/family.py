"""What every family offers."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from random import Random

from lps.errors import InputError
from lps.functions.base import SetFunction


class Family(ABC):
    """A finite set of functions, as `family` gives it. They are listed in a fixed order, the smallest first.

    Attributes
    ----------
    name : str
        Such as "matroids:5".
    problems : tuple of str
        The problems that the members suit, the most natural first.
    sizes : range
        Their numbers of elements.
    notes : tuple of str
        How a file was read.

    Examples
    --------
    >>> max(matroid.rank() for matroid in verifier.family("matroids:3"))
    3
    """

    problems: tuple[str, ...]
    sizes: range
    notes: tuple[str, ...] = ()

    def __init__(self, name: str) -> None:
        self.name = name

    @abstractmethod
    def _members(self) -> Iterator[SetFunction]: ...

    @abstractmethod
    def _listable_range(self) -> str | None:
        """None where the family can be listed, and otherwise the parameters for which it could be."""

    @abstractmethod
    def _random_member(self, rng: Random, size: int) -> SetFunction: ...

    @abstractmethod
    def neighbour(self, member: SetFunction, rng: Random, *, resize: bool = True) -> SetFunction:
        """A member one small random change away, or the same one where no change was found.

        The elements that stay keep their order. Without `resize`, their number stays too.
        """

    def holds(self, function: SetFunction) -> bool:
        """Whether a function is known to be a member, up to isomorphism. Shrinking keeps to those."""
        return False

    @property
    def listable(self) -> bool:
        """Whether the family is small enough to iterate over."""
        return self._listable_range() is None

    def require_listable(self) -> None:
        """Refuse a family that is too large to list, and give the valid range."""
        if valid := self._listable_range():
            raise InputError(f"{self.name} is too large to list: {valid}")

    def random_member(self, rng: Random, size: int | None = None) -> SetFunction:
        """A member with `size` elements, or with any number. The distribution is not uniform."""
        if size is None:
            size = max(rng.choice(self.sizes), rng.choice(self.sizes))
        elif size not in self.sizes:
            raise InputError(f"{self.name} has no member with {size} elements")
        return self._random_member(rng, size)

    @cached_property
    def _counts(self) -> Counter[int]:
        """How many members there are with each number of elements."""
        return Counter(member.size for member in self)

    def __iter__(self) -> Iterator[SetFunction]:
        self.require_listable()
        return self._members()

    def __len__(self) -> int:
        """The number of members. It generates them all."""
        return self._counts.total()

    def __bool__(self) -> bool:
        return True  # or else a test for None would generate every member

    def __repr__(self) -> str:
        return f"<family {self.name}>"
