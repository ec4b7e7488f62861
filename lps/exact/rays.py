"""Points of a cone as sums of a few known ones. The program has a row for each further inequality only."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from lps.exact.cone import GRID
from lps.exact.forms import Form, Inequality, Point
from lps.exact.model import whole
from lps.exact.tableau import Floats, cheapest
from lps.exact.warm import LARGEST


class Rays:
    """An answer depends on its question alone."""

    def __init__(self, coordinates: Sequence[int], rows: Iterable[Form], candidates: ArrayLike) -> None:
        """Each candidate lists small whole coordinates. Those outside the cone of these rows are dropped."""
        table = np.array(candidates, dtype=np.int64).T
        self._places = {j: place for place, j in enumerate(coordinates)}
        inside = (table >= 0).all(axis=0)
        for form in rows:
            scale = math.lcm(*(coefficient.denominator for _, coefficient in form))
            inside &= sum(int(c * scale) * table[self._places[j]] for j, c in form) >= 0
        self._table = table[:, inside]
        self._rays: list[list[int]] = self._table.T.tolist()
        self._costs = [float(sum(ray)) for ray in self._rays]
        self._row = lru_cache(maxsize=4096)(self._shortfalls)

    def _shortfalls(self, form: Form) -> Floats:
        """-form on each ray. A form too large for floats is left to the exact test."""
        row = np.zeros(len(self._rays))
        if all(-LARGEST < coefficient < LARGEST for _, coefficient in form):
            for j, coefficient in form:
                row -= float(coefficient) * self._table[self._places[j]]
        return row

    def meeting(self, further: Sequence[Inequality], least: Form | None = None) -> Point | None:
        """A point of the cone that meets these inequalities. None proves nothing.

        It tries to keep `least` small, or else the sum of all coordinates, while strict ones are 1 or more.
        """
        matrix = np.array([self._row(form) for form, _ in further]).reshape(len(further), len(self._rays))
        costs = self._costs if least is None else (-self._row(least)).tolist()
        guess = cheapest(matrix, [-strict for _, strict in further], costs)
        if guess is None or not sum(guess.values()) < LARGEST:
            return None
        for weights in _roundings(list(guess.values())):
            divisor, total = math.gcd(*weights) or 1, [0] * len(self._places)
            for ray, weight in zip(guess, weights, strict=True):
                times = weight // divisor
                total = [entry + times * step for entry, step in zip(total, self._rays[ray], strict=True)]
            point: Point = dict(zip(self._places, total, strict=True))
            if all(fact.holds(point) for fact in further):
                return point
        return None


def _roundings(weights: list[float]) -> Iterator[list[int]]:
    """Whole numbers, none of them negative, in about the proportions of these positive ones."""
    yield [round(weight * GRID) for weight in weights]
    yield whole(Fraction(weight).limit_denominator(10**5) for weight in weights)[0]
