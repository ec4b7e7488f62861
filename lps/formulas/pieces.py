"""A function that is, on each piece of a range, the least of some rational functions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cmp_to_key
from itertools import combinations, pairwise
from typing import NamedTuple

from lps.formulas.functions import RationalFunction
from lps.formulas.roots import Algebraic, Point, compare, inside, roots_between, value_at

_BY_VALUE = cmp_to_key(compare)


@dataclass(frozen=True)
class Span:
    """An interval, or one point."""

    low: Point
    high: Point
    has_low: bool = False
    has_high: bool = False

    @property
    def is_point(self) -> bool:
        return self.low == self.high

    def up_to(self, other: Span) -> Span:
        """With the span that follows it."""
        return replace(self, high=other.high, has_high=other.has_high)


def single(point: Point) -> Span:
    """The span of one point."""
    return Span(point, point, True, True)


class Branch(NamedTuple):
    """The function on one span. The terms are bounded there, so they have no pole at its ends either."""

    span: Span
    terms: tuple[RationalFunction, ...]

    def value(self, point: Point) -> Algebraic:
        """The value at a point of the span, or the limit at an end."""
        return min((value_at(term, point) for term in self.terms), key=_BY_VALUE)

    def stretches(self) -> Iterator[tuple[Point, Point, RationalFunction]]:
        """Open intervals on each of which one term is the least."""
        crossings = ((one - other).numerator for one, other in combinations(self.terms, 2))
        for low, high in pairwise(self._cut(roots_between(crossings, self.span.low, self.span.high))):
            middle = inside(low, high)
            yield low, high, min(self.terms, key=lambda term: term(middle))

    def _cut(self, points: list[Point]) -> list[Point]:
        return [self.span.low, *points, self.span.high]


def simplified(branches: Sequence[Branch]) -> list[Branch]:
    """The same function in fewer branches and terms. The branches come from left to right, with no gap."""
    return _joined([_pruned(branch) for branch in _joined(branches)])


def _pruned(branch: Branch) -> Branch:
    if branch.span.is_point:
        least = min(branch.terms, key=lambda term: _BY_VALUE(value_at(term, branch.span.low)))
        return Branch(branch.span, (least,))
    return Branch(branch.span, tuple(dict.fromkeys(term for _, _, term in branch.stretches())))


def _joined(branches: Sequence[Branch]) -> list[Branch]:
    done: list[Branch] = []
    for branch in branches:
        while done and (terms := _common_terms(done[-1], branch)):
            branch = Branch(done.pop().span.up_to(branch.span), terms)
        done.append(branch)
    return done


def _common_terms(left: Branch, right: Branch) -> tuple[RationalFunction, ...]:
    """The terms of one that also serve for the other, if there are any."""
    if left.span.is_point or right.span.is_point:
        point = left.span.high
        if compare(left.value(point), right.value(point)):
            return ()
        return right.terms if left.span.is_point else left.terms
    return left.terms if set(left.terms) == set(right.terms) else ()


class Extreme(NamedTuple):
    """A supremum or infimum. `places` lists all that attain it, or else the points that it is a limit at."""

    value: Algebraic
    attained: bool
    places: list[Span]


def extreme(branches: Sequence[Branch], *, greatest: bool) -> Extreme:
    """The supremum, or the infimum."""
    candidates = [candidate for branch in branches for candidate in _candidates(branch)]
    best = (max if greatest else min)((value for value, _, _ in candidates), key=_BY_VALUE)
    tied = [(reached, span) for value, reached, span in candidates if not compare(value, best)]
    attained, places = any(reached for reached, _ in tied), list[Span]()
    for span in (span for reached, span in tied if reached == attained):
        touches = places and places[-1].high == span.low and (places[-1].has_high or span.has_low)
        places.append(places.pop().up_to(span) if touches else span)
    return Extreme(best, attained, places)


def _candidates(branch: Branch) -> Iterator[tuple[Algebraic, bool, Span]]:
    """From left to right: values, whether each is taken, and where. Between them the function is monotone."""
    span = branch.span
    yield branch.value(span.low), span.has_low, single(span.low)
    for low, high, term in () if span.is_point else branch.stretches():
        if (constant := term.constant) is not None:
            yield constant, True, Span(low, high)
        for point in roots_between([term.slope()], low, high):
            yield value_at(term, point), True, single(point)
        yield value_at(term, high), span.has_high or high != span.high, single(high)
