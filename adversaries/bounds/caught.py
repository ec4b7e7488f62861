"""Errors that an algorithm catches. Python itself refuses some uses of an unknown, like `Fraction(value)`."""

from __future__ import annotations

import sys
from collections.abc import Container, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, NamedTuple


class Caught(NamedTuple):
    """An error, and a line of the algorithm that it reached."""

    error: str
    filename: str
    line: int


@contextmanager
def noting_errors(files: Container[str]) -> Iterator[set[Caught]]:
    """Collect the errors inside that a value of the wrong type can cause in the code of these files."""
    errors: set[Caught] = set()

    def trace(frame: FrameType, event: str, raised: Any) -> Any:
        if event == "exception" and issubclass(raised[0], TypeError | AttributeError | ValueError):
            errors.add(Caught(raised[0].__name__, frame.f_code.co_filename, frame.f_lineno))
        frame.f_trace_lines = False
        return trace if frame.f_code.co_filename in files else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield errors
    finally:
        sys.settrace(before)
