"""Linear statements about a submodular function, against brute force over small polymatroids."""

import itertools
import random

import pytest

import verifier

INGLETON = "f(A,B) + f(A,C) + f(A,D) + f(B,C) + f(B,D) >= f(A) + f(B) + f(C,D) + f(A,B,C) + f(A,B,D)"


def is_polymatroid(f):
    pairs = itertools.product(f, repeat=2)
    return all(f[a] + f[b] >= f[a | b] + f[a & b] and f[a | b] >= f[a] for a, b in pairs)


def test_ingleton_is_refuted_by_a_polymatroid():
    answer = verifier.prove(INGLETON)
    f = {frozenset(): 0} | {frozenset(name.split(",")): x for name, x in answer.counterexample.items()}
    assert len(f) == 16
    assert is_polymatroid(f)
    left, right = ("AB", "AC", "AD", "BC", "BD"), ("A", "B", "CD", "ABC", "ABD")
    assert sum(f[frozenset(s)] for s in left) < sum(f[frozenset(s)] for s in right)


def test_the_proof_is_a_readable_sum():
    assert verifier.prove("f(A,B) + f(B,C) >= f(A,B,C) + f(B)").steps == (
        "1 * [f(A,B) + f(B,C) >= f(A,B,C) + f(B)]  (submodular)",
        "the sum gives f(A,B) + f(B,C) >= f(A,B,C) + f(B)",
    )


@pytest.mark.parametrize(
    ("statement", "given", "verdict"),
    [
        ("f(A|B,C) <= f(A|B) <= f(A)", [], "proved"),
        ("f(A,B) + f(B,C) + f(A,C) >= 2*f(A,B,C)", [], "proved"),
        ("f(A,B) + f(C,D) + f(E,F) + f(G,H) >= f(A,B,C,D,E,F,G,H)", [], "proved"),
        ("f() == 0", [], "proved"),
        ("f() > 0", [], "refuted"),
        ("f(A) > 0", [], "refuted"),
        ("f(A) + 1 > 0", [], "proved"),
        ("f(A) <= 10**30", [], "refuted"),
        ("f(A) + f(B) >= (1 + 1/10**30)*f(A,B)", [], "refuted"),
        ("f(A,C) == f(A,B,C)", [], "refuted"),
        ("f(A,C) == f(A,B,C)", ["f(B|A) == 0"], "proved"),
        ("f(A,B) < 3", ["f(A) <= 1", "f(B) < 2"], "proved"),
        ("f(A,B) < 3", ["f(A) <= 1", "f(B) <= 2"], "refuted"),
    ],
)
def test_verdicts(statement, given, verdict):
    answer = verifier.prove(statement, given=given)
    assert (answer.verdict, answer.notes) == (verdict, ())


def test_contradictory_hypotheses_are_pointed_out():
    assert "vacuous" in verifier.prove("f(A) >= 0", given="f(A) > f(A,B)").notes[0]


def test_three_letters_agree_with_brute_force():
    """Each extreme ray of the cone on three letters takes values up to 2, so these functions decide."""
    sets = [frozenset(s) for n in (1, 2, 3) for s in itertools.combinations("ABC", n)]
    tables = (
        dict(zip([frozenset(), *sets], (0, *xs), strict=True)) for xs in itertools.product(range(3), repeat=7)
    )
    functions = list(filter(is_polymatroid, tables))
    generator, verdicts = random.Random(1), set()
    for _ in range(60):
        scales = {s: generator.randint(-2, 3) for s in sets}
        text = " + ".join(f"{x}*f({','.join(s)})" for s, x in scales.items()) + " >= 0"
        true = all(sum(x * f[s] for s, x in scales.items()) >= 0 for f in functions)
        verdicts.add(verdict := verifier.prove(text).verdict)
        assert verdict == ("proved" if true else "refuted")
    assert len(verdicts) == 2
