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

from lps.numbers import exact_text, from_exact_text, native

USERS_VALUES = {"plain": True}  # the metadata of a record's field whose JSON form is that of `plain`


def plain(value: object) -> Any:
    """A tuple becomes a list, a set a sorted list, a fraction "p/q", and a strange object its `repr`."""
    if value is None or type(value) in (bool, int, str):
        return value
    if isinstance(value, Enum):  # one that equals its value must be written like it
        return plain(value.value) if isinstance(value, int | str) else value.name
    if isinstance(value, tuple | list | range):
        return [plain(item) for item in value]
    if isinstance(value, Set):
        return sorted(map(plain, value), key=_rank)
    if isinstance(value, Mapping):
        return {key if type(key) is str else _dumps(plain(key)): plain(item) for key, item in value.items()}
    if isinstance(value, float) and math.isfinite(value):
        value = Fraction(str(value))
    if isinstance(value, Rational):
        exact = Fraction(native(value))
        return exact.numerator if exact.denominator == 1 else exact_text(exact)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
        return {type(value).__name__: fields}
    return repr(value)


def _rank(item: Any) -> tuple[int, Any]:
    return (0, item) if isinstance(item, int) else (1, _dumps(_as_numbers(item)))


def text(value: object) -> str:
    """The same for a value and for its JSON form, and for equal values such as 1 and True."""
    return str(value) if type(value) is int else _dumps(_as_numbers(plain(value)))


def _as_numbers(form: Any) -> Any:
    if isinstance(form, dict):
        return {key: _as_numbers(item) for key, item in form.items()}
    return (
        list(map(_as_numbers, form)) if isinstance(form, list) else int(form) if type(form) is bool else form
    )


def _dumps(form: Any) -> str:
    return json.dumps(form, sort_keys=True, ensure_ascii=False)


def shown(value: object) -> str:
    """A value for people."""
    form = value.name if isinstance(value, Enum) else plain(value)
    return form if isinstance(form, str) and form else _dumps(form).replace('"', "")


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
        return value if _dumps(plain(value)) == key and hash(value) is not None else key
    except (TypeError, ValueError, RecursionError):
        return key


def plain_parameters(value: object) -> Any:
    """As `plain`, but a whole fraction is "p/1". As an int, it could turn a division into a float."""
    if type(value) is Fraction and value.denominator == 1:
        return f"{exact_text(value)}/1"
    if type(value) is dict:
        return dict(zip(plain(dict.fromkeys(value)), map(plain_parameters, value.values()), strict=True))
    return list(map(plain_parameters, value)) if isinstance(value, list | tuple) else plain(value)
