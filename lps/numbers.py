"""The three kinds of value, which never mix: exact, enclosed and sampled."""

import math
import operator
import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import astuple, dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from numbers import Rational as AnyRational
from typing import Any, TypeAlias

from lps.errors import InputError, Undecided, quoted
from lps.limits import MAX_DIGITS

Rational: TypeAlias = int | Fraction


class Computable(ABC):
    """A real number that is computed to whatever precision a comparison needs."""

    @abstractmethod
    def _side_of(self, point: Fraction) -> int:
        """The sign of point - self."""


class Uncertain:
    """A number not known exactly. A comparison holds for all that it may be, or raises `Undecided`."""

    def _signs(self, other: Any) -> set[int]:
        """The signs that self - other may have."""
        return {-1, 0, 1}

    def _compare(self, other: Any, test: Callable[[int, int], bool]) -> bool:
        if not isinstance(other, Computable) and not hasattr(other, "__float__"):
            return NotImplemented  # type: ignore[no-any-return]
        answers = {test(sign, 0) for sign in self._signs(other)}
        if len(answers) > 1:
            raise Undecided(f"could not decide how {self} compares with {other}")
        return answers.pop()

    def __eq__(self, other: Any) -> bool:
        if type(other) is type(self):  # as records
            return vars(self) == vars(other)
        return self._compare(other, operator.eq)

    def __lt__(self, other: object) -> bool:
        return self._compare(other, operator.lt)

    def __le__(self, other: object) -> bool:
        return self._compare(other, operator.le)

    def __gt__(self, other: object) -> bool:
        return self._compare(other, operator.gt)

    def __ge__(self, other: object) -> bool:
        return self._compare(other, operator.ge)

    def __bool__(self) -> bool:
        return self._compare(0, operator.ne)


@dataclass(frozen=True, eq=False)
class Enclosure(Uncertain):
    """An irrational or still open value, known for certain to lie between two rationals.

    A comparison with a number holds for every value between the ends, or raises `Undecided`.

    Attributes
    ----------
    lower, upper : Fraction
        The ends, both included.
    expression : str or None
        A formula for the value, where a short one is known.

    Examples
    --------
    >>> verifier.Enclosure(Fraction(1, 3), Fraction(1, 2)) < 1
    True
    """

    lower: Fraction
    upper: Fraction
    expression: str | None = None

    def __str__(self) -> str:
        return f"[{decimal(self.lower)}, {decimal(self.upper, up=True)}]"

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)

    def __hash__(self) -> int:
        return hash(self.lower if self.lower == self.upper else astuple(self))

    def _signs(self, other: Any) -> set[int]:
        if isinstance(other, Computable):
            return set(range(other._side_of(self.lower), other._side_of(self.upper) + 1))
        if isinstance(other, Enclosure):
            low, high = other.lower, other.upper
        elif isinstance(other, float) and math.isinf(other):
            return {-1 if other > 0 else 1}
        elif (exact := exactly(other)) is None:
            return super()._signs(other)
        else:
            low = high = exact
        possible = {-1: self.lower < high, 0: self.lower <= high and low <= self.upper, 1: self.upper > low}
        return {sign for sign, allowed in possible.items() if allowed}


@dataclass(frozen=True, eq=False)
class Estimate(Uncertain):
    """A sample mean with a confidence interval.

    The true mean may lie outside, so no comparison with a number is decided. Compare `low` or `high`.

    Attributes
    ----------
    mean, low, high : Fraction
        The mean of the samples, and the ends of the interval.
    confidence : Fraction
        The interval holds the true mean with at least this probability.
    samples, seed : int
        The number of plays, and the seed that repeats them.

    Examples
    --------
    >>> estimate = verifier.run("uniform:5,1", "stv.classical", samples=100, seed=1).ratio
    >>> estimate.low <= estimate.mean <= estimate.high, estimate.confidence
    (True, Fraction(99, 100))
    """

    mean: Fraction
    low: Fraction
    high: Fraction
    confidence: Fraction
    samples: int
    seed: int

    def __str__(self) -> str:
        return (
            f"about {decimal(self.mean, 4)} (from {decimal(self.low, 4)} to {decimal(self.high, 4, up=True)} "
            f"at {decimal(100 * self.confidence)}% confidence)"
        )

    def __float__(self) -> float:
        return float(self.mean)

    def __hash__(self) -> int:
        return hash(astuple(self))


Certain: TypeAlias = Fraction | Enclosure
Value: TypeAlias = Fraction | Enclosure | Estimate


def native(value: Any) -> Any:
    """A number of Sage, SymPy or NumPy as an int, a Fraction or the float it prints as; else the value."""
    if value is None or isinstance(value, int | float | str | Fraction):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, AnyRational):
        return _quotient(value)
    if isinstance(value, Real):
        with suppress(ValueError):
            return float(str(value))
    return value


