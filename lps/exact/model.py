"""A sparse linear program with rational data. Variables and rows are named by any hashable value."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from lps.numbers import Rational, narrowed

Name: TypeAlias = Hashable
Terms: TypeAlias = Mapping[Any, Rational]  # name -> number; a Mapping is invariant in its keys
Relation: TypeAlias = Literal["<=", ">=", "=="]
Sense: TypeAlias = Literal["max", "min"]


class Variable(NamedTuple):
    """None stands for no bound."""

    lower: Rational | None
    upper: Rational | None
    integer: bool


class Constraint(NamedTuple):
    """The constraint `terms sense rhs`."""

    name: Name
    terms: Terms
    sense: Relation
    rhs: Rational

    @property
    def bounds(self) -> tuple[Rational | None, Rational | None]:
        """The least and greatest that the left side may be."""
        return None if self.sense == "<=" else self.rhs, None if self.sense == ">=" else self.rhs

    def scaled(self) -> tuple[dict[Name, int], int]:
        """The terms and right side of the same constraint in integers."""
        *coefficients, rhs = whole([*self.terms.values(), self.rhs])[0]
        return dict(zip(self.terms, coefficients, strict=True)), rhs


def whole(numbers: Iterable[Rational]) -> tuple[list[int], int]:
    """The numerators of these numbers over their least common denominator, and that denominator."""
    listed = list(numbers)
    scale = math.lcm(*(number.denominator for number in listed))
    return [number.numerator * (scale // number.denominator) for number in listed], scale


def dot(terms: Terms, point: Terms) -> Rational:
    """The value of a linear form at a point, whose missing coordinates are 0."""
    return sum(coefficient * point.get(name, 0) for name, coefficient in terms.items())


class Model:
    """A program under construction. A malformed one is a programming error, and raises ValueError."""

    def __init__(self, sense: Sense = "max") -> None:
        self.variables: dict[Any, Variable] = {}
        self.rows: dict[Any, Constraint] = {}
        self.objective: dict[Any, Rational] = {}
        self.sense: Sense = sense
        self.set_objective({}, sense)

    def variable(
        self,
        name: Name,
        lower: Rational | None = 0,
        upper: Rational | None = None,
        *,
        cost: Rational = 0,
        integer: bool = False,
    ) -> None:
        """Add a variable, with `cost` as its coefficient in the objective."""
        if name in self.variables:
            raise ValueError(f"there are two variables called {name!r}")
        self.variables[name] = _variable(name, lower, upper, integer)
        if _number(cost):
            self.objective[name] = narrowed(cost)

    def binary(self, name: Name, *, cost: Rational = 0) -> None:
        """Add a 0-1 variable."""
        self.variable(name, 0, 1, cost=cost, integer=True)

    def set_bounds(self, name: Name, lower: Rational | None, upper: Rational | None) -> None:
        """Replace a variable's bounds."""
        self.variables[name] = _variable(name, lower, upper, self.variables[name].integer)

    def row(self, name: Name, terms: Terms, sense: Relation, rhs: Rational) -> None:
        """Add the constraint `terms sense rhs`."""
        if name in self.rows:
            raise ValueError(f"there are two rows called {name!r}")
        if sense not in ("<=", ">=", "=="):
            raise ValueError(f"row {name!r} has the unknown sense {sense!r}")
        self.rows[name] = Constraint(name, self._terms(terms), sense, _number(rhs))

    def add(self, row: Constraint) -> None:
        """Add a constraint."""
        self.row(*row)

    def set_objective(self, terms: Terms, sense: Sense | None = None) -> None:
        """Replace the objective."""
        if sense not in ("max", "min", None):
            raise ValueError(f"unknown sense {sense!r}")
        self.objective, self.sense = self._terms(terms), sense or self.sense

    def copy(self) -> Model:
        """A model that can be changed without changing this one."""
        other = Model(self.sense)
        other.variables, other.rows, other.objective = {**self.variables}, {**self.rows}, {**self.objective}
        return other

    def violation(self, point: Terms, *, ray: bool = False) -> str | None:
        """The first bound or row that a point (or a ray, followed for ever) breaks. Integrality aside."""
        numerators, scale = whole(point.values())
        scaled = dict(zip(point, numerators, strict=True))
        unit = 0 if ray else scale

        def outside(value: Rational, lower: Rational | None, upper: Rational | None) -> bool:
            return (lower is not None and value < lower * unit) or (
                upper is not None and value > upper * unit
            )

        for name, (lower, upper, _) in self.variables.items():
            if outside(scaled.get(name, 0), lower, upper):
                return f"the bounds of {name!r}"
        for name, row in self.rows.items():
            if outside(dot(row.terms, scaled), *row.bounds):
                return f"the row {name!r}"
        return None

    def _terms(self, terms: Terms) -> dict[Name, Rational]:
        if not terms.keys() <= self.variables.keys():
            raise ValueError(f"unknown variables {[name for name in terms if name not in self.variables]!r}")
        return {name: _number(coefficient) for name, coefficient in terms.items() if coefficient != 0}


def _number(value: Rational) -> Rational:
    if type(value) is int:
        return value
    if not isinstance(value, int | Fraction):
        raise ValueError(f"a program takes only ints and Fractions, got {value!r}")
    return narrowed(value)


def _variable(name: Name, lower: Rational | None, upper: Rational | None, integer: bool) -> Variable:
    if lower is not None and upper is not None and lower > upper:
        raise ValueError(f"the bounds of {name!r} cross")
    return Variable(
        None if lower is None else _number(lower), None if upper is None else _number(upper), integer
    )
