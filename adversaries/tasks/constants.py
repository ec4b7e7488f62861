"""The data that users' code reads beside its text: from the environment, a file or a notebook's cell."""

from __future__ import annotations

import dataclasses
import dis
import types
from collections.abc import Iterator, Mapping
from numbers import Number
from typing import Any

from adversaries.play.habits import code_objects
from adversaries.play.reach import Reach

_STORES = ("STORE_GLOBAL", "STORE_ATTR", "STORE_DEREF")


def constants(reach: Reach, *, just_loaded: bool) -> Iterator[bytes]:
    """A text for each constant. In code that has run before, a variable may be a counter or a memo."""
    stored = {name for function in reach.functions for name in _stored(function.__code__)}
    for place in reach.places:
        if place.snapshot is not None and (just_loaded or not (place.parts or place.name in stored)):
            yield f"{place.name}={_text(place.snapshot.restore())}".encode(errors="backslashreplace")


def _stored(code: types.CodeType) -> Iterator[str]:
    for inner in code_objects(code):
        yield from (step.argval for step in dis.get_instructions(inner) if step.opname in _STORES)


def _text(value: Any, depth: int = 20) -> str:
    """The same in every process, which a repr with an address in it or of a set of strings is not."""
    if value is None or isinstance(value, str | bytes | Number | range):
        return hex(value) if isinstance(value, int) else repr(value)
    if depth and hasattr(value, "__array_interface__"):
        return _text(value.tolist(), depth - 1)
    if depth and dataclasses.is_dataclass(value) and not isinstance(value, type):
        return _text([getattr(value, field.name, None) for field in dataclasses.fields(value)], depth - 1)
    if depth and isinstance(value, Mapping | list | tuple | set | frozenset):
        texts = [_text(item, depth - 1) for item in (value.items() if isinstance(value, Mapping) else value)]
        return f"[{','.join(sorted(texts) if isinstance(value, set | frozenset) else texts)}]"
    return type(value).__name__
