"""One round of the continuous Algorithm 2 within one part, in ball arithmetic.

An element v entered with density c_v e^-t at depth t, so mass x of it weighs c_v (1 - e^-x). A full part
sheds its least dense mass, and the densities that it drains from stay level. Every formula here is
continuous in its inputs, so a tie needs no decision. Midpoints propose; only balls decide.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import arb, ctx

from verifier import InputError
from verifier.toolkit import Ball

ZERO, ONE = arb(0), arb(1)
_TOO_SMALL = "alpha is too small for this instance: the part would shed the arrival's own mass"


def weigh(density: Ball, mass: Ball) -> Ball:
    """The weight of an element's first `mass`."""
    return density * (1 - (-mass).exp())


@dataclass(frozen=True)
class PartContent:
    """What a part holds: for each element its density at depth 0, and its mass."""

    densities: Sequence[Ball]
    masses: Sequence[Ball]

    @cached_property
    def tops(self) -> list[Ball]:
        """The logarithms of the densities. A level is a number on this scale."""
        return [density.log() for density in self.densities]

    @cached_property
    def total(self) -> Ball:
        """All the mass."""
        return sum(self.masses, ZERO)

    def weight(self, masses: Sequence[Ball]) -> Ball:
        """The weight of so much of each element."""
        return sum(map(weigh, self.densities, masses), ZERO)

    def above(self, level: Ball) -> list[Ball]:
        """Each element's mass that is denser than the level."""
        return [(top - level).max(ZERO).min(mass) for top, mass in zip(self.tops, self.masses, strict=True)]

    @cached_property
    def _corners(self) -> list[tuple[Ball, int]]:
        pairs = zip(self.tops, self.masses, strict=True)
        corners = [c for top, mass in pairs for c in ((top.mid(), 1), ((top - mass).mid(), -1))]
        return sorted(corners, reverse=True)

    def level(self, room: Ball) -> Ball:
        """A guess at the level above which the mass is `room`; the lowest density if all of it fits."""
        level, left, draining = ZERO, room.mid(), 0
        for corner, change in self._corners:
            drop = (draining * (level - corner)).mid()
            if draining > 0 and drop >= left:
                return (level - left / draining).mid()
            level, left, draining = corner, (left - drop).mid(), draining + change
        return level

    def densest(self, room: Ball) -> list[Ball]:
        """Each element's share of the densest mass that fits in `room`."""
        if self.total < room:
            return list(self.masses)
        masses = self.above(self.level(room))
        # All masses move one way with the level, so none is further out than their sum is.
        error = arb(0, abs(sum(masses, ZERO) - room.min(self.total)).upper())
        return [mass + error for mass in masses]


def intake(content: PartContent, capacity: int, alpha: Ball, accepted: Ball, density: Ball) -> Ball:
    """The mass taken of an arrival: the first t at which k c e^-t ≤ α w(S) - w(A).

    `accepted` is w(A) in this part before the round. The result is not finite if the inputs are too wide.
    """

    def excess(t: Ball) -> Ball:
        new, old = weigh(density, t), content.weight(content.densest(capacity - t))
        return capacity * density * (-t).exp() + accepted + new - alpha * (old + new)

    def least_density(t: Ball) -> Ball:
        return content.level(capacity - t).exp() if content.total + t > capacity else ZERO

    if density <= 0 or (start := excess(ZERO)) <= 0:
        return ZERO
    # The excess is convex in t, so Newton's method climbs to its first root, and a change of sign proves it.
    t, gap, fall = ZERO, start, ONE
    for _ in range(ctx.prec):
        fall = (capacity + alpha - 1) * density * (-t).exp() - alpha * least_density(t)
        if fall < 0 or t > capacity:
            raise InputError(_TOO_SMALL)
        if not (gap > 0 and fall > 0):
            break
        gap = excess(t := (t + gap / fall).mid())
    if density * (-t).exp() < least_density(t):
        raise InputError(_TOO_SMALL)
    radius = 4 * (abs(gap) / fall).upper() + arb(2) ** -ctx.prec
    while radius < 2.0**-10:
        low, high = (t - radius).lower().max(ZERO), (t + radius).upper()
        if (low == 0 or excess(low) > 0) and excess(high) < 0:
            return low.union(high)
        radius *= 16
    return arb("nan")
