"""A user's own Python function as a set function."""

from __future__ import annotations

import os
import traceback
from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from functools import cached_property, partial
from random import Random
from typing import Any, Literal, TypeAlias

from lps import fields
from lps.budget import Interrupt, checkpoint, interruptible
from lps.errors import InputError, LimitReached, RuleViolation, quoted
from lps.fields import Json
from lps.functions.axioms import (
    Violation,
    polymatroid_violation,
    rank_at,
    submodular_at,
    submodular_violation,
)
from lps.functions.base import Matroid, SetFunction
from lps.functions.table import Table, tabulate
from lps.limits import MAX_TABLE_ELEMENTS
from lps.masks import mask_of, members, show
from lps.numbers import Rational, narrowed, native

SAMPLES = 1_000  # tests of submodularity, where the subsets are too many to list
_FLOAT_DIGITS = 10  # a float of more digits is most likely rounded
UserFunction: TypeAlias = Callable[[frozenset[int]], object]


class Oracle(SetFunction):
    """Your own Python function as a set function.

    `axioms` says how it was checked: "exhaustive" up to 16 elements, and beyond that "sampled", so that every
    result rests on your word.

    Parameters
    ----------
    function : callable
        It takes a frozenset of elements and returns an int or a Fraction. It must be non-negative and
        submodular.
    size : int
        The elements are 0..size-1.

    Examples
    --------
    >>> f = verifier.functions.Oracle(lambda chosen: 1 - Fraction(1, 2) ** len(chosen), 2)
    >>> f.value([0, 1]), f.axioms
    (Fraction(3, 4), 'exhaustive')
    """

    type_name = "oracle"

    def __init__(self, function: UserFunction, size: int) -> None:
        if not callable(function):
            raise InputError(f"function: expected a callable, got {quoted(function)}")
        super().__init__(fields.count(size, "size"))
        self.function = function
        self.name = quoted(getattr(function, "__name__", type(function).__name__))
        self.table: Table | None = None
        if self.size <= MAX_TABLE_ELEMENTS:
            self.table = Table.trusted(tabulate(self))
        violation = submodular_violation(self.table.values) if self.table else self._sampled_violation()
        if violation:
            raise InputError(f"the function {self.name} is {violation}")

    @property
    def axioms(self) -> Literal["exhaustive", "sampled"]:
        """How the axioms were checked."""
        return "exhaustive" if self.table else "sampled"

    def _sampled_violation(self) -> Violation | None:
        rng = Random(0)
        for _ in range(SAMPLES):
            checkpoint()
            # Sizes are spread on a log scale, from both ends: most functions are flat on a typical half.
            few = int((self.size - 1) ** rng.random()) - 1
            a, b, *others = rng.sample(range(self.size), 2 + few)
            mask = mask_of(others) if rng.random() < 0.75 else self.ground & ~mask_of([a, b, *others])
            if violation := submodular_at(self.evaluate, mask, a, b):
                return violation
        return None

    def _evaluate(self, mask: int) -> Rational:
        if self.table:
            return self.table.values[mask]
        value = self._call(frozenset(members(mask)))
        return value if type(value) is int and value >= 0 else self._exact(value, mask)

    @interruptible
    def _call(self, elements: frozenset[int]) -> object:
        try:
            return self.function(elements)
        except Interrupt as stop:
            raise LimitReached(str(stop)) from None
        except LimitReached:
            raise
        except (Exception, SystemExit) as error:
            place = f"on {show(mask_of(elements))}{_line(error)}"
            raise RuleViolation(f"the function {self.name} raised {quoted(error, 200)} {place}") from error

    def _exact(self, value: Any, mask: int) -> Rational:
        where = f"the function {self.name} on {show(mask)}"
        if isinstance(value, bool):
            raise InputError(f"{where}: expected a number, got {value}; for a matroid, return the rank")
        if isinstance(native(value), float):
            value = float(value)
            short = len(Decimal(repr(value)).normalize().as_tuple().digits) <= _FLOAT_DIGITS
            if abs(value) >= 2**53 or not (short or value.is_integer()):
                raise InputError(f"{where}: the float {value!r} may be rounded; return an int or a Fraction")
        return narrowed(fields.weight(value, where))

    @cached_property
    def is_polymatroid(self) -> bool:
        return polymatroid_violation(self.evaluate, self.size) is None

    def looks_like_rank(self) -> bool:
        """Whether f is monotone, and every singleton and every value seen so far can be a rank."""
        singletons = [(1 << element, self.evaluate(1 << element)) for element in range(self.size)]
        return self.is_polymatroid and not any(
            rank_at(*seen) for seen in [*singletons, *self._values.items()]
        )

    def parallel_key(self, element: int) -> Hashable:
        return self.table.parallel_key(element) if self.table else element

    def select(self, elements: Sequence[int]) -> SetFunction:
        if self.table:
            return self.table.select(elements)
        return Oracle(partial(_renumbered, self.function, tuple(elements)), len(elements))

    def to_json(self) -> Json:
        if not self.table:
            raise InputError(
                f"the function {self.name} has {self.size} elements, and a callable can be written out "
                f"only up to {MAX_TABLE_ELEMENTS}; use one of the built-in types"
            )
        return self.table.to_json()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Oracle) or self.size != other.size:
            return False
        return self.table == other.table if self.table else self.function is other.function

    __hash__ = SetFunction.__hash__


class OracleMatroid(Oracle, Matroid):
    """A callable taken for a rank function. A value that cannot be a rank is refused when it shows."""

    def _evaluate(self, mask: int) -> Rational:
        value = super()._evaluate(mask)
        if violation := rank_at(mask, value):
            raise InputError(f"the function {self.name} is {violation}")
        return value

    def select(self, elements: Sequence[int]) -> OracleMatroid:
        return OracleMatroid(partial(_renumbered, self.function, tuple(elements)), len(elements))


def _renumbered(function: UserFunction, kept: tuple[int, ...], elements: frozenset[int]) -> object:
    return function(frozenset(kept[element] for element in elements))


def _line(error: BaseException) -> str:
    """Where an exception arose in the user's own file: the first file on the way that is not this one."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    return f" ({os.path.basename(own[-1].filename)}, line {own[-1].lineno})" if own else ""
