"""Seeded estimates and their intervals."""

from fractions import Fraction
from math import comb

import pytest

import verifier
from adversaries.play.confidence import interval
from tests.play import generated, naive


@pytest.mark.parametrize("samples", [1, 7, 40])
def test_intervals_cover_a_binomial_at_the_stated_rate(samples):
    risk = Fraction(1, 20)
    intervals = [interval(Fraction(hits, samples), samples, risk) for hits in range(samples + 1)]
    for p in (Fraction(k, 37) for k in range(38)):
        missed = sum(
            comb(samples, hits) * p**hits * (1 - p) ** (samples - hits)
            for hits, (low, high) in enumerate(intervals)
            if not low <= p <= high
        )
        assert missed <= risk


@pytest.mark.parametrize("problem", generated.PROBLEMS)
def test_an_estimate_brackets_the_true_mean_and_repeats(problem):
    instance, cls = generated.instance(problem, 3), generated.algorithm(problem, "list", 3)
    first, second = (verifier.run(instance, cls, order="random", samples=400, seed=5) for _ in range(2))
    assert first == second
    assert first.value.low <= naive.mean(instance, cls) <= first.value.high
    assert first.ratio.high - first.ratio.low < Fraction(1, 5)


def test_an_estimate_has_its_own_json_form(cli):
    words = "run", "uniform:5,1", "--algorithm", "examples/secretary.py:Classical", "--json"
    result = cli(*words, "--samples", 300, "--seed", 2).json
    for estimate in (result["value"], result["ratio"], result["selected"][0], result["measures"]["ordinal"]):
        assert set(estimate) == {"mean", "low", "high", "confidence", "samples", "seed"}
    assert cli(*words, "--seed", 2).status == cli(*words, "--samples", 0).status == 2
