"""A statement about real and integer variables, and the goals that prove or refute it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lps.certificates.prove import terms
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import CONVERGENCE, Fact, Need, Partial
from lps.certificates.prove.goals import (
    Range,
    continuity,
    goal,
    interval,
    is_integer,
    plainly_defined,
    takes_whole_values,
    ways_to_be_defined,
)
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.parser import RESERVED, Parser
from lps.certificates.prove.scopes import Context, Task
from lps.certificates.prove.terms import NoStep, Term, number, variable
from lps.errors import quoted
from lps.limits import at_most

MAX_VARIABLES = 12
MAX_HYPOTHESES = 60


class Witness(NamedTuple):
    """Where the comparison with index `claim` fails.

    Each variable is a constant, but one may be a closed interval on which an equation among the hypotheses
    changes sign: the point is then a root of that equation.
    """

    values: Mapping[str, tuple[Term, Term]]
    claim: int


class Statement:
    """Comparisons that are claimed wherever the variables are in range and the hypotheses hold."""

    def __init__(self, text: str, for_: Sequence[str], given: Sequence[str]) -> None:
        at_most(len(for_), MAX_VARIABLES, "ranges", "--for")
        at_most(len(given), MAX_HYPOTHESES, "hypotheses", "--given")
        self.ranges: dict[str, Range] = {}
        self.hypotheses: list[Fact] = []
        self.partials: dict[Partial, int] = {}  # with the number of hypotheses that come before it
        self.needs: dict[Need, int] = {}  # likewise
        self.notes: list[str] = []  # on how the text was read
        self.unused: list[str] = []  # names that are defined, and never mentioned again
        self._names: dict[str, Term] = {}
        for line in for_:
            self._read_ranges(Parser(line, f"--for {quoted(line)}", self._names))
        for line in given:
            self._read_given(Parser(line, f"--given {quoted(line)}", self._names))
        parser = Parser(text, "statement", self._names)
        self.claims = parser.chain()
        self._note(parser)

    def _note(self, parser: Parser) -> None:
        self.unused = [name for name in self.unused if name not in parser.used]
        for partial in parser.partials:
            self.partials.setdefault(partial, len(self.hypotheses))
        self.notes += parser.notes
        for need in parser.needs:
            if not need.is_integrality:
                self.needs.setdefault(need, len(self.hypotheses))
            elif not Context(self.ranges).within(need.scope).is_whole(need.what[0]):
                parser.fail(f"the end {quoted(need.what[0].text)} is not an integer; floor() makes one", 0)

    def _new_name(self, parser: Parser, taken: Sequence[str] = ()) -> str:
        name = parser.name()
        if name in RESERVED or name in self._names or name in taken:
            parser.fail(f"the name {quoted(name)} is already in use", parser.position - 1)
        return name

    def _read_given(self, parser: Parser) -> None:
        first = parser.peek()
        if parser.peek(1) == "==" and first[:1].isalpha() and first not in (*self._names, *RESERVED):
            name = self._new_name(parser)
            parser.need("==")
            self._names[name] = parser.sum()
            parser.finish()
            self._note(parser)
            self.unused.append(name)
        else:
            facts = parser.chain()
            if any(x.relation in CONVERGENCE for x in facts):
                parser.fail("a comparison with oo cannot be a hypothesis", 0)
            self._note(parser)
            self.hypotheses += facts

    def _read_ranges(self, parser: Parser) -> None:
        if any(token in ("<", "<=", ">", ">=") for token, _ in parser.tokens):
            parser.fail('expected a range such as "x in [0, oo)" or "k in 1..oo"; comparisons go in --given')
        while True:
            names = [self._new_name(parser)]
            while parser.take(","):
                names.append(self._new_name(parser, names))
            parser.need("in")
            values = _range(parser)
            self._note(parser)
            for name in names:
                self.ranges[name] = self._constant_range(parser, name, values)
                self._names[name] = variable(name)
            at_most(len(self.ranges), MAX_VARIABLES, "variables", "--for")
            if not parser.take(","):
                return parser.finish()

    def _constant_range(self, parser: Parser, name: str, values: Range) -> Range:
        """The range with constant ends. An end that depends on other variables becomes a hypothesis."""
        box = {other: interval(x) for other, x in self.ranges.items()}
        constant = values
        for upper in (False, True):
            end, is_open = values.end(upper)
            if end is None:
                continue
            if values.integer and not takes_whole_values(end, self.ranges):
                parser.fail(f"{quoted(end.text)} is not an integer; for real values write [a, b]", 0)
            if end.names or (values.integer and end.op != "number"):
                self.hypotheses += values.with_end(not upper, None, True).facts(variable(name))
                span = enclosure(end, box)
                far, far_open = (span.high, span.high_open) if upper else (span.low, span.low_open)
                if infinite(far):
                    constant = constant.with_end(upper, None, True)
                elif values.integer:
                    constant = constant.with_end(upper, number(far // 1), False)
                else:
                    constant = constant.with_end(upper, number(far), is_open or far_open)
            elif not plainly_defined(end, {}):
                parser.fail(f"the end {quoted(end.text)} is not shown to be defined", 0)
        if constant.low and constant.high:
            width = enclosure(constant.high - constant.low, {}, 2000)
            if not width.satisfies(">" if constant.low_open or constant.high_open else ">="):
                parser.fail("the range is empty", 0)
        return constant

    def proving(self) -> list[Task]:
        """That each operation is defined, inner ones first, and then each comparison."""
        tasks = [
            [
                [goal(fact, self.ranges, self.hypotheses[:before]) for fact in way]
                for way in ways_to_be_defined(partial, self.ranges)
            ]
            for partial, before in self.partials.items()
        ]
        tasks += [Context(self.ranges, self.hypotheses[:before]).task(x) for x, before in self.needs.items()]
        return tasks + [[[goal(fact, self.ranges, self.hypotheses)]] for fact in self.claims]

    def refuting(self, witness: Witness) -> list[Task]:
        """That the witness is in range, all is defined and the hypotheses hold there, and a claim fails."""
        if witness.values.keys() != self.ranges.keys() or not 0 <= witness.claim < len(self.claims):
            raise NoStep("the counterexample does not fit the statement")
        ranges = {name: Range(*ends) for name, ends in witness.values.items()}
        facts, hypotheses = [], list(self.hypotheses)
        for name, (low, high) in witness.values.items():
            if any(x.names or not plainly_defined(x, {}) for x in (low, high)):
                raise NoStep(f"the value of {name} is not a constant")
            if self.ranges[name].integer and not (low is high and low.op == "number" and is_integer(low, {})):
                raise NoStep(f"the value of {name} is not an integer")
            facts += self.ranges[name].facts(low) + self.ranges[name].facts(high)
        if moving := [name for name, (low, high) in witness.values.items() if low is not high]:
            name, (low, high) = moving[0], witness.values[moving[0]]
            equations = [x for x in hypotheses if x.relation == "==" and name in x.term.names]
            if len(moving) > 1 or len(equations) != 1:
                raise NoStep("only one variable, in only one equation, may be an interval")
            hypotheses.remove(equations[0])
            gap = equations[0].term
            crossing = Fact(-terms.at(gap, name, low) * terms.at(gap, name, high), ">=")
            facts += [Fact(high - low, ">"), *continuity(gap, name), crossing]
        fixed = {variable(name): x.low for name, x in ranges.items() if x.low and x.low is x.high}
        tasks = []
        for base, exponent in self.partials:
            partial = Partial(base, exponent and terms.replaced(exponent, fixed))
            tasks.append([[goal(x, ranges) for x in way] for way in ways_to_be_defined(partial, ranges)])
        tasks += map(Context(ranges).task, self.needs)
        facts += [*hypotheses, self.claims[witness.claim].negated()]
        return tasks + [[[goal(fact, ranges)]] for fact in facts]


def _range(parser: Parser) -> Range:
    if parser.peek(1) in ("", ",") and (whole_line := parser.take("R", "ℝ", "Z", "ℤ")):
        return Range(None, None, True, True, whole_line in ("Z", "ℤ"))
    integer = False
    for token, _ in parser.tokens[parser.position :]:
        if integer := token == "..":
            break
        if token == "in":
            break
    low_open = not integer and parser.need("[", "(") == "("
    low = _end(parser, "-")
    parser.need(".." if integer else ",")
    high = _end(parser, "+")
    high_open = not integer and parser.need("]", ")") == ")"
    if not integer and ((low is None and not low_open) or (high is None and not high_open)):
        parser.fail("an infinite end takes a round bracket", parser.position - 1)
    return Range(low, high, low_open or low is None, high_open or high is None, integer)


def _end(parser: Parser, sign: str) -> Term | None:
    signed = parser.peek() == sign
    if parser.peek(signed) in ("oo", "inf") and (signed or sign == "+"):
        parser.position += 1 + signed
        return None
    return parser.sum()
