"""The tightest row of a matroid's polytope at a point whose entries may be irrational.

Submodular minimisation runs in rationals. The points at which a given set is tightest form a convex
region, so a set that is tightest at every corner of a rational simplex is tightest inside it too.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import floor, lcm
from typing import TypeAlias

from lps.masks import mask_of, members
from lps.numbers import Rational
from lps.optima.polytope_minimise import minimise_by_gains
from lps.reals import Real, Scalar, Undecided, enclose

Independent: TypeAlias = Callable[[int], bool]  # of masks
_LISTED = 7  # with at most this many free elements, trying every set is quicker than Wolfe's algorithm


class Combination(Real):
    """A rational combination of a few fixed numbers. Ties between sums of these are recognised.

    A subclass defines `terms`, beside the `key` and `ball` of a `Real`. `tightest` can then decide such ties.

    Examples
    --------
    >>> issubclass(verifier.toolkit.Combination, verifier.Real)
    True
    """

    @abstractmethod
    def terms(self) -> Iterable[tuple[Rational, Scalar]]:
        """Each coefficient with its number."""


def tightest(
    independent: Independent, point: Sequence[Scalar], containing: int | None = None
) -> tuple[Scalar, int]:
    """The least r(S) - x(S), over all sets or those with a given element, and a set that has it. x >= 0.

    Parameters
    ----------
    independent : callable
        Whether a mask is independent in the matroid.
    point : sequence of int, Fraction or Real
        x, with one entry for each element.
    containing : int, optional
        The element that S must hold.

    Returns
    -------
    tuple
        The slack, and the mask of S.

    Examples
    --------
    >>> verifier.toolkit.tightest(lambda mask: mask.bit_count() <= 1, [Fraction(1, 3)] * 2, 0)
    (Fraction(1, 3), 3)
    """
    forced = 0 if containing is None else 1 << containing
    free = [e for e, entry in enumerate(point) if e != containing and (isinstance(entry, Real) or entry)]

    def slack(entries: Sequence[Scalar], mask: int) -> Scalar:
        return sum(_gains(independent, 0, members(mask))) - sum(entries[e] for e in members(mask))

    for bits in (16, 64, 256, 1024, 4096):
        first, *others = _simplex(point, bits)
        mask, lead = _tightest_rational(independent, first, forced, free)
        far = (corner for corner in others if _distance(corner, first) > lead)
        rivals = ((corner, _tightest_rational(independent, corner, forced, free)[0]) for corner in far)
        if all(rival == mask or slack(corner, rival) == slack(corner, mask) for corner, rival in rivals):
            return slack(point, mask), mask
    raise Undecided("could not decide which row of the polytope is tightest at an irrational point")


def _distance(a: Sequence[Rational], b: Sequence[Rational]) -> Rational:
    differences: list[Rational] = [p - q if p > q else q - p for p, q in zip(a, b, strict=True) if p is not q]
    return sum(differences)


def _simplex(point: Sequence[Scalar], bits: int) -> list[list[Rational]]:
    """Rational points whose hull holds `point`, and that keep the linear relations among its entries."""
    corner: list[Rational] = [0] * len(point)
    columns: dict[Hashable, tuple[Real, dict[int, Rational]]] = {}
    for element, entry in enumerate(point):
        for coefficient, number in entry.terms() if isinstance(entry, Combination) else [(1, entry)]:
            if isinstance(number, Real):
                column = columns.setdefault(number.key(), (number, {}))[1]
                column[element] = column.get(element, 0) + coefficient
            else:
                corner[element] += coefficient * number
    for number, column in columns.values():
        below = _below(number, bits)
        for element, coefficient in column.items():
            corner[element] += coefficient * below
    edge, corners = Fraction(2 * len(columns), 2**bits), [corner]
    for _, column in columns.values():
        corners.append([x + edge * column[e] if e in column else x for e, x in enumerate(corner)])
    return corners


@lru_cache(maxsize=4096)
def _below(number: Real, bits: int) -> Fraction:
    """A short rational that falls short of the number by at most 2^(1-bits)."""
    return Fraction(floor(enclose(number, bits).lower * 2**bits), 2**bits)


def _tightest_rational(
    independent: Independent, x: Sequence[Rational], forced: int, free: list[int]
) -> tuple[int, Rational]:
    """A tightest set, and a lower bound on how much more slack every other set has."""
    start = forced if independent(forced) else 0
    if len(free) > _LISTED:

        def gains(order: Sequence[int]) -> list[Rational]:
            return [gain - x[e] for e, gain in zip(order, _gains(independent, start, order), strict=True)]

        least = minimise_by_gains(gains, mask_of(free))
        return forced | least.smallest, min(map(abs, least.base.values()))
    unit = lcm(*(x[e].denominator for e in free))
    sets = [(0, forced, start)]  # the slack in units, up to a constant; the set; a basis of it
    for element in free:
        bit, mass = 1 << element, x[element].numerator * (unit // x[element].denominator)
        sets += [
            (slack + unit - mass, mask | bit, basis | bit)
            if independent(basis | bit)
            else (slack - mass, mask | bit, basis)
            for slack, mask, basis in sets
        ]
    sets.sort()
    return sets[0][1], Fraction(sets[1][0] - sets[0][0], unit) if free else 0


def _gains(independent: Independent, basis: int, order: Sequence[int]) -> list[int]:
    """What each element adds to the rank."""
    gains = []
    for element in order:
        gains.append(int(independent(basis | 1 << element)))
        basis |= gains[-1] << element
    return gains
