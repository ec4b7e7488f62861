"""The additive function: a set is worth the sum of its weights."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.masks import members
from lps.numbers import Rational, narrowed


class Additive(SetFunction):
    """A set is worth the sum of its elements' weights.

    Parameters
    ----------
    weights : iterable of numbers
        One for each element, none negative.

    Examples
    --------
    >>> verifier.functions.Additive([3, "1/2", 1]).value([0, 1])
    Fraction(7, 2)
    """

    type_name = "additive"

    def __init__(self, weights: Iterable[object]) -> None:
        self.weights = fields.listing(weights, "weights", fields.weight)
        super().__init__(len(self.weights))

    def _evaluate(self, mask: int) -> Rational:
        return narrowed(sum(self.weights[element] for element in members(mask)))

    def parallel_key(self, element: int) -> Hashable:
        return self.weights[element]

    def select(self, elements: Sequence[int]) -> Additive:
        return Additive([self.weights[element] for element in elements])

    def to_json(self) -> Json:
        return {"type": self.type_name, "weights": list(map(fields.number_json, self.weights))}
