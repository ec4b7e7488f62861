"""Room for searches that go one call deeper with each request."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

MAX_REQUESTS = 2_000  # in one input that an adversary or nature makes
_COLLECT_EVERY = 200_000  # new objects


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's limit. Calls from Python to Python take no room on the C stack.

    Such searches keep millions of objects, so the collector is also told to look through them less often.
    """
    before, thresholds = sys.getrecursionlimit(), gc.get_threshold()
    gc.set_threshold(thresholds[0] and _COLLECT_EVERY, *thresholds[1:])
    sys.setrecursionlimit(max(before, 3 * MAX_REQUESTS + 1_000))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
        gc.set_threshold(*thresholds)
