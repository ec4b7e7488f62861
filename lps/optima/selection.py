"""Choosing disjoint independent sets, one for each chooser."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.masks import members
from lps.numbers import Rational
from lps.optima.answer import Optimum


@dataclass(frozen=True)
class Chooser:
    """Takes a set that is independent in `matroid`, and earns the sum of `payoffs` on it."""

    matroid: Matroid
    payoffs: tuple[SetFunction, ...]
    needless: frozenset[int] = frozenset()  # elements that some optimal selection does without

    @property
    def candidates(self) -> list[int]:
        return [element for element in range(self.matroid.size) if element not in self.needless]

    def value(self, mask: int) -> Rational:
        if len(self.payoffs) == 1:
            return self.payoffs[0].evaluate(mask)
        return sum(payoff.evaluate(mask) for payoff in self.payoffs)


@dataclass(frozen=True)
class Found:
    """A mask for each chooser, and a bound on what any such masks are worth."""

    masks: tuple[int, ...]
    upper: Rational
    bound: Json | None = None  # the proof of `upper`, in the checker's format


def worth(choosers: Sequence[Chooser], masks: Sequence[int]) -> Rational:
    """The value of a selection, which must be feasible: whoever proposed it is not trusted."""
    taken = 0
    for chooser, mask in zip(choosers, masks, strict=True):
        if mask & taken or not chooser.matroid.independent_mask(mask):
            raise RuntimeError(f"a solver proposed the infeasible set {members(mask)}")
        taken |= mask
    return sum(chooser.value(mask) for chooser, mask in zip(choosers, masks, strict=True))


def confirmed(choosers: Sequence[Chooser], found: Found) -> Optimum:
    """What was found as an `Optimum`, evaluated afresh. Its solution lists each chooser's set."""
    value = worth(choosers, found.masks)
    if value > found.upper:
        raise RuntimeError(f"a solution worth {value} exceeds its own bound {found.upper}")
    sets = tuple(tuple(members(mask)) for mask in found.masks)
    return Optimum(Fraction(value), Fraction(found.upper), sets, found.bound)
