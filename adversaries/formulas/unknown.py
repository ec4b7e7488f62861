"""A Fraction whose value is a function of an unknown parameter.

It does exact arithmetic on the function. A comparison is answered as at one point, the probe's, and the
polynomial whose sign decided it is noted: the play is then the same as far as none of those has a root.
Every other use of a Fraction reads its numerator, and that is refused.
"""

from __future__ import annotations

import itertools
import math
import numbers
import operator
import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, NoReturn

from adversaries.formulas.code import calls_a_cache, running_line
from adversaries.referees.trail import Refusal
from lps.formulas.functions import Polynomial, RationalFunction
from lps.formulas.roots import Point, compare, value_at
from lps.reals import Keyed, enclose

_NEW_FRACTION = vars(Fraction)["__new__"]


class NoFormula(Refusal):
    """The algorithm used the unknown in a way that no formula follows. `deed` says how, with {} for it."""

    def __init__(self, deed: str) -> None:
        super().__init__(deed)
        self.line = running_line()
        self.deed = deed if self.line else "returns {} in a move; only a coin or a weight may hold it"


class Probe:
    """One run with the parameter unknown."""

    _serials = itertools.count()

    def __init__(self, point: Point) -> None:
        self.point, self.serial, self.running = point, next(self._serials), False
        self.guards: dict[str, tuple[Polynomial, str]] = {}  # what decided a comparison, and in which line
        self.refusal: NoFormula | None = None

    @contextmanager
    def unknown(self) -> Iterator[Unknown]:
        """The parameter. Meanwhile `Fraction(p)` is p, which no method of a subclass could bring about."""
        self.running, Fraction.__new__ = True, staticmethod(_new_fraction)  # type: ignore[method-assign]
        try:
            yield Unknown(RationalFunction.variable(), self)
        finally:
            self.running, Fraction.__new__ = False, _NEW_FRACTION  # type: ignore[method-assign]
        if self.refusal:
            raise self.refusal

    def refuse(self, deed: str) -> NoReturn:
        self.refusal = self.refusal or NoFormula(deed)
        raise NoFormula(deed)

    def sign(self, function: RationalFunction) -> int:
        """The sign at the probe's point. Denominators need no note: each was a divisor, and tested for 0."""
        if function.numerator.degree() > 0 and (name := str(function.numerator)) not in self.guards:
            self.guards[name] = function.numerator, running_line()
        return compare(value_at(function, self.point), Fraction(0))


def _new_fraction(cls: Any, numerator: Any = 0, denominator: Any = None, **options: Any) -> Any:
    if type(numerator) is Unknown or type(denominator) is Unknown:
        given = (numerator,) if denominator is None else (numerator, denominator)
        if cls is Fraction and all(isinstance(number, int | Fraction) for number in given):
            return +numerator if denominator is None else numerator / denominator
    return _NEW_FRACTION(cls, numerator, denominator, **options)


