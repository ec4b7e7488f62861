"""An instance of packing."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Self

from adversaries.instance import Instance
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.optima.bases.domain import require_bases


@dataclass(frozen=True)
class Packing(Instance):
    """An instance of packing: colour each arrival for good, to make many colours that are bases.

    Attributes
    ----------
    function : SetFunction
        A polymatroid. A base is a set that reaches its `full_value`.

    Examples
    --------
    >>> verifier.solve(verifier.Packing(verifier.functions.Uniform(7, 2))).opt
    Fraction(3, 1)
    """

    problem = "packing"
    function: SetFunction

    def __post_init__(self) -> None:
        require_bases(self.function)

    @property
    def size(self) -> int:
        return self.function.size

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.function.select(arrivals))

    def parallel_key(self, arrival: int) -> Hashable:
        return self.function.parallel_key(arrival)

    def json_fields(self) -> Json:
        return {"function": self.function.to_json()}

    @property
    def functions(self) -> tuple[SetFunction, ...]:
        return (self.function,)
