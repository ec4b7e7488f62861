"""The form that four of the problems share: disjoint independent sets, one for each chooser."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.masks import members
from lps.numbers import Rational
from lps.optima.answer import Optimum
from lps.problems.instances import Assignment, Disposal, Instance, RankSum, Secretary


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


def choosers_of(instance: Instance) -> tuple[Chooser, ...]:
    """One chooser for each agent of an assignment, and a single one for the other problems."""
    if isinstance(instance, Assignment):
        return tuple(Chooser(agent.matroid, (agent.function,)) for agent in instance.agents)
    if isinstance(instance, Disposal):
        return (Chooser(instance.matroid, (instance.function,)),)
    if isinstance(instance, RankSum):
        return (Chooser(instance.matroid, instance.rounds),)
    if isinstance(instance, Secretary):
        from lps.functions.additive import Additive

        return (Chooser(instance.matroid, (Additive(instance.weights),)),)
    raise TypeError(f"{instance.problem} is not a choice of independent sets")


def worth(choosers: Sequence[Chooser], masks: Sequence[int]) -> Rational:
    """The value of a selection, which must be feasible: whoever proposed it is not trusted."""
    taken = 0
    for chooser, mask in zip(choosers, masks, strict=True):
        if mask & taken or not chooser.matroid.independent_mask(mask):
            raise RuntimeError(f"a solver proposed the infeasible set {members(mask)}")
        taken |= mask
    return sum(chooser.value(mask) for chooser, mask in zip(choosers, masks, strict=True))


def confirmed(instance: Instance, choosers: Sequence[Chooser], found: Found) -> Optimum:
    """What was found as an `Optimum`, with its solution evaluated afresh."""
    value = worth(choosers, found.masks)
    if value > found.upper:
        raise RuntimeError(f"a solution worth {value} exceeds its own bound {found.upper}")
    sets = tuple(tuple(members(mask)) for mask in found.masks)
    solution = sets if isinstance(instance, Assignment) else sets[0]
    return Optimum(Fraction(value), Fraction(found.upper), solution, found.bound)
