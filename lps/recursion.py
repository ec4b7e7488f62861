"""Room for searches that go deep, or keep millions of objects."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

MAX_REQUESTS = 2_000  # in one input that an adversary or nature makes
_COLLECT_EVERY = 200_000  # new objects


@contextmanager
def many_objects() -> Iterator[None]:
    """Have the garbage collector look through the tables less often."""
    before = gc.get_threshold()
    gc.set_threshold(before[0] and _COLLECT_EVERY, *before[1:])
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextmanager
def deep_recursion() -> Iterator[None]:
    """As `many_objects`, with a call for each request. Calls within Python take no room on the C stack."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, 3 * MAX_REQUESTS + 1_000))
    try:
        with many_objects():
            yield
    finally:
        sys.setrecursionlimit(before)
