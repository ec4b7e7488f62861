"""Processes that take neighbouring tasks and stay between runs."""

import os
import random
from contextlib import closing

import psutil
import pytest

from adversaries.tasks.lanes import Shares
from adversaries.tasks.workers import Workers, run_tasks
from lps.errors import LimitReached


def work(factor, task):
    if task == "die":
        os._exit(1)
    return [factor // task, os.getpid()]


def test_every_index_is_taken_once():
    rng = random.Random(0)
    for _ in range(200):
        indices, lanes = sorted(rng.sample(range(40), rng.randint(0, 30))), rng.randint(1, 6)
        shares = Shares(indices, lanes)
        assert sorted(shares.take(rng.randrange(lanes)) for _ in indices) == indices
        assert all(shares.take(lane) is None for lane in range(lanes))


def test_lanes_take_neighbours():
    shares = Shares(range(10), 2)
    assert [shares.take(lane) for lane in (0, 1, 1, 1, 1, 1, 1, 1, 0)] == [0, 5, 6, 7, 8, 9, 3, 4, 1]


def test_the_same_processes_give_each_run_its_own_results(tmp_path):
    tasks, processes = list(range(1, 9)), set()
    with Workers(2, resume=str(tmp_path)).in_lanes() as workers:
        for factor, part in [(840, tasks[::2]), (840, tasks), (1680, tasks)]:
            results = list(run_tasks(workers, {"phase": str(factor)}, work, factor, part))
            assert [value for value, _ in results] == [factor // task for task in part]
            processes.update(process for _, process in results)
        with closing(run_tasks(workers, {"phase": "errors"}, work, 6, [1, 0, "text", 2])) as results:
            assert next(results)[0] == 6
            with pytest.raises(ZeroDivisionError):  # the first in order, though the other lane fails sooner
                next(results)
        with pytest.raises(LimitReached, match="died"):
            list(run_tasks(workers, {"phase": "death"}, work, 6, ["die", 1]))
    assert len(processes) == 2
    assert not any(map(psutil.pid_exists, processes))
