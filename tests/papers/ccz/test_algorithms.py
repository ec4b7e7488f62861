"""The algorithms against their definitions, and their refusals."""

from fractions import Fraction as F
from itertools import permutations
from random import Random

import pytest

import verifier
from adversaries.play.chance import Draws
from adversaries.play.exact import expect
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic
from lps.functions.linear import Linear
from lps.numbers import ends
from verifier.papers.ccz.algorithms._palette import palette
from verifier.papers.ccz.cases import cover, graph, hypergraph, sets
from verifier.papers.ccz.claims._chains import chains, layer, phi, smallest_quotients
from verifier.papers.ccz.claims._chances import colour_chances, total
from verifier.papers.ccz.claims._probe import Probe
from verifier.papers.ccz.claims._stream import Stream
from verifier.problems.packing.instance import Packing
from verifier.registry import resolve
from verifier.toolkit import ceil_log2, floor_log2

RULES = ("quotient", "strength", "pair-count")


@pytest.mark.parametrize("seed", range(30))
def test_estimates_follow_the_definitions_with_loops_left_out(seed):
    rng = Random(seed)
    vectors = [[1, 0, 0], [0, 1, 0], *([rng.randrange(2) for _ in range(3)] for _ in range(5))]
    points = [[0, 1], *(rng.sample(range(3), rng.randint(0, 2)) for _ in range(6))]
    f = [hypergraph(rng, 7), Linear(vectors), Coverage(points, weights={0: 2})][seed % 3]
    q, eta, arrived = [None] * 7, [None] * 7, 0
    for element in filter(lambda e: f.value([e]), range(7)):
        arrived |= 1 << element
        q[element] = smallest_quotients(f, arrived, element)[0].bit_count()
        eta[element] = phi(f, layer(min(chains(f, arrived), key=len), element)[1], arrived)
    assert Probe(Packing(f), "ccz.quotient").estimates == q
    assert Probe(Packing(f), "ccz.strength").estimates == eta


def test_logarithms_against_powers_of_two():
    for x in [*range(1, 70), *(F(top, bottom) for top in range(1, 35) for bottom in range(1, 35))]:
        assert floor_log2(x) == max(k for k in range(-7, 8) if F(2) ** k <= x)
        assert ceil_log2(x) == min(k for k in range(-7, 8) if F(2) ** k >= x)


def test_palettes():
    # 60 log² 3 is 150.7..., and 40 log² 4 is 160.
    assert [palette(level, 60, 3) for level in (-1, 7, 8, 10)] == [0, 0, 1, 6]
    assert [palette(level, 40, 4) for level in (7, 8, 10)] == [0, 1, 6]


@pytest.mark.parametrize("name", RULES)
def test_counting_on_types_agrees_with_the_engine(name):
    stream = Stream(graph("01 12 02 012 12", 8))
    lower, upper = ends(total(colour_chances(stream, name)))
    exact = verifier.run(stream, f"ccz.{name}", set={"empty": "discard"}).value
    assert 0 < lower <= exact <= upper < lower + F(1, 10**20)


@pytest.mark.parametrize("name", RULES)
def test_a_random_order_is_the_mean_of_all_orders_and_states_merge(name):
    instance = Packing(graph("01 10 01 12 21"))
    algorithm = resolve(f"ccz.{name}-mix", {"empty": "discard"})
    values = [expect(instance, algorithm, order).value for order in permutations(range(5))]
    got = expect(instance, algorithm, None)
    assert got.value == sum(values) / 120


@pytest.mark.parametrize("name", RULES)
def test_a_loop_takes_colour_one_and_changes_nothing(name):
    algorithm, instance = resolve(f"ccz.{name}", {"empty": "discard"}), Packing(graph("00 01 1 12", 9))
    assert Session(referee_for(instance, algorithm), algorithm, Draws(Random(0))).send(0) == 1
    assert verifier.run(instance, algorithm).value == verifier.run(graph("01 12", 9), algorithm).value


def test_pair_counts_ignore_how_an_edge_is_written():
    f = Graphic([("a", 1), (1, "a"), (1, 2), ("a", 1)])
    assert Probe(Packing(f), "ccz.pair-count").estimates == [1, 2, 1, 3]


def test_the_default_palette_of_the_random_colouring():
    # r = 16 and k* = 13 give ⌊13 / (4 + 2)⌋ = 2 colours.
    halves = Coverage([range(8)] * 13 + [range(8, 16)] * 13)
    assert verifier.run(halves, "ccz.random-colouring").value == 2 * (1 - F(1, 2**13)) ** 2
    assert verifier.run(cover("0123456"), "ccz.random-colouring").value == 1


def test_k_star_is_told_only_for_the_default_palette():
    assert resolve("ccz.random-colouring").knows == ("k_star",)
    assert resolve("ccz.random-colouring", {"colours": 2}).knows == ()


@pytest.mark.parametrize(
    ("function", "name", "parameters", "message"),
    [
        (graph("01 12"), "quotient", {"empty": "resample"}, "empty must be clamp or discard"),
        (graph("01"), "strength-mix", {"empty": 1}, "empty must be clamp or discard"),
        (graph("01"), "pair-count-mix", {"empty": "drop"}, "empty must be clamp or discard"),
        (graph("01"), "quotient-mix", {"rank_one": "t"}, "one-colour or new-colour"),
        (graph("01"), "random-colouring", {"colours": 0}, "colours: expected a whole number"),
        (graph("01"), "random-colouring", {"colours": "3/2"}, "colours: expected a whole number"),
        (cover("01"), "pair-count", {}, "connectivity or graphic"),
        (Coverage(sets("0 1"), weights={0: "3/2"}), "strength", {}, "whole values"),
        (Coverage(sets("0 1"), weights={0: "3/2", 1: "1/2"}), "quotient-mix", {}, "whole values"),
    ],
)
def test_refusals(function, name, parameters, message):
    with pytest.raises(verifier.InputError, match=message):
        verifier.run(function, f"ccz.{name}", set=parameters)
