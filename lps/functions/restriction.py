"""A function on some of its elements, for types that cannot express that themselves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from lps.fields import Json
from lps.functions import arguments
from lps.functions.axioms import polymatroid_violation
from lps.functions.base import SetFunction
from lps.functions.reader import read_function
from lps.functions.table import Table, tabulate
from lps.limits import MAX_TABLE_ELEMENTS
from lps.masks import mask_of, members
from lps.numbers import Rational


def restricted(function: SetFunction, elements: Sequence[int]) -> SetFunction:
    """The function on these elements: a table where one fits."""
    if len(elements) <= MAX_TABLE_ELEMENTS:
        return Table.trusted(tabulate(function, elements))
    return Restriction(function, elements)


class Restriction(SetFunction):
    """Element i is the element `keep[i]` of `function`."""

    type_name = "restriction"

    def __init__(self, function: SetFunction | Json, keep: Iterable[int]) -> None:
        self.function = read_function(function, "function")
        self.keep = arguments.elements(keep, "keep", self.function.size)
        super().__init__(len(self.keep))

    def _evaluate(self, mask: int) -> Rational:
        return self.function.evaluate(mask_of(self.keep[element] for element in members(mask)))

    @cached_property
    def is_polymatroid(self) -> bool:
        return self.function.is_polymatroid or polymatroid_violation(self.evaluate, self.size) is None

    def select(self, elements: Sequence[int]) -> SetFunction:
        return restricted(self.function, [self.keep[element] for element in elements])

    def to_json(self) -> Json:
        return {"type": self.type_name, "function": self.function.to_json(), "keep": list(self.keep)}
