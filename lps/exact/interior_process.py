"""The script behind `interior`: from an MPModelProto, it prints the sides of an optimal basis as JSON."""

import json
import os
import sys
import threading
import time
from typing import Any

_TOLERANCE = 1e-10  # the least that HiGHS takes; one exact pivot on a dense basis costs seconds
_MAGNIFIED = 1e3  # the objective, since the tolerance on prices is absolute


def _sides(proto: Any) -> list[list[int | None]]:
    """For the variables and for the rows: 1 at the upper end, -1 at the lower, 0 if free, None if basic."""
    from ortools.math_opt.python import mathopt
    from ortools.math_opt.solvers import highs_pb2

    model: Any = mathopt.Model()
    model.objective.is_maximize = proto.maximize
    variables, rows = [], []
    for given in proto.variable:
        variables.append(model.add_variable(lb=given.lower_bound, ub=given.upper_bound))
        model.objective.set_linear_coefficient(variables[-1], _MAGNIFIED * given.objective_coefficient)
    for given in proto.constraint:
        rows.append(model.add_linear_constraint(lb=given.lower_bound, ub=given.upper_bound))
        for column, coefficient in zip(given.var_index, given.coefficient, strict=True):
            rows[-1].set_coefficient(variables[column], coefficient)
    options = highs_pb2.HighsOptionsProto(
        string_options={"solver": "ipm"},
        int_options={"threads": 1},
        double_options={f"{side}_feasibility_tolerance": _TOLERANCE for side in ("primal", "dual")},
    )
    result = mathopt.solve(model, mathopt.SolverType.HIGHS, params=mathopt.SolveParameters(highs=options))
    basis: Any = result.solutions[0].basis
    status = mathopt.BasisStatus
    sides = {status.AT_UPPER_BOUND: 1, status.AT_LOWER_BOUND: -1, status.FIXED_VALUE: 1, status.FREE: 0}
    return [
        [sides.get(basis.variable_status[variable]) for variable in variables],
        [sides.get(basis.constraint_status[row]) for row in rows],
    ]


def _end_with(parent: int) -> None:
    """A parent that was killed cannot end this process."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with, args=(os.getppid(),), daemon=True).start()
    from ortools.linear_solver import linear_solver_pb2

    print(json.dumps(_sides(linear_solver_pb2.MPModelProto.FromString(sys.stdin.buffer.read()))))
