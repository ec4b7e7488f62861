"""Saved strategies, played by the engine like any algorithm."""

import json
from fractions import Fraction

import pytest

import verifier
from verifier.functions import Graphic

DIAMOND = Graphic([(0, 1), (1, 2), (0, 2), (2, 3), (0, 3)])
TRIANGLE_WITH_A_DOUBLE_EDGE = Graphic([(0, 1), (1, 2), (0, 1), (0, 2)])


@pytest.fixture
def saved(tmp_path):
    return str(tmp_path / "best.json")


@pytest.mark.parametrize(
    ("arena", "settings"),
    [
        ("covers:2,5", {}),
        ("covers:3,5", {}),
        ("covers:3,5", {"min-frequency": 3}),
        ("covers:3,4", {"randomised": True}),
        ("covers:3,4", {"randomised": True, "min-frequency": 2}),
    ],
)
def test_a_packing_strategy_reaches_the_value(saved, arena, settings):
    value = verifier.game("packing", arena, with_=settings, strategy=saved).ratio
    found = verifier.search(arena, saved)
    assert (found.ratio, found.complete) == (value, True)


@pytest.mark.parametrize("measure", ["probability", "ordinal", "intersection"])
def test_a_secretary_strategy_reaches_the_value_under_every_numbering(saved, measure):
    value = verifier.game("secretary", TRIANGLE_WITH_A_DOUBLE_EDGE, measure=measure, strategy=saved).ratio
    found = verifier.search("matroids:4", saved, measure=measure)
    assert (found.ratio, found.complete) == (value, True)
    assert "skipped" in found.notes[0]


def test_the_hard_orders_hold_the_strategy_to_the_value(saved):
    result = verifier.game("secretary", DIAMOND, strategy=saved)
    for case in result.distribution:
        weights = [5 - case.ranking.index(element) for element in range(5)]
        played = verifier.run(verifier.Secretary(DIAMOND, weights), saved, measure="probability")
        assert played.ratio == played.selected[case.counted[0]] == result.ratio


def test_a_certificate_plays_on_points_with_other_names(cli, saved):
    verifier.game("packing", "covers:3,4", certificate=saved)
    sets = [["x", "y"], ["x", "z"], ["y", "z"], ["z"]]
    assert verifier.worst_order(sets, saved).ratio == Fraction(1, 2)
    assert cli("run", "uniform:3,1", "--algorithm", saved).status == 2


@pytest.mark.parametrize(
    ("sets", "reason"),
    [
        ([[0, 1], [0, 1]], "for 3 points, not 2"),
        ([[0, 1, 2]], "F_min = 2, not 1"),
        ([[0], [1], [2], [0], [1, 2]], "at most 4 sets"),
        ([[0, 1, 2], [], [0, 1, 2]], "not empty"),
    ],
)
def test_instances_outside_the_arena_are_refused(saved, sets, reason):
    verifier.game("packing", "covers:3,4", with_={"min-frequency": 2}, strategy=saved)
    with pytest.raises(verifier.InputError, match=reason):
        verifier.run(sets, saved)


@pytest.mark.parametrize("name", ["uniform:4,1", "uniform:5,2", "complete:30"])
def test_another_matroid_is_refused(cli, saved, name):
    verifier.game("secretary", "uniform:4,2", strategy=saved)
    outcome = cli("run", name, "--algorithm", saved)
    assert outcome.status == 2 and "matroid" in outcome.err


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        ({"format": 2}, "format 2 is unknown"),
        ({"kind": "solve"}, "not a strategy"),
        ({"problem": "ranksum"}, "no game for ranksum"),
        ({"problem": "os.path"}, "expected one of"),
        ({"algorithm": [[[], [], 0, 1, 6]]}, "no bin 6"),
        ({"arena": None}, "arena: expected an object"),
    ],
)
def test_a_damaged_strategy_is_refused(tmp_path, saved, edit, reason):
    verifier.game("packing", "covers:3,4", strategy=saved)
    path = tmp_path / "best.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | edit))
    with pytest.raises(verifier.InputError, match=reason):
        verifier.run([[0, 1, 2]], path)


def test_a_resume_folder_notices_another_strategy_under_the_same_name(tmp_path, saved):
    verifier.game("packing", "covers:3,4", strategy=saved)
    verifier.search("covers:3,3", saved, resume=str(tmp_path / "work"))
    verifier.game("packing", "covers:3,4", with_={"randomised": True}, strategy=saved)
    with pytest.raises(verifier.InputError, match="use a new folder"):
        verifier.search("covers:3,3", saved, resume=str(tmp_path / "work"))


@pytest.mark.parametrize(
    ("algorithm", "randomised"),
    [("pbv.greedy", False), ("baseline.chain-fit", False), ("ccz.quotient-mix", True)],
)
def test_no_built_in_beats_the_packing_game(algorithm, randomised):
    value = verifier.game("packing", "covers:3,4", with_={"randomised": randomised}).ratio
    assert verifier.search("covers:3,4", algorithm).ratio <= value


@pytest.mark.parametrize("algorithm", ["stv.greedy", "stv.improving-greedy", "stv.graphic"])
@pytest.mark.parametrize("measure", ["probability", "ordinal", "intersection"])
def test_no_built_in_beats_the_secretary_game(algorithm, measure):
    worst = verifier.search([TRIANGLE_WITH_A_DOUBLE_EDGE], algorithm, measure=measure).ratio
    assert worst <= verifier.game("secretary", TRIANGLE_WITH_A_DOUBLE_EDGE, measure=measure).ratio


def test_identities_must_be_declared_and_betray_no_value():
    class TakeNumberZero:
        problem = "secretary"
        knows = ("matroid",)

        def arrive(self, game, element):
            return game.identify([element]) == (0,) and not game.kept

    assert verifier.run("uniform:4,1", TakeNumberZero).selected == (Fraction(1, 4),) * 4
    TakeNumberZero.knows = ()
    with pytest.raises(verifier.RuleViolation, match="declare knows"):
        verifier.run("uniform:4,1", TakeNumberZero)


# Where nothing can go wrong the value is 1. A loop and a bridge leave the 1/2 of a parallel pair.
@pytest.mark.parametrize(
    ("matroid", "value"),
    [("uniform:3,0", 1), ("uniform:3,3", 1), (Graphic([(0, 0), (0, 1), (0, 1), (1, 2)]), Fraction(1, 2))],
)
def test_loops_and_bridges_are_certified_and_played(saved, matroid, value):
    assert verifier.game("secretary", matroid, certificate=saved).ratio == value
    assert verifier.recheck(saved).valid
    assert verifier.run(matroid, saved, measure="probability").ratio == value


@pytest.mark.parametrize("randomised", [False, True])
@pytest.mark.parametrize(("arena", "frequency"), [("covers:1,1", None), ("covers:4,1", 1), ("covers:3,3", 3)])
def test_arenas_with_only_full_sets_are_certified_and_played(saved, arena, frequency, randomised):
    settings = {"min-frequency": frequency, "randomised": randomised}
    assert verifier.game("packing", arena, with_=settings, certificate=saved).ratio == 1
    assert verifier.recheck(saved).valid
    assert verifier.search(arena, saved).ratio == 1
