"""Elements as an algorithm sees them: opaque handles, and immutable sets of handles."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Set
from functools import reduce
from typing import Any, NoReturn

from adversaries.referees.trail import HASH, LAYOUT, NUMBER, ORDER, TRAIL, Refusal
from lps.errors import quoted
from lps.masks import members


class IllegalMove(Refusal):
    """A broken rule."""


class Element:
    """An algorithm's handle on an element. It can be stored, hashed and tested for equality, and no more.

    Examples
    --------
    >>> class ByPoints:
    ...     problem = "packing"
    ...     def arrive(self, game, element):
    ...         return len(game.describe(element))  # only the game can tell what it stands for
    >>> verifier.run([{1}, {1, 2}, {2}], ByPoints).value
    Fraction(2, 1)
    """

    __slots__ = ("_index",)

    def __init__(self, index: int) -> None:
        self._index = index

    def __hash__(self) -> int:
        TRAIL.looked_at |= HASH
        return self._index  # not the address: a Python set of handles must iterate alike in every process

    def __repr__(self) -> str:
        TRAIL.looked_at |= ORDER | NUMBER
        return f"<element {self._index}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return handle, (self._index,)

    def __lt__(self, other: object) -> NoReturn:
        raise TypeError("elements are opaque and have no order; sort them by a key that the game gives")

    __gt__ = __le__ = __ge__ = __lt__


class _Handles(dict[int, Element]):
    def __missing__(self, index: int) -> Element:
        return self.setdefault(index, Element(index))


HANDLES = _Handles()


def handle(index: int) -> Element:
    """The one handle of an element."""
    return HANDLES[index]


def mask_of_handles(elements: Iterable[Element]) -> int:
    """The mask of any iterable of handles."""
    if type(elements) is ElementSet or type(elements) in LAZY_SETS:
        return elements._mask  # type: ignore[attr-defined, no-any-return]
    try:
        iterator = iter(elements)
    except TypeError:
        raise IllegalMove(f"expected a set of elements, got {quoted(elements)}") from None
    mask = 0
    for element in iterator:
        if type(element) is not Element:
            raise IllegalMove(
                f"{quoted(element)} is not an element: use only the handles that the game gave you"
            )
        mask |= 1 << element._index
    return mask


class ElementSet(Set[Element]):
    """An immutable set of `Element` handles. It mixes with Python's sets, and iterates in a fixed order.

    Examples
    --------
    >>> class Latest:
    ...     problem = "secretary"
    ...     def arrive(self, game, element):
    ...         return len(game.arrived - {element}) == game.size - 1
    >>> verifier.run("uniform:3,1", Latest, measure="probability").ratio
    Fraction(1, 3)
    """

    __slots__ = ("_mask",)

    def __init__(self, mask: int = 0) -> None:
        self._mask = mask

    def __init_subclass__(cls) -> None:
        LAZY_SETS.add(cls)

    def __len__(self) -> int:
        return self._mask.bit_count()

    def __bool__(self) -> bool:
        return self._mask != 0

    def __iter__(self) -> Iterator[Element]:
        if (mask := self._mask) & mask - 1:
            TRAIL.looked_at |= ORDER
        return map(HANDLES.__getitem__, members(mask))

    def _listed(self) -> list[Element]:
        """The members, for a use that shows the algorithm nothing of their order."""
        return [HANDLES[index] for index in members(self._mask)]

    def __contains__(self, element: object) -> bool:
        return type(element) is Element and self._mask >> element._index & 1 == 1

    def __eq__(self, other: object) -> bool:
        return self._mask == other._mask if isinstance(other, ElementSet) else set(self._listed()) == other

    def __hash__(self) -> int:
        return hash(frozenset(self._listed()))

    def __or__(self, other: Iterable[Any]) -> ElementSet:
        return ElementSet(self._mask | mask_of_handles(other))

    def __and__(self, other: Iterable[Any]) -> ElementSet:
        return ElementSet(self._mask & mask_of_handles(other))

    def __sub__(self, other: Iterable[Any]) -> ElementSet:
        return ElementSet(self._mask & ~mask_of_handles(other))

    def __xor__(self, other: Iterable[Any]) -> ElementSet:
        return ElementSet(self._mask ^ mask_of_handles(other))

    # With a Python set on the left the result is a Python set, so `mine |= game.kept` stays mutable.
    def __ror__(self, other: Iterable[Element]) -> Set[Element]:
        return _as_set(other) | set(self)

    def __rand__(self, other: Iterable[Element]) -> Set[Element]:
        return _as_set(other) & set(self)

    def __rsub__(self, other: Iterable[Element]) -> Set[Element]:
        return _as_set(other) - set(self)

    def __rxor__(self, other: Iterable[Any]) -> Set[Any]:
        return _as_set(other) ^ set(self)

    symmetric_difference = __xor__

    def union(self, *others: Iterable[Element]) -> ElementSet:
        """These members and those of all the others."""
        return reduce(operator.or_, others, self)

    def intersection(self, *others: Iterable[Element]) -> ElementSet:
        """The members that all the others have too."""
        return reduce(operator.and_, others, self)

    def difference(self, *others: Iterable[Element]) -> ElementSet:
        """The members that none of the others has."""
        return reduce(operator.sub, others, self)

    def issubset(self, other: Iterable[Element]) -> bool:
        """Whether every member is in `other`."""
        return not self - other

    def issuperset(self, other: Iterable[Element]) -> bool:
        """Whether every member of `other` is here."""
        return not mask_of_handles(other) & ~self._mask

    def copy(self) -> set[Element]:
        """A Python set with the same members, which may be changed."""
        TRAIL.looked_at |= LAYOUT
        return set(self)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"


#: The subclasses of ElementSet, which a partial view hands out. isinstance is slow for an abstract base.
LAZY_SETS: set[type] = set()


def _as_set(elements: Iterable[Element]) -> Set[Element]:
    TRAIL.looked_at |= LAYOUT
    return elements if isinstance(elements, set | frozenset) else set(elements)
