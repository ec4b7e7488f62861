"""Intersections, max and min, the three classes and polynomial factors, against programs on all subsets."""

import itertools
import json
import math
import random
import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from scipy.optimize import linprog

import verifier
from lps.certificates.prove import bernstein
from tests.smt import answers
from verifier.inequalities import set_families

CLASSES = ("monotone", "submodular", "subadditive")
EIGHT = "ABCDEFGH"
ALL, EACH = f"f({','.join(EIGHT)})", [f"f({x})" for x in EIGHT]
PAIRS = " + ".join(f"f({a},{b})" for a, b in itertools.combinations("ABCDEF", 2))

# The verdicts over the three classes, in order: proved or refuted.
STATEMENTS = [
    ("f(A) + f(B) >= f(A ∪ B) + f(A ∩ B)", [], "ppr"),
    ("f(A) + f(B) >= f(A,B) + f()", [], "prp"),
    ("f(A) + f(B) >= f(A,B) + f()", ["disjoint(A, B)"], "ppp"),
    ("f(A) >= f(A&B)", [], "prp"),
    ("f() == 0", [], "prp"),
    ("f(A|) == f(A)", [], "prp"),
    ("f(A-B) + f(A&B) >= f(A)", [], "ppp"),
    ("f(A∖(B,C)) == f((A\\B)&(A-C))", [], "ppp"),
    ("f(A-(B-C)) == f(A-B-C)", [], "rrr"),
    ("f(A-B|B) <= f(A-B|B&C)", [], "ppr"),
    ("f(A|B) <= f(A|C)", ["subset(C, B)"], "prr"),
    ("f(A,B) <= 2*max(f(A), f(B))", [], "ppp"),
    ("f(A,B) <= 2*min(f(A), f(B))", [], "rrr"),
    ("|f(A) - f(B)| <= max(f(A-B), f(B-A))", [], "prp"),
    ("max(f(A), f(B)) + min(f(A), f(B)) == f(A) + f(B)", [], "ppp"),
    ("f(A&B) < 1", ["min(f(A), f(B)) < 1"], "prp"),
    ("f(A,B) <= max(2, 1)", ["max(f(A), abs(f(B))) <= 1"], "ppp"),
    ("f(A)+f(B)+f(C)+f(D) >= f(A,B,C,D) + f(A&B&C&D) + f((A,B)&(C,D), A&B, C&D)", [], "ppr"),
    ("f(A-B) + f(B-C) + f(C-D) + f(D-A) + f(A&B&C&D) >= f(A,B,C,D)", [], "ppp"),
    (f"{' + '.join(EACH)} >= {ALL} + f()", [], "prp"),
    (f"8*max({', '.join(EACH)}) >= {ALL}", [], "ppp"),
    (f"{PAIRS} >= 5*f(A,B,C,D,E,F)", [], "ppp"),
]


@pytest.mark.parametrize(("statement", "given", "verdicts"), STATEMENTS, ids=lambda x: str(x)[:40])
def test_verdicts(statement, given, verdicts):
    assert (
        "".join(verifier.prove(statement, given=given, over=over).verdict[0] for over in CLASSES) == verdicts
    )


LETTERS = {x: sum(1 << region for region in range(7) if region + 1 >> i & 1) for i, x in enumerate("ABC")}


@cache
def axioms(over):
    """Rows that are at most 0, in the values on all 128 unions of the regions of three sets."""
    signed = []
    for a, b in itertools.combinations(range(128), 2):
        if over != "submodular" and (a ^ b).bit_count() == 1:
            signed.append([(a, 1), (b, -1)])
        if over == "subadditive" and a and not a & b:
            signed.append([(a | b, 1), (a, -1), (b, -1)])
        if over != "subadditive" and (a & ~b).bit_count() == (b & ~a).bit_count() == 1:
            signed.append([(a | b, 1), (a & b, 1), (a, -1), (b, -1)])
    return np.array([vector(row) for row in signed])


def vector(terms):
    row = np.zeros(128)
    for mask, scale in terms:
        row[mask] += scale
    return row


def can_be_negative(over, *forms):
    """Whether some function makes all these forms negative."""
    rows = np.vstack([axioms(over), *forms])
    limits = [0] * len(axioms(over)) + [-1] * len(forms)
    bounds = [(0, None if over == "submodular" else 0)] + [(0, None)] * 127
    status = linprog(np.zeros(128), rows, limits, bounds=bounds).status
    assert status in (0, 2)
    return status == 0


