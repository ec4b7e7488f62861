"""A user's callable."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from lps.budget import limits
from lps.errors import InputError, LimitReached, RuleViolation
from lps.functions.base import Matroid
from lps.functions.oracle import Oracle
from lps.functions.reader import read_matroid
from lps.functions.recognition import as_matroid
from lps.functions.uniform import Uniform


def test_a_small_callable_is_asked_once_for_each_set_and_becomes_a_table():
    asked = []
    oracle = Oracle(lambda s: asked.append(s) or min(len(s), 1), 2)
    assert oracle.to_json() == {"type": "table", "values": [0, 1, 1, 1]}
    assert oracle.axioms == "exhaustive" and read_matroid(oracle, "m").rank() == 1
    assert asked == [set(), {0}, {1}, {0, 1}] and {type(s) for s in asked} == {frozenset}


@pytest.mark.parametrize("given", [0.1, np.float64(0.1), Decimal("0.1"), Fraction(1, 10)])
def test_values_are_exact(given):
    assert Oracle(lambda s: given if s else np.int64(0), 1).value([0]) == Fraction(1, 10)


@pytest.mark.parametrize(
    "given", [0.1 + 0.2, 1 / 3, np.float32(1 / 3), 1e20, float("nan"), -1, True, None, [1]]
)
def test_doubtful_values_are_refused_with_the_set(given):
    with pytest.raises(InputError, match=r"on \{0\}"):
        Oracle(lambda s: given if s else 0, 1)


@pytest.mark.parametrize("size", [3, 200])
@pytest.mark.parametrize("function", [lambda s: len(s) ** 2, lambda s: int(len(s) >= 2)])
def test_a_function_that_is_not_submodular_is_refused(function, size):
    with pytest.raises(InputError, match="not submodular: f"):
        Oracle(function, size)


def test_an_exception_names_the_line():
    def share(elements):
        return Fraction(1, len(elements))

    with pytest.raises(RuleViolation) as caught:
        Oracle(share, 2)
    assert f"on {{}} (test_oracle.py, line {share.__code__.co_firstlineno + 1})" in str(caught.value)


def test_an_endless_callable_stops_at_the_limit():
    def endless(_):
        while True:
            pass

    with pytest.raises(LimitReached), limits(0.05):
        Oracle(endless, 1)


def test_a_large_callable_is_only_sampled():
    oracle = Oracle(lambda s: len({e % 3 for e in s}), 20)
    assert oracle.axioms == "sampled" and oracle.is_polymatroid
    assert oracle.select([0, 3, 1]).to_json()["values"] == [0, 1, 1, 1, 1, 2, 2, 2]
    matroid = as_matroid(oracle)
    assert isinstance(matroid, Matroid) and matroid.axioms == "sampled"
    assert matroid.select(range(19, 0, -1)).greedy([0, 3, 1]) == [0, 1]
    assert len({Uniform(20, 3), oracle}) == 2 and Uniform(20, 3) != oracle
    assert as_matroid(Oracle(lambda s: min(len(s), Fraction(5, 2)), 20)) is None
    assert not Oracle(lambda s: len(s) * (20 - len(s)), 20).is_polymatroid
    with pytest.raises(InputError, match="written out only up to 16"):
        oracle.to_json()
