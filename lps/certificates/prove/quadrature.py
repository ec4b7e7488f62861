"""Enclosures of sums, products and integrals.

The range is cut into blocks. On each, the body is its Taylor polynomial about the middle plus Lagrange's
remainder, which Arb encloses. The polynomial is summed or integrated exactly, so a sum of 10**12 smooth terms
costs little more than one of a hundred.
"""

from __future__ import annotations

import heapq
import math
import operator
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, TypeAlias

from lps.budget import checkpoint
from lps.certificates.prove import intervals, terms
from lps.certificates.prove.intervals import (
    INF,
    End,
    Interval,
    infinite,
    plus,
    point,
    rounded,
    times,
    to_flint,
)
from lps.certificates.prove.terms import BINDERS, NoStep, Term
from lps.reals import Ball, ball_ends

Enclose: TypeAlias = Callable[[Term, Mapping[str, Interval], int], Interval]
Parameters: TypeAlias = tuple[tuple[str, Interval], ...]

_DEGREE = 12  # even, so that the remainder's weight has one sign
_ONE_BY_ONE = 16  # terms
_FINE = 1024  # from this many bits on, the effort is far greater
_LARGEST = 2**200  # of an end, and of a ball


@lru_cache(maxsize=8192)
def total(node: Term, args: tuple[Interval, ...], bits: int, enclose: Enclose) -> Interval:
    """The node's values where its ends and its other variables lie in `args`."""
    low, high, *values = args
    parameters = tuple(zip((x.text for x in node.args[2:]), values, strict=True))
    discrete = node.op != "integral"
    if discrete:
        low, high = _whole(low), _whole(high)
    if node.op != "product":
        return _Total(node.body, node.index, parameters, discrete, bits, enclose).between(low, high)
    factors = _Total(node.body, node.index, parameters, True, bits, enclose)
    if low.low == low.high and high.low == high.high and high.low - low.low < 4 * _ONE_BY_ONE:
        each = (factors.on(i, i) for i in range(low.low, high.low + 1))
        return reduce(lambda x, y: rounded(times(x, y), bits), each, point(1))
    if not (span := factors.on(low.low, max(low.low, high.high))).satisfies(">"):
        return Interval(0, INF, False, True) if span.satisfies(">=") else intervals.LINE
    logarithms = _Total(terms.log(node.body), node.index, parameters, True, bits, enclose)
    return intervals.exp(logarithms.between(low, high), bits)


def _whole(x: Interval) -> Interval:
    low = x.low if infinite(x.low) else math.ceil(x.low)
    high = x.high if infinite(x.high) else math.floor(x.high)
    return Interval(low, max(low, high), infinite(low), infinite(high))


def _width(x: Interval) -> End:
    return x.high - x.low if x.bounded else INF


def _bits(size: End) -> float:
    """Roughly its logarithm, to choose the next block by."""
    if infinite(size) or not size:
        return INF if size else -INF
    return int(size.numerator.bit_length() - size.denominator.bit_length())


