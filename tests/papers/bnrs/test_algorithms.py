"""The four algorithms, against reference rows of an independent implementation and against brute force."""

from fractions import Fraction
from itertools import permutations
from random import Random

import pytest

import verifier
from adversaries.play.exact import final_distribution
from lps.functions.uniform import Uniform
from lps.functions.weighted_rank import WeightedRank
from lps.numbers import ends
from lps.reals import enclose, power
from tests.optima.samples import ranksum
from tests.papers.bnrs import naive
from verifier.papers.bnrs.algorithms._field import radical
from verifier.papers.bnrs.cases import drawn
from verifier.papers.bnrs.claims._runs import Run
from verifier.problems.ranksum.instance import RankSum
from verifier.registry import resolve

R2 = ranksum(2, "2:01", "1:01 1:01 1:1")
R6 = ranksum(4, "2:0123", "1:01 1:02 1:03 1:12 1:13 1:23")
R11 = ranksum(6, "K4", "1:01+1:34 1:05+1:12 1:05+1:14 1:2")
# The instance, α, the order of visits, the final x, Z, E|F| and the expected profit.
REFERENCE = [
    (R2, 1, "index", "1 1", "1", "3/8", "183/256"),
    (R6, 8, "index", "1 11/16 1/16 1/4", "39/32", "113275993/268435456", "259399769/268435456"),
    (R6, 8, "3,2,1,0", "1 1/4 1/2 1/4", "5/4", "908183795/2147483648", "2149242331/2147483648"),
    (R11, 4, "index", "1 1/36 1/36 35/36 17/18 1/36", "35/24", "17/24", "4733/3456"),
]


def encloses(value, truth, width=Fraction(1, 10**25)):
    lower, upper = ends(value)
    return lower - Fraction(1, 10**70) <= truth <= upper + Fraction(1, 10**70) and upper - lower <= width


def ranks(instance):
    return [payoff.evaluate for payoff in instance.rounds]


def heavy(i):
    return Fraction(1, 2 * i * next(k for k in range(99) if 2**k >= 1 + i) ** 2)


@pytest.mark.parametrize(("instance", "alpha", "order", "x", "total", "size", "profit"), REFERENCE)
def test_reference_rows(instance, alpha, order, x, total, size, profit):
    given, case = {"alpha": alpha, "order": order}, verifier.load(instance)
    fractional = verifier.run(case, "bnrs.fractional", set=given)
    assert fractional.value == Fraction(total) == sum(sum(step.z) for step in fractional.trace)
    assert fractional.trace[-1].x == tuple(map(Fraction, x.split()))
    assert verifier.run(case, "bnrs.rounding", set=given).value == Fraction(profit)
    distribution = final_distribution(case, resolve("bnrs.rounding", given), range(case.size))
    assert sum(chance * kept.bit_count() for (kept, _), chance in distribution.items()) == Fraction(size)


def test_the_printed_start_is_infeasible_on_a_loop():
    instance = ranksum(2, "1:0", "1:0")
    with pytest.raises(
        verifier.RuleViolation, match=r"put 1/4 of x on \{1\}, whose rank in the constraint is 0"
    ):
        verifier.run(instance, "bnrs.fractional", set={"variant": "printed"})
    assert verifier.run(instance, "bnrs.fractional").trace[-1].x == (1, 0)


@pytest.mark.parametrize("name", ["fractional", "rounding", "weighted", "unknown-length"])
def test_degenerate_instances(name):
    one = ranksum(1, "1:0", "1:0 1:0")
    assert verifier.run(one, f"bnrs.{name}", set={"variant": "printed"}).value == 0
    assert verifier.run(one, f"bnrs.{name}").value == 2
    for empty in (ranksum(1, "0:", "1:0"), ranksum(2, "1:01", ""), RankSum(Uniform(0, 0), [Uniform(0, 0)])):
        assert verifier.run(empty, f"bnrs.{name}").ratio == 1


@pytest.mark.parametrize("seed", range(24))
def test_any_guess_against_brute_force(seed):
    case, alpha = drawn(seed, 2 + seed % 3, 9), (8, 16, 32, 12, 64, 24, 2**20, 16)[seed % 8]
    total, profit = naive.play(case.matroid, ranks(case), alpha)
    assert encloses(verifier.run(case, "bnrs.fractional", set={"alpha": alpha}).value, total)
    assert encloses(verifier.run(case, "bnrs.rounding", set={"alpha": alpha}).value, profit)
    assert encloses(enclose(Run(case, alpha, "repaired").profit), profit)


def test_more_elements_than_are_listed_and_tight_irrational_sets():
    case = RankSum(Uniform(10, 2), [Uniform(10, 3)] * 4)
    got = verifier.run(case, "bnrs.fractional", set={"alpha": 16})
    assert encloses(got.value, naive.play(case.matroid, ranks(case), 16)[0])
    assert not got.trace[-1].added


def test_a_perfect_square_stays_rational():
    assert isinstance(verifier.run(R6, "bnrs.rounding", set={"alpha": 16}).value, Fraction)


