"""Algorithms and proof steps that fail as printed, with values from an independent implementation."""

from fractions import Fraction
from itertools import permutations
from math import comb, factorial, prod

import pytest

import verifier
from adversaries.play.chance import NoCoins, Script
from adversaries.play.session import Session
from lps.errors import RuleViolation
from lps.functions.graph_packing import GraphPacking
from lps.functions.graphic import Graphic
from lps.functions.uniform import Uniform
from lps.numbers import ends
from lps.reals import log, sqrt
from tests.papers.stv.test_reference import PRINTED, fractions, laminar
from verifier.papers._claims import labelled
from verifier.papers.stv.algorithms._intervals import Intervals
from verifier.papers.stv.algorithms.layered import Layered
from verifier.papers.stv.algorithms.uniform import rule
from verifier.papers.stv.claims._forbidden import definition_4
from verifier.papers.stv.claims._plays import algorithm, exact_chances, measure
from verifier.papers.stv.claims.drawings import nearby
from verifier.papers.stv.claims.frames import graphic_forbidden
from verifier.papers.stv.claims.gammoids import packing_exchangeability, packing_forbidden
from verifier.papers.stv.claims.threshold_price import hard_instance
from verifier.papers.stv.claims.uniform import least_chance
from verifier.problems.secretary.instance import Secretary
from verifier.problems.secretary.referee import SecretaryReferee
from verifier.registry import resolve


@pytest.mark.parametrize(("size", "worst"), list(enumerate(fractions("1 1/2 1/2 5/12 13/30"), 1)))
def test_worst_intersection_of_improving_greedy(size, worst):
    shares = (measure(m, "intersection", exact_chances(m, "improving-greedy")) for m in labelled(size))
    assert min(shares) == worst


@pytest.mark.parametrize(("size", "missing", "chance"), [(2, "accept", "1/3"), (3, "reject", "1/21")])
def test_printed_algorithm_8_keeps_two_at_rank_one(size, missing, chance):
    # It is told rank 1 on a free matroid, so that the referee lets it go on.
    referee = SecretaryReferee(Secretary(Uniform(size, size)), {"rank": 1})
    player, total = algorithm("uniform", variant="printed", missing=missing), Fraction(0)
    for order in permutations(range(size)):
        script, more = Script(), True
        while more:
            session = Session(referee, player, script)
            kept = sum(bool(session.send(element)) for element in order)
            choices = zip(script.points, script.choices, strict=True)
            total += (kept == 2) * prod(Fraction(w[choice], sum(w)) for (_, w), choice in choices)
            more = script.advance()
    assert total / factorial(size) == Fraction(chance)
    with pytest.raises(RuleViolation, match="not independent"):
        verifier.run(Uniform(size, 1), "stv.uniform", set={**PRINTED, "missing": missing})


def test_budgets_and_indices_of_algorithm_8():
    assert sum(rule(96, j, None, True)[1] for j in range(8)) == 97
    assert sum(rule(96, j)[1] for j in range(8)) <= 96
    assert [rule(4, j)[0] for j in (0, 1)] == [7, 4]
    assert rule(4, 0, Fraction(1, 2)) == (3, 2)
    assert Fraction("0.7553") < sqrt(12 * log(96) / 96) < Fraction("0.7554")


def test_an_improving_sequence_overfills_the_printed_algorithm_8():
    class Timed(Intervals):
        def __init__(self, game):  # 150 early arrivals, then just enough in each of J_7, ..., J_0
            plan, before = [], 150
            for j in range(7, -1, -1):
                plan.append((before, *rule(96, j, None, True)))
                before += plan[-1][2]
            super().__init__(tuple(plan))

    def kept(rank):
        session = Session(SecretaryReferee(Secretary(Uniform(300, rank))), resolve(Timed), NoCoins())
        return sum(bool(session.send(element)) for element in reversed(range(300)))

    assert kept(300) == 97
    with pytest.raises(RuleViolation, match="not independent"):
        kept(96)


def test_a_missing_threshold_that_rejects_leaves_almost_no_chance_at_rank_128():
    chance = Fraction(1, 2**25)  # of arriving before J_24
    for j in range(25):
        p, index = Fraction(1, 2 ** (j + 1)), rule(128, j)[0]
        chance += p * (1 - sum(comb(127, few) * p**few * (1 - p) ** (127 - few) for few in range(index)))
    assert chance < Fraction("2e-5")


def test_a_missing_threshold_has_to_accept():
    results = (
        verifier.run("uniform:64,64", "stv.uniform", set={"missing": missing}, samples=20, seed=1)
        for missing in ("reject", "accept")
    )
    rejecting, accepting = (result.ratio.mean for result in results)
    assert rejecting < Fraction(1, 20) < Fraction(3, 4) < accepting


def test_the_closed_form_for_algorithm_8_lies_below_sampled_plays():
    result = verifier.run("uniform:200,32", "stv.uniform", samples=100, seed=1)
    assert 0 < least_chance(32) <= result.measures["intersection"].high


