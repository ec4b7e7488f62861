"""The merged-state engine against plain enumeration of all orders and coins."""

from fractions import Fraction
from math import factorial

import pytest

import verifier
from adversaries.play.exact import final_distribution
from adversaries.play.snapshots import Camera
from lps.reals import enclose
from tests.play import generated, naive
from verifier.registry import resolve


def key(state):
    return Camera().take(state).key


@pytest.mark.parametrize("store", generated.STORES)
@pytest.mark.parametrize("problem", generated.PROBLEMS)
def test_a_random_order_is_the_mean_over_all_orders_and_coins(problem, store):
    for seed in (len(store), len(store) + 1):
        instance, cls = generated.instance(problem, seed), generated.algorithm(problem, store, seed)
        assert verifier.run(instance, cls, order="random").value == naive.mean(instance, cls)


@pytest.mark.parametrize("problem", generated.PROBLEMS)
@pytest.mark.parametrize("seed", range(6))
def test_a_given_order_matches_plain_play(problem, seed):
    instance = generated.instance(problem, seed, size=5)
    cls = generated.algorithm(problem, "list", seed, coins=seed > 1)
    order = [3, 1, 4, 0, 2]
    result = verifier.run(instance, cls, order=order)
    assert result.value == naive.value(instance, cls, order)
    if problem == "secretary":
        assert list(result.selected) == naive.chances(instance, cls, order)
    if seed <= 1:
        assert [step.element for step in result.trace] == order
        assert result.trace[-1].value == result.value


@pytest.mark.parametrize(
    ("first", "second"),
    [(1, True), (1, Fraction(1)), (1, 1.0), (0.0, -0.0), ([1], (1,)), ({1}, frozenset({1})), ([1, 2], [2, 1]),
     ({"a": 1, "b": 2}, {"b": 2, "a": 1}), ([[]] * 2, [[], []]), ({1}, {True}), ("1", b"1")],
)  # fmt: skip
def test_states_that_differ_never_merge(first, second):
    assert key(first) != key(second)
    assert [repr(Camera().take(state).restore()) for state in (first, second)] == [repr(first), repr(second)]


def test_sets_merge_however_they_were_filled():
    assert key({0, 8, 16}) == key({16, 8, 0})
    assert key({("a", 0), ("b", 8)}) == key({("b", 8), ("a", 0)})


def test_arrays_are_state_too():
    numpy = pytest.importorskip("numpy")
    assert key(numpy.array([1, 2])) != key(numpy.array([2, 1]))
    assert list(Camera().take(numpy.array([1, 2])).restore()) == [1, 2]


UNSET = object()


def test_a_sentinel_keeps_its_identity():
    class SecondRecord:
        problem = "secretary"

        def __init__(self, game):
            self.first = UNSET

        def arrive(self, game, element):
            if self.first is UNSET:
                self.first = element
            return game.better(element, self.first) and not game.kept

    # The classical rule with a sample of one keeps the best of 3 with chance 1/2.
    assert verifier.run("uniform:3,1", SecondRecord).selected[0] == Fraction(1, 2)


def test_taking_the_first_of_a_set_gives_one_answer_in_every_mode():
    class FirstOfSet:
        problem = "packing"

        def __init__(self, game):
            self.seen = set()

        def arrive(self, game, element):
            self.seen.add(element)
            return len(game.describe(next(iter(self.seen)))) % 2

    sets = [[0], [0, 1], [1], [0, 1], [0], [1], [0], [1], [0, 1], [1]]
    worst = verifier.worst_order(sets, FirstOfSet)
    assert verifier.run(sets, FirstOfSet, order=worst.order).value == worst.value


def test_the_four_measures_of_the_classical_rule():
    # Reference row R1 of an independent implementation.
    result = verifier.run("uniform:5,1", "examples/secretary.py:Classical")
    assert list(map(str, result.selected)) == ["13/30", "2/15", "1/30", "0", "0"]
    assert list(map(str, result.measures.values())) == ["14/25", "13/30", "13/30", "13/30"]
    chosen = verifier.run("uniform:5,1", "examples/secretary.py:Classical", measure="probability")
    assert chosen.ratio == chosen.value / chosen.opt == Fraction(13, 30)


def test_an_irrational_coin_gives_a_tight_enclosure():
    class OneOverE:
        problem = "secretary"

        def arrive(self, game, element):
            return not game.kept and game.coin(verifier.exp(-1))

    chance = verifier.run("uniform:2,1", OneOverE, order="given").selected[0]
    # 1/e lies between consecutive partial sums of its alternating series.
    low, high = (sum(Fraction((-1) ** k, factorial(k)) for k in range(n)) for n in (40, 41))
    assert chance.lower <= low < high <= chance.upper < chance.lower + Fraction(1, 10**25)
    assert enclose(verifier.exp(-1)).lower < high


def test_the_final_distribution_sums_to_one():
    instance = generated.instance("disposal", 1)
    distribution = final_distribution(instance, resolve(generated.algorithm("disposal", "list", 1)), None)
    assert sum(distribution.values()) == 1


def test_many_colours_are_tracked_one_by_one():
    class Uniformly:
        problem = "packing"

        def arrive(self, game, element):
            return game.pick(range(20))

    # A colour is a base when it holds a copy of each of the two sets.
    assert verifier.run([[0]] * 30 + [[1]] * 30, Uniformly).value == 20 * (1 - Fraction(19, 20) ** 30) ** 2


def test_hopeless_work_is_refused_with_a_hint(cli):
    outcome = cli("run", "complete:12", "--algorithm", "examples/secretary.py:Classical")
    assert outcome.status == 3
    assert "--samples" in outcome.err


def test_the_memory_limit_stops_a_growing_table():
    class Hoarder:
        problem = "secretary"

        def __init__(self, game):
            self.seen = []

        def arrive(self, game, element):
            self.seen += [element] * 2000
            return False

    with pytest.raises(verifier.LimitReached, match="memory limit"):
        verifier.run("uniform:12,1", Hoarder, memory=20 * 2**20)
