"""The rules of proof for integers, factorials and harmonic numbers."""

from __future__ import annotations

from fractions import Fraction

from lps.certificates.prove import algebra, terms
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Goal, Range, substituted, takes_whole_values
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.rules import Hypothesis, Name, chosen, linear, needs
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.terms import EULER, ONE, PI, ZERO, Term, add, at, log, number, raised, variable

_MAX_DIVISOR = 12
FLOOR = "whole"  # the name of a floor that has become a variable

# The series of Stirling and of Euler, as (coefficient, power of x). For x > 0 the rest after any term lies
# between 0 and the next term (NIST Digital Library of Mathematical Functions, 5.11(ii)).
_SERIES = {
    "rfact": [(Fraction(1, 12), -1), (Fraction(-1, 360), -3), (Fraction(1, 1260), -5)],
    "harmonic": [(Fraction(1, 2), -1), (Fraction(-1, 12), -2), (Fraction(1, 120), -4)],
}


def induction(g: Goal, name: Name, multiplier: Term) -> list[Goal]:
    """The term meets the goal at the lowest value, and at n + 1 it is at least a multiple of that at n."""
    values, n = g.ranges[name], variable(name)
    needs(values.integer and values.low and g.relation != "!=", "not an integer with a lowest value")
    later = substituted(g.given, {n: n + ONE})
    step = Context(g.ranges | {name: values._replace(high=values.high and values.high - ONE)}, later)
    # The goal at n + 1 may rest on the goal at n only if n is among its points.
    earlier = [
        x for fact in g.given if name in fact.term.names for x in (*step.defined(fact.term), step.ask(*fact))
    ]
    earlier += step.defined(g.term) + step.defined(multiplier)
    if g.relation != "==":
        earlier.append(step.ask(multiplier, g.relation))
    rest = normal(at(g.term, name, n + ONE) - multiplier * g.term, step.box)
    first = g.on(name, values._replace(high=values.low, high_open=False))
    return [first, *earlier, step.ask(rest, "==" if g.relation == "==" else ">=")]


def align(g: Goal) -> list[Goal]:
    """Simplify, with (n + 1)! = (n + 1) n! and the like."""
    return [g.asking(normal(g.term, g.box))]


def leading(op: str, x: Term) -> Term:
    """What log(x!), for op "rfact", or harmonic(x) is at large x, up to a part that tends to 0."""
    if op == "harmonic":
        return log(x) + EULER
    return x * log(x) - x + (log(number(2)) + log(PI) + log(x)) / number(2)


def stirling(g: Goal, index: int, order: int) -> list[Goal]:
    """A factorial or a harmonic number is its asymptotic series, with a share of one more term."""
    node, share = chosen(g, index, "rfact", "harmonic"), g.fresh("share")
    x, series = node.args[0], _SERIES[node.op]
    needs(order < len(series), "the series is not known that far")
    *kept, last = (number(scale) * raised(x, power) for scale, power in series[: order + 1])
    value = add(leading(node.op, x), *kept, variable(share) * last)
    value = value if node.op == "harmonic" else terms.exp(-value)
    return [g.asking(x, ">"), g.rewritten(node, value, ranges={share: Range(ZERO, ONE)})]


def slack(g: Goal, index: Hypothesis, name: Name) -> list[Goal]:
    """For integers, n >= k + 1 becomes n = k + 1 + m with a new integer m >= 0."""
    known, relation = g.given[index]
    slope, offset = linear(known, name)
    needs(relation in (">=", ">") and terms.whole(slope) in (1, -1), "the hypothesis is not such a bound")
    needs(g.ranges[name].integer and takes_whole_values(offset, g.ranges), "not an integer")
    gap = g.fresh("m")
    value = (variable(gap) - offset) * slope
    values = Range(number(relation == ">"), None, False, True, True)
    return [
        g.without(index).rewritten(variable(name), value, *g.ranges[name].facts(value), ranges={gap: values})
    ]


def whole(g: Goal) -> list[Goal]:
    """An integer that is above -1 is not negative."""
    needs(g.relation == ">=" and takes_whole_values(g.term, g.ranges), "the term is not an integer")
    return [g.asking(g.term + ONE, ">")]


def residues(g: Goal, name: Name, divisor: int) -> list[Goal]:
    """An integer n is d m + r with r in 0..d - 1. Whole summands then leave each floor."""
    values, m = g.ranges[name], variable(g.fresh("m"))
    needs(values.integer and 2 <= divisor <= _MAX_DIVISOR, "not an integer, or not a small divisor")
    goals = []
    for rest in map(number, range(divisor)):
        value, line = number(divisor) * m + rest, Range(None, None, True, True, True)
        case = g.rewritten(variable(name), value, *values.facts(value), ranges={m.text: line})
        changes = {}
        for x in terms.nodes(case.term, "floor"):
            summands = terms.parts(x.args[0], "add")
            out = add(*(y for y in summands if takes_whole_values(y, case.ranges)))
            changes[x] = out + terms.floor(x.args[0] - out)
        goals.append(case.asking(terms.replaced(case.term, changes)))
    return goals


def name_floor(g: Goal, index: int) -> list[Goal]:
    """floor(t) is an integer m with m <= t < m + 1."""
    node, name = chosen(g, index, "floor"), g.fresh(FLOOR)
    t, m, span = node.args[0], variable(name), enclosure(node, g.box)
    low, high = (None if infinite(end) else number(end) for end in span[:2])
    facts = Fact(t - m, ">="), _below_next(t, m, Context.of(g))
    return [g.rewritten(node, m, *facts, ranges={name: Range(low, high, not low, not high, True)})]


def _below_next(t: Term, m: Term, context: Context) -> Fact:
    """t < m + 1, or more where t is a quotient of integers or the logarithm of one to a whole base."""
    scale, found = algebra.factors(t, context.box)
    divisor = terms.mul(number(scale.denominator), *(raised(x, -n) for x, n in found if n < 0))
    dividend = terms.mul(number(scale.numerator), *(raised(x, n) for x, n in found if n > 0))
    if context.is_whole(dividend) and context.is_whole(divisor) and context.shows(divisor, ">"):
        return Fact(m + ONE - t - ONE / divisor, ">=")
    logs = terms.nodes(t, "log")
    for top, bottom, sign in ((x, y, sign) for x in logs for y in logs for sign in (ONE, -ONE)):
        x, base = top.args[0], terms.whole(bottom.args[0])
        # x < b**(m + 1) or x > b**(-m - 1). The power is whole, as x >= 1, or x >= 2 for the second.
        if (
            t is sign * top / bottom
            and base
            and base > 1
            and context.is_whole(x)
            and context.shows(x + sign, ">")
        ):
            return Fact(m + ONE - sign * log(x + sign) / bottom, ">=")
    return Fact(m + ONE - t, ">")
