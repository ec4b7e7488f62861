"""Integer programs through CP-SAT. Solutions are checked exactly; bounds rest on the solver's word."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from lps.budget import exhausted, seconds_left
from lps.exact.model import Model, dot, whole
from lps.exact.watch import watched

_LARGEST = 2**62 - 1  # of any sum that CP-SAT forms


@dataclass(frozen=True)
class IntegerOutcome:
    """The best solution found, its value, and a bound on the optimum. `reason` says why it is open."""

    status: Literal["optimal", "infeasible", "stopped", "unsupported"]
    solution: dict[Any, int] | None = None
    value: Fraction | None = None
    bound: Fraction | None = None
    reason: str | None = None


class _Unsupported(Exception):
    """The model is not one that CP-SAT can hold."""


def solve_integer(
    model: Model,
    *,
    hint: Mapping[Any, int] | None = None,
    effort: float | None = None,
    workers: int = 1,
) -> IntegerOutcome:
    """Solve a program whose variables are all bounded integers. At a limit it returns the best so far.

    `effort` caps CP-SAT's deterministic time. The outcome is the same on every run that the deadline does
    not stop. Several `workers` take turns with different methods.
    """
    if reason := exhausted():
        return IntegerOutcome("stopped", reason=reason)
    from ortools.sat.python import cp_model

    program = cp_model.CpModel()
    try:
        unit = _translate(model, hint or {}, program.proto)
    except _Unsupported as error:
        return IntegerOutcome("unsupported", reason=str(error))
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers, parameters.interleave_search = workers, workers > 1
    parameters.catch_sigint_signal = False
    parameters.absolute_gap_limit = 0  # the gap is measured in floats, which merge large integers
    if effort is not None:
        parameters.max_deterministic_time = effort
    if (left := seconds_left()) is not None:
        parameters.max_time_in_seconds = max(0.0, left)
    status = watched(lambda: solver.solve(program), solver.stop_search)
    if status == cp_model.MODEL_INVALID:
        return IntegerOutcome("unsupported", reason="CP-SAT refused the model")
    if status == cp_model.INFEASIBLE:
        return IntegerOutcome("infeasible")
    reason = exhausted() or "CP-SAT used up its allowance"
    if status == cp_model.UNKNOWN:  # its bound is then not always filled in
        return IntegerOutcome("stopped", reason=reason)
    response = solver.response_proto
    solution = dict(zip(model.variables, response.solution, strict=True))
    if broken := model.violation(solution):
        return IntegerOutcome("unsupported", reason=f"CP-SAT's solution breaks {broken}")
    value = Fraction(dot(model.objective, solution))
    if status == cp_model.OPTIMAL:
        return IntegerOutcome("optimal", solution, value, value)
    return IntegerOutcome("stopped", solution, value, unit * response.inner_objective_lower_bound, reason)


def _translate(model: Model, hint: Mapping[Any, int], proto: Any) -> Fraction:
    """Fill in CP-SAT's model, which minimises. Returns what one unit of its objective is worth in ours."""
    columns, sizes = {name: j for j, name in enumerate(model.variables)}, {}
    for name, (lower, upper, integer) in model.variables.items():
        if not integer or lower is None or upper is None:
            raise _Unsupported(f"{name!r} is not a bounded integer")
        least, most = math.ceil(lower), math.floor(upper)
        sizes[name] = max(1, abs(least), abs(most))
        if sizes[name] > _LARGEST:
            raise _Unsupported(f"the bounds of {name!r} do not fit in 64 bits")
        proto.variables.add().domain.extend([least, max(least, most)])
        if least > most:
            proto.constraints.add().linear.domain.extend([1, 1])  # 0 = 1
        if name in hint:
            proto.solution_hint.vars.append(columns[name])
            proto.solution_hint.values.append(max(least, min(hint[name], most)))

    def fill(target: Any, terms: Mapping[Any, int]) -> int:
        reach = sum(abs(coefficient) * sizes[name] for name, coefficient in terms.items())
        if reach >= _LARGEST:
            raise _Unsupported("the coefficients do not fit in 64 bits")
        target.vars.extend([columns[name] for name in terms])
        target.coeffs.extend(list(terms.values()))
        return reach + 1

    for row in model.rows.values():
        terms, rhs = row.scaled()
        linear = proto.constraints.add().linear
        beyond = fill(linear, terms)
        rhs = max(-beyond, min(rhs, beyond))
        linear.domain.extend([-beyond if row.sense == "<=" else rhs, beyond if row.sense == ">=" else rhs])
    costs, scale = whole(model.objective.values())
    divisor = (math.gcd(*costs) or 1) * (-1 if model.sense == "max" else 1)
    if costs:
        fill(proto.objective, {name: c // divisor for name, c in zip(model.objective, costs, strict=True)})
    return Fraction(divisor, scale)
