"""What `game.value` returns under `bound`: a linear form in the unknowns f(S), whose comparisons branch."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Hashable
from fractions import Fraction
from numbers import Integral
from typing import Any, NoReturn, TypeAlias, cast

from adversaries.bounds.comparisons import ONE
from adversaries.referees.trail import Refusal
from lps.numbers import Rational, narrowed
from lps.reals import Keyed, Real, Scalar

# (irrational factor or None, coordinate) -> rational coefficient, never 0
Terms: TypeAlias = dict[tuple[Real | None, int], Rational]
_AS_FLOAT = "mixes a value with a float, which converts it to a float; write Fraction(1, 2) for 0.5"


class Unsupported(Refusal):
    """An operation with no linear meaning."""


def _refusal(deed: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise Unsupported(deed)

    return refuse


class UnknownValue(Keyed):
    """An immutable form that involves at least one unknown. `positive` answers whether a form is above 0."""

    __slots__ = ("_positive", "_terms")

    def __init__(self, terms: Terms, positive: Callable[[Terms], bool]) -> None:
        self._terms, self._positive = terms, positive

    def key(self) -> Hashable:
        return frozenset(self._terms.items())

    def _made(self, terms: Terms) -> UnknownValue | Scalar:
        if any(coordinate != ONE for _, coordinate in terms):
            return UnknownValue(terms, self._positive)
        return sum((c if factor is None else factor * c for (factor, _), c in terms.items()), Fraction(0))

    def _plus(self, other: object, sign: int) -> Any:
        if isinstance(other, float):
            raise Unsupported(_AS_FLOAT)
        terms = _terms_of(other)
        return NotImplemented if terms is None else self._made(_sum(self._terms, terms, sign))

    def __add__(self, other: object) -> Any:
        return self._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> Any:
        return self._plus(other, -1)

    def __rsub__(self, other: object) -> Any:
        return (-self)._plus(other, 1)

    def __neg__(self) -> UnknownValue:
        return UnknownValue({key: -coefficient for key, coefficient in self._terms.items()}, self._positive)

    def __pos__(self) -> UnknownValue:
        return self

    def __abs__(self) -> UnknownValue:
        return -self if self < 0 else self

    def __mul__(self, other: object) -> Any:
        if isinstance(other, UnknownValue | float):
            raise Unsupported(_AS_FLOAT if isinstance(other, float) else "multiplies two unknown values")
        if (scalar := _terms_of(other)) is None:
            return NotImplemented
        product: Terms = {}
        for (left, _), multiple in scalar.items():
            for (right, coordinate), coefficient in self._terms.items():
                key = _times(left, right), coordinate
                product[key] = narrowed(product.get(key, 0) + coefficient * multiple)
        return self._made({key: coefficient for key, coefficient in product.items() if coefficient})

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        return other.__rtruediv__(self) if isinstance(other, UnknownValue) else self * (Fraction(1) / other)

    def __pow__(self, exponent: object) -> UnknownValue:
        if isinstance(exponent, int | Fraction) and exponent == 1:
            return self
        raise Unsupported("takes a power of an unknown value")

    def _compare(self, other: object, sign: int, *, strict: bool) -> Any:
        """Whether sign * (self - other) is above 0, or is not below it."""
        if isinstance(other, float):  # Python compares a Fraction with a float exactly
            if not math.isfinite(other):
                return sign * other < 0
            other = Fraction(other)
        if (terms := _terms_of(other)) is None:
            return NotImplemented
        greater, smaller = (self._terms, terms) if (sign > 0) == strict else (terms, self._terms)
        return self._positive(_sum(greater, smaller, -1)) == strict

    def __gt__(self, other: object) -> Any:
        return self._compare(other, 1, strict=True)

    def __ge__(self, other: object) -> Any:
        return self._compare(other, 1, strict=False)

    def __lt__(self, other: object) -> Any:
        return self._compare(other, -1, strict=True)

    def __le__(self, other: object) -> Any:
        return self._compare(other, -1, strict=False)

    def __eq__(self, other: object) -> Any:
        at_most = self.__le__(other)
        return self.__ge__(other) if at_most is True else at_most

    def __bool__(self) -> bool:
        return not self == 0  # noqa: SIM201 (only == is defined)

    def __copy__(self) -> UnknownValue:
        return self

    def __deepcopy__(self, _memo: object) -> UnknownValue:
        return self

    def __repr__(self) -> str:
        return "<unknown value>"

    def __format__(self, _specification: str) -> str:
        return repr(self)

    __float__ = __complex__ = _refusal("converts an unknown value to a float")
    __int__ = __round__ = __floor__ = __ceil__ = __trunc__ = _refusal("rounds an unknown value")
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusal("rounds a quotient of unknown values")
    __rtruediv__ = _refusal("divides by an unknown value; write a > c * b for a / b > c")
    __rpow__ = _refusal("has an unknown value as an exponent")
    __hash__ = _refusal("uses an unknown value as a key or as a member of a set")


def _times(left: Real | None, right: Real | None) -> Real | None:
    return left if right is None else right if left is None else cast(Real, left * right)


def _terms_of(value: object) -> Terms | None:
    if isinstance(value, UnknownValue):
        return value._terms
    if isinstance(value, Real):
        return {(value, ONE): 1}
    if isinstance(value, int | Fraction):
        return {(None, ONE): narrowed(value)} if value else {}
    return _terms_of(operator.index(value)) if isinstance(value, Integral) else None


def _sum(first: Terms, second: Terms, sign: int) -> Terms:
    total = dict(first)
    for key, coefficient in second.items():
        if changed := total.get(key, 0) + sign * coefficient:
            total[key] = changed
        else:
            del total[key]
    return total
