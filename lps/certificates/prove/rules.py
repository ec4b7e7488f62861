"""The rules of proof. Each turns a goal into the goals that together imply it, or raises `NoStep`.

A step is a list: the rule's name, then its arguments, which are checked against the rule's annotations.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from lps.certificates.prove import algebra, intervals, terms
from lps.certificates.prove.asymptotics import Near
from lps.certificates.prove.goals import Goal, Range, conditions, continuity, goal, interval, plainly_defined
from lps.certificates.prove.intervals import enclosure
from lps.certificates.prove.parser import Fact, Parser
from lps.certificates.prove.terms import ONE, ZERO, NoStep, Term, at, derivative, number, variable
from lps.errors import InputError, quoted

Name = str  # a variable of the goal
Hypothesis = int  # an index into its hypotheses
Ask = Callable[[Term, str], Goal]
MAX_PRECISION = 20_000
_CLOSE = intervals.Interval(0, Fraction(1, 2**64), True, True)  # distances that matter to a limit
RULES: dict[str, Callable[..., list[Goal]]] = {}


def apply(step: Sequence[Any], g: Goal) -> list[Goal]:
    _require(step and isinstance(step[0], str) and step[0] in RULES, "unknown rule")
    rule = RULES[step[0]]
    kinds = list(rule.__annotations__.values())[1:-1]
    _require(len(kinds) == len(step) - 1, f"the rule takes {len(kinds)} arguments")
    return rule(g, *(_argument(kind, value, g) for kind, value in zip(kinds, step[1:], strict=True)))


def read_term(text: object, names: Sequence[str] = ()) -> Term:
    try:
        parser = Parser(text, "a term", {name: variable(name) for name in names})
        term = parser.sum()
        parser.finish()
    except InputError as error:
        raise NoStep(str(error)) from None
    return term


def _argument(kind: str, value: Any, g: Goal) -> Any:
    if kind == "Term":
        return read_term(value, list(g.ranges))
    valid = {
        "Name": isinstance(value, str) and value in g.ranges,
        "Hypothesis": type(value) is int and 0 <= value < len(g.given),
        "int": type(value) is int and value >= 0,
        "bool": type(value) is bool,
        "str": isinstance(value, str),
    }
    if not valid[kind]:
        raise NoStep(f"{quoted(value)} is not a {kind.lower()} here")
    return value


def _rule(function: Callable[..., list[Goal]]) -> Callable[..., list[Goal]]:
    RULES[function.__name__] = function
    return function


def _require(condition: object, message: str) -> None:
    if not condition:
        raise NoStep(message)


def _inequality(g: Goal) -> None:
    _require(g.relation in (">=", ">"), "the goal is not an inequality")


def _all(g: Goal, facts: list[Fact]) -> list[Goal]:
    return [g.asking(*fact) for fact in facts]


def _node(g: Goal, index: int, *ops: str) -> Term:
    nodes = [x for x in terms.subterms(g.term) if x.op in ops]
    _require(index < len(nodes), "no such subterm")
    return nodes[index]


def _box(g: Goal, bits: int) -> dict[str, intervals.Interval]:
    _require(32 <= bits <= MAX_PRECISION, "the precision is out of range")
    return {name: interval(values, bits) for name, values in g.variables}


# Enclosures


@_rule
def bound(g: Goal, bits: int) -> list[Goal]:
    """Interval arithmetic shows the sign."""
    _require(enclosure(g.term, _box(g, bits), bits).satisfies(g.relation), "intervals do not show it")
    return []


@_rule
def near(g: Goal, name: Name, upper: bool, growth: bool) -> list[Goal]:
    """Orders of magnitude near an end show the sign."""
    _require(
        Near(g.box, name, upper, growth).enclosure(g.term).satisfies(g.relation), "orders do not show it"
    )
    return []


@_rule
def centred(g: Goal, bits: int) -> list[Goal]:
    """The mean value theorem, from the centre of a bounded box, shows the sign."""
    box = _box(g, bits)
    _require(all(x.bounded for x in box.values()), "the box is not bounded")
    for x, relation in conditions(g.term):
        _require(enclosure(x, box, bits).satisfies(relation.replace(">=", ">")), "the term is not smooth")
    centre = {name: intervals.point(Fraction(x.low + x.high, 2)) for name, x in box.items()}
    total = enclosure(g.term, centre, bits)
    for name, x in box.items():
        offset = intervals.plus(x, intervals.negative(centre[name]))
        total = intervals.plus(total, intervals.times(enclosure(derivative(g.term, name), box, bits), offset))
    _require(total.satisfies(g.relation), "the mean value theorem does not show it")
    return []


# Cases


@_rule
def split(g: Goal, name: Name, middle: Term) -> list[Goal]:
    """Up to a constant, and from there on."""
    values = g.ranges[name]
    _require(not middle.names and plainly_defined(middle, {}), "not a constant")
    _require(
        not values.integer or (middle.op == "number" and middle.value.denominator == 1), "not an integer"
    )
    above = values.with_end(False, middle + ONE if values.integer else middle, False)
    return [g.on(name, values.with_end(True, middle, False)), g.on(name, above)]


@_rule
def peel(g: Goal, name: Name, upper: bool) -> list[Goal]:
    """At a closed end, and away from it."""
    values = g.ranges[name]
    end, is_open = values.end(upper)
    _require(not is_open and not values.integer, "not a closed end of a real range")
    return [g.on(name, Range(end, end)), g.on(name, values.with_end(upper, end, True))]


@_rule
def widen(g: Goal, name: Name, positive: bool) -> list[Goal]:
    """For all reals, or all positive reals."""
    _require(not positive or g.box[name].satisfies(">"), "the range is not positive")
    return [g.on(name, Range(ZERO if positive else None, None, True, True))]


@_rule
def cases(g: Goal, index: int, swap: bool) -> list[Goal]:
    """The two branches of an abs or a max."""
    node = _node(g, index, "abs", "max")
    branches = node.args if node.op == "max" else (node.args[0], -node.args[0])
    first, second = reversed(branches) if swap else branches
    larger = Fact(first - second, ">=")
    return [g.rewritten(node, first, larger), g.rewritten(node, second, larger.negated())]


@_rule
def sides(g: Goal, positive: bool) -> list[Goal]:
    """An equation is two inequalities; a term is not 0 if it has one sign."""
    if g.relation == "==":
        return [g.asking(g.term, ">="), g.asking(-g.term, ">=")]
    _require(g.relation == "!=", "the goal is an inequality")
    return [g.asking(g.term if positive else -g.term, ">")]


# Algebra


@_rule
def simplify(g: Goal) -> list[Goal]:
    return [g.asking(algebra.tidy(g.term, g.box))]


@_rule
def factor(g: Goal, signs: str) -> list[Goal]:
    """The sign of each factor: + or -, or 2 for one whose exponent is even."""
    _inequality(g)
    scale, found = algebra.factors(g.term, g.box)
    _require(len(signs) == len(found), "there must be one sign for each factor")
    goals = []
    for (x, exponent), sign in zip(found, signs, strict=True):
        strict = g.relation == ">" and exponent > 0
        _require(sign in ("+-" if exponent % 2 else "2"), "a sign does not fit its exponent")
        if sign != "2":
            goals.append(g.asking(x if sign == "+" else -x, ">" if strict else ">="))
        elif strict:
            goals.append(g.asking(x, "!="))
    _require(scale * (-1) ** signs.count("-") > 0, "the product is not positive")
    return goals


@_rule
def divide(g: Goal, divisor: Term) -> list[Goal]:
    """Divide by a positive term."""
    needs = _all(g, [*conditions(divisor), Fact(divisor, ">")])
    return [*needs, g.asking(algebra.tidy(g.term / divisor, g.box))]


@_rule
def compare(g: Goal, larger: Term, degree: int) -> list[Goal]:
    """With the term as larger - smaller, compare powers of the two, or for degree 0, their logarithms."""
    _inequality(g)
    smaller = algebra.tidy(larger - g.term, g.box)
    if degree:
        signs, gap = [Fact(larger, ">=")], terms.raised(larger, degree) - terms.raised(smaller, degree)
    else:
        signs, gap = [Fact(larger, ">"), Fact(smaller, ">")], terms.log(larger) - terms.log(smaller)
    return [*_all(g, conditions(larger) + signs), g.asking(algebra.tidy(gap, g.box))]


@_rule
def unfold(g: Goal) -> list[Goal]:
    """a**b is exp(b log a) where a is positive."""
    node = _node(g, 0, "power")
    base, exponent = node.args
    return [g.asking(base, ">"), g.rewritten(node, terms.exp(exponent * terms.log(base)))]


@_rule
def unfloor(g: Goal, index: int) -> list[Goal]:
    """floor(t) is t less something in [0, 1)."""
    node, name = _node(g, index, "floor"), g.fresh("frac")
    return [g.rewritten(node, node.args[0] - variable(name), ranges={name: Range(ZERO, ONE, False, True)})]


# Hypotheses


@_rule
def exclude(g: Goal, index: Hypothesis) -> list[Goal]:
    """A hypothesis fails throughout."""
    return [g.without(index).asking(*g.given[index].negated())]


@_rule
def use(g: Goal, index: Hypothesis, multiplier: Term) -> list[Goal]:
    """Subtract a multiple of a hypothesis."""
    known, relation = g.given[index]
    if relation == "!=":
        _require(g.relation == "!=", "the hypothesis gives no sign")
        signs, left = [Fact(multiplier, "!=")], "=="
    elif relation == "==":
        signs, left = [], g.relation
    else:
        _inequality(g)
        strict = relation == g.relation == ">"
        signs, left = [Fact(multiplier, ">" if strict else ">=")], ">=" if strict else g.relation
    rest = algebra.tidy(g.term - multiplier * known, g.box)
    return [*_all(g, conditions(multiplier) + signs), g.without(index).asking(rest, left)]


def linear(term: Term, name: str) -> tuple[Term, Term]:
    """The slope and the offset of a term whose form is linear in one variable."""
    for x in terms.subterms(term):
        holders = sum(name in arg.names for arg in x.args)
        _require(holders == 0 or x.op == "add" or (x.op == "mul" and holders == 1), "the term is not linear")
    return derivative(term, name), at(term, name, ZERO)


@_rule
def narrow(g: Goal, index: Hypothesis, name: Name) -> list[Goal]:
    """A linear inequality in one variable becomes an end of its range."""
    known, relation = g.given[index]
    slope, offset = linear(known, name)
    _require(relation in (">=", ">") and slope.op == "number" and slope.value, "not a bound")
    end, upper, is_open, values = -offset / slope, slope.value < 0, relation == ">", g.ranges[name]
    _require(not end.names and plainly_defined(end, {}), "not a constant")
    if values.integer:
        _require(end.op == "number", "not a rational")
        inward = -end.value if upper else end.value
        whole = math.floor(inward) + 1 if is_open else math.ceil(inward)
        end, is_open = number(-whole if upper else whole), False
    return [g.without(index).on(name, values.with_end(upper, end, is_open))]


@_rule
def pivot(g: Goal, index: Hypothesis, name: Name) -> list[Goal]:
    """Solve a hypothesis for a variable. The slack of the hypothesis takes the variable's place."""
    known, relation = g.given[index]
    _require(relation != "!=", "the hypothesis has no slack")
    slope, offset = linear(known, name)
    slack = g.fresh("slack")
    value = (variable(slack) - offset) / slope
    values = Range(ZERO, ZERO) if relation == "==" else Range(ZERO, None, relation == ">", True)
    moved = g.without(index).rewritten(
        variable(name), value, *g.ranges[name].facts(value), ranges={slack: values}
    )
    return [g.asking(slope, "!="), moved]


