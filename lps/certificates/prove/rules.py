"""The rules of proof. Each turns a goal into the goals that together imply it, or raises `NoStep`."""

from __future__ import annotations

import math
from fractions import Fraction

from lps.certificates.prove import algebra, intervals, terms
from lps.certificates.prove.asymptotics import Near
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Goal, Range, conditions, goal, interval, is_integer, plainly_defined
from lps.certificates.prove.terms import ONE, ZERO, NoStep, Term, at, derivative, number, variable

Name = str  # a variable of the goal
Hypothesis = int  # an index into its hypotheses
MAX_PRECISION = 20_000


def needs(condition: object, message: str) -> None:
    if not condition:
        raise NoStep(message)


def needs_inequality(g: Goal) -> None:
    needs(g.relation in (">=", ">"), "the goal is not an inequality")


def _all(g: Goal, facts: list[Fact]) -> list[Goal]:
    return [g.asking(*fact) for fact in facts]


def chosen(g: Goal, index: int, *ops: str) -> Term:
    """One of the subterms with these operations, inner ones first."""
    nodes = terms.nodes(g.term, *ops)
    needs(index < len(nodes), "no such subterm")
    return nodes[index]


def _box(g: Goal, bits: int) -> dict[str, intervals.Interval]:
    needs(32 <= bits <= MAX_PRECISION, "the precision is out of range")
    return {name: interval(values, bits) for name, values in g.variables}


# Enclosures


def bound(g: Goal, bits: int) -> list[Goal]:
    """Interval arithmetic shows the sign."""
    needs(enclosure(g.term, _box(g, bits), bits).satisfies(g.relation), "intervals do not show it")
    return []


def near(g: Goal, name: Name, upper: bool, growth: bool) -> list[Goal]:
    """Orders of magnitude near an end show the sign."""
    needs(Near(g.box, name, upper, growth).enclosure(g.term).satisfies(g.relation), "orders do not show it")
    return []


def centred(g: Goal, bits: int) -> list[Goal]:
    """The mean value theorem, from the centre of a bounded box, shows the sign."""
    box = _box(g, bits)
    needs(all(x.bounded for x in box.values()), "the box is not bounded")
    for x, relation in conditions(g.term):
        needs(enclosure(x, box, bits).satisfies(relation.replace(">=", ">")), "the term is not smooth")
    centre = {name: intervals.point(Fraction(x.low + x.high, 2)) for name, x in box.items()}
    total = enclosure(g.term, centre, bits)
    for name, span in box.items():
        offset = intervals.plus(span, intervals.negative(centre[name]))
        total = intervals.plus(total, intervals.times(enclosure(derivative(g.term, name), box, bits), offset))
    needs(total.satisfies(g.relation), "the mean value theorem does not show it")
    return []


# Cases


def split(g: Goal, name: Name, middle: Term) -> list[Goal]:
    """Up to a constant, and from there on."""
    values = g.ranges[name]
    needs(not middle.names and plainly_defined(middle, {}), "not a constant")
    needs(not values.integer or (middle.op == "number" and middle.value.denominator == 1), "not an integer")
    above = values.with_end(False, middle + ONE if values.integer else middle, False)
    return [g.on(name, values.with_end(True, middle, False)), g.on(name, above)]


def peel(g: Goal, name: Name, upper: bool) -> list[Goal]:
    """At a closed end, and away from it."""
    values = g.ranges[name]
    end, is_open = values.end(upper)
    needs(not is_open and not values.integer, "not a closed end of a real range")
    return [g.on(name, Range(end, end)), g.on(name, values.with_end(upper, end, True))]


def widen(g: Goal, name: Name, positive: bool) -> list[Goal]:
    """For all reals, or all positive reals."""
    needs(not positive or g.box[name].satisfies(">"), "the range is not positive")
    return [g.on(name, Range(ZERO if positive else None, None, True, True))]


