"""The limit of a term as one variable tends to +oo, by continuity, dominant terms and l'Hôpital's rule.

The term must be defined from some point on. The answer holds for all values of the other variables in a box,
and intervals over that box decide every sign that it depends on. A function built from powers, exp and log is
monotone from some point on (Hardy, Orders of Infinity), as l'Hôpital's rule needs.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import TypeAlias

from lps.budget import checkpoint
from lps.certificates.prove import terms
from lps.certificates.prove.algebra import Box, tidy
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.goals import conditions, plainly_defined
from lps.certificates.prove.integers import leading
from lps.certificates.prove.intervals import INF, Interval, magnitude
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.rules import needs
from lps.certificates.prove.terms import ONE, ZERO, NoStep, Term, add, derivative, mul, number, parts, raised

Value: TypeAlias = Term | float  # the floats are the two infinities
_FAR = Interval(2**64, INF, False, True)
_MAX_CALLS, _MAX_DEPTH, _MAX_SLOPES, _MAX_TEXT = 1500, 40, 30, 400


def limit_of(node: Term, box: Box) -> Value:
    name = terms.fresh(node.index, box)
    return _Limits(name, box, node.op == "sequence").of(terms.body_at(node, terms.variable(name)))


class _Limits:
    def __init__(self, name: str, box: Box, integer: bool) -> None:
        self.name, self.box, self.integer = name, {**box, name: _FAR}, integer
        self.known: dict[Term, Value] = {}
        self.open: list[Term] = []
        self.calls = self.slopes = 0

    def of(self, term: Term) -> Value:
        if self.name not in term.names:
            return term
        if term not in self.known:
            checkpoint()
            self.calls += 1
            needs(self.calls < _MAX_CALLS and len(self.open) < _MAX_DEPTH, "the limit takes too many steps")
            needs(term not in self.open, "the limit depends on itself")
            self.open.append(term)
            try:
                value = self._operation(term)
            finally:
                self.open.pop()
            self.known[term] = normal(value, self.box) if isinstance(value, Term) else value
        return self.known[term]

    def _first(self, *ways: Callable[[], Value]) -> Value:
        for way in ways:
            with suppress(NoStep):
                return way()
        raise NoStep("no way to find the limit")

    # Signs

    def _sign(self, value: Value) -> int:
        """Of a limit that is shown not to be 0, or by intervals, of a term from some point on."""
        if not isinstance(value, Term):
            return 1 if value > 0 else -1
        span = enclosure(value, self.box)
        needs(span.satisfies("!="), "a sign is not known")
        return 1 if span.satisfies(">") else -1

    def _far_sign(self, term: Term) -> int:
        """The sign that a term has from some point on. It raises unless that is shown not to be 0."""
        with suppress(NoStep):
            return self._sign(term)
        if term.op == "mul":
            return math.prod(map(self._far_sign, term.args))
        if term.op == "pow":
            return 1 if self._far_sign(term.args[0]) > 0 or term.value.numerator % 2 == 0 else -1
        if (value := self.of(term)) is not ZERO or self.name not in term.names:
            return self._sign(value)
        return -self._far_sign(self._slope(term))  # it moves towards 0

    def _slope(self, term: Term) -> Term:
        slope = derivative(term, self.name)
        for x, relation in conditions(term, self.name):
            needs(relation == "!=" or self._far_sign(x) > 0, "the term is not smooth")
        return tidy(slope, self.box)

    # Continuity

    def _operation(self, term: Term) -> Value:
        if term.op == "name":
            return INF
        if term.op in ("add", "mul"):
            return (self._sum if term.op == "add" else self._product)(term)
        if term.op == "power":
            return self._power(term)
        needs(term.op not in terms.BINDERS, "the limit is of a sum, a product, an integral or a limit")
        x, *others = map(self.of, term.args)
        if term.op == "max":
            finite = [y for y in (x, *others) if isinstance(y, Term)]
            return INF if INF in (x, *others) else terms.maximum(finite[0], finite[-1]) if finite else -INF
        if isinstance(x, Term):
            return self._at_finite(term, x)
        if term.op == "pow":
            return ZERO if term.value < 0 else INF * self._sign(x) ** (term.value.numerator % 2)
        if x > 0:
            return ZERO if term.op == "rfact" else INF
        needs(term.op in ("exp", "abs", "floor"), "no limit at -oo")
        return ZERO if term.op == "exp" else INF if term.op == "abs" else -INF

    def _at_finite(self, term: Term, x: Term) -> Value:
        needs(term.op != "floor", "floor is not continuous")
        if term.op == "log" or (term.op == "pow" and term.value < 0):
            if x is ZERO:
                return -INF if term.op == "log" else INF * self._far_sign(term)
            self._sign(x)
        if term.op == "harmonic":
            self._sign(x + ONE)
        return terms.rebuilt(term, [x])

    def _power(self, term: Term) -> Value:
        base, exponent = term.args
        if self.name not in base.names and self._below_one(base) and self.of(exponent) == INF:
            return ZERO
        needs(self._far_sign(base) > 0, "the base is not positive")
        return self.of(terms.exp(exponent * terms.log(base)))

    def _below_one(self, value: Value) -> bool:
        if not isinstance(value, Term):
            return False
        size = magnitude(enclosure(value, self.box))
        return bool(size.high < 1 or (size.high == 1 and size.high_open))

    # Sums

    def _sum(self, term: Term) -> Value:
        values = {x: self.of(x) for x in term.args}
        growing = [x for x, value in values.items() if not isinstance(value, Term)]
        if not growing:
            return add(*(value for value in values.values() if isinstance(value, Term)))
        if len({values[x] for x in growing}) == 1:
            return values[growing[0]]
        rest = add(*(value for value in values.values() if isinstance(value, Term)))
        clash = add(*growing)
        value = self._first(
            lambda: self.of(add(*map(self._asymptotic_summand, growing))),
            lambda: self._logarithms(clash),
            lambda: self.of(self._dominant(clash)),
            lambda: self.of(tidy(clash, self.box)),
            *(partial(self._scaled, clash, x) for x in growing),
        )
        return value + rest if isinstance(value, Term) else value

    def _asymptotic_summand(self, summand: Term) -> Term:
        """It differs from the summand by something that tends to 0."""
        for x in parts(summand, "mul"):
            inner = x.args[0] if x.op == "log" else x
            kind = (x.op, inner.op) in (("log", "rfact"), ("harmonic", "harmonic"))
            if kind and self.of(inner.args[0]) == INF and isinstance(self.of(scale := summand / x), Term):
                return scale * leading(inner.op, inner.args[0]) * number(-1 if x.op == "log" else 1)
            if x.op == "log" and isinstance(self.of(scale := summand / x), Term):
                return scale * terms.log(self._asymptotic(inner))
        return summand

    def _logarithms(self, term: Term) -> Value:
        needs(all(terms.scale_and_rest(x)[1].op == "log" for x in term.args), "not a sum of logarithms")
        value = self.of(tidy(terms.exp(term), self.box))
        if not isinstance(value, Term) or value is ZERO:
            return -INF if value is ZERO else INF
        self._sign(value)
        return terms.log(value)

    def _dominant(self, term: Term) -> Term:
        """A multiple of one summand, whose ratio to the whole sum tends to 1."""
        for lead in term.args:
            with suppress(NoStep):
                self._far_sign(lead)
                ratios = []
                for x in term.args:
                    needs(isinstance(ratio := self.of(x / lead), Term), "another summand is larger")
                    ratios += [ratio] if isinstance(ratio, Term) else []
                self._sign(scale := tidy(add(*ratios), self.box))
                return scale * lead
        raise NoStep("the largest summands cancel")

    def _scaled(self, term: Term, summand: Term) -> Value:
        """The sum as a growing factor of one summand, times what is left."""
        large = mul(*(x for x in parts(summand, "mul") if x.op != "log" and self.name in x.names))
        needs(not isinstance(self.of(large), Term), "the factor does not grow")
        small = tidy(term / large, self.box)
        if (value := self.of(small)) is not ZERO:
            return INF * self._sign(value) * self._sign(self.of(large))
        return self._lhopital((small, ONE / large))

    # Products

    def _product(self, term: Term) -> Value:
        ways = [self._ratio_test] if self.integer and terms.nodes(term, "power", "rfact") else []
        return self._first(*(partial(way, term) for way in (*ways, self._factorwise)))

    def _factorwise(self, term: Term) -> Value:
        values = {x: self.of(x) for x in term.args}
        small = [x for x, value in values.items() if value is ZERO]
        large = [x for x, value in values.items() if not isinstance(value, Term)]
        scale = mul(*(value for x, value in values.items() if isinstance(value, Term) and x not in small))
        if not large:
            return ZERO if small else scale
        if not small:
            return INF * math.prod(self._sign(x) for x in (scale, *(values[x] for x in large)))
        value = self._first(*self._zero_times_infinity(mul(*small), mul(*large)))
        return scale * value if isinstance(value, Term) else value * self._sign(scale)

    def _zero_times_infinity(self, small: Term, large: Term) -> Iterator[Callable[[], Value]]:
        both = small * large
        yield lambda: self.of(self._asymptotic(both))
        if any(terms.base_and_exponent(x)[0].op in ("exp", "power", "rfact") for x in parts(both, "mul")):
            yield lambda: self._by_logarithms(both)
        yield lambda: self._lhopital((small, ONE / large), (large, ONE / small))
        yield lambda: self.of(tidy(both, self.box))

    def _asymptotic(self, term: Term) -> Term:
        """Its ratio to the term tends to 1."""
        return mul(*map(self._asymptotic_factor, parts(term, "mul")))

    def _asymptotic_factor(self, factor: Term) -> Term:
        base, exponent = terms.base_and_exponent(factor)
        with suppress(NoStep):
            if base.op == "add":
                return tidy(raised(self._dominant(base), exponent), self.box)
            if base.op == "abs":
                return raised(number(self._far_sign(base.args[0])) * base.args[0], exponent)
            if base.op in ("floor", "harmonic") and not isinstance(self.of(base), Term):
                return raised(base.args[0] if base.op == "floor" else terms.log(base.args[0]), exponent)
            if base.op == "log" and base.args[0].op == "rfact" and self.of(x := base.args[0].args[0]) == INF:
                return raised(-leading("rfact", x), exponent)
            if base.op == "log" and not isinstance(self.of(base), Term):
                return raised(terms.log(self._asymptotic(base.args[0])), exponent)
        return factor

    def _by_logarithms(self, term: Term) -> Value:
        sign, logarithms = 1, []
        for base, exponent in map(terms.base_and_exponent, parts(term, "mul")):
            if base.op == "power":
                needs(self._far_sign(base.args[0]) > 0, "the base is not positive")
                base = terms.exp(base.args[1] * terms.log(base.args[0]))
            own = self._far_sign(base)
            sign *= own ** (exponent.numerator % 2)
            logarithms.append(number(exponent) * terms.log(number(own) * base))
        value = self.of(terms.exp(add(*logarithms)))
        return number(sign) * value if isinstance(value, Term) else sign * value

    def _lhopital(self, *quotients: tuple[Term, Term]) -> Value:
        """In each way to write one quotient, both parts tend to 0, or both to an infinity."""
        self.slopes += 1
        needs(self.slopes <= _MAX_SLOPES, "the limit takes too many derivatives")
        slopes = []
        for above, below in quotients:
            with suppress(NoStep):
                self._far_sign(below)
                slopes.append(tidy(self._slope(above) / self._slope(below), self.box))
        short = sorted((x for x in slopes if len(x.text) <= _MAX_TEXT), key=lambda x: len(x.text))
        return self._first(*(partial(self.of, x) for x in short))

    def _ratio_test(self, term: Term) -> Value:
        """A sequence tends to 0 if each term is the last times a ratio whose limit is within (-1, 1)."""
        following = terms.at(term, self.name, terms.variable(self.name) + ONE)
        ratio = normal(following / term, self.box)
        exact = plainly_defined(ratio, self.box) and normal(following - ratio * term, self.box) is ZERO
        needs(exact and self._below_one(self.of(ratio)), "the ratio test does not apply")
        return ZERO
