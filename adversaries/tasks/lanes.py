"""Local processes that each take a run of neighbouring tasks, and that stay for further runs of tasks.

Neighbours often need the same cached work. Dealt out in turn, every process would do all of it.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from typing import Any

from adversaries.tasks import pools, remote
from adversaries.tasks.payload import Payload
from adversaries.tasks.resume import ResumeFolder
from lps.budget import checkpoint, memory_allowed, progress
from lps.errors import LimitReached


class Shares:
    """Equal runs of the indices, one to a lane. A lane that is done takes the far half of the longest."""

    def __init__(self, indices: Sequence[int], lanes: int) -> None:
        cuts = [-(-len(indices) * lane // lanes) for lane in range(lanes + 1)]
        self._runs = [deque(indices[cuts[lane] : cuts[lane + 1]]) for lane in range(lanes)]

    def take(self, lane: int) -> int | None:
        """The lane's next index, or None if all are taken."""
        if not (run := self._runs[lane]):
            longest = max(self._runs, key=len)
            run.extendleft([longest.pop() for _ in range((len(longest) + 1) // 2)])
        return run.popleft() if run else None


class Lanes:
    """A process starts with its first task, and then calls `prepare`."""

    def __init__(self, jobs: int, prepare: Callable[[], object] | None) -> None:
        self._jobs, self._prepare = jobs, prepare
        self._executors: dict[int, Any] = {}

    def close(self) -> None:
        """End the processes. Further tasks would start new ones."""
        while self._executors:
            self._executors.popitem()[1].shutdown(wait=True, kill_workers=True)

    def _submit(self, lane: int, payload: Payload, task: object) -> Future[Any]:
        if lane not in self._executors:
            self._executors[lane] = pools.executor(1, None, self._prepare)
        # The payload goes with each task, because it changes between runs and loky may renew the process.
        future: Future[Any] = self._executors[lane].submit(
            remote.run_in_process, task, memory_allowed(), payload
        )
        return future

    def run(self, payload: Payload, tasks: Sequence[Any], folder: ResumeFolder | None) -> Iterator[Any]:
        """The results in the order of the tasks. An error waits its turn, so the first one is reported."""
        finished: dict[int, Callable[[], Any]] = {
            index: stored.pop for index, task in enumerate(tasks) if folder and (stored := folder.get(task))
        }
        shares = Shares([index for index in range(len(tasks)) if index not in finished], self._jobs)
        running: dict[Future[Any], tuple[int, int]] = {}

        def feed(lane: int) -> None:
            if (index := shares.take(lane)) is not None:
                running[self._submit(lane, payload, tasks[index])] = lane, index

        try:
            for lane in range(self._jobs):
                feed(lane)
            for turn in range(len(tasks)):
                while turn not in finished:
                    checkpoint()
                    progress("tasks", turn + len(finished), len(tasks))
                    for future in wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done:
                        lane, index = running.pop(future)
                        finished[index] = future.result
                        if folder and future.exception() is None:
                            folder.put(tasks[index], future.result())
                        feed(lane)
                yield finished.pop(turn)()
        except BrokenExecutor:
            raise LimitReached(pools.DIED) from None
        finally:
            if running:  # nobody wants these results, and the next run should not wait behind them
                self.close()
