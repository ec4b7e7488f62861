"""The rules of proof for limits, and so for series and improper integrals.

They show that the limit exists as they go, so they also serve a goal that asks only for that.
"""

from __future__ import annotations

from fractions import Fraction

from lps.certificates.prove import terms
from lps.certificates.prove.facts import CONVERGENCE, Fact
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.intervals import INF
from lps.certificates.prove.limits import limit_of
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.rules import chosen, needs
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.sums import Body, equal, exceeding, index_name, related, shared
from lps.certificates.prove.terms import LIMITS, ONE, PI, NoStep, Term, at, binder, body_at, number, variable

_MAX_EARLY = 8
_ZETA = {2: Fraction(1, 6), 4: Fraction(1, 90), 6: Fraction(1, 945)}  # the sum of 1/k**s, over pi**s (Euler)


def _limit(g: Goal, index: int) -> Term:
    if g.relation in CONVERGENCE:
        needs(g.term.op in LIMITS, "the term is not a limit")
        return g.term
    return chosen(g, index, *LIMITS)


def _finite(node: Term, g: Goal) -> Term:
    value = limit_of(node, g.box) if node.op in LIMITS else node
    if not isinstance(value, Term):
        raise NoStep("the limit is infinite")
    return value


def far_out(g: Goal, node: Term, start: int) -> tuple[str, Term, Context]:
    """The variable, the body, and the points from `start` on at which each range up to it has begun."""
    name = index_name(g)
    body, far = body_at(node, variable(name)), Context.of(g).inside(node.op, name, (), start)
    for length in (x.args[1] - x.args[0] for x in terms.nodes(body, "sum", "product", "integral")):
        if name not in (length - variable(name)).names:
            far = far._replace(given=(*far.given, Fact(length, ">=")))
    return name, body, far


def limit(g: Goal, index: int) -> list[Goal]:
    """Continuity, dominant terms and l'Hôpital's rule give the limit."""
    if g.relation == "exists" and g.term.op not in LIMITS:
        return []
    node = _limit(g, index)
    if g.relation == "infinite":
        needs(limit_of(node, g.box) == INF, "the limit is not oo")
        return []
    value = _finite(node, g)
    return [] if g.relation == "exists" else [g.rewritten(node, value)]


def eventually(g: Goal, index: int, other: Body, start: int) -> list[Goal]:
    """From `start` on the body equals another; or, to show that the limit is infinite, is at least that."""
    node = _limit(g, index)
    name, body, far = far_out(g, node, start)
    same = related(far, body, other, ">=" if g.relation == "infinite" else "==")
    return [*far.defined(other), same, g.rewritten(node, binder(node.op, other, name))]


def squeeze(g: Goal, index: int, lower: Body, upper: Body, start: int, trend: str) -> list[Goal]:
    """From `start` on the body lies between two whose limits are known.

    With `trend` "=" those are equal. With "+" or "-" the body rises or falls.
    """
    node = _limit(g, index)
    needs(g.relation != "infinite", "the limit would be finite")
    name, body, far = far_out(g, node, start)
    low, high = (_finite(binder(node.op, x, name), g) for x in (lower, upper))
    goals = [
        *far.defined(lower),
        *far.defined(upper),
        far.ask(body - lower, ">="),
        far.ask(upper - body, ">="),
    ]
    if trend == "=":
        goals.append(equal(Context.of(g), low, high))
    else:
        needs(trend in ("+", "-"), "unknown trend")
        goals += _monotone(far, body, name, ONE if trend == "+" else -ONE)
    if g.relation == "exists":
        return goals
    return [*goals, g.rewritten(node, low) if trend == "=" else shared(g, node, low, high)]


