"""Two GLOP programs over a cone that are changed in place and solved again. They only make guesses."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

from lps.exact.forms import Form, Inequality

_NOISE = 1e-9
_LARGEST = 10**12  # with greater coefficients floats guess too badly to be worth asking


class _Warm(ABC):
    """A program with one line (a row or a column) for each row of the cone and each further inequality."""

    def __init__(self, size: int) -> None:
        from ortools.linear_solver import linear_solver_pb2, pywraplp

        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(
            "use_preprocessing: false use_scaling: false use_dual_simplex: true "
            f"change_status_to_imprecise: false max_number_of_iterations: {1000 + 20 * size}"
        )
        self._response = linear_solver_pb2.MPSolutionResponse()
        self._lines: list[Any] = []
        self._loaded: list[Inequality] = []

    @abstractmethod
    def _new_line(self) -> Any: ...

    @abstractmethod
    def _set(self, line: Any, coordinate: int, coefficient: float) -> None: ...

    @abstractmethod
    def _set_strict(self, line: Any, strict: bool) -> None: ...

    def _write(self, line: Any, form: Form) -> None:
        for j, coefficient in form:
            self._set(line, j, float(coefficient))

    def _solve(self, further: Sequence[Inequality]) -> Sequence[float] | None:
        """Rewrite the lines that differ from last time, and solve."""
        blank = Inequality(())
        while len(self._lines) < len(further):
            self._lines.append(self._new_line())
            self._loaded.append(blank)
        for i, (line, old) in enumerate(zip(self._lines, self._loaded, strict=True)):
            new = further[i] if i < len(further) else blank
            if new != old:
                if not all(-_LARGEST < coefficient < _LARGEST for _, coefficient in new.form):
                    return None
                self._write(line, tuple((j, 0) for j, _ in old.form) + new.form)
                self._set_strict(line, new.strict)
                self._loaded[i] = new
        if self._solver.Solve() != self._solver.OPTIMAL:
            return None
        self._solver.FillSolutionResponseProto(self._response)
        values = list(self._response.variable_value)
        return values if math.isfinite(sum(values)) else None


class SumFinder(_Warm):
    """Guesses multipliers. It spares the further inequalities, so that a sum serves again elsewhere."""

    def __init__(self, coordinates: Sequence[int], rows: Sequence[Form]) -> None:
        super().__init__(len(coordinates))
        self._caps = {j: self._solver.Constraint(-math.inf, 0) for j in coordinates}
        self._goal: Mapping[int, int] = {}
        for form in rows:
            column = self._new_line()
            self._solver.Objective().SetCoefficient(column, 1)
            self._write(column, form)

    def _new_line(self) -> Any:
        column = self._solver.NumVar(0, math.inf, "")
        self._set_strict(column, False)
        return column

    def _set(self, line: Any, coordinate: int, coefficient: float) -> None:
        self._caps[coordinate].SetCoefficient(line, coefficient)

    def _set_strict(self, line: Any, strict: bool) -> None:
        self._solver.Objective().SetCoefficient(line, 7 if strict else 8)

    def multipliers(self, goal: Mapping[int, int], further: Sequence[Inequality]) -> dict[int, float] | None:
        """Positive weights, by position among the rows and then the further inequalities."""
        if any(abs(coefficient) >= _LARGEST for coefficient in goal.values()):
            return None
        for j in {**self._goal, **goal}:
            self._caps[j].SetUb(goal.get(j, 0))
        self._goal = goal
        if (values := self._solve(further)) is None:
            return None
        used = len(values) - len(self._lines) + len(further)
        return {i: weight for i, weight in enumerate(values[:used]) if weight > _NOISE}


class PointFinder(_Warm):
    """Guesses the point of least sum that meets each strict inequality with a margin of 1."""

    def __init__(self, coordinates: Sequence[int], rows: Sequence[Form]) -> None:
        super().__init__(len(coordinates))
        self._entries = {j: self._solver.NumVar(0, math.inf, "") for j in coordinates}
        for entry in self._entries.values():
            self._solver.Objective().SetCoefficient(entry, 1)
        for form in rows:
            self._write(self._new_line(), form)

    def _new_line(self) -> Any:
        return self._solver.Constraint(0, math.inf)

    def _set(self, line: Any, coordinate: int, coefficient: float) -> None:
        line.SetCoefficient(self._entries[coordinate], coefficient)

    def _set_strict(self, line: Any, strict: bool) -> None:
        line.SetLb(int(strict))

    def point(self, further: Sequence[Inequality]) -> Sequence[float] | None:
        """The entries, in the order of the coordinates."""
        return self._solve(further)
