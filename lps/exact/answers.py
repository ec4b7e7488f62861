"""The three answers to a linear program, each with a proof that is checked against the model alone."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from lps.budget import checkpoint
from lps.exact.model import Model, Name, Terms, dot, whole
from lps.numbers import Rational


class Basis(NamedTuple):
    """The bounds and rows that hold with equality at a vertex: 1 for the upper end, -1 for the lower.

    It is only ever a hint. Unknown names are skipped, and a singular or incomplete one is repaired.
    """

    variables: Mapping[Any, int]
    rows: Mapping[Any, int]


@dataclass(frozen=True)
class Optimal:
    """An optimum. The objective equals the sum of dual * row and reduced * variable; zeros are left out.

    When maximising, a positive multiplier prices an upper end and a negative one a lower end. When
    minimising it is the other way round.
    """

    value: Fraction
    primal: dict[Any, Fraction]
    dual: dict[Any, Fraction]
    reduced: dict[Any, Fraction]
    basis: Basis


@dataclass(frozen=True)
class Infeasible:
    """Multipliers (positive on <=, negative on >=) whose sum of rows no point within the bounds meets."""

    farkas: dict[Any, Fraction]


@dataclass(frozen=True)
class Unbounded:
    """A feasible point, and a direction from it in which the objective improves for ever."""

    point: dict[Any, Fraction]
    ray: dict[Any, Fraction]


Answer: TypeAlias = Optimal | Infeasible | Unbounded


def implied_bound(model: Model, objective: Terms, multipliers: Terms) -> Fraction | None:
    """The upper bound on `objective` that these multipliers of rows prove, if they prove one."""
    numerators, scale = whole(multipliers.values())
    rest: dict[Name, Rational] = {name: coefficient * scale for name, coefficient in objective.items()}
    total: Rational = 0
    for name, multiplier in zip(multipliers, numerators, strict=True):
        checkpoint()
        row = model.rows[name]
        if (multiplier > 0 and row.sense == ">=") or (multiplier < 0 and row.sense == "<="):
            return None
        total += multiplier * row.rhs
        for variable, coefficient in row.terms.items():
            rest[variable] = rest.get(variable, 0) - multiplier * coefficient
    for name, coefficient in rest.items():
        if coefficient:
            end = model.variables[name].upper if coefficient > 0 else model.variables[name].lower
            if end is None:
                return None
            total += coefficient * end
    return Fraction(total, scale)


def proves(model: Model, answer: Answer) -> bool:
    """Whether the answer is right, by its own proof."""
    sign = 1 if model.sense == "max" else -1
    if isinstance(answer, Infeasible):
        bound = implied_bound(model, {}, answer.farkas)
        return bound is not None and bound < 0
    if isinstance(answer, Unbounded):
        feasible = not model.violation(answer.point) and not model.violation(answer.ray, ray=True)
        return feasible and sign * dot(model.objective, answer.ray) > 0
    objective = {name: sign * cost for name, cost in model.objective.items()}
    dual = answer.dual if sign > 0 else {name: -multiplier for name, multiplier in answer.dual.items()}
    return (
        not model.violation(answer.primal)
        and dot(model.objective, answer.primal) == answer.value
        and implied_bound(model, objective, dual) == sign * answer.value
    )
