"""The public offline quantities. Values are reference rows of an independent implementation."""

from fractions import Fraction

import pytest

import verifier
from verifier import optima


def test_packing_quantities_of_k4():
    assert (
        optima.k_star("complete:4"),
        optima.q_star("complete:4"),
        optima.hypergraph_connectivity("complete:4"),
    ) == (2, 3, 3)
    assert len(optima.quotients("complete:4")) == 15  # one for each partition of the 4 vertices
    assert len(optima.smallest_quotient("complete:4", containing=5)) == 3
    assert (optima.program_18(14).value, optima.program_23(14).value) == (6, 4)


def test_ranksum_programs():
    rounds = [{"type": "partition", "size": 4, "parts": [part]} for part in ([0, 3], [1, 3], [2])]
    r5 = {"problem": "ranksum", "matroid": {"type": "partition", "parts": [[0, 1], [2, 3]]}, "rounds": rounds}
    assert [optima.lp1(r5).value, optima.lp2(r5, 2).value, optima.opt_alpha(r5, 2).value] == [
        Fraction(5, 2),
        Fraction(5, 2),
        2,
    ]


def test_the_polytope_of_a_triangle():
    point = [Fraction(2, 3)] * 3
    shares = optima.convex_combination("complete:3", point)
    assert [sum(share for share, chosen in shares if e in chosen) for e in range(3)] == point
    assert optima.in_polytope("complete:3", point)
    assert optima.separate("complete:3", point) is None
    assert optima.maximise_over_polytope("complete:3", [3, 1, 2]) == (5, [1, 0, 1])
    with pytest.raises(verifier.InputError, match="negative"):
        optima.separate("complete:3", [-1, 0, 0])
