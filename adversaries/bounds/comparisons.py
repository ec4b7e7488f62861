"""The questions that an algorithm asks about f, and what each answer says.

The coordinates of a form are masks, which stand for the unknowns f(S), and ONE, which stands for the
constant 1. A point x with x[ONE] > 0 is the function x / x[ONE], so every inequality is homogeneous.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from lps.exact.forms import Form, Inequality, combined

ONE = -1


class Irrational(NamedTuple):
    """The term c * factor, where lower <= c <= upper. The path has already shown that factor >= 0."""

    factor: Form
    lower: Fraction
    upper: Fraction


@dataclass(frozen=True)
class Comparison:
    """Is `form`, plus the irrational terms, above 0? `place` is the line that first asked."""

    form: Form
    irrational: tuple[Irrational, ...] = ()
    place: str = field(default="", compare=False)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.form, self.irrational))

    @cached_property
    def necessary(self) -> tuple[Inequality, Inequality]:
        """What follows from the answers no and yes."""
        low, high = self._ends
        return Inequality(combined([(-1, low)])), Inequality(high, strict=True)

    @cached_property
    def sufficient(self) -> tuple[Inequality, Inequality]:
        """What forces the answers no and yes. It differs from `necessary` only for irrational terms."""
        low, high = self._ends
        return Inequality(combined([(-1, high)])), Inequality(low, strict=True)

    @cached_property
    def _ends(self) -> tuple[Form, Form]:
        return (
            combined([(1, self.form), *((term.lower, term.factor) for term in self.irrational)]),
            combined([(1, self.form), *((term.upper, term.factor) for term in self.irrational)]),
        )


class Decision(NamedTuple):
    """A comparison with its answer."""

    comparison: Comparison
    answer: bool

    @property
    def necessary(self) -> Inequality:
        return self.comparison.necessary[self.answer]

    @property
    def sufficient(self) -> Inequality:
        return self.comparison.sufficient[self.answer]


ONE_IS_POSITIVE = Decision(Comparison(((ONE, 1),)), True)  # every path starts with it
