"""Exact arithmetic in Q(m^(8/α)).

If b is no perfect power, t^d - b is irreducible (Capelli), so the powers b^(k/d) with 0 <= k < d are
linearly independent over Q. A number is its non-zero coefficients: zero tests are exact, and the cost does
not grow with d.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from verifier import Real
from verifier.toolkit import Ball, Combination, Rational, Scalar

Powers: TypeAlias = tuple[tuple[int, Rational], ...]  # each k, in increasing order, with its coefficient


class Surd(Combination):
    """An irrational sum of rational multiples of base^(k/degree). A rational result is a Fraction."""

    def __init__(self, base: int, degree: int, powers: Powers) -> None:
        self.base, self.degree, self.powers = base, degree, powers
        self._balls: dict[int, Ball] = {}

    def key(self) -> Hashable:
        return Surd, self.base, self.degree, self.powers

    def ball(self, precision: int) -> Ball:
        if precision not in self._balls:
            self._balls[precision] = sum(
                _root(self.base, self.degree, k, precision) * c.numerator / c.denominator
                for k, c in self.powers
            )
        return self._balls[precision]

    def terms(self) -> Iterable[tuple[Rational, Scalar]]:
        return [(c, _monomial(self.base, self.degree, k) if k else 1) for k, c in self.powers]

    def _powers_of(self, other: object) -> Powers | None:
        """None for a number outside this field, which `Real` handles by enclosures."""
        if isinstance(other, Surd):
            return other.powers if (other.base, other.degree) == (self.base, self.degree) else None
        return ((0, other),) if isinstance(other, int | Fraction) else None

    def _collected(self, powers: Iterable[tuple[int, Rational]]) -> Scalar:
        sums: dict[int, Rational] = {}
        for k, c in powers:
            place, amount = (k, c) if k < self.degree else (k - self.degree, c * self.base)
            sums[place] = sums[place] + amount if place in sums else amount
        kept = tuple((k, sums[k]) for k in sorted(sums) if sums[k])
        return Surd(self.base, self.degree, kept) if kept and kept[-1][0] else Fraction(sums.get(0, 0))

    def __add__(self, other: Scalar) -> Scalar:
        powers = self._powers_of(other)
        return super().__add__(other) if powers is None else self._collected(self.powers + powers)

    def __radd__(self, other: Rational) -> Scalar:
        return self.__add__(other)

    def __neg__(self) -> Surd:
        return Surd(self.base, self.degree, tuple((k, -c) for k, c in self.powers))

    def __sub__(self, other: Scalar) -> Scalar:
        return super().__sub__(other) if self._powers_of(other) is None else self + -other

    def __rsub__(self, other: Rational) -> Scalar:
        return (-self).__add__(other)

    def __mul__(self, other: Scalar) -> Scalar:
        if (powers := self._powers_of(other)) is None:
            return super().__mul__(other)
        return self._collected((k + j, c * d) for k, c in self.powers for j, d in powers)

    def __truediv__(self, other: Scalar) -> Scalar:
        return super().__truediv__(other) if isinstance(other, Real) else self * Fraction(1, other)

    def __repr__(self) -> str:
        return " + ".join(
            f"({c})*{self.base}**({Fraction(k, self.degree)})" if k else str(c) for k, c in self.powers
        )


@lru_cache(maxsize=1024)
def radical(number: int, exponent: Fraction) -> Scalar:
    """number ** exponent, for an integer of at least 2."""
    base, times = next(
        (base, times)
        for base in range(2, number + 1)
        for times in range(1, number.bit_length() // (base.bit_length() - 1) + 1)
        if base**times == number
    )
    whole, part = divmod(exponent * times, 1)
    scale = Fraction(base) ** whole
    return Surd(base, part.denominator, ((part.numerator, scale),)) if part else scale


@lru_cache(maxsize=4096)
def _monomial(base: int, degree: int, k: int) -> Surd:
    return Surd(base, degree, ((k, 1),))


@lru_cache(maxsize=4096)
def _root(base: int, degree: int, k: int, precision: int) -> Ball:
    from flint import arb

    return (arb(base).log() * k / degree).exp()
