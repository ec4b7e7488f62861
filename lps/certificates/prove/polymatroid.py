"""Linear statements about a monotone submodular function f with f() = 0, and their certificates.

A letter stands for a set. The values of f on unions of letters form a polymatroid on the letters, even if
the sets overlap, so a statement holds for all f exactly when it holds for all polymatroids on its letters.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from lps.certificates.prove.parser import Fact, Parser
from lps.certificates.prove.statement import MAX_HYPOTHESES
from lps.certificates.prove.terms import ONE, parts, scale_and_rest
from lps.certificates.verdicts import require
from lps.errors import InputError, quoted
from lps.limits import at_most
from lps.numbers import Rational

MAX_LETTERS = 8


class Row(NamedTuple):
    """The sum of scale * f(mask) stands in `relation` to 0. Mask 0 holds the constant term."""

    scales: Mapping[int, Rational]
    relation: str

    def holds(self, values: Mapping[int, Rational]) -> bool:
        total = sum(scale * (values[mask] if mask else 1) for mask, scale in self.scales.items())
        return {">=": total >= 0, ">": total > 0, "==": total == 0}[self.relation]


def is_about_sets(text: object) -> bool:
    return isinstance(text, str) and re.search(r"(?<![^\W\d])f\s*\(", text) is not None


class SetStatement:
    """Linear comparisons claimed under linear hypotheses. An equation is claimed as two inequalities."""

    def __init__(self, text: str, given: Sequence[str]) -> None:
        at_most(len(given), MAX_HYPOTHESES, "hypotheses", "--given")
        parsers = [Parser(text, "statement", None), *(Parser(x, f"--given {quoted(x)}", None) for x in given)]
        chains = [parser.chain() for parser in parsers]
        self.letters = sorted(set().union(*(parser.letters for parser in parsers)))
        at_most(len(self.letters), MAX_LETTERS, "letters", "statement")
        self.masks = {self.union(mask): mask for mask in range(1, 1 << len(self.letters))}
        claims, *rest = (
            [self._row(x, parser) for x in xs] for xs, parser in zip(chains, parsers, strict=True)
        )
        self.hypotheses = [row for rows in rest for row in rows]
        self.claims: list[Row] = []
        for row in claims:
            both = [Row(row.scales, ">="), Row(_negative(row.scales), ">=")]
            self.claims += both if row.relation == "==" else [row]

    def union(self, mask: int) -> str:
        return ",".join(letter for index, letter in enumerate(self.letters) if mask >> index & 1)

    def _row(self, fact: Fact, parser: Parser) -> Row:
        scales = {}
        for scale, rest in map(scale_and_rest, parts(fact.term, "add")):
            if rest is not ONE and rest.op != "name":
                raise InputError(
                    f"{parser.where}: {quoted(rest.text)} is not linear in f with rational factors"
                )
            scales[0 if rest is ONE else self.masks[rest.text[2:-1]]] = scale
        if any(x.exponent and (x.base.op != "number" or x.exponent.op != "number") for x in parser.partials):
            raise InputError(
                f"{parser.where}: a value of f is divided by, or in a power, so this is not linear"
            )
        for base, exponent in parser.partials:
            if exponent and (exponent.value.denominator > 1 or (exponent.value < 0 and not base.value)):
                raise InputError(f"{parser.where}: a factor divides by zero or is a root")
        if fact.relation == "!=":
            raise InputError(f"{parser.where}: != is not available for set functions")
        return Row(scales, fact.relation)

    def _elemental(self) -> Iterator[tuple[str, Row]]:
        size = len(self.letters)
        full = (1 << size) - 1
        for i in range(size):
            yield self._inequality((full,), (full ^ 1 << i,))
        for i, j in combinations(range(size), 2):
            for base in range(full + 1):
                if not base & (1 << i | 1 << j):
                    yield self._inequality((base | 1 << i, base | 1 << j), (base | 1 << i | 1 << j, base))

    def _inequality(self, left: tuple[int, ...], right: tuple[int, ...]) -> tuple[str, Row]:
        sides = (
            " + ".join(f"f({self.union(mask)})" for mask in side if mask) or "0" for side in (left, right)
        )
        return " >= ".join(sides), Row(dict.fromkeys(left, 1) | {mask: -1 for mask in right if mask}, ">=")

    def against(self, claim: int) -> dict[str, Row]:
        """By name, all that a counterexample to one claim must satisfy."""
        scales, relation = self.claims[claim]
        rows = dict(self._elemental())
        rows |= {f"given {index + 1}": row for index, row in enumerate(self.hypotheses)}
        return rows | {"opposite": Row(_negative(scales), ">" if relation == ">=" else ">=")}

    def check_sum(self, claim: int, multipliers: Mapping[str, Rational]) -> None:
        """The multiples of the rows must add up to a contradiction."""
        rows, total, strict = (
            self.against(claim),
            dict.fromkeys(range(1 << len(self.letters)), Fraction(0)),
            False,
        )
        for name, multiplier in multipliers.items():
            require(name in rows, f"{quoted(name)} is neither an elemental inequality nor a hypothesis")
            scales, relation = rows[name]
            require(multiplier >= 0 or relation == "==", f"the multiplier of {quoted(name)} is negative")
            strict |= relation == ">" and multiplier > 0
            for mask, scale in scales.items():
                total[mask] += multiplier * scale
        constant = total.pop(0)
        for mask, scale in total.items():
            require(scale == 0, f"f({self.union(mask)}) does not cancel in the sum")
        require(constant < 0 or (constant == 0 and strict), "the sum is no contradiction")

    def check_counterexample(self, claim: int, values: Mapping[str, Rational]) -> None:
        require(values.keys() == self.masks.keys(), "the function needs one value for each union of letters")
        by_mask = {self.masks[name]: value for name, value in values.items()}
        for name, row in self.against(claim).items():
            flaw = "satisfies the statement" if name == "opposite" else f"breaks {name}"
            require(row.holds(by_mask), f"the function {flaw}")


def _negative(scales: Mapping[int, Rational]) -> dict[int, Rational]:
    return {mask: -scale for mask, scale in scales.items()}