def random_set(generator, depth=2):
    if not depth or generator.random() < 0.3:
        return generator.choice(list(LETTERS.items()))
    (x, a), (y, b) = random_set(generator, depth - 1), random_set(generator, depth - 1)
    return generator.choice([(f"({x},{y})", a | b), (f"({x}&{y})", a & b), (f"({x}-{y})", a & ~b)])


def random_statement(generator, over):
    """A near miss of submodularity, with a max or a min, and whether it is true."""
    (x, a), (y, b), (z, c), (u, d), (v, e) = (random_set(generator) for _ in range(5))
    terms = [(x, a, 1), (y, b, 1), (f"{x},{y}", a | b, -1), (f"{x}&{y}", a & b, -generator.randint(0, 1))]
    terms += [(z, c, generator.randint(0, 2)), (f"{z}&{u}", c & d, generator.randint(-1, 1))]
    text = " + ".join(f"{scale}*f({name})" for name, _, scale in terms)
    function, sign = generator.choice(["max", "min"]), generator.choice([1, 1, 0, -1])
    forms = [vector([(mask, scale) for _, mask, scale in terms] + [(other, sign)]) for other in (d, e)]
    if (function == "max") == (sign > 0):
        false = can_be_negative(over, *forms)
    else:
        false = any(can_be_negative(over, form) for form in forms)
    return f"{text} + {sign}*{function}(f({u}), f({v})) >= 0", "refuted" if false else "proved"


@pytest.mark.parametrize("over", CLASSES)
def test_three_letters_agree_with_the_program_on_all_subsets(over, monkeypatch):
    generator = random.Random(over)
    cases = [random_statement(generator, over) for _ in range(30)]
    assert {verdict for _, verdict in cases} == {"proved", "refuted"}
    for text, verdict in cases:
        assert verifier.prove(text, over=over).verdict == verdict, text
    monkeypatch.setattr(set_families, "MAX_SETS", 8)  # as if the lattices were too large
    found = [(verifier.prove(text, over=over).verdict, verdict) for text, verdict in cases]
    assert all(ours in (verdict, "unknown") for ours, verdict in found)
    assert {"proved", "refuted"} <= {ours for ours, _ in found}


def mean(chances):
    """The multilinear extension, as text."""
    terms = []
    for present in itertools.product((0, 1), repeat=len(chances)):
        weight = "*".join(
            f"({p})" if x else f"(1-({p}))" for x, p in zip(present, chances.values(), strict=True)
        )
        terms.append(f"{weight}*f({','.join(itertools.compress(chances, present))})")
    return f"({' + '.join(terms)})"


def extension(a="p", b="q", c="r"):
    return mean({"a": a, "b": b, "c": c})


# Chan, Huang, Jiang, Kang and Tang, on three elements: Lemmas 4.1 (twice), 4.5, 4.10 and 9.1.
LEMMAS = [
    (f"{extension(a=1)} >= {extension(a=0)}", "monotone"),
    (f"{extension(1, 1)} + {extension(0, 0)} <= {extension(1, 0)} + {extension(0, 1)}", "submodular"),
    (f"f(a,b) <= {extension(a=1)} + {extension(b=1)} - {extension()}", "monotone"),
    ("f(a,b,c) + (f(a) + f(b) + f(c))/3 <= 2*(f(a,b) + f(a,c) + f(b,c))/3", "submodular"),
    (
        f"{extension(c='p+q-p*q')} >= (1-p)*(1-q)*f() + p*(1-q)*f(a,c) + q*(1-p)*f(b,c) + p*q*f(a,b,c)",
        "submodular",
    ),
]


@pytest.mark.parametrize(("statement", "over"), LEMMAS, ids=range(len(LEMMAS)))
def test_lemmas_on_sampling(statement, over):
    question = {"for_": "p, q, r in [0, 1]", "given": "disjoint(a, b, c)", "over": over}
    assert verifier.prove(statement, **question).verdict == "proved"
    reverse = statement.translate(str.maketrans("<>", "><"))
    assert verifier.prove(reverse, **question).verdict == "refuted"


