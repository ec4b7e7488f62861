"""Every expected value here is from the numbered reference rows of an independent implementation."""

from fractions import Fraction as F

import pytest

import verifier
from lps.functions.uniform import Uniform
from lps.optima.bases.hypergraphs import hypergraph_connectivity, weak_partition_connectivity
from lps.optima.bases.quotients import q_star
from lps.optima.bases.strength import strength_decomposition
from verifier.papers.ccz.cases import cover, graph
from verifier.papers.ccz.claims._chains import chains, layer, phi
from verifier.papers.ccz.claims._stream import Stream

ROWS = {
    1: graph("01 12 02"),
    2: graph("01 02 03 12 13 23"),
    5: graph("01 12", 3),
    7: graph("23 01 01 01 12 12 02"),
    8: graph("012 013 023 123"),
    10: Uniform(4, 2),
    12: cover("01 12 02"),
}


def numbers(text):
    return [F(word) for word in text.split()]


def value(function, name, order=None, **parameters):
    return verifier.run(function, f"ccz.{name}", set=parameters, order=order).value


@pytest.mark.parametrize(
    ("row", "expected"),  # r, opt, k*, q*, RC(2), RC(3), and greedy: listed order, worst order, mean
    [
        (1, "2 1 1 2 1 7/9 1 1 1"),
        (2, "3 2 2 3 19/16 67/81 1 1 8/5"),
        (5, "2 3 3 3 49/32 361/243 1 1 23/10"),
        (7, "3 1 1 1 13/16 401/729 1 1 1"),
        (8, "3 2 2 3 11/8 11/9 2 2 2"),
        (10, "2 2 2 3 11/8 11/9 2 2 2"),
        (12, "3 1 2 2 1 7/9 1 1 1"),
    ],
)
def test_optima_and_simple_rules(row, expected):
    f = ROWS[row]
    solved = verifier.solve(f)
    found = [solved.rank, solved.opt, solved.k_star, q_star(f)]
    found += [value(f, "random-colouring", colours=colours) for colours in (2, 3)]
    found += [value(f, "greedy"), verifier.worst_order(f, "ccz.greedy").value, value(f, "greedy", "random")]
    assert found == numbers(expected)
    best = [element for base in solved.solution for element in base]
    assert value(f, "greedy", [*best, *f.elements.difference(best)]) == solved.opt
    assert row > 8 or hypergraph_connectivity(f) == q_star(f)
    middle = [f.elements - {0}] if row == 7 else []
    assert list(strength_decomposition(f).chain) == [f.elements, *middle, set()]


@pytest.mark.parametrize(
    ("row", "q", "eta", "pair_counts"),
    [
        (1, "1 1 2", "1 1 3/2", "1 1 1"),
        (2, "1 1 1 2 2 3", "1 1 1 4/3 5/3 2", "1 1 1 1 1 1"),
        (5, "1 2 3 1 2 3", "1 2 3 1 2 3", "1 2 3 1 2 3"),
        (7, "1 1 2 3 1 2 3", "1 1 3/2 2 1 3/2 7/3", "1 1 2 3 1 2 1"),
        (8, "1 1 2 3", "1/2 2/3 1 4/3", "1 1 1 2"),
        (10, "1 1 2 3", "1 1 3/2 2", None),
        (12, "1 1 2", "1/2 2/3 1", None),
    ],
)
def test_estimates(row, q, eta, pair_counts):
    stream = Stream(ROWS[row])
    assert stream.probe("quotient").estimates == numbers(q)
    assert stream.probe("strength").estimates == numbers(eta)
    assert pair_counts is None or stream.probe("pair-count").estimates == numbers(pair_counts)


@pytest.mark.parametrize(
    ("function", "name", "expected"),  # under clamp, and under discard
    [
        *((ROWS[2], name, "1 0") for name in ("quotient", "strength", "pair-count")),
        (graph("01", 17), "pair-count", "11/9 70891/59049"),
        (graph("01 12", 9), "quotient", "197/196 380496965/1129900996"),
        (graph("01 12", 9), "strength", "197/196 380496965/1129900996"),
        (graph("01 12", 9), "pair-count", "101/100 20264389/39062500"),
    ],
)
def test_rows_15_to_17(function, name, expected):
    clamp, discard = numbers(expected)
    assert (value(function, name), value(function, name, empty="discard")) == (clamp, discard)
    ways = 2 if name == "pair-count" else 3  # one colour gets one base, and no edge is a base alone at rank 2
    assert value(function, f"{name}-mix") == (clamp + 1) / ways
    assert value(function, f"{name}-mix", empty="discard") == (discard + 1) / ways


@pytest.mark.parametrize("empty", ["clamp", "discard"])
@pytest.mark.parametrize(
    ("name", "expected"),
    [("quotient", "8.317241334204"), ("strength", "8.317241334204"), ("pair-count", "10.938711929185")],
)
def test_row_19(name, empty, expected):
    exact = value(graph("01 12", 120), name, empty=empty)
    assert isinstance(exact, F) and round(exact, 12) == F(expected)


def test_k_star_of_the_large_rows():
    assert [verifier.solve(f).k_star for f in (graph("01", 17), graph("01 12", 9))] == [17, 9]
    stream = Stream(graph("01 12", 120))
    assert (stream.k_star, stream.select(stream.good).k_star) == (120, 90)


def test_rank_one():
    edges = graph("01", 17)
    for name in ("quotient", "strength"):
        with pytest.raises(verifier.InputError, match="rank of at least 2"):
            value(edges, name)
        assert value(edges, f"{name}-mix") == F(17 + 2, 3)
        assert value(edges, f"{name}-mix", rank_one="new-colour") == F(2 * 17 + 1, 3)


def test_levels():
    assert Stream(ROWS[10]).probe("quotient").levels == [0, 0, 1, 2]
    assert Stream(ROWS[10]).probe("strength").levels == [0, 0, 1, 1]
    assert Stream(cover("01")).probe("strength").levels == [-1]


def test_ties_change_eta_and_the_shortest_chain_is_taken():
    f = graph("01 12 12 12 23 23 23")
    assert {phi(f, layer(chain, 6)[1], f.ground) for chain in chains(f, f.ground)} == {2, F(7, 3)}
    assert Stream(f).probe("strength").estimates[-1] == F(7, 3)


def test_k_star_above_the_weak_partition_connectivity():
    f = graph("01 023 023 123 123")
    assert (Stream(f).k_star, weak_partition_connectivity(f).value) == (3, 2)


def test_a_disconnected_graph_has_no_base():
    names = ("greedy", "random-colouring", "quotient", "strength-mix", "pair-count", "pair-count-mix")
    assert [value(graph("01 23", 2), name) for name in names] == [0] * len(names)
