"""Real algebraic numbers: the roots of polynomials, and the values of functions there."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import TypeAlias

from flint import arb_poly, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from lps.budget import checkpoint
from lps.formulas.functions import Polynomial, RationalFunction, fraction
from lps.reals import PRECISION, Ball, Real, ball_ends, enclose, sign


@lru_cache(maxsize=4096)
def _real_balls(coefficients: tuple[int, ...], precision: int) -> list[Ball]:
    """Arb isolates all roots with proof, and gives the real ones an imaginary part of exactly 0."""
    with ctx.workprec(precision):
        roots = fmpz_poly(list(coefficients)).complex_roots()
    return sorted((root.real for root, _ in roots if root.imag.is_zero()), key=ball_ends)


class Root(Real):
    """An irrational root of an irreducible polynomial, counted from the left. Equal ones have equal keys."""

    def __init__(self, coefficients: tuple[int, ...], index: int) -> None:
        self.coefficients, self.index = coefficients, index  # coprime, the last one positive

    def key(self) -> Hashable:
        return Root, self.coefficients, self.index

    def ball(self, precision: int) -> Ball:
        return _real_balls(self.coefficients, precision)[self.index]

    def __repr__(self) -> str:
        return f"a root of degree {len(self.coefficients) - 1}"


Point: TypeAlias = Fraction | Root


def real_roots(polynomial: Polynomial) -> list[Point]:
    """Each real root once, in no order. A constant has none."""
    roots: list[Point] = []
    for factor, _ in polynomial.numer().factor()[1] if polynomial.degree() > 0 else ():
        checkpoint()
        terms = tuple(int(term) for term in (factor if factor[factor.degree()] > 0 else -factor).coeffs())
        if len(terms) == 2:
            roots.append(Fraction(-terms[0], terms[1]))
        else:
            roots += [Root(terms, index) for index in range(len(_real_balls(terms, PRECISION)))]
    return roots


def roots_between(polynomials: Iterable[Polynomial], low: Point, high: Point) -> list[Point]:
    """The points strictly between the ends at which one of the polynomials is 0, from left to right."""
    left, right = enclose(low).lower, enclose(high).upper
    found: dict[Hashable, Point] = {}
    for polynomial in polynomials:
        checkpoint()
        if _may_vanish(polynomial, left, right):
            found |= {
                r.key() if isinstance(r, Root) else r: r for r in real_roots(polynomial) if low < r < high
            }
    return sorted(found.values())


def _may_vanish(polynomial: Polynomial, low: Fraction, high: Fraction) -> bool:
    """Descartes' rule of signs, once the open interval is mapped to the positive numbers."""
    line = fmpq_poly([fmpq(end.numerator, end.denominator) for end in (low, high - low)])
    mapped = fmpq_poly(polynomial(line).coeffs()[::-1])(fmpq_poly([1, 1]))
    return len({term > 0 for term in mapped.coeffs() if term}) > 1


def inside(low: Point, high: Point, share: Fraction = Fraction(1, 2)) -> Fraction:
    """A short rational strictly between two points, near this share of the way."""
    gaps = ((enclose(low, 2**step).upper, enclose(high, 2**step).lower) for step in count(6))
    left, right = next(gap for gap in gaps if gap[0] < gap[1])
    aim, room = left + share * (right - left), (right - left) * min(share, 1 - share) / 200
    nearby = (aim.limit_denominator(2**bits) for bits in count())
    return next(point for point in nearby if abs(point - aim) < room)


class Image(Real):
    """The irrational value of a function at a root."""

    def __init__(self, top: Polynomial, bottom: Polynomial, root: Root) -> None:
        self._top, self._bottom, self.root = top, bottom, root

    def key(self) -> Hashable:
        return Image, str(self._top), str(self._bottom), self.root.key()

    def ball(self, precision: int) -> Ball:
        point = self.root.ball(precision)
        return arb_poly(self._top)(point) / arb_poly(self._bottom)(point)

    def __repr__(self) -> str:
        return f"a value at {self.root!r}"

    def as_root(self) -> Point:
        """The same number by its minimal polynomial: that of multiplying by it in the root's field."""
        modulus = fmpq_poly(list(self.root.coefficients))
        element, size = self._top * self._bottom.xgcd(modulus)[1], modulus.degree()
        products = [element.left_shift(power) % modulus for power in range(size)]
        rivals = real_roots(fmpq_mat([[row[place] for place in range(size)] for row in products]).minpoly())
        bits = 64
        while len(rivals) > 1:
            rivals, bits = [rival for rival in rivals if not _apart(rival, self, bits)], 2 * bits
        return rivals[0]


Algebraic: TypeAlias = Fraction | Root | Image


def value_at(function: RationalFunction, point: Point) -> Algebraic:
    """The value where the function has no pole. It is a Fraction if it is rational."""
    if not isinstance(point, Root):
        return function(point)
    modulus = fmpq_poly(list(point.coefficients))
    top, bottom = function.numerator % modulus, function.denominator % modulus
    scale = top[bottom.degree()] / bottom[bottom.degree()]
    return fraction(scale) if top == bottom * scale else Image(top, bottom, point)


def _apart(one: Algebraic, other: Algebraic, bits: int) -> int:
    """The sign of one - other if this many bits show it, and otherwise 0."""
    first, second = enclose(one, bits), enclose(other, bits)
    return (first.lower > second.upper) - (first.upper < second.lower)


def compare(one: Algebraic, other: Algebraic) -> int:
    """The sign of one - other, which is 0 for equal numbers however they are given."""
    if side := _apart(one, other, 100):
        return side
    if isinstance(one, Real) and isinstance(other, Real) and one.key() != other.key():
        one, other = (number.as_root() if isinstance(number, Image) else number for number in (one, other))
    return sign(one - other)