# Calculus


def _along(g: Goal, name: str) -> tuple[Ask, list[Goal]]:
    """How to ask about the inside of a variable's range, and the goals that make the term smooth there.

    Hypotheses on the variable are dropped, and integers give way to reals, so that each line is whole.
    """
    _inequality(g)
    given = [x for x in g.given if name not in x.term.names]
    whole = g.ranges | {name: g.ranges[name]._replace(integer=False)}
    inside = whole | {name: whole[name]._replace(low_open=True, high_open=True)}
    needs = continuity(g.term, name)
    smooth = [goal(fact, whole, given) for fact in needs]
    smooth += [goal(Fact(x, ">"), inside, given) for x, relation in needs if relation == ">="]
    return lambda term, relation: goal(Fact(term, relation), inside, given), smooth


def _at_end(g: Goal, ask: Ask, name: str, upper: bool, how: str, relation: str) -> list[Goal]:
    """The goals which show that the term, or its limit, has this relation to 0 at an end.

    `how` is "value" at a closed end. At an open one it is "limit", for continuity after simplifying, or
    "orders" or "growth", for an enclosure of the limit.
    """
    end, is_open = g.ranges[name].end(upper)
    if how == "value" and end and not is_open:
        return [ask(at(g.term, name, end), relation)]
    _require(is_open and how in ("limit", "orders", "growth"), "no way to find the value at the end")
    if how == "limit":
        u = -variable(name) if upper else variable(name)
        moved = algebra.tidy(at(g.term, name, end + u if end else -ONE / u), g.box | {name: _CLOSE})
        return [ask(at(x, name, ZERO), needed) for x, needed in (*continuity(moved, name), (moved, relation))]
    _require(end is None or end.op == "number", "the end is not rational")
    if end:
        last = intervals.plus(intervals.point(end.value), intervals.negative(_CLOSE) if upper else _CLOSE)
    else:
        last = intervals.inverse(_CLOSE if upper else intervals.negative(_CLOSE))
    limit = Near(g.box | {name: last}, name, upper, how == "growth").limit(g.term)
    _require(intervals.Interval(limit.low, limit.high).satisfies(relation), "the limit is not shown")
    return []


