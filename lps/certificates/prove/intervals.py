"""Interval arithmetic with rational, open and infinite ends. Arb supplies exp, log and pi at the ends.

An enclosure holds a term's value at each point where the term is defined. It says nothing about whether
it is defined. The only floats are the two infinities.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, NamedTuple, TypeAlias

from lps.certificates.prove.terms import Term, exact_power, subterms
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


@lru_cache(maxsize=20_000)
def _arb(function: str, value: Fraction, bits: int) -> tuple[Fraction, Fraction]:
    from flint import arb, ctx, fmpq

    with ctx.workprec(bits):
        x = arb(fmpq(value.numerator, value.denominator))
        return ball_ends(arb.pi() if function == "pi" else x.exp() if function == "exp" else x.log())


def exp(x: Interval, bits: int) -> Interval:
    cap = _LARGEST_EXPONENT
    low = 0 if x.low < -cap else _arb("exp", min(x.low, cap), bits)[0]
    high = INF if x.high > cap else _arb("exp", max(x.high, -cap), bits)[1]
    return Interval(low, high, x.low_open or x.low < -cap, x.high_open or x.high > cap)


def log(x: Interval, bits: int) -> Interval:
    if x.high <= 0:
        return LINE
    low = -INF if x.low <= 0 else _arb("log", x.low, bits)[0]
    high = INF if infinite(x.high) else _arb("log", x.high, bits)[1]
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


def _power(base: Interval, exponent: Interval, bits: int) -> Interval:
    size = magnitude(base)
    values = exp(times(exponent, log(size, bits)), bits) if size.high else point(0)
    if not size.satisfies(">"):
        values = hull(values, point(0) if exponent.satisfies(">") else Interval(0, 1))
    return values if base.low >= 0 else hull(values, negative(values))


def _floor(x: Interval) -> Interval:
    low = x.low if infinite(x.low) else math.floor(x.low)
    high = x.high if infinite(x.high) else math.ceil(x.high) - 1 if x.high_open else math.floor(x.high)
    return Interval(low, max(low, high), infinite(low), infinite(high))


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


def operation(term: Term, args: list[Interval], bits: int) -> Interval:
    """An enclosure of a term that is not a name, from enclosures of its arguments."""
    match term.op:
        case "number":
            return point(term.value)
        case "pi":
            return Interval(*_arb("pi", Fraction(0), bits))
        case "add" | "mul":
            return rounded(reduce(plus if term.op == "add" else times, args), bits)
        case "pow":
            return rounded(raised(args[0], term.value, bits), bits)
        case "power":
            return _power(args[0], args[1], bits)
        case "exp" | "log":
            return (exp if term.op == "exp" else log)(args[0], bits)
        case "max":
            low, low_open = max((x.low, x.low_open) for x in args)
            both = hull(*args)
            return Interval(low, both.high, low_open, both.high_open)
    return magnitude(args[0]) if term.op == "abs" else _floor(args[0])


def enclosure(term: Term, box: Mapping[str, Interval], bits: int = BITS) -> Interval:
    values: dict[Term, Interval] = {}
    for x in subterms(term):
        values[x] = box[x.text] if x.op == "name" else operation(x, [values[arg] for arg in x.args], bits)
    return values[term]