@pytest.mark.parametrize(
    ("factor", "for_", "verdict"),
    [
        ("(2*p-1)**2", "p in [0, 1]", "proved"),
        ("(3*p-1)**2", "p in [0, 1]", "unknown"),
        ("(3*p-1)**2 - 1/1000", "p in [0, 1]", "refuted"),
        ("p - 1/100", "p in (0, 1)", "refuted"),
        ("(p-2)*(p-3)", "p in 0..9", "proved"),
        ("(p-2)*(p-3)", "p in [0, 9]", "refuted"),
        ("(p-2)*(p-4)", "p in 0..9", "refuted"),
        ("p*q + 2", "p in [-1, 2], q in [-1, 1]", "proved"),
        ("(p-20)*(p-21)", "p in -5..oo", "proved"),
        ("(p-20)*(p-21)", "p in [-5, oo)", "refuted"),
        ("1/p - 1/100000", "p in 1..oo", "refuted"),
        ("1/p - 1/(p+1)", "p in 1..oo", "proved"),
        ("1/p - 1", "p in (0, 1]", "proved"),
        ("1/(p-2)", "p in [0, 2)", "refuted"),
        ("-1/(p-2)**3", "p in [0, 2)", "proved"),
        ("1/(p-2)**2 - 1/4", "p in [0, 2)", "proved"),
        ("1/(1+1/p) - 1/2", "p in 1..oo", "proved"),
        ("1/(1+1/p) - 1/2", "p in (0, oo)", "refuted"),
        ("1 - p/(p+q)", "p in [0, 1], q in (0, oo)", "proved"),
    ],
)
def test_polynomial_factors(factor, for_, verdict):
    assert verifier.prove(f"({factor})*f(A) >= 0", for_).verdict == verdict


def test_quotients_agree_with_their_values(tmp_path):
    generator, verdicts = random.Random(0), set()
    for _ in range(25):
        a, b, c, d = (generator.randint(-4, 4) for _ in "abcd")
        text = f"({a}/(k+5) + {b}*k/(-6-k) + {c}/(k+5)**2 + {d}/3)*f(A) >= 0"
        places = map(Fraction, [*range(-4, 200), 10**6])
        true = all(a / (k + 5) + b * k / (-6 - k) + c / (k + 5) ** 2 + Fraction(d, 3) >= 0 for k in places)
        result = verifier.prove(text, "k in -4..oo", export=tmp_path / "s.smt2")
        assert result.verdict == ("proved" if true else "refuted"), text
        if result.verdict not in verdicts:
            assert answers((tmp_path / "s.smt2").read_text("ascii")) == {"unsat" if true else "sat"}
        verdicts.add(result.verdict)
    assert len(verdicts) == 2


@pytest.mark.parametrize(
    ("term", "for_", "verdict"),
    [
        ("k*f(A) + 1", "k in 0..oo", "proved"),
        ("k*f(A) + k", "k in 0..oo", "refuted"),
        ("k*f(A) + k", "k in (0, oo)", "proved"),
        ("f(A) + p*(1-p)", "p in (0, 1)", "proved"),
        ("f(A) + p*(1-p)", "p in (0, 1]", "refuted"),
        ("f(A) + (2*p-1)**2", "p in (0, 1)", "refuted"),
        ("p*f(A)", "p in (0, 1)", "refuted"),
        ("f(A) + p + q", "p in (0, 1], q in [0, 1]", "proved"),
        ("f(A) + p*q", "p in (0, 1], q in [0, 1]", "refuted"),
    ],
)
def test_strict_inequalities_at_open_ends(term, for_, verdict):
    assert verifier.prove(f"{term} > 0", for_).verdict == verdict


@pytest.mark.parametrize(
    ("statement", "given", "verdicts"),
    [
        ("f(S+x) + f(S+y) >= f(S+x+y) + f(S)", [], "prr"),
        ("f(S+x) + f(S+y) >= f(S+x+y) + f(S)", ["x&y == ∅"], "ppr"),
        ("f(A) >= f(∅)", [], "prp"),
        ("f({}) == f(A)", ["A == ∅"], "ppp"),
        ("f(A) <= f(C)", ["A ⊆ B ⊆ C"], "prp"),
        ("f(C) <= f(A)", ["A ⊆ B ⊆ C"], "rrr"),
        ("Max(f(A), f(B)) - Min(f(A), f(B)) == Abs(f(A) - f(B))", [], "ppp"),
    ],
)
def test_the_notation_of_papers(statement, given, verdicts):
    assert "".join(verifier.prove(statement, given=given, over=x).verdict[0] for x in CLASSES) == verdicts


