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
from lps.numbers import Certain, ends, ratio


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

    For a cost or a measure it `is_share`: how good the play is, from 0 to 1.
    """

    def __init__(self, instance: Instance, algorithm: Algorithm, measure: str | None) -> None:
        self.instance, self.algorithm, self.measure = instance, algorithm, measure
        self.problem = algorithm.problem
        self.terms = None if measure is None else self.problem.terms(instance, measure)
        self.is_share = measure is not None or self.problem.goal == "min"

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
        return (
            self.problem.share(forward.score(distribution), self.opt)
            if self.is_share
            else forward.score(distribution)
        )

    def of_order(self, order: Sequence[int] | None) -> Certain:
        """The cost of a whole play; None is a random order."""
        return self.of_play(expect_as_played(self.instance, self.algorithm, order, whole=False))

    def of_play(self, got: Expectation) -> Certain:
        """The cost of what an algorithm got."""
        if self.terms is not None and got.selected is not None:
            return ratio(*measures.least(self.terms, got.selected))
        return self.problem.share(got.value, self.opt) if self.is_share else got.value
