"""Goals about what stands inside a sum, a product, an integral or a limit."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from lps.certificates.prove import terms
from lps.certificates.prove.binders import require_no_jumps
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Binding, Fact, Need, Partial
from lps.certificates.prove.goals import (
    Goal,
    Range,
    conditions,
    goal,
    interval,
    takes_whole_values,
    ways_to_be_defined,
)
from lps.certificates.prove.intervals import Interval, hull, infinite
from lps.certificates.prove.terms import BINDERS, LIMITS, ONE, NoStep, Term, number, variable

# Each task is met by any one of its lists of goals.
Task = list[list[Goal]]
_FAR = 10**9  # the body of a limit must be defined from here on, unless a limit shows that it is in the end


class Context(NamedTuple):
    """The points at which the variables are in range and the hypotheses hold."""

    ranges: Mapping[str, Range]
    given: Sequence[Fact] = ()
    integrated: frozenset[str] = frozenset()  # variables in which a term must also be continuous

    @classmethod
    def of(cls, g: Goal) -> Context:
        return cls(g.ranges, g.given)

    @property
    def box(self) -> dict[str, Interval]:
        return {name: interval(values) for name, values in self.ranges.items()}

    def ask(self, term: Term, relation: str) -> Goal:
        return goal(Fact(term, relation), self.ranges, self.given)

    def shows(self, term: Term, relation: str) -> bool:
        return Fact(term, relation) in self.given or enclosure(term, self.box).satisfies(relation)

    def is_whole(self, term: Term) -> bool:
        return takes_whole_values(self._fixed(term), self.ranges)

    def _fixed(self, term: Term) -> Term:
        points = {variable(name): x.low for name, x in self.ranges.items() if x.low and x.low is x.high}
        return terms.replaced(term, points)

    def _with(self, name: str, values: Range, *facts: Fact) -> Context:
        return self._replace(ranges={**self.ranges, name: values}, given=(*self.given, *facts))

    def counting(self, name: str, low: Term, high: Term) -> Context:
        """With a new integer from one end to the other."""
        least, most = enclosure(low, self.box).low, enclosure(high, self.box).high
        first = None if infinite(least) else number(math.ceil(least))
        last = None if infinite(most) else number(max(math.floor(most), first.value if first else most // 1))
        values = Range(first, last, not first, not last, True)
        return self._with(name, values, *Range(low, high).facts(variable(name)))

    def spanning(self, name: str, low: Term, high: Term, *, inner: bool = False) -> Context:
        """With a new real between two ends, which may be in either order. `inner` leaves the ends out."""
        span, x = hull(enclosure(low, self.box), enclosure(high, self.box)), variable(name)
        first, last = (None if infinite(end) else number(end) for end in span[:2])
        opened = inner and first is not last
        values = Range(first, last, span.low_open or opened, span.high_open or opened)
        if self.shows(high - low, ">=") or self.shows(high - low, ">"):
            facts = Range(low, high, inner, inner).facts(x)
        elif self.shows(low - high, ">="):
            facts = Range(high, low, inner, inner).facts(x)
        else:
            facts = [Fact((x - low) * (high - x), ">" if inner else ">=")]
        return self._with(name, values, *facts)._replace(integrated=self.integrated | {name})

    def beyond(self, name: str, start: int, integer: bool) -> Context:
        """With a new variable from `start` on."""
        return self._with(name, Range(number(start), None, False, True, integer))

    def inside(self, op: str, name: str, ends: Sequence[Term], start: int = _FAR) -> Context:
        if op in LIMITS:
            return self.beyond(name, start, op == "sequence")
        return (self.spanning if op == "integral" else self.counting)(name, *ends)

    def within(self, scope: Iterable[Binding]) -> Context:
        for binding in scope:
            self = self.inside(*binding)
        return self

    def _ways(self, what: Partial | Fact) -> list[list[Fact]]:
        if isinstance(what, Fact):
            return [[what]]
        base, exponent = what
        if exponent and exponent.names & self.integrated:  # 0**x jumps
            return [[Fact(base, ">")]]
        return ways_to_be_defined(Partial(base, exponent and self._fixed(exponent)), self.ranges)

    def task(self, need: Need) -> Task:
        """In a limit, it is enough that a need is met from some point on."""
        scope, what = need
        inner = self.within(scope)
        ways = [[inner.ask(*fact) for fact in way] for way in inner._ways(what)]
        if scope and scope[-1].op in LIMITS and (isinstance(what, Partial) or what.relation == ">="):
            outer, far = self.within(scope[:-1]), terms.binder(scope[-1].op, what[0], scope[-1].name)
            ways.append([outer.ask(far, "exists"), outer.ask(far, ">")])
        return ways

    def defined(self, term: Term) -> list[Goal]:
        """Goals that make a term defined, and continuous in the variables of integration."""
        for name in self.integrated:
            require_no_jumps(term, name)
        goals = []
        for x in terms.subterms(term):
            if x.op in BINDERS:
                goals += self._binder_defined(x)
            elif x.op == "harmonic":
                goals.append(self.ask(x.args[0] + ONE, ">"))
            elif x.op in ("log", "pow", "power"):
                exponent = number(x.value) if x.op == "pow" else x.args[1] if x.op == "power" else None
                ways = self._ways(Partial(x.args[0], exponent))
                # Any way will do. The likeliest is the one that intervals leave the least to show of.
                way = min(
                    ways, key=lambda way: (sum(not self.shows(*f) for f in way), x.args[0] in dict(way))
                )
                goals += [self.ask(*fact) for fact in way]
        return list(dict.fromkeys(goals))

    def _binder_defined(self, node: Term) -> list[Goal]:
        if node.op in LIMITS:
            raise NoStep("a limit cannot be shown to be defined here")
        name, (low, high) = terms.fresh(node.index, self.ranges), node.ends
        goals = self.inside(node.op, name, node.ends).defined(terms.body_at(node, variable(name)))
        if node.op == "integral":
            return goals
        if not (self.is_whole(low) and self.is_whole(high)):
            raise NoStep("an end is not an integer")
        return [self.ask(high - low + ONE, ">="), *goals]

    def smooth(self, term: Term, name: str) -> list[Goal]:
        """Goals that make the derivative of a defined term valid in one variable."""
        return [self.ask(x, relation.replace(">=", ">")) for x, relation in conditions(term, name)]
