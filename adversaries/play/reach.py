"""The code and data that a class or function can reach, found by following the names in its code."""

from __future__ import annotations

import dis
import enum
import sys
import types
from collections.abc import Iterator, Mapping
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from adversaries.play.copied_types import CACHED_FUNCTION
from adversaries.play.draws import CHANCY_NAMES, is_chancy
from adversaries.play.habits import code_objects
from adversaries.play.origins import is_library, is_library_module
from adversaries.play.places import Place
from lps.budget import interruptible

_IMPORT_NAME = dis.opmap["IMPORT_NAME"]
_BY_TEXT = frozenset({"getattr", "setattr", "globals", "vars", "__dict__"})  # these take a name as a string


class Reach:
    """It stops at libraries. `home` is the file of the code that it starts from."""

    def __init__(self, start: Any, parameters: Mapping[str, object]) -> None:
        self.places: list[Place] = []
        self.spaces: dict[int, Any] = {}  # the classes, functions and modules reached, by id
        self.caches: list[Any] = []  # functions under functools.cache
        self.generators: list[Any] = []  # NumPy's
        self.chancy = False  # whether it reaches anything that can draw or read the clock
        self.home = getattr(getattr(getattr(start, "arrive", start), "__code__", None), "co_filename", "")
        self.names: set[str] = set()
        self._seen: dict[int, object] = {}
        self._watching: set[tuple[int, str]] = set()
        self._follow(start)
        for key in parameters:
            self._watch(parameters, key)
        self._follow_attributes()

    @property
    def functions(self) -> list[types.FunctionType]:
        """The users' functions that were reached."""
        return [space for space in self.spaces.values() if isinstance(space, types.FunctionType)]

    def _follow(self, value: Any) -> None:
        if id(value) in self._seen:
            return
        self._seen[id(value)] = value
        self.chancy |= is_chancy(value)
        if isinstance(value, types.FunctionType):
            self._follow_function(value)
        elif isinstance(value, type):
            for base in value.__mro__[:-1]:
                self._follow_class(base)
            self._follow(type(value))
        elif isinstance(value, types.ModuleType):
            if not is_library_module(value):
                self.spaces[id(value)] = value
        else:
            if type(value).__module__.startswith("numpy.random"):
                source = getattr(value, "bit_generator", getattr(value, "_bit_generator", value))
                self.generators += [source] if hasattr(source, "random_raw") else []
            if isinstance(value, CACHED_FUNCTION) and not is_library_module(
                sys.modules.get(value.__module__)
            ):
                self.caches.append(value)
            for wrapped in ("__wrapped__", "__func__", "fget", "fset", "func"):
                if callable(inner := getattr(value, wrapped, None)):
                    self._follow(inner)
            self._follow(type(value))

    def _follow_class(self, cls: type) -> None:
        module = sys.modules.get(cls.__module__)
        # A class that `type(...)` or `make_dataclass` made may name a library's module as its own.
        if is_library_module(module) and (
            getattr(module, cls.__name__, None) is cls or cls.__module__ == "builtins"
        ):
            return
        self.spaces[id(cls)] = cls
        if isinstance(cls, enum.EnumType):
            self._watch(cls, "_member_map_")
        for member in list(vars(cls).values()):
            if hasattr(type(member), "__get__"):  # methods and properties
                self._follow(member)

    def _follow_function(self, function: types.FunctionType) -> None:
        filename = function.__code__.co_filename
        if hasattr(function, "__wrapped__"):
            self._follow(function.__wrapped__)
        if is_library(filename) and filename != self.home:
            return
        names = set(names_in(function.__code__))
        self.names |= names
        self.chancy |= not CHANCY_NAMES.isdisjoint(names)
        self.spaces[id(function)] = function
        for name in sorted(names):  # one that is missing now may be assigned under `global` later
            self._watch(function.__globals__, name)
        for module in _own_imports(function.__code__):
            self._follow(module)
        for cell in function.__closure__ or ():
            self._watch(cell, "cell_contents")
        for defaults in ("__defaults__", "__kwdefaults__"):
            if getattr(function, defaults):
                self._watch(function, defaults)

    def _follow_attributes(self) -> None:
        done: set[tuple[int, str]] = set()
        while pending := [
            (space, name)
            for space in self.spaces.values()
            for name in sorted(self.names.intersection(vars(space)))
            if (id(space), name) not in done and not name.startswith("__")
        ]:
            for space, name in pending:
                done.add((id(space), name))
                self._watch(space if isinstance(space, type) else vars(space), name)

    def _watch(self, owner: object, name: str) -> None:
        if (id(owner), name) not in self._watching:
            self._watching.add((id(owner), name))
            self.places.append(place := Place(owner, name))
            for value in (place.first, *place.parts):
                self._follow(value)


def names_in(code: types.CodeType) -> Iterator[str]:
    """The names of globals and attributes that a function may use."""
    for inner in code_objects(code):
        yield from inner.co_names
        if not _BY_TEXT.isdisjoint(inner.co_names):
            yield from (text for text in inner.co_consts if isinstance(text, str) and text.isidentifier())


@interruptible
def _own_imports(code: types.CodeType) -> list[types.ModuleType]:
    """The users' modules that a function imports in its body. They are loaded now, to be watched."""
    modules = []
    for inner in code_objects(code):
        if _IMPORT_NAME not in inner.co_code[::2]:
            continue
        for name in [step.argval for step in dis.get_instructions(inner) if step.opcode == _IMPORT_NAME]:
            if (top := name.partition(".")[0]) not in ("", "verifier", *sys.stdlib_module_names):
                with suppress(Exception, SystemExit):  # it fails again in play, and is reported there
                    if (spec := find_spec(top)) and not is_library(spec.origin or ""):
                        modules += [import_module(name), import_module(top)]
    return modules
