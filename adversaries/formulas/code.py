"""What an algorithm's code shows about its use of an unknown, where the unknown itself cannot tell."""

from __future__ import annotations

import dis
import sys
import types
from collections.abc import Iterable
from functools import lru_cache

from adversaries.play.copied_types import CACHED_FUNCTION
from adversaries.play.habits import code_objects
from adversaries.play.origins import is_library
from adversaries.play.runner import Runner, source_line

_ENTRIES = (Runner.ask.__code__, Runner.build.__code__)


def running_line() -> str:
    """The line of an algorithm that is now running, or "" between its steps."""
    frame: types.FrameType | None = sys._getframe(1)
    line = ""
    while frame and frame.f_code not in _ENTRIES:
        filename = frame.f_code.co_filename
        if not line and not is_library(filename) and not filename.startswith("<string"):
            line = source_line(filename, frame.f_lineno)
        frame = frame.f_back
    return line if frame else ""


def first_line(function: object) -> str:
    """Where a function begins, or "" if it is not written in Python."""
    code = getattr(function, "__code__", None)
    return source_line(code.co_filename, code.co_firstlineno) if code else ""


def calls_a_cache(frame: types.FrameType) -> bool:
    """Whether the frame is in a call `name(...)` of a global function under `functools.cache`."""
    callee = frame.f_globals.get(_called_name(frame.f_code, frame.f_lasti))
    return isinstance(callee, CACHED_FUNCTION) and isinstance(callee.__wrapped__, types.FunctionType)


@lru_cache(maxsize=1024)
def _called_name(code: types.CodeType, offset: int) -> str:
    """What is called is a bare name if nothing else in the call starts where the call does."""
    steps = [step for step in dis.get_instructions(code) if step.offset <= offset]
    call = steps[-1].positions
    if steps[-1].opname not in ("PRECALL", "CALL", "CALL_KW") or call is None or call.col_offset is None:
        return ""
    heads = [
        step
        for step in steps
        if (at := step.positions)
        and (at.lineno, at.col_offset) == (call.lineno, call.col_offset)
        and (at.end_lineno or 0, at.end_col_offset or 0) < (call.end_lineno or 0, call.end_col_offset or 0)
        and step.opname != "PUSH_NULL"
    ]
    return heads[0].argval if [step.opname for step in heads] == ["LOAD_GLOBAL"] else ""


def line_that_asks_a_type(functions: Iterable[types.FunctionType]) -> str | None:
    """A use of `type` other than `type(self)`. It alone tells an unknown from a Fraction unnoticed."""
    for function in functions:
        for code in code_objects(function.__code__):
            steps = list(dis.get_instructions(code))
            for place, step in enumerate(steps):
                if step.opname not in ("LOAD_GLOBAL", "LOAD_NAME"):
                    continue
                if function.__globals__.get(step.argval, type if step.argval == "type" else None) is type:
                    after = steps[place + 1 : place + 3]
                    if after[0].argval != "self" or "CALL" not in after[-1].opname:
                        return source_line(code.co_filename, (step.positions and step.positions.lineno) or 0)
    return None
