"""The rules of proof that follow a term along one variable, by its derivatives."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from lps.certificates.prove import algebra, intervals
from lps.certificates.prove.asymptotics import Near
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Goal, conditions, continuity, goal
from lps.certificates.prove.rules import Name, needs, needs_inequality
from lps.certificates.prove.terms import ONE, ZERO, Term, at, derivative, variable

Ask = Callable[[Term, str], Goal]
_CLOSE = intervals.Interval(0, Fraction(1, 2**64), True, True)  # distances that matter to a limit


def _along(g: Goal, name: str) -> tuple[Ask, list[Goal]]:
    """How to ask about the inside of a variable's range, and the goals that make the term smooth there.

    Hypotheses on the variable are dropped, and integers give way to reals, so that each line is whole.
    """
    needs_inequality(g)
    given = [x for x in g.given if name not in x.term.names]
    whole = g.ranges | {name: g.ranges[name]._replace(integer=False)}
    inside = whole | {name: whole[name]._replace(low_open=True, high_open=True)}
    facts = continuity(g.term, name)
    smooth = [goal(fact, whole, given) for fact in facts]
    smooth += [goal(Fact(x, ">"), inside, given) for x, relation in facts if relation == ">="]
    return lambda term, relation: goal(Fact(term, relation), inside, given), smooth


def _at_end(g: Goal, ask: Ask, name: str, upper: bool, how: str, relation: str) -> list[Goal]:
    """The goals which show that the term, or its limit, has this relation to 0 at an end.

    `how` is "value" at a closed end. At an open one it is "limit", for continuity after simplifying, or
    "orders" or "growth", for an enclosure of the limit.
    """
    end, is_open = g.ranges[name].end(upper)
    if how == "value" and end and not is_open:
        return [ask(at(g.term, name, end), relation)]
    needs(is_open and how in ("limit", "orders", "growth"), "no way to find the value at the end")
    if how == "limit":
        u = -variable(name) if upper else variable(name)
        moved = algebra.tidy(at(g.term, name, end + u if end else -ONE / u), g.box | {name: _CLOSE})
        return [ask(at(x, name, ZERO), needed) for x, needed in (*continuity(moved, name), (moved, relation))]
    needs(end is None or end.op == "number", "the end is not rational")
    if end:
        last = intervals.plus(intervals.point(end.value), intervals.negative(_CLOSE) if upper else _CLOSE)
    else:
        last = intervals.inverse(_CLOSE if upper else intervals.negative(_CLOSE))
    limit = Near(g.box | {name: last}, name, upper, how == "growth").limit(g.term)
    needs(intervals.Interval(limit.low, limit.high).satisfies(relation), "the limit is not shown")
    return []


def monotone(g: Goal, name: Name, upper: bool, steep: bool, how: str) -> list[Goal]:
    """The term is least at one end. `steep` derives a strict goal from a strict slope, at an open end."""
    ask, smooth = _along(g, name)
    needs(g.ranges[name].end(upper)[1] or not steep, "the end is closed")
    slope = derivative(g.term, name)
    end = _at_end(g, ask, name, upper, how, ">=" if steep else g.relation)
    return [*end, *smooth, ask(-slope if upper else slope, ">" if steep else ">=")]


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


def valley(g: Goal, name: Name, bottom: Term, convex: bool) -> list[Goal]:
    """The term is least where the variable is `bottom`: it falls and then rises, or is convex and level."""
    ask, smooth = _along(g, name)
    needs(name not in bottom.names, "the point depends on the variable")
    slope, values = derivative(g.term, name), g.ranges[name]
    if convex:
        values = values._replace(low_open=True, high_open=True)
        shape = [Fact(at(slope, name, bottom), "=="), Fact(derivative(slope, name), ">=")]
    else:
        shape = [Fact(slope * (variable(name) - bottom), ">=")]
    facts = [*conditions(bottom), *values.facts(bottom), *shape, Fact(at(g.term, name, bottom), g.relation)]
    return [*smooth, *(ask(*fact) for fact in facts)]
