"""A time limit stops work that has no checkpoints, also where no timer signal is to be had."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

import verifier
from lps.budget import breakable, limits
from lps.errors import LimitReached


def forever(*_):
    while True:
        pass


class Stuck:
    problem = "packing"

    def arrive(self, game, element):
        forever()


def stuck_function():
    verifier.solve({"problem": "disposal", "function": forever, "matroid": "uniform:2,1"}, seconds=0.1)


def stuck_algorithm():
    verifier.run("complete:3", Stuck, seconds=0.1)


def stuck_under_an_inner_limit():
    with limits(), limits(0.1):
        breakable(forever)


STUCK = [stuck_function, stuck_algorithm, stuck_under_an_inner_limit]


@pytest.mark.parametrize("work", STUCK)
def test_off_the_main_thread(work):
    with ThreadPoolExecutor(1) as pool, pytest.raises(LimitReached, match=r"time limit of 0\.1 s"):
        pool.submit(work).result()


def test_on_a_system_without_the_signal(monkeypatch):
    monkeypatch.delattr(signal, "SIGALRM")
    with pytest.raises(LimitReached, match=r"time limit of 0\.1 s"):
        stuck_algorithm()


@pytest.mark.parametrize("source", [iter(forever, None), {"edges": iter(forever, None)}])
def test_while_reading(source):
    with pytest.raises(LimitReached, match="time limit"):
        verifier.solve(source, seconds=0.1)


def test_a_selection_stopped_before_its_root_keeps_a_true_interval():
    instance = verifier.load(
        {"problem": "disposal", "function": "uniform:200000,7", "matroid": "uniform:200000,5"}
    )
    result = verifier.solve(instance, seconds=0.01)
    assert (result.stopped is not None, result.opt.lower <= 5 <= result.opt.upper) == (True, True)
