"""Many small questions about one polyhedral cone, each with a few further inequalities.

The cone is {x >= 0 : form(x) >= 0 for each of its rows}. Two GLOP programs stay warm between
questions and suggest multipliers or points. A suggestion counts only once it is checked in rationals.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from lps.exact.forms import Form, Inequality, Point, negated, value_at
from lps.exact.lp import Infeasible, Optimal, solve_lp
from lps.exact.model import Model
from lps.exact.warm import Costs, WarmProgram
from lps.numbers import Rational, narrowed

GRID = 720_720  # divisible by 1..16, so that most small vertices lie on this grid
_NOISE = 1e-9


class Multipliers(NamedTuple):
    """Positive weights for rows of the cone, by name, and for further inequalities, by position."""

    rows: dict[Any, Rational]
    further: dict[int, Rational]


class Cone:
    """The same questions in the same order always get the same answers."""

    def __init__(
        self, coordinates: Iterable[int], rows: Mapping[Any, Form], shortcuts: Mapping[Any, Form]
    ) -> None:
        """`shortcuts` follow from the rows, and only make sums shorter."""
        self._coordinates, self.rows = list(coordinates), {**rows, **shortcuts}
        self._names, self._forms = list(self.rows), list(self.rows.values())
        self._defining = list(rows.values())
        self._ones = dict.fromkeys(self._coordinates, 1)

    @cached_property
    def _model(self) -> Model:
        model = Model("min")
        for j in self._coordinates:
            model.variable(j)
        for name, form in zip(self._names, self._defining, strict=False):
            model.row((False, name), dict(form), ">=", 0)
        return model

    @cached_property
    def _sums(self) -> WarmProgram:
        """A sum that spares the further inequalities is more likely to serve again."""
        return WarmProgram(self._coordinates, self._forms, Costs(row=1, loose=8, strict=7))

    @cached_property
    def _points(self) -> WarmProgram:
        """By duality its prices are the point of least sum that meets each strict inequality by 1 or more."""
        return WarmProgram(self._coordinates, self._defining, Costs(row=0, loose=0, strict=-1))

    def derive(self, target: Form, further: Sequence[Inequality]) -> Multipliers | None:
        """A short sum of inequalities with no coefficient above the target's. None proves nothing."""
        scale = math.lcm(*(coefficient.denominator for _, coefficient in target))
        goal = {j: int(coefficient * scale) for j, coefficient in target}
        if (found := self._sums.solve(goal, further)) is None:
            return None
        guess = {i: weight for i, weight in enumerate(found.multipliers) if weight > _NOISE}
        count = len(self._forms)
        forms = {i: self._forms[i] if i < count else further[i - count].form for i in guess}
        if (weights := exact_weights(forms, guess, goal, scale)) is None:
            return None
        return Multipliers(
            {self._names[i]: weight for i, weight in weights.items() if i < count},
            {i - count: weight for i, weight in weights.items() if i >= count},
        )

    def decide(self, further: Sequence[Inequality]) -> Point | Multipliers:
        """A small point that meets these inequalities too, or else a refutation.

        A refutation is a sum of inequalities, one of them strict, that has no positive coefficient.
        """
        if (guess := self._points.solve(self._ones, further)) is not None:
            grid = [max(0, round(-price * GRID)) for price in guess.prices]
            divisor = math.gcd(*grid) or 1
            point: Point = {j: entry // divisor for j, entry in zip(self._coordinates, grid, strict=True)}
            if all(i.holds(point) for i in further) and all(value_at(f, point) >= 0 for f in self._defining):
                return point
        elif (refutation := refuting_last(further, self.derive)) is not None:
            return refutation
        model = self._with(further, margin=1)
        model.set_objective(dict.fromkeys(self._coordinates, 1))
        answer = solve_lp(model)
        if isinstance(answer, Infeasible):
            return _multipliers({name: -weight for name, weight in answer.farkas.items()})
        found = answer.primal if isinstance(answer, Optimal) else answer.point
        return {j: narrowed(entry) for j, entry in found.items()}

    def least_ratio(
        self, above: Form, below: int, further: Sequence[Inequality]
    ) -> tuple[Fraction, Multipliers, Point | None]:
        """The least r of above(x) / x[below], with strictness ignored, for a non-negative `above`.

        The multipliers derive above - r x[below], and the point has that ratio. Where x[below] is 0
        throughout, there is no point and r is 1.
        """
        model = self._with(further, margin=0)
        model.set_bounds(below, 1, 1)
        model.set_objective(dict(above))
        answer = solve_lp(model)
        if isinstance(answer, Optimal):
            return answer.value, _multipliers(answer.dual), {j: narrowed(x) for j, x in answer.primal.items()}
        if not isinstance(answer, Infeasible):
            raise ValueError("the numerator is negative somewhere on the cone")
        size = sum(y * model.rows[name].terms.get(below, 0) for name, y in answer.farkas.items())
        return Fraction(1), _multipliers({name: -y / size for name, y in answer.farkas.items()}), None

    def _with(self, further: Sequence[Inequality], margin: int) -> Model:
        model = self._model.copy()
        for i, (form, strict) in enumerate(further):
            model.row((True, i), dict(form), ">=", margin if strict else 0)
        return model


def refuting_last(
    further: Sequence[Inequality], derive: Callable[[Form, Sequence[Inequality]], Multipliers | None]
) -> Multipliers | None:
    """A refutation that derives the opposite of the last inequality from the others. None proves nothing."""
    if not further or (found := derive(negated(further[-1].form), further[:-1])) is None:
        return None
    found.further[len(further) - 1] = 1
    return found if any(further[i].strict for i in found.further) else None


def _multipliers(weights: Mapping[tuple[bool, Any], Fraction]) -> Multipliers:
    return Multipliers(
        {name: weight for (is_further, name), weight in weights.items() if not is_further},
        {name: weight for (is_further, name), weight in weights.items() if is_further},
    )


def exact_weights(
    forms: dict[int, Form], guess: dict[int, float], goal: dict[int, int], scale: int
) -> dict[int, Fraction] | None:
    """Positive weights whose sum has no coefficient above goal / scale, from a guess for the goal itself."""
    if math.isfinite(sum(guess.values()) * GRID) and (grid := _on_grid(forms, guess, goal)) is not None:
        return {i: Fraction(weight, GRID * scale) for i, weight in grid.items() if weight}
    weights = _on_support(forms, goal)
    return None if weights is None else {i: weight / scale for i, weight in weights.items() if weight}


def _on_grid(forms: dict[int, Form], guess: dict[int, float], goal: dict[int, int]) -> dict[int, int] | None:
    weights = {i: round(weight * GRID) for i, weight in guess.items()}
    rest: dict[int, Rational] = {j: coefficient * GRID for j, coefficient in goal.items()}
    for i, weight in weights.items():
        for j, coefficient in forms[i]:
            rest[j] = rest.get(j, 0) - weight * coefficient
    return None if any(coefficient < 0 for coefficient in rest.values()) else weights


def _on_support(forms: dict[int, Form], goal: dict[int, int]) -> dict[Any, Fraction] | None:
    model = Model("min")
    columns: dict[int, dict[int, Rational]] = {j: {} for j in goal}
    for i, form in forms.items():
        model.variable(i)
        for j, coefficient in form:
            columns.setdefault(j, {})[i] = coefficient
    for j, terms in columns.items():
        model.row(j, terms, "<=", goal.get(j, 0))
    answer = solve_lp(model)
    return answer.primal if isinstance(answer, Optimal) else None
