"""What the body of a claim calls: hypotheses, and conditions that remember how they came out."""

from __future__ import annotations

import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator, Mapping, ValuesView
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from types import FrameType
from typing import Any, TypeAlias

from lps.errors import InputError, quoted
from lps.numbers import Enclosure, ends, rational
from lps.reals import Real, Undecided, enclose, rounded_out, sign
from verifier.ledger.source import place
from verifier.results import JUDGES, Result, show_value

Quantity: TypeAlias = int | Fraction | Real | Enclosure | str


class Unmet(BaseException):
    """The case does not meet the hypothesis."""


def assume(hypothesis: object) -> None:
    """Skip this case of a claim unless `hypothesis` is true. Skipped cases are not counted.

    It skips the whole case, so it belongs before all tests and outside their loops.

    Examples
    --------
    >>> @verifier.claim(over=range(10))
    ... def squares_stay_below_powers(k):
    ...     verifier.assume(k >= 4)
    ...     return k**2 <= 2**k
    >>> verifier.check(squares_stay_below_powers).claims[0].cases
    6
    """
    if _truth(hypothesis, "assume", objects=True):
        return
    if notes := current_notes.get():
        notes.unmet, notes.misuse = True, notes.misuse or notes.misplaced(sys._getframe(1))
    raise Unmet


def is_truth_value(value: object) -> bool:
    """Whether a value can only mean true or false."""
    if type(value) is Condition or type(value).__name__ in ("bool", "bool_"):  # NumPy's too
        return True
    return isinstance(value, Result) and value.verb in JUDGES


def no_truth_value(value: Any, *, objects: bool = False) -> str | None:
    """What a value is, if Python's idea of its truth says nothing. A number or a collection of elements is
    false when zero or empty; with `objects`, so is None in place of a plain object.
    """
    if value is None or is_truth_value(value):
        return None
    kind = type(value)
    if isinstance(value, Result):
        return f"the result of `{value.verb}`, which is no truth value"
    if isinstance(value, list | tuple | set | frozenset | Mapping | ValuesView):
        items = value.values() if isinstance(value, Mapping) else value
        several = any(map(is_truth_value, items))
        return f"a {kind.__name__} of truth values, which is always true (use `all`)" if several else None
    if isinstance(value, Iterator | AsyncIterator | Awaitable):
        return f"a {kind.__name__}, which is always true (use `all`)"
    sized = hasattr(kind, "__bool__") or hasattr(kind, "__len__")
    if (isinstance(value, str) and value) or not (sized or (objects and not callable(value))):
        return f"{quoted(value)}, which is always true"
    return None


def _truth(value: object, taker: str, *, objects: bool = False) -> bool:
    if kind := no_truth_value(value, objects=objects):
        raise InputError(f"`{taker}` got {kind}")
    return bool(value)


@dataclass(frozen=True, eq=False)
class Condition:
    """True or false, with the values that a counterexample should show. It compares and adds as a bool."""

    true: bool
    witness: dict[str, object]
    sides: tuple[Fraction | Real | Enclosure, str, Fraction | Real | Enclosure] | None = None
    uses: list[None] = field(default_factory=list, repr=False)  # one entry once it is tested
    larger: object = None  # the side that should be larger, as it was given
    idle: Fraction | Real | Enclosure | None = None  # what that side is for an algorithm that does nothing

    def __bool__(self) -> bool:
        self.uses[:] = [None]
        return self.true

    def __eq__(self, other: Any) -> bool:
        return bool(self) == (bool(other) if is_truth_value(other) else other)

    def __hash__(self) -> int:
        return hash(bool(self))

    def __add__(self, other: Any) -> Any:
        return other + bool(self)

    __radd__ = __add__

    def met_by(self, value: Fraction | Real | Enclosure) -> bool:
        """Whether the inequality would surely hold with this as its larger side."""
        if self.sides is None:
            return False
        left, relation, right = self.sides
        try:
            return _exceeds(value, right if ">" in relation else left, "=" not in relation)
        except Undecided:
            return False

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


@dataclass
class Notes:
    """What the calls of this module leave behind, in one case of a claim."""

    misplaced: Callable[[FrameType], str | None]  # why `assume` may not skip the case from there
    conditions: list[Condition] = field(default_factory=list)
    unmet: bool = False
    misuse: str | None = None


current_notes: ContextVar[Notes | None] = ContextVar("notes", default=None)  # set while a claim runs


def inside_a_claim() -> bool:
    """Whether a claim's function is running."""
    return current_notes.get() is not None


def holds(condition: object, /, **witness: object) -> Condition:
    """A truth value with a witness, for a claim to return, yield or assert.

    Parameters
    ----------
    condition : bool
    **witness
        Values to show in the counterexample if it is false.

    Examples
    --------
    >>> even = verifier.claim(over=[2, 3])(lambda k: verifier.holds(k % 2 == 0, rest=k % 2))
    >>> verifier.check(even).claims[0].counterexample
    {'case': 3, 'where': {'rest': 1}}
    """
    return _noted(Condition(_truth(condition, "holds"), witness))


def at_least(value: Quantity, bound: Quantity, /, *, strict: bool = False, **witness: object) -> Condition:
    """The condition value >= bound, decided rigorously. A claim's verdict reports the closest call.

    Parameters
    ----------
    value, bound : int, Fraction, Enclosure or Real
        Floats are refused.
    strict : bool
        Exclude equality.
    **witness
        Values to show in the counterexample.

    Returns
    -------
    Condition
        A truth value, for a claim to return, yield or assert.

    Examples
    --------
    >>> bool(verifier.at_least(Fraction(2, 3), 1 - verifier.exp(-1)))
    True
    """
    left, right = _number(value), _number(bound)
    sides = left, ">" if strict else ">=", right
    return _noted(Condition(_exceeds(left, right, strict), witness, sides, larger=value))


def earns(
    value: Quantity, bound: Quantity, /, *, idle: Quantity = 0, strict: bool = False, **witness: object
) -> Condition:
    """`at_least`, for what an algorithm gets. The claim is `trivial` if `idle` meets each such bound too.

    Parameters
    ----------
    value, bound, strict, **witness
        As in `at_least`.
    idle : int, Fraction, Enclosure or Real
        What `value` would be in this case if the algorithm did nothing.

    Examples
    --------
    >>> weak = verifier.claim(over=range(1, 9))(lambda k: verifier.earns(k, Fraction(k, 10) - 1))
    >>> verifier.check(weak).claims[0].trivial
    True
    """
    left, right = _number(value), _number(bound)
    sides = left, ">" if strict else ">=", right
    return _noted(Condition(_exceeds(left, right, strict), witness, sides, idle=_number(idle)))


def at_most(value: Quantity, bound: Quantity, /, *, strict: bool = False, **witness: object) -> Condition:
    """The condition `value` <= `bound`, with `strict` and `witness` as in `at_least`.

    Examples
    --------
    >>> bool(verifier.at_most(1, 1, strict=True))
    False
    """
    left, right = _number(value), _number(bound)
    sides = left, "<" if strict else "<=", right
    return _noted(Condition(_exceeds(right, left, strict), witness, sides, larger=bound))


def _noted(condition: Condition) -> Condition:
    if notes := current_notes.get():
        notes.conditions.append(condition)
        caller = None if condition.true else sys._getframe(2)
        if caller and "any([" in place(caller.f_code, caller.f_lineno):  # `any` need not reach each item
            bool(condition)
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
