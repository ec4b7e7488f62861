"""A set function given by all of its values."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

from lps import fields
from lps.budget import checkpoint
from lps.errors import InputError
from lps.fields import Json
from lps.functions.axioms import polymatroid_violation, submodular_violation
from lps.functions.base import SetFunction
from lps.functions.parallel import parallel_leaders
from lps.limits import MAX_TABLE_ELEMENTS, at_most
from lps.masks import submasks
from lps.numbers import Rational


def tabulate(function: SetFunction, elements: Sequence[int] | None = None) -> list[Rational]:
    """The values on all subsets of these elements (default: all), indexed by mask after renumbering."""
    listed = range(function.size) if elements is None else elements
    at_most(len(listed), MAX_TABLE_ELEMENTS, "elements", "a table of all values")
    masks = [0]
    for element in listed:
        masks += [mask | 1 << element for mask in masks]
    values: list[Rational] = []
    for start in range(0, len(masks), 256):
        checkpoint()
        values += map(function.evaluate, masks[start : start + 256])
    return values


class Table(SetFunction):
    """A set function given by all of its values, on at most 16 elements.

    Parameters
    ----------
    values : iterable of 2^m numbers
        f(S) is entry number Σ 2^e over e in S. They must be non-negative and submodular, but need not be
        monotone.

    Examples
    --------
    >>> verifier.functions.Table([0, 2, 3, 4]).value([1])
    Fraction(3, 1)
    """

    type_name = "table"

    def __init__(self, values: Iterable[object]) -> None:
        self.values = fields.listing(values, "values", _value, limit=2**MAX_TABLE_ELEMENTS)
        if len(self.values).bit_count() != 1:
            raise InputError(f"values: expected 2^m numbers, one for each subset, got {len(self.values)}")
        super().__init__(len(self.values).bit_length() - 1)
        at_most(self.size, MAX_TABLE_ELEMENTS, "elements", "values")
        if violation := submodular_violation(self.values):
            raise InputError(f"values: {violation}")

    @classmethod
    def trusted(cls, values: Iterable[Rational]) -> Table:
        """The table of these values, unchecked: for values that the program itself derived.

        Whole values must be ints.
        """
        table = cls.__new__(cls)
        table.values = tuple(values)
        SetFunction.__init__(table, len(table.values).bit_length() - 1)
        return table

    def _evaluate(self, mask: int) -> Rational:
        return self.values[mask]

    evaluate = _evaluate  # the table is its own cache

    @cached_property
    def is_polymatroid(self) -> bool:
        return polymatroid_violation(self.evaluate, self.size) is None

    @cached_property
    def _parallel(self) -> list[int]:
        def interchangeable(a: int, b: int) -> bool:
            others = submasks(self.ground & ~(1 << a | 1 << b))
            return all(self.values[mask | 1 << a] == self.values[mask | 1 << b] for mask in others)

        return parallel_leaders(self.size, interchangeable)

    def parallel_key(self, element: int) -> Hashable:
        return self._parallel[element]

    def select(self, elements: Sequence[int]) -> Table:
        return Table.trusted(tabulate(self, elements))

    def to_json(self) -> Json:
        return {"type": self.type_name, "values": list(map(fields.number_json, self.values))}


def _value(value: object, where: str) -> Rational:
    return value if type(value) is int and value >= 0 else fields.weight(value, where)