def _monotone(far: Context, body: Term, name: str, sign: Term) -> list[Goal]:
    """Goals that make a sequence monotone, or an integral of one sign over a range that only grows."""
    if far.ranges[name].integer:
        return [far.ask(sign * normal(at(body, name, variable(name) + ONE) - body, far.box), ">=")]
    needs(body.op == "integral" and variable(name) not in body.args[2:], "not an improper integral")
    (low, high), inner = body.ends, terms.fresh("t", far.ranges)
    goals = [far.spanning(inner, low, high).ask(sign * body_at(body, variable(inner)), ">=")]
    for outward in (-low, high):
        goals += [
            *far.defined(outward),
            *far.smooth(outward, name),
            far.ask(terms.derivative(outward, name), ">="),
        ]
    return [*goals, far.ask(high - low, ">=")]


def known(family: str, x: Term, k: Term) -> tuple[Term, int, Term]:
    """The k-th term of a series whose sum is known, its first k, and that sum."""
    if family == "exp":
        return terms.power(x, k) * terms.rfact(k), 0, terms.exp(x)
    if family == "log":  # for -1 <= x < 1
        return terms.power(x, k) / k, 1, -terms.log(ONE - x)
    order = terms.whole(x) or 0
    needs(family == "zeta" and order in _ZETA, "no such series")
    return terms.raised(k, -order), 1, number(_ZETA[order]) * terms.raised(PI, order)


def _tail(g: Goal, family: str, x: Term, low: Term, shift: Term) -> tuple[Term, Term, list[Goal]]:
    """The terms of a known series from `low` on, with their index shifted; their sum; and what that needs."""
    context, name = Context.of(g), index_name(g)
    needs(terms.whole(shift) is not None and context.is_whole(low), "not an integer")
    term, first, value = known(family, x, variable(name))
    head = binder("sum", term, name, number(first), low + shift - ONE)
    goals = [*context.defined(x), g.asking(low + shift - number(first), ">=")]
    if family == "log":
        goals += [g.asking(x + ONE, ">="), g.asking(ONE - x, ">")]
    return at(term, name, variable(name) + shift), value - head, goals


def known_series(g: Goal, index: int, family: str, x: Term, shift: Term, scale: Term) -> list[Goal]:
    """Take a multiple of a known series out of a series."""
    node, name = _limit(g, index), index_name(g)
    far = variable(terms.fresh("N", g.ranges))
    partial = body_at(node, far)
    fits = node.op == "sequence" and partial.op == "sum" and partial.args[1] is far
    needs(fits and far not in (*terms.subterms(partial.args[0]), *partial.args[2:]), "not a series")
    # Terms that come before the known series begins are written out.
    early = terms.whole(number(known(family, x, ONE)[1]) - shift - partial.args[0]) or 0
    needs(early <= _MAX_EARLY, "the series begins too early")
    head = terms.written_out("sum", partial.body, partial.index, partial.args[0], max(early, 0))
    low = partial.args[0] + number(max(early, 0))
    term, value, goals = _tail(g, family, x, low, shift)
    box = Context.of(g).beyond(far.text, 1, True).counting(name, low, far).box
    left = normal(body_at(partial, variable(name)) - scale * term, box)
    rest = binder("sequence", binder("sum", left, name, low, far), far.text)
    goals += Context.of(g).defined(scale)
    if g.relation in CONVERGENCE:
        return [*goals, g.asking(rest)]
    return [*goals, g.rewritten(node, head + scale * value + rest)]


def partial_sum(
    g: Goal, index: int, family: str, x: Term, shift: Term, scale: Term, strict: bool
) -> list[Goal]:
    """A finite sum is at most the whole of a known series with positive terms that are at least its own."""
    node, name = chosen(g, index, "sum"), index_name(g)
    term, value, goals = _tail(g, family, x, node.args[0], shift)
    context, sign = Context.of(g), ">" if strict else ">="
    inside = context.counting(name, *node.ends)
    larger = inside.ask(normal(scale * term - body_at(node, variable(name)), inside.box), ">=")
    goals += [*context.defined(scale), g.asking(scale, sign), g.asking(x, sign), larger]
    return [*goals, exceeding(g, node, scale * value, "<" if strict else "<=")]
