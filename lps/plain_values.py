"""Users' requests, answers and parameters as JSON data.

They may be of any type, and a file must never name code. So a request in a file is not built: it is looked up
among those that the problem offers.
"""

import dataclasses
import json
import math
import re
from collections.abc import Mapping, Set
from enum import Enum
from fractions import Fraction
from numbers import Rational
from typing import Any

from lps.numbers import exact_text, from_exact_text

USERS_VALUES = {"plain": True}  # the metadata of a record's field whose JSON form is that of `plain`


def plain(value: object) -> Any:
    """A tuple becomes a list, a set a sorted list, a fraction "p/q", and a strange object its `repr`."""
    if value is None or type(value) in (bool, int, str):
        return value
    if isinstance(value, Enum):
        return value.name
    if isinstance(value, tuple | list | range):
        return [plain(item) for item in value]
    if isinstance(value, Set):
        return sorted(map(plain, value), key=_rank)
    if isinstance(value, Mapping):
        return {key if type(key) is str else text(key): plain(item) for key, item in value.items()}
    if isinstance(value, float) and math.isfinite(value):
        value = Fraction(str(value))
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
        return exact.numerator if exact.denominator == 1 else exact_text(exact)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    return repr(value)


def _rank(item: Any) -> tuple[int, Any]:
    return (0, item) if isinstance(item, int) else (1, json.dumps(item))


def text(value: object) -> str:
    """The same for a value and for its JSON form, in every process."""
    return json.dumps(plain(value), sort_keys=True, ensure_ascii=False)


def shown(value: object) -> str:
    """A value for people."""
    form = plain(value)
    return form if isinstance(form, str) and form else text(form).replace('"', "")


def in_order(values: Set[Any]) -> list[Any]:
    """The members of a set, in an order that does not depend on the process."""
    return sorted(values, key=lambda value: _rank(plain(value)))


def from_plain(form: Any) -> Any:
    """The simplest value with this JSON form: a list is read as a tuple, and "p/q" as a fraction."""
    if type(form) in (list, tuple):
        return tuple(map(from_plain, form))
    if type(form) is dict:
        return {_key(key): from_plain(item) for key, item in form.items()}
    if isinstance(form, str) and re.fullmatch(r"-?[0-9]{1,4000}/[1-9][0-9]{0,4000}", form):
        return from_exact_text(form)
    return form


def _key(key: Any) -> Any:
    try:
        value = from_plain(json.loads(key))
        return value if text(value) == key and hash(value) is not None else key
    except (TypeError, ValueError, RecursionError):
        return key
