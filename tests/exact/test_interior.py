"""The interior-point proposer, and the process that it runs in."""

import random
import sys

import psutil
import pytest

from lps.budget import limits
from lps.errors import LimitReached
from lps.exact import glop, interior
from lps.exact.lp import optimum_of
from lps.exact.model import Model
from lps.exact.simplex import Simplex
from tests.exact.programs import best_vertex


def packing_program(seed):
    rng, model = random.Random(seed), Model("max")
    for column in range(4):
        model.variable(column, 0, rng.choice([None, 1]), cost=rng.randint(1, 99))
    for row in range(3):
        model.row(row, {column: rng.randint(1, 99) for column in range(4)}, "<=", rng.randint(50, 200))
    return model


def script(monkeypatch, tmp_path, text):
    (tmp_path / "script.py").write_text(text)
    monkeypatch.setattr(interior, "_SCRIPT", tmp_path / "script.py")


def test_the_basis_is_optimal_without_a_pivot(monkeypatch):
    monkeypatch.setattr(glop, "propose", None)
    model = packing_program(0)
    assert Simplex(model, interior.propose(model)).solve(0).value == best_vertex(model, 10**4)


@pytest.mark.parametrize("text", ["raise SystemExit(1)", "print('no basis')", None])
def test_a_process_that_fails_changes_no_value(monkeypatch, tmp_path, text):
    if text is None:
        monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    else:
        script(monkeypatch, tmp_path, text)
    model = packing_program(1)
    assert optimum_of(model, proposer=interior.propose).value == best_vertex(model, 10**4)


@pytest.mark.parametrize(("limit", "reason"), [({"seconds": 0.3}, "time"), ({"memory": 2**26}, "memory")])
def test_a_limit_ends_the_process(monkeypatch, tmp_path, limit, reason):
    script(monkeypatch, tmp_path, "import time; held = b'x' * 2**27; time.sleep(60)")
    before = set(psutil.Process().children())
    with limits(**limit), pytest.raises(LimitReached, match=reason):
        interior.propose(packing_program(2))
    assert set(psutil.Process().children()) <= before
