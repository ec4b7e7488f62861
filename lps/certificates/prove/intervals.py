"""Interval arithmetic with rational, open and infinite ends. Arb supplies functions at the ends.

A result holds the value at each point where the operation is defined. The only floats are the two
infinities.
"""

from __future__ import annotations

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from lps.certificates.prove import terms
from lps.certificates.prove.terms import MAX_EXACT, exact_power
from lps.reals import ball_ends

End: TypeAlias = Any  # a Fraction, an int, or an infinity
INF = math.inf
BITS = 80
_LARGEST_EXPONENT = 30_000  # exp of more is only known to be at least exp of this


def infinite(end: End) -> bool:
    return type(end) is float


class Interval(NamedTuple):
    low: End
    high: End
    low_open: bool = False
    high_open: bool = False

    def satisfies(self, relation: str) -> bool:
        """Whether every member stands in this relation to 0."""
        if relation == "==":
            return bool(self.low == 0 == self.high)
        if relation == "!=":
            return self.satisfies(">") or negative(self).satisfies(">")
        return bool(self.low > 0 or (self.low == 0 and (self.low_open or relation == ">=")))

    @property
    def bounded(self) -> bool:
        return not (infinite(self.low) or infinite(self.high))


LINE = Interval(-INF, INF, True, True)


def point(value: End) -> Interval:
    return Interval(value, value)


def negative(x: Interval) -> Interval:
    return Interval(-x.high, -x.low, x.high_open, x.low_open)


def plus(x: Interval, y: Interval) -> Interval:
    low = -INF if infinite(x.low) or infinite(y.low) else x.low + y.low
    high = INF if infinite(x.high) or infinite(y.high) else x.high + y.high
    return Interval(low, high, x.low_open or y.low_open, x.high_open or y.high_open)


def _corner(a: End, a_open: bool, b: End, b_open: bool) -> tuple[End, bool]:
    if not a or not b:  # a factor that can be 0 makes 0 a product, whatever the other does
        return 0, bool((a or a_open) and (b or b_open))
    if infinite(a) or infinite(b):
        return INF if (a > 0) == (b > 0) else -INF, True
    return a * b, a_open or b_open


def _spanning(ends: list[tuple[End, bool]]) -> Interval:
    low, low_open = min(ends)
    high, high_closed = max((end, not is_open) for end, is_open in ends)
    return Interval(low, high, low_open, not high_closed)


def _ends(x: Interval) -> list[tuple[End, bool]]:
    return [(x.low, x.low_open)] if x.low is x.high else [(x.low, x.low_open), (x.high, x.high_open)]


def times(x: Interval, y: Interval) -> Interval:
    if x.bounded and y.bounded and x.low.numerator > 0 and y.low.numerator > 0:  # the usual case, quickly
        return Interval(x.low * y.low, x.high * y.high, x.low_open or y.low_open, x.high_open or y.high_open)
    if x.bounded and x.high.numerator < 0:
        return negative(times(negative(x), y))
    if y.bounded and y.high.numerator < 0:
        return negative(times(x, negative(y)))
    return _spanning([_corner(*a, *b) for a in _ends(x) for b in _ends(y)])


def hull(x: Interval, y: Interval) -> Interval:
    return _spanning(_ends(x) + _ends(y))


def magnitude(x: Interval) -> Interval:
    if x.low >= 0 or x.high <= 0:
        return x if x.low >= 0 else negative(x)
    return _spanning([(0, False), (-x.low, x.low_open), (x.high, x.high_open)])


def inverse(x: Interval) -> Interval:
    if x.low < 0 and x.high <= 0:
        return negative(inverse(negative(x)))
    if x.low < 0 or x.high == 0:
        return LINE
    low = 0 if infinite(x.high) else 1 / Fraction(x.high)
    high = 1 / Fraction(x.low) if x.low else INF
    return Interval(low, high, x.high_open or not low, x.low_open or not x.low)


def to_flint(value: End) -> Any:
    """A finite end as FLINT's rational."""
    from flint import fmpq

    return fmpq(value.numerator, value.denominator)


@lru_cache(maxsize=20_000)
def by_arb(function: str, value: Fraction, bits: int) -> tuple[Fraction, Fraction]:
    from flint import arb, ctx

    with ctx.workprec(bits):
        x = arb(to_flint(value))
        if function in ("pi", "euler"):
            return ball_ends(arb.pi() if function == "pi" else arb.const_euler())
        if function == "harmonic":
            return ball_ends((x + 1).digamma() + arb.const_euler())
        return ball_ends((x + 1).lgamma() if function == "log factorial" else getattr(x, function)())


