"""How many colours the colouring algorithms use, and how many of them end as covers."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import floor

from verifier import Packing, log
from verifier.toolkit import count


@lru_cache(maxsize=4096)
def default_colours(points: int, frequency: int) -> int:
    """ℓ = F_min / ln(n ln n), rounded down and kept within 1..F_min."""
    if points == 1:
        return max(1, frequency)
    return max(1, min(frequency, floor(frequency / log(points * log(points)))))


@lru_cache(maxsize=4096)
def printed_colours(points: int, frequency: int) -> int:
    """F_min / ln n, rounded down but at least 1: what Section IV-C gives RandColour."""
    return max(1, frequency if points == 1 else floor(frequency / log(points)))


def palette(colours: int | None, points: int, frequency: int) -> int:
    """The number of colours that was asked for, or else ℓ."""
    return default_colours(points, frequency) if colours is None else count(colours, "colours", 1)


def union_bound(points: int, frequency: int, colours: int) -> Fraction:
    """n ℓ (1 - 1/ℓ)^F_min, from (11): no more colours than this fail in the mean of a uniform colouring."""
    return points * colours * Fraction(colours - 1, colours) ** frequency


def promised_ratio(failures: Callable[[Fraction], Fraction | int]) -> Callable[[Packing], Fraction | None]:
    """The ratio that is left, as opt ≤ F_min, if this function of the union bound counts the failures."""

    def ratio(instance: Packing) -> Fraction | None:
        from verifier.functions import Coverage  # late, since a play does not need it

        sets = instance.function
        if not isinstance(sets, Coverage) or not sets.min_frequency:
            return None
        points, frequency = len(sets.universe), sets.min_frequency
        colours = default_colours(points, frequency)
        return Fraction(max(0, colours - failures(union_bound(points, frequency, colours))), frequency)

    return ratio
