"""`search --order random` on the built-in problems, against the mean of every order played on its own."""

from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations

import pytest

import verifier
from verifier.functions import Coverage, Uniform


def systems(points, most):
    subsets = [set(s) for size in range(1, points + 1) for s in combinations(range(points), size)]
    every = (sets for size in range(1, most + 1) for sets in combinations_with_replacement(subsets, size))
    return [sets for sets in every if len(set().union(*sets)) == points]


def mean(make, sets, algorithm):
    ratios = [verifier.run(make(list(order)), algorithm).ratio for order in permutations(sets)]
    return Fraction(sum(ratios), len(ratios))


def test_packing():
    result = verifier.search("covers:2,4", "pbv.greedy", order="random")
    assert result.ratio == min(mean(Coverage, sets, "pbv.greedy") for sets in systems(2, 4))
    assert verifier.run(result.instance, "pbv.greedy", order=result.order).ratio == result.ratio
    assert result.complete


def test_disposal():
    def make(sets):
        return verifier.Disposal(Coverage(sets), Uniform(len(sets), 1))

    result = verifier.search("covers:3,3", "chjkt.general", matroid="uniform:3,1", order="random")
    assert result.ratio == min(mean(make, sets, "chjkt.general") for sets in systems(3, 3)) < 1


def test_a_resume_folder_tells_the_orders_apart(tmp_path):
    verifier.search("covers:2,3", "pbv.greedy", resume=str(tmp_path))
    with pytest.raises(verifier.InputError):
        verifier.search("covers:2,3", "pbv.greedy", order="random", resume=str(tmp_path))
