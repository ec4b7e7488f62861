"""Run independent tasks, and yield their results in order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from lps.budget import checkpoint, progress, reporting
from lps.fields import Json

_Shared = TypeVar("_Shared")


@dataclass(frozen=True)
class Workers:
    """Where tasks run, and where finished ones are kept."""

    jobs: int = 1
    scheduler: str | None = None
    resume: str | None = None


def run_tasks(
    workers: Workers,
    question: Json,
    function: Callable[[_Shared, Any], Any],
    shared: _Shared,
    tasks: Sequence[Any],
) -> Iterator[Any]:
    """Yield `function(shared, task)` for each task, in the order of the tasks.

    `function` is a module-level function, `shared` is picklable (it may hold an `Algorithm`), and tasks and
    results are plain JSON data. `question` identifies the work for a resume folder. A limit raises
    `LimitReached` after the finished results have been yielded.
    """
    for done, task in enumerate(tasks):
        checkpoint()
        progress("tasks", done, len(tasks))
        with reporting(None):
            result = function(shared, task)
        yield result
