"""Generated statements and steps, against mpmath at 150 digits."""

import random
from contextlib import suppress
from fractions import Fraction

import pytest
from flint import arb

import verifier
from lps.certificates.prove import algebra, intervals
from lps.certificates.prove.asymptotics import Near
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import goal
from lps.certificates.prove.intervals import Interval
from lps.certificates.prove.statement import Statement
from lps.certificates.prove.steps import read_term
from lps.certificates.prove.terms import NoStep, derivative
from tests.inequalities.reference import RANGES, Undefined, expression, mp, real, values
from verifier.inequalities.proofs import GoalProver

SLACK = mp.mpf(10) ** -60


def case(seed, depth=3):
    generator = random.Random(seed)
    names = ["x", "y"][: generator.choice([1, 1, 2])]
    ranges = {name: generator.choice(list(RANGES)) for name in names}
    text, function = expression(generator, names, depth)
    points = [{name: generator.choice(RANGES[x]) for name, x in ranges.items()} for _ in range(25)]
    for_ = [f"{name} in {x}" for name, x in ranges.items()]
    return text, function, for_, list(values(function, points))


def parsed(text, for_):
    statement = Statement(f"{text} >= 0", for_, [])
    return goal(statement.claims[0], statement.ranges), statement


def inside(value, span):
    low, high = (end if intervals.infinite(end) else real(end) for end in span[:2])
    return low - SLACK <= value <= high + SLACK


def at(term, point):
    return enclosure(term, {name: intervals.point(x) for name, x in point.items()}, 600)


def test_enclosures_hold_every_value():
    checked = 0
    for seed in range(400):
        text, _, for_, seen = case(seed)
        whole, _ = parsed(text, for_)
        spans = [enclosure(whole.term, whole.box)]
        for name in whole.box:
            for upper, growth in ((False, False), (False, True), (True, False), (True, True)):
                with suppress(NoStep):
                    spans.append(Near(whole.box, name, upper, growth).enclosure(whole.term))
        for point, value in seen:
            checked += 1
            assert all(inside(value, span) for span in spans), (text, for_, point)
    assert checked > 5000


def test_tidying_factoring_and_printing_keep_the_value():
    checked = 0
    for seed in range(400, 600):
        text, _, for_, seen = case(seed)
        whole, _ = parsed(text, for_)
        forms = [read_term(whole.term.text, ["x", "y"])]
        with suppress(NoStep):
            forms.append(algebra.tidy(whole.term, whole.box))
            scale, found = algebra.factors(whole.term, whole.box)
            product = "*".join([f"({scale})", *(f"({x})**({n})" for x, n in found)])
            forms.append(read_term(product, ["x", "y"]))
        for point, value in seen[:3]:
            checked += len(forms)
            assert all(inside(value, at(form, point)) for form in forms), (text, for_, point)
    assert checked > 1000


def test_derivatives_match_difference_quotients():
    checked, step = 0, Fraction(1, 10**50)
    for seed in range(600, 750):
        text, function, for_, seen = case(seed)
        with suppress(NoStep, Undefined):
            slope = derivative(parsed(text, for_)[0].term, "x")
            for point, _ in seen[:2]:
                right, left = (function(point | {"x": point["x"] + d}) for d in (step, -step))
                if (span := at(slope, point)).bounded:
                    checked += 1
                    assert mp.almosteq((right - left) / real(2 * step), real(span.low), 1e-20, 1e-20), text
    assert checked > 80


class Reckless(GoalProver):
    """Goes on where samples show that a goal is false, so that only the rules stand in its way."""

    def _look(self, goal):
        return super()._look(goal)._replace(false=False, tight=False)


def twins(seed):
    """Statements that are false by a hair: the bound is just past a value that the expression takes."""
    text, _, for_, seen = case(seed, depth=2 + seed % 2)
    for sign in (1, -1) if seen else ():
        least = Fraction(int(mp.floor(min(sign * value for _, value in seen) * 10**40)) + 2, 10**40)
        yield parsed(f"{sign}*{text} - ({least})", for_)[0]


def test_no_twin_that_is_false_by_a_hair_is_proved():
    false = [twin for seed in range(1000, 1030) for twin in twins(seed)]
    assert len(false) > 40
    assert [str(twin) for twin in false if Reckless().prove(twin, 5)] == []


def test_verdicts_agree_with_high_precision_values():
    verdicts = []
    for seed in range(2000, 2050):
        text, function, for_, seen = case(seed, depth=2)
        if len(seen) < 25:
            continue
        bound = Fraction(int(mp.floor(min(value for _, value in seen) * 4 + SLACK)), 4)
        answer = verifier.prove(f"{text} >= {bound}", for_, seconds=0.5)
        verdicts.append(answer.verdict)
        if answer.verdict == "proved":
            axes = [(line[0], RANGES[line[5:]]) for line in for_]
            generator = random.Random(seed)
            points = [{name: generator.choice(axis) for name, axis in axes} for _ in range(150)]
            assert all(value >= real(bound) - SLACK for _, value in values(function, points)), (
                answer.statement
            )
        elif answer.verdict == "refuted":
            for _, value in values(function, [answer.counterexample]):
                assert value < real(bound) + SLACK, answer.statement
    assert "proved" in verdicts


@pytest.mark.parametrize(
    ("text", "span", "expected"),
    [
        ("1/x", Interval(0, 1, True), Interval(1, intervals.INF, False, True)),
        ("1/x", Interval(-1, 1), intervals.LINE),
        ("x**2", Interval(-1, 2, True, True), Interval(0, 4, False, True)),
        ("x**3", Interval(-2, 1, True), Interval(-8, 1, True)),
        ("sqrt(x)", Interval(0, 4), Interval(0, 2)),
        ("log(x)", Interval(0, 1), Interval(-intervals.INF, 0, True)),
        ("exp(x)", Interval(-intervals.INF, 0, True), Interval(0, 1, True)),
        ("x*(x - 1)", Interval(0, 1, True), Interval(-1, 0, True)),
        ("floor(x)", Interval(0, 2, False, True), Interval(0, 1)),
    ],
)
def test_ends_are_open_only_where_they_cannot_be_reached(text, span, expected):
    assert enclosure(read_term(text, ["x"]), {"x": span}) == expected


def test_what_is_assumed_of_arb():
    assert arb(0).exp().is_exact()
    assert arb(1).log().is_zero()
    for nothing in (arb(0).log(), arb(-1) ** arb(0.5), 1 / arb(0)):
        assert not (nothing.is_finite() or nothing > 0 or nothing < 0)
    assert not (arb(0, 1) > 0 or arb(0, 1) < 0)
    assert arb(0) ** arb(0) == 1
    assert arb(0) ** arb(0.5) == 0


def test_a_root_of_a_square_is_not_its_base():
    whole, statement = parsed("sqrt(x**2) - x", ["x in [-1, 1]"])
    assert GoalProver().prove(goal(Fact(whole.term, "=="), statement.ranges), 20) is None
