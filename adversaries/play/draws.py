"""Randomness that bypasses the game: `random`, NumPy's generators and the clock."""

from __future__ import annotations

import sys
import types
from collections.abc import Callable
from typing import Any, TypeVar

from adversaries.play.origins import installed_package, is_library
from adversaries.referees.handles import IllegalMove

ADVICE = "draw with game.coin(p) or game.pick(options), so that the expectation can be exact"
_MODULES = frozenset({"random", "_random", "secrets", "uuid", "time", "datetime", "timeit"})
#: Code that has one of these names may draw, so its calls are watched.
CHANCY_NAMES = _MODULES | {"urandom", "getrandom", "default_rng", "rvs", "__import__", "import_module"}
#: No profiler sees NumPy's draws, so a generator that is made in play is refused by its name.
GENERATOR_NAMES = frozenset(
    {"default_rng", "RandomState", "SeedSequence", "PCG64", "MT19937", "Philox", "SFC64"}
)
_CLOCKS = ("time", "perf_counter", "monotonic", "process_time", "thread_time", "clock_gettime")
_CALENDARS = ("localtime", "gmtime", "ctime", "asctime", "strftime")
_Function = TypeVar("_Function", bound=Callable[..., Any])
_unwatched: set[types.CodeType] = set()


def unwatched(function: _Function) -> _Function:
    """Mark a function that calls the code of a problem, which is not the algorithm's to answer for."""
    _unwatched.add(function.__code__)
    return function


def is_chancy(value: object) -> bool:
    """Whether an object is, or comes from, a module of random numbers or of time."""
    owner = getattr(value, "__self__", value) if isinstance(value, types.BuiltinFunctionType) else value
    origin = owner.__name__ if isinstance(owner, types.ModuleType) else getattr(owner, "__module__", "")
    return not _MODULES.isdisjoint(f"{origin}.{type(owner).__module__}".split("."))


class DrawWatch:
    """Runs an algorithm's code under a profiler. `home` is the file of its `arrive`."""

    def __init__(self, home: str, generators: list[Any]) -> None:
        self._home = installed_package(home)
        self._generators = generators  # NumPy's, whose draws show only in their state

    def __call__(self, function: Callable[..., Any], *arguments: object) -> Any:
        """Call a function, and raise `IllegalMove` if it draws random numbers or reads the clock."""
        if sys.getprofile() is not None:  # a profiler or debugger owns the hook
            return function(*arguments)
        before = self._numpy_states()
        sys.setprofile(self._on_call)
        try:
            reply = function(*arguments)
        finally:
            sys.setprofile(None)
        if before is not None and self._numpy_states() != before:
            raise IllegalMove(f"drew from numpy.random; {ADVICE}")
        return reply

    def _numpy_states(self) -> object:
        get_state = getattr(sys.modules.get("numpy.random"), "get_state", None)
        if get_state is None:
            return None
        import pickle

        state = get_state()
        return state[1].tobytes(), state[2:], [pickle.dumps(other.state) for other in self._generators]

    def _on_call(self, frame: types.FrameType, event: str, called: Any) -> None:
        if event != "c_call":
            return
        owner, name = getattr(called, "__self__", None), getattr(called, "__name__", "")
        if (_is_draw(owner, name) or _is_clock(owner, name)) and _is_unwatched(frame):
            return
        if _is_draw(owner, name):
            # Libraries use the shared generator on the algorithm's behalf, and their own for themselves.
            shared = owner is getattr(sys.modules.get("random"), "_inst", self)
            if not is_library(_caller(frame)) or (shared and not _is_importing(frame)):
                raise IllegalMove(f"drew from `random`; {ADVICE}")
        elif _is_clock(owner, name) and self._is_own(_caller(frame)):
            raise IllegalMove(f"read the clock; {ADVICE}")

    def _is_own(self, filename: str) -> bool:
        """Other people's packages read the clock for logs and progress bars."""
        return not is_library(filename) and installed_package(filename) in (None, self._home)


def _is_draw(owner: object, name: str) -> bool:
    if name in ("random", "getrandbits"):
        return hasattr(owner, "getstate")
    return name in ("urandom", "getrandom")


def _is_clock(owner: object, name: str) -> bool:
    if name in ("now", "utcnow", "today"):
        return getattr(owner, "__module__", "") == "datetime"
    return owner is sys.modules["time"] and name.removesuffix("_ns") in (*_CLOCKS, *_CALENDARS)


def _caller(frame: types.FrameType) -> str:
    while frame.f_back and frame.f_globals.get("__name__") in _MODULES:
        frame = frame.f_back
    return frame.f_code.co_filename


def _is_unwatched(frame: types.FrameType | None) -> bool:
    while frame and frame.f_code not in _unwatched:
        frame = frame.f_back
    return frame is not None


def _is_importing(frame: types.FrameType | None) -> bool:
    while frame and frame.f_code is not DrawWatch.__call__.__code__:
        if frame.f_code.co_name == "_find_and_load":
            return True
        frame = frame.f_back
    return False
