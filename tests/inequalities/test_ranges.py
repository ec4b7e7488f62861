"""Ranges of one point, empty ranges and ranges that depend on others, against brute force."""

from fractions import Fraction
from random import Random

import pytest

import verifier

RELATIONS = {"<": "__lt__", "<=": "__le__", ">": "__gt__", ">=": "__ge__", "==": "__eq__", "!=": "__ne__"}


@pytest.mark.parametrize("ranges", [["k in -1..0", "j in 0..k"], ["j in 0..0"], ["j in [0, 0]"]])
def test_a_range_of_one_point(ranges):
    assert verifier.prove("j < 0", ranges).counterexample["j"] == 0
    assert verifier.prove("j <= 0", ranges).verdict == "proved"


@pytest.mark.parametrize("real", [False, True])
def test_dependent_ranges(real):
    draw, spell = Random(0), "{} in [{}, {}]" if real else "{} in {}..{}"
    step = Fraction(1, 2 if real else 1)  # every corner of these regions lies on this grid
    grid = [step * n for n in range(-8, 9)]
    for _ in range(300):
        first = draw.randint(-2, 2)
        last, bound = first + draw.randint(0, 2), draw.randint(-2, 2)
        (a, b), (c, d) = ((draw.randint(-1, 1), draw.randint(-1, 1)) for _ in range(2))
        relation = draw.choice(list(RELATIONS)[: 4 if real else 6])
        values = [j for k in grid if first <= k <= last for j in grid if a * k + b <= j <= c * k + d]
        ranges = [spell.format("k", first, last), spell.format("j", f"{a}*k + {b}", f"{c}*k + {d}")]
        try:
            result = verifier.prove(f"j {relation} {bound}", ranges)
        except verifier.InputError as error:
            assert "empty" in str(error) and not values, ranges
            continue
        true = all(getattr(j, RELATIONS[relation])(bound) for j in values)
        assert result.verdict == ("proved" if true else "refuted"), result.statement
        assert values or "vacuous" in result.notes[0]
