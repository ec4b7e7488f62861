"""`attack` as a user meets it."""

from fractions import Fraction

import pytest

import verifier
from tests.attack import adversaries
from tests.attack.adversaries import Star, Triangle, Twins

FILE = adversaries.__file__


@pytest.mark.parametrize(
    ("adversary", "algorithm"),
    [("Star", "pbv.greedy"), ("Triangle", "ccz.greedy"), ("Twins", "baseline.best-swap")],
)
def test_the_instance_replays_under_run(cli, tmp_path, adversary, algorithm):
    attack = cli("attack", f"{FILE}:{adversary}", "--algorithm", algorithm, "--json")
    assert [attack.json[field] for field in ("value", "opt", "ratio")] == ["1", "2", "1/2"]
    (tmp_path / "sent.json").write_text(attack.out)
    assert cli("run", tmp_path / "sent.json", "--algorithm", algorithm, "--json").json["ratio"] == "1/2"


@pytest.mark.parametrize(
    ("adversary", "algorithm"),
    [
        (f"{FILE}:Star", f"{FILE}:Coin"),
        ("pbv.min-frequency", f"{FILE}:Coin"),
        ("pbv.min-frequency", "pbv.rand-colour"),
        ("pbv.bit-vector-b", "pbv.rand-colour"),
    ],
)
def test_randomised_algorithms_are_sent_to_worst_order(cli, adversary, algorithm):
    outcome = cli("attack", adversary, "--algorithm", algorithm)
    assert (outcome.status, outcome.out) == (2, "")
    assert "randomised" in outcome.err and "worst-order" in outcome.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["pbv.min-frequency", "--algorithm", "pbv.poly-on"], "min_frequency, which is not announced"),
        (["pbv.min-frequency", "--algorithm", "chjkt.general"], "plays disposal"),
        (["pbv.min-frequenzy", "--algorithm", "any"], "did you mean 'pbv.min-frequency'"),
        (["pbv.bit-vector-a", "--with", "varient=printed", "--algorithm", "any"], "did you mean 'variant'"),
        (["pbv.min-frequency", "--algorithm", "any", "--set", "colours=2"], "--set has no effect"),
        ([f"{FILE}:Generated", "--algorithm", "any"], "--with seed=VALUE"),
        ([f"{FILE}:Coin", "--algorithm", "any"], "no method play"),
    ],
)
def test_bad_usage(cli, words, message):
    outcome = cli("attack", *words)
    assert (outcome.status, outcome.out) == (2, "") and message in outcome.err


def adversary_of(play, problem="packing"):
    return type("Mine", (), {"problem": problem, "play": lambda self, arena: play(arena)})


def begin_and_send(*sets, **keywords):
    return lambda arena: [arena.begin(**keywords), *map(arena.send, sets)]


@pytest.mark.parametrize("algorithm", ["pbv.greedy", "any"])
@pytest.mark.parametrize(
    ("play", "status", "message"),
    [
        (begin_and_send([1], universe=[1], min_frequency=2), 1, "announced min_frequency = 2, but"),
        (begin_and_send([1], universe=[1], size=3), 1, "announced size = 3, but"),
        (begin_and_send(universe=[1]), 1, "sent nothing"),
        (lambda arena: 1 / 0, 1, "ZeroDivisionError"),
        (begin_and_send([1], universe=[1], weather="fine"), 2, "no fact"),
        (begin_and_send([2], universe=[1]), 2, "not in the universe"),
        (begin_and_send([1]), 2, "either universe= or vertices="),
        (lambda arena: arena.send([1]), 2, "begin"),
    ],
)
def test_faults_of_the_adversary(algorithm, play, status, message):
    with pytest.raises(verifier.VerifierError, match=message) as caught:
        verifier.attack(adversary_of(play), algorithm)
    assert caught.value.status == status


def test_an_illegal_move_shows_the_users_line():
    class Negative:
        problem = "packing"

        def arrive(self, game, element):
            return -1

    with pytest.raises(verifier.RuleViolation, match="return -1"):
        verifier.attack(Star, Negative)


def test_the_worst_marked_end_is_reported():
    def play(arena):
        Star().play(arena)
        arena.may_stop()
        arena.send(["a", "b", "c"])

    result = verifier.attack(adversary_of(play), "pbv.greedy")
    assert (result.instance.size, result.ratio) == (4, Fraction(1, 2))


def test_the_adversary_sees_colours_by_first_use():
    class Backwards:
        problem = "packing"

        def arrive(self, game, element):
            return {1: 9, 2: None, 3: 4, 4: 9}[len(game.arrived)]

    seen = []

    def play(arena):
        arena.begin(universe=[1])
        seen.extend([[arena.send([1]) for _ in range(4)], arena.colours])

    result = verifier.attack(adversary_of(play), Backwards)
    assert seen == [[0, None, 1, 0], {0: {0, 3}, 1: {2}}]
    assert [step.colour for step in result.trace] == [9, None, 4, 9]


@pytest.mark.parametrize(
    ("adversary", "algorithm"), [(Triangle, "ccz.greedy"), (Twins, "baseline.best-swap")]
)
def test_a_certificate_of_one_play_claims_no_more(tmp_path, adversary, algorithm):
    verifier.attack(adversary, algorithm, certificate=tmp_path / "play.json")
    statement = verifier.recheck(tmp_path / "play.json").statement
    assert "a ratio of 1/2" in statement and "no deterministic" not in statement
