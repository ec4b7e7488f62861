"""What an algorithm did that its moves do not show: refusals that it caught, and what it looked at.

Handles and sets belong to no game, so the record is kept for the thread.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

# What an algorithm can look at beyond the structure of an instance, as bits.
ORDER = 1  # the order in which a set lists its elements, or an element's number
HASH = 2  # an element's hash, which orders the algorithm's own sets
NAMES = 4  # the names of points, vertices or parts
WEIGHTS = 8  # weights, where the model otherwise shows only their order
TEXT = 16  # names that are strings, whose hashes differ from process to process
NUMBER = 32  # an element's number itself, as its repr shows it
LAYOUT = 64  # a Python set that was made from one of the game's, and is ordered by hashes
ARRIVED = 128  # all that has arrived, and not just what the algorithm chose to remember


class _Trail(threading.local):
    looked_at = 0
    refusal: Refusal | None = None


TRAIL = _Trail()


class Refusal(BaseException):
    """Ends a step from inside the algorithm's code. It is remembered, so that no `except:` can hide it."""

    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)
        if TRAIL.refusal is None:
            TRAIL.refusal = self


@dataclass
class Observation:
    """`looked_at` is filled in when the block ends."""

    looked_at: int = 0


@contextmanager
def observing() -> Iterator[Observation]:
    """Note what the algorithm looks at in the plays inside."""
    before, TRAIL.looked_at = TRAIL.looked_at, 0
    observation = Observation()
    try:
        yield observation
    finally:
        observation.looked_at = TRAIL.looked_at
        TRAIL.looked_at |= before
