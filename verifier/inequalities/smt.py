"""Statements about real and integer variables in SMT-LIB, for an export and for z3."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from lps import smtlib
from lps.budget import checkpoint, seconds_left
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Goal, Range, interval, ways_to_be_defined
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.statement import Statement
from lps.certificates.prove.terms import (
    NoStep,
    Term,
    number,
    parts,
    scale_and_rest,
    subterms,
    variable,
    whole,
)
from lps.errors import InputError, quoted
from lps.numbers import from_exact_text
from verifier.inequalities.samples import Point

_MAX_POWER = 64
_EFFORT = 3_000_000  # z3's own count of steps, which unlike time gives the same answer on each run
_SECONDS = 5  # for the work that it does not count


class Script:
    """With `opaque`, a term that is not algebraic is an unknown within its enclosure, and else an error."""

    def __init__(self, ranges: Mapping[str, Range], *, opaque: bool, integers: bool = True) -> None:
        self.lines: list[str] = []
        self.opaque, self.box = opaque, {name: interval(x) for name, x in ranges.items()}
        self.names = {name: f"x{index}" for index, name in enumerate(ranges)}
        self.texts: dict[Term, str] = {}
        self.mixed = False
        for name, values in ranges.items():
            integer, symbol = values.integer and integers, self.names[name]
            self.mixed |= integer
            self.lines += [
                smtlib.comment(f"{symbol} is {name}"),
                f"(declare-const {symbol} {'Int' if integer else 'Real'})",
            ]
            self.texts[variable(name)] = f"(to_real {symbol})" if integer else symbol
        for name, values in ranges.items():
            self.require(*map(self.fact, values.facts(variable(name))))

    def require(self, *formulas: str) -> None:
        self.lines += [f"(assert {x})" for x in formulas]

    def fact(self, fact: Fact) -> str:
        if fact.relation not in (">=", ">", "==", "!="):
            raise NoStep(f"{quoted(fact.term.text)} is not algebraic")
        relation = {"==": "=", "!=": "distinct"}.get(fact.relation, fact.relation)
        return f"({relation} {self.term(fact.term)} 0.0)"

    def term(self, term: Term) -> str:
        if term not in self.texts:
            self.texts[term] = self._written(term)
        return self.texts[term]

    def _unknown(self) -> str:
        self.lines.append(smtlib.real(name := f"y{len(self.lines)}"))
        return name

    def _written(self, term: Term) -> str:
        if term.op == "number":
            return smtlib.number(term.value)
        if term.op in ("add", "mul"):
            return smtlib.joined("+" if term.op == "add" else "*", map(self.term, term.args))
        if term.op == "pow" and max(abs(term.value.numerator), term.value.denominator) <= _MAX_POWER:
            return self._power(self._defined(term.args[0]), term.value)
        if term.op in ("abs", "max"):
            first, second = map(
                self._defined, term.args if term.op == "max" else (term.args[0], -term.args[0])
            )
            return f"(ite (>= {first} {second}) {first} {second})"
        if term.op == "floor":
            return self._floor(term.args[0])
        if not self.opaque:
            raise NoStep(f"{quoted(term.text)} is not algebraic")
        name, span = self._unknown(), enclosure(term, self.box)
        for sign, end, is_open in ((">", span.low, span.low_open), ("<", span.high, span.high_open)):
            if not infinite(end):
                self.require(f"({sign}{'' if is_open else '='} {name} {smtlib.number(end)})")
        return name

    def _defined(self, term: Term) -> str:
        """A name for a term that is repeated, so that nested powers do not multiply the text."""
        if " " not in (text := self.term(term)) or term.op == "name":
            return text
        self.lines.append(f"(define-fun {(name := f'y{len(self.lines)}')} () Real {text})")
        return name

    def _floor(self, argument: Term) -> str:
        """Solvers do far better with a division of integers, where it is one."""
        divisor = math.lcm(*(scale_and_rest(x)[0].denominator for x in parts(argument, "add")))
        self.mixed = True
        with suppress(NoStep):
            return f"(to_real (div {self._integer(number(divisor) * argument)} {divisor}))"
        return f"(to_real (to_int {self.term(argument)}))"

    def _integer(self, term: Term) -> str:
        if (value := whole(term)) is not None:
            return smtlib.number(value).replace(".0", "")
        if term.op in ("add", "mul"):
            return smtlib.joined("+" if term.op == "add" else "*", map(self._integer, term.args))
        if term.op in ("name", "floor") and (text := self.term(term)).startswith("(to_real "):
            return text.removeprefix("(to_real ")[:-1]
        raise NoStep("not an integer")

    def _power(self, base: str, exponent: Fraction) -> str:
        if exponent.denominator > 1:
            root = self._unknown()
            power = smtlib.joined("*", [root] * exponent.denominator)
            self.require(f"(=> (>= {base} 0.0) (and (>= {root} 0.0) (= {power} {base})))")
            base = root
        product = smtlib.joined("*", [base] * abs(exponent.numerator))
        return product if exponent > 0 else f"(/ 1.0 {product})"


def export(path: str | os.PathLike[str], statement: Statement, wording: str) -> None:
    """Write the negation: somewhere in range the statement is undefined, or fails under its hypotheses."""
    try:
        script = Script(statement.ranges, opaque=False)
        hypotheses = [*map(script.fact, statement.hypotheses)]
        cases = [(len(hypotheses), [statement.claims])]
        cases += [
            (before, ways_to_be_defined(x, statement.ranges)) for x, before in statement.partials.items()
        ]
        for (scope, what), before in statement.needs.items():
            if scope or not isinstance(what, Fact):
                raise NoStep("a sum, a product, an integral or a limit is not algebraic")
            cases.append((before, [[what]]))
        failures = []
        for before, ways in cases:
            holds = smtlib.joined("or", (smtlib.joined("and", map(script.fact, way)) for way in ways))
            failures += [smtlib.joined("and", [*hypotheses[:before], f"(not {holds})"])] * (holds != "true")
    except NoStep as error:
        raise InputError(
            f"--export takes polynomials, quotients, roots, abs, max and floor, but {error}"
        ) from None
    script.require(smtlib.joined("or", failures))
    about = [
        f"The negation of: {wording}",
        "unsat confirms that the statement is defined and true. No step of a proof is used.",
    ]
    smtlib.write_script(path, about, "ALL" if script.mixed else "QF_NRA", script.lines)


def ask_z3(goal: Goal) -> bool | Point:
    """True if z3 finds that the goal holds, a point where it may fail, or False."""
    import z3

    floors = any(x.op == "floor" for term in (goal.term, *dict(goal.given)) for x in subterms(term))
    found: bool | Point = False
    # Over the reals z3 decides polynomials. Integers come second, as it may never finish with them.
    for integers in dict.fromkeys((floors, any(x.integer for x in goal.ranges.values()) or floors)):
        checkpoint()
        try:
            script = Script(goal.ranges, opaque=True, integers=integers)
            script.require(*map(script.fact, (*goal.given, Fact(goal.term, goal.relation).negated())))
        except NoStep:
            return False
        solver = z3.Solver(ctx=z3.Context())
        solver.set(
            rlimit=_EFFORT, timeout=int(1000 * min(_SECONDS, seconds_left() or _SECONDS)) + 1, ctrl_c=False
        )
        solver.from_string("\n".join(script.lines))
        if (answer := solver.check()) == z3.unsat:
            return True
        if answer == z3.sat:
            values = {str(x): solver.model()[x] for x in solver.model()}
            found = {name: _rational(values[x]) for name, x in script.names.items() if x in values}
    return found


def _rational(value: Any) -> Fraction:
    import z3

    return from_exact_text((value.approx(30) if z3.is_algebraic_value(value) else value).as_string())
