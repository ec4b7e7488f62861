"""SymPy's relations coming in, z3's word, and statements going out to other solvers."""

import json
import subprocess
import sys

import pytest
import sympy

import verifier
from tests.inequalities.test_reals import ask
from tests.smt import answers

n, k = sympy.symbols("n k", integer=True, positive=True)
x, y = sympy.Symbol("x", positive=True), sympy.Symbol("y")
SPHERE = "x*y + y*z + z*x >= -1/2; x, y, z in R; x**2 + y**2 + z**2 == 1"


@pytest.mark.parametrize(
    ("relation", "options", "verdict"),
    [
        (sympy.log(1 + x) <= x, {}, "proved"),
        (sympy.Eq(sympy.Sum(k, (k, 1, n)), n * (n + 1) / 2), {}, "proved"),
        (sympy.Eq(sympy.Limit((1 - 1 / n) ** n, n, sympy.oo), 1 / sympy.E), {}, "proved"),
        (sympy.And(x / (1 + x) <= sympy.log(1 + x), sympy.log(1 + x) < x), {}, "proved"),
        (y**2 <= y, {"for_": "y in [0, 1]"}, "proved"),
        (y**2 <= y, {"for_": "y in [0, oo)", "given": y <= 1}, "proved"),
        (
            sympy.sqrt(x**2) > x**3 / 2,
            {"for_": "x in [-1, 1]"},
            "proved",
        ),  # of the positive x that SymPy assumed
        (n**2 >= n, {"for_": "n in [0, 2]"}, "proved"),  # of the integer n
        (2**n >= n**2, {}, "refuted"),
    ],
)
def test_relations_are_statements(relation, options, verdict):
    assert verifier.prove(relation, **options).verdict == verdict


@pytest.mark.parametrize(
    ("relation", "message"),
    [
        (y**2 >= y, "'y' has no range"),
        (x >= 0, "already decided"),
        (x <= 0.1 + x**2, "float"),
        (x + 1, "expected a SymPy relation"),
        (sympy.Symbol("1+1", positive=True) >= 2, "needs another name"),
        (sympy.Symbol("e", positive=True) >= 2, "needs another name"),
        (sympy.Function("exp")(x) >= x, "undefined function"),
        (sympy.Symbol("x", negative=True) + x >= 0, "same name"),
    ],
)
def test_a_relation_that_could_be_misread_is_refused(relation, message):
    with pytest.raises(verifier.InputError, match=message):
        verifier.prove(relation)


def test_a_claim_may_return_a_relation():
    @verifier.claim()
    def harmonic_numbers():
        return sympy.harmonic(n) <= 1 + sympy.log(n)

    @verifier.claim()
    def squares():
        yield 2**n >= n**2

    @verifier.claim()
    def settled_by_sympy():
        return x > 0

    verdicts = [
        verifier.check(each).claims[0].verdict for each in (harmonic_numbers, squares, settled_by_sympy)
    ]
    assert verdicts == ["proved", "refuted", "exhaustive"]


def test_a_solvers_word_is_named_and_is_no_certificate(tmp_path):
    result = ask(SPHERE, certificate=tmp_path / "proof.json", seconds=3)
    assert (result.verdict, result.to_json()["proof"], result.solver) == ("proved", "solver", "z3")
    assert not (tmp_path / "proof.json").exists()
    verifier.prove("x >= 0", "x in [0, 1]", certificate=tmp_path / "proof.json")
    forged = json.loads((tmp_path / "proof.json").read_text()) | {"statement": "x >= 1"}
    for steps in ([], [["solver"]]):
        assert not verifier.recheck(forged | {"proofs": [{"way": 0, "steps": steps}]})


@pytest.mark.parametrize(
    ("row", "true", "spoilt"),
    [
        ("a**2 + b**2 + c**2 >= {}*(a*b + b*c + c*a); a, b, c in R", "1", "1.01"),
        ("x*y <= {}; x, y in [0, 1]; x + y == 1", "1/4", "0.249"),
        ("sqrt(x*y) <= (x+y)/{}; x, y in [0, oo)", "2", "2.1"),
        ("x/x == 1; x in {}0, 1]", "(", "["),
        ("floor(n/2) >= (n-1)/2 + {}; n in 0..oo", "0", "1/9"),
        ("n**2 >= n; n in {}", "Z", "R"),
        ("max(α, 1-α) >= abs({}); α in R", "-1/2", "2/3"),
    ],
)
def test_outside_solvers_confirm_an_export_only_if_it_is_true(row, true, spoilt, tmp_path):
    for constant, expected in ((true, "unsat"), (spoilt, "sat")):
        ask(row.format(constant), export=tmp_path / "out.smt2", seconds=0.05)
        assert answers((tmp_path / "out.smt2").read_text()) == {expected}


def test_what_is_not_algebraic_is_not_exported(tmp_path):
    with pytest.raises(verifier.InputError, match=r"log.* is not algebraic"):
        ask("log(1+x) <= x; x in [0, 1]", export=tmp_path / "out.smt2")
    assert not list(tmp_path.iterdir())


def test_sympy_and_z3_are_loaded_only_when_needed():
    code = "import sys, verifier; verifier.prove('log(1+x) <= x', 'x in [0, oo)')\n"
    code += "print({'sympy', 'z3'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
