"""Decide a linear statement about a monotone submodular function, by exact linear programs.

The elemental inequalities cut out the cone of polymatroids. By Motzkin's transposition theorem, either some
function meets them, the hypotheses and the opposite of the claim, or a sum of these rows is a contradiction.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction

from lps.certificates.prove.parser import set_value
from lps.certificates.prove.polymatroid import Row, SetStatement
from lps.certificates.prove.terms import ONE, add, number
from lps.exact.lp import Optimal, optimum_of, solve_lp
from lps.exact.model import Model, whole
from lps.numbers import Rational, exact_text
from verifier.inequalities.finding import Conclusion


def decide(statement: SetStatement) -> Conclusion:
    steps: list[str] = []
    sums, vacuous = [], False
    for claim in range(len(statement.claims)):
        rows = statement.against(claim)
        if (values := _function(rows, len(statement.letters))) is not None:
            function = {name: values[mask] for name, mask in statement.masks.items()}
            evidence = {"claim": claim, "function": {name: exact_text(x) for name, x in function.items()}}
            return Conclusion("refuted", evidence, counterexample=dict(function))
        multipliers = _contradiction(rows, len(statement.letters))
        sums.append({name: exact_text(x) for name, x in multipliers.items()})
        steps += _lines(statement, claim, rows, multipliers)
        del rows["opposite"]
        vacuous = bool(statement.hypotheses) and _function(rows, len(statement.letters)) is None
    notes = ("no function meets the hypotheses: this is vacuous",) * vacuous
    return Conclusion("proved", {"sums": sums}, tuple(steps), notes=notes)


def _function(rows: Mapping[str, Row], letters: int) -> dict[int, Fraction] | None:
    """A small function that meets the rows. Variable 0 is the unit, so strict can mean at least 1."""
    model = Model("min")
    for mask in range(1 << letters):
        model.variable(mask, lower=int(mask == 0), cost=1)
    for name, (scales, relation) in rows.items():
        model.row(name, scales, "==" if relation == "==" else ">=", int(relation == ">"))
    if not isinstance(answer := solve_lp(model), Optimal):
        return None
    values = [answer.primal[mask] / answer.primal[0] for mask in range(1 << letters)]
    if not any(row.scales.get(0) for row in rows.values()):  # any multiple will do
        values = [Fraction(x) for x in whole(values)[0]]
    return dict(enumerate(values))


def _contradiction(rows: Mapping[str, Row], letters: int) -> dict[str, Fraction]:
    """Multipliers with the least sum over the elemental inequalities, which tends to use few of them."""
    model = Model("min")
    columns: list[dict[str, Rational]] = [{} for _ in range(1 << letters)]
    for name, (scales, relation) in rows.items():
        model.variable(name, lower=None if relation == "==" else 0, cost=int(">=" in name))
        for mask, scale in scales.items():
            columns[mask][name] = scale
    for mask, column in enumerate(columns):
        model.row(mask, column, "==" if mask else "<=", 0)
    margin = {name: (row.relation == ">") - row.scales.get(0, 0) for name, row in rows.items()}
    model.row("margin", margin, "==", 1)
    found = {name: x for name, x in optimum_of(model).primal.items() if x}
    return {name: x / found.get("opposite", 1) for name, x in found.items()}


def _text(statement: SetStatement, row: Row) -> str:
    def side(sign: int) -> str:
        unknowns = {m: set_value(set(statement.union(m).split(","))) if m else ONE for m in row.scales}
        return add(*(number(sign * x) * unknowns[m] for m, x in row.scales.items() if sign * x > 0)).text

    return f"{side(1)} {row.relation} {side(-1)}"


def _lines(
    statement: SetStatement, claim: int, rows: Mapping[str, Row], multipliers: Mapping[str, Fraction]
) -> Iterator[str]:
    for name, multiplier in multipliers.items():
        if name != "opposite":
            given = name.startswith("given")
            text = _text(statement, rows[name]) if given else name
            why = name if given else "submodular" if " + " in name else "monotone"
            yield f"{exact_text(multiplier)} * [{text}]  ({why})"
    if "opposite" in multipliers:
        yield f"the sum gives {_text(statement, statement.claims[claim])}"
    else:
        yield "the sum is a contradiction, so the hypotheses cannot all hold"
