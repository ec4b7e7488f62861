"""Exact linear programs on a family of sets.

By Motzkin's transposition theorem, either some function meets the axioms and the other rows, or a sum of
them is a contradiction.
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from lps.certificates.prove.bernstein import CONSTANT, total
from lps.certificates.prove.polymatroid import Row, SetStatement
from lps.exact.lp import Optimal, optimum_of, solve_lp
from lps.exact.model import Model, whole
from lps.numbers import Rational
from verifier.inequalities.set_families import Axiom, Family


class Programs:
    """The unknowns are the values of the family's sets, and of each max and min."""

    def __init__(self, statement: SetStatement, family: Family) -> None:
        self.family = family
        self._zero = statement.monotone
        self._keys = [CONSTANT, *family.sets[self._zero :], *(choice.key for choice in statement.choices)]
        self._axioms = {axiom: Row(statement.sum_of(*axiom), ">=") for axiom in family.axioms}

    def _rows(self, others: Mapping[str, Row]) -> dict[Axiom | str, Row]:
        rows: dict[Any, Row] = dict(self._axioms)
        for name, (scales, relation) in others.items():
            seen = ((x, key & self.family.visible if key > 0 else key) for key, x in scales.items())
            rows[name] = Row(total((x, {key: 1}) for x, key in seen if key or not self._zero), relation)
        return rows

    def function(self, others: Mapping[str, Row]) -> dict[int, Fraction] | None:
        """A small function that meets the rows. CONSTANT is a variable, so strict can mean at least 1."""
        model = Model("min")
        for key in self._keys:
            model.variable(key, None if key < CONSTANT else int(key == CONSTANT), cost=int(key >= CONSTANT))
        for name, (scales, relation) in self._rows(others).items():
            model.row(name, scales, "==" if relation == "==" else ">=", int(relation == ">"))
        if not isinstance(answer := solve_lp(model), Optimal):
            return None
        values = [answer.primal[key] / answer.primal[CONSTANT] for key in self._keys]
        if not any(CONSTANT in row.scales for row in others.values()):  # any multiple will do
            values = [Fraction(x) for x in whole(values)[0]]
        return {0: Fraction(0)} | dict(zip(self._keys, values, strict=True))

    def contradiction(self, others: Mapping[str, Row]) -> dict[Axiom | str, Fraction]:
        """Multipliers with the least sum over the axioms, which tends to use few of them."""
        model, rows = Model("min"), self._rows(others)
        columns: dict[int, dict[Axiom | str, Rational]] = {key: {} for key in self._keys}
        for name, (scales, relation) in rows.items():
            model.variable(name, lower=None if relation == "==" else 0, cost=int(name not in others))
            for key, scale in scales.items():
                columns[key][name] = scale
        for key, column in columns.items():
            model.row(key, column, "<=" if key == CONSTANT else "==", 0)
        margin = {name: (row.relation == ">") - row.scales.get(CONSTANT, 0) for name, row in rows.items()}
        model.row("margin", margin, "==", 1)
        found = {name: x for name, x in optimum_of(model).primal.items() if x}
        return {name: x / found.get("opposite", 1) for name, x in found.items()}