def _arithmetic(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    def method(self: Unknown, other: Any, *, reflected: bool = False) -> Any:
        if not isinstance(other, int | Fraction):
            if isinstance(other, float):
                self._probe.refuse("mixes {} with a float, which is not exact; write {} / 2 for 0.5 * {}")
            if isinstance(other, numbers.Integral) and type(other).__module__ == "numpy":
                return method(self, int(other), reflected=reflected)
            if isinstance(other, numbers.Complex):
                self._probe.refuse(f"mixes {{}} with a {type(other).__name__}, which is no int or Fraction")
            return NotImplemented
        return operation(other, self) if reflected else operation(self, other)

    return method, lambda self, other: method(self, other, reflected=True)


def _on_functions(operation: Callable[[Any, Any], RationalFunction]) -> Callable[[Any, Any], Any]:
    def apply(left: Any, right: Any) -> Any:
        if operation is operator.truediv and not right:
            raise ZeroDivisionError("division by zero")
        unknown = left if type(left) is Unknown else right
        return unknown._made(operation(function_of(left), function_of(right)))

    return apply


def _comparison(test: Callable[[Any, Any], bool]) -> Any:
    def method(self: Unknown, other: Any) -> Any:
        if isinstance(other, float):
            if not math.isfinite(other):
                return test(0.0, other)
            other = Fraction(other)
        elif not isinstance(other, int | Fraction):
            if isinstance(other, numbers.Integral):  # such as NumPy's
                return method(self, int(other))
            if isinstance(other, numbers.Complex):
                self._probe.refuse(f"compares {{}} with a {type(other).__name__}")
            return NotImplemented
        return test(self._side_of(other), 0)

    return method


def _refusal(deed: str) -> Any:
    return lambda self, *_: self._probe.refuse(deed)


def function_of(number: Any) -> RationalFunction:
    """A known or unknown number as a function."""
    if type(number) is not Unknown:
        return RationalFunction.of(number)
    if not number._probe.running:
        raise NoFormula("keeps {} outside its object from one run to the next")
    return number._function


class Unknown(Fraction, Keyed):
    """Never constant: where the unknown cancels, the result is a plain Fraction."""

    __slots__ = ("_function", "_key", "_probe", "_sides")
    _function: RationalFunction
    _key: Hashable
    _probe: Probe
    _sides: dict[int, int]

    def __new__(cls, function: RationalFunction, probe: Probe) -> Unknown:
        self = object.__new__(cls)
        self._function, self._probe, self._key, self._sides = function, probe, None, {}
        return self

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return Fraction

    def key(self) -> Hashable:
        self._key = self._key or (self._probe.serial, self._function.key())
        return self._key

    def as_weight(self) -> RationalFunction:
        """As the engine's probabilities hold it."""
        return function_of(self)

    def _made(self, function: RationalFunction) -> Any:
        return Unknown(function, self._probe) if (constant := function.constant) is None else constant

    def _side_of(self, other: Any) -> int:
        function = function_of(self)
        if type(other) is not int:
            return self._probe.sign(function - function_of(other))
        if other not in self._sides:  # each coin asks about 0 and 1
            self._sides[other] = self._probe.sign(function - other)
        return self._sides[other]

    __add__, __radd__ = _arithmetic(_on_functions(operator.add))
    __sub__, __rsub__ = _arithmetic(_on_functions(operator.sub))
    __mul__, __rmul__ = _arithmetic(_on_functions(operator.mul))
    __truediv__, __rtruediv__ = _arithmetic(_on_functions(operator.truediv))
    __floordiv__, __rfloordiv__ = _arithmetic(lambda a, b: math.floor(a / b))
    __mod__, __rmod__ = _arithmetic(lambda a, b: a - a // b * b)
    __divmod__, __rdivmod__ = _arithmetic(lambda a, b: (a // b, a % b))
    __eq__, __lt__, __le__ = map(_comparison, (operator.eq, operator.lt, operator.le))
    __ne__, __gt__, __ge__ = map(_comparison, (operator.ne, operator.gt, operator.ge))

    def __pow__(self, exponent: Any, _modulus: None = None) -> Any:
        if not isinstance(exponent, int | Fraction) or type(exponent) is Unknown or exponent.denominator != 1:
            self._probe.refuse("raises {} to a power that is not a whole number, or is a float")
        return self._made(function_of(self) ** int(exponent)) if exponent >= 0 else 1 / self**-exponent

    def __pos__(self) -> Any:
        return self._made(function_of(self))

    def __neg__(self) -> Any:
        return self._made(-function_of(self))

    def __abs__(self) -> Any:
        return -self if self < 0 else +self

    def __bool__(self) -> bool:
        return self._side_of(0) != 0

    def __floor__(self) -> int:
        near: int = round(enclose(value_at(function_of(self), self._probe.point), 8).lower)
        floor: int = near - (self < near)
        self._side_of(floor), self._side_of(floor + 1)  # both bound the range in which this is the floor
        return floor

    def __ceil__(self) -> int:
        return -Unknown.__floor__(-self)

    def __trunc__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    __int__: Any = __trunc__

    def __round__(self, digits: Any = None) -> Any:
        if digits is not None:
            return round(self * (scale := Fraction(10) ** digits)) / scale
        up = math.floor(shifted := self + Fraction(1, 2))
        return up - (up % 2 if shifted == up else 0)  # a tie goes to the even number

    def __hash__(self) -> int:  # type: ignore[override]
        """A dict or a set would miss an equal number. For `functools.cache` a miss is harmless."""
        if not calls_a_cache(sys._getframe(1)):
            self._probe.refuse("hashes {}, as a set, a dict or an irrational number does")
        return hash(self.key())

    def __copy__(self) -> Unknown:
        return self

    def __deepcopy__(self, _memo: object) -> Unknown:
        return self

    __float__ = __complex__ = _refusal("turns {} into a float")
    __str__ = __repr__ = __format__ = _refusal("turns {} into text")
    __rpow__ = _refusal("has {} in an exponent")
    _numerator = _denominator = property(_refusal("needs the numerator or the denominator of {}"))
