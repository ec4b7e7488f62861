"""Values from an independent implementation, and inputs on which float solvers go wrong."""

from fractions import Fraction

import pytest

import verifier
from tests.optima.samples import disposal, lettered, partition, ranksum, uniform

PAIRS = "1:01 1:02 1:03 1:12 1:13 1:23"
# The instance, OPT, LP1, and "OPT_α;LP2(α)" for α = 1, 2, 4, ...
RANKSUM = {
    "R1": (ranksum(2, "1:01", "1:0 1:0 1:0 1:0 1:0"), 5, "5", "1;1 2;2 4;4 5;5"),
    "R2": (ranksum(2, "2:01", "1:01 1:01 1:1"), 3, "3", "2;2 3;3 3;3"),
    "R3": (ranksum(3, "2:012", "1:01 1:02 1:12 3:012"), 5, "5", "2;2 4;4 5;5"),
    "R4": (ranksum(4, "1:01+1:23", "1:02+1:13 1:03+1:12"), 3, "4", "2;2 3;4"),
    "R5": (ranksum(4, "1:01+1:23", "1:03 1:13 1:2"), 2, "5/2", "2;2 2;5/2 2;2"),
    "R6": (ranksum(4, "2:0123", PAIRS), 5, "6", "2;2 4;4 5;6 0;0"),
    "R11": (ranksum(6, "K4", "1:01+1:34 1:05+1:12 1:05+1:14 1:2"), 6, "20/3", "3;3 6;6 6;13/2"),
}
U = lettered("a b ac d be abcd cf g efh", a=2, b=2, c=3, d=4, e=6, f=7, g=12, h=5)
P = lettered("a ab ac bc cd ae de", a=1, b=2, c=4, d=7, e=12)
P_PARTS = partition("1:0245+1:136", 7)
ARCS = [[0, 1, 1], [1, 0, 2], [1, 2, 1], [2, 3, 5], [3, 0, 4], [3, 4, 7], [4, 1, 20], [4, 2, 9]]
CUT = {"type": "cut", "size": 5, "arcs": ARCS}
AGENTS = [{"function": P, "matroid": P_PARTS}, {"function": P, "matroid": uniform(7, 1)}]


@pytest.mark.parametrize("name", RANKSUM)
def test_ranksum_programs(name, tmp_path):
    instance, opt, lp1, cells = RANKSUM[name]
    answer = verifier.solve(instance, certificate=tmp_path / "proof.json")
    assert (answer.opt, answer.lp1, answer.proof) == (opt, Fraction(lp1), "certificate")
    guesses = {2**j: cell.split(";") for j, cell in enumerate(cells.split())}
    assert answer.to_json()["by_alpha"] == {str(a): {"opt": o, "lp": lp} for a, (o, lp) in guesses.items()}
    facts = [
        f"opt = {opt}",
        f"LP1 = {lp1}",
        *(f"OPT_{a} = {o}; LP2({a}) = {lp}" for a, (o, lp) in guesses.items()),
    ]
    assert verifier.recheck(tmp_path / "proof.json").statement.endswith(": " + "; ".join(facts) + ".")


@pytest.mark.parametrize(
    ("instance", "opt"),
    [
        (disposal(U, uniform(9, 4)), 41),
        (disposal(P, P_PARTS), 24),
        ({"problem": "assignment", "agents": AGENTS}, 38),
        (disposal(CUT, uniform(5, 2)), 33),
        (disposal(CUT, uniform(5, 1)), 29),
    ],
)
def test_disposal_and_assignment(instance, opt):
    answer = verifier.solve(instance)
    assert (answer.opt, answer.proof) == (opt, "certificate")


def test_weights_that_floats_cannot_tell_apart():
    answer = verifier.solve(disposal({"type": "additive", "weights": [10**20, 10**20 + 1]}, uniform(2, 1)))
    assert (answer.opt, answer.solution) == (10**20 + 1, (1,))


def test_decimals_are_exact():
    assert verifier.solve(disposal(lettered("c ab", a=0.1, b=0.2, c=0.3), uniform(2, 1))).opt == Fraction(
        3, 10
    )


def test_the_empty_set_can_be_best():
    answer = verifier.solve(disposal({"type": "table", "values": [1, 0]}, uniform(1, 1)))
    assert (answer.opt, answer.solution) == (1, ())


def test_the_secretary_basis_breaks_ties_by_index_and_keeps_weight_zero():
    instance = {"problem": "secretary", "matroid": partition("1:012+1:3", 5), "weights": [1, 2, 2, 0, 9]}
    answer = verifier.solve(instance)
    assert (answer.opt, answer.solution, answer.proof) == (2, (1, 3), "certificate")
