"""Limits on time and memory, and progress, for whatever work is running.

A verb opens `limits(...)`. Loops below it call `checkpoint()`, and whoever holds a partial result
catches `LimitReached` and returns that result. Users' code cannot be asked to call `checkpoint`,
so a timer breaks into the functions marked `@interruptible`, and into no others. The timer is a signal
where one is free, and else a thread.
"""

from __future__ import annotations

import math
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass
from fractions import Fraction
from types import CodeType, FrameType
from typing import Any, TypeAlias, TypeVar

from lps.errors import InputError, LimitReached
from lps.numbers import native

DEFAULT_MEMORY = 4 * 2**30  # bytes that the process may grow by
_TICK = 0.2  # seconds between looks at the memory, and between signals
_ARB_DEFAULT = 53  # bits; code that needs more asks for them
_IMPORT_SECONDS = 3  # how long past a deadline an import may go on before it is taken for a loop

Progress: TypeAlias = Callable[[str, int, int | None], None]
_Outcome = TypeVar("_Outcome")
_Function = TypeVar("_Function", bound=Callable[..., Any])


class Interrupt(BaseException):
    """Raised inside users' code at a limit. Not an Exception, so `except Exception` lets it through."""

    def __str__(self) -> str:
        return super().__str__() or exhausted() or "stopped at a limit"  # a thread can send only the class


@dataclass
class _Budget:
    outer: _Budget | None
    deadline: float = math.inf
    seconds: float | None = None
    memory: int | None = None
    baseline: int | None = None
    next_look: float = 0.0
    stopped: str | None = None
    cancelled: Callable[[], bool] | None = None

    def reason(self) -> str | None:
        if self.stopped is None:
            now = time.monotonic()
            if self.cancelled is not None and self.cancelled():
                self.stopped = "interrupted"
            elif now >= self.deadline:
                self.stopped = f"stopped at the time limit of {self.seconds:g} s"
            elif self.memory is not None and now >= self.next_look:
                self.next_look = now + _TICK
                self._look_at_memory(self.memory)
        return self.stopped or (self.outer.reason() if self.outer else None)

    def overdue(self) -> bool:
        late = time.monotonic() > self.deadline + _IMPORT_SECONDS
        return late or (self.outer is not None and self.outer.overdue())

    def _look_at_memory(self, allowed: int) -> None:
        import psutil

        used = psutil.Process().memory_info().rss
        if self.baseline is None:  # a notebook's earlier data is not ours to count
            self.baseline = used
        elif used - self.baseline > allowed:
            self.stopped = f"stopped at the memory limit of {allowed / 2**20:,.0f} MB"


_current: ContextVar[_Budget | None] = ContextVar("budget", default=None)
_listener: ContextVar[Progress | None] = ContextVar("progress", default=None)
_announcer: ContextVar[Callable[[str], None] | None] = ContextVar("announcer", default=None)
_interruptible: set[CodeType] = set()
_innermost: dict[int, _Budget] = {}  # by thread, for the watchers, which cannot see another thread's context


def exhausted() -> str | None:
    """Why the work must stop, or None while it may go on."""
    budget = _current.get()
    return budget.reason() if budget else None


def checkpoint() -> None:
    """Raise `LimitReached` once time or memory is used up, or after Ctrl-C. Costs under a microsecond.

    Returns
    -------
    None
        While the work may go on. Call it in long loops, so that `--seconds` and `--memory` can stop them.

    Examples
    --------
    >>> verifier.toolkit.checkpoint()
    """
    if reason := exhausted():
        raise LimitReached(reason)


def seconds_left() -> float | None:
    """The time to hand to a solver that cannot call `checkpoint`, or None where there is no deadline."""
    if exhausted():
        return 0.0
    budget, deadline = _current.get(), math.inf
    while budget:
        deadline, budget = min(deadline, budget.deadline), budget.outer
    return None if deadline == math.inf else max(0.0, deadline - time.monotonic())


def memory_allowed() -> int | None:
    """The tightest memory limit in force, to pass on to a worker."""
    budget, allowed = _current.get(), list[int | None]()
    while budget:
        allowed, budget = [*allowed, budget.memory], budget.outer
    return min(filter(None, allowed), default=None)


def interruptible(function: _Function) -> _Function:
    """Mark a function that calls users' code. It must turn `Interrupt` into `LimitReached`."""
    _interruptible.add(function.__code__)
    return function


@contextmanager
def limits(seconds: float | None = None, memory: int | None = None) -> Iterator[None]:
    """Bound the work inside, on top of any limits already in force. `memory` is in bytes."""
    seconds, memory = native(seconds), native(memory)
    if isinstance(seconds, Fraction):
        seconds = float(seconds)
    if seconds is not None and not (isinstance(seconds, int | float) and seconds > 0):
        raise InputError(f"seconds must be a positive number, got {seconds!r}")
    if memory is not None and not (isinstance(memory, int) and memory > 0):
        raise InputError(f"memory must be a positive number of bytes, got {memory!r}")
    outer, now = _current.get(), time.monotonic()
    if memory is None and outer is None:
        budget = _Budget(None, memory=DEFAULT_MEMORY, next_look=now + _TICK)
    else:
        budget = _Budget(outer, memory=memory)
    if seconds is not None:
        budget.deadline, budget.seconds = now + seconds, seconds
    with _installed(budget):
        yield


