"""The rules for sums, limits and polynomials, against exact arithmetic and mpmath at 150 digits."""

import itertools
import math
import random
import re
from contextlib import suppress
from fractions import Fraction

import pytest

from lps.certificates.prove import intervals
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.intervals import INF, Interval
from lps.certificates.prove.limits import limit_of
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.steps import apply, read_term
from lps.certificates.prove.terms import LIMITS, NoStep
from lps.errors import InputError
from tests.inequalities.reference import Undefined, expression, mp, real
from tests.inequalities.test_rules import last_goal
from tests.inequalities.test_soundness import Reckless, at, inside, parsed
from verifier.inequalities import samples
from verifier.inequalities.looks import look


def test_enclosures_of_sums_and_products_hold_the_terms_added_up():
    checked = 0
    for seed in range(70):
        generator = random.Random(seed)
        text, function = expression(generator, ["i", "i", "x"], 2)
        low, high, x = generator.randint(-2, 5), generator.choice([19, 40, 130]), Fraction(seed % 7, 3)
        with suppress(Undefined):
            each = [function({"i": i, "x": x}) for i in range(low, high + 1)]
            for word, value in (("Sum", mp.fsum(each)), ("Product", mp.fprod(each))):
                term = read_term(f"{word}({text}, (i, a, b))", ["a", "b", "x"])
                tight = {"a": Interval(low, low), "b": Interval(high, high), "x": Interval(x, x)}
                wide = {"a": Interval(low - 2, low + 1), "b": Interval(high - 3, INF), "x": Interval(0, 2)}
                for box in (tight, tight | {"b": Interval(0, high)}, wide) if abs(value) < 10**80 else ():
                    checked += 1
                    assert inside(value, enclosure(term, box)), (term, box)
    assert checked > 200


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("Sum(1/i**2, (i, 1, 10**12))", lambda: mp.zeta(2) - mp.zeta(2, 10**12 + 1)),
        ("Sum(log(i), (i, 1, 10**6))", lambda: mp.loggamma(10**6 + 1)),
        ("Sum(harmonic(i), (i, 1, 5000))", lambda: 5001 * mp.harmonic(5000) - 5000),
        ("Integral(exp(-x**2), (x, 2, -1))", lambda: -mp.sqrt(mp.pi) * (mp.erf(2) + mp.erf(1)) / 2),
        ("Integral(abs(x - 1/3), (x, 0, e))", lambda: (real("1/9") + (mp.e - real("1/3")) ** 2) / 2),
        ("Integral(sqrt(x), (x, 0, 1))", lambda: real("2/3")),
        ("factorial(7/2) + harmonic(2001)", lambda: mp.factorial(3.5) + mp.harmonic(2001)),
    ],
)
def test_long_sums_and_integrals_are_enclosed_closely(text, value):
    span = enclosure(read_term(text), {})
    assert inside(value(), span)
    assert span.high - span.low < abs(span.low) / 10**6


def test_stirling_and_euler_enclose_their_functions():
    functions = {"factorial": mp.factorial, "harmonic": mp.harmonic}
    for (name, function), order in itertools.product(functions.items(), range(3)):
        estimate = apply(["stirling", 0, order], last_goal(f"{name}(x) >= 0", "x in (0, oo)"))[-1].term
        for x in map(Fraction, ("1/10", "1", "5/2", "40")):
            ends = [real(at(estimate, {"x": x, "share": share}).low) for share in (0, 1)]
            assert min(ends) < function(real(x)) < max(ends)


