"""For work that lasts: its size beforehand, and a progress bar on the terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from lps.budget import reporting

_QUIET_SECONDS = 1.0


def _say(size: str) -> None:
    print(f"verifier: {size}", file=sys.stderr, flush=True)


@contextmanager
def progress_bar() -> Iterator[None]:
    """Show the progress of the work inside, once it has lasted a second. Files and pipes get no bar."""
    if not sys.stderr.isatty():
        with reporting(None, _say):
            yield
        return
    due = time.monotonic() + _QUIET_SECONDS
    bar: Any = None

    def show(label: str, done: int, total: int | None) -> None:
        nonlocal bar, due
        if time.monotonic() < due:
            return
        due = time.monotonic() + 0.1
        if bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

            text = TextColumn("{task.description}", markup=False)
            columns = text, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
            bar = stack.enter_context(Progress(*columns, console=Console(stderr=True), transient=True))
            bar.add_task(label, total=total)
        bar.update(bar.task_ids[0], description=label, completed=done, total=total)

    with ExitStack() as stack, reporting(show, _say):
        yield