def exp(x: Interval, bits: int) -> Interval:
    cap = _LARGEST_EXPONENT
    low = 0 if x.low < -cap else by_arb("exp", min(x.low, cap), bits)[0]
    high = INF if x.high > cap else by_arb("exp", max(x.high, -cap), bits)[1]
    return Interval(low, high, x.low_open or x.low < -cap, x.high_open or x.high > cap)


def log(x: Interval, bits: int) -> Interval:
    if x.high <= 0:
        return LINE
    low = -INF if x.low <= 0 else by_arb("log", x.low, bits)[0]
    high = INF if infinite(x.high) else by_arb("log", x.high, bits)[1]
    return Interval(low, high, x.low_open or x.low <= 0, x.high_open or infinite(x.high))


def _end_power(end: End, exponent: Fraction, bits: int) -> Interval:
    if infinite(end):
        return point(end)
    if (exact := exact_power(Fraction(end), exponent)) is not None:
        return point(exact)
    return exp(times(log(point(end), bits), point(exponent)), bits)


def raised(x: Interval, exponent: Fraction, bits: int) -> Interval:
    if exponent.denominator == 1 and abs(exponent.numerator) == 1:
        return x if exponent.numerator == 1 else inverse(x)
    if exponent <= 0:
        return inverse(raised(x, -exponent, bits)) if exponent else point(1)
    if x.low < 0:
        if exponent.denominator > 1:
            return raised(Interval(0, x.high, False, x.high_open), exponent, bits) if x.high >= 0 else LINE
        if exponent.numerator % 2 == 0:
            return raised(magnitude(x), exponent, bits)
        below = negative(raised(Interval(max(-x.high, 0), -x.low, x.high_open, x.low_open), exponent, bits))
        if x.high <= 0:
            return below
        above = raised(Interval(0, x.high, False, x.high_open), exponent, bits)
        return Interval(below.low, above.high, below.low_open, above.high_open)
    low, high = _end_power(x.low, exponent, bits), _end_power(x.high, exponent, bits)
    return Interval(low.low, high.high, x.low_open or low.low_open, x.high_open or high.high_open)


def power(base: Interval, exponent: Interval, bits: int) -> Interval:
    size = magnitude(base)
    values = exp(times(exponent, log(size, bits)), bits) if size.high else point(0)
    if not size.satisfies(">"):
        values = hull(values, point(0) if exponent.satisfies(">") else Interval(0, 1))
    return values if base.low >= 0 else hull(values, negative(values))


def floor(x: Interval) -> Interval:
    low = x.low if infinite(x.low) else math.floor(x.low)
    high = x.high if infinite(x.high) else math.ceil(x.high) - 1 if x.high_open else math.floor(x.high)
    return Interval(low, max(low, high), infinite(low), infinite(high))


def harmonic(x: Interval, bits: int) -> Interval:
    def around(end: End) -> tuple[End, End]:
        if end.denominator == 1 and end <= MAX_EXACT:
            return (terms.harmonic(terms.number(end)).value,) * 2
        return by_arb("harmonic", end, bits)

    low = -INF if x.low < 0 else around(x.low)[0]
    high = INF if infinite(x.high) else around(max(x.high, 0))[1]
    return Interval(low, high, infinite(low), infinite(high))


def log_factorial(x: Interval, bits: int) -> Interval:
    """For x >= 0. It is 0 at 0 and 1, between -1/8 and 0 in between, and rises from there."""
    if x.low == x.high:
        return point(0) if x.low in (0, 1) else Interval(*by_arb("log factorial", x.low, bits))
    low = log_factorial(point(x.low), bits).low if x.low >= 1 else Fraction(-1, 8)
    high = INF if infinite(x.high) else log_factorial(point(max(x.high, 1)), bits).high
    return Interval(low, high, False, infinite(high))


def rfact(x: Interval, bits: int) -> Interval:
    if x.low < 0:
        return Interval(0, 2, x.low > -1 or x.low_open) if x.low >= -1 else LINE
    return exp(negative(log_factorial(x, bits)), bits)


def _rounded_down(end: End, bits: int) -> End:
    if infinite(end):
        return end
    above, below = end.numerator.bit_length(), end.denominator.bit_length()
    if abs(above - below) > 4 * _LARGEST_EXPONENT:  # repeated products must not fill the memory
        huge = 2 ** (3 * _LARGEST_EXPONENT)
        return (huge if end > 0 else -INF) if above > below else 0 if end > 0 else Fraction(-1, huge)
    if min(above, below) <= 2 * bits:
        return end
    unit = Fraction(2) ** (above - below - bits)
    return end // unit * unit


def rounded(x: Interval, bits: int) -> Interval:
    """The interval widened so that its ends stay short."""
    low, high = _rounded_down(x.low, bits), -_rounded_down(-x.high, bits)
    return Interval(low, high, x.low_open or infinite(low), x.high_open or infinite(high))
