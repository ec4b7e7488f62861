"""Sums, products, integrals and limits as they are written, in terms of the few kinds that the rules know.

Every limit becomes one at +oo. A series is the limit of its partial sums, and an improper integral is a limit
of proper ones.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from lps.certificates.prove import terms
from lps.certificates.prove.facts import Binding, Fact, Need, Partial
from lps.certificates.prove.terms import LIMITS, ONE, ZERO, NoStep, Term, at, number, variable

End: TypeAlias = Term | int  # 1 is oo, and -1 is -oo


class Scoped(NamedTuple):
    """A term, and all that it needed in order to be defined before it was simplified."""

    term: Term
    needs: list[Need]

    def bound(self, op: str, name: str, *ends: Term) -> Scoped:
        node = terms.binder(op, self.term, name, *ends)
        needs = [Need((Binding(op, name, ends), *scope), what) for scope, what in self.needs]
        exists = op in LIMITS and name in self.term.names
        return Scoped(node, needs + [Need((), Fact(node, "exists"))] * exists)

    def at(self, name: str, value: Term) -> Scoped:
        needs = []
        for scope, what in self.needs:
            scope = tuple(x._replace(ends=tuple(at(end, name, value) for end in x.ends)) for x in scope)
            if isinstance(what, Fact):
                needs.append(Need(scope, Fact(at(what.term, name, value), what.relation)))
            else:
                exponent = what.exponent and at(what.exponent, name, value)
                needs.append(Need(scope, Partial(at(what.base, name, value), exponent)))
        return Scoped(at(self.term, name, value), needs)


def limit(body: Scoped, name: str, point: End, from_below: bool) -> Scoped:
    """The variable runs through the reals, or through the integers if it counts terms or factors."""
    x = variable(name)
    if isinstance(point, Term):
        return body.at(name, point - ONE / x if from_below else point + ONE / x).bound("limit", name)
    counts = any(need.is_integrality and _outside_floors(need.what[0], name) for need in body.needs)
    # For x**n only the integers make sense if x < 0. Without floors, both readings agree wherever both do.
    powers = terms.nodes(body.term, "power") * (not terms.nodes(body.term, "floor", *terms.BINDERS))
    counts |= any(name in x.args[1].names - x.args[0].names for x in powers)
    return (body if point > 0 else body.at(name, -x)).bound("sequence" if counts else "limit", name)


def _outside_floors(term: Term, name: str) -> bool:
    return term.text == name or (term.op != "floor" and any(_outside_floors(x, name) for x in term.args))


def between(op: str, body: Scoped, name: str, low: End, high: End, spare: str) -> Scoped:
    """`spare` is a new name, for an end that tends to a limit."""
    if low == 1 or high == -1:
        if op != "integral" or low == high:
            raise NoStep("the lower end cannot be oo, nor the upper one -oo")
        turned = _integral(body, name, high, low, spare)
        return Scoped(-turned.term, turned.needs)
    if op == "integral":
        return _integral(body, name, low, high, spare)
    if not isinstance(low, Term):
        raise NoStep("the lower end must be finite")
    if isinstance(high, Term):
        whole = body.bound(op, name, low, high)
        facts = [Fact(low, "integer"), Fact(high, "integer"), Fact(high - low + ONE, ">=")]
    else:
        whole = body.bound(op, name, low, variable(spare)).bound("sequence", spare)
        facts = [Fact(low, "integer")]
    return Scoped(whole.term, [*(Need((), x) for x in facts), *whole.needs])


def _integral(body: Scoped, name: str, low: End, high: End, spare: str) -> Scoped:
    require_no_jumps(body.term, name)
    start, stop, far = _proper(body, name, low), _proper(body, name, high), variable(spare)
    if start and stop:
        return body.bound("integral", name, start, stop)
    if start:
        near = high - (high - start) / far if isinstance(high, Term) else far
        return body.bound("integral", name, start, near).bound("limit", spare)
    if stop:
        near = low + (stop - low) / far if isinstance(low, Term) else -far
        return body.bound("integral", name, near, stop).bound("limit", spare)
    if isinstance(low, Term):
        middle = (low + high) / number(2) if isinstance(high, Term) else low + ONE
    else:
        middle = high - ONE if isinstance(high, Term) else ZERO
    if not _proper(body, name, middle):
        raise NoStep(f"the integrand is not shown to be continuous at {middle}")
    first, second = _integral(body, name, low, middle, spare), _integral(body, name, middle, high, spare)
    return Scoped(first.term + second.term, first.needs + second.needs)


def _proper(body: Scoped, name: str, end: End) -> Term | None:
    """The end, unless it is infinite or the body plainly has a pole or a logarithm of 0 there."""
    if not isinstance(end, Term):
        return None
    for scope, what in body.needs:
        if not scope and isinstance(what, Partial) and at(what.base, name, end) is ZERO:
            power = what.exponent
            if power is None or name in power.names or (power.op == "number" and power.value < 0):
                return None
    return end


def require_no_jumps(body: Term, name: str) -> None:
    """Without floors and limits in the variable, an integrand is continuous wherever it is defined."""
    for x in terms.subterms(body):
        if name in x.names and x.op in ("floor", *LIMITS):
            raise NoStep(
                "an integrand must be continuous: no floor, ceil, limit, series or improper integral in it "
                "may depend on its variable"
            )
        if name in x.names and x.op in terms.BINDERS:
            require_no_jumps(x.body, name)
