"""The questions that an algorithm asks about f, and what each answer says.

The coordinates of a form are masks, which stand for the unknowns f(S), and ONE, which stands for the
constant 1. A point x with x[ONE] > 0 is the function x / x[ONE], so every inequality is homogeneous.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from lps.exact.forms import Form, Inequality, combined, negated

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

    def necessary(self, answer: bool) -> Inequality:
        """What follows from an answer."""
        return self._inequality(answer, generous=True)

    def sufficient(self, answer: bool) -> Inequality:
        """What forces an answer. It differs from `necessary` only where there are irrational terms."""
        return self._inequality(answer, generous=False)

    def _inequality(self, answer: bool, *, generous: bool) -> Inequality:
        form = self.form
        if self.irrational:
            terms = [(t.upper if answer == generous else t.lower, t.factor) for t in self.irrational]
            form = combined([(1, form), *terms])
        return Inequality(form, strict=True) if answer else Inequality(negated(form))


class Answered(NamedTuple):
    """A comparison with its answer."""

    comparison: Comparison
    answer: bool

    @property
    def necessary(self) -> Inequality:
        return self.comparison.necessary(self.answer)

    @property
    def sufficient(self) -> Inequality:
        return self.comparison.sufficient(self.answer)


ONE_IS_POSITIVE = Answered(Comparison(((ONE, 1),)), True)  # every path starts with it
