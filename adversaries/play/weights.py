"""Probabilities inside the engine.

A weight is an int while no coin has been tossed, then a FLINT rational (ten times faster than
Fraction), and a `BallWeight` once an irrational number is involved. Python's operators mix all three.
Where a parameter is unknown (`adversaries.formulas`), weights and expectations are functions of it.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from lps.numbers import Certain
from lps.reals import PRECISION, Ball, Real, Scalar, Undecided, ball, ball_ends, rounded_out

Weight: TypeAlias = Any


def _precise(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Callable[..., Weight]:
    def method(self: BallWeight, other: Weight) -> Weight:
        context, operand = self.context, other.ball if type(other) is BallWeight else other
        before = context.prec
        try:  # `workprec` would take several times as long as the operation
            context.prec = PRECISION
            result = operation(operand, self.ball) if reflected else operation(self.ball, operand)
        finally:
            context.prec = before
        return result if type(result) is bool else BallWeight(result, context)

    return method


class BallWeight:
    """An Arb ball whose arithmetic has a fixed precision. Arb's own setting belongs to the host program."""

    __slots__ = ("ball", "context")

    def __init__(self, around: Ball, context: Any) -> None:
        self.ball, self.context = around, context

    __add__ = __radd__ = _precise(operator.add)
    __mul__ = __rmul__ = _precise(operator.mul)
    __sub__, __rsub__ = _precise(operator.sub), _precise(operator.sub, reflected=True)
    __truediv__, __rtruediv__ = _precise(operator.truediv), _precise(operator.truediv, reflected=True)
    __pow__ = _precise(operator.pow)
    # As in Arb, a comparison is true only where it is certain.
    __lt__, __le__, __eq__ = _precise(operator.lt), _precise(operator.le), _precise(operator.eq)
    __gt__, __ge__, __ne__ = _precise(operator.gt), _precise(operator.ge), _precise(operator.ne)

    def __neg__(self) -> Weight:
        return 0 - self

    def mid(self) -> Ball:
        return self.ball.mid()

    def rad(self) -> Ball:
        return self.ball.rad()

    def is_finite(self) -> bool:
        return bool(self.ball.is_finite())


def weight_of(number: Scalar) -> Weight:
    """A number as a weight."""
    if isinstance(number, int):
        return number
    from flint import ctx, fmpq

    if isinstance(number, Real):
        return BallWeight(ball(number), ctx)
    if type(number) is not Fraction and hasattr(number, "as_weight"):
        return number.as_weight()
    return fmpq(number.numerator, number.denominator)


def chances(count: int, weights: Sequence[Scalar] | None) -> list[Weight]:
    """The probabilities of one choice. A uniform choice lists its one probability once."""
    if weights is None:
        return [weight_of(Fraction(1, count))]
    shares = [weight_of(Fraction(share) if isinstance(share, int) else share) for share in weights]
    total = sum(shares)
    return [share / total for share in shares]


def weight_key(weight: Weight) -> Hashable:
    """Equal for equal numbers and for identical balls, which enclose the same values."""
    return ball_ends(weight) if hasattr(weight, "rad") else weight


def expectation(terms: Iterable[tuple[Weight, Scalar]], divisor: int = 1) -> Certain:
    """The sum of weight × number over the terms, divided by `divisor`."""
    counted: Any = 0
    weighed: Weight = 0
    signed = False  # only a user's own problem has negative scores
    for weight, number in terms:
        if type(weight) is int and not isinstance(number, Real):
            counted += weight * number
        elif isinstance(number, Real) or number:
            weighed += weight * weight_of(number)
            signed = signed or (not isinstance(number, Real) and number.numerator < 0)
    if type(weighed) is int:
        return Fraction(counted + weighed, divisor)
    total = (weighed + weight_of(counted)) / divisor
    if not hasattr(total, "rad"):
        return Fraction(int(total.p), int(total.q)) if hasattr(total, "q") else total
    if not total.is_finite():
        raise Undecided("an irrational probability could not be enclosed")
    lower, upper = ball_ends(total)
    return rounded_out(lower if signed or counted < 0 else max(lower, Fraction(0)), upper)


def certain(number: Scalar) -> Certain:
    """A score as a result holds it."""
    return expectation([(1, number)])
