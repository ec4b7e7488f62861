"""The most disjoint bases and the best bound so far, kept so that a limit loses neither."""

from collections.abc import Iterable
from fractions import Fraction

from lps.budget import progress
from lps.functions.base import SetFunction
from lps.masks import mask_of
from lps.optima.answer import Optimum
from lps.optima.bases.bounds import Bound


class BoundsSoFar:
    """Every method only proposes: a base counts once f itself has confirmed it."""

    def __init__(self, function: SetFunction) -> None:
        self.function = function
        self.bases: list[tuple[int, ...]] = []
        self.bound = Bound(function.size, None)

    @property
    def lower(self) -> int:
        return len(self.bases)

    @property
    def upper(self) -> int:
        return self.bound.value

    @property
    def settled(self) -> bool:
        return self.lower >= self.upper

    def offer(self, proposed: Iterable[Iterable[int]]) -> None:
        """Keep these sets if more of them are disjoint bases than before."""
        bases, used = [], set[int]()
        for base in map(tuple, map(sorted, proposed)):
            if used.isdisjoint(base) and self.function.evaluate(mask_of(base)) == self.function.full_value:
                bases.append(base)
                used.update(base)
        if len(bases) > self.lower:
            self.bases = sorted(bases)
            progress("disjoint bases", self.lower, self.upper)

    def tighten(self, bound: Bound) -> None:
        """Keep this bound if it is smaller, or as small and the first with a reason."""
        if (bound.value, bound.reason is None) < (self.upper, self.bound.reason is None):
            self.bound = bound

    def optimum(self) -> Optimum:
        return Optimum(Fraction(self.lower), Fraction(self.upper), tuple(self.bases), self.bound.reason)
