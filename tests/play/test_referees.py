"""One conformance suite for all five referees."""

import json
import textwrap
from fractions import Fraction

import pytest

from tests.play import generated

IDLE = {"packing": "None", "secretary": "False", "disposal": "None", "assignment": "None", "ranksum": "[]"}
ILLEGAL = {
    "packing": ["-1", "'red'", "True", "0.5"],
    "secretary": ["True", "'yes'", "element"],
    "disposal": [
        "game.arrived",
        "True",
        "[0]",
        "None if len(game.arrived) < 4 else game.arrived - {element}",
    ],
    "assignment": ["(0, game.arrived)", "(2, [element])", "[element]", "(-1, [])"],
    "ranksum": ["game.elements", "True", "[0]", "[element]"],
}
ORACLE = {
    "packing": "game.value",
    "secretary": "game.independent",
    "disposal": "game.value",
    "assignment": "game.agents[1].independent",
    "ranksum": "game.independent",
}
every_problem = pytest.mark.parametrize("problem", generated.PROBLEMS)
every_mode = pytest.mark.parametrize(
    "mode",
    [["run", "--order", "given"], ["run", "--order", "random"], ["run", "--samples", "20"], ["worst-order"]],
)


@pytest.fixture
def play(cli, tmp_path):
    """Run a class whose `arrive` has this body, which starts on line 6 of its file."""

    def run(problem, body, mode=("run",), header="", extra=""):
        instance = generated.instance(problem, 0).to_json()
        for holder in (instance, *instance.get("agents", ())):
            if "matroid" in holder:
                holder["matroid"] = {"type": "uniform", "size": 4, "rank": 2}
        (tmp_path / "instance.json").write_text(json.dumps(instance))
        source = f"{header}\nclass Mine:\n    problem = {problem!r}\n    {extra}\n"
        source += "    def arrive(self, game, element):\n"
        (tmp_path / "mine.py").write_text(source + textwrap.indent(body, " " * 8) + "\n")
        return cli(mode[0], tmp_path / "instance.json", "--algorithm", f"{tmp_path}/mine.py:Mine", *mode[1:])

    return run


def assert_fault(outcome, *phrases):
    assert outcome.status == 1, outcome
    for phrase in ("step", "instance: {", "mine.py, line", *phrases):
        assert phrase in outcome.err
    assert "Traceback" not in outcome.err


@every_problem
@every_mode
def test_an_illegal_move_shows_the_step_the_instance_and_the_line(play, problem, mode):
    for move in ILLEGAL[problem]:
        assert_fault(play(problem, f"reply = {move}\nreturn reply", mode), "line 7: return reply")


@every_problem
@every_mode
def test_an_exception_shows_the_users_line(play, problem, mode):
    body = f"if len(game.arrived) == 3:\n    1 / 0\nreturn {IDLE[problem]}"
    assert_fault(play(problem, body, mode), "step 3", "ZeroDivisionError", "line 7: 1 / 0")


@every_problem
def test_a_peek_is_a_fault_even_inside_try(play, problem):
    forged = "from adversaries.referees.handles import handle"
    for future in ("3", "handle(9)" if problem == "ranksum" else "handle(3)"):
        body = f"try:\n    {ORACLE[problem]}([{future}])\nexcept Exception:\n    pass\nreturn {IDLE[problem]}"
        assert_fault(play(problem, body, ("run", "--order", "given"), forged), "step 1", "line 7")


@every_problem
@pytest.mark.parametrize(
    "peek",
    [
        "game.weights",
        "game.instance",
        "game.min_frequency",
        "element < element",
        "int(element)",
        "game.mine = 1",
    ],
)
def test_nothing_else_is_shown_or_stored(play, problem, peek):
    assert_fault(play(problem, peek), "line 6")


def test_the_ordinal_model_hides_weights(play):
    assert_fault(play("secretary", "return game.weight(element) > 3"), "knows")
    body = "return game.weight(element) > 3 and not game.kept"
    assert play("secretary", body, ("run", "--json"), extra="knows = ('weights',)").json["knows"] == [
        "weights"
    ]


@every_problem
def test_arrived_holds_the_current_element_and_sets_behave(play, problem):
    body = (
        "assert element in game.arrived and len(game.arrived - {element}) == len(game.arrived) - 1\n"
        "assert game.arrived | {element} == set(game.arrived) and {element: 1}[element]\n"
        "assert game.arrived.difference([], [element]).union([], [element]) == game.arrived.intersection()\n"
        "mine = set()\nmine |= game.arrived\nmine.add(element)\nprint('noise')\n"
        f"game.describe(element)\nreturn {IDLE[problem]}"
    )
    outcome = play(problem, body, ("run", "--json"))
    assert (outcome.status, outcome.json["value"]) == (0, "0")


@every_problem
@pytest.mark.parametrize(
    ("header", "draw"),
    [
        ("import random", "random.random()"),
        ("from random import choice", "choice([1, 2])"),
        ("import random; rng = random.Random()", "rng.randrange(9)"),
        ("import time", "time.time()"),
        ("from datetime import datetime", "datetime.now()"),
        ("import os", "os.urandom(1)"),
    ],
)
def test_random_and_the_clock_are_refused_even_late_in_play(play, problem, header, draw):
    body = f"if len(game.arrived) == 4:\n    {draw}\nreturn {IDLE[problem]}"
    assert_fault(play(problem, body, header=header), "game.coin", "line 7")


def test_numpy_random_is_refused(play):
    outcome = play("packing", "return int(numpy.random.rand() * 0)", header="import numpy.random")
    assert outcome.status == 1
    assert "game.coin" in outcome.err


@pytest.mark.parametrize("mode", [["run"], ["run", "--order", "random"], ["worst-order"]])
def test_state_in_a_global_is_an_error_not_a_number(play, mode):
    outcome = play("packing", "SEEN.append(element)\nreturn len(SEEN)", mode, "SEEN = []")
    assert outcome.status == 1
    assert "global" in outcome.err


def test_a_global_that_each_play_resets_is_replayed_rightly(play):
    body = "SEEN.append(element)\nreturn len(SEEN) == 2 and game.better(element, SEEN[0])"
    extra = "def __init__(self, game): SEEN.clear()"
    result = play("secretary", body, ("run", "--json"), "SEEN = []", extra).json
    # The best element is kept exactly when it comes second.
    assert max(map(Fraction, result["selected"])) == Fraction(1, 4)
    assert "global" in result["notes"][0]


@pytest.mark.parametrize(
    "coin", ["game.coin(1/3)", "game.coin(2)", "game.coin(-1)", "game.pick([])", "game.pick([1], [1, 2])"]
)
def test_a_bad_coin_is_a_fault(play, coin):
    assert_fault(play("packing", coin), "line 6")


@every_mode
def test_a_loop_in_the_users_code_stops_at_the_limit(play, mode):
    body = "while True:\n    try:\n        pass\n    except Exception:\n        pass"
    outcome = play("packing", body, (*mode, "--seconds", "0.2", "--json"))
    assert outcome.status == 3
    assert "time limit" in outcome.json["stopped"]
