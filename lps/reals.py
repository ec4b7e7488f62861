"""Irrational numbers that are computed to whatever precision a comparison needs.

`exp`, `log`, `power` and `sqrt` return a Fraction where they see that the result is rational, and
otherwise a `Real`. Arithmetic mixes the two freely. A comparison is decided by Arb balls or raises
`Undecided`; it is never guessed.
"""

from __future__ import annotations

import itertools
import operator
import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import Any, TypeAlias

from lps.errors import InputError
from lps.errors import Undecided as Undecided
from lps.numbers import Certain, Computable, Enclosure, Rational, Uncertain, between, exactly, native

Ball: TypeAlias = Any  # flint.arb, imported late to keep start-up short
PRECISION = 192  # bits, for the first attempt
MAX_PRECISION = 12_288


class Keyed(ABC):
    """An immutable value whose `==` is unfit for a table, because it may be undecided or may branch.

    A subclass defines `key`. The engine then shares it between copies of an algorithm, and merges by the key.

    Examples
    --------
    >>> isinstance(verifier.sqrt(2), verifier.toolkit.Keyed)
    True
    """

    __slots__ = ()

    @abstractmethod
    def key(self) -> Hashable:
        """Equal keys mean equal values. The engine merges states by it."""


class Real(Keyed, Computable):
    """An immutable real number, as `exp`, `log`, `power` and `sqrt` return it.

    Arithmetic mixes it with ints and Fractions. A comparison refines it until the answer is certain, or
    raises `Undecided`. A subclass says how to enclose it and what identifies it.

    Examples
    --------
    >>> Fraction(63, 100) < 1 - verifier.exp(-1) < Fraction(64, 100)
    True
    """

    @abstractmethod
    def ball(self, precision: int) -> Ball:
        """An Arb ball around the number. The caller has set Arb's working precision to `precision`."""

    def _side_of(self, point: Fraction) -> int:
        return sign(point - self)

    def __add__(self, other: Scalar) -> Scalar:
        return self if _is(other, 0) else _apply("+", self, other)

    def __radd__(self, other: Rational) -> Scalar:
        return self if _is(other, 0) else _apply("+", other, self)

    def __sub__(self, other: Scalar) -> Scalar:
        if isinstance(other, Real) and self.key() == other.key():
            return Fraction(0)
        return self if _is(other, 0) else _apply("-", self, other)

    def __rsub__(self, other: Rational) -> Scalar:
        return _apply("-", other, self)

    def __neg__(self) -> Scalar:
        return _apply("-", 0, self)

    def __abs__(self) -> Scalar:
        return -self if sign(self) < 0 else self

    def __mul__(self, other: Scalar) -> Scalar:
        return Fraction(0) if _is(other, 0) else self if _is(other, 1) else _apply("*", self, other)

    def __rmul__(self, other: Rational) -> Scalar:
        return self.__mul__(other)

    def __truediv__(self, other: Scalar) -> Scalar:
        if isinstance(other, Scalar) and sign(other) == 0:
            raise ZeroDivisionError("division by zero")
        if isinstance(other, Real) and self.key() == other.key():
            return Fraction(1)
        return self if _is(other, 1) else _apply("/", self, other)

    def __rtruediv__(self, other: Rational) -> Scalar:
        if sign(self) == 0:
            raise ZeroDivisionError("division by zero")
        return Fraction(0) if _is(other, 0) else _apply("/", other, self)

    def __pow__(self, exponent: Scalar) -> Scalar:
        return power(self, exponent)

    def __rpow__(self, base: Rational) -> Scalar:
        return power(base, self)

    def __lt__(self, other: Scalar) -> bool:
        return sign(self - other) < 0 if isinstance(native(other), Scalar) else NotImplemented

    def __le__(self, other: Scalar) -> bool:
        return sign(self - other) <= 0 if isinstance(native(other), Scalar) else NotImplemented

    def __gt__(self, other: Scalar) -> bool:
        return sign(self - other) > 0 if isinstance(native(other), Scalar) else NotImplemented

    def __ge__(self, other: Scalar) -> bool:
        return sign(self - other) >= 0 if isinstance(native(other), Scalar) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Scalar):
            return sign(self - other) == 0
        if isinstance(other, Uncertain) or not hasattr(other, "__float__"):
            return NotImplemented
        if (exact := exactly(other)) is None:  # left to Python, the answer would be a silent False
            raise Undecided(f"could not decide whether {self!r} equals {other}")
        return sign(self - exact) == 0

    def __hash__(self) -> int:
        return hash(self.key())

    def __bool__(self) -> bool:
        return sign(self) != 0

    def __floor__(self) -> int:
        nearest = round(enclose(self, bits=8).lower)
        return nearest if self >= nearest else nearest - 1

    def __ceil__(self) -> int:
        nearest = round(enclose(self, bits=8).lower)
        return nearest if self <= nearest else nearest + 1


