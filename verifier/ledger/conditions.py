"""What the body of a claim calls: hypotheses, and conditions that remember how they came out."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from lps.errors import InputError, quoted
from lps.numbers import Enclosure, ends, rational
from lps.reals import Real, Undecided, enclose, rounded_out, sign
from verifier.results import show_value

Quantity: TypeAlias = int | Fraction | Real | Enclosure | str


class Unmet(BaseException):
    """The case does not meet the hypothesis."""


def assume(hypothesis: object) -> None:
    """Skip this case unless the hypothesis holds. Skipped cases are not counted."""
    if not hypothesis:
        raise Unmet


@dataclass(frozen=True)
class Condition:
    """True or false, with the values that a counterexample should show."""

    true: bool
    witness: dict[str, object]
    sides: tuple[Fraction | Real | Enclosure, str, Fraction | Real | Enclosure] | None = None
    uses: list[None] = field(default_factory=list, compare=False, repr=False)  # one entry once it is tested

    def __bool__(self) -> bool:
        self.uses[:] = [None]
        return self.true

    def slack(self) -> Fraction | None:
        """The gap between the sides, as a share of the larger. None where it says nothing, as for 0 >= 0."""
        if self.sides is None:
            return None
        left, right = _ends(self.sides[0])[0], _ends(self.sides[2])[0]
        return abs(left - right) / max(abs(left), abs(right)) if left or right else None

    def __str__(self) -> str:
        if self.sides is None:
            return str(self.true).lower()
        left, right = (show_value(rounded_out(*_ends(side))) for side in self.sides[::2])
        return f"{left} {self.sides[1]} {right}"


_met: ContextVar[list[Condition] | None] = ContextVar("conditions", default=None)


@contextmanager
def recording() -> Iterator[list[Condition]]:
    """Collect the conditions that are evaluated inside."""
    conditions: list[Condition] = []
    token = _met.set(conditions)
    try:
        yield conditions
    finally:
        _met.reset(token)


def holds(condition: object, /, **witness: object) -> Condition:
    """A truth value. If it is false, the keywords appear in the counterexample."""
    return _noted(Condition(bool(condition), witness))


def at_least(value: Quantity, bound: Quantity, /, *, strict: bool = False, **witness: object) -> Condition:
    """value >= bound, or value > bound, decided rigorously. The verdict reports the closest call."""
    left, right = _number(value), _number(bound)
    return _noted(Condition(_exceeds(left, right, strict), witness, (left, ">" if strict else ">=", right)))


def at_most(value: Quantity, bound: Quantity, /, *, strict: bool = False, **witness: object) -> Condition:
    """value <= bound, or value < bound, as in `at_least`."""
    left, right = _number(value), _number(bound)
    return _noted(Condition(_exceeds(right, left, strict), witness, (left, "<" if strict else "<=", right)))


def _noted(condition: Condition) -> Condition:
    if (conditions := _met.get()) is not None:
        conditions.append(condition)
    return condition


def _number(value: Quantity) -> Fraction | Real | Enclosure:
    if isinstance(value, Real | Enclosure):
        return value
    if isinstance(value, float):
        raise InputError(f"{quoted(value)} is a float; use a Fraction, or verifier.exp, log and power")
    return rational(value, "a side of an inequality")


def _ends(value: Fraction | Real | Enclosure) -> tuple[Fraction, Fraction]:
    return ends(enclose(value) if isinstance(value, Real) else value)


def _exceeds(large: Fraction | Real | Enclosure, small: Fraction | Real | Enclosure, strict: bool) -> bool:
    if not isinstance(large, Enclosure) and not isinstance(small, Enclosure):
        return sign(large - small) >= strict
    (least, most), (low, high) = _ends(large), _ends(small)
    if sign(least - high) >= strict:
        return True
    if sign(most - low) < strict:
        return False
    raise Undecided(f"the enclosures {Enclosure(least, most)} and {Enclosure(low, high)} overlap")
