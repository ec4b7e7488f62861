"""Where state can lie outside an algorithm's object: globals, class attributes, cells, defaults."""

from __future__ import annotations

import enum
import io
import sys
import types
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from adversaries.play.builder import Node
from adversaries.play.copied_types import CACHED_FUNCTION
from adversaries.play.snapshots import Camera, Snapshot, Uncopyable

MISSING = object()


class Place:
    """An entry of a mapping or an attribute of an object, and what it held before any play."""

    def __init__(self, owner: Any, name: str) -> None:
        self.owner, self.name = owner, name
        if isinstance(owner, Mapping | type):
            self.read = partial((vars(owner) if isinstance(owner, type) else owner).get, name, MISSING)
        else:
            self.read = partial(_attribute, owner, name)
        self.first = self.read()
        self.snapshot: Snapshot | None = None  # of `first`, where that is data which can be copied
        self.parts: list[object] = []  # the mutable objects, functions and classes within it
        self.opaque = False  # whether it holds something whose changes cannot be seen
        if self.first is not MISSING and not _is_code(self.first):
            with suppress(Uncopyable):
                camera = _OutsideCamera()
                self.snapshot = camera.take(self.first)
                self.parts = camera.mutables + camera.code
                self.opaque = camera.opaque

    def write(self, value: object) -> None:
        """Bind the name anew. The object that it held is left as it is."""
        with suppress(KeyError, AttributeError, TypeError):  # missing already, or read-only
            if isinstance(self.owner, dict):
                self.owner.pop(self.name) if value is MISSING else self.owner.update({self.name: value})
            elif value is MISSING:
                delattr(self.owner, self.name)
            else:
                setattr(self.owner, self.name, value)

    def fingerprint(self) -> object:
        """Equal at two moments only if what it holds has not changed."""
        return fingerprint(self.read())


def fingerprint(value: object) -> object:
    """Equal at two moments only if the value has not changed."""
    if value is MISSING or _is_code(value):
        return _Same(value)
    try:
        return _Same(value), _OutsideCamera().take(value).key
    except Uncopyable:  # a generator's progress cannot be read, so assume that it has moved
        return object()


class _Same:
    """Equal only for the same object, which it keeps alive so that no other can take its address."""

    __slots__ = ("value",)

    def __init__(self, value: object) -> None:
        self.value = value

    def __call__(self) -> object:
        return self.value

    def __eq__(self, other: object) -> bool:
        return type(other) is _Same and self.value is other.value

    def __hash__(self) -> int:
        return id(self.value)


class _OutsideCamera(Camera):
    """Sees as much as it can, since its snapshots serve to notice changes. No play continues from one."""

    def __init__(self) -> None:
        super().__init__()
        self.code: list[object] = []
        self.opaque = False

    def refuse(self, what: str) -> None:
        pass

    def nodes(self, values: Iterable[Any]) -> tuple[Node, ...]:
        return super().nodes(list(values))  # a weak dictionary may lose entries as it is read

    def scalar_key(self, value: Any) -> Hashable | None:
        if isinstance(value, type | types.FunctionType | CACHED_FUNCTION):
            self.code.append(value)
            return id(value)
        if isinstance(value, enum.Enum):  # a member is one object for good, but it takes attributes
            own = {name: held for name, held in vars(value).items() if not name.endswith("_")}
            return id(value), _OutsideCamera().take(own).key if own else None
        return super().scalar_key(value)

    def constructor(self, value: Any) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        with suppress(Uncopyable):
            return super().constructor(value)
        if isinstance(value, types.GeneratorType):
            raise Uncopyable("a generator")
        if isinstance(value, types.MappingProxyType):
            return types.MappingProxyType, (dict(value),)
        with suppress(Exception):
            make, arguments, state, items, pairs = (*value.__reduce_ex__(4), None, None, None)[:5]
            if callable(make):
                return _unpickled, (make, arguments, state, [*(items or ())], [*(pairs or ())])
        self.opaque |= not _holds_no_state(value)
        return _Same(value), ()


def _holds_no_state(value: Any) -> bool:
    """Whether an object that cannot be looked into is code, a lock, a stream to write to, or a number."""
    kind = type(value)
    if isinstance(value, io.IOBase):
        return value.closed or not value.readable() or value in (sys.stdout, sys.stderr)
    known = kind.__module__.partition(".")[0] in ("flint", "typing", "types", "_abc")
    return known or callable(value) or hasattr(kind, "__get__") or kind.__name__ in ("lock", "RLock")


def _unpickled(make: Any, arguments: Any, state: Any, items: Any, pairs: Any) -> Any:
    value = make(*arguments)
    for item in items:
        value.append(item)
    for key, item in pairs:
        value[key] = item
    if state is not None and hasattr(value, "__setstate__"):
        value.__setstate__(state)
    elif state is not None:
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        for name, content in {**(attributes or {}), **slots}.items():
            object.__setattr__(value, name, content)
    return value


def _is_code(value: object) -> bool:
    code = type, types.FunctionType, types.ModuleType
    return isinstance(value, code) or type(value).__module__ == "logging"


def _attribute(owner: object, name: str) -> object:
    try:
        return getattr(owner, name)
    except (AttributeError, ValueError):  # ValueError: an empty cell
        return MISSING
