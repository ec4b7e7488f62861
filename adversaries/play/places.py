"""Where state can lie outside an algorithm's object: globals, class attributes, cells, defaults."""

from __future__ import annotations

import types
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from adversaries.play.freezing import Recipe, Unfreezable, freeze_with_parts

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
        self.recipe: Recipe = MISSING  # of `first`, where that is data which can be copied
        self.parts: list[object] = []  # the mutable objects, functions and classes within it
        if self.first is not MISSING and not _is_code(self.first):
            with suppress(Unfreezable):
                self.recipe, self.parts = freeze_with_parts(self.first)

    def write(self, value: object) -> None:
        """Bind the name anew. The object that it held is left as it is."""
        with suppress(KeyError, AttributeError, TypeError):  # missing already, or read-only
            if isinstance(self.owner, dict):
                self.owner.pop(self.name) if value is MISSING else self.owner.update({self.name: value})
            elif value is MISSING:
                delattr(self.owner, self.name)
            else:
                setattr(self.owner, self.name, value)


def snapshot(value: object) -> Recipe:
    """Equal at two moments only if the value has not changed."""
    if _is_code(value):
        return id(value)
    try:
        return id(value), freeze_with_parts(value)[0]
    except Unfreezable:
        # A generator's progress cannot be read, so assume that it has moved.
        return object() if isinstance(value, types.GeneratorType) else id(value)


def _is_code(value: object) -> bool:
    code = type, types.FunctionType, types.ModuleType
    return isinstance(value, code) or type(value).__module__ == "logging"


def _attribute(owner: object, name: str) -> object:
    try:
        return getattr(owner, name)
    except (AttributeError, ValueError):  # ValueError: an empty cell
        return MISSING
