"""A sound rule leaves a false premise when its goal is false."""

import pytest

from lps.certificates.prove.statement import Statement
from lps.certificates.prove.steps import apply
from lps.certificates.prove.terms import NoStep
from verifier.inequalities.proofs import GoalProver


def last_goal(text, for_, given=()):
    return Statement(text, [for_], given).proving()[-1][0][0]


@pytest.mark.parametrize(
    ("text", "for_", "given", "step"),
    [
        ("abs(k - 3) > 0", "k in 0..9", [], ["split", "k", "2"]),
        ("abs(k - 3) > 0", "k in 0..9", [], ["split", "k", "3"]),
        ("abs(x - 1) > 0", "x in [0, 2]", [], ["cases", 0, False]),
        ("x > 0", "x in [0, 1]", [], ["peel", "x", False]),
        ("x > 0", "x in [0, 1]", [], ["widen", "x", False]),
        ("x == 0", "x in [0, 1]", [], ["sides", True]),
        ("x != 0", "x in [0, 1]", [], ["sides", True]),
        ("x >= 1", "x in [-3, -2]", [], ["compare", "x", 2]),
        ("x**y > 0", "x in [0, 1], y in [1, 2]", [], ["unfold"]),
        ("floor(x) >= x - 1/2", "x in [0, 1]", [], ["unfloor", 0]),
        ("floor(k/3) > (k-2)/3", "k in 0..9", [], ["remainder", 0, "3"]),
        ("floor(k/3) >= k/3", "k in 0..9", [], ["remainder", 0, "-3"]),
        ("x > 1", "x in [0, 2]", ["x >= 1"], ["contrapose", 0]),
        ("x > 1", "x in [0, 2]", ["x >= 1"], ["use", 0, "1"]),
        ("x > 1", "x in [0, 2]", ["x >= 1"], ["pivot", 0, "x"]),
        ("x > 2", "x in [0, 2]", ["x >= 2"], ["exclude", 0]),
        ("k >= 3", "k in 0..9", ["k > 3/2"], ["narrow", 0, "k"]),
        ("k <= 1", "k in 0..9", ["k < 5/2"], ["narrow", 0, "k"]),
        ("x*x >= x", "x in [0, 1]", [], ["concave", "x", "value", "value"]),
        ("x - x > 0", "x in (0, 1)", ["x != 1/2"], ["concave", "x", "limit", "limit"]),
        ("x >= 1/2", "x in (0, 1]", [], ["monotone", "x", False, False, "limit"]),
        ("x >= 1/2", "x in [0, 1]", [], ["monotone", "x", True, False, "value"]),
        ("-x*x >= 0", "x in [-1, 1]", [], ["valley", "x", "0", True]),
        ("-x*x >= 0", "x in [-1, 1]", [], ["valley", "x", "0", False]),
    ],
)
def test_a_false_goal_leaves_a_false_premise(text, for_, given, step):
    premises = apply(step, last_goal(text, for_, given))
    assert any(GoalProver().fails_at(premise) is not None for premise in premises)


@pytest.mark.parametrize(
    ("text", "for_", "step"),
    [
        ("1 - x*x > 0", "x in [-1, 1]", ["centred", 80]),
        ("1/x > 0", "x in [-1, 3]", ["centred", 80]),
        ("k*log(1 + 1/k) >= 0.7", "k in 1..oo", ["near", "k", True, False]),
        ("x > 0", "x in [0, 1]", ["widen", "x", True]),
        ("floor(x/2) >= (x-1)/2", "x in [0, 9]", ["remainder", 0, "2"]),
        ("floor(k/3) >= (k-1)/3", "k in 0..9", ["remainder", 0, "2"]),
        ("floor(2*k/3) >= (2*k-1)/3", "k in 0..9", ["remainder", 0, "3/2"]),
    ],
)
def test_a_false_goal_is_not_closed(text, for_, step):
    with pytest.raises(NoStep):
        apply(step, last_goal(text, for_))
