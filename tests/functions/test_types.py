"""What holds for every type, on seeded random functions, against the definitions."""

import json
import pickle
from itertools import combinations
from random import Random

import pytest

from lps.functions.base import Matroid
from lps.functions.reader import TYPES, read_function
from lps.functions.recognition import as_matroid
from tests.functions import definitions
from tests.functions.definitions import subsets

pytestmark = pytest.mark.parametrize("name", TYPES)


def cases(name):
    rng = Random(name)
    for size in [0, 1, 2, 3, 3, *[4] * 6, *[5] * 8]:
        form, value = getattr(definitions, name)(rng, size)
        yield read_function(form, "f"), value, rng


def test_values_follow_the_definition(name):
    for f, value, _ in cases(name):
        values = {s: value(s) for s in subsets(range(f.size))}
        assert {s: f.value(s) for s in values} == values, f.to_json()
        assert all(type(f.evaluate(f.mask(s))) is int for s, v in values.items() if v == int(v))
        monotone = all(values[part] <= values[s] for s in values for part in subsets(s))
        assert f.is_polymatroid == (monotone and values[()] == 0)
        is_rank = monotone and all(v == int(v) and v <= len(s) for s, v in values.items())
        matroid = as_matroid(f)
        assert (matroid is not None) == is_rank
        assert matroid is None or {s: matroid.rank(s) for s in values} == values


def test_json_and_pickle_give_the_same_function(name):
    for f, _, _ in cases(name):
        for copy in read_function(json.loads(json.dumps(f.to_json())), "f"), pickle.loads(pickle.dumps(f)):
            assert copy == f
            assert all(copy.evaluate(mask) == f.evaluate(mask) for mask in range(2**f.size))
            assert all(copy.describe(e) == f.describe(e) for e in range(f.size))


def test_select_renumbers_and_a_new_order_changes_no_description(name):
    for f, _, rng in cases(name):
        order = rng.sample(range(f.size), f.size)
        for kept in order, order[: rng.randint(0, f.size)]:
            selected = read_function(f.select(kept).to_json(), "f")
            assert selected.size == len(kept)
            assert all(selected.value(s) == f.value(kept[e] for e in s) for s in subsets(range(len(kept))))
        reordered = read_function(f.select(order).to_json(), "f")
        assert {e: reordered.describe(index) for index, e in enumerate(order)} == {
            e: f.describe(e) for e in order
        }


def test_parallel_are_interchangeable_and_greedy_follows_the_ranks(name):
    for f, _, rng in cases(name):
        for a, b in combinations(range(f.size), 2):
            if f.parallel_key(a) == f.parallel_key(b):
                assert {f.describe(a)} == {f.describe(b)}
                assert all(f.value({*s, a}) == f.value({*s, b}) for s in subsets(f.elements - {a, b}))
        if isinstance(f, Matroid):
            order = rng.sample(range(f.size), rng.randint(f.size // 2, f.size))
            assert f.greedy(order) == [
                e for i, e in enumerate(order) if f.rank(order[: i + 1]) > f.rank(order[:i])
            ]
