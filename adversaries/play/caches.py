"""Functions under `functools.cache`, which are harmless if pure and otherwise hold state."""

from __future__ import annotations

import gc
import types
from collections.abc import Container
from itertools import islice, pairwise
from typing import Any

from adversaries.play.copied_types import hashed_by_address
from adversaries.play.origins import is_library
from adversaries.play.places import fingerprint
from adversaries.play.reach import names_in
from adversaries.play.snapshots import Camera

# What a game answers differently over time.
_CHANGING = frozenset({"arrived", "kept", "colours", "coin", "pick"})
_ENTRIES = 8  # of each cache are watched; what serves as a store has few


def reads_the_play(cache: Any) -> bool:
    """Whether a cached function is keyed by the player itself, or reads where the play stands."""
    if "." in getattr(cache.__wrapped__, "__qualname__", "").rpartition("<locals>.")[2]:  # a method
        return True
    reached = [cache.__wrapped__]
    for function in reached:
        if isinstance(function, types.FunctionType) and not is_library(function.__code__.co_filename):
            names = set(names_in(function.__code__))
            if names & _CHANGING:
                return True
            named = (getattr(value, "__wrapped__", value) for value in map(function.__globals__.get, names))
            reached += [
                each for each in named if isinstance(each, types.FunctionType) and each not in reached
            ]
    return False


class CacheWatch:
    """Looks at a cache's first entries. `shared` holds the ids of the objects outside the algorithm."""

    def __init__(self, cache: Any, shared: Container[int]) -> None:
        self._cache, self._shared = cache, shared
        self._seen = 0
        self._results: dict[int, tuple[object, object]] = {}  # those that can change, as they were first seen

    def holds_state(self) -> bool:
        """Whether it is keyed by an object made in play, or one of its results has been changed."""
        if self._seen < _ENTRIES and (size := self._cache.cache_info().currsize) > self._seen:
            self._seen = size
            for key, result in self._entries():
                if any(map(self._made_in_play, key if type(key) is tuple else [key])):
                    return True
                if Camera().constant_key(result) is None:
                    self._results.setdefault(id(result), (result, fingerprint(result)))
        return any(fingerprint(result) != first for result, first in self._results.values())

    def _entries(self) -> list[tuple[Any, Any]]:
        """Only the garbage collector is shown them. A bounded cache shows each result after its key."""
        parts = gc.get_referents(self._cache)
        table = [part for part in parts if type(part) is dict and part is not vars(self._cache)][-1]
        if self._cache.cache_info().maxsize is None:
            return list(islice(table.items(), _ENTRIES))
        keys = set(map(id, table))
        return list(islice(((a, b) for a, b in pairwise(parts) if id(a) in keys), _ENTRIES))

    def _made_in_play(self, value: object) -> bool:
        ours = type(value).__module__.partition(".")[0] in ("adversaries", "verifier", "builtins")
        return (
            id(type(value)) in self._shared
            and id(value) not in self._shared
            and not ours
            and hashed_by_address(value)
        )
