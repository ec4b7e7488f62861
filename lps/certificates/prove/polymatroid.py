"""A statement about every set function of a class, and about any sets for its letters.

The unknowns of a form are sets as in `set_parser`, CONSTANT, and below that one key for each max or min.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from lps.certificates.prove.bernstein import (
    CONSTANT,
    Box,
    Form,
    Polynomial,
    at_point,
    expanded,
    near_part,
    total,
)
from lps.certificates.prove.divisors import as_quotient, cleared, sign_of
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Range
from lps.certificates.prove.parser import NAME
from lps.certificates.prove.set_parser import SetParser, Vocabulary
from lps.certificates.prove.statement import MAX_HYPOTHESES, Statement
from lps.certificates.prove.terms import ONE, Term, variable
from lps.errors import InputError, quoted
from lps.limits import at_most
from lps.masks import mask_of
from lps.numbers import Rational

MAX_EXTREMA = 60
CLASSES = {
    "monotone": "monotone submodular f with f() = 0",
    "submodular": "non-negative submodular f",
    "subadditive": "monotone subadditive f with f() = 0",
}


class Row(NamedTuple):
    """The form stands in `relation` to 0."""

    scales: Form
    relation: str

    def holds(self, values: Mapping[int, Rational]) -> bool:
        level = value_of(self.scales, values)
        return {">=": level >= 0, ">": level > 0, "==": level == 0}[self.relation]

    def negated(self) -> Row:
        """The opposite of an inequality."""
        return Row(total([(-1, self.scales)]), ">" if self.relation == ">=" else ">=")


class Claim(NamedTuple):
    """An inequality whose coefficients may depend on the variables."""

    polynomial: Polynomial
    relation: str
    factor: Term = ONE  # positive, by which it was multiplied to remove its divisors

    def at(self, point: Sequence[Rational]) -> Row:
        return Row(at_point(self.polynomial, point), self.relation)


class Choice(NamedTuple):
    """The unknown `key` is the largest option if `sign` is 1, and the least if it is -1."""

    key: int
    text: str
    sign: int
    options: list[Form]

    def gap(self, option: int) -> Form:
        """A form that is never negative, and is 0 for some option."""
        return total([(self.sign, {self.key: 1}), (-self.sign, self.options[option])])

    def value(self, values: Mapping[int, Rational]) -> Rational:
        return self.sign * max(self.sign * value_of(option, values) for option in self.options)


def value_of(form: Form, values: Mapping[int, Rational]) -> Rational:
    return sum(scale * (1 if key == CONSTANT else values[key]) for key, scale in form.items())


def is_about_sets(text: object) -> bool:
    return isinstance(text, str) and re.search(r"(?<![^\W\d])f\s*\(", text) is not None


def key_text(statement: str, key: str) -> str:
    """What a key of a counterexample stands for, given the statement in full: a variable, or f of a set."""
    ranged = re.findall(rf"({NAME})(?=(?:\s*,\s*{NAME})*\s*(?:\bin\b|∈)\s*[^\s,|)])", statement)
    return f"f({key})" if is_about_sets(statement) and key not in ranged else key


class SetStatement:
    """Comparisons claimed under linear hypotheses. An equation is claimed as two inequalities."""

    def __init__(self, text: str, for_: Sequence[str], given: Sequence[str], over: str) -> None:
        at_most(len(given), MAX_HYPOTHESES, "hypotheses", "--given")
        self.over, self.monotone = over, over != "submodular"
        self.ranges, self.box = _ranges(for_)
        self._vocabulary = words = Vocabulary({name: variable(name) for name in self.ranges})
        statement = SetParser(text, "statement", words)
        claims, hypotheses, empty = statement.chain(), [], 1  # region 0 lies in no letter
        for line in given:
            parser = SetParser(line, f"--given {quoted(line)}", words)
            if (regions := parser.emptied()) is not None:
                empty |= regions
                continue
            hypotheses += [(fact, parser) for fact in parser.chain()]
            if parser.used:
                raise InputError(f"{parser.where}: a hypothesis about f cannot use a name from --for")
        at_most(len(words.extrema), MAX_EXTREMA, "uses of max, min and abs", "statement")
        words.complete, self.letters = True, words.letters
        self.regions = (1 << (1 << len(self.letters))) - 1 & ~empty  # those that may have elements
        self.private = mask_of(1 << i for i in range(len(self.letters))) & self.regions  # in one letter only
        self.sets = list(dict.fromkeys(mask & self.regions for mask in words.sets.values()))

        keys = {unknown: CONSTANT - 1 - index for index, unknown in enumerate(words.extrema)}
        self._unknowns = {unknown: self.sum_of([mask]) for unknown, mask in words.sets.items()}
        self._unknowns |= {unknown: {key: 1} for unknown, key in keys.items()}
        self.claims: list[Claim] = []
        for fact in claims:
            _require_linear(fact, statement)
            term, factor = cleared(fact.term, self.ranges, self.box)
            sides = [term, -term] if fact.relation == "==" else [term]
            relation = fact.relation.replace("==", ">=")
            self.claims += [Claim(self._expanded(side, "statement"), relation, factor) for side in sides]
        for base, exponent in statement.partials:  # also the divisors that have cancelled
            if exponent and exponent.value < 0:
                sign_of(as_quotient(base)[0], self.ranges, self.box)
        self.hypotheses = []
        for fact, parser in hypotheses:
            _require_linear(fact, parser)
            self.hypotheses.append(Row(self._form(fact.term, parser.where), fact.relation))
        self.choices = [
            Choice(
                keys[unknown], unknown.text, sign, [self._form(x, quoted(unknown.text)) for x in arguments]
            )
            for unknown, (sign, arguments) in words.extrema.items()
        ]

    def _expanded(self, term: Term, where: str) -> Polynomial:
        return expanded(term, list(self.ranges), self._unknowns, where)

    def _form(self, term: Term, where: str) -> Form:
        return at_point(self._expanded(term, where), [0] * len(self.ranges))

    def sum_of(self, added: Sequence[int], taken: Sequence[int] = ()) -> Form:
        """The values of some sets less those of others. f() is left out where it is 0."""
        signed = [(sign, mask & self.regions) for sign, side in ((1, added), (-1, taken)) for mask in side]
        return total((sign, {mask: 1}) for sign, mask in signed if mask or not self.monotone)

    def read_set(self, text: object, where: str) -> int:
        """A set in the statement's letters."""
        parser = SetParser(text, where, self._vocabulary)
        mask = parser.union()
        parser.finish()
        return mask & self.regions

    def premises(self) -> dict[str, Row]:
        """By name, the hypotheses, and that each max is at least its arguments and each min at most."""
        rows = {f"given {index + 1}": row for index, row in enumerate(self.hypotheses)}
        for index, choice in enumerate(self.choices):
            for option in range(len(choice.options)):
                rows[f"extremum {index + 1}.{option + 1}"] = Row(choice.gap(option), ">=")
        return rows

    def cases(self, index: int) -> list[dict[str, Row]]:
        """A max or min is one of its arguments."""
        choice = self.choices[index]
        return [{f"case {index + 1}": Row(choice.gap(i), "==")} for i in range(len(choice.options))]

    def halves(self, box: Box, axis: int) -> list[Box]:
        """Boxes that hold all points of the box. An integer variable has none between the two."""
        low, high = box[axis]
        middle = near_part(box)[axis][1] if high is None else (low + high) / 2
        ends = [(low, middle), (middle, high)]
        if list(self.ranges.values())[axis].integer and low != high:
            ends = [(low, middle := Fraction(middle // 1)), (middle + 1, high)]
        return [(*box[:axis], half, *box[axis + 1 :]) for half in ends]

    def in_range(self, point: Sequence[Rational]) -> bool:
        return all(
            low <= x
            and (high is None or x <= high)
            and not ((values.low_open and x == low) or (values.high_open and x == high))
            and (x.denominator == 1 or not values.integer)
            for x, (low, high), values in zip(point, self.box, self.ranges.values(), strict=True)
        )

    def completed(self, values: Mapping[int, Rational]) -> dict[int, Rational]:
        """The values of the sets, with those of each max and min."""
        known = dict(values)
        for choice in self.choices:
            known[choice.key] = choice.value(known)
        return known


def _ranges(for_: Sequence[str]) -> tuple[dict[str, Range], Box]:
    read, box = Statement("0 <= 0", for_, ()), []
    for name, (low, high, *_) in read.ranges.items():
        if name == "f":
            raise InputError("--for: the name 'f' is already in use")
        if read.hypotheses or low is None or not low.op == (high or low).op == "number":
            raise InputError(
                "--for: in a statement about f(...), each end of a range is a rational number, "
                "except that the upper one may be oo"
            )
        box.append((low.value, high.value if high else None))
    for base, exponent in read.partials:
        _require_defined(base, exponent, "--for")
        if base.op != "number" and exponent and exponent.value < 0:
            raise InputError("--for: an end divides by a variable or by an irrational number")
    return read.ranges, tuple(box)


def _require_linear(fact: Fact, parser: SetParser) -> None:
    """A term is simplified as it is read, so f(A)/f(A) shows only among the partial operations."""
    for base, exponent in parser.partials:
        if exponent and (exponent.names or base.names - parser.vocabulary.variables.keys()):
            raise InputError(
                f"{parser.where}: a value of f is divided by, or in a power, or an exponent varies, "
                "so this is not linear"
            )
        _require_defined(base, exponent, parser.where)
    if fact.relation == "!=":
        raise InputError(f"{parser.where}: != is not available for set functions")


def _require_defined(base: Term, exponent: Term | None, where: str) -> None:
    if exponent is None or exponent.op != "number" or exponent.value.denominator > 1:
        raise InputError(f"{where}: a factor is a root or a logarithm")
    if exponent.value < 0 and base.op == "number" and not base.value:
        raise InputError(f"{where}: a factor divides by zero")
