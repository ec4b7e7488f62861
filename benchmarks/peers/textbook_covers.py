"""Disjoint set covers by the textbook 0-1 program, in CBC or CP-SAT with their default settings.

x[s, c] puts set s in cover c, and y[c] says that cover c is complete. There are F_min candidate covers, and
y is non-increasing, which is the usual remedy for their symmetry.
"""

import json
import math
import re
import sys
import tempfile
from itertools import pairwise, product
from pathlib import Path
from typing import Any

from benchmarks.peers.timing import report


def constraints(holders: list[list[int]], count: int, x: Any, y: Any, total: Any) -> list[Any]:
    """The rows, in either library's expressions. `holders` lists the sets that hold each point."""
    covers = range(len(y))
    rows = [total([x[s, c] for c in covers]) <= 1 for s in range(count)]
    rows += [total([x[s, c] for s in sets]) >= y[c] for sets in holders for c in covers]
    return rows + [first >= second for first, second in pairwise(y)]


def cbc(holders: list[list[int]], count: int, most: int, seconds: float) -> dict[str, object]:
    """PuLP does not pass on CBC's bound, so it is read from the log."""
    import pulp

    model = pulp.LpProblem("covers", pulp.LpMaximize)
    x = {(s, c): pulp.LpVariable(f"x_{s}_{c}", cat="Binary") for s, c in product(range(count), range(most))}
    y = [pulp.LpVariable(f"y_{c}", cat="Binary") for c in range(most)]
    model += pulp.lpSum(y)
    for row in constraints(holders, count, x, y, pulp.lpSum):
        model += row
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "cbc.log")
        model.solve(pulp.PULP_CBC_CMD(msg=False, timeLimit=seconds, logPath=str(log)))
        bound = re.search(r"Upper bound:\s+(\S+)", log.read_text())
    found = model.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)
    lower = round(pulp.value(model.objective)) if found else 0
    if model.sol_status == pulp.LpSolutionOptimal:
        return {"lower": lower, "upper": lower}
    return {"lower": lower, "upper": math.floor(float(bound[1]) + 1e-6) if bound else most}


def cp_sat(holders: list[list[int]], count: int, most: int, seconds: float) -> dict[str, object]:
    """By default CP-SAT uses every core."""
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    x = {(s, c): model.new_bool_var(f"x_{s}_{c}") for s, c in product(range(count), range(most))}
    y = [model.new_bool_var(f"y_{c}") for c in range(most)]
    model.maximize(sum(y))
    for row in constraints(holders, count, x, y, cp_model.LinearExpr.sum):
        model.add(row)
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return {"lower": 0, "upper": most}
    return {"lower": round(solver.objective_value), "upper": math.floor(solver.best_objective_bound + 1e-6)}


def main(solver: str, path: str, seconds: str) -> dict[str, object]:
    """The interval that the solver reaches on a JSON file of sets."""
    sets = json.loads(Path(path).read_text())["sets"]
    holders: dict[int, list[int]] = {}
    for index, points in enumerate(sets):
        for point in points:
            holders.setdefault(point, []).append(index)
    solve = {"cbc": cbc, "cp-sat": cp_sat}[solver]
    return solve(list(holders.values()), len(sets), min(map(len, holders.values())), float(seconds))


if __name__ == "__main__":
    report(lambda: main(*sys.argv[1:]))
