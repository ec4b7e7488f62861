import itertools
import json
import random
from fractions import Fraction

import pytest

import verifier
from adversaries.bounds.orders import distinct_orders
from lps.functions.partition import Partition
from lps.functions.table import Table
from lps.numbers import Enclosure, ends
from tests.bounds import rules

CROSSED = {"type": "partition", "parts": [[0, 2], [1, 3]]}
TRIANGLE = {"type": "graphic", "edges": [[0, 1], [1, 2], [0, 1], [0, 2]]}


@pytest.fixture
def bound(tmp_path):
    """`bound`, with its instance played by `run` and its certificate rechecked."""

    def checked(matroid, algorithm, **options):
        path = tmp_path / "certificate.json"
        result = verifier.bound(matroid, algorithm, certificate=path, **options)
        lower, upper = ends(result.ratio)
        real = verifier.run(result.to_json()["instance"], algorithm, set=options.get("set")).ratio
        assert real == result.instance_ratio
        assert lower <= real < upper + Fraction(1, 1000)
        assert result.attained is None or (real == lower) == result.attained
        verdict = verifier.recheck(path)
        assert verdict.valid, verdict.flaw
        assert (f"exactly {lower}" if lower == upper else f"between {lower} and {upper}") in verdict.statement
        return result

    return checked


@pytest.mark.parametrize(
    ("matroid", "algorithm", "ratio"),
    [
        ("uniform:3,1", "chjkt.general", "2/7"),
        ("uniform:4,2", "chjkt.general", "1/3"),
        (CROSSED, "chjkt.general", "1/3"),
        ("uniform:4,2", "baseline.best-swap", "2/3"),
    ],
)
def test_values_of_an_independent_implementation(bound, matroid, algorithm, ratio):
    assert bound(matroid, algorithm).ratio == Fraction(ratio)


@pytest.mark.parametrize("over", ["monotone", "coverage", "additive"])
@pytest.mark.parametrize("ties", [False, True])
def test_a_tie_decides_whether_the_infimum_is_attained(bound, over, ties):
    # The held element is worth at least 1/factor of any rejected one, exactly so only if ties are rejected.
    result = bound("uniform:3,1", rules.Threshold, over=over, set={"factor": Fraction(7, 3), "ties": ties})
    assert (result.ratio, result.attained) == (Fraction(3, 7), not ties)


def test_irrational_thresholds_are_enclosed(bound):
    ratio = bound("uniform:3,1", rules.RootTwo).ratio
    assert 2 * ratio.lower**2 < 1 < 2 * ratio.upper**2
    assert ratio.upper - ratio.lower < Fraction(1, 10**10)
    # It swaps above 1 + 1/√2 times the held value, and the reciprocal is 2 - √2.
    ratio = bound("uniform:3,1", rules.SignedRoot).ratio
    assert (2 - ratio.upper) ** 2 < 2 < (2 - ratio.lower) ** 2
    assert ratio.upper - ratio.lower < Fraction(1, 10**10)


def test_tiny_constants_keep_their_digits(bound):
    """It swaps above e times the held value, so the ratio is 1/e."""
    small, large = verifier.exp(-40), verifier.exp(-39)
    ratio = bound("uniform:3,1", rules.using(lambda new, old: small * new > large * old)).ratio
    assert Fraction("0.3678794411") < ratio.lower < ratio.upper < Fraction("0.3678794412")


def test_a_certificate_holds_where_rounding_hides_every_bad_function(bound):
    """The two constants agree to 17 digits, and are rounded apart."""
    one, other = verifier.exp(1), verifier.exp(1 + Fraction(1, 10**17))
    rule = rules.using(lambda new, old: not old or (other * new > one * new and new > old))
    assert ends(bound("uniform:2,1", rule).ratio)[1] == 1


def test_algorithm_1_meets_its_constant(bound):
    # Chan, Huang, Jiang, Kang and Tang, section 3: α_2 is the root above 2 of a = (1 + (a - 2)/3)^3.
    result = bound("uniform:4,2", "chjkt.uniform")
    assert isinstance(result.ratio, Enclosure) and result.attained is None
    low, high = 1 / result.ratio.upper, 1 / result.ratio.lower
    assert (1 + (low - 2) / 3) ** 3 < low < high < (1 + (high - 2) / 3) ** 3


def test_coins_are_averaged(bound):
    # One element may carry all the value: it is held with chance 1/4, or 1/2 if it comes last.
    lottery = bound("uniform:4,1", rules.Lottery)
    assert (lottery.ratio, lottery.attained) == (Fraction(1, 4), True)
    half = bound("uniform:3,1", rules.HalfHearted)
    assert (half.ratio, half.attained) == (Fraction(1, 2), False)