def test_aligning_shifts_keeps_the_value():
    def binomial(n, k):
        return math.comb(n, k) if k >= 0 else 0

    pieces = {
        "factorial(n + {})": lambda n, k, c: math.factorial(n + c),
        "binomial(n + 1, k + {})": lambda n, k, c: binomial(n + 1, k + c),
        "harmonic(n + {})": lambda n, k, c: sum(Fraction(1, i + 1) for i in range(n + c)),
        "k**(n + {})": lambda n, k, c: k ** (n + c),
        "Sum(k*i**2, (i, 1 - {0}, n + {0}))": lambda n, k, c: sum(k * i * i for i in range(1 - c, n + c + 1)),
        "Product(i + k, (i, 1, n + {}))": lambda n, k, c: math.prod(i + 1 + k for i in range(n + c)),
    }
    generator, box = random.Random(1), {"n": Interval(0, INF), "k": intervals.LINE}
    for form, function in [*pieces.items()] * 4:
        a, b, c = (generator.randrange(4) for _ in range(3))
        term = normal(read_term(f"{form.format(a)}*{form.format(b)} - 3*{form.format(c)}", ["n", "k"]), box)
        for n, k in itertools.product((0, 1, 4), (-1, 0, 2, 7)):
            span = at(term, {"n": n, "k": k})
            expected = function(n, k, a) * function(n, k, b) - 3 * function(n, k, c)
            assert span.low <= expected <= span.high, (term, n, k)


def test_limits_agree_with_values_far_out():
    checked = 0
    for seed in range(300):
        text, function = expression(random.Random(seed), ["x"], 3)
        for spelt, turned in (("x", lambda x: x), ("(1/x)", lambda x: 1 / x)):
            with suppress(NoStep, Undefined, InputError):
                near, far = (function({"x": turned(Fraction(10**n))}) for n in (12, 36))
                node = read_term("Limit(" + re.sub(r"\bx\b", spelt, text) + ", x, oo)")
                if node.op not in LIMITS:
                    continue
                value, checked = limit_of(node, {}), checked + 1
                if isinstance(value, float):
                    assert (far > near) == (value > 0), node
                else:
                    limit = real(enclosure(value, {}, 400).low)
                    assert abs(far - limit) <= abs(near - limit) * 0.9 + 1e-30, node
    assert checked > 150


def test_no_polynomial_that_is_negative_somewhere_has_good_coefficients():
    accepted = 0
    for seed in range(80):
        generator = random.Random(seed)
        forms = [
            f"({generator.randint(-2, 2)}*x + {generator.randint(-2, 2)}*y + {generator.randint(0, 1)})"
            for _ in range(3)
        ]
        text = f"{forms[0]}**2*{forms[1]}**2 + x*{forms[2]} + {seed % 3}*y + {seed % 4}/4"
        ranges = [generator.choice(["[0, oo)", "[-1, 2]", "(-oo, 1]", "R", "[1, 3]"]) for _ in "xy"]
        goal, _ = parsed(text, [f"x in {ranges[0]}", f"y in {ranges[1]}"])
        with suppress(NoStep):
            apply(["coefficients", 3, False], goal)
            accepted += 1
            axes = {
                name: [
                    Fraction(n, 3)
                    for n in (-30, *range(-6, 10), 30)
                    if samples.contains(values, Fraction(n, 3))
                ]
                for name, values in goal.variables
            }
            assert all(at(goal.term, point).low >= 0 for point in samples.grid(axes, 400)), (text, ranges)
    assert 8 < accepted < 75


