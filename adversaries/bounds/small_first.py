"""The cone of a class, which tries the small programs before those in all 2^m unknowns."""

from collections.abc import Sequence
from fractions import Fraction

from adversaries.bounds.classes import FunctionClass
from adversaries.bounds.shortlist import Shortlist
from lps.exact.cone import Cone, Multipliers, refuting_last
from lps.exact.forms import Form, Inequality, Point, combined, value_at


class SmallFirst(Cone):
    """Its answers mean what those of `Cone` mean, but may be other points and other sums."""

    def __init__(self, over: FunctionClass, size: int) -> None:
        super().__init__(over.coordinates(size), *over.named_rows(size))
        self._size, self._monotone, self._rays = size, over.monotone, over.rays(size)

    def _short(self, target: Form, further: Sequence[Inequality]) -> Multipliers | None:
        rival = max((j for j, coefficient in target if coefficient < 0 <= j), default=0)
        return Shortlist(further, target, self._size, self._monotone).derive(target, rival)

    def decide(self, further: Sequence[Inequality]) -> Point | Multipliers:
        return self._rays.meeting(further) or refuting_last(further, self._short) or super().decide(further)

    def least_ratio(
        self, above: Form, below: int, further: Sequence[Inequality]
    ) -> tuple[Fraction, Multipliers, Point | None]:
        closure = [Inequality(form) for form, _ in further]
        # The ratio at a point is the least one if a sum of inequalities shows that none is lower.
        if point := self._rays.meeting([*closure, Inequality(((below, 1),), strict=True)], least=above):
            ratio = Fraction(value_at(above, point), point[below])
            if found := self._short(combined([(1, above), (-ratio, ((below, 1),))]), further):
                return ratio, found, point
        return super().least_ratio(above, below, further)
