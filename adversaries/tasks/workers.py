"""Run independent tasks, and yield their results in order, so that no answer depends on the workers."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

from lps.budget import checkpoint, exhausted, progress, reporting
from lps.errors import InputError
from lps.fields import Json, count

if TYPE_CHECKING:
    from concurrent.futures import Future

    from adversaries.tasks.lanes import Lanes
    from adversaries.tasks.pools import Pool
    from adversaries.tasks.resume import ResumeFolder

_Shared = TypeVar("_Shared")
MAX_JOBS = 512


@dataclass(frozen=True)
class Workers:
    """Where tasks run, and where finished ones are kept."""

    jobs: int = 1
    scheduler: str | None = None
    resume: str | None = None
    lanes: Lanes | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "jobs", count(self.jobs, "--jobs", 1, MAX_JOBS))
        if self.jobs > 1 and self.scheduler is not None:
            raise InputError("--jobs and --scheduler exclude each other: a cluster brings its own workers")

    @contextmanager
    def in_lanes(self, prepare: Callable[[], object] | None = None) -> Iterator[Workers]:
        """These workers, with local processes that stay until the end and each take neighbouring tasks.

        Early results come later that way, so it suits work that commonly needs them all.
        """
        if self.jobs == 1:
            yield self
            return
        from adversaries.tasks.lanes import Lanes

        with closing(Lanes(self.jobs, prepare)) as lanes:
            yield replace(self, lanes=lanes)


def run_tasks(
    workers: Workers,
    question: Json,
    function: Callable[[_Shared, Any], Any],
    shared: _Shared,
    tasks: Sequence[Any],
) -> Generator[Any, None, None]:
    """Yield `function(shared, task)` for each task, in the order of the tasks.

    `function` is a module-level function, `shared` is picklable (it may hold an `Algorithm`), and tasks and
    results are plain JSON data. `question` holds all that the results depend on, apart from users' code and
    the task; its field `phase` tells apart several calls for one question. A limit raises `LimitReached`.
    """
    if workers == Workers():
        yield from _here(function, shared, tasks, None)
        return
    from adversaries.tasks import pools
    from adversaries.tasks.payload import pack
    from adversaries.tasks.resume import ResumeFolder

    payload = pack((function, shared))
    folder = None if workers.resume is None else ResumeFolder(workers.resume, question, payload.code)
    if workers.scheduler is not None:
        place = pools.cluster(workers.scheduler, payload)
    elif (jobs := min(workers.jobs, len(tasks))) <= 1:
        yield from _here(function, shared, tasks, folder)
        return
    elif workers.lanes:
        yield from workers.lanes.run(payload, tasks, folder)
        return
    else:
        place = pools.processes(jobs, payload)
    with place as pool:
        yield from _elsewhere(pool, tasks, folder)


def _here(
    function: Callable[[_Shared, Any], Any],
    shared: _Shared,
    tasks: Sequence[Any],
    folder: ResumeFolder | None,
) -> Iterator[Any]:
    for done, task in enumerate(tasks):
        checkpoint()
        progress("tasks", done, len(tasks))
        if folder and (stored := folder.get(task)):
            yield stored[0]
            continue
        with reporting(None):
            result = function(shared, task)
        if folder and not exhausted():  # what was computed past a limit may be partial
            folder.put(task, result)
        yield result


def _elsewhere(pool: Pool, tasks: Sequence[Any], folder: ResumeFolder | None) -> Iterator[Any]:
    from concurrent.futures import FIRST_COMPLETED, wait

    running: dict[Future[Any], int] = {}
    finished: dict[int, Callable[[], Any]] = {}  # an error waits its turn too, so the first one is reported
    submitted, width = 0, pool.width()
    for turn in range(len(tasks)):
        while turn not in finished:
            checkpoint()
            progress("tasks", turn + len(finished), len(tasks))
            while submitted < len(tasks) and len(running) < width:
                if folder and (stored := folder.get(tasks[submitted])):
                    finished[submitted] = stored.pop
                else:
                    running[pool.submit(tasks[submitted])] = submitted
                submitted += 1
            done = wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done
            if not done or submitted % 64 == 0:
                width = pool.width()
            for future in done:
                index = running.pop(future)
                finished[index] = future.result
                if folder and future.exception() is None:
                    folder.put(tasks[index], future.result())
        yield finished.pop(turn)()
