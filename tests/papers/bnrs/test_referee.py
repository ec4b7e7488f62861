"""Fractional play and bounded chances, as a user's class meets them."""

from fractions import Fraction
from random import Random

import pytest

import verifier
from adversaries.referees.bounded import BITS, Bounded, TooRough, outcome_at
from lps.functions.uniform import Uniform
from lps.functions.weighted_rank import WeightedRank
from lps.masks import members
from tests.optima.samples import ranksum
from verifier.papers.bnrs.algorithms._field import radical
from verifier.papers.bnrs.cases import matroid
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.ranksum.slack import tightest

HALF = Fraction(1, 2)
TWO = RankSum(Uniform(2, 1), [Uniform(2, 1)] * 2)
PAIRS = ranksum(4, "2:0123", "1:01 1:02 1:03 1:12 1:13 1:23")  # OPT is 5, and LP1 is 6


class Halves:
    problem = "ranksum"
    fractional = True

    def arrive(self, game, round):
        return dict.fromkeys(game.elements, HALF), {e: HALF for e in game.elements if round.value([e])}


def playing(*moves):
    """A fractional class that makes these moves, each a list for x and one for z."""

    class Listed:
        problem = "ranksum"
        fractional = True

        def arrive(self, game, round):
            move = moves[len(game.arrived) - 1]
            if not isinstance(move, tuple):
                return move
            return tuple(dict(zip(game.elements, vector, strict=False)) for vector in move)

    return Listed


@pytest.mark.parametrize(
    ("instance", "moves", "message"),
    [
        (TWO, [([HALF, Fraction(2, 3)], [])], r"put 7/6 of x on \{0, 1\}"),
        (TWO, [([HALF, verifier.sqrt(HALF)], [])], r"of x on \{0, 1\}"),
        (TWO, [([HALF], []), ([0], [])], "lowered x"),
        (TWO, [([HALF], [1])], "above its x"),
        (TWO, [([-1], [])], "negative"),
        (TWO, [([0.5], [])], "expected an int, a Fraction or a Real"),
        (TWO, [[]], r"a fractional move is \(x, z\)"),
        (TWO, [[{0: 1}, {}]], "not an element"),
        (RankSum(Uniform(2, 2), [Uniform(2, 1)]), [([1, 1], [1, HALF])], "whose rank in this round is 1"),
    ],
)
def test_illegal_moves(instance, moves, message):
    with pytest.raises(verifier.RuleViolation, match=message):
        verifier.run(instance, playing(*moves))


def test_x_stays_and_z_is_paid_by_weight():
    instance = RankSum(Uniform(2, 1), [WeightedRank(Uniform(2, 1), [4, 6])] * 3)
    got = verifier.run(instance, playing(([HALF, HALF], [HALF]), None, ([], [HALF, HALF])))
    assert [step.value for step in got.trace] == [2, 2, 7]
    assert got.to_json()["trace"][2]["x"] == ["1/2", "1/2"]


def test_the_game_shows_x():
    class Zeno:
        problem = "ranksum"
        fractional = True

        def arrive(self, game, round):
            first = next(iter(game.kept or game.elements))
            raised = {first: (1 + game.x[first]) / 2}
            return (raised, raised) if game.coin(HALF) else None

    assert verifier.run(TWO, Zeno).value == (HALF + HALF + HALF + Fraction(3, 4)) / 4


def test_only_ranksum_is_fractional():
    class Wrong(Halves):
        problem = "packing"

    with pytest.raises(verifier.InputError, match="packing does not offer"):
        verifier.run("complete:3", Wrong)


def test_a_point_can_beat_every_set():
    got = verifier.run(PAIRS, Halves)
    assert (got.value, got.opt, got.ratio) == (6, 5, 1)
    assert "fractional" in got.notes[1]
    assert verifier.worst_order(PAIRS, Halves).ratio == 1
    assert verifier.run(PAIRS, Halves, samples=20).ratio.high == 1
    estimate = verifier.run(PAIRS, Halves, samples=20).value
    assert estimate.mean == estimate.high == 6


@pytest.mark.parametrize("seed", range(30))
def test_tightest_against_all_sets(seed):
    rng, size = Random(seed), 9 if seed % 6 == 0 else 4
    rank, root = matroid(rng, size), radical(2, Fraction(1, 3))
    pool = [0, HALF, 1, root - 1, 2 - root, root * root / 2, 1 - root * root / 2]  # many exact ties
    point = rng.choices(pool[1:] if size > 4 else pool, k=size)
    slacks = [rank.evaluate(s) - sum(point[e] for e in members(s)) for s in range(1 << size)]
    for element in (None, 1):
        least, mask = tightest(rank.independent_mask, point, element)
        allowed = [s for s in range(1 << size) if element is None or s & 2]
        assert mask in allowed
        assert least == slacks[mask] == min(slacks[s] for s in allowed)


@pytest.mark.parametrize("side", [-1, 1])
def test_a_near_tie_is_not_a_tie(side):
    root = radical(2, HALF)
    gap = side * (radical(2, Fraction(1, 2**100)) - 1)
    tiny = root - 1
    for _ in range(7):
        tiny *= tiny  # about 10^-49, with coefficients of 49 digits
    for point in ([root - 1, 2 - root + side * tiny], [HALF, HALF + gap]):
        assert tightest(Uniform(2, 1).independent_mask, point)[1] == (3 if side > 0 else 0)


class Vague:
    problem = "ranksum"

    def __init__(self, game, width):
        self.width = width

    def arrive(self, game, round):
        return game.kept or list(game.elements)[: game.coin(Bounded(HALF, HALF + self.width))]


def test_a_bounded_chance_encloses_every_value_between():
    width = Fraction(1, 1000)
    value = verifier.run(TWO, Vague, set={"width": width}).value
    truths = [2 * p + (1 - p) * p for p in (HALF, HALF + width)]
    assert value.lower <= truths[0] < truths[1] <= value.upper < value.lower + 20 * width


def test_sampling_never_guesses_a_bounded_chance():
    estimate = verifier.run(TWO, Vague, set={"width": Fraction(1, 10**12)}, samples=400).value
    assert estimate.low <= Fraction(5, 4) <= estimate.high < 2
    with pytest.raises(verifier.LimitReached, match="known only roughly"):
        verifier.run(TWO, Vague, set={"width": Fraction(1, 10)}, samples=400)


def test_draws_are_settled_outside_the_bounds_only():
    weights = [Bounded(1, 2), 1, 1]  # the cuts lie in [1/3, 1/2] and in [2/3, 3/4]
    assert [outcome_at(2**BITS * percent // 100, weights) for percent in (33, 51, 66, 76)] == [0, 1, 1, 2]
    for percent in (34, 49, 67, 74):
        with pytest.raises(TooRough):
            outcome_at(2**BITS * percent // 100, weights)
