"""The packing adversaries, against reference values and against plain enumeration of the replies."""

from fractions import Fraction
from itertools import product

import pytest

import verifier
from adversaries.attack.duel import against_replies
from adversaries.attack.minimax import best_reply
from lps.masks import mask_of
from verifier.checker.attack import argued_bound
from verifier.functions import Coverage
from verifier.papers.baseline.adversaries._hypergraphs import non_colourable, vertex_count
from verifier.papers.pbv.adversaries._bottlenecks import Bottlenecks, blocks_of, by_size, nested, shapes
from verifier.papers.pbv.checker import bottlenecks
from verifier.papers.pbv.claims._allocations import allocations, most_covers_after
from verifier.papers.pbv.claims._bits import VARIANTS, answer, in_turn, online, sent
from verifier.papers.pbv.claims._plays import opt
from verifier.papers.pbv.programs import program_18, program_23
from verifier.registry import resolve_adversary

KINDS = list(product("ab", VARIANTS))
ALGORITHMS = ["pbv.greedy", "pbv.poly-on", "baseline.chain-fit"]


@pytest.mark.parametrize(
    ("shape", "expected"),
    [((1, 2, 3), [(3, 6), (3, 6), (3, 5), (3, 4)]), ((6,), [(4, 6), (1, 6), (4, 6), (1, 6)])],
)
def test_reference_rows_13_and_15(shape, expected):
    assert [(online(*kind, shape), opt(sent(*kind, in_turn(shape)))) for kind in KINDS] == expected


@pytest.mark.parametrize(
    ("variant", "ratios"),
    [("printed", "1 1 4/3 4/3 3/2 3/2 3/2 7/4 8/5"), ("repaired", "1 1 3/2 3/2 4/3 5/3 5/3 2 7/4")],
)
def test_reference_row_16(variant, ratios):
    forced = [
        verifier.attack("pbv.bit-vector-b", "any", with_={"q": q, "variant": variant}) for q in range(2, 11)
    ]
    assert [str(1 / result.ratio) for result in forced] == ratios.split()


@pytest.mark.parametrize(
    ("sequel", "shape", "covers", "program"),
    [
        ("a", (5, 5), 5, 4),
        ("a", (5, 6, 6), 7, 6),
        ("a", (10,), 6, 4),
        ("b", (4, 4), 4, 3),
        ("b", (2, 3, 4), 4, 3),
        ("b", (8,), 5, 3),
    ],
)
def test_new_bins_beat_the_printed_programs(sequel, shape, covers, program):
    """Values of an independent implementation."""
    best = (program_18 if sequel == "a" else program_23)(sum(shape)).value
    assert (online(sequel, "printed", shape), best) == (covers, program)


