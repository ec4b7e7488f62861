"""State where the engine cannot copy it, against plain plays that each start from a freshly loaded file."""

import copy
import json
import subprocess
import sys
from fractions import Fraction
from itertools import permutations, product

import pytest

import verifier

HEAD = """
import functools, types
def fits(game, e): return game.independent(game.kept | {e})
class Base: problem = "secretary"
"""

RIGHT = {
    "a flag that flips": """
FLAG = False
class A(Base):
    def __init__(self, game):
        global FLAG; FLAG = False
    def arrive(self, game, e):
        global FLAG; FLAG = not FLAG
        return not FLAG and fits(game, e)""",
    "a method that is cached by self": """
class A(Base):
    @functools.lru_cache
    def bar(self, game): return game.best(game.arrived)[0]
    def arrive(self, game, e):
        return len(game.arrived) > 1 and game.better(e, self.bar(game)) and fits(game, e)""",
    "a cached function that reads the board": """
@functools.cache
def cached(game, e): return fits(game, e)
class A(Base):
    def arrive(self, game, e): return cached(game, e)""",
    "a table by id": """
COUNT = {}
class A(Base):
    def __init__(self, game): COUNT[id(self)] = 0
    def arrive(self, game, e):
        COUNT[id(self)] += 1
        return COUNT[id(self)] > 2 and fits(game, e)""",
    "an attribute of a function": """
def tick():
    tick.n += 1
    return tick.n
class A(Base):
    def __init__(self, game): tick.n = 0
    def arrive(self, game, e): return tick() > 2 and fits(game, e)""",
    "a class that is reached through a dict": """
class Clock:
    def tick(self):
        Clock.n += 1
        return Clock.n
PARTS = {"clock": Clock()}
class A(Base):
    def __init__(self, game): type(PARTS["clock"]).n = 0
    def arrive(self, game, e): return PARTS["clock"].tick() > 2 and fits(game, e)""",
    "a list inside a global": """
PARTS = {"seen": []}
class A(Base):
    def __init__(self, game):
        self.seen = PARTS["seen"]; self.seen.clear()
    def arrive(self, game, e):
        self.seen.append(e)
        return len(PARTS["seen"]) > 2 and fits(game, e)""",
    "a count beside something that cannot be copied": """
import threading
PARTS = {"lock": threading.Lock(), "count": 0}
class A(Base):
    def __init__(self, game): PARTS["count"] = 0
    def arrive(self, game, e):
        PARTS["count"] += 1
        return PARTS["count"] > 2 and fits(game, e)""",
    "a global that is bound anew": """
SEEN = []
class A(Base):
    def __init__(self, game):
        global SEEN; SEEN = self.seen = []
    def arrive(self, game, e):
        self.seen.append(e)
        return len(SEEN) > 2 and fits(game, e)""",
    "a class made in play": """
class A(Base):
    def __init__(self, game):
        class Box: n = 0
        self.box = Box
    def arrive(self, game, e):
        self.box.n += 1
        return self.box.n > 2 and fits(game, e)""",
    "a view of an array": """
import numpy
class A(Base):
    def __init__(self, game):
        self.all = numpy.zeros(3); self.tail = self.all[1:]
    def arrive(self, game, e):
        self.tail[0] += 1
        return self.all[1] > 2 and fits(game, e)""",
    "a proxy of a dict": """
class A(Base):
    def __init__(self, game):
        self.seen = {}; self.shown = types.MappingProxyType(self.seen)
    def arrive(self, game, e):
        self.seen[e] = 1
        return len(self.shown) > 2 and fits(game, e)""",
    "a bare except around a coin": """
class A(Base):
    def arrive(self, game, e):
        try: return game.coin("1/2") and fits(game, e)
        except: return False""",
}

LEFT_BEHIND = {
    "a class attribute": "seen = set()",
    "a default argument": "def __init__(self, game, seen=set()): self.seen = seen",
}


class PlainGame:
    """The secretary game on uniform:4,2, where a lower number is better."""

    def __init__(self, coins):
        self.arrived, self.kept, self.coins = frozenset(), frozenset(), iter(coins)

    def independent(self, elements):
        return len(elements) <= 2

    def better(self, first, second):
        return first < second

    def best(self, elements):
        return sorted(elements)[:2]

    def coin(self, _p):
        return next(self.coins)


def plain_value(code, order, coins):
    names, game = {}, PlainGame(coins)
    exec(code, names)
    player = names["A"](game) if "__init__" in vars(names["A"]) else names["A"]()
    for element in order:
        game.arrived |= {element}
        if player.arrive(game, element):
            game.kept |= {element}
    return sum(4 - element for element in game.kept)


