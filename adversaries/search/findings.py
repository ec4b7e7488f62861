"""An instance in a bad order, with its ratio: how one is scored, passed between processes and shrunk."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.problem import Problem
from adversaries.search.objective import Objective
from adversaries.search.shrinking import shrink
from adversaries.search.spaces import Space
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.numbers import Certain, between, ends, exact_text, from_exact_text, ratio

_SHRINK_TRIES = 3000


@dataclass(frozen=True)
class Finding:
    """The arrivals of `instance` stand in the bad order. `ratio` is a `share`: lower is worse."""

    instance: Instance
    ratio: Certain
    order: tuple[int, ...] | None = None  # the bad order, where renumbering in it would change the play

    @property
    def upper(self) -> Fraction:
        """The ratio, or the top of its enclosure. Findings are ranked by it."""
        return ends(self.ratio)[1]

    def to_json(self) -> Json:
        """The form that tasks return and resume folders keep."""
        form = {"instance": self.instance.to_json(), "ratio": list(map(exact_text, ends(self.ratio)))}
        return form if self.order is None else {**form, "order": list(self.order)}

    @staticmethod
    def from_json(form: Any, problem: Problem[Any]) -> Finding | None:
        """The finding of a task, if it had one."""
        if form is None:
            return None
        instance, found = (
            problem.read(form["instance"], "a finding"),
            between(*map(from_exact_text, form["ratio"])),
        )
        return Finding(instance, found, tuple(form["order"]) if "order" in form else None)


def agree(first: Certain, second: Certain) -> bool:
    """Whether two values may be the same."""
    return ends(first)[0] <= ends(second)[1] and ends(second)[0] <= ends(first)[1]


def worse(first: Finding | None, second: Finding | None) -> Finding | None:
    """The lower ratio; among equals the smaller instance, and then the first."""
    return min(
        filter(None, (first, second)), key=lambda found: (found.upper, found.instance.size), default=None
    )


@dataclass(frozen=True)
class Scorer:
    """Scores instances for one algorithm and measure."""

    algorithm: Algorithm
    measure: str | None
    shuffled: bool  # whether an instance is scored in a random order, and not in its worst

    def objective(self, instance: Instance) -> Objective:
        """The cost of orders on this instance."""
        return Objective(instance, self.algorithm, self.measure)

    def finding(self, instance: Instance, scale: Fraction | None = None) -> Finding:
        """The share that `run` gives: in the order given, or in a random one."""
        objective = self.objective(instance)
        cost = objective.of_order(None if self.shuffled else range(instance.size))
        return Finding(instance, ratio(cost, objective.scale if scale is None else scale))

    def shrunk(self, found: Finding, space: Space) -> Finding:
        """A smaller instance of the same ratio, among those that the question ranges over."""

        def same_ratio(instance: Instance) -> bool:
            try:
                return space.holds(instance, found.instance) and ends(self.finding(instance).ratio) == ends(
                    found.ratio
                )
            except (InputError, LimitReached):
                return False

        return Finding(shrink(found.instance, same_ratio, _SHRINK_TRIES, self.algorithm.problem), found.ratio)
