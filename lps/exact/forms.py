"""Hashable linear forms, and homogeneous inequalities that may be strict."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from lps.numbers import Rational, narrowed

Form: TypeAlias = tuple[tuple[int, Rational], ...]  # coordinates with their non-zero coefficients
Point: TypeAlias = dict[int, Rational]


class Inequality(NamedTuple):
    """form(x) >= 0, or form(x) > 0 when strict."""

    form: Form
    strict: bool = False

    def holds(self, point: Point) -> bool:
        level = value_at(self.form, point)
        return level > 0 if self.strict else level >= 0


def value_at(form: Form, point: Point) -> Rational:
    """form(point)."""
    total: Rational = 0
    for j, coefficient in form:  # twice as fast as sum() on forms this short
        total += coefficient * point[j]
    return total


def negated(form: Form) -> Form:
    """-form."""
    return tuple([(j, -coefficient) for j, coefficient in form])


def combined(parts: Iterable[tuple[Rational, Form]]) -> Form:
    """A weighted sum of forms."""
    total: dict[int, Rational] = {}
    for weight, form in parts:
        for j, coefficient in form:
            total[j] = total.get(j, 0) + weight * coefficient
    return tuple((j, narrowed(total[j])) for j in sorted(total) if total[j])
