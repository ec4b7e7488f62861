"""Refusals, failed assertions and draws must reach the user."""

import pytest

import verifier

PACKING = """
{top}
class A:
    problem = "packing"
    {body}
    def arrive(self, game, e{more}):
        return {reply}
"""


def packing(top, reply, body="", more=""):
    return PACKING.format(top=top, reply=reply, body=body, more=more)


@pytest.mark.parametrize(
    "source",
    [
        packing("import random\nC = random.randrange(2)", "C"),
        packing("from random import random as r\nP = r()\nC = int(2 * P)", "C"),
        packing("import random", "self.c", "c = random.choice([0, 1])"),
        packing("import random", "c", more=", c=random.getrandbits(1)"),
        packing("import random\nORDER = [0, 1]\nrandom.shuffle(ORDER)", "ORDER[0]"),
        packing("import random\ndef draw(): return random.randrange(2)\nC = draw()", "C"),
        packing("import numpy as np\nrng = np.random.default_rng()\nC = int(rng.integers(2))", "C"),
        packing("import drawing", "drawing.C"),
        packing("import drawing\nK = drawing.C", "K"),
        packing("import random\ndef setup():\n global C\n C = random.randrange(2)\nsetup()", "C"),
        packing("import datetime\nC = datetime.datetime.now().microsecond % 2", "C"),
        packing("import time", "time.localtime().tm_sec"),
        packing("from drawing import C", "C"),
        packing("import numpy", "int(numpy.random.default_rng(0).integers(2))"),
        packing("from numpy.random import RandomState as R", "R(0).randint(2)"),
        packing("import networkx", "networkx.gnp_random_graph(3, 0.5).size()"),
    ],
)
def test_a_draw_past_the_game_is_refused(saved, source):
    saved("import random\nC = random.randrange(2)", "drawing.py")
    with pytest.raises(verifier.RuleViolation, match=r"game\.coin"):
        verifier.run("two.json", saved(source))


def test_a_draw_that_the_class_does_not_use_is_harmless(saved):
    source = packing("import random\ncolour = random.random()\nC = 0", "self.colour + C", "colour = 0")
    assert verifier.run("two.json", saved(source)).value == 1


def test_a_seeded_numpy_generator_is_refused():
    with pytest.raises(verifier.RuleViolation, match=r"self\.rng = default_rng"):
        verifier.run("two.json", "numpy_seeded.py:RandomColour")


@pytest.mark.parametrize(
    "mode", [["run"], ["run", "--order", "random"], ["run", "--samples", 5], ["worst-order"]]
)
@pytest.mark.parametrize(
    ("line", "status", "phrase"),
    [
        ("game.value([7])", 1, "not an element"),
        ("game.coin(1 / 3)", 1, "rounded float"),
        ("random.random()", 1, "drew from"),
        ("verifier.log(4) < 2 * verifier.log(2)", 3, "could not decide"),
    ],
)
def test_no_except_hides_a_refusal(cli, saved, mode, line, status, phrase):
    name = saved(f"""
        import random, verifier
        class A:
            problem = "packing"
            def arrive(self, game, e):
                try: {line}
                except: pass
                return 0""")
    outcome = cli(mode[0], "two.json", "--algorithm", name, *mode[1:])
    assert (outcome.status, phrase in outcome.err) == (status, True)


def test_bound_remembers_a_refusal():
    with pytest.raises(verifier.InputError, match="divides by an unknown"):
        verifier.bound("uniform:2,1", "bound_except.py:Eps")


def test_bound_notices_a_caught_error_of_python(saved):
    name = saved("""
        from fractions import Fraction
        class A:
            problem = "disposal"
            def arrive(self, game, e):
                new, old = game.value([e]), game.value(game.kept)
                try: enough = Fraction(new) > Fraction(1001, 1000) * Fraction(old)
                except Exception: enough = new > old
                return [e] if enough else None""")
    with pytest.raises(verifier.InputError, match="catches a TypeError"):
        verifier.bound("uniform:2,1", name)


def test_an_adversary_cannot_hide_the_algorithms_fault():
    class Forgiving:
        problem = "packing"

        def play(self, arena):
            arena.begin(universe=[0])
            arena.send([0])
            try:  # noqa: SIM105
                arena.send([0])
            except Exception:
                pass

    class Once:
        problem = "packing"

        def arrive(self, game, element):
            assert len(game.arrived) == 1
            return 0

    with pytest.raises(verifier.RuleViolation, match="AssertionError"):
        verifier.attack(Forgiving, Once)


def test_an_invariant_is_checked_on_orders_that_cannot_be_worst():
    with pytest.raises(verifier.RuleViolation, match="invariant"):
        verifier.worst_order("four.json", "traps.py:Checked")
    with pytest.raises(verifier.RuleViolation, match="invariant"):
        verifier.search("covers:2,4", "traps.py:Checked")


def test_cut_orders_are_reported_and_plain_play_cuts_none():
    assert "cut unplayed" in verifier.worst_order("four.json", "pbv.greedy").notes[-1]
    assert not any(
        "cut" in note for note in verifier.worst_order("four.json", "pbv.greedy", plain=True).notes
    )