@pytest.mark.parametrize(
    ("size", "thresholds", "printed", "promise"),
    [(1, [], "0", "1/8"), (2, [2], "3/64", "1/16"), (1, [2] * 7, "1/64", "1/32")],
)
def test_printed_algorithm_10_misses_its_bound(size, thresholds, printed, promise):
    def best(variant):
        parameters = {"thresholds": thresholds, "variant": variant}
        return verifier.run(Uniform(size, 1), "stv.layered", set=parameters).selected[0]

    assert best("printed") == Fraction(printed)
    assert best("repaired") >= 2 * Fraction(promise)


class Renumbered(Layered):
    """The printed order of the layers, shifted so that C_0 always has a bucket."""

    def __init__(self, game, thresholds):
        super().__init__(game, thresholds, variant="printed")

    def layer(self, game, element):
        return len(self.thresholds) - super().layer(game, element)

    def deal(self, game, thresholds, seen):
        self.printed = False
        super().deal(game, thresholds, seen)
        self.printed = True


class Reversed(Renumbered):
    """The repaired numbering of the buckets, with the printed span test."""

    layer = Layered.layer


class Wider(Reversed):
    """The same, with τ up to ⌈log(|C| + 2)⌉."""

    def deal(self, game, thresholds, seen):
        class Widening:
            weight = game.weight

            def pick(self, options):  # the first pick is τ
                self.pick = game.pick
                return game.pick(range((thresholds + 1).bit_length() + 1))

        super().deal(Widening(), thresholds, seen)


@pytest.mark.parametrize(
    ("half_repaired", "size", "thresholds", "chance", "promise"),
    [
        (Renumbered, 4, [4], "27/512", "1/16"),
        (Reversed, 1, [1] * 3, "1/48", "1/24"),
        (Wider, 1, [1] * 6, "1/64", "1/32"),
    ],
)
def test_algorithm_10_needs_all_three_repairs(half_repaired, size, thresholds, chance, promise):
    rules = half_repaired, "stv.layered"
    half, whole = (
        verifier.run(Uniform(size, 1), r, set={"thresholds": thresholds}).selected[0] for r in rules
    )
    assert half == Fraction(chance) < Fraction(promise) <= whole / 2


@pytest.mark.parametrize("size", range(1, 6))
def test_printed_algorithm_11_is_no_better_than_a_blind_pick(size):
    chance = exact_chances(Uniform(size, 1), "ordinal", variant="printed")[0]
    assert chance <= (Fraction(1, size) if size > 1 else 0)


def test_the_two_thresholds_of_kleinberg():
    assert exact_chances(Uniform(4, 2), "kleinberg", variant="printed") == fractions("7/12 7/12 5/12 1/4")
    assert exact_chances(Uniform(4, 2), "kleinberg") == fractions("2/3 1/3 1/4 1/4")


def test_improving_greedy_need_not_span_what_follows_the_sample():
    assert verifier.run("uniform:2,1", "stv.improving-greedy", order="given").value == 0


def test_the_printed_forbidden_sets_of_theorem_8_exceed_mu():
    edge = GraphPacking([(0, 1)], [0, 1])
    assert packing_exchangeability(edge) == 0
    assert not all(definition_4(edge, "graph-packing", packing_forbidden(edge, printed=True), 0))
    assert all(definition_4(edge, "graph-packing", packing_forbidden(edge, printed=False), 0))


@pytest.mark.parametrize("edges", [[(0, 1), (0, 1)], [(0, 1), (2, 3), (4, 5), (6, 7)]])
def test_the_printed_forbidden_sets_of_theorem_9_fail(edges):
    graph = Graphic(edges)
    assert not all(definition_4(graph, "graphic", graphic_forbidden(graph, printed=True), 2))
    assert all(definition_4(graph, "graphic", graphic_forbidden(graph, printed=False), 2))


def test_the_announced_forbidden_sets_of_theorem_13_fail():
    tree = laminar([1, 4, 2, 3], [(1, 4, 1), (2, 4, 1), (3, 4, 1)])
    assert tree.describe(1).position not in nearby(tree, [2, 3, 1], 0, 3)
    assert verifier.run(tree, "stv.laminar", set={"sample": 2}, order=[2, 3, 1, 0]).selected[0] == 0


@pytest.mark.parametrize("m", [2, 3])
def test_the_exact_ordinal_ratio_of_lemma_24(m):
    parts = [*([e] for e in range(m)), *(list(range(j * m, j * m + m)) for j in (1, 2))]
    result = verifier.run({"type": "partition", "parts": parts}, "stv.greedy")
    assert result.measures["ordinal"] == Fraction(m * m + 1, m * m + m)


def test_threshold_price_on_its_hard_instance():
    result = verifier.run(hard_instance(8, 2, Fraction(1, 100)), "stv.threshold-price", samples=3000, seed=1)
    estimate = result.measures["intersection"]
    assert estimate.low <= Fraction("0.299") / 2 <= estimate.high < Fraction(1, 4)


def test_irrational_sampling_gives_an_enclosure():
    lower, upper = ends(verifier.run("uniform:1,1", "stv.classical").value)
    assert lower < 1 - verifier.exp(-1) < upper