@pytest.mark.parametrize(
    ("text", "for_", "given", "step"),
    [
        ("n**2 >= 1", "n in 0..oo", [], ["induction", "n", "1"]),
        ("(-1)**n >= 0", "n in 0..oo", [], ["induction", "n", "-1"]),
        ("3 - n > 0", "n in 0..3", [], ["induction", "n", "(2-n)/(3-n)"]),
        ("n - 4 >= 0", "n in 0..oo", ["n >= 2"], ["induction", "n", "1"]),
        ("n*(n-2)/(n-1) >= n - 1", "n in 1..oo", [], ["induction", "n", "1"]),
        ("n > k", "n, k in 0..oo", ["n >= k"], ["slack", 0, "n"]),
        ("k >= 1", "k in 0..9", [], ["whole"]),
        ("floor(k/3) >= (k-1)/3", "k in 0..9", [], ["residues", "k", 3]),
        ("floor(log2(n)) >= log2(n+1) - 1/2", "n in 1..oo", [], ["name_floor", 0]),
        ("ceil(log2(n)) <= log2(n)", "n in 2..9", [], ["name_floor", 0]),
        ("Sum(i, (i, 1, n)) == n**2", "n in 0..oo", [], ["telescope", 0, "(i-1)**2"]),
        ("Sum(1/(i*(i+1)), (i, 1, n)) <= 0", "n in 1..oo", [], ["telescope", 0, "1/i"]),
        ("Product(i, (i, 1, n)) <= 0", "n in 1..oo", [], ["telescope", 0, "0"]),
        ("Integral(x, (x, 1, t)) >= 0", "t in [0, 2]", [], ["termwise", 0, "0", ">="]),
        ("Integral(1/(1+x**2), (x, -1, 1)) <= 0", "t in R", [], ["antiderivative", 0, "-1/i"]),
        ("Sum(i*(20-i), (i, 0, n)) >= 1333", "n in 20..20", [], ["integral_test", 0, True]),
        ("Sum(i, (i, 1, n)) >= 15", "n in 1..oo", [], ["cut", 0, "5"]),
        ("Product(i - 2, (i, 1, n)) > 0", "n in 1..oo", [], ["exponentiate", 0]),
        (
            "Sum(2/i**2, (i, 1, n)) <= pi**2/6",
            "n in 1..oo",
            [],
            ["partial_sum", 0, "zeta", "2", "0", "1", False],
        ),
        (
            "Sum(x**i/i!, (i, 0, n)) <= exp(x)",
            "n in 0..oo, x in [-1, 0]",
            [],
            ["partial_sum", 0, "exp", "x", "0", "1", False],
        ),
        ("Sum((-1)**i, (i, 0, oo)) < oo", "x in R", [], ["squeeze", 0, "0", "1", 1, "+"]),
        ("Sum((-1)**i, (i, 0, oo)) < oo", "x in R", [], ["squeeze", 0, "0", "1", 1, "="]),
        ("Sum(x**i/i, (i, 1, oo)) < oo", "x in [0, 1]", [], ["known_series", 0, "log", "x", "0", "1"]),
        ("Limit(1/n, n, oo) == oo", "x in R", [], ["eventually", 0, "i", 1]),
        ("log(log(x)) >= 0", "x in (1, 9]", [], ["exponential"]),
        ("x - y >= 0", "x, y in [0, 1]", [], ["apart", "-y"]),
    ],
)
def test_a_false_goal_leaves_a_false_premise(text, for_, given, step):
    assert any(look(premise).false for premise in apply(step, last_goal(text, for_, given)))


@pytest.mark.parametrize(
    ("text", "for_", "step"),
    [
        ("x >= 1/2", "x in (0, 1]", ["induction", "x", "1"]),
        ("k/2 >= 1", "k in 1..9", ["whole"]),
        ("Limit(x**n, n, oo) == 0", "x in [0, 1]", ["limit", 0]),
        ("Limit(x*n, n, oo) == oo", "x in [0, 1]", ["limit", 0]),
        ("Limit(n - floor(n), n, oo) < oo", "x in R", ["limit", 0]),
        ("Sum(1/i, (i, 1, oo)) < oo", "x in R", ["simplify"]),
        ("Sum(1/i, (i, 1, oo)) < oo", "x in R", ["squeeze", 0, "0", "i", 1, "+"]),
        ("Sum(i, (i, 1, n)) >= 0", "n in 1..oo", ["cut", 0, "n/2"]),
        ("x**2 > 0", "x in [0, 1]", ["coefficients", 1, False]),
        ("x**2 + y**2 >= 1/2", "x, y in [0, 1]", ["coefficients", 2, True]),
    ],
)
def test_a_rule_refuses_what_it_is_not_for(text, for_, step):
    with pytest.raises(NoStep):
        apply(step, last_goal(text, for_))


def test_no_sum_that_is_false_by_a_hair_is_proved():
    bodies = {
        "1/(i*(i+1))": lambda i: Fraction(1, i * (i + 1)),
        "(i-3)/2**i": lambda i: Fraction(i - 3, 2**i),
        "(4-i)/i**2": lambda i: Fraction(4 - i, i * i),
    }
    for (text, body), sign in itertools.product(bodies.items(), (1, -1)):
        least = min(sign * sum(map(body, range(1, n + 1))) for n in range(1, 30))
        goal, _ = parsed(f"{sign}*Sum({text}, (i, 1, n)) - ({least}) - 1e-30", ["n in 1..oo"])
        assert Reckless().prove(goal, 6) is None