@contextmanager
def grace(seconds: float) -> Iterator[None]:
    """Set the limits aside for a short time, to confirm a partial result before it is reported."""
    with _installed(_Budget(None, time.monotonic() + seconds, seconds)):
        yield


@contextmanager
def _installed(budget: _Budget) -> Iterator[None]:
    outer, owner = _current.get(), threading.get_ident()
    token, _innermost[owner] = _current.set(budget), budget
    try:
        with _timed() if outer is None else nullcontext(), _insulated():
            yield
    except Interrupt as interrupt:  # it struck just as the user's code was being left
        raise LimitReached(str(interrupt)) from None
    finally:
        _current.reset(token)
        if outer is None:
            _innermost.pop(owner, None)
        else:
            _innermost[owner] = outer


@contextmanager
def _insulated() -> Iterator[None]:
    """Set aside the caller's precision for Arb, on which no answer may depend, and a claim's slow tracer."""
    context = getattr(sys.modules.get("flint"), "ctx", None)  # a later import starts at the same precision
    tracer = sys.gettrace()
    if paused := getattr(tracer, "skips_verbs", False):
        sys.settrace(None)
    try:
        with context.workprec(_ARB_DEFAULT) if context else nullcontext():
            yield
    finally:
        if paused:
            sys.settrace(tracer)


@contextmanager
def _timed() -> Iterator[None]:
    """Run the timer, and treat Ctrl-C as a limit unless the host program has its own use for it."""
    main = threading.current_thread() is threading.main_thread()
    with ExitStack() as stack:
        if main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, _on_ctrl_c)
            stack.callback(signal.signal, signal.SIGINT, signal.default_int_handler)
        if main and _alarm_is_free():
            signal.signal(signal.SIGALRM, _break_in)
            stack.callback(signal.signal, signal.SIGALRM, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
            stack.callback(signal.setitimer, signal.ITIMER_REAL, 0)
        else:
            stack.enter_context(_watched())
        yield


def _alarm_is_free() -> bool:
    # Sage's cysignals takes the signal without telling Python.
    taken = not hasattr(signal, "SIGALRM") or "cysignals" in sys.modules
    return not taken and signal.getsignal(signal.SIGALRM) is signal.SIG_DFL


@contextmanager
def _watched() -> Iterator[None]:
    """The timer as a thread. It breaks in between two steps of Python, so not into a call that blocks."""
    import ctypes

    owner, over = threading.get_ident(), threading.Event()
    send = ctypes.pythonapi.PyThreadState_SetAsyncExc

    def watch() -> None:
        while not over.wait(_TICK):
            budget = _innermost.get(owner)
            if budget and budget.reason() and _in_users_code(sys._current_frames().get(owner), budget):
                send(ctypes.c_ulong(owner), ctypes.py_object(Interrupt))

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        over.set()
        watcher.join()


def _on_ctrl_c(number: int, frame: FrameType | None) -> None:
    budget = _current.get()
    while budget and budget.outer:
        budget = budget.outer
    if budget is None or budget.stopped == "interrupted":  # a second Ctrl-C does not wait
        raise KeyboardInterrupt
    budget.stopped, budget.deadline = "interrupted", min(budget.deadline, time.monotonic())
    _break_in(number, frame)


def _break_in(_number: int, frame: FrameType | None) -> None:
    if _in_users_code(frame, _current.get()) and (reason := exhausted()):
        raise Interrupt(reason)


def _in_users_code(frame: FrameType | None, budget: _Budget | None) -> bool:
    innermost, patient = frame, budget is None or not budget.overdue()
    while frame and frame.f_code not in _interruptible:
        if frame.f_code is _Budget.reason.__code__ or (patient and frame.f_code.co_name == "_find_and_load"):
            return False  # already looking, or halfway through an import that would be left broken
        frame = frame.f_back
    return frame is not None and frame is not innermost


@contextmanager
def supervised(cancelled: Callable[[], bool]) -> Iterator[None]:
    """Treat `cancelled` as one more limit."""
    with _installed(_Budget(_current.get(), cancelled=cancelled)):
        yield


@interruptible
def breakable(work: Callable[[], _Outcome]) -> _Outcome:
    """Do work that has no checkpoints and keeps nothing if it is cut short, such as reading an input."""
    try:
        return work()
    except Interrupt as interrupt:
        raise LimitReached(str(interrupt)) from None


def progress(label: str, done: int, total: int | None = None) -> None:
    """Tell the listener, if there is one, how far long work has come."""
    if listener := _listener.get():
        listener(label, done, total)


def announce(size: str) -> None:
    """Say how large some long work is before it starts, so that a user knows whether to wait."""
    if announcer := _announcer.get():
        announcer(size)


def roughly(number: int) -> str:
    """A count for an estimate."""
    return f"{number:,}" if number < 10**7 else f"some 10^{len(str(min(number, 10**1000))) - 1}"


@contextmanager
def reporting(listener: Progress | None, announcer: Callable[[str], None] | None = None) -> Iterator[None]:
    """Send progress and estimates inside to these. None silences work that is part of a larger one."""
    tokens = _listener.set(listener), _announcer.set(announcer)
    try:
        yield
    finally:
        _listener.reset(tokens[0])
        _announcer.reset(tokens[1])
