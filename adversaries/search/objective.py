"""What a search minimises on one instance: the algorithm's value, or a secretary measure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from adversaries.algorithm import Algorithm
from adversaries.play.exact import expect_as_played, selected
from adversaries.play.flow import Flow, Law
from adversaries.referees import measures
from lps.numbers import Certain, ends, ratio
from lps.problems.instances import Instance, Secretary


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
    """The cost of a play is its expected value; for secretary it is the measure, which is already a ratio."""

    def __init__(self, instance: Instance, algorithm: Algorithm, measure: str | None) -> None:
        self.instance, self.algorithm, self.measure = instance, algorithm, measure
        self.terms = (
            measures.terms(instance, measure or "probability") if isinstance(instance, Secretary) else None
        )

    def of_law(self, flow: Flow, law: Law) -> Certain:
        """The cost, were the play to end here."""
        if self.terms is None:
            return flow.score(law)
        return ratio(*measures.least(self.terms, selected(self.instance, flow.boards(law))))

    def of_order(self, order: Sequence[int] | None) -> Certain:
        """The cost of a whole play; None is a random order."""
        got = expect_as_played(self.instance, self.algorithm, order, whole=False)
        if self.terms is None or got.selected is None:
            return got.value
        return ratio(*measures.least(self.terms, got.selected))