@pytest.mark.parametrize("sequel", "ab")
def test_as_printed_one_bin_keeps_half_of_the_covers(sequel):
    assert [online(sequel, "printed", (q,)) for q in range(2, 12)] == [q // 2 + 1 for q in range(2, 12)]


def without_singletons(sets, q):
    """Drop the points that have q singletons after the opening, going only by what was sent."""
    free = {point for point in sets.universe if sets.sets[q:].count((point,)) >= q}
    if len(free) == len(sets.universe):  # a lone bottleneck can come in q singletons too
        return sets
    kept = [set(points) - free for points in sets.sets]
    return Coverage([*kept[:q], *filter(None, kept[q:])], set(sets.universe) - free)


@pytest.mark.parametrize(("sequel", "variant"), KINDS)
@pytest.mark.parametrize("q", range(2, 6))
def test_any_agrees_with_trying_every_placement(sequel, variant, q):
    best = Fraction(0)
    for colours in allocations(q):
        whole = sent(sequel, variant, colours)
        if variant == "printed" or any(colours):
            sets = without_singletons(whole, q)
            best = max(best, min(q, most_covers_after(sets, colours)) / opt(whole))
        else:  # one bin has every set that holds the all-ones point
            best = max(best, 1 / opt(whole))
    assert (
        verifier.attack(f"pbv.bit-vector-{sequel}", "any", with_={"q": q, "variant": variant}).ratio == best
    )


@pytest.mark.parametrize(("grouping", "printed"), list(product([by_size, nested], [True, False])))
def test_the_checkers_count_is_the_best_completion(grouping, printed):
    for shape in (shape for q in range(1, 13) for shape in shapes(q)):
        sets = Bottlenecks(blocks_of(shape), grouping, printed)
        whole = [part.bit_count() for part in sets.parts if part in sets.blocks]
        halves = [part.bit_count() for part in sets.parts if part not in sets.blocks]
        most = len(sets.best_completion())
        assert bottlenecks._online(whole, halves, grouping is nested, printed) == most
        if sum(shape) <= 6:
            assert most_covers_after(sets.core(), in_turn(shape)) == most


@pytest.mark.parametrize(("sequel", "variant"), KINDS)
def test_singletons_do_not_change_opt(sequel, variant):
    for shape in shapes(5):
        assert opt(answer(sequel, variant, shape).core()) == opt(sent(sequel, variant, in_turn(shape)))


@pytest.mark.parametrize(
    ("name", "settings", "ratio"),
    [
        ("pbv.min-frequency", {"n": 2}, "1"),
        ("pbv.min-frequency", {"n": 3, "m": 6}, "1/2"),
        ("pbv.min-frequency", {"n": 4}, "1/3"),
        ("baseline.non-colourable", {"frequency": 2}, "1/2"),
        ("pbv.bit-vector-a", {"q": 2, "variant": "printed"}, "1"),
        ("pbv.bit-vector-b", {"q": 2}, "1"),
    ],
)
def test_shortcuts_agree_with_listing_all_replies(name, settings, ratio):
    adversary = resolve_adversary(name, settings)
    reply = best_reply(adversary)
    assert against_replies(adversary, reply.moves).share == argued_bound(reply.argument)[0] == Fraction(ratio)
    assert verifier.attack(name, "any", with_=settings).ratio == Fraction(ratio)


@pytest.mark.parametrize(("size", "edges"), [(2, 3), (3, 7), (4, 27), (5, 51)])
def test_the_hypergraphs_have_no_two_colouring(size, edges):
    hypergraph = non_colourable(size)
    masks = set(map(mask_of, hypergraph))
    assert len(masks) == edges and {mask.bit_count() for mask in masks} == {size}
    assert all(
        any(red & mask in (0, mask) for mask in masks) for red in range(2 ** (vertex_count(hypergraph) - 1))
    )


@pytest.mark.parametrize("frequency", range(2, 7))
def test_one_cover_against_the_announced_frequency(frequency):
    for algorithm in "any", "pbv.greedy":
        result = verifier.attack("baseline.non-colourable", algorithm, with_={"frequency": frequency})
        assert (result.value, result.opt) == (1, frequency)
        assert result.instance.function.min_frequency == frequency


def test_further_points_copy_an_old_one():
    result = verifier.attack("baseline.non-colourable", "pbv.poly-on", with_={"frequency": 3, "n": 20})
    assert (len(result.instance.function.universe), result.ratio) == (20, Fraction(1, 3))


class Scatter:
    problem = "packing"

    def arrive(self, game, element):
        return len(game.arrived)


class Waste:
    problem = "packing"

    def arrive(self, game, element):
        return None


@pytest.mark.parametrize("algorithm", [Scatter, Waste])
def test_a_scattered_opening_is_punished(algorithm):
    hidden = verifier.attack("pbv.min-frequency", algorithm, with_={"n": 3, "m": 5})
    assert (hidden.ratio, hidden.instance.function.sets) == (0, ((1, 2), (1, 3), (1,), (1,), (1,)))
    told = verifier.attack("baseline.non-colourable", algorithm)
    assert (told.value, told.opt, told.instance.size) == (0, 1, 7)
    assert verifier.attack("pbv.bit-vector-a", algorithm).ratio == 0


def test_one_bin_meets_the_complements():
    result = verifier.attack("pbv.min-frequency", "pbv.greedy", with_={"n": 4, "m": 7})
    assert result.instance.function.sets == ((1, 2), (1, 3), (1, 4), (3, 4), (2, 4), (2, 3), (2,))
    assert (result.value, result.opt) == (1, 3)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("name", ["pbv.bit-vector-a", "pbv.bit-vector-b", "baseline.non-colourable"])
def test_no_algorithm_beats_the_best_reply(name, algorithm):
    result = verifier.attack(name, algorithm)
    assert (
        result.ratio == verifier.run(result.instance, algorithm).ratio <= verifier.attack(name, "any").ratio
    )


def test_a_thousand_points_with_a_certificate(tmp_path):
    path = tmp_path / "proof.json"
    result = verifier.attack("pbv.bit-vector-b", "any", with_={"q": 10}, certificate=path)
    assert len(result.instance.function.universe) == 1024
    assert "opt is 7: a ratio of 4/7" in verifier.recheck(path).statement


@pytest.mark.parametrize(
    ("name", "setting", "message"),
    [
        ("pbv.min-frequency", "m=5", "from 6 to"),
        ("pbv.min-frequency", "n=1", "from 2 to 500"),
        ("pbv.bit-vector-a", "q=0", "from 1 to 13"),
        ("pbv.bit-vector-b", "q=40", "from 1 to 13"),
        ("pbv.bit-vector-b", "variant=new", "printed or repaired"),
        ("baseline.non-colourable", "frequency=7", "from 2 to 6"),
        ("baseline.non-colourable", "n=6", "from 7 to"),
    ],
)
def test_bad_parameters(cli, name, setting, message):
    outcome = cli("attack", name, "--with", setting, "--algorithm", "any")
    assert outcome.status == 2 and message in outcome.err
