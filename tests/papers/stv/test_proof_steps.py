"""Examples for single steps of the proofs, with values from an independent implementation."""

from fractions import Fraction
from itertools import permutations, product
from math import comb

import pytest

import verifier
from adversaries.play.chance import NoCoins
from adversaries.play.session import Session
from lps.functions.transversal import Transversal
from lps.functions.uniform import Uniform
from lps.masks import mask_of, members
from lps.reals import log
from verifier.papers._claims import labelled
from verifier.papers.stv.algorithms import kleinberg, transversal
from verifier.papers.stv.algorithms.threshold_price import scales
from verifier.papers.stv.claims._plays import algorithm, exact_chances, optimum
from verifier.papers.stv.claims.layers import _handed_on
from verifier.papers.stv.claims.threshold_price import hard_instance
from verifier.papers.stv.claims.uniform import kept_of_best
from verifier.problems.secretary.instance import Secretary
from verifier.problems.secretary.referee import SecretaryReferee


def kept(matroid, order, name, **parameters):
    session = Session(SecretaryReferee(Secretary(matroid)), algorithm(name, **parameters), NoCoins())
    return {element for element in order if session.send(element)}


def test_improving_greedy_spans_the_improving_arrivals():
    for matroid, order, s in product(labelled(3), permutations(range(3)), range(4)):
        improving = [
            e for i, e in enumerate(order) if i >= s and e in optimum(matroid, mask_of(order[: i + 1]))
        ]
        unsampled = set(optimum(matroid, matroid.ground)) - set(order[:s])
        assert len(kept(matroid, order, "improving-greedy", sample=s)) == matroid.value(improving)
        assert matroid.value(improving) >= len(unsampled)


@pytest.mark.parametrize(
    ("rank", "small"),
    [
        (96, False),
        (310811, False),
        (310812, True),
        (393215, True),
        (393216, False),
        (658526, False),
        (658527, True),
    ],
)
def test_the_last_epsilon_of_theorem_17_is_not_always_below_an_eighth(rank, small):
    last = max(j for j in range(20) if 96 * 4**j <= rank)
    assert (Fraction(12 * 2**last, rank) * log(rank) < Fraction(1, 64)) == small


def test_the_first_epsilon_is_below_an_eighth_from_rank_6775():
    assert Fraction(12, 6775) * log(6775) < Fraction(1, 64) < Fraction(12, 6774) * log(6774)


def test_the_event_behind_four_thirds_is_reversed():
    late = [order for order in permutations(range(4)) if 1 in order[2:]]
    printed, reversed_ = ([order for order in late if (0 in order[2:]) == side] for side in (True, False))
    assert sorted(1 in kept(Uniform(4, 2), order, "kleinberg") for order in printed) == [0, 0, 1, 1]
    assert [1 in kept(Uniform(4, 2), order, "kleinberg") for order in reversed_] == [0] * 8


@pytest.mark.parametrize(
    ("rank", "printed", "repaired"), [(4, 0.521, 0.563), (16, 0.524, 0.749), (64, 0.508, 0.864)]
)
def test_what_kleinberg_keeps_of_the_optimum_in_the_second_half(rank, printed, repaired):
    size = 1024  # the reference is the limit in n, which is about ρ/n away
    for variant, limit in ((True, printed), (False, repaired)):
        first, *_, last = kleinberg.plan(size, rank, variant)
        late = kept_of_best(size, (first, last), rank) - Fraction(rank, size)
        assert float(2 * late / rank) == pytest.approx(limit, abs=0.005)


def test_the_union_of_layers_in_lemma_21_is_one_short():
    """On the free matroid with j = 3, so that q = 1."""
    empty = {0: [], 1: []}
    for sample, (_, layer) in enumerate(_handed_on(Uniform(8, 8), "ordinal")):
        if sample & 0b11 != 0b11 and (sample & 0b111100).bit_count() >= 2:  # the events A_3 and B_3
            for last in empty:
                if all(j > last for j in layer.values()):
                    empty[last].append(members(sample))
    assert [0, 2, 3] in empty[0]
    assert (len(empty[0]), len(empty[1])) == (44, 0)


def test_an_optimal_element_can_be_alone_in_its_layer_with_chance_only_an_eighth():
    layers = [layer for _, layer in _handed_on(Uniform(5, 5), "probability")]
    alone = [sum(e in layer and [*layer.values()].count(layer[e]) == 1 for layer in layers) for e in range(5)]
    assert Fraction(min(alone), len(layers)) == Fraction(1, 8)


def test_a_witness_must_not_depend_on_the_arrival_order():
    class NewestFirst(transversal.Transversal):
        def arrive(self, game, element):  # every arrival asks for the same vertex
            return not self.sampling(game) and element in game.best(game.arrived) and not game.kept

    complete = Transversal([["a", "b"]] * 3)
    results = (verifier.run(complete, rule, set={"sample": 1}) for rule in (NewestFirst, "stv.transversal"))
    unfair, canonical = (result.measures["probability"] for result in results)
    assert unfair == Fraction(1, 3) < Fraction(1, 2) <= canonical


def by_symmetry(half, rank):
    """E|ALG ∩ OPT| of the Threshold Price Algorithm on its hard instance, for a small ε."""
    halved = Fraction(0)  # τ ≥ 1, or an empty sample: every arrival after the sample is above the price
    for heavy, light in product(range(half + 1), repeat=2):
        crowded_out = Fraction(comb(light, rank), comb(light + heavy, rank)) if light >= rank else 0
        taken = Fraction(1 - crowded_out if heavy else 0) + (rank - 1) * (min(light, rank - 1) + crowded_out)
        halved += comb(half, heavy) * comb(half, light) * taken
    halved /= half * 4**half
    whole = Fraction(0)  # τ = 0: exactly the `above` best are above the price
    for above in range(1, 2 * half + 1):
        chance, light = Fraction(1, 2 ** min(above + 1, 2 * half)), max(above - half, 0)
        crowded_out = Fraction(comb(light, rank), comb(above, rank)) if light >= rank else 0
        whole += chance * Fraction(1 - crowded_out) / min(above, half)
        if light:
            whole += chance * Fraction(min(light, rank - 1), light) * (min(light, rank - 1) + crowded_out)
    return (whole + (scales(rank) - 1) * halved) / scales(rank)


@pytest.mark.parametrize("rank", [2, 3])
def test_the_count_by_symmetry_is_that_of_the_play(rank):
    chances = exact_chances(hard_instance(3, rank, Fraction(1, 100)), "threshold-price")
    assert chances[0] + sum(chances[3 : 2 + rank]) == by_symmetry(3, rank)


@pytest.mark.parametrize(("rank", "mean"), [(2, "0.299"), (3, "0.242"), (4, "0.221"), (5, "0.189")])
def test_threshold_price_keeps_little_of_the_optimum(rank, mean):
    assert round(by_symmetry(rank**3, rank), 3) == Fraction(mean)
