"""The continuous Algorithm 2, round by round, to any precision."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from flint import ctx

from verifier import Element, ElementSet, Part, Real, Undecided
from verifier.papers.chjkt.algorithms._filling import ONE, ZERO, PartContent, intake, weigh
from verifier.papers.chjkt.algorithms._gains import Gains, mean
from verifier.toolkit import Ball, Keyed, Scalar, ball, checkpoint

PRECISION = 192  # bits, for the first attempt
_MOST_BITS = 512 * PRECISION


@dataclass(frozen=True)
class Vectors:
    """The algorithm's state as balls. An element whose mass is known to be 0 is left out."""

    density: dict[Element, Ball]  # c_v: the density w(v, 0)
    accepted: dict[Element, Ball]  # A
    held: dict[Part, dict[Element, Ball]]  # S, part by part
    accepted_weight: dict[Part, Ball]  # w(A), part by part

    def content(self, part: Part) -> PartContent:
        """What one part holds."""
        held = self.held.get(part, {})
        return PartContent([self.density[element] for element in held], list(held.values()))


class ContinuousRound(Keyed):
    """The state after an arrival. It is the same whatever the coins of the rounding showed."""

    def __init__(
        self, last: ContinuousRound | None, element: Element, part: Part, gains: Gains, alpha: Scalar
    ) -> None:
        self.last, self.element, self.part, self.gains, self.alpha = last, element, part, gains, alpha
        self._vectors: dict[int, tuple[Vectors, Vectors]] = {}

    def key(self) -> Hashable:
        return id(self)

    def vectors(self, precision: int = PRECISION) -> tuple[Vectors, Vectors]:
        """The state before and after, with the arrival's mass good to `precision` bits."""
        bits = 2 * precision  # errors grow from round to round, so a long run needs more
        while bits <= _MOST_BITS:
            pending: list[ContinuousRound] = []
            step: ContinuousRound | None = self
            while step and bits not in step._vectors:
                pending.append(step)
                step = step.last
            state = step._vectors[bits][1] if step else Vectors({}, {}, {}, {})
            for step in reversed(pending):
                checkpoint()
                with ctx.workprec(bits):
                    step._vectors[bits] = state, (state := step._advance(state, bits))
            mass = state.accepted.get(self.element, ZERO)
            if mass.is_finite() and mass.rad() * 2**precision < 1:
                return self._vectors[bits]
            bits *= 2
        raise Undecided("could not enclose a round of the continuous algorithm")

    def _advance(self, state: Vectors, bits: int) -> Vectors:
        part, content = self.part, state.content(self.part)
        density = mean(
            self.gains, lambda other: weigh(ONE, state.accepted.get(other, ZERO)), lambda x: ball(x, bits)
        )
        weight = state.accepted_weight.get(part, ZERO)
        mass = intake(content, part.capacity, ball(self.alpha, bits), weight, density)
        if mass.is_zero():
            return state
        room = part.capacity - mass
        shares = zip(state.held.get(part, {}), content.tops, content.densest(room), strict=True)
        held = {other: share for other, top, share in shares if not sum(content.above(top), ZERO) > room}
        return Vectors(
            {**state.density, self.element: density},
            {**state.accepted, self.element: mass},
            {**state.held, part: {**held, self.element: mass}},
            {**state.accepted_weight, part: weight + weigh(density, mass)},
        )

    @cached_property
    def support(self) -> ElementSet:
        """The elements that may have mass in A."""
        return ElementSet() | self.vectors()[1].accepted

    @cached_property
    def takeover(self) -> dict[Element | None, Scalar]:
        """The share of each element's space in the part that the arrival takes; None is the free space."""
        part, element = self.part, self.element
        before, after = self.vectors()

        def shed(other: Element) -> Scalar:
            return Reading(self, lambda old, new: 1 - new.held[part].get(other, ZERO) / old.held[part][other])

        def filled(old: Vectors, new: Vectors) -> Ball:
            return (new.accepted.get(element, ZERO) / (part.capacity - old.content(part).total)).min(ONE)

        with ctx.workprec(2 * PRECISION):
            content, room = before.content(part), part.capacity - after.accepted[element]
            # Where the balls show that a share is 0 or 1, saying so saves a branch and a division by 0.
            shares = dict[Element | None, Scalar]()
            shares[None] = Reading(self, filled) if not content.total > room else Fraction(1)
            for (other, mass), top in zip(before.held.get(part, {}).items(), content.tops, strict=True):
                if other not in after.held[part]:
                    shares[other] = Fraction(1)
                else:
                    shares[other] = (
                        Fraction(0) if sum(content.above(top - mass), ZERO) < room else shed(other)
                    )
        return shares


class Reading(Real):
    """A number that is read off the state before and after a round."""

    def __init__(self, step: ContinuousRound, read: Callable[[Vectors, Vectors], Ball]) -> None:
        self.step, self.read = step, read

    def key(self) -> Hashable:
        return Reading, self.step, self.read

    def ball(self, precision: int) -> Ball:
        return self.read(*self.step.vectors(precision))

    def __repr__(self) -> str:
        return "..."  # it has no short formula
