"""Readers for the fields that several types share. Errors name the place, as in `lps.fields`."""

from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.limits import MAX_ELEMENTS
from lps.numbers import Rational


def element(value: object, where: str, size: int = MAX_ELEMENTS) -> int:
    """One of the elements 0..size-1."""
    if type(value) is int and 0 <= value < size:
        return value
    if size == 0:
        raise InputError(f"{where}: there are no elements, so {quoted(value)} is not one")
    return fields.count(value, where, most=size - 1)


def elements(value: object, where: str, size: int = MAX_ELEMENTS) -> tuple[int, ...]:
    """A list of distinct elements, in the order given. A Python set is sorted."""
    read = fields.listing(value, where, lambda entry, place: element(entry, place, size))
    distinct(read, where)
    return tuple(sorted(read)) if isinstance(value, set | frozenset) else read


def distinct(names: Iterable[Hashable], where: str) -> None:
    """Refuse a list that names something twice."""
    seen = set()
    for name in names:
        if name in seen:
            raise InputError(f"{where}: {quoted(name)} is listed twice")
        seen.add(name)


def pair(value: object, where: str) -> tuple[Label, Label]:
    """The two ends of an edge or an arc."""
    ends = fields.labels(value, where)
    if len(ends) != 2:
        raise InputError(f"{where}: expected two ends, got {len(ends)}")
    return ends[0], ends[1]


def triple(value: object, where: str, third: str) -> tuple[object, ...]:
    """An arc [tail, head, third], with its entries still unread."""
    entries = fields.listing(value, where, lambda entry, _: entry)
    if len(entries) != 3:
        raise InputError(f"{where}: expected [tail, head, {third}], got {len(entries)} entries")
    return entries


def capacity(value: object, where: str) -> int:
    """A whole number that is not negative."""
    return fields.count(value, where, most=None)


def weights(value: object, size: int) -> tuple[Rational, ...]:
    """The field `weights`: a non-negative number for each element."""
    read = fields.listing(value, "weights", fields.weight)
    if len(read) != size:
        raise InputError(f"weights: {len(read)} weights for {size} elements")
    return read


def drawing(value: object, size: int) -> tuple[int, ...]:
    """The field `drawing`: every element once, from left to right."""
    read = elements(value, "drawing", size)
    if len(read) != size:
        raise InputError(f"drawing: the element {min(set(range(size)) - set(read))} is missing")
    return read


def renumbered(old: Iterable[int], number: dict[int, int]) -> list[int]:
    """The new numbers of those elements that a selection keeps."""
    return [number[entry] for entry in old if entry in number]


def numbering(selected: Sequence[int]) -> dict[int, int]:
    """Each listed element's place in the list."""
    return {entry: index for index, entry in enumerate(selected)}
