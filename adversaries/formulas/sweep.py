"""Cuts the range of an unknown parameter into pieces on each of which the algorithm plays alike."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from adversaries.algorithm import Algorithm
from adversaries.formulas.code import first_line, line_that_asks_a_type
from adversaries.formulas.unknown import NoFormula, Probe
from adversaries.play.fallback import plainly_if_need_be
from lps.budget import checkpoint, progress, reporting
from lps.errors import InputError, LimitReached, RuleViolation
from lps.formulas.functions import NotRational, RationalFunction
from lps.formulas.pieces import Branch, Span, simplified, single
from lps.formulas.roots import Point, Root, inside, roots_between
from lps.numbers import Rational

MAX_PIECES = 500
_FEW_WHOLE = 8
# Shares of the way through a piece. They are odd enough that a class seldom compares with them.
_PROBED, _AUDITED = Fraction(19, 43), (Fraction(3, 23), Fraction(31, 37))
_IRRATIONAL = "has a chance or a score that is irrational, beside {}"


class Sweep:
    """`terms` plays an algorithm whose parameter is unknown, and gives functions whose least is the ratio.

    `ratio` makes an ordinary run of it. Such runs give the rational break points, and audit every piece.
    """

    def __init__(
        self,
        algorithm: Algorithm,
        name: str,
        terms: Callable[[Algorithm], Sequence[RationalFunction]],
        ratio: Callable[[Algorithm], object],
    ) -> None:
        self._algorithm, self._name, self._terms, self._ratio = algorithm, name, terms, ratio
        self._purity = algorithm.purity
        self._outside = self._purity.outside()

    def branches(self, whole: Span) -> list[Branch]:
        """The ratio over a range with rational ends."""
        if line := line_that_asks_a_type(self._purity.reach.functions):
            raise self._refused("calls `type`, which would tell an unknown {} from a number", line)
        cuts = [whole.low, *self._whole_numbers(whole), whole.high]
        found, points = self._open_pieces(cuts)
        points += cuts[not whole.has_low : len(cuts) - (not whole.has_high)]
        found += map(self._at, points)
        branches = simplified(sorted(found, key=lambda branch: (branch.span.low, branch.span.high)))
        spans = [branch.span for branch in found if not branch.span.is_point]
        for done, span in enumerate(spans):
            progress("pieces audited", done, len(spans))
            self._audit(span, next(b for b in branches if b.span.low <= span.low < b.span.high))
        return branches

    def _whole_numbers(self, whole: Span) -> list[Point]:
        """`--set` passes these as ints, which a class may tell from Fractions."""
        numbers = range(floor(whole.low) + 1, ceil(whole.high))
        if numbers[_FEW_WHOLE:] and "isinstance" not in self._purity.reach.names:
            return []
        if numbers[MAX_PIECES:]:
            raise LimitReached(f"the range of {self._name} holds over {MAX_PIECES} whole numbers; narrow it")
        return list(map(Fraction, numbers))

    def _open_pieces(self, cuts: list[Point]) -> tuple[list[Branch], list[Point]]:
        """The open pieces, and the points between them that are not among the cuts."""
        pending, found, points = deque(pairwise(cuts)), list[Branch](), list[Point]()
        while pending:
            progress("pieces", len(found))
            low, high = pending.popleft()
            terms = self._play(probe := Probe(middle := inside(low, high, _PROBED)))
            roots = roots_between((guard for guard, _ in probe.guards.values()), low, high)
            left = max([low, *(root for root in roots if root <= middle)])
            right = min([high, *(root for root in roots if root >= middle)])
            if left != right:
                found.append(Branch(Span(left, right), terms))
            points += [point for point in dict.fromkeys((left, right)) if low < point < high]
            pending += [(start, end) for start, end in ((low, left), (right, high)) if start != end]
            if len(found) + len(pending) > MAX_PIECES and roots:
                line = next(at for guard, at in probe.guards.values() if roots_between([guard], low, high))
                raise self._refused(f"plays in over {MAX_PIECES} ways as {{}} goes through its range", line)
        return found, points

    def _at(self, point: Point) -> Branch:
        if isinstance(point, Root):
            return Branch(single(point), self._play(Probe(point)))
        if point.denominator == 1:
            with suppress(RuleViolation):  # an int that is divided gives a float, which a coin may refuse
                return Branch(single(point), (RationalFunction.of(self._exact(point.numerator)),))
        return Branch(single(point), (RationalFunction.of(self._exact(point)),))

    def _audit(self, span: Span, branch: Branch) -> None:
        for share in _AUDITED:
            point = inside(span.low, span.high, share)
            if (ratio := self._exact(point)) != branch.value(point):
                raise self._refused(
                    f"plays differently on an unknown {{}} than on a number: at {point} its ratio is "
                    f"{ratio}, and the formula would give {branch.value(point)}"
                )

    @contextmanager
    def _player(self, value: object) -> Iterator[Algorithm]:
        """The algorithm at this value, with no state that runs at other values have left outside it."""
        checkpoint()
        self._purity.has_changed(self._outside)
        with self._purity.afresh(), reporting(None):
            self._purity.begin_play(plain=False)
            yield replace(self._algorithm, parameters={**self._algorithm.parameters, self._name: value})

    def _exact(self, point: Rational) -> Fraction:
        try:
            with self._player(point) as player:
                ratio = self._ratio(player)
        except NoFormula as refusal:
            raise self._refused(refusal.deed, refusal.line) from None
        except (InputError, RuleViolation) as error:
            kind = InputError if isinstance(error, InputError) else RuleViolation
            raise kind(f"at {self._name} = {point}: {error}") from None
        if not isinstance(ratio, Fraction):
            raise self._refused(f"has the ratio {ratio} at {{}} = {point}, which is not rational")
        return ratio

    def _play(self, probe: Probe) -> tuple[RationalFunction, ...]:
        try:
            with probe.unknown() as unknown, self._player(unknown) as player:
                return tuple(dict.fromkeys(plainly_if_need_be(player, self._terms)))
        except NoFormula as refusal:
            first = probe.refusal or refusal
            failure = self._refused(first.deed, first.line or first_line(self._algorithm.cls.arrive))
        except NotRational:
            failure = self._refused(_IRRATIONAL)
        except (InputError, RuleViolation) as error:
            failure = self._refused("fails with {} unknown", str(error))
        if not isinstance(probe.point, Root):  # a fault of its own comes first
            with suppress(_Refused):
                self._exact(probe.point)
        raise failure

    def _refused(self, deed: str, line: str = "") -> InputError:
        name = self._name
        return _Refused(
            f"there is no formula in {name}, because {self._algorithm.name} {deed.replace('{}', name)}"
            + f"\n  {line}" * bool(line)
            + f'\n  a table still works, as in --for "{name} in 1/4, 1/3, 1/2"'
        )


class _Refused(InputError):
    """The class may be sound, but it has no formula that can be stood behind."""
