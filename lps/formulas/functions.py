"""Quotients of polynomials in one variable, with rational coefficients."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from typing import Any, TypeAlias

from flint import fmpq, fmpq_poly

from lps.errors import LimitReached

Polynomial: TypeAlias = Any  # flint.fmpq_poly
MAX_DEGREE = 1000  # roots are isolated in one call that no limit can interrupt
_ONE = fmpq_poly([1])


class NotRational(Exception):
    """A function met a number that is not rational."""


def fraction(number: Any) -> Fraction:
    """A FLINT rational as Python's."""
    return Fraction(int(number.p), int(number.q))


def evaluated(polynomial: Polynomial, point: Fraction) -> Fraction:
    """A polynomial's value."""
    return fraction(polynomial(fmpq(point.numerator, point.denominator)))


def _require_degree(degree: int) -> None:
    if degree > MAX_DEGREE:
        raise LimitReached(f"the formula would have a degree above {MAX_DEGREE:,}, the limit")


class RationalFunction:
    """In lowest terms, with a monic denominator. `==` says whether two are the same function."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: Polynomial, denominator: Polynomial = _ONE) -> None:
        if denominator.degree() > 0:
            common = numerator.gcd(denominator)
            numerator, denominator = numerator // common, denominator // common
        if (scale := denominator[denominator.degree()]) != 1:
            numerator, denominator = numerator / scale, denominator / scale
        _require_degree(max(numerator.degree(), denominator.degree()))
        self.numerator, self.denominator = numerator, denominator

    @staticmethod
    def variable() -> RationalFunction:
        return RationalFunction(fmpq_poly([0, 1]))

    @staticmethod
    def of(number: Any) -> RationalFunction:
        """A function as it is, and a rational as a constant."""
        if type(number) is RationalFunction:
            return number
        if isinstance(number, Fraction):
            number = fmpq(number.numerator, number.denominator)
        elif not isinstance(number, int | fmpq):
            raise NotRational
        return RationalFunction(fmpq_poly([number]))

    @property
    def constant(self) -> Fraction | None:
        """Its one value, if it has only one."""
        flat = self.numerator.degree() <= 0 and self.denominator.degree() == 0
        return fraction(self.numerator[0]) if flat else None

    def __call__(self, point: Fraction) -> Fraction:
        return evaluated(self.numerator, point) / evaluated(self.denominator, point)

    def slope(self) -> Polynomial:
        """A polynomial with the sign of the derivative."""
        top, bottom = self.numerator, self.denominator
        return top.derivative() * bottom - top * bottom.derivative()

    def key(self) -> Hashable:
        return str(self.numerator), str(self.denominator)

    def __hash__(self) -> int:
        return hash(self.key())

    def __eq__(self, other: object) -> bool:
        that = self.of(other)
        return bool(self.numerator == that.numerator and self.denominator == that.denominator)

    def __add__(self, other: object) -> RationalFunction:
        that = self.of(other)
        if self.denominator == that.denominator:
            return RationalFunction(self.numerator + that.numerator, self.denominator)
        top = self.numerator * that.denominator + that.numerator * self.denominator
        return RationalFunction(top, self.denominator * that.denominator)

    def __mul__(self, other: object) -> RationalFunction:
        that = self.of(other)
        return RationalFunction(self.numerator * that.numerator, self.denominator * that.denominator)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> RationalFunction:
        return RationalFunction(-self.numerator, self.denominator)

    def __sub__(self, other: object) -> RationalFunction:
        return self + -self.of(other)

    def __rsub__(self, other: object) -> RationalFunction:
        return -self + other

    def __truediv__(self, other: object) -> RationalFunction:
        return self * self.of(other) ** -1

    def __rtruediv__(self, other: object) -> RationalFunction:
        return self**-1 * other

    def __pow__(self, exponent: int) -> RationalFunction:
        top, bottom = self.numerator, self.denominator
        _require_degree(abs(exponent) * max(top.degree(), bottom.degree()))
        if exponent >= 0:
            return RationalFunction(top**exponent, bottom**exponent)
        if top == 0:
            raise ZeroDivisionError("division by zero")
        return RationalFunction(bottom**-exponent, top**-exponent)