def test_an_open_end_is_no_counterexample():
    assert verifier.prove("f(A) + p > 0", "p in (0, 1]").verdict != "refuted"
    assert re.search(
        r"counterexample +p = 0\n +f\(A\) = 0", str(verifier.prove("f(A) + p > 0", "p in [0, 1]"))
    )


def test_a_form_is_the_mean_of_its_bernstein_coefficients():
    generator = random.Random(0)
    for _ in range(20):
        polynomial = {
            (generator.randint(0, 4), generator.randint(0, 2)): {7: generator.randint(1, 9)} for _ in "abc"
        }
        box = tuple(
            (low := Fraction(generator.randint(-5, 5), 3), low + generator.randint(0, 3)) for _ in "pq"
        )
        shares, sizes = [Fraction(generator.randint(0, 7), 7) for _ in box], bernstein.degrees(polynomial)
        p, q = (low + t * (high - low) for t, (low, high) in zip(shares, box, strict=True))
        assert sum(form[7] * p**i * q**j for (i, j), form in polynomial.items()) == sum(
            form.get(7, 0)
            * math.prod(
                math.comb(n, k) * t**k * (1 - t) ** (n - k)
                for n, k, t in zip(sizes, index, shares, strict=True)
            )
            for index, form in bernstein.coefficients(polynomial, box).items()
        )


def forged(statement, over, for_=(), **fields):
    verdict = "proved" if "sums" in fields else "refuted"
    head = {"format": 1, "kind": "prove", "statement": statement, "for": list(for_), "given": []}
    return {**head, "over": over, "verdict": verdict, **({} if "sums" in fields else {"claim": 0}), **fields}


def by_itself(text, over):
    return forged(text, over, sums=[{text: 1, "opposite": 1}]), "neither an axiom"


NON_NEGATIVE = {"f(A) >= 0": 1, "opposite": 1}
ONLY_FIRST = [["cases", 1], {"f(A,B) >= f(A)": 1, "case 1": -1, "opposite": 1}]
INVALID = {
    "monotone without monotonicity": by_itself("f(A,B) >= f(A)", "submodular"),
    "letters taken as disjoint": by_itself("f(A) + f(B) >= f(A,B) + f()", "submodular"),
    "submodular for subadditive": by_itself("f(A) + f(B) >= f(A,B) + f(A&B)", "subadditive"),
    "more than the intersection": by_itself("f(A) + f(B) >= f(A,B) + f(B-A)", "monotone"),
    "one set bounds two": by_itself("f(A) >= f(A) + f(A)", "monotone"),
    "a new letter": (forged("f(A) >= 0", "monotone", sums=[{"f(B) >= 0": 1}]), "no letter"),
    "a case left out": (forged("max(f(A), f(C)) <= f(A,B)", "monotone", sums=[ONLY_FIRST]), "stops before"),
    "a case not taken": (forged("max(f(A), f(C)) <= f(A,B)", "monotone", sums=[ONLY_FIRST[1]]), "neither"),
    "a coefficient left out": (
        forged("(1-2*p)*f(A) >= 0", "monotone", ["p in [0, 1]"], sums=[[["bernstein"], NON_NEGATIVE]]),
        "stops before",
    ),
    "a point out of range": (
        forged("f(A) + p > 0", "monotone", ["p in (0, 1]"], function={"A": 0}, point={"p": 0}),
        "out of range",
    ),
    "a negative value": (forged("f(A) >= 0", "submodular", function={"": 0, "A": -1}), "breaks f(A) >= 0"),
    "a positive empty set": (forged("f() <= 0", "subadditive", function={"": 1}), "two values"),
    "not monotone": (
        forged("f(A,B) >= f(A)", "subadditive", function={"A": 1, "B": 0, "A,B": 0}),
        "breaks f(A,B) >= f(A)",
    ),
    "an intersection left out": (
        forged(
            "f(A) + f(B) >= f(A,B)", "submodular", function={"": 0, "A": 0, "B": 0, "A,B": 1}, support="A,B"
        ),
        "lacks the union or intersection",
    ),
    "a set outside the support": (
        forged("f(A&B) <= 0", "monotone", function={"A&B": 1}, support="A-B"),
        "two values",
    ),
}


@pytest.mark.parametrize("name", INVALID)
def test_invalid_certificates_are_rejected(name):
    certificate, flaw = INVALID[name]
    assert flaw in verifier.recheck(certificate).flaw


