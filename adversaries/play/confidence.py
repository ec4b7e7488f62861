"""Confidence intervals that are valid at every sample size, for any bounded variable.

Hoeffding, "Probability Inequalities for Sums of Bounded Random Variables", Theorem 1: the mean of n samples
in [0, 1] reaches x beyond the true mean p with chance at most exp(-n KL(x, p)).
"""

from fractions import Fraction
from functools import lru_cache

from lps.reals import ball

CONFIDENCE = Fraction(99, 100)
_GRID = 10**6


def interval(mean: Fraction, samples: int, risk: Fraction) -> tuple[Fraction, Fraction]:
    """Ends that hold the true mean of a variable in [0, 1], except with chance `risk`."""
    return 1 - _upper(1 - mean, samples, risk / 2), _upper(mean, samples, risk / 2)


@lru_cache(maxsize=1024)
def _upper(mean: Fraction, samples: int, risk: Fraction) -> Fraction:
    """The least grid point above the mean that is certainly ruled out, or 1."""
    threshold = ball(1 / risk, 64).log() / samples
    allowed, excluded = mean * _GRID // 1, _GRID
    while excluded - allowed > 1:
        middle = (allowed + excluded) // 2
        p = Fraction(middle, _GRID)
        divergence = sum(ball(a, 64) * ball(a / b, 64).log() for a, b in ((mean, p), (1 - mean, 1 - p)) if a)
        allowed, excluded = (allowed, middle) if divergence > threshold else (middle, excluded)
    return Fraction(excluded, _GRID)
