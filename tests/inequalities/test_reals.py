"""Statements whose truth is textbook knowledge. A row is the statement, its ranges and its hypotheses."""

from fractions import Fraction

import pytest

import verifier
from tests.inequalities.reference import mp, real


def ask(row, **options):
    statement, *rest = (part.strip() for part in row.split(";"))
    for_, given = [x for x in rest if " in " in x], [x for x in rest if " in " not in x]
    return verifier.prove(statement, for_, given, **options)


TRUE = """
log(1+x) <= x; x in [0, oo)
floor(n/2) >= (n-1)/2; n in 0..oo
ceil(n/k) <= (n+k-1)/k; n, k in 1..oo
x/(1+x) <= ln(1+x) <= x; x in (-1, oo)
log(1+x) < x; x in (0, oo)
x*(1-x) <= 1/4; x in [0, 1]
exp(x) >= 1 + x + x^2/2 + x^3/6; x in (-oo, oo)
x*y <= (x**2+y**2)/2; x, y in (-oo, oo)
1/4 <= (1-1/k)**k <= exp(-1); k in 2..oo
(1-1/k)**k < exp(-1); k in 1..oo
(1+1/x)**x < e < (1+1/x)**(x+1); x in (0, oo)
1 - 1/e <= (1-exp(-x))/x < 1; x in (0, 1]
k**2 >= k; k in -oo..oo
2**k >= k**2; k in 4..oo
x*log(x) >= -1/e; x in (0, oo)
x*log(x) > -1/e - 1/10**30; x in (0, oo)
(1+x)*log(1+x) - x >= x**2/(2+2*x/3); x in [0, oo)
exp(-d)/(1-d)**(1-d) <= exp(-d**2/2); d in [0, 1)
sqrt(x*y) <= (x+y)/2; x, y in [0, oo)
abs(x+y) <= abs(x) + abs(y); x, y in (-oo, oo)
1 - exp(-x) >= (1-1/e)*min(x, 1); x in [0, oo)
x**2 + y**2 + z**2 >= x*y + y*z + z*x; x, y, z in (-oo, oo)
(1-p)**n <= exp(-p*n); p in [0, 1]; n in 1..oo
1 - (1-x/k)**k >= (1 - (1-1/k)**k)*x; x in [0, 1], k in 2..oo
x*y <= exp(x) + y*log(y) - y; x in (-oo, oo); y in (0, oo)
x*y <= 1/4; x, y in [0, 1]; x + y == 1
log(x) <= log(y); x in (0, oo); y in [x, oo)
1/x**2 >= 1; x in [-1, 1]; x != 0
log(x) >= 1; x in [e, oo)
x >= y; x, y in [0, 1]; x**2 >= y**2
x**2 - 2*sqrt(2)*x + 2 >= 0; x in [0, 2]
2*ceil(log2(n)) + 1 < 5*log2(n); n in 2..oo
e**pi > pi**e
log(4) == 2*log(2)
0.1 + 0.2 == 0.3
(1 + 1/10**6)**(10**6) < e
(1+x/n)**n < (1+x/m)**m; x in (0, oo); n in [1, oo); m in (n, oo)
(p - p**k)/(k-1) == k**(-k/(k-1)); k in 2..oo; p == k**(-1/(k-1))
(p - p**k)/(k-1) <= k**(-k/(k-1)); k in 2..oo; p in (0, 1)
exp(a*g - 2) >= a/(a-1); a in [2, oo); a == exp(a-2); g == (a-2)*(a-1)/a
(a-2)*(a-1)*k/(k+1) > 2; k in 4..oo; a in [3, 4]; a == (1 + (a-2)/(k+1))**(k+1)
"""


@pytest.mark.parametrize("row", TRUE.strip().split("\n"))
def test_true_statements_are_proved(row):
    answer = ask(row)
    assert (answer.verdict, answer.status, answer.notes) == ("proved", 0, ())
    assert answer.steps


