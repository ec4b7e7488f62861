"""An instance of disposal."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Self

from adversaries.instance import Instance
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import Matroid, SetFunction


@dataclass(frozen=True)
class Disposal(Instance):
    """An instance of free disposal: hold an independent set, with the right to throw elements out.

    Attributes
    ----------
    function : SetFunction
        The score is its value on the set held at the end.
    matroid : Matroid
        The constraint, on the same elements.

    Examples
    --------
    >>> from verifier.functions import Additive, Uniform
    >>> verifier.solve(verifier.Disposal(Additive([2, 5, 1]), Uniform(3, 1))).opt
    Fraction(5, 1)
    """

    problem = "disposal"
    function: SetFunction
    matroid: Matroid

    def __post_init__(self) -> None:
        if self.function.size != self.matroid.size:
            raise InputError(
                f"matroid: it has {self.matroid.size} elements, but the function has {self.function.size}"
            )

    @property
    def size(self) -> int:
        return self.function.size

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.function.select(arrivals), self.matroid.select(arrivals))

    def parallel_key(self, arrival: int) -> Hashable:
        return self.function.parallel_key(arrival), self.matroid.parallel_key(arrival)

    def json_fields(self) -> Json:
        return {"function": self.function.to_json(), "matroid": self.matroid.to_json()}

    @property
    def functions(self) -> tuple[SetFunction, ...]:
        return self.function, self.matroid
