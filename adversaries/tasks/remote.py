"""The worker's side: open a payload once, and run tasks from it within the caller's limits."""

from __future__ import annotations

import json
import os
import signal
import threading
import time
from collections.abc import Callable
from typing import Any

from adversaries.tasks.payload import Payload
from lps.budget import checkpoint, limits, supervised

_opened: dict[str, Any] = {}
_cancelled: set[str] = set()
_one_at_a_time = threading.Lock()  # caches and Arb's precision belong to the process


def start_process(payload: Payload | None, parent: int, prepare: Callable[[], object] | None) -> None:
    """Prepare a local worker. It leaves Ctrl-C and standard output to its parent, and ends with it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(2, 1)
    _opened["payload"] = payload
    if prepare:
        prepare()

    def follow_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


def run_in_process(task: object, memory: int | None, payload: Payload | None = None) -> Any:
    """One task in a local worker. It needs no deadline: the parent kills it."""
    with limits(None, memory):
        return _run(payload or _opened["payload"], task)


def run_on_cluster(
    payload: Payload, task: object, run: str, seconds: float | None, memory: int | None
) -> Any:
    """One task on a thread of a Dask worker, which outlives the run and so has to stop by itself."""
    with _one_at_a_time, limits(seconds, memory), supervised(lambda: run in _cancelled):
        return _run(payload, task)


def cancel(run: str) -> None:
    """Stop this worker's tasks of a run that has ended."""
    _cancelled.add(run)


def _run(payload: Payload, task: object) -> Any:
    if _opened.get("digest") != payload.digest:
        _opened.update(content=payload.open(), digest=payload.digest)
    function, shared = _opened["content"]
    result = function(shared, task)
    checkpoint()  # what was computed past a limit may be partial
    return json.loads(json.dumps(result))  # as a resume folder would give it: no subclass has to travel
