"""What an algorithm's code reaches beyond its own object: globals, `random` and the clock.

Merging states is sound only if a step depends on the object and the game alone. This catches honest
departures from that; it is no sandbox.
"""

from __future__ import annotations

import dis
import os
import sys
import types
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from adversaries.play.freezing import Recipe, thaw
from adversaries.play.places import MISSING, Place, snapshot
from adversaries.referees.handles import Foul
from lps.budget import interruptible

_CHANCY_MODULES = frozenset({"random", "_random", "secrets", "uuid", "time", "datetime", "timeit"})
_CHANCY_NAMES = _CHANCY_MODULES | {"urandom", "getrandom", "default_rng", "__import__", "import_module"}
_CLOCKS = ("time", "perf_counter", "monotonic", "process_time", "thread_time", "clock_gettime")
_CACHE: Any = type(lru_cache(len))
_IMPORT_NAME = dis.opmap["IMPORT_NAME"]
_ADVICE = "draw with game.coin(p) or game.pick(options), so that the expectation can be exact"
_CHANGING = frozenset(
    {"arrived", "kept", "colours", "coin", "pick"}
)  # what a game answers differently over time


@lru_cache(maxsize=4096)
def is_library(filename: str) -> bool:
    """Whether a file is the engine's, Python's or an installed package's, and so no algorithm's own."""
    root = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
    if filename.startswith(os.path.join(root, "verifier", "")):
        return False
    folders = [os.path.join(root, "lps"), os.path.join(root, "adversaries"), os.path.dirname(os.__file__)]
    return (
        filename.startswith(("<frozen", *(folder + os.sep for folder in folders))) or "-packages" in filename
    )


class Conduct:
    """Found by following the names in a class or function, through the code that they name."""

    def __init__(self, cls: Any, parameters: Mapping[str, object]) -> None:
        self.chancy = False  # whether calls must be watched
        self.unrepeated = 50  # how many more steps are to be run twice and compared
        self._files: set[str] = set()
        self._names: set[str] = set()
        self._spaces: dict[int, Any] = {}  # the classes, functions and modules reached
        self._seen: set[int] = set()
        self._watching: set[tuple[int, str]] = set()
        self._caches: list[Any] = []
        self._generators: list[Any] = []  # NumPy's, whose draws no profiler sees
        self._changed: set[Place] = set()
        self._afresh = False
        self.places: list[Place] = []
        self._home = getattr(getattr(getattr(cls, "arrive", cls), "__code__", None), "co_filename", "")
        self._follow(cls)
        for key in parameters:
            self._watch(parameters, key)
        self._follow_attributes()
        #: The ids of outside objects, which a copy of the state must go on sharing.
        self.shared = {id(value): value for place in self.places for value in (place.first, *place.parts)}
        self.shared |= self._spaces
        #: Whether the object is known not to be the whole state. It is then neither copied nor merged.
        self.stateful = any(_remembers_play(cache.__wrapped__) for cache in self._caches)

    def _follow(self, value: Any) -> None:
        if id(value) in self._seen:
            return
        self._seen.add(id(value))
        owner = getattr(value, "__self__", value) if isinstance(value, types.BuiltinFunctionType) else value
        origin = owner.__name__ if isinstance(owner, types.ModuleType) else getattr(owner, "__module__", "")
        self.chancy |= not _CHANCY_MODULES.isdisjoint(f"{origin}.{type(owner).__module__}".split("."))
        if isinstance(value, types.FunctionType):
            self._follow_function(value)
        elif isinstance(value, type):
            for base in value.__mro__[:-1]:
                if base is value or not _in_library(sys.modules.get(base.__module__)):
                    self._follow_class(base)
        elif isinstance(value, types.ModuleType):
            if not _in_library(value):
                self._spaces[id(value)] = value
        else:
            if type(value).__module__.startswith("numpy.random"):
                source = getattr(value, "bit_generator", getattr(value, "_bit_generator", value))
                self._generators += [source] if hasattr(source, "random_raw") else []
            if isinstance(value, _CACHE) and not _in_library(sys.modules.get(value.__module__)):
                self._caches.append(value)
            for wrapped in ("__wrapped__", "__func__", "fget", "func"):
                if callable(inner := getattr(value, wrapped, None)):
                    self._follow(inner)
            self._follow(type(value))

    def _follow_class(self, cls: type) -> None:
        module = sys.modules.get(cls.__module__)
        if _in_library(module) and getattr(module, "__file__", None) != self._home:
            return
        self._spaces[id(cls)] = cls
        for member in list(vars(cls).values()):
            if hasattr(type(member), "__get__"):  # methods and properties
                self._follow(member)

    def _follow_function(self, function: types.FunctionType) -> None:
        filename = function.__code__.co_filename
        if hasattr(function, "__wrapped__"):
            self._follow(function.__wrapped__)
        if is_library(filename) and filename != self._home:
            return
        self._files.add(filename)
        names = set(_names_in(function.__code__))
        self._names |= names
        self.chancy |= not _CHANCY_NAMES.isdisjoint(names)
        self._spaces[id(function)] = function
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
            for space in self._spaces.values()
            for name in sorted(self._names.intersection(vars(space)))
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

    @property
    def functions(self) -> list[types.FunctionType]:
        """The users' functions that were reached."""
        return [space for space in self._spaces.values() if isinstance(space, types.FunctionType)]

    @property
    def meets_sets(self) -> bool:
        """Whether it may hold a set of elements, and so depend on the order in which one iterates."""
        return not self._names.isdisjoint(("arrived", "kept", "colours", "elements", "set", "frozenset"))

    def outside(self) -> Recipe:
        """A snapshot of the outside state, for `has_changed`."""
        sizes = [
            len(names := vars(space)) - ("__slotnames__" in names)  # which pickling adds to a class
            for space in self._spaces.values()
            if not isinstance(space, types.ModuleType)
        ]
        return sizes, [v if (v := place.read()) is MISSING else snapshot(v) for place in self.places]

    def has_changed(self, before: Recipe) -> bool:
        """Whether the outside state differs from a snapshot. From then on the algorithm is `stateful`."""
        if (now := self.outside()) == before:
            return False
        self._changed.update(
            p for p, old, new in zip(self.places, before[1], now[1], strict=True) if old != new
        )
        self.stateful = True
        return True

    @contextmanager
    def afresh(self) -> Iterator[None]:
        """Inside, each play starts as if it were the first of the process."""
        held = {place: place.read() for place in self._changed}
        self._afresh = True
        try:
            yield
        finally:
            self._afresh = False
            for place, value in held.items():
                place.write(value)

    def begin_play(self) -> None:
        """Keep a stateful algorithm's caches from carrying answers over from another play."""
        if not self.stateful:
            return
        for cache in self._caches:
            cache.cache_clear()
        copies: dict[int, object] = {}
        for place in self._changed if self._afresh else ():
            copy = place.first if place.recipe is MISSING else thaw(place.recipe)
            place.write(copies.setdefault(id(place.first), copy))

    def watched(self, function: Callable[..., Any], *arguments: object) -> Any:
        """Call a function, and raise `Foul` if it draws random numbers or reads the clock."""
        if sys.getprofile() is not None:  # a profiler or debugger owns the hook
            return function(*arguments)
        before = _numpy_draws(self._generators)
        sys.setprofile(self._on_call)
        try:
            reply = function(*arguments)
        finally:
            sys.setprofile(None)
        if _numpy_draws(self._generators) != before:
            raise Foul(f"drew from numpy.random; {_ADVICE}")
        return reply

    def _on_call(self, frame: types.FrameType, event: str, called: Any) -> None:
        if event != "c_call" or not (deed := _deed(called)):
            return
        caller: types.FrameType | None = frame
        while caller and caller.f_globals.get("__name__") in _CHANCY_MODULES:
            caller = caller.f_back
        if caller and (caller.f_code.co_filename in self._files or not is_library(caller.f_code.co_filename)):
            raise Foul(f"{deed}; {_ADVICE}")


