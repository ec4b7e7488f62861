"""What every set function and every matroid offers.

Methods that take elements check them and are for users. Methods that take a bit mask trust it and
are for inner loops. Instances are immutable, so values are cached.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import ClassVar

from lps.errors import InputError, quoted
from lps.fields import Json
from lps.masks import members
from lps.numbers import Rational

_CACHE_BITS = 2**27  # the cache is emptied when its keys take about this much


class SetFunction(ABC):
    """A non-negative submodular function on the elements 0..size-1. The types are in `verifier.functions`.

    A type takes its JSON fields as constructor arguments, checks them there, and keeps them as attributes of
    the same names. Methods that take a bit mask do not check it.

    Attributes
    ----------
    size : int
        The number of elements.
    type_name : str
        The `type` in its JSON form.

    Examples
    --------
    >>> f = verifier.functions.Coverage([[1, 2], [2, 3], [3]])
    >>> f.value([0, 1]), sorted(f.closure([1]))
    (Fraction(3, 1), [1, 2])
    """

    type_name: ClassVar[str]

    def __init__(self, size: int) -> None:
        self.size = size
        self._values: dict[int, Rational] = {}

    @abstractmethod
    def _evaluate(self, mask: int) -> Rational:
        """f(mask), as an int wherever it is whole."""

    @abstractmethod
    def to_json(self) -> Json:
        """The JSON form, with its `type`."""

    @abstractmethod
    def select(self, elements: Sequence[int]) -> SetFunction:
        """The function on these distinct elements, renumbered in the order listed.

        It keeps its type where the type allows, and keeps its universe or vertices.
        """

    def evaluate(self, mask: int) -> Rational:
        """f(mask), cached."""
        value = self._values.get(mask)
        if value is None:
            if len(self._values) * (self.size + 64) > _CACHE_BITS:
                self._values.clear()
            value = self._values[mask] = self._evaluate(mask)
        return value

    def span(self, mask: int) -> int:
        """The elements that add nothing to `mask`, itself included."""
        value = self.evaluate(mask)
        for element in members(self.ground & ~mask):
            if self.evaluate(mask | 1 << element) == value:
                mask |= 1 << element
        return mask

    @property
    def ground(self) -> int:
        """The mask of all elements."""
        return (1 << self.size) - 1

    @cached_property
    def full_value(self) -> Rational:
        """The value of a base. It is above f(all elements) where a universe or vertex set is not spanned."""
        return self.evaluate(self.ground)

    @property
    def is_polymatroid(self) -> bool:
        """Whether f is also monotone, with f(∅) = 0."""
        return True

    def describe(self, element: int) -> Hashable:
        """What an arrival shows of itself, such as its points or ends; None where only oracles exist."""
        return None

    def parallel_key(self, element: int) -> Hashable:
        """Elements with equal keys are interchangeable, in value and in description."""
        return element

    @property
    def elements(self) -> frozenset[int]:
        """All elements."""
        return frozenset(range(self.size))

    def value(self, elements: Iterable[int]) -> Fraction:
        """f(elements)."""
        return Fraction(self.evaluate(self.mask(elements)))

    def closure(self, elements: Iterable[int]) -> frozenset[int]:
        """These elements and all that add nothing to them."""
        return frozenset(members(self.span(self.mask(elements))))

    def mask(self, elements: Iterable[int]) -> int:
        """The mask of these elements, each checked."""
        mask = 0
        for element in elements:
            if not (type(element) is int or isinstance(element, Integral)) or not 0 <= element < self.size:
                raise InputError(f"{quoted(element)} is not an element: they run from 0 to {self.size - 1}")
            mask |= 1 << int(element)
        return mask

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SetFunction) or (self.type_name, self.size) != (other.type_name, other.size):
            return False
        return self is other or self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash((self.type_name, self.size))

    def __repr__(self) -> str:
        return f"<{self.type_name} on {self.size} elements>"

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_values": {}}


class Matroid(SetFunction):
    """A `SetFunction` that is the rank function of a matroid on `size` elements.

    Examples
    --------
    >>> triangle = verifier.functions.Graphic([[0, 1], [1, 2], [0, 2]])
    >>> triangle.rank(), triangle.independent([0, 1, 2]), triangle.greedy([2, 1, 0])
    (2, False, [2, 1])
    """

    @abstractmethod
    def select(self, elements: Sequence[int]) -> Matroid:
        """The restriction to these distinct elements, renumbered in the order listed."""

    def independent_mask(self, mask: int) -> bool:
        """Whether `mask` is independent."""
        return self.evaluate(mask) == mask.bit_count()

    def greedy(self, order: Iterable[int]) -> list[int]:
        """The elements that stay independent when taken in this order."""
        chosen, mask = [], 0
        for element in order:
            if self.independent_mask(mask | 1 << element):
                chosen.append(element)
                mask |= 1 << element
        return chosen

    def rank(self, elements: Iterable[int] | None = None) -> int:
        """The rank of these elements, or of the matroid."""
        return int(self.evaluate(self.ground if elements is None else self.mask(elements)))

    def independent(self, elements: Iterable[int]) -> bool:
        """Whether these elements are independent."""
        return self.independent_mask(self.mask(elements))


class GreedyMatroid(Matroid):
    """A matroid that has a `greedy` of its own, and takes its ranks from that."""

    @abstractmethod
    def greedy(self, order: Iterable[int]) -> list[int]: ...

    def _evaluate(self, mask: int) -> int:
        return len(self.greedy(members(mask)))
