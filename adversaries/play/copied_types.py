"""The types whose objects are known to copy faithfully, or never to change."""

from __future__ import annotations

import enum
import re
import sys
import types
from collections import OrderedDict, defaultdict, deque
from collections.abc import Callable, Hashable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from adversaries.play.origins import is_library_module
from adversaries.referees.game import View
from adversaries.referees.handles import ElementSet
from lps.functions.base import SetFunction
from lps.reals import Keyed

CACHED_FUNCTION: Any = type(lru_cache(len))
_BY_REPR = frozenset({float, complex, range, slice, Decimal})  # == would merge 0.0 with -0.0
_BY_IDENTITY = (types.ModuleType, enum.Enum, View, SetFunction, re.Pattern, types.EllipsisType)
CONTAINERS = (defaultdict, OrderedDict, dict, list, set, frozenset, tuple, deque)
_COPIED_PACKAGES = ("collections", "abc", "typing", "networkx", "lps", "adversaries", "verifier")
_HEAP_TYPE, _IMMUTABLE_TYPE = 1 << 9, 1 << 8


def stands_alone(array: Any) -> bool:
    """Whether an array holds plain numbers, in memory that nothing else shows."""
    plain = array.dtype.kind in "biufc" and array.flags.c_contiguous and array.flags.writeable
    # A base that only this view holds, as in `zeros(6).reshape(2, 3)`, has two references while we ask.
    return plain and (
        array.base is None or (type(array.base) is type(array) and sys.getrefcount(array.base) == 2)
    )


def hashed_by_address(value: object) -> bool:
    """Whether a set or a cache tells an object from its copy."""
    kind: Any = type(value)
    return bool(kind.__hash__ is object.__hash__)


def cell_contents(cell: types.CellType) -> list[Any]:
    """What a closure's cell holds: one object, or none."""
    try:
        return [cell.cell_contents]
    except ValueError:
        return []


@lru_cache(maxsize=1024)
def way_to_key(kind: Any) -> Callable[[Any], Hashable] | None:
    """How to key an object of an immutable type."""
    package, ancestors = kind.__module__.partition(".")[0], {base.__name__ for base in kind.__mro__}
    if issubclass(kind, Keyed):
        return lambda value: value.key()
    if kind in _BY_REPR or (
        package == "numpy" and not ancestors.isdisjoint(("number", "bool", "bool_", "dtype"))
    ):
        return lambda value: repr(value) if value == value else id(value)  # `in` finds a NaN by its identity
    if (package == "flint" and kind.__name__ in ("fmpq", "fmpz")) or (
        package == "sympy" and "Basic" in ancestors
    ):
        return lambda value: value
    if kind in (object, types.MethodDescriptorType, types.WrapperDescriptorType) or issubclass(
        kind, _BY_IDENTITY
    ):
        return id
    if package == "operator" and kind.__name__.endswith("getter"):
        return repr
    return id if package == "logging" or kind.__name__ == "ufunc" else None


def is_constant_container(kind: Any) -> bool:
    """Whether objects of this type cannot change if their members cannot."""
    return issubclass(kind, tuple | frozenset) and not kind.__dictoffset__


@lru_cache(maxsize=1024)
def is_mutable(kind: Any) -> bool:
    """A quick test for the types that never have a constant's key of their own."""
    if kind in (ElementSet, Fraction) or is_constant_container(kind) or way_to_key(kind):
        return False
    return layout_of(kind) is not None


def is_importable(code: Any) -> bool:
    """Whether a class or function stands under its name in its module, and so was not made during play."""
    found: Any = sys.modules.get(code.__module__)
    for name in code.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is code


def is_constant_class(code: Any) -> bool:
    """Whether a class can hold no state of its own."""
    return isinstance(code, type) and (issubclass(code, enum.Enum | tuple) or not code.__flags__ & _HEAP_TYPE)


@lru_cache(maxsize=1024)
def layout_of(kind: Any) -> tuple[type, tuple[Any, ...]] | None:
    """The container and the slots of a class whose state lies wholly in those and in its attributes."""
    if kind is types.SimpleNamespace:
        return object, ()
    base = next((container for container in CONTAINERS if issubclass(kind, container)), object)
    layers = [layer for layer in kind.__mro__ if layer not in base.__mro__ and layer.__module__ != "typing"]
    for layer in layers:
        written_in_c = isinstance(vars(layer).get("__new__"), types.BuiltinFunctionType)
        if (
            layer.__flags__ & (_HEAP_TYPE | _IMMUTABLE_TYPE) != _HEAP_TYPE
            or written_in_c
            or "__del__" in vars(layer)
        ):
            return None
        foreign = is_library_module(sys.modules.get(layer.__module__))
        if foreign and layer.__module__.partition(".")[0] not in _COPIED_PACKAGES:
            return None
    return base, tuple(
        v for layer in layers for v in vars(layer).values() if type(v) is types.MemberDescriptorType
    )


def is_filled(slot: Any, owner: object) -> bool:
    """Whether a slot has a value."""
    try:
        slot.__get__(owner)
    except AttributeError:
        return False
    return True
