"""The three adversaries. Rows are those of an independent implementation."""

import json
from copy import deepcopy
from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

from adversaries.attack.duel import ListedMoves, OutOfReplies, against_replies
from adversaries.attack.growing import GrowingCoverage
from adversaries.play.chance import NoCoins
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from lps.certificates.verdicts import Rejected
from lps.errors import InputError
from lps.masks import submasks
from verifier import attack, recheck, run
from verifier.checker.attack import argued_bound
from verifier.papers.chjkt.adversaries.monotone_hardness import MonotoneHardness
from verifier.papers.chjkt.adversaries.partition_hardness import PartitionHardness
from verifier.papers.chjkt.adversaries.uniform_hardness import UniformHardness
from verifier.registry import resolve, resolve_adversary

SMALL, LARGE = {"k": 4, "eps": "1/4", "phases": 4}, {"k": 20, "eps": "1/5", "phases": 10}


@pytest.mark.parametrize(
    ("sizes", "algorithm", "ratio", "phase"),
    [
        (SMALL, "chjkt.uniform", "2/5", 1),
        (SMALL, "chjkt.general", "3/7", 3),
        (SMALL, "baseline.best-swap", "64/175", 4),
        (LARGE, "chjkt.uniform", "10/29", 1),
        (LARGE, "chjkt.general", "80000/253393", 8),
        (LARGE, "baseline.best-swap", "3906250/19387223", 10),
    ],
)
def test_row_9(sizes, algorithm, ratio, phase):
    result = attack("chjkt.uniform-hardness", algorithm, with_=sizes)
    assert result.ratio == Fraction(ratio)
    assert len(result.instance.function.universe) == 2 * sizes["k"] * phase


@pytest.mark.parametrize(
    ("algorithm", "sizes"),
    [
        ("chjkt.uniform", [10, *[2] * 6, 3, 3, 2]),
        ("chjkt.general", [20] * 3),
        ("baseline.best-swap", [20] * 10),
    ],
)
def test_the_unions_of_row_9(algorithm, sizes):
    arena = (adversary := resolve_adversary(UniformHardness, LARGE)).arena(runner(algorithm))
    adversary.play(arena)
    assert [len(points) for points in arena.function.sets if len(points) > 1] == sizes


def test_the_optimum_of_a_phase_needs_its_union():
    sent = attack("chjkt.uniform-hardness", "chjkt.uniform", with_={**SMALL, "phases": 1}).instance
    w = Fraction(4, 3)
    best = [max(map(sent.function.value, combinations(range(size), 4))) for size in (8, 9)]
    assert best == [w, 5 * w / 4]


def runner(name):
    player = resolve(name)
    return lambda instance, announced: Session(referee_for(instance, player, announced), player, NoCoins())


@pytest.mark.parametrize(("eps", "ratio"), [("1/4", "13/24"), ("1/2", "1/2")])
def test_row_10(eps, ratio):
    assert attack("chjkt.uniform-hardness", "any", with_={**SMALL, "eps": eps}).ratio == Fraction(ratio)


class First:
    problem = "disposal"

    def arrive(self, game, element):
        return {element} if len(game.arrived) == 1 else None


@pytest.mark.parametrize(
    ("name", "settings", "algorithm", "value", "opt"),
    [
        ("monotone", {"alpha": "7/2"}, "chjkt.general", "21/4", "147/8"),
        ("monotone", {"alpha": "7/2"}, "baseline.best-swap", "637/32", "4459/64"),
        ("partition", {"alpha": "5/2"}, "chjkt.general", "29/8", "145/16"),
        ("partition", {"alpha": "5/2"}, "baseline.best-swap", "603/64", "193/8"),
        ("partition", {"alpha": "5/2", "variant": "printed"}, "baseline.best-swap", "603/64", "1095/64"),
        ("partition", {"alpha": 2, "variant": "printed"}, "baseline.best-swap", 1, 1),
        ("partition", {"alpha": 2}, "baseline.best-swap", 1, 2),
        ("partition", {"alpha": "5/2", "variant": "printed"}, First, 1, 2),
        ("partition", {"alpha": "5/2"}, First, 1, "5/2"),
    ],
)
def test_rows_12_and_14_and_the_printed_stops(name, settings, algorithm, value, opt):
    result = attack(f"chjkt.{name}-hardness", algorithm, with_=settings)
    assert (result.value, result.opt) == (Fraction(value), Fraction(opt))
    assert run(result.instance.to_json(), algorithm).ratio == result.ratio


def test_the_weights_of_rows_12_and_14():
    assert " ".join(map(str, MonotoneHardness().weights)) == "1 5/2 21/4 77/8 245/16 637/32 1029/64"
    pairs = " ".join(f"{a},{b}" for a, b in PartitionHardness().weights)
    assert pairs == "1,1/2 9/4,7/8 71/16,33/32 449/64,-73/128"


@pytest.mark.parametrize(
    ("steps", "rising", "twin"), [(20, 6, 2), (100, 14, 6), (1000, 48, 20), (10**4, 156, 55)]
)
def test_the_phases_needed(steps, rising, twin):
    assert len(MonotoneHardness(1 / (Fraction(1, 4) + Fraction(1, steps))).weights) == rising
    assert len(PartitionHardness(1 / (Fraction("0.382") + Fraction(1, steps))).weights) == twin


def test_the_phases_needed_for_0_382_itself():
    assert len(PartitionHardness(1 / Fraction("0.382")).weights) == 111


