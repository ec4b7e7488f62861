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

from lps.budget import checkpoint
from lps.certificates.prove.enclosures import operation
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Range, interval
from lps.certificates.prove.intervals import BITS, Interval, infinite
from lps.certificates.prove.terms import BINDERS, NoStep, Term, nodes, subterms
from lps.reals import Ball, ball_ends

Point: TypeAlias = Mapping[str, Fraction]
FINE = 1024  # bits, where samples suggest a very small margin
_FEW = 40  # terms that are added up one by one
_LARGEST = 2.0**160  # of a number at which a sum or an integral is sampled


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
        case "euler":
            return arb.const_euler()
        case "rfact":
            return (args[0] + 1).rgamma()
        case "harmonic":
            return (args[0] + 1).digamma() + arb.const_euler()
        case "sum" | "product" | "integral":
            return _total(term, args)
        case "limit" | "sequence":
            return _limit(term, args)
        case "floor":  # a ball around an integer is taken to be that integer
            return args[0].upper().floor() if args[0].rad() < 2.0**-64 else args[0].floor()
        case "max":
            return args[0].max(args[1])
    return abs(args[0]) if term.op == "abs" else getattr(args[0], term.op)()


def _total(node: Term, args: list[Ball]) -> Ball:
    checkpoint()
    if not all(abs(x) < _LARGEST and (x.is_zero() or x.abs_upper() > 1 / _LARGEST) for x in args):
        return arb.nan()
    if (
        node.op != "integral"
        and (count := (args[1] - args[0] + 1).unique_fmpz()) is not None
        and count <= _FEW
    ):
        others = {x.text: ball for x, ball in zip(node.args[2:], args[2:], strict=True)}
        each = (_value(node.body, {**others, node.index: args[0] + i}) for i in range(int(count)))
        return (
            arb.nan()
            if count < 0
            else sum(each, arb(0))
            if node.op == "sum"
            else math.prod(each, start=arb(1))
        )
    with ctx.workprec(BITS):  # so that a closer look finds the same enclosure in the cache
        ends = [Interval(*ball_ends(x if x.is_exact() else x.mid() * 1)) for x in args]
    try:
        span = operation(node, ends, FINE if ctx.prec >= FINE else BITS)
    except NoStep:
        return arb.nan()
    return _ball(span.low).union(_ball(span.high)) if span.bounded else arb.nan()


def _limit(node: Term, args: list[Ball]) -> Ball:
    """The body far out, give or take a few times what it still moved."""
    others = {x.text: ball for x, ball in zip(node.args, args, strict=True)}
    size = max((x.abs_upper() for x in args), default=arb(1)).max(1)
    scale = 2**24 if nodes(node.body, *BINDERS) else 2**400
    if not size < 100:
        return arb.nan()
    with ctx.workprec(4 * scale.bit_length() + 200):
        near, far = (_value(node.body, {**others, node.index: arb(x)}) for x in (scale, scale**2))
        return far + arb(0, 8 * (far - near).abs_upper())


def _value(term: Term, balls: Mapping[str, Ball]) -> Ball:
    values: dict[Term, Ball] = {}
    for x in subterms(term):
        values[x] = balls[x.text] if x.op == "name" else _operation(x, [values[a] for a in x.args])
    return values[term]


def length(point: Point) -> int:
    """The bits of the longest coordinate."""
    return max((x.numerator.bit_length() + x.denominator.bit_length() for x in point.values()), default=0)


def value(term: Term, point: Point, bits: int = 128) -> Ball:
    """A ball around the value, which is not finite where the term is undefined or out of reach."""
    with ctx.workprec(bits + 3 * length(point)):
        return _value(term, {name: _ball(point[name]) for name in term.names})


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


def affordable(points: Iterable[Point], most: int) -> list[Point]:
    """For terms with long sums: the points with small coordinates, and a few of the others, of all sizes."""
    listed = sorted(points, key=length)
    near = [x for x in listed if all(abs(y) <= _FEW for y in x.values())]
    far = [x for x in listed if _FEW < max(map(abs, x.values()), default=0) < _LARGEST]
    return near[: 6 * most] + (far[:: -max(1, len(far) // most)][::-1] if far else [])


def grid(axes: Mapping[str, Sequence[Fraction]], most: int) -> Iterable[Point]:
    """All combinations of the values, or if they are too many, the simplest and a seeded sample."""
    if math.prod(map(len, axes.values())) <= most:
        rows: Iterable[Sequence[Fraction]] = itertools.product(*axes.values())
    else:
        generator, side = random.Random(0), max(1, int((most / 2) ** (1 / len(axes))))
        drawn = ([generator.choice(axis) for axis in axes.values()] for _ in range(most // 2))
        rows = itertools.chain(itertools.product(*(axis[:side] for axis in axes.values())), drawn)
    return (dict(zip(axes, row, strict=True)) for row in rows)