Scalar: TypeAlias = int | Fraction | Real

_OPERATIONS: dict[str, Callable[..., Ball]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "exp": lambda x: x.exp(),
    "log": lambda x: x.log(),
}


class Expression(Real):
    """An operation on other numbers. Equal expressions are one object, so keys stay small."""

    _serials = itertools.count()

    def __init__(self, operation: str, operands: tuple[Scalar, ...]) -> None:
        self.operation, self.operands = operation, operands
        self._serial = next(self._serials)
        self._balls: dict[int, Ball] = {}

    def ball(self, precision: int) -> Ball:
        pending = [self]  # an explicit stack: long sums nest deeper than Python recurses
        while precision not in self._balls:
            node = pending[-1]
            missing = [x for x in node.operands if isinstance(x, Expression) and precision not in x._balls]
            if missing:
                pending += missing
                continue
            pending.pop()
            node._balls[precision] = _OPERATIONS[node.operation](*(ball(x, precision) for x in node.operands))
        return self._balls[precision]

    def key(self) -> Hashable:
        return (Expression, self._serial)

    def __reduce__(self) -> tuple[Any, ...]:
        return _apply, (self.operation, *self.operands)

    def __repr__(self) -> str:
        return self._text(6)

    def _text(self, depth: int) -> str:
        if depth == 0:
            return "..."
        parts = [x._text(depth - 1) if isinstance(x, Expression) else _brief(x) for x in self.operands]
        if len(parts) == 1:
            return f"{self.operation}({parts[0]})"
        return f" {self.operation} ".join(part if part.isdigit() else f"({part})" for part in parts)


_expressions: weakref.WeakValueDictionary[Hashable, Expression] = weakref.WeakValueDictionary()


def _brief(x: Scalar) -> str:
    """An operand as text, or "..." for a fraction too long to read, or for Python to print."""
    long = not isinstance(x, Real) and max(abs(x.numerator), x.denominator).bit_length() > 1000
    return "..." if long else str(x)


def _is(value: object, constant: int) -> bool:
    return isinstance(value, int | Fraction) and value == constant


def _apply(operation: str, *operands: Scalar) -> Scalar:
    if not all(isinstance(x, int | Fraction | Real) for x in operands):
        operands = tuple(map(native, operands))
        if not all(isinstance(x, int | Fraction | Real) for x in operands):
            return NotImplemented  # type: ignore[no-any-return]
    key = (operation, *(x.key() if isinstance(x, Real) else x for x in operands))
    if (expression := _expressions.get(key)) is None:
        expression = _expressions[key] = Expression(operation, operands)
    return expression


def _exact(value: Scalar) -> Scalar:
    number = native(value)
    if not isinstance(number, int | Fraction | Real):
        raise TypeError(f"expected an int, a Fraction or a Real, got {type(value).__name__}")
    return number


def exp(x: Scalar) -> Scalar:
    """e to the power `x`, which is an int, a Fraction or a `Real`.

    Examples
    --------
    >>> verifier.exp(0), 2 < verifier.exp(1) < 3
    (Fraction(1, 1), True)
    """
    x = _exact(x)
    return Fraction(1) if _is(x, 0) else _apply("exp", x)


def log(x: Scalar, base: int | None = None) -> Scalar:
    """The logarithm, as a Fraction where it is seen to be whole, and otherwise as a `Real`.

    Parameters
    ----------
    x : int, Fraction or Real
        A positive number.
    base : int, optional
        Without it the logarithm is the natural one.

    Examples
    --------
    >>> verifier.log(8, 2), verifier.log(3) > 1
    (Fraction(3, 1), True)
    """
    x = _exact(x)
    if x <= 0:
        raise InputError(f"log({x}) is undefined")
    if _is(x, 1):
        return Fraction(0)
    if base is None:
        return _apply("log", x)
    quotient = _apply("/", log(x), log(base))
    if not isinstance(x, Real) and Fraction(base) ** (whole := round(enclose(quotient).lower)) == x:
        return Fraction(whole)
    return quotient


