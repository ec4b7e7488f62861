"""One play of the algorithm on unknown values, and its replay on numbers, both under the usual referee."""

from __future__ import annotations

import json
import math
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from fractions import Fraction
from types import FrameType
from typing import Any, TypeAlias, cast

from adversaries.algorithm import Algorithm
from adversaries.bounds.caught import Caught, noting_errors
from adversaries.bounds.classes import FunctionClass
from adversaries.bounds.comparisons import ONE, ONE_IS_POSITIVE, Answered, Comparison, Irrational
from adversaries.bounds.linear import Terms, UnknownValue, Unsupported
from adversaries.instance import Instance
from adversaries.play.exact import expect_as_played, final_distribution
from adversaries.play.habits import Habit
from adversaries.play.origins import is_library
from adversaries.play.runner import AlgorithmFault, source_line, user_line
from adversaries.referees.trail import observing
from adversaries.search.symmetries import sees_numbering
from lps.errors import InputError, LimitReached, RuleViolation
from lps.exact.forms import Form, Point, negated
from lps.exact.model import whole
from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.functions.table import Table
from lps.masks import mask_of, members, show
from lps.numbers import Enclosure, Rational, ends, exact_text, narrowed
from lps.reals import Real, enclose, rounded_out

MAX_COMPARISONS = 500  # on one path; a loop that runs until two values meet has no finite tree
DIGITS = 12  # decimals of the enclosure of an irrational constant, after any leading zeros

Distribution: TypeAlias = tuple[
    tuple[int, Fraction], ...
]  # each set that may be held at the end, with its chance


@dataclass(frozen=True)
class Path:
    """All that the algorithm learnt about f, and what it then holds."""

    decisions: tuple[Answered, ...]
    distribution: Distribution
    caught: frozenset[Caught] = frozenset()
    sees_numbers: bool = False  # whether it looked at anything that the numbering of the elements decides


def table_of(point: Point, size: int) -> Table:
    """The function that a point stands for."""
    return Table.trusted(narrowed(Fraction(point.get(mask, 0), point[ONE])) for mask in range(1 << size))


class Player:
    """An algorithm on one matroid, whose elements arrive in index order."""

    def __init__(self, algorithm: Algorithm, matroid: Matroid, over: FunctionClass) -> None:
        self.algorithm, self.matroid, self._over = algorithm, matroid, over

    def follow(self, answers: Sequence[bool], guide: Point) -> Path:
        """Play on unknowns. The first comparisons get these answers, and later ones those of `guide`."""
        oracle = _Oracle(answers, guide)

        def unknown(mask: int) -> UnknownValue | int:
            return UnknownValue({(None, mask): 1}, oracle.positive) if mask or not self._over.monotone else 0

        try:
            with observing() as seen, self._errors() as caught:
                distribution = self._distribution(unknown)
        except Unsupported as error:
            raise self._refusal(f"it {error}", user_line(error)) from None
        except AlgorithmFault as fault:
            self._raise_real_fault(guide)
            raise self._refusal(f"on unknown values, {fault.summary}", fault.line) from None
        decisions = tuple(Answered(*pair) for pair in oracle.answered.items())
        return Path(
            decisions, distribution, frozenset(caught), sees_numbering(self.algorithm, seen.looked_at)
        )

    def replay(self, path: Path, point: Point) -> None:
        """Play on a function that takes this path, and insist on the same outcome."""
        try:
            with self._errors() if path.caught else nullcontext(set()) as caught:
                distribution = self._distribution(lambda mask: Fraction(point.get(mask, 0), point[ONE]))
        except AlgorithmFault:
            self._raise_real_fault(point)
            raise
        for error, filename, line in sorted(path.caught - caught):
            cause = f"it catches a {error} that unknown values raise, and numbers do not"
            raise self._refusal(cause, source_line(filename, line))
        if distribution != path.distribution:
            raise RuleViolation(
                f"{self.algorithm.name} plays differently on numbers than on unknown values, so there is no "
                f"bound: it ends with {show_distribution(distribution)} on this function, but with "
                f"{show_distribution(path.distribution)} after the same comparisons of unknowns. "
                "Does it look at the type or the text of a value?\n"
                f"  instance: {json.dumps(self.instance(point).to_json())}"
            )

    def ignores_numbers(self, path: Path, point: Point) -> bool:
        """Whether the play on a function of this path is the same with the elements numbered backwards."""
        if not path.sees_numbers:
            return True
        size = self.matroid.size
        order = range(size - 1, -1, -1)
        function = table_of(point, size).select(order)
        instance = self._instance_of(_Opaque(size, function.evaluate), self.matroid.select(order))
        distribution = final_distribution(instance, self.algorithm, order, whole=False)
        return distribution == {
            mask_of(order[e] for e in members(kept)): chance for kept, chance in path.distribution
        }

    def instance(self, point: Point) -> Instance:
        return self._instance_of(table_of(point, self.matroid.size), self.matroid)

    def _instance_of(self, function: SetFunction, matroid: Matroid) -> Instance:
        return cast(Instance, self.algorithm.problem.from_function(function, matroid))

    def _errors(self) -> AbstractContextManager[set[Caught]]:
        purity = self.algorithm.purity
        if Habit.HANDLERS not in purity.habits:
            return nullcontext(set())
        return noting_errors({function.__code__.co_filename for function in purity.reach.functions})

    def _raise_real_fault(self, point: Point) -> None:
        """If the algorithm fails on this function under `run` too, that message names the instance."""
        expect_as_played(self.instance(point), self.algorithm, range(self.matroid.size))

    def _distribution(self, evaluate: Callable[[int], Any]) -> Distribution:
        instance = self._instance_of(_Opaque(self.matroid.size, evaluate), self.matroid)
        distribution = []
        for kept, chance in sorted(
            final_distribution(instance, self.algorithm, range(instance.size), whole=False).items()
        ):
            if isinstance(chance, Enclosure):
                raise self._refusal("it tosses a coin whose probability is irrational", "")
            distribution.append((kept, chance))
        return tuple(distribution)

    def _refusal(self, cause: str, line: str) -> InputError:
        return InputError(
            f"bound cannot follow {self.algorithm.name}: {cause}" + (f"\n  {line}" if line else "")
        )