def test_the_guess_is_uniform_up_to_the_next_power_of_2():
    case = verifier.load(R6)
    plays = [naive.play(case.matroid, ranks(case), alpha) for alpha in (1, 2, 4, 8)]
    for name, values in zip(["fractional", "rounding"], zip(*plays, strict=True), strict=True):
        got = verifier.run(case, f"bnrs.{name}")
        assert encloses(got.value, sum(values) / 4, 0)
        assert got.knows == ("rounds",)


def class_profit(case, least):
    def rank(payoff):
        inside = sum(1 << e for e, w in enumerate(payoff.weights) if least <= w < 2 * least)
        return lambda mask: payoff.matroid.evaluate(mask & inside)

    return (
        sum(naive.play(case.matroid, list(map(rank, case.rounds)), a, ranks(case))[1] for a in (1, 2, 4)) / 3
    )


@pytest.mark.parametrize("seed", range(4))
def test_weights_under_each_kind_of_knowledge(seed):
    case = drawn(seed, 3, 3, (0, 2, 3, 4, 11))
    seen = [w for payoff in case.rounds for e in range(3) if (w := payoff.evaluate(1 << e))]
    top = next(j for j in range(9) if min(seen) * 2 ** (j + 1) > max(seen))
    reach = next(j for j in range(9) if 2**j * min(seen) >= 2 * max(seen))
    distributions = {
        (): (min(seen), dict.fromkeys(range(top + 1), Fraction(1, top + 1))),
        ("f_min",): (seen[0], dict.fromkeys(range(-reach, reach + 1), Fraction(1, 2 * reach + 1))),
        ("f_ratio",): (min(seen), {i - 1: heavy(i) for i in range(1, 6)}),
        ("f_min", "f_ratio"): (seen[0], {j: heavy(i) for i, j in enumerate((0, 1, -1, 2, -2, 3, -3), 1)}),
    }
    for unknown, (anchor, distribution) in distributions.items():
        got = verifier.run(case, "bnrs.weighted", set=dict.fromkeys(unknown, "unknown"))
        assert encloses(
            got.value,
            sum(p * class_profit(case, anchor * Fraction(2) ** j) for j, p in distribution.items()),
            0,
        )
        assert set(got.knows) == {"f_min", "f_ratio", "rounds"} - set(unknown)


def test_unknown_length_encloses_the_whole_sum():
    case = verifier.load(R2)
    # The guesses beyond 2^250 add less than the slack of `encloses`.
    truth = sum(heavy(i) * naive.play(case.matroid, ranks(case), 2 ** (i - 1))[1] for i in range(1, 251))
    got = verifier.run(case, "bnrs.unknown-length")
    assert isinstance(got.value, verifier.Enclosure)
    assert encloses(got.value, truth, Fraction(1, 10**10))
    assert got.knows == ()
    coarse = verifier.run(case, "bnrs.unknown-length", set={"terms": 12}).value
    assert encloses(coarse, truth, Fraction(1, 100))
    estimate = verifier.run(case, "bnrs.unknown-length", samples=1500).value
    assert estimate.low <= truth <= estimate.high


def test_worst_order_agrees_with_listing_the_orders():
    case = drawn(5, 3, 4)
    values = [naive.play(case.matroid, order, 8)[0] for order in permutations(ranks(case))]
    assert min(values) < max(values)
    assert encloses(verifier.worst_order(case, "bnrs.fractional", set={"alpha": 8}).value, min(values), 0)


def test_the_field_against_balls():
    rng = Random(1)
    for m, degree in [(2, 2), (4, 4), (8, 6), (12, 8), (36, 4), (3, 2**40)]:
        exact, rough = radical(m, Fraction(1, degree)), power(m, Fraction(1, degree))
        a, b = exact, rough
        for _ in range(12):
            c = Fraction(rng.randint(-9, 9), rng.randint(1, 9))
            a, b = (c - a) * exact / 3 + 1, (c - b) * rough / 3 + 1
        assert abs(enclose(a).lower - enclose(b).lower) < Fraction(1, 10**25)
        assert (a + 1) * (a - 1) - a * a == -1
    assert radical(8, Fraction(1, 6)) * radical(8, Fraction(1, 6)) == 2 == radical(4, Fraction(1, 2))


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("fractional", {"alpha": 0}, "alpha"),
        ("rounding", {"alpha": "3/2"}, "alpha"),
        ("rounding", {"order": "0,0"}, "each of 0 to 1 once"),
        ("rounding", {"variant": "new"}, "printed or repaired"),
        ("weighted", {"f_min": 0}, "a positive number"),
        ("weighted", {"f_ratio": 1}, "at least 2"),
        ("unknown-length", {"terms": 0}, "terms"),
    ],
)
def test_bad_parameters(name, given, message):
    with pytest.raises(verifier.InputError, match=message):
        verifier.run(R2, f"bnrs.{name}", set=given)


@pytest.mark.parametrize("name", ["fractional", "rounding", "unknown-length"])
def test_weights_are_sent_to_the_weighted_algorithm(name):
    with pytest.raises(verifier.InputError, match=r"weight 3; use bnrs\.weighted"):
        verifier.run(RankSum(Uniform(2, 1), [WeightedRank(Uniform(2, 1), [1, 3])]), f"bnrs.{name}")
