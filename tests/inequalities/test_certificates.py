"""Certificates of `prove`: sound ones pass, and each invalid one is rejected for the flaw in its name."""

import copy
import json
import random
import subprocess
import sys

import pytest

import verifier
from lps.certificates.prove.steps import RULES

BOUND = ["bound", 80]


def made(tmp_path, statement, for_=(), given=()):
    verifier.prove(statement, for_, given, certificate=tmp_path / "proof.json")
    return json.loads((tmp_path / "proof.json").read_text())


def forged(statement, for_, given=(), verdict="proved", **fields):
    common = {"statement": statement, "for": for_, "given": list(given), "verdict": verdict}
    return {"format": 1, "kind": "prove", **common, **fields}


def steps(*tasks):
    return [{"way": 0, "steps": task} for task in tasks]


def claiming(statement, for_, *tasks, given=()):
    return forged(statement, [for_], given, proofs=steps(*tasks))


def point(statement, for_, low, high, tasks, given=()):
    proofs = steps(*[[BOUND]] * tasks)
    return forged(statement, [for_], given, "refuted", claim=0, point={"x": [low, high]}, proofs=proofs)


INVALID = {
    "no proof at all": (claiming("x >= 1", "x in [0, 2]", []), "stops before"),
    "a step too many": (claiming("x >= 0", "x in [0, 2]", [BOUND, BOUND]), "no goal is left"),
    "an unknown rule": (claiming("x >= 1", "x in [0, 2]", [["trust"]]), "unknown rule"),
    "strict at a closed end": (claiming("x > 0", "x in [0, 2]", [BOUND]), "intervals do not"),
    "definedness left out": (claiming("x/x >= 1", "x in [0, 2]", [BOUND]), "expected 2 entries"),
    "half of a cut left out": (
        claiming("x <= 1", "x in [0, 2]", [["split", "x", "1"], BOUND]),
        "stops before",
    ),
    "a cut of integers at a fraction": (
        claiming("x >= 0", "x in 0..3", [["split", "x", "1/2"]]),
        "not an integer",
    ),
    "a cut at an undefined point": (
        claiming("x >= 0", "x in [0, 2]", [["split", "x", "1/0"]]),
        "not a constant",
    ),
    "an odd factor called a square": (
        claiming("x**3 >= 0", "x in [-1, 1]", [], [["factor", "2"]]),
        "exponent",
    ),
    "a negative product": (claiming("x >= 0", "x in [-2, -1]", [["factor", "-"], BOUND]), "not positive"),
    "a square called positive": (
        claiming("x**2 > 0", "x in [-1, 1]", [], [["factor", "2"], BOUND]),
        "intervals do not",
    ),
    "a negative divisor": (
        claiming("x >= 0", "x in [-2, -1]", [["divide", "x"], BOUND, BOUND]),
        "intervals do not",
    ),
    "monotone across a pole": (
        claiming(
            "-1/x >= 0",
            "x in [-1, 1]",
            [["use", 0, "1"], BOUND, BOUND],
            [["monotone", "x", False, False, "value"], BOUND, BOUND, BOUND],
            given=["x != 0"],
        ),
        "proofs[1].steps[2]",
    ),
    "monotone across a jump": (
        claiming("x - floor(x) >= 1/2", "x in [1/2, 2]", [BOUND], [["monotone", "x", False, False, "value"]]),
        "not continuous",
    ),
    "a strict slope from a closed end": (
        claiming("x > 0", "x in [0, 1]", [["monotone", "x", False, True, "value"], BOUND, BOUND]),
        "closed",
    ),
    "a limit that is negative": (
        claiming("exp(-x) >= 1e-40", "x in [0, oo)", [["monotone", "x", True, False, "growth"], BOUND]),
        "limit is not shown",
    ),
    "a valley that is not level": (
        claiming("x*x >= 1", "x in [0, 2]", [["valley", "x", "1", True], *[BOUND] * 5]),
        "steps[3]",
    ),
    "a hypothesis with a negative multiplier": (
        claiming("x <= 1", "x in [0, 2]", [["use", 0, "-1"], BOUND, BOUND], given=["x >= 1"]),
        "steps[1]",
    ),
    "a point out of range": (point("x >= 0", "x in [0, 1]", "-1", "-1", 5), "proofs[0]"),
    "a point at an open end": (point("x > 0", "x in (0, 1]", "0", "0", 5), "proofs[0]"),
    "a point that is no integer": (point("x*x >= x", "x in 0..1", "1/2", "1/2", 5), "not an integer"),
    "a point where the claim holds": (point("x >= 0", "x in [0, 1]", "0", "0", 5), "proofs[4]"),
    "an interval without a root": (point("x < 0", "x in [0, 9]", "3", "4", 7, ["x*x == 2"]), "proofs[5]"),
    "a row that is not elemental": (
        forged("f(A) >= f(B)", [], sums=[{"f(A) >= f(B)": 1, "opposite": 1}]),
        "neither",
    ),
    "a negative multiplier": (forged("f(A) <= 0", [], sums=[{"f(A) >= 0": -1, "opposite": 1}]), "negative"),
    "a sum that does not cancel": (forged("f(A) <= 0", [], sums=[{"opposite": 1}]), "does not cancel"),
    "an empty sum": (forged("f(A) <= 0", [], sums=[{}]), "no contradiction"),
    "a strict claim from a weak sum": (
        forged("f(A) > 0", [], sums=[{"f(A) >= 0": 1, "opposite": 1}]),
        "no contradiction",
    ),
    "half of an equation": (forged("f(A) == 0", [], sums=[{"f(A) >= 0": 1, "opposite": 1}]), "expected 2"),
    "a function that is not submodular": (
        forged("f(A,B) <= f(A) + f(B)", [], [], "refuted", claim=0, function={"A": 1, "B": 1, "A,B": 3}),
        "breaks f(A) + f(B) >= f(A,B)",
    ),
}


