"""Enclosures that keep track of orders of magnitude near an end of a range.

With u > 0 the distance to an open end, or else 1/|x|, a value is c + r * u**order for some c and r in
two intervals. So k * log(1 + 1/k) stays bounded on [100, oo), where plain intervals give 0 * oo.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from lps.certificates.prove import intervals
from lps.certificates.prove.enclosures import operation
from lps.certificates.prove.intervals import BITS, INF, Interval, hull, inverse, negative, plus, point, times
from lps.certificates.prove.terms import NoStep, Term, subterms
from lps.numbers import Rational

_NOTHING = point(0)
_DEGREE = 12  # exp(y) >= y**12 / 12! for y >= 0


class Expansion(NamedTuple):
    constant: Interval  # 0 when the order is negative
    order: Rational = 1  # never 0
    rest: Interval = _NOTHING


class Near:
    """Evaluation near one end of the range of `name`. `growth` also compares exp and log with powers."""

    def __init__(self, box: Mapping[str, Interval], name: str, upper: bool, growth: bool) -> None:
        self.box, self.name, self.growth = box, name, growth
        sign = -1 if upper else 1
        x = negative(box[name]) if upper else box[name]
        if x.low_open and not intervals.infinite(x.low):
            self.u, self.start = plus(x, point(-x.low)), Expansion(point(sign * x.low), 1, point(sign))
        elif negative(x).satisfies(">"):
            self.u, self.start = inverse(negative(x)), Expansion(_NOTHING, -1, point(-sign))
        else:
            raise NoStep("the end is closed or infinite, and the range reaches 0 or lies beyond it")

    def enclosure(self, term: Term) -> Interval:
        return self._whole(self._expansion(term))

    def limit(self, term: Term) -> Interval:
        """An interval whose closure holds every limit point of the term at the end."""
        x = self._expansion(term)
        return x.constant if x.order > 0 and x.rest.bounded else self._whole(x)

    def _expansion(self, term: Term) -> Expansion:
        values: dict[Term, Expansion] = {}
        for x in subterms(term):
            if x.op == "name":
                values[x] = self.start if x.text == self.name else Expansion(self.box[x.text])
            else:
                values[x] = self._operation(x, [values[arg] for arg in x.args])
        return values[term]

    def _scaled(self, x: Interval, order: Rational) -> Interval:
        return times(x, intervals.raised(self.u, Fraction(order), BITS)) if order and x != _NOTHING else x

    def _whole(self, x: Expansion) -> Interval:
        return plus(x.constant, self._scaled(x.rest, x.order))

    def _collected(self, *parts: tuple[Rational, Interval]) -> Expansion:
        """The sum of coefficient * u**order over the parts."""
        kept = [(order, x) for order, x in parts if x.low or x.high]
        lowest = min((order for order, _ in kept if order), default=1)
        constant = rest = _NOTHING
        for order, x in kept:
            if order == 0 and lowest > 0:
                constant = plus(constant, x)
            else:
                rest = plus(rest, self._scaled(x, order - lowest))
        return Expansion(intervals.rounded(constant, BITS), lowest, intervals.rounded(rest, BITS))

    def _product(self, x: Expansion, y: Expansion) -> Expansion:
        return self._collected(*((m + n, times(a, b)) for m, a in _parts(x) for n, b in _parts(y)))

    def _operation(self, term: Term, args: list[Expansion]) -> Expansion:
        if not any(x.rest.low or x.rest.high for x in args):
            return Expansion(operation(term, [x.constant for x in args], BITS))
        if term.op == "add":
            return self._collected(*(part for x in args for part in _parts(x)))
        if term.op == "mul":
            return reduce(self._product, args)
        if term.op == "power" and self._whole(args[0]).satisfies(">"):
            return self._exp(self._product(args[1], self._log(args[0])))
        if term.op == "pow":
            return self._raised(args[0], term.value)
        if term.op in ("exp", "log"):
            return self._exp(args[0]) if term.op == "exp" else self._log(args[0])
        if term.op == "floor" and args[0].order < 0:
            return self._collected(*_parts(args[0]), (0, Interval(-1, 0)))
        return Expansion(operation(term, [self._whole(x) for x in args], BITS))

    # Below, the mean value theorem: g(c + d) = g(c) + g'(t) d for some t between c and c + d.

    def _raised(self, x: Expansion, exponent: Fraction) -> Expansion:
        if x.constant == _NOTHING:
            return self._collected((x.order * exponent, intervals.raised(x.rest, exponent, BITS)))
        between = hull(x.constant, self._whole(x))
        if not between.satisfies("!=" if exponent.denominator == 1 else ">"):
            return Expansion(intervals.raised(self._whole(x), exponent, BITS))
        slope = times(point(exponent), intervals.raised(between, exponent - 1, BITS))
        return Expansion(intervals.raised(x.constant, exponent, BITS), x.order, times(slope, x.rest))

    def _log(self, x: Expansion) -> Expansion:
        between = hull(x.constant, self._whole(x))
        if between.satisfies(">"):
            return Expansion(intervals.log(x.constant, BITS), x.order, times(inverse(between), x.rest))
        if self.growth and x.constant == _NOTHING and self.u.high < 1:
            slow = times(point(x.order), Interval(-3, 0, False, True))  # -8/e <= u**(1/8) log(u) < 0
            return self._collected((Fraction(-1, 8), slow), (0, intervals.log(x.rest, BITS)))
        return Expansion(intervals.log(self._whole(x), BITS))

    def _exp(self, x: Expansion) -> Expansion:
        if x.order > 0:
            slope = intervals.exp(hull(x.constant, self._whole(x)), BITS)
            return Expansion(intervals.exp(x.constant, BITS), x.order, times(slope, x.rest))
        if not (self.growth and x.rest.satisfies("!=")):
            return Expansion(intervals.exp(self._whole(x), BITS))
        at_least = Interval(Fraction(1, math.factorial(_DEGREE)), INF, False, True)
        rest = times(intervals.raised(x.rest, Fraction(_DEGREE), BITS), at_least)
        if x.rest.satisfies(">"):
            return Expansion(_NOTHING, x.order * _DEGREE, rest)
        return Expansion(_NOTHING, -x.order * _DEGREE, inverse(rest))


def _parts(x: Expansion) -> list[tuple[Rational, Interval]]:
    return [(order, part) for order, part in ((0, x.constant), (x.order, x.rest)) if part.low or part.high]