@pytest.mark.parametrize(
    ("row", "fails"),
    [
        ("log(1+x) < x; x in [0, oo)", lambda x: x == 0),
        ("x**2 >= x; x in (-oo, oo)", lambda x: 0 < x < 1),
        ("x*(1-x) <= 1/4 - 1/10**30; x in [0, 1]", lambda x: abs(x - 0.5) < 1e-15),
        ("exp(-x) > 1/10**40; x in [0, 100]", lambda x: 92.1 < x <= 100),
        ("x*log(x) >= -1/e + 1/10**30; x in (0, oo)", lambda x: x * mp.log(x) + 1 / mp.e < 1e-30),
        ("(x**2-2)**2 >= 1/10**30; x in [0, 2]", lambda x: abs(x * x - 2) < 1e-15),
        ("(1-1/k)**k <= exp(-1) - 1/10**30; k in 2..oo", lambda k: 1 / mp.e - (1 - 1 / k) ** k < 1e-30),
        ("log(k) <= 100; k in 1..oo", lambda k: mp.log(k) > 100),
        ("exp(-10**8*(x - 0.3137)**2) <= 1/2; x in [0, 1]", lambda x: abs(x - 0.3137) < 8.4e-5),
        ("x*y <= 1/5; x, y in [0, 1]; x + y == 1", lambda x, y: abs(x + y - 1) < 1e-99 and x * y > 0.2),
    ],
)
def test_false_statements_are_refuted_at_a_real_failure(row, fails):
    answer = ask(row)
    assert (answer.verdict, answer.status) == ("refuted", 1)
    assert fails(*map(real, answer.counterexample.values()))


def test_a_failure_at_an_irrational_point_is_enclosed():
    x = ask("(x**2-2)**2 > 0; x in [0, 2]").counterexample["x"]
    assert x.lower**2 < 2 < x.upper**2
    a = ask("a < 3.146; a in [2, oo); a == exp(a-2)").counterexample["a"]
    assert real(a.lower) < mp.findroot(lambda a: mp.exp(a - 2) - a, 3) < real(a.upper)
    assert a.upper - a.lower < Fraction(1, 10**15)


@pytest.mark.parametrize(
    "row",
    [
        "log(1+x)/x <= 1; x in [0, 1]",
        "x/x >= 1; x in [-1, 1]",
        "sqrt(x)**2 >= x; x in [-1, 1]",
        "0*log(x) <= 1; x in [0, 1]",
        "exp(log(x)) <= x; x in [-1, 1]",
        "1/(x**2 - 2)**2 > 0; x in [1, 2]",
        "(k-3)/(k-3) == 1; k in 1..5",
        "x**x >= -5; x in [-1/2, 1]",
        "1/0 >= 1/0",
        "x >= 0; x in [0, 1]; 1/x > 0",
    ],
)
def test_a_statement_undefined_somewhere_is_not_proved(row):
    answer = ask(row, seconds=1)
    assert (answer.verdict, answer.status) == ("unknown", 3)
    assert answer.stopped or "defined" in answer.reason


def test_the_reason_names_the_point_without_a_value():
    assert "x = 0" in ask("log(1+x)/x <= 1; x in [0, 1]").reason


def test_a_failure_beyond_every_sample_is_not_proved():
    assert ask("log(log(log(k))) <= 10; k in 3..oo", seconds=1).verdict != "proved"


def test_hypotheses_that_nothing_meets_are_pointed_out():
    answer = ask("x >= 5; x in [0, 1]; x**2 > 2")
    assert answer.verdict == "proved"
    assert "vacuous" in answer.notes[0]


def test_a_limit_gives_unknown_and_no_certificate(tmp_path):
    answer = ask("x*log(x) >= -1/e; x in (0, oo)", seconds=1e-9, certificate=tmp_path / "proof.json")
    assert (answer.verdict, answer.status) == ("unknown", 3)
    assert "time limit" in answer.stopped
    assert not list(tmp_path.iterdir())


def test_a_floor_and_an_implicit_root_on_a_whole_tail():
    """Lemma 9.6(c) of Chan, Huang, Jiang, Kang and Tang, and a twin with too large a constant."""
    where = (
        "k in 1..oo; a in [4, 8]; N == 3*k; a == (1 + (a-4)/(N+1))**(N+1); c == (a-3)*(a-4)*N/(N+1) - 3;"
        "d == 1 + c/N; l == floor(N - 1/log(d))"
    )
    assert ask(f"c*(1 - l/N)*d**l >= a/(a-3); {where}", seconds=600).verdict == "proved"
    assert ask(f"c*(1 - l/N)*d**l >= 1.2*a/(a-3); {where}").verdict == "refuted"
