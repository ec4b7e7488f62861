"""Classes whose copies would play differently. The values come from plain enumeration with a live object."""

import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import permutations

import pytest

import verifier
from tests.differential import referee


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize(
    ("instance", "name", "value"),
    [
        ("tuple_is.json", "TupleIs", 11),
        ("same.json", "IdKey", 2),
        ("uniform:3,1", "Phases", Fraction(11, 6)),
        ("two.json", "Private", 1),
        ("two.json", "ListSub", 0),
    ],
)
def test_the_value_is_that_of_a_live_object(instance, name, value, plain):
    assert verifier.run(instance, f"state.py:{name}", plain=plain).value == value


@pytest.mark.parametrize("folder", ["my-packages", "site-packages"])
def test_a_global_of_an_installed_package_is_state(tmp_path, folder):
    shutil.copytree("my-packages", tmp_path / folder)
    words = ["run", "uniform:5,1", "--algorithm", f"{tmp_path / folder}/alg.py:FirstIsThreshold", "--json"]
    result = json.loads(subprocess.check_output([sys.executable, "-m", "verifier", *words]))
    assert result["measures"]["probability"] == "5/12"
    assert "global" in result["notes"][0]


def test_the_audit_notices_a_play_that_depends_on_the_layout_of_a_set():
    class Popping:
        problem = "secretary"

        def __init__(self, game):
            self.pool = {3, 5}

        def arrive(self, game, element):
            self.pool.add(sum(game.better(other, element) for other in game.arrived))
            return self.pool.pop() == 5  # `pop` goes on from where it left off

    instance = {
        "problem": "secretary",
        "matroid": {"type": "uniform", "size": 5, "rank": 1},
        "weights": [5, 4, 3, 2, 1],
    }
    result = verifier.run(instance, Popping)
    assert result.value == referee.mean(instance, Popping)
    assert "played differently" in result.notes[1]


def test_workers_start_again_plainly(saved):
    name = saved("""
        import os
        class A:
            problem = "packing"
            def __init__(self, game): os.colour = 0
            def arrive(self, game, e):
                colour = os.colour
                os.colour += game.value(game.colours[colour] | {e}) == game.full_value
                return colour""")
    found = verifier.search("covers:2,5", name, jobs=2)
    del os.colour
    assert (found.ratio, found.complete) == (Fraction(1, 3), True)  # it is greedy


def test_a_fault_of_the_copies_alone_is_not_reported(monkeypatch):
    monkeypatch.setattr(os, "taken", 0, raising=False)

    class Once:
        problem = "secretary"

        def __init__(self, game):
            os.taken = 0

        def arrive(self, game, element):
            os.taken += 1
            assert os.taken == len(game.arrived)
            return os.taken == 2

    assert verifier.run("uniform:3,1", Once).selected == (Fraction(1, 3),) * 3


def test_strings_list_alike_in_every_process(saved):
    own_set = saved("""
        class A:
            problem = "packing"
            def arrive(self, game, e):
                return ord(set("abcdefgh").pop()) + ord(set(game.describe(e)).pop())""")
    script = "import verifier; print(verifier.run('words.json', 'string_points.py:AnyPoint').trace)"
    for words in (["-c", script], ["-m", "verifier", "run", "words.json", "--algorithm", own_set]):
        outputs = {
            subprocess.check_output([sys.executable, *words], env={**os.environ, "PYTHONHASHSEED": seed})
            for seed in "1234"
        }
        assert len(outputs) == 1


def test_plain_play_merges_nothing():
    plays = []

    class Listing:
        problem = "secretary"

        def arrive(self, game, element):
            if len(game.arrived) == 1:
                self.order = []
            self.order.append(hash(element))
            if len(self.order) == 4:
                plays.append(tuple(self.order))
            return False

    verifier.run("uniform:4,1", Listing, plain=True)
    assert set(plays) == set(permutations(range(4)))


def test_too_much_plain_play_is_refused_at_once(cli):
    outcome = cli("run", "uniform:14,1", "--algorithm", "stv.greedy", "--plain")
    assert outcome.status == 3
    assert "plainly" in outcome.err


@pytest.mark.parametrize(
    "top",
    [
        "@functools.cache\ndef box(): return types.SimpleNamespace()",
        "@functools.lru_cache\ndef box(): return types.SimpleNamespace()",
        "LOCAL = threading.local()\ndef box(): return LOCAL",
        "class Phase(enum.Enum): ONLY = 1\ndef box(): return Phase.ONLY",
        "class Single(type):\n made = {}\n"
        " def __call__(cls): return cls.made.setdefault(cls, super().__call__())\n"
        "class box(metaclass=Single): pass",
    ],
)
def test_state_that_shows_in_one_order_alone_is_noticed(saved, top):
    name = saved(f"""import enum, functools, threading, types\n{top}
class A:
    problem = "secretary"
    def __init__(self, game): box().rising = True
    def arrive(self, game, e):
        box().rising &= game.best(game.arrived) == [e]
        return box().rising and len(game.arrived) == game.size""")
    assert verifier.run("uniform:7,1", name, measure="probability").ratio == Fraction(1, 5040)


def test_a_set_of_strings_gets_a_note_where_hashes_are_random(saved):
    name = saved("""
        class A:
            problem = "packing"
            def arrive(self, game, e): return len(next(iter({"a", "bc", "def"})))""")
    noted = any("PYTHONHASHSEED" in note for note in verifier.run("two.json", name).notes)
    assert noted == bool(sys.flags.hash_randomization)
