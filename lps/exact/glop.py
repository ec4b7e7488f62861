"""GLOP, in floating point, as a proposer of bases. Nothing that it says is believed."""

import math
from collections.abc import Iterable
from typing import Any

from lps.budget import checkpoint, seconds_left
from lps.exact.answers import Basis
from lps.exact.model import Model
from lps.exact.watch import watched
from lps.numbers import Rational

_HUGE = 10**9  # larger ends swamp GLOP's absolute tolerances
_WATCHED_ROWS = 2_000  # a smaller solve ends before anyone could interrupt it


def propose(model: Model) -> Basis | None:
    """The basis that GLOP takes to be optimal, or None where it finds no optimum."""
    from ortools.linear_solver import linear_solver_pb2, pywraplp

    solver = pywraplp.Solver.CreateSolver("GLOP")
    if solver.LoadModelFromProto(filled(linear_solver_pb2.MPModelProto(), model)):
        return None
    size = len(model.rows) + len(model.variables)
    # On a degenerate program floats can cycle; exact pivots then take over.
    solver.SetSolverSpecificParametersAsString(
        f"max_number_of_iterations: {1000 + 100 * size} change_status_to_imprecise: false"
    )
    if (left := seconds_left()) is not None:
        solver.SetTimeLimit(math.ceil(1000 * min(left, 10**9)) + 1)
    status = watched(solver.Solve, solver.InterruptSolve) if size > _WATCHED_ROWS else solver.Solve()
    checkpoint()
    if status not in (solver.OPTIMAL, solver.FEASIBLE):
        return None
    sides = {solver.AT_UPPER_BOUND: 1, solver.AT_LOWER_BOUND: -1, solver.FIXED_VALUE: 1, solver.FREE: 0}

    def tight(names: Iterable[Any], parts: Iterable[Any]) -> dict[Any, int]:
        statuses = zip(names, (part.basis_status() for part in parts), strict=True)
        return {name: sides[status] for name, status in statuses if status in sides}

    return Basis(tight(model.variables, solver.variables()), tight(model.rows, solver.constraints()))


def filled(proto: Any, model: Model) -> Any:
    """The model in floats, with the rows, the objective and the unit of length scaled to fit."""
    proto.maximize = model.sense == "max"
    columns = {name: j for j, name in enumerate(model.variables)}
    scales = [_largest(row.terms.values()) for row in model.rows.values()]
    ends = [end for variable in model.variables.values() for end in variable[:2] if end]
    ends += [row.rhs // scale for row, scale in zip(model.rows.values(), scales, strict=True)]
    unit, dearest = max(1, _largest(ends) // _HUGE), _largest(model.objective.values())
    for name, (lower, upper, _) in model.variables.items():
        proto.variable.add(
            lower_bound=-math.inf if lower is None else float(lower / unit),
            upper_bound=math.inf if upper is None else float(upper / unit),
            objective_coefficient=float(model.objective.get(name, 0) / dearest),
        )
    for row, scale in zip(model.rows.values(), scales, strict=True):
        checkpoint()
        rhs = float(row.rhs / (scale * unit))
        proto.constraint.add(
            lower_bound=-math.inf if row.sense == "<=" else rhs,
            upper_bound=math.inf if row.sense == ">=" else rhs,
            var_index=[columns[name] for name in row.terms],
            coefficient=[float(coefficient / scale) for coefficient in row.terms.values()],
        )
    return proto


def _largest(numbers: Iterable[Rational]) -> Rational:
    """The greatest absolute value, or 1 where all are 0."""
    return max((number if number > 0 else -number for number in numbers if number), default=1)