@_rule
def monotone(g: Goal, name: Name, upper: bool, steep: bool, how: str) -> list[Goal]:
    """The term is least at one end. `steep` derives a strict goal from a strict slope, at an open end."""
    ask, smooth = _along(g, name)
    _require(g.ranges[name].end(upper)[1] or not steep, "the end is closed")
    slope = derivative(g.term, name)
    end = _at_end(g, ask, name, upper, how, ">=" if steep else g.relation)
    return [*end, *smooth, ask(-slope if upper else slope, ">" if steep else ">=")]


@_rule
def concave(g: Goal, name: Name, how_low: str, how_high: str) -> list[Goal]:
    """A concave term is least at one of the two ends. With both open, a strict goal needs a strict bend."""
    ask, smooth = _along(g, name)
    steep = g.ranges[name].low_open and g.ranges[name].high_open
    ends = [
        needed
        for upper, how in ((False, how_low), (True, how_high))
        for needed in _at_end(g, ask, name, upper, how, ">=" if steep else g.relation)
    ]
    return [*ends, *smooth, ask(-derivative(derivative(g.term, name), name), g.relation if steep else ">=")]


@_rule
def valley(g: Goal, name: Name, bottom: Term, convex: bool) -> list[Goal]:
    """The term is least where the variable is `bottom`: it falls and then rises, or is convex and level."""
    ask, smooth = _along(g, name)
    _require(name not in bottom.names, "the point depends on the variable")
    slope, values = derivative(g.term, name), g.ranges[name]
    if convex:
        values = values._replace(low_open=True, high_open=True)
        shape = [Fact(at(slope, name, bottom), "=="), Fact(derivative(slope, name), ">=")]
    else:
        shape = [Fact(slope * (variable(name) - bottom), ">=")]
    facts = [*conditions(bottom), *values.facts(bottom), *shape, Fact(at(g.term, name, bottom), g.relation)]
    return [*smooth, *(ask(*fact) for fact in facts)]
