"""Limits for native solvers, during whose work Python handles neither Ctrl-C nor the timer."""

import threading
from collections.abc import Callable
from typing import TypeVar

from lps.budget import exhausted

_Outcome = TypeVar("_Outcome")
_LOOK = 0.05  # seconds between looks at the limits


def watched(solve: Callable[[], _Outcome], stop: Callable[[], object]) -> _Outcome:
    """Run `solve` in a thread, and call `stop` once a limit is reached."""
    outcomes: list[_Outcome] = []
    errors: list[Exception] = []
    done = threading.Event()

    def work() -> None:
        try:
            outcomes.append(solve())
        except Exception as error:
            errors.append(error)
        finally:
            done.set()

    threading.Thread(target=work, daemon=True).start()
    try:
        while not done.wait(_LOOK):
            if exhausted():
                stop()
    finally:
        while not done.is_set():  # a KeyboardInterrupt must not leave the solver running
            stop()
            done.wait(_LOOK)
    if errors:
        raise errors[0]
    return outcomes[0]
