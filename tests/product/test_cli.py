"""The command line as a user meets it."""

import json
import signal
import subprocess
import sys
from fractions import Fraction

import pytest

import verifier
from verifier.cli.main import VERBS


@pytest.mark.parametrize("verb", VERBS)
def test_each_verb_has_help_with_an_example_and_a_function(cli, verb):
    assert verb in cli("--help").out
    outcome = cli(verb, "--help")
    assert outcome.status == 0
    assert f"example:\n  verifier {verb} " in outcome.out
    assert callable(getattr(verifier, verb.replace("-", "_")))


@pytest.mark.parametrize("name", verifier.__all__)
def test_each_public_name_exists(name):
    assert getattr(verifier, name).__doc__


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        ("slove complete:3", "did you mean 'solve'"),
        ("solve complete:3 --secnds 3", "--seconds"),
        ("solve complete:3 --seconds 0", "positive"),
        ("solve complete:3 --memory lots", "500M"),
        ("solve missing.json", "missing.json"),
        ("run complete:3", "--algorithm"),
        ("run complete:3 --algorithm ccz.gredy", "did you mean 'ccz.greedy'"),
        ("run complete:3 --algorithm missing.py:A", "cannot read missing.py"),
        ("run complete:3 --algorithm examples/packing.py:FirstFat", "did you mean 'FirstFit'"),
        ("run complete:3 --algorithm examples/packing.py", "name the class"),
        ("run complete:3 --algorithm examples/adversary.py:Pairs", "arrive"),
        (
            "run complete:3 --algorithm examples/secretary.py:Classical --set sampel=1",
            "did you mean 'sample'",
        ),
        ("run complete:3 --algorithm ccz.greedy --set colours=2", "no parameter 'colours'"),
        ("run complete:3 --algorithm ccz.greedy --set colours", "KEY=VALUE"),
        ("run complete:3 --algorithm ccz.greedy --order 0,1", "2 is missing"),
        ("run complete:3 --algorithm ccz.greedy --order 0,1,1", "1 appears twice"),
        ("run complete:3 --algorithm ccz.greedy --order 0,1,3", "entry 3"),
        ("run complete:3 --algorithm ccz.greedy --order worst", "given, random"),
        ("run complete:3 --algorithm ccz.greedy --measure ordinal", "secretary"),
        ("run examples/disposal.json --algorithm ccz.greedy", "packing"),
        ("run complete:3 --algorithm pbv.poly-on", "coverage"),
        ("list algoritms", "did you mean 'algorithms'"),
        ("check pbv.theorem-iv.7", "did you mean"),
    ],
)
def test_bad_usage_gets_one_line_and_status_2(cli, words, phrase):
    outcome = cli(*words.split())
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert phrase in outcome.err


def test_a_fault_of_ours_is_no_verdict(cli, monkeypatch):
    monkeypatch.delenv("VERIFIER_TRACEBACK")
    monkeypatch.setattr("verifier.verbs.solve.load_instance", None)
    outcome = cli("solve", "complete:3")
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (3, "", 1)


def test_json_and_python_agree(cli):
    printed = cli("run", "complete:4", "--algorithm", "ccz.greedy", "--order", "random", "--json").json
    result = verifier.run("complete:4", "ccz.greedy", order="random")
    assert (result.value, result.opt, result.ratio) == (Fraction(8, 5), 2, Fraction(4, 5))  # reference row 2
    assert printed == json.loads(json.dumps(result.to_json()))
    assert (printed["value"], printed["opt"], printed["ratio"]) == ("8/5", "2", "4/5")


def test_the_ratio_is_1_where_opt_is_0():
    result = verifier.run({"type": "connectivity", "edges": [[0, 1], [2, 3]]}, "ccz.greedy")
    assert (result.value, result.opt, result.ratio) == (0, 0, 1)


def test_users_text_is_escaped_for_terminals_and_notebooks():
    class Named:
        problem = "packing"

        def __init__(self, game, label=""):
            pass

        def arrive(self, game, element):
            return 0

    result = verifier.run("complete:3", Named, set={"label": "<b>\x1b[2J"})
    assert "\x1b" not in str(result)
    assert "<b>" not in result._repr_html_()


@pytest.mark.parametrize("words", [["--help"], ["solve", "complete:6"]])
def test_short_commands_load_no_heavy_library(words):
    script = (
        f"import sys; from verifier.cli.main import main; main({words}); print(*sys.modules, file=sys.stderr)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr.split()
    assert "verifier" in loaded
    assert not {"ortools", "sympy", "numpy", "networkx", "flint", "pulp", "rich"} & set(loaded)


def test_ctrl_c_prints_the_worst_order_so_far(tmp_path):
    source = (
        "import sys\nclass Noisy:\n    problem = 'packing'\n    def arrive(self, game, element):\n"
        "        if len(game.arrived) == 45: print('played', file=sys.stderr, flush=True)\n        return 0\n"
    )
    (tmp_path / "noisy.py").write_text(source)
    command = [sys.executable, "-m", "verifier", "worst-order", "complete:10", "--seconds", "60", "--json"]
    process = subprocess.Popen(
        [*command, "--algorithm", f"{tmp_path}/noisy.py:Noisy"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert [process.stderr.readline() for _ in range(4)] == ["verifier: seed 0\n", *["played\n"] * 3]
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, result["complete"], result["stopped"]) == (3, False, "interrupted")
    assert (result["value"], len(result["order"])) == ("1", 45)


def test_greedy_on_real_files(public):
    for name, opt in [("scp41.txt", 11), ("queen5_5.col", 6)]:
        result = verifier.run(public / name, "pbv.greedy")
        function, bases, open_ = result.instance.function, 0, []
        for element in range(function.size):
            open_.append(element)
            if function.value(open_) == function.full_value:
                bases, open_ = bases + 1, []
        assert (result.value, result.opt) == (bases, opt)