def test_a_certificate_holds_for_its_class_alone(cli, tmp_path):
    path = tmp_path / "proof.json"
    cli("prove", "f(A) + f(B) >= f(A,B) + f(A&B)", "--over", "submodular", "--certificate", path)
    assert verifier.recheck(path).statement.endswith("for all non-negative submodular f")
    assert not verifier.recheck(json.loads(path.read_text()) | {"over": "subadditive"}).valid


@pytest.mark.parametrize(
    ("statement", "options", "message"),
    [
        ("f(A ∪ B - C) >= 0", {}, "column 9: a union next to"),
        ("f(A + {e}) >= 0", {}, "column 7: a letter stands for any set"),
        ("f(A) >= 0", {"given": "A ⊆ B == C"}, "column 7"),
        ("f(A&) >= 0", {}, "column 5: expected a name"),
        (f"f({'(' * 60}A{')' * 60}) >= 0", {}, "nested more than"),
        ("max(f(A), 1)*f(B) >= 0", {}, "not linear"),
        ("f(A) >= 0", {"over": "subaditive"}, "subadditive"),
        ("f(A) >= 0", {"given": "subset(A, B, C)"}, "takes two sets"),
        ("1 >= 0", {"over": "submodular"}, "does not mention"),
        ("p*f(A) >= 0", {"for_": "p in (-oo, 0]"}, "rational number"),
        ("f(A)/(1-p) >= 0", {"for_": "p in (0, 1]"}, "away from zero"),
        ("f(A)/(2*p-1)**2 >= 0", {"for_": "p in (0, 1)"}, "away from zero"),
        ("f(A)/(p+q) >= 0", {"for_": "p, q in [0, oo)"}, "away from zero"),
        ("f(A)/(1/(1/p)+1) >= 0", {"for_": "p in [0, 1]"}, "away from zero"),
        ("f(A)/((p+1)**2-p**2-2*p-1) >= 0", {"for_": "p in [0, 1]"}, "away from zero"),
        ("p*f(A) >= 0", {"for_": "p in [0, 1], q in [0, p]"}, "rational number"),
        ("p/p*f(A) >= 0", {"for_": "p in [0, 1]"}, "away from zero"),
        ("(p+1)**99999*f(A) >= 0", {"for_": "p in [0, 1]"}, "degree"),
        ("max(p, f(A)) >= 0", {"for_": "p in [0, 1]"}, "cannot stand inside max"),
        ("f(A) >= 0", {"for_": "p in [0, 1]", "given": "f(A) >= p"}, "cannot use a name"),
        ("f(A) >= 0", {"export": "proof.txt"}, "must end in .smt2"),
    ],
    ids=lambda x: str(x)[:30],
)
def test_bad_input_is_refused(statement, options, message):
    with pytest.raises(verifier.InputError, match=message):
        verifier.prove(statement, **options)


@pytest.mark.parametrize(("statement", "given", "verdicts"), STATEMENTS[:17], ids=lambda x: str(x)[:40])
def test_solvers_agree_on_exports(tmp_path, statement, given, verdicts):
    for over, verdict in zip(CLASSES, verdicts, strict=True):
        verifier.prove(statement, given=given, over=over, export=tmp_path / "s.smt2")
        assert answers((tmp_path / "s.smt2").read_text("ascii")) == {"unsat" if verdict == "p" else "sat"}


@pytest.mark.parametrize(
    ("statement", "for_", "spoilt"),
    [
        ("f(A) + f(B)\n>= f(A,B)", [], r"\(assert \(>= \(\+ .*"),
        ("(1-p)*f(A) + p*f(B) >= f(A&B)", "p in [0, 1]", r"\(assert \(<= x0 .*"),
        ("(k-2)*(k-3)*f(A) >= 0", "k in 0..5", r"\(assert \(= x0 .*"),
        ("f(A,B) <= 2*max(f(A), f(B))", [], r"\(assert \(>= m0 .*"),
    ],
)
def test_a_spoilt_export_is_satisfiable(cli, tmp_path, statement, for_, spoilt):
    assert cli("prove", statement, *["--for", for_] * bool(for_), "--export", tmp_path / "s.smt2").status == 0
    text = (tmp_path / "s.smt2").read_text("ascii")
    assert answers(text) == {"unsat"}
    assert answers(re.sub(spoilt, "", text)) == {"sat"}
