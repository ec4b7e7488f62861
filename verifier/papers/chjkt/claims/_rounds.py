"""The continuous Algorithm 2 as the claims see it: balls at the end of each round."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import wraps
from typing import Any

from adversaries.referees.handles import handle
from lps.reals import PRECISION, ball_ends
from verifier import Disposal, Enclosure, SetFunction, at_most
from verifier.papers.chjkt.claims._history import playing
from verifier.papers.chjkt.claims._multilinear import multilinear
from verifier.toolkit import Ball, ball

ALLOWANCE = Fraction(1, 10**30)


def precisely(claim: Callable[[Disposal], Iterator[object]]) -> Callable[[Disposal], Iterator[object]]:
    """Compute each part of a claim with tight balls. Arb's precision is put back before each `yield`."""

    @wraps(claim)
    def parts(instance: Disposal) -> Iterator[object]:
        from flint import ctx

        remaining = claim(instance)
        while True:
            with ctx.workprec(PRECISION):
                part = next(remaining, None)
            if part is None:
                return
            yield part

    return parts


@dataclass(frozen=True)
class RoundEnd:
    """The state when `element` has stopped rising. Vectors leave out the elements that have no mass."""

    element: int
    part: frozenset[int]  # the elements of its part that ever had mass
    capacity: int
    density: Mapping[int, Ball]  # w(v, 0)
    accepted: Mapping[int, Ball]
    held: Mapping[int, Ball]

    def weight(self, vector: Mapping[int, Ball]) -> Ball:
        """w of a vector."""
        return sum((self.density[v] * (1 - (-mass).exp()) for v, mass in vector.items()), ball(0))

    def here(self, vector: Mapping[int, Ball]) -> dict[int, Ball]:
        """The vector within this part."""
        return {v: mass for v, mass in vector.items() if v in self.part}

    def tip(self, v: int) -> Ball:
        """w(v, S_v), the least density that is held of v."""
        return self.density[v] * (-self.held[v]).exp()

    @property
    def least(self) -> Ball | None:
        """The least density in the part; None while it has room."""
        if not sum(self.here(self.accepted).values()) > self.capacity:
            return None
        least = self.tip(self.element)
        for v in self.here(self.held):
            least = least.min(self.tip(v))
        return least


def round_ends(instance: Disposal) -> Iterator[RoundEnd]:
    """The ends of the rounds that took any mass."""
    steps = dict.fromkeys(session.player.last for session in playing(instance, "chjkt.partition"))
    number = {handle(element): element for element in range(instance.size)}
    taken = [step for step in steps if step]

    def numbered(vector: Mapping[Any, Ball]) -> dict[int, Ball]:
        return {number[element]: value for element, value in vector.items()}

    for step in taken:
        state, part = step.vectors()[1], frozenset(number[s.element] for s in taken if s.part == step.part)
        held = {v: mass for masses in state.held.values() for v, mass in numbered(masses).items()}
        density, accepted = numbered(state.density), numbered(state.accepted)
        yield RoundEnd(number[step.element], part, step.part.capacity, density, accepted, held)


def extension(f: SetFunction, vector: Mapping[int, Ball]) -> Ball:
    """f̂ of a vector, from all subsets."""
    masses = [vector.get(v, ball(0)) for v in range(max(vector, default=-1) + 1)]
    return multilinear(f, [1 - (-mass).exp() for mass in masses], ball)


def enclosed(value: Ball) -> Enclosure:
    """A ball, in the form that conditions take."""
    return Enclosure(*ball_ends(value))


def nearly_at_most(value: Ball, bound: Ball, **witness: object) -> object:
    """value ≤ bound + ALLOWANCE, for sides that can be equal, which no ball can show."""
    return at_most(enclosed(value), enclosed(bound + ball(ALLOWANCE)), strict=False, **witness)