def cases(g: Goal, index: int, swap: bool) -> list[Goal]:
    """The two branches of an abs or a max."""
    node = chosen(g, index, "abs", "max")
    branches = node.args if node.op == "max" else (node.args[0], -node.args[0])
    first, second = reversed(branches) if swap else branches
    larger = Fact(first - second, ">=")
    return [g.rewritten(node, first, larger), g.rewritten(node, second, larger.negated())]


def sides(g: Goal, positive: bool) -> list[Goal]:
    """An equation is two inequalities; a term is not 0 if it has one sign."""
    if g.relation == "==":
        return [g.asking(g.term, ">="), g.asking(-g.term, ">=")]
    needs(g.relation == "!=", "the goal is an inequality")
    return [g.asking(g.term if positive else -g.term, ">")]


# Algebra


def simplify(g: Goal) -> list[Goal]:
    return [g.asking(algebra.tidy(g.term, g.box))]


def factor(g: Goal, signs: str) -> list[Goal]:
    """The sign of each factor: + or -, or 2 for one whose exponent is even."""
    needs_inequality(g)
    scale, found = algebra.factors(g.term, g.box)
    needs(len(signs) == len(found), "there must be one sign for each factor")
    goals = []
    for (x, exponent), sign in zip(found, signs, strict=True):
        strict = g.relation == ">" and exponent > 0
        needs(sign in ("+-" if exponent % 2 else "2"), "a sign does not fit its exponent")
        if sign != "2":
            goals.append(g.asking(x if sign == "+" else -x, ">" if strict else ">="))
        elif strict:
            goals.append(g.asking(x, "!="))
    needs(scale * (-1) ** signs.count("-") > 0, "the product is not positive")
    return goals


def divide(g: Goal, divisor: Term) -> list[Goal]:
    """Divide by a positive term."""
    positive = _all(g, [*conditions(divisor), Fact(divisor, ">")])
    return [*positive, g.asking(algebra.tidy(g.term / divisor, g.box))]


def compare(g: Goal, larger: Term, degree: int) -> list[Goal]:
    """With the term as larger - smaller, compare powers of the two, or for degree 0, their logarithms."""
    needs_inequality(g)
    smaller = algebra.tidy(larger - g.term, g.box)
    if degree:
        signs, gap = [Fact(larger, ">=")], terms.raised(larger, degree) - terms.raised(smaller, degree)
    else:
        signs, gap = [Fact(larger, ">"), Fact(smaller, ">")], terms.log(larger) - terms.log(smaller)
    return [*_all(g, conditions(larger) + signs), g.asking(algebra.tidy(gap, g.box))]


def exponential(g: Goal) -> list[Goal]:
    """t has the sign of exp(t) - 1, in which logarithms cancel."""
    return [g.asking(algebra.tidy(terms.exp(g.term) - ONE, g.box))]


def apart(g: Goal, part: Term) -> list[Goal]:
    """A part of the term is not negative, and the rest alone meets the goal."""
    needs_inequality(g)
    return [*_all(g, [*conditions(part), Fact(part, ">=")]), g.asking(g.term - part)]


def unfold(g: Goal) -> list[Goal]:
    """a**b is exp(b log a) where a is positive."""
    node = chosen(g, 0, "power")
    base, exponent = node.args
    return [g.asking(base, ">"), g.rewritten(node, terms.exp(exponent * terms.log(base)))]


def unfloor(g: Goal, index: int) -> list[Goal]:
    """floor(t) is t less something in [0, 1)."""
    node, name = chosen(g, index, "floor"), g.fresh("frac")
    return [g.rewritten(node, node.args[0] - variable(name), ranges={name: Range(ZERO, ONE, False, True)})]


def remainder(g: Goal, index: int, divisor: Term) -> list[Goal]:
    """For integers m and d > 0, floor(m/d) is m/d less something in [0, 1 - 1/d]."""
    node, name = chosen(g, index, "floor"), g.fresh("frac")
    dividend = algebra.tidy(node.args[0] * divisor, g.box)
    needs(is_integer(dividend, g.ranges) and is_integer(divisor, g.ranges), "not a quotient of integers")
    value = node.args[0] - variable(name) * (ONE - ONE / divisor)
    positive = _all(g, [*conditions(divisor), Fact(divisor, ">")])
    return [*positive, g.rewritten(node, value, ranges={name: Range(ZERO, ONE)})]


