"""Probabilities inside the engine.

A weight is an int while no coin has been tossed, then a FLINT rational (ten times faster than
Fraction), and an Arb ball once an irrational number is involved. Python's operators mix all three.
"""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from lps.numbers import Certain
from lps.reals import PRECISION, Real, Scalar, Undecided, ball, ball_ends, rounded_out

Weight: TypeAlias = Any


def weight_of(number: Scalar) -> Weight:
    """A number as a weight."""
    if isinstance(number, int):
        return number
    from flint import ctx, fmpq

    if isinstance(number, Real):
        ctx.prec = max(
            ctx.prec, PRECISION
        )  # sums of balls are rigorous at any precision; this keeps them tight
        return ball(number)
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
    """The sum of weight × number over the terms, divided by `divisor`. It is never negative."""
    counted: Any = 0
    weighed: Weight = 0
    for weight, number in terms:
        if type(weight) is int and not isinstance(number, Real):
            counted += weight * number
        elif isinstance(number, Real) or number:
            weighed += weight * weight_of(number)
    if type(weighed) is int:
        return Fraction(counted + weighed, divisor)
    total = (weighed + weight_of(counted)) / divisor
    if not hasattr(total, "rad"):
        return Fraction(int(total.p), int(total.q))
    if not total.is_finite():
        raise Undecided("an irrational probability could not be enclosed")
    lower, upper = ball_ends(total)
    return rounded_out(max(lower, Fraction(0)), upper)


def certain(number: Scalar) -> Certain:
    """A score as a result holds it."""
    return expectation([(1, number)])
