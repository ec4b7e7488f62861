"""The constants α_k and α_∞, as real numbers that compare exactly."""

from collections.abc import Hashable
from fractions import Fraction
from functools import lru_cache

from verifier import Real, Undecided
from verifier.toolkit import Ball, Rational, Scalar, ball


class Alpha(Real):
    """The root above ρ + 1 of a = (1 + (a - ρ - 1) / (ρk + 1)) ** (ρk + 1); k = None is the limit."""

    def __init__(self, k: int | None, rho: Rational) -> None:
        self.k, self.rho = k, rho

    def key(self) -> Hashable:
        return Alpha, self.k, self.rho

    def ball(self, precision: int) -> Ball:
        return _root(self.k, self.rho, precision)

    def __repr__(self) -> str:
        return f"alpha_{self.k or 'inf'}" + ("" if self.rho == 1 else f"[rho={self.rho}]")


def alpha_of(k: int | None, rho: Rational = 1) -> Scalar:
    """α_k of section 3 (ρ = 1) or of section 9.2, for k ≥ 1; α_∞ for None."""
    # For whole ρ, the base of the power is an algebraic integer in (1, 2], so no other root is rational.
    return Fraction(4) if k == 1 and rho == 1 else Alpha(k, rho)


@lru_cache(maxsize=4096)
def _root(k: int | None, rho: Rational, precision: int) -> Ball:
    from flint import arb, ctx

    bits = precision + 32 + (k or 1).bit_length()
    with ctx.workprec(bits):
        shift, power = ball(rho + 1, bits), ball(rho * (k or 0) + 1, bits)

        def curve(a: Ball) -> tuple[Ball, Ball]:
            """The right side less the left, and its slope."""
            base = 1 + (a - shift) / power if k else arb(1)
            right = base**power if k else (a - shift).exp()
            return right - a, right / base - 1

        # The curve is convex and negative at ρ + 1, so it has one root beyond. Newton's method proposes
        # it, and a change of sign proves it.
        a, radius = (shift + 2 * shift.log() + 1).mid(), arb(2) ** -precision
        for _ in range(200):
            excess, slope = curve(a)
            a = (a - excess / slope).mid()
            if a - radius > shift and curve(a - radius)[0] < 0 < curve(a + radius)[0]:
                return arb(a, radius)
    raise Undecided(f"could not enclose alpha for k = {k} and rho = {rho}")
