"""A GLOP program over a cone that is changed in place and solved again. It only makes guesses."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from lps.exact.forms import Form, Inequality

LARGEST = 10**12  # with greater coefficients floats guess too badly to be worth asking
_BLANK = Inequality(())


class Costs(NamedTuple):
    """Of a unit of a row of the cone, of a further inequality, and of a strict one."""

    row: int
    loose: int
    strict: int


class Guess(NamedTuple):
    """Multipliers of the rows and then of the further inequalities; a price for each coordinate."""

    multipliers: Sequence[float]
    prices: Sequence[float]


class WarmProgram:
    """Finds the cheapest sum of inequalities that has no coefficient above a cap."""

    def __init__(self, coordinates: Sequence[int], rows: Iterable[Form], costs: Costs) -> None:
        from ortools.linear_solver import linear_solver_pb2, pywraplp

        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._settings = (
            "use_preprocessing: false use_scaling: false change_status_to_imprecise: false "
            f"max_number_of_iterations: {1000 + 20 * len(coordinates)}"
        )
        self._response = linear_solver_pb2.MPSolutionResponse
        self._objective, self._costs = self._solver.Objective(), costs
        self._limits = {j: self._solver.Constraint(-math.inf, 0) for j in coordinates}
        self._caps: Mapping[int, int] = {}
        self._columns: list[Any] = []  # of the further inequalities
        self._loaded: list[Inequality] = []
        for form in rows:
            self._write(self._solver.NumVar(0, math.inf, ""), form, costs.row)

    def _write(self, column: Any, form: Form, cost: int) -> None:
        self._objective.SetCoefficient(column, cost)
        for j, coefficient in form:
            self._limits[j].SetCoefficient(column, float(coefficient))

    def solve(self, caps: Mapping[int, int], further: Sequence[Inequality]) -> Guess | None:
        """Rewrite what differs from last time, and solve. A missing cap is 0."""
        if any(abs(cap) >= LARGEST for cap in caps.values()):
            return None
        if caps != self._caps:
            for j in {**self._caps, **caps}:
                self._limits[j].SetUb(caps.get(j, 0))
            self._caps = caps
        while len(self._columns) < len(further):
            self._columns.append(self._solver.NumVar(0, math.inf, ""))
            self._loaded.append(_BLANK)
        method = "true"  # a basis stays dual feasible while only the caps change
        for i, (column, old) in enumerate(zip(self._columns, self._loaded, strict=True)):
            new = further[i] if i < len(further) else _BLANK
            if new != old:
                if not all(-LARGEST < coefficient < LARGEST for _, coefficient in new.form):
                    return None
                cost = self._costs.strict if new.strict else self._costs.loose
                self._write(column, tuple((j, 0) for j, _ in old.form) + new.form, cost)
                self._loaded[i], method = new, "false"
        self._solver.SetSolverSpecificParametersAsString(f"{self._settings} use_dual_simplex: {method}")
        if self._solver.Solve() != self._solver.OPTIMAL:
            return None
        self._solver.FillSolutionResponseProto(response := self._response())
        used = len(response.variable_value) - len(self._columns) + len(further)
        guess = Guess(response.variable_value[:used], response.dual_value[:])
        return guess if math.isfinite(sum(guess.multipliers) + sum(guess.prices)) else None
