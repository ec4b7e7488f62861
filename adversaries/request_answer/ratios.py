"""One scale for gains and costs.

The *shortfall* of a value is gap / (gap + opt), where gap is its distance from opt. It is 0 at the ratio 1,
grows as the ratio gets worse, and is 1 where the ratio is infinite.
"""

import math
from fractions import Fraction
from typing import Any

from adversaries.request_answer.rules import Goal
from lps.errors import Undecided
from lps.numbers import Certain, Rational, between, ends


def shortfall(goal: Goal, value: Rational, opt: Rational) -> Fraction:
    """For an `opt` of at least 0. A value that is better than it counts as equal."""
    gap = opt - value if goal == "max" else value - opt
    return Fraction(gap, gap + opt) if gap > 0 else Fraction(0)


def shortfalls(goal: Goal, value: Certain, opt: Rational) -> tuple[Fraction, Fraction]:
    """The least and the greatest shortfall of a value that may be enclosed."""
    low, high = sorted(shortfall(goal, end, opt) for end in ends(value))
    return low, high


def ratio_at(goal: Goal, least: Fraction, greatest: Fraction) -> Any:
    """value / opt, for a shortfall between these two. It is a float only where it is infinite."""
    sign = -1 if goal == "max" else 1
    if least == 1:
        return sign * math.inf
    if greatest == 1:
        raise Undecided("could not decide whether the ratio is finite")
    return between(*sorted(1 + sign * end / (1 - end) for end in (least, greatest)))


def ratio_of(goal: Goal, value: Certain, opt: Rational) -> Any:
    """value / opt, which is 1 for 0 / 0."""
    return ratio_at(goal, *shortfalls(goal, value, opt))
