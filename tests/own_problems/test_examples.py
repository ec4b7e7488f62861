"""The shipped problems. Each value is published, or comes from an independent enumeration."""

import json
from fractions import Fraction
from itertools import product

import pytest

import verifier
from examples.problems.bin_stretching import BinStretching, LeastLoaded
from examples.problems.buyback import Buyback, Factor
from examples.problems.matching import Matching, Ranking
from examples.problems.prophet import Prophet, Threshold
from examples.problems.ski_rental import BreakEven, SkiRental
from tests.own_problems import brute

SKI, MATCHING = "examples/problems/ski_rental.py", "examples/problems/matching.py"


@pytest.mark.parametrize(
    ("price", "days", "deterministic", "randomised"),
    [(4, 8, "7/4", "256/175"), (6, 12, "11/6", "46656/31031"), (4, 5, "5/4", "16/13")],
)
def test_ski_rental(cli, price, days, deterministic, randomised):
    words = "game", f"{SKI}:SkiRental", "--with", f"price={price}", "--with", f"days={days}", "--json"
    assert cli(*words).json["ratio"] == deterministic
    result = cli(*words, "--with", "randomised=true").json
    assert result["ratio"] == randomised
    assert sum(Fraction(case["chance"]) for case in result["distribution"]) == 1


def test_break_even():
    assert verifier.search(SkiRental(4), BreakEven).ratio == Fraction(7, 4)


@pytest.mark.parametrize(
    ("n", "size"), [(2, "3/2"), (3, "13/6"), (4, "67/24"), (5, "137/40"), (6, "2921/720")]
)
def test_ranking_on_the_triangle(cli, tmp_path, n, size):
    (file := tmp_path / "graph.json").write_text(json.dumps([list(range(n - j)) for j in range(n)]))
    result = cli("run", file, "--algorithm", f"{MATCHING}:Ranking", "--with", f"n={n}", "--json").json
    assert (result["value"], result["opt"]) == (size, str(n))


@pytest.mark.parametrize(
    ("n", "order", "ratio"), [(3, None, "13/18"), (3, "random", "89/108"), (4, None, "67/96")]
)
def test_the_worst_graph_for_ranking(n, order, ratio):
    assert verifier.search(Matching(n), Ranking, order=order).ratio == Fraction(ratio)


def test_the_best_matching_algorithms():
    assert verifier.game(Matching(3)).ratio == Fraction(1, 2)
    assert verifier.game(Matching(3), with_={"randomised": True}).ratio == Fraction(13, 18)


def test_prophet():
    best = verifier.game(Prophet())
    assert (best.opt, best.ratio) == (Fraction(769, 216), Fraction(721, 769))
    assert verifier.run(Prophet(), Threshold).ratio == Fraction(630, 769)


def test_buyback():
    problem = Buyback(top=6, bids=3)
    problem.may_stop = lambda history: True
    assert verifier.game(problem).ratio == brute.minimax(problem)

    def ratio(bids):
        held = fees = 0
        for bid in bids:
            held, fees = (bid, fees + Fraction(held, 2)) if bid >= 2 * held else (held, fees)
        return (held - fees) / max(bids)

    assert verifier.search(problem, Factor).ratio == min(map(ratio, product(range(1, 7), repeat=3)))


def test_bin_stretching(tmp_path):
    proof = tmp_path / "proof.json"
    result = verifier.game(BinStretching(2, 3), certificate=proof)
    assert (result.ratio, result.trusted) == (Fraction(4, 3), ())
    assert verifier.recheck(proof, problem=BinStretching).statement.endswith("right about: opt.")
    assert verifier.search(BinStretching(2, 3), str(proof)).ratio == Fraction(4, 3)
    assert verifier.search(BinStretching(2, 4), LeastLoaded).ratio == Fraction(3, 2)  # Graham's 2 - 1/m


@pytest.mark.parametrize(("bins", "size"), [(2, 5), (2, 8), (3, 5)])
def test_safe_positions_change_no_value(bins, size, tmp_path):
    class Bare(BinStretching):
        safe_ratio = None

    strategy = tmp_path / "best.json"
    result = verifier.game(BinStretching(bins, size), certificate=strategy)
    ratio, statement = result.ratio, verifier.recheck(strategy, problem=BinStretching).statement
    assert ("safe_ratio" in result.trusted) == ("safe_ratio" in statement) == (bins * size > 10)
    assert ratio == verifier.game(Bare(bins, size)).ratio
    items = [1] * size + [size] * (bins - 1)
    assert verifier.worst_order(items, str(strategy), problem=BinStretching).ratio <= ratio