def test_comparisons_with_constants(bound):
    clipped = bound("uniform:2,1", rules.Clipped)
    assert (clipped.ratio, clipped.attained) == (Fraction(1, 2), True)
    assert clipped.instance.function.value([0]) >= 3
    # An additive margin rejects everything on small functions, and a cap fails only in the limit.
    assert bound("uniform:2,1", rules.using(lambda new, old: new > old + 1)).ratio == 0
    capped = bound("uniform:2,1", rules.using(lambda new, old: new > old and old < 1))
    assert (capped.ratio, capped.attained) == (0, False)


@pytest.mark.parametrize("matroid", ["uniform:0,0", "uniform:3,0", "uniform:3,3", "uniform:1,1"])
def test_where_nothing_can_go_wrong(bound, matroid):
    result = bound(matroid, "baseline.best-swap")
    assert (result.ratio, result.attained) == (1, True)


def test_classes_are_nested(bound):
    names = ["submodular", "monotone", "coverage", "additive"]
    ratios = [bound("uniform:4,2", "baseline.best-swap", over=over).ratio for over in names]
    assert ratios == sorted(ratios)
    assert ratios[0] < ratios[1] < ratios[3] == 1  # greedy swaps find the heaviest base


def test_any_order_is_the_least_over_all_orders(bound):
    each = [verifier.bound(TRIANGLE, "chjkt.general", order=order) for order in ([0, 1, 2, 3], [3, 1, 2, 0])]
    each += [
        bound(TRIANGLE, "chjkt.general", order=order)
        for order in ("0,2,1,3", "0,1,3,2", "1,0,2,3", "1,0,3,2")
    ]
    result = bound(TRIANGLE, "chjkt.general", order="any")
    assert result.ratio == min(one.ratio for one in each)
    assert result.leaves == sum(one.leaves for one in each)  # these are all six places of the parallel pair
    assert result.notes == ("read the input as a function: graphic on 4 elements",)
    assert "lists its members" in verifier.bound("uniform:4,2", rules.FirstFit, order="any").notes[0]


def test_the_worst_order_is_reported(bound):
    # Only a loop can arrive last without being missed.
    matroid = {"type": "partition", "parts": [[0, 1]], "size": 3}
    assert bound(matroid, rules.Impatient).ratio == 1
    result = bound(matroid, rules.Impatient, order="any")
    assert result.ratio == 0 and result.order[-1] != 2
    assert result.instance.matroid.independent([2])


def test_an_algorithm_that_is_told_the_parts_gets_every_order_of_them():
    matroid = Partition([[0, 1], [2, 3]])
    assert (len(distinct_orders(matroid, ["rank"])), len(distinct_orders(matroid, ["part"]))) == (3, 6)


def small_functions(generator, size, over):
    """Sums of capped counts, or of weights. Where f need not be monotone, a cut and a constant are added."""
    groups = [
        (generator.getrandbits(size), generator.randint(1, 2), generator.randint(0, 3) ** 2) for _ in range(5)
    ]
    arcs = [pair for pair in itertools.permutations(range(size), 2) if generator.random() < 0.3]
    cap = {"coverage": lambda _: 1, "additive": lambda _: size}.get(over, lambda most: most)
    values = [
        sum(w * min(cap(most), (s & group).bit_count()) for group, most, w in groups)
        for s in range(1 << size)
    ]
    if over == "submodular":
        values = [1 + v + 9 * sum(s >> a & ~s >> b & 1 for a, b in arcs) for s, v in enumerate(values)]
    return Table(values)


@pytest.mark.parametrize(
    ("matroid", "algorithm", "over"),
    [
        (TRIANGLE, "chjkt.general", "monotone"),
        (TRIANGLE, rules.Frozen, "coverage"),
        (CROSSED, rules.FirstFit, "monotone"),
        (CROSSED, "chjkt.general", "additive"),
        (CROSSED, "baseline.best-swap", "submodular"),
        ({"type": "uniform", "size": 3, "rank": 1}, "chjkt.nonmonotone-general", "submodular"),
        ({"type": "partition", "parts": [[0, 3], [2]], "size": 4}, "chjkt.general", "monotone"),
    ],
)
def test_no_seeded_function_is_below_the_bound(bound, matroid, algorithm, over):
    result, generator = bound(matroid, algorithm, over=over), random.Random(0)
    for _ in range(80):
        function = small_functions(generator, result.instance.size, over).to_json()
        ratio = verifier.run(
            {"problem": "disposal", "function": function, "matroid": matroid}, algorithm
        ).ratio
        assert ratio >= result.ratio if result.attained else ratio > result.ratio


def test_a_tree_that_is_split_into_tasks(bound, tmp_path):
    result = bound("uniform:5,2", "chjkt.general")
    assert Fraction(1, 4) <= result.ratio <= Fraction(1, 3)  # Theorem 7.1, and the value on four elements
    alone = json.loads((tmp_path / "certificate.json").read_text())
    for _ in range(2):  # the second time, every task is read from the folder
        again = verifier.bound(
            "uniform:5,2",
            "chjkt.general",
            jobs=2,
            resume=str(tmp_path / "work"),
            certificate=tmp_path / "again.json",
        )
        assert again == result
        assert json.loads((tmp_path / "again.json").read_text()) == alone