def best_of_all_replies(adversary, monotone):
    """Plain minimax over every legal move, voluntary discards included."""
    known = {}

    def best(moves):
        arena = adversary.arena(lambda instance, _: ListedMoves(adversary.problem.referee(instance), moves))
        try:
            adversary.play(arena)
        except OutOfReplies:
            held, new, f = arena.opponent.state, 1 << len(moves), arena.function.evaluate
            if (key := (arena.function.sets, held, *arena.stops.values())) not in known:
                legal = [mask for mask in submasks(held | new) if arena.matroid.independent_mask(mask)]
                allowed = [mask for mask in legal if not (monotone and mask & new and f(mask) <= f(held))]
                known[key] = max(best((*moves, mask)) for mask in allowed)
            return known[key]
        return against_replies(adversary, moves).share

    return best(())


@pytest.mark.parametrize("variant", ["printed", "repaired"])
@pytest.mark.parametrize(
    ("cls", "alpha"),
    [
        *((MonotoneHardness, alpha) for alpha in (1, "3/2", 2, "5/2", 3)),
        *((PartitionHardness, alpha) for alpha in (1, 2, "9/4")),
    ],
)
def test_any_is_the_best_of_all_replies(cls, alpha, variant):
    settings = {"alpha": alpha, "variant": variant}
    expected = best_of_all_replies(resolve_adversary(cls, settings), cls is MonotoneHardness)
    assert attack(cls, "any", with_=settings).ratio == expected


@pytest.mark.parametrize(("k", "eps", "phases"), [(1, "1/2", 3), (1, "1/5", 3), (2, "1/3", 1)])
def test_only_the_numbers_held_matter(k, eps, phases):
    settings = {"k": k, "eps": eps, "phases": phases}
    expected = best_of_all_replies(resolve_adversary(UniformHardness, settings), True)
    assert attack(UniformHardness, "any", with_=settings).ratio == expected


@pytest.mark.parametrize(
    ("k", "eps", "phases"), [(2, "1/10", 6), (3, "1/3", 5), (5, "1/6", 4), (7, "2/3", 3)]
)
def test_branch_and_bound_agrees_with_listing_the_numbers_held(k, eps, phases):
    w = [(1 - Fraction(eps)) ** -i for i in range(1, phases + 1)]

    def ratio(intakes):
        held = [x for x, b in zip(w, intakes, strict=False) for _ in range(b)][-k:]
        sets = [y for x, b in zip(w, intakes, strict=False) for y in [b * x] + [x] * (2 * k - b)]
        return sum(held) / sum(sorted(sets)[-k:])

    replies = product(range(k + 1), repeat=phases)
    expected = max(min(ratio(b[:n]) for n in range(1, phases + 1)) for b in replies)
    assert attack(UniformHardness, "any", with_={"k": k, "eps": eps, "phases": phases}).ratio == expected


@pytest.mark.parametrize("name", ["uniform", "monotone", "partition"])
@pytest.mark.parametrize("algorithm", ["any", "baseline.best-swap"])
def test_certificates(name, algorithm, tmp_path):
    result = attack(f"chjkt.{name}-hardness", algorithm, certificate=tmp_path / "c.json")
    verdict = recheck(tmp_path / "c.json")
    assert verdict.valid
    assert str(result.ratio) in verdict.statement
    if algorithm == "any":
        forged = json.loads((tmp_path / "c.json").read_text())
        forged["argument"].update({"eps": "1/5"} if name == "uniform" else {"alpha": "9/4"})
        assert not recheck(forged).valid


def test_a_tree_with_one_flaw_is_rejected():
    sound = UniformHardness().best_reply().argument
    leaf = next(index for index, node in enumerate(sound["tree"]) if "rows" in node)
    flaws = {
        "positive somewhere": lambda a: a.update(ratio="54/100"),
        "leaves some replies out": lambda a: a["tree"].pop(),
        "complete before": lambda a: a["tree"].append(a["tree"][-1]),
        "no row": lambda a: a["tree"][leaf].update(rows=[]),
        "must be positive": lambda a: a["tree"][leaf].update(rows=[[1, 0, [], "0"]]),
        "from 1 on": lambda a: a["tree"][leaf].update(rows=[[1, 0, [0], "1"]]),
        "from 0 to 3": lambda a: a["tree"][0].update(most=4),
    }
    assert argued_bound(sound)[0] == Fraction(13, 24)
    for message, spoil in flaws.items():
        spoil(forged := deepcopy(sound))
        with pytest.raises(Rejected, match=message):
            argued_bound(forged)


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("monotone", {"alpha": 4}, "at least 1 and below 4"),
        ("monotone", {"alpha": "1/2"}, "at least 1 and below 4"),
        ("monotone", {"alpha": "3.99999999"}, "digits"),
        ("partition", {"alpha": "2.6181"}, "2.6180"),
        ("partition", {"variant": "best"}, "printed or repaired"),
        ("uniform", {"eps": 1}, "below 1"),
        ("uniform", {"k": 0}, "k"),
        ("uniform", {"phases": 10**5}, "limit"),
    ],
)
def test_bad_parameters(name, settings, message):
    with pytest.raises(InputError, match=message):
        attack(f"chjkt.{name}-hardness", "chjkt.general", with_=settings)


def test_a_randomised_algorithm_is_refused():
    with pytest.raises(InputError, match="worst-order"):
        attack("chjkt.partition-hardness", "chjkt.partition")


def test_a_growing_coverage_has_the_values_of_a_plain_one():
    rng, growing = Random(0), GrowingCoverage(None)
    for size in range(1, 13):
        growing.append({point: Fraction(point + 1, 3) for point in rng.sample(range(9), 3)})
        plain = growing.prefix(size)
        for mask in (rng.getrandbits(size) for _ in range(30)):
            assert growing.evaluate(mask) == plain.evaluate(mask)
