"""Values that are not exact compare rigorously or not at all, at any precision of the caller's."""

import math
import operator
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest
from flint import ctx

import verifier
from adversaries.play.weights import chances, expectation
from lps.reals import Undecided
from verifier import Bounded, Enclosure, Estimate

TESTS = (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)


def outcome(test, *sides):
    try:
        return test(*sides)
    except Undecided:
        return None


@pytest.mark.parametrize("kind", [int, Fraction, float, Decimal])
def test_a_comparison_is_that_of_every_point_inside(kind):
    for low, width, number, test in product(range(-2, 2), range(3), range(-3, 4), TESTS):
        enclosure = Enclosure(Fraction(low), Fraction(low + width))
        points = [low + Fraction(k, 2) for k in range(2 * width + 1)]
        for order in (1, -1):
            answers = {test(*(point, number)[::order]) for point in points}
            expected = answers.pop() if len(answers) == 1 else None
            assert outcome(test, *(enclosure, kind(number))[::order]) is expected


def test_reals_truth_and_records():
    around = Enclosure(Fraction(2), Fraction(3))
    assert verifier.sqrt(2) < around < verifier.exp(2) and around < math.inf and around != verifier.sqrt(2)
    assert [outcome(test, verifier.exp(1), around) for test in TESTS] == [None] * 6
    assert [outcome(bool, Enclosure(Fraction(a), Fraction(b))) for a, b in ((1, 2), (0, 1), (0, 0))] == [
        True,
        None,
        False,
    ]
    assert {around, Enclosure(Fraction(2), Fraction(3))} == {around} and around != Enclosure(2, 4)
    assert around < Enclosure(4, 5) and outcome(operator.le, around, around) is None
    assert float(around) == 2.5 and around not in (None, "2")


def test_an_estimate_decides_nothing():
    estimate = Estimate(Fraction(1, 2), Fraction(1, 4), Fraction(3, 4), Fraction(99, 100), 10, 0)
    assert [outcome(test, estimate, 1) for test in TESTS] + [outcome(bool, estimate)] == [None] * 7
    assert float(estimate) == 0.5 and estimate in {estimate}


def test_a_real_is_not_silently_unequal_to_a_float():
    assert outcome(operator.eq, verifier.log(2) / verifier.log(4), 0.5) is None
    assert outcome(operator.ne, Bounded(0, 1), 0.5) is None
    assert verifier.sqrt(2) != 2**0.5


class Coin:
    problem = "packing"

    def arrive(self, game, element):
        return int(game.coin(verifier.exp(-1)))


def answers():
    heads, _ = chances(2, [verifier.exp(-1), 1 - verifier.exp(-1)])
    return (
        expectation([(1 - heads * heads, 1)]),
        verifier.run([{1}, {1}], Coin).value,
        verifier.run([{1}, {1}], Coin, samples=50).value,
        verifier.check("chjkt.lemma-4.6").claims,
    )


def test_arbs_precision_is_neither_changed_nor_heeded():
    found = []
    for bits in (10, 53, 500):
        with ctx.workprec(bits):
            found.append(answers())
            with pytest.raises(verifier.InputError):
                verifier.run([{1}], Coin, order=[7])
            assert ctx.prec == bits
    assert found[0] == found[1] == found[2]
    for value, exact in zip(found[0], (1 - math.exp(-2), 1 + 2 * (math.e - 1) / math.e**2), strict=False):
        assert value.upper - value.lower <= Fraction(2, 10**30)
        assert float(value) == pytest.approx(exact)
    assert found[0][3][0].verdict == "exhaustive"