def saved(tmp_path, source):
    (tmp_path / "mine.py").write_text(HEAD + source)
    return f"{tmp_path / 'mine.py'}:A"


@pytest.mark.parametrize("source", RIGHT.values(), ids=RIGHT)
def test_every_verb_agrees_with_plain_plays(tmp_path, source):
    code, name = compile(HEAD + source, "plain", "exec"), saved(tmp_path, source)
    tosses = list(product([False, True], repeat=4 * ("coin" in source)))
    values = {
        order: Fraction(sum(plain_value(code, order, coins) for coins in tosses), len(tosses))
        for order in permutations(range(4))
    }
    assert verifier.run("uniform:4,2", name).value == sum(values.values()) / 24
    assert verifier.run("uniform:4,2", name, order=[3, 2, 1, 0]).value == values[3, 2, 1, 0]
    assert verifier.worst_order("uniform:4,2", name, measure="utility").value == min(values.values())


@pytest.mark.parametrize("options", [{}, {"order": "given"}, {"samples": 20}], ids=str)
@pytest.mark.parametrize("line", LEFT_BEHIND.values(), ids=LEFT_BEHIND)
def test_state_that_one_play_leaves_to_the_next_is_an_error(tmp_path, line, options):
    source = f"""
class A(Base):
    {line}
    def arrive(self, game, e):
        self.seen.add(e)
        return len(self.seen) > 2 and fits(game, e)"""
    with pytest.raises(verifier.RuleViolation, match="played again"):
        verifier.run("uniform:4,2", saved(tmp_path, source), **options)


def test_a_bare_except_around_the_colours_changes_nothing():
    class Open:
        problem = "packing"

        def arrive(self, game, element):
            return int(game.value(game.colours[0]) == game.full_value)

    class Guarded(Open):
        def arrive(self, game, element):
            try:
                return super().arrive(game, element)
            except:  # noqa: E722
                return 0

    values = [verifier.run("complete:4", cls, order="random").value for cls in (Open, Guarded)]
    assert values[0] == values[1] > 1


def test_a_constructor_that_forgets_the_game_is_refused():
    class Forgetful:
        problem = "secretary"

        def __init__(self, eager=False):
            self.eager = eager

        def arrive(self, game, element):
            return bool(self.eager) and not game.kept

    with pytest.raises(verifier.InputError, match="must take the game"):
        verifier.run("uniform:3,1", Forgetful)


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy, lambda colours: colours.copy()])
def test_a_copy_of_the_colours_is_a_snapshot(copied):
    class Late:
        problem = "packing"

        def __init__(self, game, copier):
            self.before, self.copier = {}, copier

        def arrive(self, game, element):
            done = game.value(self.before.get(0, ())) == game.full_value
            self.before = self.copier(game.colours)
            return int(done)

    sets = [[1], [1], [1]]  # colour 0 is seen to be a base only at the third arrival
    assert verifier.run(sets, Late, set={"copier": copied}, order="random").value == 2
    assert verifier.run(sets[:2], Late, set={"copier": copied}, order="random").value == 1


def test_a_module_that_is_imported_in_a_method_is_watched(tmp_path):
    (tmp_path / "late_coin.py").write_text("import random\ndef heads(): return random.random() < 2\n")
    source = """
class A(Base):
    def arrive(self, game, e):
        from late_coin import heads
        return heads() and fits(game, e)"""
    with pytest.raises(verifier.RuleViolation, match="drew from `random`"):
        verifier.run("uniform:4,2", saved(tmp_path, source))


def test_a_global_numpy_generator_is_refused(tmp_path):
    source = """
import numpy
DRAWS = numpy.random.default_rng(1)
class A(Base):
    def arrive(self, game, e): return DRAWS.random() < 2 and fits(game, e)"""
    with pytest.raises(verifier.RuleViolation, match="drew from numpy"):
        verifier.run("uniform:4,2", saved(tmp_path, source))


def test_a_write_to_the_descriptor_does_not_spoil_the_json(tmp_path):
    source = """
import os
class A(Base):
    def arrive(self, game, e): return os.write(1, b"noise") > 0"""
    words = ["run", "uniform:1,1", "--algorithm", saved(tmp_path, source), "--json"]
    done = subprocess.run([sys.executable, "-m", "verifier", *words], capture_output=True, check=True)
    assert json.loads(done.stdout)["value"] == "1"
    assert b"noise" in done.stderr