@pytest.mark.parametrize("name", INVALID)
def test_invalid_certificates_are_rejected(name):
    certificate, flaw = INVALID[name]
    answer = verifier.recheck(certificate)
    assert not answer.valid
    assert flaw in answer.flaw


# A statement, its ranges and hypotheses, and a twin with the opposite truth value.
TWINS = [
    ("log(1+x) <= x", ["x in (-1, oo)"], [], "log(1+x) <= x - 1e-30"),
    ("(1-1/k)**k <= exp(-1)", ["k in 2..oo"], [], "(1-1/k)**k <= exp(-1) - 1e-30"),
    ("x*y <= 0.25", ["x, y in [0, 1]"], ["x + y == 1"], "x*y < 0.25"),
    ("abs(x) >= x*x", ["x in [-1, 1]"], [], "abs(x) > x*x"),
    ("x*(1-x) < 0.25", ["x in [0, 1]"], [], "x*(1-x) <= 0.25"),
    ("f(A,B) + f(B,C) + f(A,C) >= 2*f(A,B,C)", [], [], "f(A,B) + f(B,C) + f(A,C) >= 2.001*f(A,B,C)"),
    ("f(A) + f(B) <= f(A,B)", [], [], "f(A) + f(B) >= f(A,B)"),
]
JUNK = [
    None,
    True,
    False,
    0,
    1,
    -1,
    80,
    10**9,
    "",
    "x",
    "k",
    "0",
    "1",
    "-1",
    "1/2",
    "5",
    "+",
    "-",
    "2",
    "limit",
    "value",
    [],
    {},
    BOUND,
    *RULES,
]


def mutate(certificate, generator):
    places = []

    def visit(node):
        for key in range(len(node)) if isinstance(node, list) else node:
            places.append((node, key))
            if isinstance(node[key], list | dict):
                visit(node[key])

    visit({key: certificate[key] for key in ("proofs", "point", "sums", "function") if key in certificate})
    node, key = generator.choice(places)
    if generator.random() < 0.25:
        del node[key]
    else:
        node[key] = copy.deepcopy(generator.choice(JUNK))


@pytest.mark.parametrize(("statement", "for_", "given", "twin"), TWINS)
def test_no_mutation_crashes_the_checker_or_supports_the_twin(tmp_path, statement, for_, given, twin):
    sound = made(tmp_path, statement, for_, given)
    assert verifier.recheck(json.loads(json.dumps(sound, sort_keys=True, indent=3))).valid
    assert not verifier.recheck(sound | {"statement": twin}).valid
    generator, rejected = random.Random(statement), 0
    for _ in range(60):
        mutant = copy.deepcopy(sound)
        mutate(mutant, generator)
        rejected += not verifier.recheck(mutant).valid
        assert not verifier.recheck(mutant | {"statement": twin}).valid
    assert rejected > 25


def test_a_refutation_states_the_negation(tmp_path):
    statement = verifier.recheck(made(tmp_path, "x*x >= x", "x in [0, 1]")).statement
    assert statement == "it is false that x*x >= x for all x in [0, 1]"


def test_the_checker_loads_no_search_and_no_computer_algebra(tmp_path):
    made(tmp_path, "log(1+x) <= x", "x in [0, oo)")
    script = (
        "import sys, verifier; print(verifier.recheck(sys.argv[1]).valid, "
        "[m for m in ('verifier.inequalities', 'lps.exact', 'sympy') if m in sys.modules])"
    )
    command = [sys.executable, "-O", "-c", script, tmp_path / "proof.json"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "True []\n"
