"""The two places where tasks can run besides this process, behind one small interface."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from adversaries.tasks import remote
from adversaries.tasks.payload import Payload
from lps.budget import memory_allowed, seconds_left
from lps.errors import InputError, LimitReached, quoted

DIED = "a worker process died, perhaps for lack of memory"
_CONNECT_SECONDS = 10


@dataclass(frozen=True)
class Pool:
    """`width` says how many tasks to keep submitted; it may grow as a cluster's workers join."""

    submit: Callable[[object], Future[Any]]
    width: Callable[[], int]


def executor(jobs: int, payload: Payload | None, prepare: Callable[[], object] | None = None) -> Any:
    """Unlike `multiprocessing`, loky does not run the user's script again in each process."""
    from loky import ProcessPoolExecutor

    # loky renews a worker that has grown, and warns of a leak. Here it is only caches, which fill again.
    warnings.filterwarnings("ignore", "A worker (was restarted|stopped) while", module="loky")
    arguments = payload, os.getpid(), prepare
    return ProcessPoolExecutor(jobs, initializer=remote.start_process, initargs=arguments)


@contextmanager
def processes(jobs: int, payload: Payload) -> Iterator[Pool]:
    """Local processes, each of which takes the next task."""
    local, memory = executor(jobs, payload), memory_allowed()
    try:
        yield Pool(lambda task: local.submit(remote.run_in_process, task, memory), lambda: 2 * jobs)
    except BrokenExecutor:
        raise LimitReached(DIED) from None
    finally:
        local.shutdown(wait=True, kill_workers=True)


@contextmanager
def cluster(address: str, payload: Payload) -> Iterator[Pool]:
    """A Dask cluster. It runs a lost worker's tasks again elsewhere."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install matroid-verifier with the extra [cluster]"
        ) from None
    try:
        timeout = max(min(_CONNECT_SECONDS, seconds_left() or _CONNECT_SECONDS), 1)
        client = Client(address, timeout=timeout, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"--scheduler {quoted(address)}: no Dask scheduler answers there ({error})"
        ) from None
    run, memory = os.urandom(8).hex(), memory_allowed()
    # As a task's result, not as scattered data, the payload survives the loss of the worker that holds it.
    shipped = client.submit(Payload, payload.pickled, payload.sources, payload.code, key=f"payload-{run}")
    executor = client.get_executor(pure=False)

    def submit(task: object) -> Future[Any]:
        left = seconds_left()
        future: Future[Any] = executor.submit(
            remote.run_on_cluster, shipped, task, run, None if left is None else left + 1, memory
        )
        return future

    try:
        yield Pool(submit, lambda: 2 * max(len(client.nthreads()), 1))
    except KilledWorker:
        raise LimitReached("a task killed several workers in turn, perhaps for lack of memory") from None
    except (CancelledError, OSError) as error:
        raise LimitReached(f"lost the connection to the scheduler at {address} ({error})") from None
    except ModuleNotFoundError as error:
        raise InputError(
            f"--scheduler {quoted(address)}: the workers lack the package {error.name!r}"
        ) from None
    finally:
        with suppress(Exception):
            if client.status == "running":
                client.run(remote.cancel, run, on_error="ignore")
        client.close(timeout=_CONNECT_SECONDS)
