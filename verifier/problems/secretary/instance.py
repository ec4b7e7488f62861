"""An instance of secretary."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from adversaries.instance import Instance
from lps import fields
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.numbers import Rational


@dataclass(frozen=True, init=False)
class Secretary(Instance):
    """An instance of the matroid secretary problem: keep or drop each arrival for good.

    Attributes
    ----------
    matroid : Matroid
        The kept elements must be independent in it.
    weights : sequence of numbers, optional
        Without them they are m, m-1, ..., 1. Ties go to the lower index.

    Examples
    --------
    >>> verifier.solve(verifier.Secretary(verifier.functions.Uniform(3, 2), [1, 5, 3])).opt
    Fraction(8, 1)
    """

    problem = "secretary"
    matroid: Matroid
    weights: tuple[Rational, ...]

    def __init__(self, matroid: Matroid, weights: Sequence[object] | None = None) -> None:
        listed = range(matroid.size, 0, -1) if weights is None else weights
        object.__setattr__(self, "matroid", matroid)
        object.__setattr__(self, "weights", fields.listing(listed, "weights", fields.weight))
        if len(self.weights) != matroid.size:
            raise InputError(f"weights: {len(self.weights)} weights for {matroid.size} elements")

    @property
    def size(self) -> int:
        return self.matroid.size

    @cached_property
    def ranking(self) -> tuple[int, ...]:
        """The elements, best first."""
        return tuple(sorted(range(self.size), key=lambda element: -self.weights[element]))

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.matroid.select(arrivals), [self.weights[element] for element in arrivals])

    def json_fields(self) -> Json:
        return {"matroid": self.matroid.to_json(), "weights": list(map(fields.number_json, self.weights))}

    @property
    def functions(self) -> tuple[SetFunction, ...]:
        return (self.matroid,)

    def numbering_key(self, arrival: int) -> Hashable:
        """Among equal weights the lower number is the better one, so those keep their order."""
        return self.weights[arrival]
