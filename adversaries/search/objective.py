"""What a search minimises on one instance: the algorithm's value, or its share of the optimum."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from adversaries import measures
from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.exact import Expectation, expect_as_played, selected
from adversaries.play.forward import Distribution, ForwardProgram
from lps.budget import checkpoint
from lps.errors import LimitReached
from lps.numbers import Certain, between, ends, ratio


@dataclass(frozen=True)
class Costed:
    """An order and what it costs the algorithm."""

    order: tuple[int, ...]
    cost: Certain

    @property
    def upper(self) -> Fraction:
        """The cost, or the top of its enclosure. Findings are ranked by it."""
        return ends(self.cost)[1]


class Objective:
    """Lower is worse for the algorithm. For a gain it is the expected value, which needs no optimum.

    For a cost or a measure it `is_share`: how good the play is, from 0 to 1. `shift` is added to a cost and
    its optimum alike, so that orders can be ranked where opt is 0 and all their shares would be 0.
    """

    def __init__(self, instance: Instance, algorithm: Algorithm, measure: str | None, shift: int = 0) -> None:
        self.instance, self.algorithm, self.measure, self.shift = instance, algorithm, measure, shift
        self.problem = algorithm.problem
        self.terms = None if measure is None else self.problem.terms(instance, measure)
        self.is_share = measure is not None or self.problem.goal == "min"

    def renumbered(self, numbering: Sequence[int]) -> Objective:
        """The same, with the arrivals numbered in this order."""
        return Objective(self.instance.select(numbering), self.algorithm, self.measure, self.shift)

    @cached_property
    def opt(self) -> Fraction:
        """The offline optimum, which must be settled."""
        best = self.problem.optimum(self.instance)
        if best.lower < best.upper:
            checkpoint()
            raise LimitReached(
                f"the optimum of a member with {self.instance.size} elements could not be settled"
            )
        return best.upper

    @property
    def scale(self) -> Fraction:
        """What a cost is divided by to give the share."""
        return Fraction(1) if self.is_share else self.opt

    def of_distribution(self, forward: ForwardProgram, distribution: Distribution) -> Certain:
        """The cost, were the play to end here."""
        if self.terms is not None:
            return ratio(*measures.least(self.terms, selected(self.instance, forward.states(distribution))))
        return self._of_value(forward.score(distribution))

    def of_order(self, order: Sequence[int] | None) -> Certain:
        """The cost of a whole play; None is a random order."""
        return self.of_play(expect_as_played(self.instance, self.algorithm, order, whole=False))

    def of_play(self, got: Expectation) -> Certain:
        """The cost of what an algorithm got."""
        if self.terms is not None and got.selected is not None:
            return ratio(*measures.least(self.terms, got.selected))
        return self._of_value(got.value)

    def _of_value(self, value: Certain) -> Certain:
        if not self.is_share:
            return value
        return self.problem.share(between(*(end + self.shift for end in ends(value))), self.opt + self.shift)