def show_distribution(distribution: Distribution) -> str:
    """A set, or several with their chances."""
    if len(distribution) == 1:
        return show(distribution[0][0])
    return ", ".join(f"{show(kept)} with chance {exact_text(chance)}" for kept, chance in distribution)


class _Opaque(SetFunction):
    """A function that shows only its values, so that the engine takes no two elements for equal."""

    type_name = "table"

    def __init__(self, size: int, evaluate: Callable[[int], Any]) -> None:
        super().__init__(size)
        self._source = evaluate

    def _evaluate(self, mask: int) -> Any:
        return self._source(mask)

    def to_json(self) -> Json:
        raise InputError("unknown values have no JSON form")

    def select(self, elements: Sequence[int]) -> SetFunction:
        raise InputError("unknown values cannot be renumbered")


class _Oracle:
    """Answers comparisons, and remembers them, so that the engine may play a step more than once."""

    def __init__(self, answers: Sequence[bool], guide: Point) -> None:
        self.answered = {ONE_IS_POSITIVE.comparison: True}
        self._answers, self._guide = answers, guide

    def positive(self, terms: Terms) -> bool:
        parts: dict[Real | None, list[tuple[int, Rational]]] = {None: []}
        for (constant, coordinate), coefficient in terms.items():
            parts.setdefault(constant, []).append((coordinate, coefficient))
        form, scale = _primitive(parts.pop(None))
        irrational = [self._term(c, part, scale) for c, part in parts.items() if c is not None]
        return self._ask(form, tuple(sorted(irrational)))

    def _term(self, constant: Real, part: list[tuple[int, Rational]], scale: Fraction) -> Irrational:
        """Which end of the constant bounds the term depends on the sign of its factor, so that is asked."""
        factor, own_scale = _primitive(part)
        if self._ask(opposite := negated(factor)):
            factor, own_scale = opposite, -own_scale
        exact = enclose(constant)
        size = max(exact.lower, -exact.upper)  # not positive if the constant may be 0
        zeros = (
            max(0, math.floor(math.log10(size.denominator) - math.log10(size.numerator))) if size > 0 else 0
        )
        around = ends(rounded_out(exact.lower, exact.upper, DIGITS + zeros))
        return Irrational(factor, *sorted(end * scale / own_scale for end in around))

    def _ask(self, form: Form, irrational: tuple[Irrational, ...] = ()) -> bool:
        known = self.answered.get(Comparison(form, irrational))
        if known is not None:
            return known
        if not irrational and (
            all(coefficient < 0 for _, coefficient in form) or self.answered.get(Comparison(negated(form)))
        ):
            return False
        comparison, depth = Comparison(form, irrational, _asking_line()), len(self.answered)
        if depth > MAX_COMPARISONS:
            raise LimitReached(
                f"one play makes over {MAX_COMPARISONS} comparisons, the last at {comparison.place}; "
                "a loop whose length depends on the values has no finite decision tree"
            )
        answer = (
            self._answers[depth]
            if depth < len(self._answers)
            else comparison.necessary(True).holds(self._guide)
        )
        self.answered[comparison] = answer
        return answer


def _primitive(terms: list[tuple[int, Rational]]) -> tuple[Form, Fraction]:
    """The form with coprime integer coefficients, and the positive number that it was multiplied by."""
    terms.sort()
    numerators, scale = whole(coefficient for _, coefficient in terms)
    divisor = math.gcd(*numerators) or 1
    form = tuple((j, numerator // divisor) for (j, _), numerator in zip(terms, numerators, strict=True))
    return form, Fraction(scale, divisor)


def _asking_line() -> str:
    frame: FrameType | None = sys._getframe()
    for _ in range(12):
        if frame is None:
            break
        if not is_library(frame.f_code.co_filename):
            return f"{os.path.basename(frame.f_code.co_filename)}:{frame.f_lineno}"
        frame = frame.f_back
    return ""
