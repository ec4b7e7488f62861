"""Whether a step of an algorithm depends on its object and the game alone, as copying and merging assume.

This catches honest departures from that. It is no sandbox, and the audit stands behind it.
"""

from __future__ import annotations

import dis
import sys
import types
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, reduce
from operator import or_
from typing import Any, NamedTuple

from adversaries.play.caches import CacheWatch, reads_the_play
from adversaries.play.draws import ADVICE, GENERATOR_NAMES, DrawWatch
from adversaries.play.habits import Habit, code_objects, habits_of
from adversaries.play.import_draws import drawn_at_import
from adversaries.play.origins import installed_package
from adversaries.play.places import MISSING, Place
from adversaries.play.reach import Reach

OUTSIDE_STATE = "it keeps state in a global, a class attribute or a cache"


class Draw(NamedTuple):
    """A line that takes random numbers from somewhere other than the game."""

    deed: str
    filename: str
    line: int


class Purity:
    """What is known of one class with its parameters."""

    def __init__(self, cls: Any, parameters: Mapping[str, object]) -> None:
        self.reach = reach = Reach(cls, parameters)
        self.watch = DrawWatch(reach.home, reach.generators)
        self.habits = reduce(or_, (habits_of(function.__code__) for function in reach.functions), Habit.NONE)
        #: The outside objects by their ids. A copy of the state must go on sharing them.
        self.shared = {id(v): v for place in reach.places for v in (place.owner, place.first, *place.parts)}
        self.shared |= reach.spaces
        if reach.caches or any(isinstance(value, set | frozenset) for value in self.shared.values()):
            self.habits |= Habit.SETS  # a cache can hand out what an earlier play listed
        if any(isinstance(v, set | frozenset) and str in map(type, v) for v in self.shared.values()):
            self.habits |= Habit.STRING_SETS
        self.draw = next(self._draws(), None)
        self.close_steps = 50  # how many more steps are to be watched closely
        #: Whether the object is known not to be the whole state.
        self.stateful = any(place.opaque for place in reach.places) or any(map(reads_the_play, reach.caches))
        self._caches = [CacheWatch(cache, self.shared) for cache in reach.caches]
        self._changed: set[Place] = set()
        self._afresh = False

    @property
    def why_uncopied(self) -> str | None:
        """Why no copy of the object would play as it does, if that is known."""
        if self.stateful:
            return OUTSIDE_STATE
        return "it calls id(), and a copy has another address" if Habit.ADDRESSES in self.habits else None

    def outside(self) -> list[object]:
        """A fingerprint of the outside state, for `has_changed`."""
        sizes = [
            len(self.reach.names.intersection(names))
            if isinstance(space, types.ModuleType)
            else len(names) - ("__slotnames__" in names)  # which pickling adds to a class
            for space in self.reach.spaces.values()
            for names in [vars(space)]
        ]
        return [*(place.fingerprint() for place in self.reach.places), sizes]

    def has_changed(self, before: list[object]) -> bool:
        """Whether the outside state differs from a fingerprint. From then on the algorithm is `stateful`."""
        now = self.outside()
        if now == before and not any(cache.holds_state() for cache in self._caches):
            return False
        self._changed.update(
            p for p, old, new in zip(self.reach.places, before, now, strict=False) if old != new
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

    def begin_play(self, *, plain: bool) -> None:
        """Keep caches that may hold state from carrying it over from another play."""
        for cache in self.reach.caches if plain or self.stateful else ():
            cache.cache_clear()
        copies: dict[int, object] = {}
        for place in self._changed if self._afresh else ():
            copy = place.first if place.snapshot is None else place.snapshot.restore()
            place.write(copies.setdefault(id(place.first), copy))

    def _draws(self) -> Iterator[Draw]:
        """The draws that no watch on a play can see."""
        own = installed_package(self.reach.home)
        used: list[tuple[str, str]] = []  # files, and names in them
        for space in self.reach.spaces.values():
            if isinstance(space, types.FunctionType):
                filename = space.__code__.co_filename
                for name, line, is_global in _loads(space.__code__):
                    value = space.__globals__.get(name, MISSING) if is_global else MISSING
                    known_as = getattr(value, "__name__", name) if callable(value) else name
                    if known_as in GENERATOR_NAMES and installed_package(filename) in (None, own):
                        yield Draw(f"makes a generator of numpy.random; {ADVICE}", filename, line)
                    used += [(filename, name)] * _is_data(value)
                used += [(filename, space.__qualname__)] * bool(space.__defaults__ or space.__kwdefaults__)
            else:
                module = space if isinstance(space, types.ModuleType) else sys.modules.get(space.__module__)
                prefix = "" if module is space else f"{space.__qualname__}."
                filename = getattr(module, "__file__", None) or self.reach.home
                names = sorted(self.reach.names.intersection(vars(space)))
                used += [(filename, prefix + name) for name in names if _is_data(vars(space)[name])]
        for filename, name in dict.fromkeys(used):
            if installed_package(filename) in (None, own) and (place := drawn_at_import(filename, name)):
                yield Draw(f"uses {name}, which was drawn as its file was loaded; {ADVICE}", *place)


def _is_data(value: object) -> bool:
    return value is not MISSING and not isinstance(value, type | types.FunctionType | types.ModuleType)


@lru_cache(maxsize=4096)
def _loads(code: types.CodeType) -> list[tuple[str, int, bool]]:
    """The names that a function loads, each with its line and whether it is a global."""
    return [
        (
            step.argval,
            (step.positions and step.positions.lineno) or code.co_firstlineno,
            "GLOBAL" in step.opname,
        )
        for inner in code_objects(code)
        for step in dis.get_instructions(inner)
        if step.opname in ("LOAD_GLOBAL", "LOAD_ATTR", "LOAD_METHOD", "IMPORT_FROM")
    ]