def _deed(called: Any) -> str | None:
    owner, name = getattr(called, "__self__", None), getattr(called, "__name__", "")
    if name in ("urandom", "getrandom") or (name in ("random", "getrandbits") and hasattr(owner, "getstate")):
        return "drew from `random`"
    on_clock = owner is sys.modules["time"] and name.removesuffix("_ns") in _CLOCKS
    if on_clock or (name in ("now", "utcnow", "today") and getattr(owner, "__module__", "") == "datetime"):
        return "read the clock"
    return None


def _numpy_draws(others: list[Any]) -> object:
    generator = getattr(sys.modules.get("numpy.random"), "get_state", None)
    if generator is None:
        return None
    import pickle

    state = generator()
    return state[1].tobytes(), state[2:], [pickle.dumps(other.state) for other in others]


def _in_library(module: types.ModuleType | None) -> bool:
    if module is None or module.__name__ == "__main__":
        return False
    return is_library(getattr(module, "__file__", None) or "<frozen")


def _names_in(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _names_in(constant)


@interruptible
def _own_imports(code: types.CodeType) -> list[types.ModuleType]:
    """The users' modules that a function imports in its body. They are loaded now, to be watched."""
    modules = [
        m for inner in code.co_consts if isinstance(inner, types.CodeType) for m in _own_imports(inner)
    ]
    if _IMPORT_NAME not in code.co_code[::2]:
        return modules
    for name in [step.argval for step in dis.get_instructions(code) if step.opcode == _IMPORT_NAME]:
        if (top := name.partition(".")[0]) not in ("", "verifier", *sys.stdlib_module_names):
            with suppress(Exception, SystemExit):  # it fails again in play, and is reported there
                if (spec := find_spec(top)) and not is_library(spec.origin or ""):
                    modules += [import_module(name), import_module(top)]
    return modules


def _remembers_play(cached: Any) -> bool:
    """Whether a cached function is keyed by the player itself, or reads where the play stands."""
    if "." in getattr(cached, "__qualname__", "").rpartition("<locals>.")[2]:  # a method
        return True
    reached = [cached]
    for function in reached:
        if isinstance(function, types.FunctionType) and not is_library(function.__code__.co_filename):
            names = set(_names_in(function.__code__))
            if names & _CHANGING:
                return True
            named = (getattr(value, "__wrapped__", value) for value in map(function.__globals__.get, names))
            reached += [
                each for each in named if isinstance(each, types.FunctionType) and each not in reached
            ]
    return False
