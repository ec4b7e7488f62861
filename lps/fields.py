"""Checked reading of plain data. Each reader takes a value and its place, and errors name the place."""

from collections.abc import Callable, Collection, Iterable, Mapping, Set
from fractions import Fraction
from numbers import Integral
from typing import Any, TypeAlias, TypeVar

from lps.errors import InputError, quoted, suggestion
from lps.limits import MAX_ELEMENTS, at_most
from lps.numbers import Rational, exact_text, narrowed, rational

Label: TypeAlias = int | str  # a point or a vertex
Json: TypeAlias = dict[str, Any]
_Item = TypeVar("_Item")

_INTS = frozenset({int})


def record(value: object, where: str, required: Collection[str], optional: Collection[str] = ()) -> Json:
    """An object with all the required fields and no unknown one."""
    if not isinstance(value, Mapping):
        raise InputError(f"{where}: expected an object with {', '.join(required)}, got {quoted(value)}")
    known = [*required, *optional]
    for name in value:
        if name not in known:
            raise InputError(f"{where}: unknown field {quoted(name)}{suggestion(str(name), known)}")
    for name in required:
        if name not in value:
            raise InputError(f"{where}: the field {name!r} is missing")
    return dict(value)


def is_indexed(value: object) -> bool:
    """Whether this is a sequence by `len` and indexing alone, as a Sage vector is."""
    return hasattr(value, "__getitem__") and hasattr(value, "__len__") and not isinstance(value, Iterable)


def listing(
    value: object, where: str, item: Callable[[Any, str], _Item], limit: int = MAX_ELEMENTS
) -> tuple[_Item, ...]:
    """A list, with each entry read by `item`."""
    if type(value) not in (list, tuple) and is_indexed(value):
        value = list(value)  # type: ignore[call-overload]
    # NetworkX's views of edges and nodes are mappings, but sets too.
    refused = isinstance(value, str | bytes | Mapping) and not isinstance(value, Set)
    if refused or not isinstance(value, Iterable):
        raise InputError(f"{where}: expected a list, got {quoted(value)}")
    if isinstance(value, Collection):
        at_most(len(value), limit, "entries", where)
    return tuple(item(entry, f"{where}[{index}]") for index, entry in enumerate(value))


def count(value: object, where: str, least: int = 0, most: int | None = MAX_ELEMENTS) -> int:
    """Read a whole number in a range.

    Parameters
    ----------
    value : object
        What was given.
    where : str
        The parameter's name, for the message.
    least, most : int
        The range, ends included. `most` may be None.

    Returns
    -------
    int
        The number. Anything else raises `InputError`.

    Examples
    --------
    >>> verifier.toolkit.count(Fraction(6, 2), "colours", least=1)
    3
    """
    number = rational(value, where)
    if number.denominator != 1 or number < least or (most is not None and number > most):
        span = f"at least {least}" if most is None else f"from {least} to {most:,}"
        raise InputError(f"{where}: expected a whole number {span}, got {exact_text(number)[:40]}")
    return int(number)


def weight(value: object, where: str) -> Rational:
    """A non-negative number."""
    if type(value) is int and value >= 0:
        return value
    number = rational(value, where)
    if number < 0:
        raise InputError(f"{where}: expected a number that is not negative, got {exact_text(number)[:40]}")
    return narrowed(number)


def label(value: object, where: str) -> Label:
    """The name of a point or a vertex."""
    if type(value) is int or isinstance(value, str):
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    shown = f"the decimal {exact_text(value)[:40]}" if isinstance(value, Fraction) else quoted(value)
    raise InputError(f"{where}: a point or vertex must be an integer or a string, got {shown}")


def labels(value: object, where: str) -> tuple[Label, ...]:
    """A list of points or vertices. A Python set is sorted, so that results do not depend on hashing."""
    if isinstance(value, list | tuple) and len(value) <= MAX_ELEMENTS and _INTS.issuperset(map(type, value)):
        return tuple(value)  # families make these by the thousand
    read = listing(value, where, label)
    return in_order(read) if isinstance(value, set | frozenset) else read


def in_order(names: Iterable[Label]) -> tuple[Label, ...]:
    """Distinct labels, sorted, with integers before strings.

    Parameters
    ----------
    names : iterable of int or str
        Points or vertices.

    Returns
    -------
    tuple
        Each label once, in an order that does not depend on hashing.

    Examples
    --------
    >>> verifier.toolkit.in_order(["a", 2, 1, 2])
    (1, 2, 'a')
    """
    distinct = set(names)
    if _INTS.issuperset(map(type, distinct)):
        return tuple(sorted(distinct))
    return tuple(sorted(distinct, key=lambda name: (isinstance(name, str), name)))


def number_json(value: Rational) -> int | str:
    """A number as an instance file holds it. Past 2^53, other programs' JSON readers round integers."""
    return int(value) if value.denominator == 1 and abs(value.numerator) < 2**53 else exact_text(value)