def _quotient(number: Any) -> Fraction:
    parts = number.numerator, number.denominator  # in Sage these are methods
    return Fraction(*(int(part() if callable(part) else part) for part in parts))


def exactly(number: Any) -> Any:
    """The Fraction that a number of any type stands for, a float by its bits; None if there is none."""
    try:
        if hasattr(number, "denominator"):
            return _quotient(number)
        return Fraction(*number.as_integer_ratio())
    except (AttributeError, OverflowError, TypeError, ValueError):
        return None


def between(lower: Rational, upper: Rational) -> Certain:
    """The exact value where the ends meet, else an enclosure."""
    return Fraction(lower) if lower == upper else Enclosure(Fraction(lower), Fraction(upper))


def ends(value: Rational | Enclosure) -> tuple[Fraction, Fraction]:
    """The least and the greatest that a certain value can be."""
    if isinstance(value, Enclosure):
        return value.lower, value.upper
    return Fraction(value), Fraction(value)


def ratio(value: Rational | Enclosure, opt: Rational | Enclosure) -> Certain:
    """value / opt for a non-negative value; 1 when opt is 0, or when fractional play beats it."""
    (low, high), (opt_low, opt_high) = ends(value), ends(opt)
    if low >= opt_high:
        return Fraction(1)
    return between(low / opt_high, min(high / opt_low, Fraction(1)) if opt_low else 1)


def is_infinite(value: object) -> bool:
    """Whether a value is the ratio of a positive cost, or of a negative gain, to 0."""
    return isinstance(value, float) and math.isinf(value)


def reciprocal(value: Certain) -> Any:
    """1 / value for a value that is not negative. That of 0 is `math.inf`."""
    low, high = ends(value)
    if low == 0 < high:
        raise Undecided(f"could not decide whether 1 / {value} is finite")
    return between(1 / high, 1 / low) if low else math.inf


def decimal(value: Rational, places: int = 12, *, up: bool = False) -> str:
    """A rational as a decimal, rounded down (or up), so that a printed interval still encloses."""
    scaled = value * 10**places
    digits = -(-scaled // 1) if up else scaled // 1
    whole, part = divmod(abs(digits), 10**places)
    return f"{'-' if digits < 0 else ''}{exact_text(whole)}.{part:0{places}d}".rstrip("0").rstrip(".")


def exact_text(value: Rational) -> str:
    """A rational in lowest terms, at any length: str() refuses integers of over 4,300 digits.

    Parameters
    ----------
    value : int or Fraction
        The number.

    Returns
    -------
    str
        "p/q", or "p" for a whole number.

    Examples
    --------
    >>> verifier.toolkit.exact_text(Fraction(6, 4))
    '3/2'
    """
    numerator = str(Decimal(value.numerator))
    return numerator if value.denominator == 1 else f"{numerator}/{Decimal(value.denominator)}"


def from_exact_text(text: str) -> Fraction:
    """The rational that `exact_text` wrote."""
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


_NUMBER = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?)", re.ASCII)


def rational(value: object, where: str) -> Fraction:
    """Read an integer, "p/q" or decimal exactly. A float counts as the decimal it prints as: 0.1 is 1/10.

    Parameters
    ----------
    value : object
        What was given.
    where : str
        The parameter's name, for the message.

    Returns
    -------
    Fraction
        The number. Anything else raises `InputError`.

    Examples
    --------
    >>> verifier.toolkit.rational(0.1, "eps")
    Fraction(1, 10)
    """
    if isinstance(value, Fraction):
        return value
    if isinstance(value, AnyRational) and not isinstance(value, bool):
        return Fraction(native(value))
    text = str(value).strip() if isinstance(value, str | Real | Decimal) else ""
    if len(text) > MAX_DIGITS:
        raise InputError(f"{where}: a number may have at most {MAX_DIGITS:,} digits")
    if not (match := _NUMBER.fullmatch(text)):
        raise InputError(f'{where}: expected a number such as 3, 0.25 or "7/12", got {quoted(value)}')
    if abs(int(match["exponent"] or 0)) > MAX_DIGITS:
        raise InputError(f"{where}: {quoted(text)} has more than {MAX_DIGITS:,} digits, the limit")
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InputError(f"{where}: {quoted(text)} divides by zero") from None


def narrowed(value: Rational) -> Rational:
    """An int where the value is whole, because inner loops on Fraction are some 20 times slower."""
    return value.numerator if value.denominator == 1 else value


def parameter_value(value: object, where: str) -> object:
    """A float, or text that spells a number, as that exact number; true and false as such; else the value."""
    value = native(value)
    if isinstance(value, float) or (isinstance(value, str) and _NUMBER.fullmatch(value)):
        return narrowed(rational(value, where))
    return {"true": True, "false": False}.get(value.lower(), value) if isinstance(value, str) else value
