"""The parameters of a problem's class, on their way from a command line or a file, and back to one."""

from __future__ import annotations

import inspect
import re
import types
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from lps.numbers import parameter_value
from lps.plain_values import from_plain, plain, text
from lps.storage import parse_json

Parameters: TypeAlias = Mapping[str, object]


def _defaults(cls: type[Any]) -> dict[str, Any]:
    return {p.name: p.default for p in inspect.signature(cls).parameters.values() if p.default is not p.empty}


def from_command(cls: type[Any], given: Parameters) -> dict[str, object]:
    """The values of `--with`. A list needs no brackets where the default is one."""
    defaults, values = _defaults(cls), {}
    for key, value in given.items():
        default, where = defaults.get(key), f"--with {key}"
        if isinstance(value, str) and (value.startswith("[") or isinstance(default, tuple | list)):
            listed = value if value.startswith("[") else f"[{value.strip('()').rstrip(',')}]"
            quoted_fractions = re.sub(r'(?<![\w"/-])(-?[0-9]+/[0-9]+)(?![\w"])', r'"\1"', listed)
            values[key] = _like(default, from_plain(plain(parse_json(quoted_fractions, where))))
        elif type(value := parameter_value(value, where)) in (int, Fraction):
            values[key] = _like(default, (value,) if isinstance(default, tuple | list) else value)
        else:
            values[key] = value
    return values


def from_file(cls: type[Any], stored: Parameters) -> dict[str, object]:
    """The values that a file holds. One that is written like the default is the default."""
    defaults = _defaults(cls)
    return {
        key: defaults[key]
        if key in defaults and text(defaults[key]) == text(value)
        else _like(defaults.get(key), value)
        for key, value in stored.items()
    }


def _like(default: object, value: object) -> object:
    """JSON tells no list from a tuple, and a command line no whole fraction from an int."""
    if isinstance(default, list) and isinstance(value, tuple):
        return list(value)
    return Fraction(value) if isinstance(default, Fraction) and type(value) is int else value


def storable(cls: type[Any], given: Parameters) -> Parameters | None:
    """The parameters with their defaults, for a file to hold. None if it could not hold a given one."""
    defaults, stored = _defaults(cls), {}
    for key, value in {**defaults, **given}.items():
        if _equal(from_plain(plain(value)), _with_tuples(value)):
            stored[key] = value
        elif key not in defaults or not _equal(value, defaults[key]):
            return None
    return stored


def _with_tuples(value: object) -> object:
    if type(value) is dict:
        return {key: _with_tuples(item) for key, item in value.items()}
    return tuple(map(_with_tuples, value)) if isinstance(value, list | tuple) else value


def _equal(one: object, other: object) -> bool:
    return one is other or (one == other) is True  # an array gives an array


def named_like_parameters(subject: Any) -> Parameters:
    """The attributes of an object that have the names of its parameters."""
    names = inspect.signature(type(subject)).parameters
    return {name: getattr(subject, name) for name in names if hasattr(subject, name)}


def attributes(subject: Any) -> Any:
    """What an object holds, as JSON data that is the same in every process."""
    held = {**named_like_parameters(subject), **getattr(subject, "__dict__", {})}
    return {key: _steady(value) for key, value in held.items()}


def _steady(value: Any) -> Any:
    if not isinstance(value, types.FunctionType):
        return getattr(value, "__qualname__", None) or plain(value)
    enclosed = inspect.getclosurevars(value).nonlocals.values()
    numbers = [plain(item) for item in enclosed if isinstance(item, int | Fraction | str | tuple)]
    return [value.__qualname__, value.__code__.co_firstlineno, numbers]
