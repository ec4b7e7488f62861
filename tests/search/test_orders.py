"""Worst orders against a list of all orders."""

from fractions import Fraction

import pytest

import verifier
from tests.play import generated, naive


@pytest.mark.parametrize("coins", [False, True])
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("problem", generated.PROBLEMS)
def test_the_worst_order_is_the_least_of_all(problem, seed, coins):
    instance = generated.instance(problem, seed, size=4 if coins else 5)
    cls = generated.algorithm(problem, ["deque", "list"][seed % 2], seed, coins)
    options = {"measure": "utility"} if problem == "secretary" else {}
    found = verifier.worst_order(instance, cls, **options)
    assert found.complete
    assert found.value == min(naive.value(instance, cls, order) for order in naive.orders(instance))
    assert found.value == naive.value(instance, cls, found.order)


@pytest.mark.parametrize("seed", range(8))
def test_the_probability_measure_is_minimised_over_orders(seed):
    instance = generated.instance("secretary", seed)

    class Tossing:
        problem = "secretary"

        def arrive(self, game, element):
            return game.independent(game.kept | {element}) and game.coin(Fraction(1, 1 + len(game.arrived)))

    basis = verifier.solve(instance).solution
    least = min(naive.chances(instance, Tossing, order)[e] for order in naive.orders(instance) for e in basis)
    assert verifier.worst_order(instance, Tossing).ratio == least > 0


@pytest.mark.parametrize("seed", range(12))
def test_greedy_against_all_orders(seed):
    instance = generated.instance("packing", seed, size=6)

    def greedy(order):
        bases, open_ = 0, set()
        for element in order:
            open_.add(element)
            if instance.function.value(open_) == instance.function.full_value:
                bases, open_ = bases + 1, set()
        return bases

    assert verifier.worst_order(instance, "ccz.greedy").value == min(map(greedy, naive.orders(instance)))


def test_greedy_on_k6_is_complete(cli):
    # K5's ten edges and one more fill the first colour, and the four that remain hold no tree.
    result = cli("worst-order", "complete:6", "--algorithm", "ccz.greedy", "--json").json
    assert (result["value"], result["opt"], result["ratio"], result["complete"]) == ("1", "3", "1/3", True)


@pytest.mark.parametrize("sets", [[[1]], [[1]] * 50])
def test_an_order_comes_back_for_equal_elements(sets):
    found = verifier.worst_order(sets, "pbv.greedy")
    assert sorted(found.order) == list(range(len(sets)))
    assert verifier.run(sets, "pbv.greedy", order=found.order).value == found.value == len(sets)


def test_past_exact_reach_the_worst_found_is_returned_and_replays(cli):
    outcome = cli(
        "worst-order",
        "bipartite:6,6",
        "--algorithm",
        "examples/packing.py:FirstFit",
        "--seconds",
        1,
        "--json",
    )
    result = outcome.json
    assert (outcome.status, result["complete"]) == (3, False)
    assert "seed 0" in outcome.err
    replayed = verifier.run("bipartite:6,6", "examples/packing.py:FirstFit", order=result["order"])
    assert str(replayed.value) == result["value"]


def test_irrational_coins_give_an_enclosure_of_the_worst_case():
    class Hesitant:
        problem = "secretary"

        def arrive(self, game, element):
            return not game.kept and game.coin(verifier.exp(-1))

    # The best element comes last, and is kept with chance (1 - 1/e)^2 / e = 0.146995...
    found = verifier.worst_order("uniform:3,1", Hesitant)
    assert found.order[-1] == 0
    assert Fraction("0.146995") < found.ratio.lower <= found.ratio.upper < Fraction("0.146996")
