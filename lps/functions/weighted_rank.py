"""The weighted rank function of a matroid."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.fields import Json
from lps.functions import arguments
from lps.functions.base import Matroid, SetFunction
from lps.functions.reader import read_matroid
from lps.masks import members
from lps.numbers import Rational, narrowed


class WeightedRank(SetFunction):
    """A set is worth its heaviest independent subset.

    Parameters
    ----------
    matroid : Matroid or its JSON form
        It says which subsets are independent.
    weights : iterable of numbers
        One for each element, none negative.

    Examples
    --------
    >>> from verifier.functions import Uniform, WeightedRank
    >>> WeightedRank(Uniform(3, 2), [5, 1, 3]).value([0, 1, 2])
    Fraction(8, 1)
    """

    type_name = "weighted_rank"

    def __init__(self, matroid: Matroid | Json, weights: Iterable[object]) -> None:
        self.matroid = read_matroid(matroid, "matroid")
        super().__init__(self.matroid.size)
        self.weights = arguments.weights(weights, self.size)

    def heaviest(self, mask: int) -> list[int]:
        """The heaviest independent subset of `mask`, best first. Ties go to the lower index."""
        return self.matroid.greedy(sorted(members(mask), key=lambda element: -self.weights[element]))

    def _evaluate(self, mask: int) -> Rational:
        return narrowed(sum(self.weights[element] for element in self.heaviest(mask)))

    def parallel_key(self, element: int) -> Hashable:
        return self.matroid.parallel_key(element), self.weights[element]

    def select(self, elements: Sequence[int]) -> WeightedRank:
        return WeightedRank(self.matroid.select(elements), [self.weights[element] for element in elements])

    def to_json(self) -> Json:
        weights = list(map(fields.number_json, self.weights))
        return {"type": self.type_name, "matroid": self.matroid.to_json(), "weights": weights}
