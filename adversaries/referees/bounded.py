"""A chance that is known only to lie between two numbers, such as one in the tail of a distribution.

The exact engine carries it as a ball, so its answer encloses the expectation for every value in between.
"""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Sequence

from lps.errors import InputError
from lps.reals import Ball, Real, Scalar, Undecided, ball, ball_ends

BITS = 100  # of a seeded draw


class TooRough(Undecided):
    """A draw fell between the bounds. Leaving that play out would bias the sample, so none is reported."""


class Bounded(Real):
    """A chance that is known only within bounds. Pass it to `game.coin`, or to `game.pick` as a weight.

    Attributes
    ----------
    lower, upper : int, Fraction or Real
        It is some number between them, so an expectation that depends on it is an `Enclosure`.

    Examples
    --------
    >>> verifier.Bounded(Fraction(1, 3), Fraction(1, 2)) < 1
    True
    """

    _serials = itertools.count()

    def __init__(self, lower: Scalar, upper: Scalar) -> None:
        if not 0 <= lower <= upper:
            raise InputError(f"Bounded: expected 0 <= lower <= upper, got {lower} and {upper}")
        self.lower, self.upper, self._serial = lower, upper, next(self._serials)

    def key(self) -> Hashable:
        return Bounded, self._serial  # equal ends do not make equal numbers

    def ball(self, precision: int) -> Ball:
        return ball(self.lower, precision).union(ball(self.upper, precision))

    def __reduce__(self) -> tuple[object, ...]:
        return Bounded, (self.lower, self.upper)

    def __repr__(self) -> str:
        return f"Bounded({self.lower}, {self.upper})"


def outcome_at(draw: int, weights: Sequence[Scalar]) -> int:
    """The option that a uniform draw below 2^BITS selects, provided it is the same for all true weights."""
    lows, highs = zip(*(ball_ends(ball(weight)) for weight in weights), strict=True)
    for option in range(len(weights) - 1):
        cut, rest = option + 1, 2**BITS - draw
        if (draw + 1) * sum(highs[cut:]) <= (rest - 1) * sum(lows[:cut]):
            return option
        if draw * sum(lows[cut:]) < rest * sum(highs[:cut]):
            raise TooRough("a draw fell between the bounds of a chance that is known only roughly")
    return len(weights) - 1
