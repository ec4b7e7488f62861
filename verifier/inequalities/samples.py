"""Quick values at rational points, which steer the search and decide nothing."""

from __future__ import annotations

import itertools
import math
import operator
import random
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from typing import TypeAlias

from flint import arb, ctx, fmpq

from lps.certificates.prove.goals import Range, interval
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.parser import Fact
from lps.certificates.prove.terms import Term, subterms
from lps.reals import Ball

Point: TypeAlias = Mapping[str, Fraction]


def _ball(value: Fraction) -> Ball:
    return arb(fmpq(value.numerator, value.denominator))


def _operation(term: Term, args: list[Ball]) -> Ball:
    match term.op:
        case "number":
            return _ball(term.value)
        case "add" | "mul":
            return reduce(operator.add if term.op == "add" else operator.mul, args)
        case "pow":
            return args[0] ** _ball(term.value)
        case "power":
            return args[0] ** args[1]
        case "pi":
            return arb.pi()
        case "floor":  # a ball around an integer is taken to be that integer
            return args[0].upper().floor() if args[0].rad() < 2.0**-64 else args[0].floor()
        case "max":
            return args[0].max(args[1])
    return abs(args[0]) if term.op == "abs" else getattr(args[0], term.op)()


def length(point: Point) -> int:
    """The bits of the longest coordinate."""
    return max((x.numerator.bit_length() + x.denominator.bit_length() for x in point.values()), default=0)


def value(term: Term, point: Point, bits: int = 128) -> Ball:
    """A ball around the value, which is not finite where the term is undefined or out of reach."""
    values: dict[Term, Ball] = {}
    with ctx.workprec(bits + 3 * length(point)):
        for x in subterms(term):
            values[x] = _ball(point[x.text]) if x.op == "name" else _operation(x, [values[a] for a in x.args])
    return values[term]


def sign(term: Term, point: Point, bits: int = 128) -> int | None:
    """1 or -1; 0 for a value that cannot be told from 0; None where there is no value."""
    ball = value(term, point, bits)
    return 1 if ball > 0 else -1 if ball < 0 else 0 if ball.is_finite() and ball.rad() < 2.0**-40 else None


def holds(fact: Fact, point: Point, bits: int = 128) -> bool | None:
    """Whether a fact seems true, taking a value that cannot be told from 0 to be 0."""
    seen = sign(fact.term, point, bits)
    return None if seen is None else fits(seen, fact.relation)


def fits(seen: int, relation: str) -> bool:
    return {">=": seen >= 0, ">": seen > 0, "==": seen == 0, "!=": seen != 0}[relation]


def simplest(low: Fraction, high: Fraction) -> Fraction:
    """The rational of least denominator in [low, high]. Equality tends to hold at such points."""
    if low <= 0 <= high:
        return Fraction(0)
    if high < 0:
        return -simplest(-high, -low)
    wholes = []
    while math.ceil(low) > high:
        wholes.append(whole := math.floor(low))
        low, high = 1 / (high - whole), 1 / (low - whole)
    return reduce(lambda tail, whole: whole + 1 / tail, reversed(wholes), Fraction(math.ceil(low)))


def middle(values: Range) -> Fraction:
    """Where to cut a range: by ratio on one that spans many magnitudes, and else near the centre."""
    low, high = interval(values)[:2]
    if low == high:
        return Fraction(low)
    if low < 0 < high and (infinite(low) or infinite(high) or not values.integer):
        return Fraction(0)
    if high <= 0 and not (values.integer and low == -1):
        flipped = Range(values.high and -values.high, values.low and -values.low, integer=values.integer)
        return -middle(flipped) - values.integer
    if infinite(high):
        cut = Fraction(
            max(1, math.ceil(2 * low if low < 2**12 else low * low if low < 2**40 else low * 2**40))
        )
    elif low > 0 and high > 64 * low:
        cut = low * 2 ** (math.floor(high / low).bit_length() // 2)
        cut = simplest(cut, cut * 2)
    else:
        cut = simplest(Fraction(2 * low + high, 3), Fraction(low + 2 * high, 3))
    return Fraction(math.floor(cut)) if values.integer else cut


def contains(values: Range, x: Fraction) -> bool:
    low, high, low_open, high_open = interval(values)
    closed = (x == low and not low_open and _rational(values.low)) or (
        x == high and not high_open and _rational(values.high)
    )
    return (closed or low < x < high) and (x.denominator == 1 or not values.integer)


def _rational(end: Term | None) -> bool:
    return end is not None and end.op == "number"


_FEW_STEPS = [Fraction(x) for x in ("1", "1/1000", "7/3", "19", "1e6")]
_MANY_STEPS = [
    *(Fraction(n) for n in range(1, 33)),
    *(Fraction(3**n // 2**n) for n in range(9, 60)),
    *(Fraction(10) ** n for n in (*range(-12, 20), *range(20, 110, 5), 200, 400, 1000, 3000)),
    *(Fraction(n, 16) for n in range(1, 64)),
    *(Fraction(1, 10**n) for n in (16, 25, 40, 70, 150, 400)),
]


@lru_cache(maxsize=4096)
def spread(values: Range, dense: bool = False) -> list[Fraction]:
    """Points of a range, simple ones first, some of them close to its ends or far out."""
    low, high = (span := interval(values))[:2]
    points = [x for x in (low, high) if not infinite(x)] + [middle(values), 0, 1, -1]
    points += [2, -2, Fraction(1, 2), 3, -3, 10, -10] if dense else []
    count, unit = 64 if dense else 4, min(high - low, 1) if span.bounded else 1
    if span.bounded:
        points += [low + (high - low) * Fraction(n, count) for n in range(1, count)]
    for step in _MANY_STEPS if dense else _FEW_STEPS:
        points += [unit * step + (0 if infinite(low) else low), (0 if infinite(high) else high) - unit * step]
    exact = dict.fromkeys(Fraction(math.floor(x) if values.integer else x) for x in points)
    return [x for x in exact if contains(values, x)]


def grid(axes: Mapping[str, Sequence[Fraction]], most: int) -> Iterable[Point]:
    """All combinations of the values, or if they are too many, the simplest and a seeded sample."""
    if math.prod(map(len, axes.values())) <= most:
        rows: Iterable[Sequence[Fraction]] = itertools.product(*axes.values())
    else:
        generator, side = random.Random(0), max(1, int((most / 2) ** (1 / len(axes))))
        drawn = ([generator.choice(axis) for axis in axes.values()] for _ in range(most // 2))
        rows = itertools.chain(itertools.product(*(axis[:side] for axis in axes.values())), drawn)
    return (dict(zip(axes, row, strict=True)) for row in rows)