# Hypotheses


def exclude(g: Goal, index: Hypothesis) -> list[Goal]:
    """A hypothesis fails throughout."""
    return [g.without(index).asking(*g.given[index].negated())]


def contrapose(g: Goal, index: Hypothesis) -> list[Goal]:
    """Where the goal fails, so does a hypothesis."""
    failure = Fact(g.term, g.relation).negated()
    return [goal(g.given[index].negated(), g.ranges, [*g.without(index).given, failure])]


def use(g: Goal, index: Hypothesis, multiplier: Term) -> list[Goal]:
    """Subtract a multiple of a hypothesis."""
    known, relation = g.given[index]
    if relation == "!=":
        needs(g.relation == "!=", "the hypothesis gives no sign")
        signs, left = [Fact(multiplier, "!=")], "=="
    elif relation == "==":
        signs, left = [], g.relation
    else:
        needs_inequality(g)
        strict = relation == g.relation == ">"
        signs, left = [Fact(multiplier, ">" if strict else ">=")], ">=" if strict else g.relation
    rest = algebra.tidy(g.term - multiplier * known, g.box)
    return [*_all(g, conditions(multiplier) + signs), g.without(index).asking(rest, left)]


def logarithms(g: Goal, index: Hypothesis, larger: Term) -> list[Goal]:
    """With a hypothesis as larger - smaller, both positive, it also holds between their logarithms."""
    known, relation = g.given[index]
    smaller = algebra.tidy(larger - known, g.box)
    gap = Fact(algebra.tidy(terms.log(larger) - terms.log(smaller), g.box), relation)
    positive = _all(g, [*conditions(larger), Fact(larger, ">"), Fact(smaller, ">")])
    return [*positive, goal(Fact(g.term, g.relation), g.ranges, [*g.without(index).given, gap])]


def linear(term: Term, name: str) -> tuple[Term, Term]:
    """The slope and the offset of a term whose form is linear in one variable."""
    for x in terms.subterms(term):
        holders = sum(name in arg.names for arg in x.args)
        needs(holders == 0 or x.op == "add" or (x.op == "mul" and holders == 1), "the term is not linear")
    return derivative(term, name), at(term, name, ZERO)


def narrow(g: Goal, index: Hypothesis, name: Name) -> list[Goal]:
    """A linear inequality in one variable becomes an end of its range."""
    known, relation = g.given[index]
    slope, offset = linear(known, name)
    needs(relation in (">=", ">") and slope.op == "number" and slope.value, "not a bound")
    end, upper, is_open, values = -offset / slope, slope.value < 0, relation == ">", g.ranges[name]
    needs(not end.names and plainly_defined(end, {}), "not a constant")
    if values.integer:
        needs(end.op == "number", "not a rational")
        inward = -end.value if upper else end.value
        whole = math.floor(inward) + 1 if is_open else math.ceil(inward)
        end, is_open = number(-whole if upper else whole), False
    return [g.without(index).on(name, values.with_end(upper, end, is_open))]


def pivot(g: Goal, index: Hypothesis, name: Name) -> list[Goal]:
    """Solve a hypothesis for a variable. The slack of the hypothesis takes the variable's place."""
    known, relation = g.given[index]
    needs(relation != "!=", "the hypothesis has no slack")
    slope, offset = linear(known, name)
    slack = g.fresh("slack")
    value = (variable(slack) - offset) / slope
    values = Range(ZERO, ZERO) if relation == "==" else Range(ZERO, None, relation == ">", True)
    moved = g.without(index).rewritten(
        variable(name), value, *g.ranges[name].facts(value), ranges={slack: values}
    )
    return [g.asking(slope, "!="), moved]
