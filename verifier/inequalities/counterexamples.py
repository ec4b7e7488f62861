"""Propose points at which a statement fails: a grid, then descent from its lowest points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction

from lps.budget import checkpoint
from lps.certificates.prove import terms
from lps.certificates.prove.facts import CONVERGENCE, Fact
from lps.certificates.prove.goals import interval
from lps.certificates.prove.rules import linear
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.statement import Statement, Witness
from lps.certificates.prove.terms import NoStep, Term, number
from lps.reals import Ball
from verifier.inequalities import samples
from verifier.inequalities.closed_forms import closed
from verifier.inequalities.roots import brackets, roots
from verifier.inequalities.samples import Point

_BITS = 512
_HALVINGS = 130


class Hunter:
    """Each equation among the hypotheses fixes one real variable. The others are free."""

    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        self.bound: dict[str, Term] = {}
        used: set[str] = set()
        for gap, relation in statement.hypotheses:
            names = [x for x in sorted(gap.names - used, reverse=True) if not statement.ranges[x].integer]
            if relation == "==" and names:
                self.bound[min(names, key=lambda name: not _is_linear(gap, name))] = gap
                used |= gap.names
        self.free = {name: x for name, x in statement.ranges.items() if name not in self.bound}
        self.axes = {name: samples.spread(x, dense=True) for name, x in self.free.items()}
        self.hypotheses_met = False
        self.claims = list(statement.claims)

    def on_grid(self, most: int) -> Iterator[Witness]:
        points = samples.grid(self.axes, most // 20 if self.bound else most)
        if self.costly:
            inside = (x for x in points if self.bound or any(self._completed(x)))
            points = samples.affordable(inside, math.isqrt(most) // 2)
        return self.at(sorted(points, key=samples.length))

    def at(self, points: Iterable[Point]) -> Iterator[Witness]:
        """The witnesses among these points. A variable that a point leaves out takes a simple value."""
        for seen in points:
            checkpoint()
            point = {
                name: seen.get(name, axis[0] if axis else Fraction(0)) for name, axis in self.axes.items()
            }
            if all(samples.contains(x, point[name]) for name, x in self.free.items()):
                for whole, ends in self._completed(point):
                    for index, claim in enumerate(self.claims):
                        if self._fails(claim, whole):
                            yield Witness(ends, index)

    def _fails(self, claim: Fact, point: Point) -> bool:
        if claim.relation in CONVERGENCE or (seen := samples.sign(claim.term, point, _BITS)) is None:
            return False
        if seen == 0 and self.costly and any(abs(x) > 12 for x in point.values()):  # too rough for a tie
            return False
        if self.bound and claim.relation == "==":  # the point is only close to a root
            return bool(abs(samples.value(claim.term, point, _BITS)) > 2.0**-50)
        return not samples.fits(seen, claim.relation)

    @property
    def costly(self) -> bool:
        return any(terms.nodes(x.term, *terms.BINDERS) for x in self.claims)

    def by_closed_forms(self) -> Iterator[Witness]:
        """From here on sums are sampled by their closed forms, if they have any, which reach much further."""
        if self.costly:
            context = Context(self.statement.ranges, self.statement.hypotheses)
            for index, (gap, relation) in enumerate(self.claims):
                with suppress(NoStep):
                    self.claims[index] = Fact(closed(gap, context), relation)
            yield from self.on_grid(600)

    def blindly(self) -> Iterator[Witness]:
        """The simplest points, where samples are too rough to tell whether a claim fails."""
        for index, claim in enumerate(self.statement.claims):
            if terms.nodes(claim.term, *(terms.LIMITS if self.axes else terms.BINDERS)):
                points = samples.grid({name: axis[:4] for name, axis in self.axes.items()}, 16)
                for point in sorted(points, key=samples.length)[:4]:
                    yield from (Witness(ends, index) for _, ends in self._completed(point))

    def _completed(self, point: Point) -> Iterator[tuple[Point, dict[str, tuple[Term, Term]]]]:
        """The point with values for the bound variables, in each way that meets the hypotheses."""
        checkpoint()
        options: list[dict[str, tuple[Fraction, Fraction]]] = [{name: (x, x) for name, x in point.items()}]
        for name, gap in self.bound.items():
            values = self.statement.ranges[name]
            options = [
                option | {name: bracket}
                for option in options
                for bracket in brackets(gap, name, values, {other: x for other, (x, _) in option.items()})
            ]
        for option in options:
            whole = {name: low for name, (low, _) in option.items()}
            rest = (
                x
                for x in self.statement.hypotheses
                if x.relation != "==" or x.term not in self.bound.values()
            )
            if all(samples.holds(x, whole, _BITS) for x in rest):
                self.hypotheses_met = True
                yield (
                    whole,
                    {
                        name: (number(option[name][0]), number(option[name][1]))
                        for name in self.statement.ranges
                    },
                )

    def at_constants(self) -> Iterator[Witness]:
        """Irrational ends and roots, where a strict comparison may fail and no rational shows it."""
        ranges = self.statement.ranges
        simple = {name: (number(axis[0]),) * 2 for name, axis in self.axes.items() if axis}
        box = {name: interval(x) for name, x in ranges.items()}
        for index, (gap, _) in enumerate(self.statement.claims):
            for name, values in ranges.items():
                found = [values.low, values.high, *roots(gap, name, box)]
                with suppress(NoStep):
                    found += roots(terms.derivative(gap, name), name, box)
                for x in found:
                    if x and not x.names:
                        yield Witness({**simple, name: (x, x)}, index)

    def by_descent(self, starts: int) -> Iterator[Witness]:
        if self.bound or self.costly:
            return
        for gap, relation in self.statement.claims:
            if relation in (">=", ">"):
                for start in self._low_points(gap)[:starts]:
                    yield from self.at(self._descent(gap, start))

    def _height(self, gap: Term, point: Point) -> Ball | None:
        checkpoint()
        if not all(samples.contains(x, point[name]) for name, x in self.free.items()):
            return None
        if not all(samples.holds(x, point) for x in self.statement.hypotheses):
            return None
        ball = samples.value(gap, point)
        return ball.mid() if ball.is_finite() else None

    def _low_points(self, gap: Term) -> list[Point]:
        axes = {
            name: [x for x in axis if x.denominator + abs(x.numerator) < 10**20] or axis[:1]
            for name, axis in self.axes.items()
        }
        axes = {name: sorted(axis) if len(axes) == 1 else axis for name, axis in axes.items()}
        heights = [(h, x) for x in samples.grid(axes, 600) if (h := self._height(gap, x)) is not None]
        if len(axes) == 1:  # one start in each dip
            heights = [
                x for i, x in enumerate(heights) if all(x[0] <= y[0] for y in heights[max(i - 1, 0) : i + 2])
            ]
        return [point for _, point in sorted(heights, key=lambda pair: pair[0])]

    def _descent(self, gap: Term, point: Point) -> Iterator[Point]:
        """A compass search. Yields where it ends, after roundings of that point to fewer digits."""
        height = self._height(gap, point)
        strides = {name: Fraction(2) ** (_magnitude(x) - 2) for name, x in point.items()}
        for _ in range(2 * _HALVINGS):
            for name, stride in strides.items():
                stride = max(stride, Fraction(1)) if self.free[name].integer else stride
                strides[name] = stride / 2
                for trial in ({**point, name: point[name] + d} for d in (stride, -stride)):
                    if (lower := self._height(gap, trial)) is not None and lower < height:
                        point, height, strides[name] = trial, lower, stride
                        break
            if height is not None and height < 0:
                break
        for digits in (1, 2, 3, 4, 6, 9, 13, 20, 30, 45):
            yield {name: x.limit_denominator(10**digits) for name, x in point.items()}
        yield point


def _magnitude(x: Fraction) -> int:
    return x.numerator.bit_length() - x.denominator.bit_length() if x else 0


def _is_linear(term: Term, name: str) -> bool:
    with suppress(NoStep):
        return bool(linear(term, name))
    return False
