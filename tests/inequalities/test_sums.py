"""Sums, factorials, integrals, limits, floors and polynomials: textbook statements, and their edges."""

import math
from fractions import Fraction

import pytest

import verifier
from tests.inequalities.test_reals import ask

TRUE = """
harmonic(n) <= 1 + log(n); n in 1..oo
harmonic(n) > log(n) + 0.577; n in 1..oo
harmonic(2**k) >= 1 + k/2; k in 0..oo
Sum(1/(n+i), (i, 1, n)) >= 1/2; n in 1..oo
Sum(i**3, (i, 1, n)) == Sum(i, (i, 1, n))**2; n in 0..oo
Sum(1/i**2, (i, 1, n)) < pi**2/6; n in 1..oo
Sum(1/sqrt(i), (i, 1, n)) < 2*sqrt(n); n in 1..oo
Sum(Product(1-1/j, (j, s+1, t-1)), (t, s+1, n)) == s*(harmonic(n-1) - harmonic(s-1)); s in 1..oo; n in s..oo
Product((2*i-1)/(2*i), (i, 1, n)) <= 1/sqrt(3*n+1); n in 1..oo
n! >= sqrt(2*pi*n)*(n/E)**n; n in 1..oo
binomial(n+1, k) == binomial(n, k) + binomial(n, k-1); n in 0..oo; k in Z
Sum(binomial(n, k), (k, 0, n)) == 2**n; n in 0..oo
Integral(1/t, (t, 1, x)) == log(x); x in (0, oo)
Integral((1-x)**n, (x, 0, 1)) == 1/(n+1); n in 0..oo
Integral(log(x), (x, 0, 1)) == -1
Integral(exp(-x**2), (x, 0, 1)) < 0.7469
Integral(1/(1+x**2), (x, 1, oo)) < oo
Limit((1+x/n)**n, n, oo) == exp(x); x in R
Limit(harmonic(n) - log(n), n, oo) == EulerGamma
Limit(1/x, x, 0) == oo
Limit(log(x), x, 0) == -oo
Limit(abs(x)/x, x, 0, '-') == -1
Limit(x**n, n, oo) == 0; x in (-1, 1)
Integral(exp(-x), (x, oo, 0)) == -1
floor(n/2)*ceil(n/2) >= (n**2-1)/4; n in 0..oo
Limit(exp(1/x), x, 0, '-') == 0
Sum(x**k/k!, (k, 0, oo)) == exp(x); x in R
Sum(k*x**k, (k, 1, oo)) == x/(1-x)**2; x in [0, 1)
Sum(1/i, (i, 1, oo)) == oo
a*(a-b)*(a-c) + b*(b-a)*(b-c) + c*(c-a)*(c-b) >= 0; a, b, c in [0, oo)
a*b*c <= 1/27; a, b, c in [0, 1]; a + b + c == 1
floor(log2(k)) <= ceil(log2(q)) + 3*ceil(log2(r)); r in 2..oo; k in 1..oo; q in (k/(2*r**2), oo)
floor(y/(60*s))/6 >= k/(1440*s); s in [1, oo); k in [120*s, oo); y in (k/2, oo)
a*(1-exp(2-a)) - 1 == a - 2; a in [2, oo); a == exp(a-2)
"""


@pytest.mark.parametrize("row", TRUE.strip().split("\n"))
def test_true_statements_have_certificates(row, tmp_path):
    result = ask(row, certificate=tmp_path / "proof.json")
    assert (result.verdict, result.proof) == ("proved", "certificate")
    assert verifier.recheck(tmp_path / "proof.json").statement == result.statement


@pytest.mark.parametrize(
    ("row", "fails"),
    [
        # Each bound is from Euler's or Stirling's expansion, or from exact arithmetic.
        ("harmonic(n) <= 20; n in 1..oo", lambda n: math.log(n) + 0.5772 > 20),
        ("Sum(1/i**2, (i, 1, n)) <= 1.6449; n in 1..oo", lambda n: math.pi**2 / 6 - 1 / n > 1.6449),
        ("factorial(n) <= 1000**n; n in 1..oo", lambda n: math.factorial(n) > 1000**n),
        ("binomial(2*n, n) <= 3.99**n; n in 1..oo", lambda n: math.comb(2 * n, n) > Fraction("3.99") ** n),
        ("Sum(1/n, (i, 1, n)) == 1; n in 0..oo", lambda n: n == 0),
        ("Sum(n, (n, 1, n)) == n**2; n in 0..oo", lambda n: n > 1),
        ("Limit(x**k, k, oo) == n - 1; x in [0, 1]; n in 1..1", lambda n: True),
    ],
)
def test_false_statements_get_a_true_counterexample(row, fails, tmp_path):
    result = ask(row, certificate=tmp_path / "point.json")
    assert result.verdict == "refuted"
    assert fails(int(result.counterexample["n"]))
    assert verifier.recheck(tmp_path / "point.json")


@pytest.mark.parametrize(
    "row",
    [
        "Sum(1, (i, 1, n)) == n; n in -3..3",  # true by one convention, and false by the other
        "Integral(1/x**2, (x, -1, 1)) == -2",
        "Sum((-1)**i, (i, 0, oo)) <= 1",
        "Sum(2**i, (i, 0, oo)) == -1",
        "Limit(x - floor(x), x, oo) == 0",
        "Limit(sqrt(-n)**2/n, n, oo) == -1",
        "Limit((exp(x)-a)**a, x, -oo) == -1; a in (0, 1)",
        "factorial(n) >= n*factorial(n-1); n in 0..9",
    ],
)
def test_what_is_undefined_is_neither_proved_nor_refuted(row):
    assert ask(row, seconds=0.7).verdict == "unknown"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Sum(1/i, i, 1, n) >= 0; n in 1..9", r"column 1: expected a form such as Sum\(1/i, \(i, 1, n\)\)"),
        ("Sum(i, (i, 1, n/2)) >= 0; n in 1..9", "the end 'n/2' is not an integer"),
        ("Sum(i, (i, 1, n)) >= i; n in 1..9", "'i' is not a variable here"),
        ("Integral(floor(x), (x, 0, 2)) == 1", "an integrand must be continuous"),
        ("binomial(3) == 1", "binomial takes 2 arguments"),
        ("x > 0; x in R; Limit(x/n, n, oo) < oo", "cannot be a hypothesis"),
    ],
)
def test_bad_input_is_named(row, message):
    with pytest.raises(verifier.InputError, match=message):
        ask(row)


def test_the_new_words_are_still_free_as_names():
    assert verifier.prove("E + harmonic >= Sum", ["E, harmonic in [0, 1]", "Sum in [-1, 0]"])