def power(base: Scalar, exponent: Scalar) -> Scalar:
    """A power, as a Fraction where it is seen to be rational, and otherwise as a `Real`.

    Parameters
    ----------
    base, exponent : int, Fraction or Real
        The base must not be negative unless the exponent is an integer.

    Examples
    --------
    >>> verifier.power(8, Fraction(2, 3))
    Fraction(4, 1)
    """
    base, exponent = _exact(base), _exact(exponent)
    if not isinstance(exponent, Real) and exponent.denominator == 1:
        if not isinstance(base, Real):
            return Fraction(base) ** int(exponent)
        return Fraction(1) if exponent == 0 else base if exponent == 1 else _apply("**", base, exponent)
    if base < 0 or (_is(base, 0) and exponent < 0):
        raise InputError(f"({base}) ** ({exponent}) is undefined")
    if _is(base, 0) or _is(base, 1):
        return base
    if not isinstance(base, Real) and not isinstance(exponent, Real) and exponent.denominator < 2**16:
        from flint import fmpz

        root = Fraction(*(int(fmpz(n).root(exponent.denominator)) for n in base.as_integer_ratio()))
        if root**exponent.denominator == base:
            return root**exponent.numerator
    return _apply("**", base, exponent)


def sqrt(x: Scalar) -> Scalar:
    """The non-negative square root of `x`, as in `power`.

    Examples
    --------
    >>> verifier.sqrt(Fraction(9, 4)), verifier.sqrt(2) < Fraction(3, 2)
    (Fraction(3, 2), True)
    """
    return power(x, Fraction(1, 2))


def ball(x: Scalar, precision: int = PRECISION) -> Ball:
    """An Arb ball around x.

    Parameters
    ----------
    x : int, Fraction or Real
        The number.
    precision : int
        The working precision, in bits.

    Returns
    -------
    flint.arb
        An interval that holds x, as a subclass of `Real` must give for itself.

    Examples
    --------
    >>> 1.41 < verifier.toolkit.ball(verifier.sqrt(2), 64) < 1.42
    True
    """
    from flint import arb, ctx, fmpq

    with ctx.workprec(precision):
        return x.ball(precision) if isinstance(x, Real) else arb(fmpq(x.numerator, x.denominator))


def ball_ends(around: Ball) -> tuple[Fraction, Fraction]:
    """The exact ends of a finite ball."""
    middle, radius = (
        int(mantissa) * Fraction(2) ** int(exponent)
        for mantissa, exponent in (around.mid().man_exp(), around.rad().man_exp())
    )
    return middle - radius, middle + radius


def rounded_out(lower: Fraction, upper: Fraction, digits: int = 30) -> Certain:
    """An enclosure with short decimal ends that contains [lower, upper]."""
    if lower == upper:
        return lower
    scale = 10**digits
    return between(Fraction(lower * scale // 1, scale), Fraction(-(-upper * scale // 1), scale))


def sign(x: Scalar) -> int:
    """-1, 0 or 1. Raises `Undecided` for a zero in disguise, such as log(4) - 2 log(2)."""
    if not isinstance(x, Real):
        x = _exact(x)
        return (x > 0) - (x < 0)
    precision = PRECISION
    while precision <= MAX_PRECISION:
        around = ball(x, precision)
        if around > 0 or around < 0 or around.is_zero():
            return int(around > 0) - int(around < 0)
        precision *= 4
    raise Undecided(f"could not decide the sign of {x!r} with {MAX_PRECISION:,} bits")


def enclose(x: Scalar, bits: int = 100) -> Enclosure:
    """Rational ends around x, at most 2^-bits apart."""
    if not isinstance(x, Real):
        return Enclosure(Fraction(x), Fraction(x))
    precision = PRECISION
    while precision <= MAX_PRECISION:
        if (around := ball(x, precision)).is_finite():
            lower, upper = ball_ends(around)
            if (upper - lower) * 2**bits <= 1:
                text = repr(x)
                return Enclosure(lower, upper, None if "..." in text else text)
        precision *= 4
    raise Undecided(f"could not enclose {x!r} with {MAX_PRECISION:,} bits")