class _Total:
    """The sum or the integral of one body."""

    def __init__(
        self, body: Term, index: str, parameters: Parameters, discrete: bool, bits: int, enclose: Enclose
    ) -> None:
        self.key = body, index, parameters, discrete, min(bits, _FINE), enclose
        self.body, self.index, self.box, self.discrete = body, index, dict(parameters), discrete
        self.bits, self.enclose = min(bits, _FINE), enclose

    def on(self, low: End, high: End) -> Interval:
        """The body's values."""
        span = Interval(low, high, infinite(low), infinite(high))
        return self.enclose(self.body, {**self.box, self.index: span}, self.bits)

    def between(self, low: Interval, high: Interval) -> Interval:
        """The part of the range that all ends share is done with care, and the rest as length times value."""
        step = int(self.discrete)
        if low.high > high.low or max(abs(low.high), abs(high.low)) > _LARGEST:
            length = plus(plus(high, intervals.negative(low)), point(step))
            if not self.discrete:
                if low.low >= high.high and low.high > high.low:
                    return intervals.negative(self.between(high, low))
                return times(length, self.on(min(low.low, high.low), max(low.high, high.high)))
            if length.high <= 0:
                return point(0)
            length = length if length.low > 0 else Interval(0, length.high, False, length.high_open)
            return times(length, self.on(low.low, high.high))
        found = self._adaptive(low.high, high.low)
        if low.low < low.high:
            found = plus(found, self._up_to(_width(low), low.low, low.high - step))
        if high.low < high.high:
            found = plus(found, self._up_to(_width(high), high.low + step, high.high))
        return found

    def _up_to(self, length: End, low: End, high: End) -> Interval:
        return times(Interval(0, length, False, infinite(length)), self.on(low, high))

    def _adaptive(self, low: End, high: End) -> Interval:
        """Halve the block with the widest enclosure, until all are narrow or the effort is spent."""
        rough = any(_width(x) * 2**30 > 1 for x in self.box.values())
        fine = self.bits >= _FINE
        cuts = 4 if rough or terms.nodes(self.body, *BINDERS) else 1500 if fine else 80
        digits = 90 if fine else 32  # binary ones, of the largest block
        first = _block(self.key, low, high)
        blocks, size = [(-_bits(_width(first)), low, high, first)], -INF
        for _ in range(cuts):
            width, start, stop, _ = blocks[0]
            if -width <= size - digits or (self.discrete and stop - start < _ONE_BY_ONE):
                break
            heapq.heappop(blocks)
            middle = self._middle(start, stop)
            for ends in ((start, middle), (middle + self.discrete, stop)):
                values = _block(self.key, *ends)
                size = max(size, _bits(intervals.magnitude(values).low))
                heapq.heappush(blocks, (-_bits(_width(values)), *ends, values))
        return reduce(lambda x, y: rounded(plus(x, y), self.bits), (x[3] for x in blocks))

    def _middle(self, low: End, high: End) -> End:
        """A power of two in a range of many magnitudes, so that ranges with other ends share blocks."""
        if low >= 0 and high > 4 * (low + 1):
            return 2 ** ((math.ceil(low + 1).bit_length() + math.floor(high).bit_length()) // 2 - 1)
        return (low + high) // 2 if self.discrete else Fraction(low + high, 2)

    def block(self, low: End, high: End) -> Interval:
        checkpoint()
        if self.discrete and high - low < _ONE_BY_ONE:
            return rounded(reduce(plus, (self.on(i, i) for i in range(low, high + 1))), self.bits)
        found = intervals.LINE
        with suppress(NoStep):
            found = self._taylor(low, high)
        if not found.satisfies("!="):
            found = min(found, times(point(high - low + self.discrete), self.on(low, high)), key=_width)
        return found

    def _taylor(self, low: End, high: End) -> Interval:
        from flint import ctx, fmpq_poly

        radius, cap = Fraction(high - low, 2), ctx.cap
        ctx.cap = _DEGREE + 2
        try:
            with ctx.workprec(self.bits + 40):
                last = self._series(_ball(Interval(low, high)))[_DEGREE]
                series = self._series(_ball(point(low + radius)))
                found, x = 0, to_flint(radius)
                for k in range(0, _DEGREE + 1, 2):  # odd powers cancel
                    if self.discrete:  # Faulhaber's formula for the sum of u**k over u = -x, 1 - x, ..., x
                        moment = 2 * fmpq_poly.bernoulli_poly(k + 1)(x + 1) / (k + 1)
                    else:
                        moment = 2 * x ** (k + 1) / (k + 1)
                    found += (last if k == _DEGREE else series[k]) * moment
                return _interval(found)
        finally:
            ctx.cap = cap

    def _series(self, around: Ball) -> Any:
        """The body's Taylor coefficients at all points of a ball. It raises unless it is smooth there."""
        from flint import arb_series

        values: dict[Term, Any] = {}
        for x in terms.subterms(self.body):
            if self.index not in x.names:
                values[x] = arb_series([_ball(self.enclose(x, self.box, self.bits + 40))], prec=_DEGREE + 2)
            elif x.op == "name":
                values[x] = arb_series([around, 1], prec=_DEGREE + 2)
            else:
                values[x] = _operation(x, [values[arg] for arg in x.args])
            if values[x].prec <= _DEGREE or not values[x][0].is_finite():
                raise NoStep("the series is cut short")
        return values[self.body]


@lru_cache(maxsize=20_000)
def _block(key: tuple[Any, ...], low: End, high: End) -> Interval:
    return _Total(*key).block(low, high)


def _operation(term: Term, args: list[Any]) -> Any:
    from flint import arb

    x = args[0]
    if term.op in ("add", "mul"):
        return reduce(operator.add if term.op == "add" else operator.mul, args)
    if term.op == "exp" and abs(x[0]) < _LARGEST:
        return x.exp()
    if term.op == "pow" and term.value.denominator == 1 and 0 < term.value <= 64:
        return reduce(operator.mul, [x] * int(term.value))
    if term.op == "pow" and term.value.denominator == 1 and -64 <= term.value < 0 and abs(x[0]) > 0:
        return reduce(operator.mul, [x.inv()] * -int(term.value))
    if term.op == "abs" and x[0] < 0:
        return -x
    if x[0] > 0:
        if term.op in ("pow", "power"):
            return (x.log() * (args[1] if term.op == "power" else arb(to_flint(term.value)))).exp()
        if term.op in ("log", "abs"):
            return x.log() if term.op == "log" else x
        if term.op == "rfact":
            return (-(x + 1).lgamma()).exp()
        if term.op == "harmonic" and abs(x[1]) > 0:
            return (x + 1).lgamma().derivative() * x.derivative().inv() + arb.const_euler()
    raise NoStep("the body is not shown to be smooth")


def _ball(x: Interval) -> Ball:
    from flint import arb

    if not x.bounded:
        raise NoStep("a value is not bounded")
    return arb(to_flint(x.low)).union(arb(to_flint(x.high)))


def _interval(ball: Ball) -> Interval:
    """Its ends as rationals, which must not be too long to write down."""
    from flint import arb

    tiny = arb(2) ** -4000
    if not abs(ball) < arb(2) ** 50_000:
        raise NoStep("a value is too large")
    low, high = ball_ends((0 if abs(ball.mid()) < tiny else ball.mid()) + arb(0, (ball.rad() + tiny).upper()))
    return Interval(low, high)
