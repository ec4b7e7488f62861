"""The lightest base, by branch and bound. It gives the counting bound and prices the fractional LP."""

from collections.abc import Sequence
from math import lcm

from lps.budget import checkpoint
from lps.functions.base import SetFunction
from lps.functions.coverage import Coverage
from lps.masks import mask_of, members
from lps.numbers import Rational
from lps.optima.bases.cuts import Cuts
from lps.optima.bases.flats import parallel_classes


class OutOfWork(Exception):
    """A search has used the work that it was allowed."""


class LightBases:
    """Searches for light bases of one function. A cover is judged by the points that it still lacks."""

    def __init__(self, function: SetFunction) -> None:
        self._function = function
        #: Parallel elements. A base needs at most one of each class, and the lightest will do.
        self.classes = list(map(members, parallel_classes(function)))
        self._points: list[int] = []
        self._holders: list[int] = []
        if isinstance(function, Coverage):
            cuts = Cuts(function)
            self._points = list(map(mask_of, cuts.holding))
            self._holders = list(map(mask_of, cuts.listed))

    def lighter_than(self, limit: int, weights: Sequence[int], work: int | None = None) -> int | None:
        """The mask of a base that weighs less than `limit`, or None if there is none.

        `work` caps the number of marginal values that are looked at; past it, `OutOfWork` is raised.
        """
        free = mask_of(element for element, weight in enumerate(weights) if not weight)
        scale = lcm(*{weight for weight in weights if weight})
        rates = [weight and scale // weight for weight in weights]
        lightest = mask_of(min(group, key=weights.__getitem__) for group in self.classes)
        stack = [(free, lightest & ~free, limit - 1)] if limit > 0 else []
        while stack:
            checkpoint()
            chosen, allowed, budget = stack.pop()
            affordable = [element for element in members(allowed) if weights[element] <= budget]
            if work is not None and (work := work - len(affordable) - 8) < 0:
                raise OutOfWork
            lacking, gains, uncovered = self._gains(chosen, affordable)
            if not lacking:
                return chosen
            ranked = sorted(gains, key=lambda element: gains[element] * rates[element], reverse=True)
            if not _within_reach(lacking, budget, ranked, gains, weights):
                continue
            allowed = mask_of(ranked)
            if uncovered:
                cut = min((self._holders[point] & allowed for point in members(uncovered)), key=int.bit_count)
                children = []
                for element in ranked:
                    if cut >> element & 1:
                        allowed ^= 1 << element
                        children.append((chosen | 1 << element, allowed, budget - weights[element]))
                stack += reversed(children)
            elif self._function.evaluate(chosen | allowed) == self._function.full_value:
                bit = 1 << ranked[0]
                stack += (
                    (chosen, allowed ^ bit, budget),
                    (chosen | bit, allowed ^ bit, budget - weights[ranked[0]]),
                )
        return None

    def _gains(self, chosen: int, elements: list[int]) -> tuple[Rational, dict[int, Rational], int]:
        """The value that `chosen` lacks, the positive gains of these elements, and any uncovered points."""
        if self._holders:
            points, uncovered = self._points, (1 << len(self._holders)) - 1
            for element in members(chosen):
                uncovered &= ~points[element]
            counts: dict[int, Rational] = {
                e: n for e in elements if (n := (points[e] & uncovered).bit_count())
            }
            return uncovered.bit_count(), counts, uncovered
        evaluate, value = self._function.evaluate, self._function.evaluate(chosen)
        gains = {e: gain for e in elements if (gain := evaluate(chosen | 1 << e) - value)}
        return self._function.full_value - value, gains, 0


def _within_reach(
    lacking: Rational, budget: int, ranked: list[int], gains: dict[int, Rational], weights: Sequence[int]
) -> bool:
    """By submodularity the budget buys no more than a fractional knapsack of the present gains."""
    for element in ranked:
        if weights[element] >= budget:
            return gains[element] * budget >= lacking * weights[element]
        budget -= weights[element]
        lacking -= gains[element]
        if lacking <= 0:
            return True
    return False
