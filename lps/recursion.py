"""Room for searches that go one call deeper with each request."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

MAX_REQUESTS = 2_000  # in one input that an adversary or nature makes


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's limit. Calls from Python to Python take no room on the C stack."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, 3 * MAX_REQUESTS + 1_000))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
