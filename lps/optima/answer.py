"""The shape of every offline optimum."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from lps.fields import Json
from lps.numbers import Certain, between

Proof: TypeAlias = Literal["certificate", "solver", "none"]
#: One set of elements, or several disjoint ones: bases, or an independent set for each chooser.
Solution: TypeAlias = tuple[int, ...] | tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Optimum:
    """A solution worth `lower`, checked exactly, and the knowledge that none is worth more than `upper`."""

    lower: Fraction
    upper: Fraction
    solution: Solution
    bound: Json | None = None  # why `upper` holds, in the checker's format; None where nothing is on record

    @property
    def value(self) -> Certain:
        """The optimum, or an enclosure while it is open."""
        return between(self.lower, self.upper)

    @property
    def proof(self) -> Proof:
        """Who vouches for the value."""
        return "none" if self.lower < self.upper else "solver" if self.bound is None else "certificate"
