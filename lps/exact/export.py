"""Programs as .lp and .mps files, written by PuLP, for other solvers."""

import os
import re
from fractions import Fraction
from typing import Any

from lps.errors import InputError
from lps.exact.model import Model, Name, whole
from lps.numbers import Rational, exact_text
from lps.storage import replacing

_DIGITS = 12  # PuLP writes this many significant digits
_LARGEST = 10**300


def export(model: Model, path: str | os.PathLike[str]) -> list[str]:
    """Write a model, with its rows and objective scaled to integers. Returns notes for the user."""
    ending = os.path.splitext(path)[1].lower()
    if ending not in (".lp", ".mps"):
        raise InputError(f"cannot export to {os.fspath(path)}: the name must end in .lp or .mps")
    import pulp

    rounded: list[Rational] = []

    def written(number: Rational) -> float:
        if not -_LARGEST < number < _LARGEST:
            raise InputError(f"cannot export to {os.fspath(path)}: a number is too large for a float")
        if Fraction(f"{float(number):.{_DIGITS}g}") != number:
            rounded.append(number)
        return float(number)

    # The MPS format has no agreed way to say "maximise".
    negated = ending == ".mps" and model.sense == "max"
    problem = pulp.LpProblem("model", pulp.LpMinimize if negated or model.sense == "min" else pulp.LpMaximize)
    columns = {
        name: problem.add_variable(
            _label("x", index, name),
            None if lower is None else written(lower),
            None if upper is None else written(upper),
            pulp.LpInteger if integer else pulp.LpContinuous,
        )
        for index, (name, (lower, upper, integer)) in enumerate(model.variables.items())
    }

    def expression(terms: dict[Name, int]) -> Any:
        return pulp.lpSum(written(coefficient) * columns[name] for name, coefficient in terms.items())

    costs, scale = whole(-cost if negated else cost for cost in model.objective.values())
    problem.setObjective(expression(dict(zip(model.objective, costs, strict=True))))
    for index, row in enumerate(model.rows.values()):
        terms, rhs = row.scaled()
        left, right = expression(terms), written(rhs)
        constraint = (
            left <= right if row.sense == "<=" else left >= right if row.sense == ">=" else left == right
        )
        problem += constraint, _label("r", index, row.name)
    with replacing(path) as scratch:
        try:
            (problem.writeLP if ending == ".lp" else problem.writeMPS)(scratch)
        except pulp.PulpError as error:  # PuLP 4 wraps errors of the file system
            raise OSError(str(error)) from None

    notes = []
    if negated or scale != 1:
        factor = exact_text(-scale if negated else scale)
        notes.append(f"the exported objective is ours times {factor}{', minimised' if negated else ''}")
    if rounded:
        notes.append(
            f"the export rounds {len(rounded):,} of its numbers to {_DIGITS} digits, so it is not exact"
        )
    return notes


def _label(prefix: str, index: int, name: Name) -> str:
    """A name that every reader accepts: distinct by its index, and readable by the rest."""
    return "_".join([f"{prefix}{index}", *re.findall(r"[A-Za-z0-9]+", str(name))])[:60]
