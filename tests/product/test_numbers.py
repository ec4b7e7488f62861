"""Exact numbers, irrational ones, and files that are whole or absent."""

import math
import pickle
from fractions import Fraction
from random import Random

import pytest

from lps.errors import InputError
from lps.masks import mask_of, members
from lps.numbers import Enclosure, decimal, exact_text, from_exact_text, ratio, rational
from lps.reals import Undecided, enclose, exp, log, power, sqrt
from lps.storage import parse_json, replacing, write_text


def test_decimals_are_exact():
    assert rational(0.1, "x") == rational("0.1", "x") == parse_json("0.1", "x") == Fraction(1, 10)


@pytest.mark.parametrize("text", ["1/0", "1e999999999", "nan", "0x10", "1_000", "", True, None, "9" * 5000])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError, match="place"):
        rational(text, "place")


def test_long_fractions_survive_printing():
    value = Fraction(3**20000, 2**20000)
    assert from_exact_text(exact_text(value)) == value


def test_printed_intervals_still_enclose():
    assert (decimal(Fraction(-1, 3), 2), decimal(Fraction(1, 3), 2, up=True), decimal(100)) == (
        "-0.34",
        "0.34",
        "100",
    )


def test_the_ratio_against_an_open_optimum():
    assert ratio(3, Enclosure(Fraction(2), Fraction(6))) == Enclosure(Fraction(1, 2), Fraction(1))


def test_members_of_long_and_short_masks():
    rng = Random(0)
    for size, count in [(10, 4), (300, 5), (300, 100), (5000, 40)]:
        elements = sorted(rng.sample(range(size), count))
        assert members(mask_of(elements)) == elements


def test_rational_results_are_recognised():
    assert [exp(0), log(1), log(Fraction(1, 8), 2), power(Fraction(4, 9), Fraction(3, 2)), sqrt(49)] == [
        1,
        0,
        -3,
        Fraction(8, 27),
        7,
    ]


def test_comparisons_refine_until_decided():
    below = Fraction(math.isqrt(2 * 10**400), 10**200)
    assert below < sqrt(2) < below + Fraction(1, 10**200)
    assert (math.floor(sqrt(10**40 - 1)), math.ceil(-sqrt(2))) == (10**20 - 1, -1)
    assert enclose(sqrt(2)).lower ** 2 < 2 < enclose(pickle.loads(pickle.dumps(sqrt(2)))).upper ** 2


def test_a_real_with_a_very_long_operand_is_enclosed():
    around = enclose(sqrt(2) * Fraction(999, 1000) ** 2000)
    assert around.lower**2 < 2 * Fraction(999, 1000) ** 4000 < around.upper**2
    assert around.expression is None


def test_a_zero_in_disguise_is_never_guessed():
    with pytest.raises(Undecided):
        assert log(4) >= 2 * log(2)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    target = tmp_path / "result.json"
    write_text(target, "old")
    with pytest.raises(InputError, match="No space left"), replacing(target) as scratch:
        write_text(scratch, "half")
        raise OSError(28, "No space left on device")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("result.json", "old")]
