"""A set of points that lists them alike in every process."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from lps.fields import Label


def _closed(operation: Callable[..., Any]) -> Callable[..., Any]:
    def method(self: LabelSet, *others: Any) -> Any:
        result = operation(self, *others)
        labels = type(result) is frozenset and all(type(member) in (int, str) for member in result)
        return LabelSet(result) if labels else result

    return method


class LabelSet(frozenset[Label]):
    """A frozenset that iterates in sorted order. Python's own orders strings by a hash that is random."""

    __slots__ = ()

    def __iter__(self) -> Iterator[Label]:
        return iter(sorted(super().__iter__(), key=lambda name: (isinstance(name, str), name)))

    def __repr__(self) -> str:
        return f"frozenset({{{', '.join(map(repr, self))}}})" if self else "frozenset()"

    __or__ = __ror__ = _closed(frozenset.__or__)
    __and__ = __rand__ = _closed(frozenset.__and__)
    __xor__ = __rxor__ = _closed(frozenset.__xor__)
    __sub__ = _closed(frozenset.__sub__)
    __rsub__ = _closed(frozenset.__rsub__)
    union = _closed(frozenset.union)
    intersection = _closed(frozenset.intersection)
    difference = _closed(frozenset.difference)
    symmetric_difference = _closed(frozenset.symmetric_difference)
    copy = _closed(frozenset.copy)
