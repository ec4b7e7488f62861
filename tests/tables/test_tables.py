"""`--for` with a list of values, on every verb."""

import csv
import io
import json
import math
import subprocess
import sys
from fractions import Fraction

import pytest

import verifier
from examples.problems.ski_rental import BreakEven, SkiRental
from verifier.pages.records import read_result

SKI, BREAK_EVEN = "examples/problems/ski_rental.py:SkiRental", "examples/problems/ski_rental.py:BreakEven"
CLASSICAL = "--algorithm", "stv.classical", "--measure", "probability"


def secretary(n, s):
    """The chance that the classical rule wins with a sample of s."""
    return Fraction(s, n) * sum(Fraction(1, i) for i in range(s, n)) if s else Fraction(1, n)


@pytest.mark.parametrize(
    ("command", "asked", "single"),
    [
        ("solve complete:{n}", "n in 3..4", ""),
        ("run uniform:4,1 --algorithm stv.classical", "p in 1/4, 1/2", "--set p={p}"),
        ("run uniform:4,1 --algorithm stv.classical --samples {n}", "n in 10, 20", ""),
        ("run uniform:3,1 --algorithm stv.classical", "measure in ordinal, utility", "--measure {measure}"),
        ("worst-order examples/covers.json --algorithm {a}", "a in ccz.greedy, pbv.greedy", ""),
        ("search covers:2,{m} --algorithm pbv.greedy", "m in 3..4", ""),
        (f"search {SKI} --algorithm {BREAK_EVEN}", "price in 2, 3", "--with price={price}"),
        ("attack pbv.min-frequency --algorithm pbv.greedy", "n in 4, 5", "--with n={n}"),
        ("attack pbv.min-frequency --algorithm any --with n={k}", "k in 4, 5", ""),
        ("bound uniform:2,1 --algorithm chjkt.general", "c in 3/2, 2", "--set c={c}"),
        ("game secretary uniform:{n},1", "n in 3..4", ""),
        ("game packing covers:2,3", "randomised in false, true", "--with randomised={randomised}"),
        (f"game {SKI}", "price in 2..3", "--with price={price}"),
        (f"game {SKI}", "randomised in false, true", "--with randomised={randomised}"),
    ],
)
def test_rows_are_the_single_results(cli, command, asked, single):
    outcome = cli(*command.split(), "--for", asked, "--json")
    form = outcome.json
    assert (outcome.status, form["verb"], len(form["rows"])) == (0, command.split()[0], 2)
    for row in form["rows"]:
        alone = cli(*f"{command} {single}".format(**row["at"]).split(), "--json").json
        assert row == {**alone, "at": row["at"]}
    table = read_result(form)  # as workers hand rows back, and as `report` reads them
    assert table.to_json() == form
    assert str(table) + "\n" == cli(*command.split(), "--for", asked).out
    assert table.to_latex().isascii() and "<svg" in table._repr_html_()


def test_a_grid_and_a_range_that_depends_on_another():
    table = verifier.run(
        "uniform:{n},1", "stv.classical", measure="probability", for_=["n in 3..4", "sample in 1..{n}"]
    )
    expected = [({"n": str(n), "sample": str(s)}, secretary(n, s)) for n in (3, 4) for s in range(1, n + 1)]
    assert [(row.at, row.ratio) for row in table.rows] == expected and table.complete


def test_a_problems_object_takes_the_parameter():
    tables = [
        verifier.game(SkiRental(days=12), for_="price in 4, 6"),
        verifier.search(SkiRental(days=12), BreakEven, for_="price in 4, 6"),
        verifier.run(["ski"] * 7, BreakEven, for_="price in 4, 6"),
    ]
    assert [[row.ratio for row in table.rows] for table in tables] == [[Fraction(7, 4), Fraction(11, 6)]] * 3


def test_a_table_of_formulas(cli):
    form = cli(
        "run", "uniform:{n},1", *CLASSICAL, "--for", "p in [0, 1]", "--for", "n in 2..3", "--json"
    ).json
    assert [row["formula"] for row in form["rows"]] == ["1/2 - p**2/2", "1/3 + p/2 - p**2 + p**3/6"]
    assert read_result(form).to_json() == form


def test_workers_give_the_same_table(cli, tmp_path):
    (tmp_path / "where.py").write_text(
        "import os\nfrom examples.secretary import Classical\n"
        "print('loaded by', os.getpid(), file=open(__file__ + '.log', 'a'))"
    )
    words = (
        "run",
        "uniform:{n},1",
        "--algorithm",
        f"{tmp_path}/where.py:Classical",
        "--for",
        "n in 3, 4, x",
        "--json",
    )
    here, there = cli(*words), cli(*words, "--jobs", 2)
    assert (there.status, there.json) == (here.status, here.json) and "at n = x" in there.err
    assert len(set((tmp_path / "where.py.log").read_text().splitlines())) > 1


def test_csv_and_latex(cli):
    words = "run", "uniform:4,1", *CLASSICAL, "--for", "p in 0.0, 1/e"
    exact, enclosed = csv.DictReader(io.StringIO(cli(*words, "--csv").out))
    assert (exact["p"], exact["ratio"], exact["kind"], exact["lower"]) == ("0", "1/4", "exact", "0.25")
    assert enclosed["kind"] == "enclosed" and float(enclosed["lower"]) < float(enclosed["upper"])
    assert "p & ratio \\\\\n\\hline\n0 & $1/4$ \\\\" in cli(*words, "--latex").out
    lines = cli("run", "uniform:2,1", *CLASSICAL, "--for", "p in (0, 1]", "--csv").out.splitlines()
    assert (len(lines), lines[50]) == (101, "0.5,3/8,exact,0.375,0.375")


def test_each_row_has_its_own_files(cli, tmp_path):
    words = "game", "secretary", "uniform:{n},1", "--for", "n in 3..4", "--certificate"
    refused = cli(*words, tmp_path / "proof.json")
    assert refused.status == 2 and "proof-{n}.json" in refused.err and not list(tmp_path.iterdir())
    assert cli(*words, tmp_path / "proof-{n}.json").status == 0
    assert "11/24" in verifier.recheck(tmp_path / "proof-4.json").statement


def test_a_longer_table_resumes_from_a_shorter(tmp_path):
    def ratios(last):
        table = verifier.search("covers:2,{m}", "pbv.greedy", for_=f"m in 3..{last}", resume=str(tmp_path))
        return [row.ratio for row in table.rows]

    first = ratios(3)
    kept = {file: file.stat().st_mtime_ns for file in tmp_path.rglob("*.json")}
    assert ratios(4) == [*first, Fraction(1, 2)]
    assert kept and all(file.stat().st_mtime_ns == time for file, time in kept.items())


def test_every_row_reads_standard_input(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO('["ski", "ski", "ski"]'))
    form = cli("solve", "-", "--problem", SKI, "--for", "price in 2, 5", "--json").json
    assert [row["opt"] for row in form["rows"]] == ["2", "3"]


def too_large():
    """A random order of 30 different sets is refused at once."""
    return verifier.run([[point] for point in range(30)], "pbv.greedy", for_="order in random, given")


def test_a_row_that_stops_leaves_the_others():
    table = too_large()
    assert (table.status, table.complete, table.rows[1].ratio) == (3, False, 1)
    assert "1 of 2 rows" in table.stopped and "no answer" in str(table)
    with pytest.raises(verifier.LimitReached, match="no ratio"):
        _ = table.rows[0].ratio
    assert read_result(json.loads(json.dumps(table.to_json()))).to_json() == table.to_json()


def test_the_time_limit_is_for_the_whole_table():
    class Endless:
        problem = "secretary"

        def arrive(self, game, element):
            while game.size > 1:
                pass

    table = verifier.run("uniform:{n},1", Endless, for_="n in 1..3", seconds=1)
    assert [bool(row.stopped) for row in table.rows] == [False, True, True]
    assert "not begun" in table.rows[2].stopped


def test_a_row_that_fails_keeps_the_rows_before_it(cli):
    outcome = cli("run", "uniform:3,1", *CLASSICAL, "--for", "sample in 1, 4, 2", "--json")
    assert outcome.status == 2 and "at sample = 4: " in outcome.err
    assert [row.get("ratio") for row in outcome.json["rows"]] == ["1/2", None, None]


def test_a_claim_is_not_misled():
    def verdict(body):
        return verifier.check(verifier.claim(range(1))(body)).claims[0].verdict

    def sampled():
        return verifier.run("uniform:3,1", "stv.classical", for_="samples in 5, 6")

    earlier = too_large()
    assert verdict(lambda _: all(row.ratio > 0 for row in too_large().rows)) == "unchecked"
    assert verdict(lambda _: all(row.ratio > 0 for row in earlier.rows if not row.stopped)) == "sampled"
    assert verdict(lambda _: all(row.ratio.high > 0 for row in sampled().rows)) == "sampled"
    assert verdict(lambda _: verifier.solve("complete:{n}", for_="n in 3..4")) == "unchecked"
    assert (
        verdict(lambda _: verifier.solve("complete:{n}", for_="n in 3..4").rows[1].opt == 2) == "exhaustive"
    )


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--for", "p"], "expected the form"),
        (["--for", "p in 3..1"], "holds no value"),
        (["--for", "p in 1/2, 0.5"], "appears twice"),
        (["--for", "p in 0..oo"], "whole numbers"),
        (["--for", "p in 0..99999999999"], "at most 10,000 rows"),
        (["--for", "p in 1/2", "--for", "p in 1/3"], "given twice"),
        (["--for", "p in 1/2", "--set", "p=1"], "also given with --set"),
        (["--for", "sampel in 1..2"], "did you mean 'sample'"),
        (["--for", "p in [1, 0]"], "lower end"),
        (["--for", "p in [0, 1/2, 1]"], "a list has no brackets"),
        (["--for", "p in [0, oo)"], "expected a number"),
        (["--for", "p in [0, 1]", "--samples", "5"], "no --samples"),
        (["--for", "p in [0, 1]", "--for", "sample in [0, 1]"], "one unknown"),
        (["--for", "q in [0, 1]", "--set", "p={q}"], "cannot fill"),
        (["--for", "p in 0, 1", "--jobs", "0"], "--jobs"),
        (["--jobs", "2"], "without --for"),
    ],
)
def test_bad_ranges(cli, more, message):
    outcome = cli("run", "uniform:3,1", *CLASSICAL, *more)
    assert (outcome.status, outcome.out) == (2, "") and message in outcome.err


def test_a_name_that_two_classes_take_is_refused():
    class Rival(BreakEven):
        def __init__(self, game, price):
            pass

    with pytest.raises(verifier.InputError, match=r"--set price=\{price\}"):
        verifier.run(["ski"], Rival, for_="price in 2..3")
    with pytest.raises(verifier.InputError, match="only `run` gives a formula"):
        verifier.worst_order(["ski"], Rival, for_="price in [2, 3]")


def test_the_command_line_does_not_import_sympy():
    words = ["run", "uniform:{n},1", *CLASSICAL, "--for", "n in 2..3", "--for", "p in [0, 1]", "--json"]
    script = (
        f"import sys; from verifier.cli.main import main; sys.exit(main({words}) or 'sympy' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)


class Coin:
    """On one element, its ratio is its parameter."""

    problem = "secretary"

    def __init__(self, game, p):
        self.p = p

    def arrive(self, game, element):
        return game.coin(self.p)


@pytest.mark.parametrize(
    ("ranges", "setting", "chances"),
    [
        (["p in 0.1, 0.2, ..., 0.4"], None, "1/10 1/5 3/10 2/5"),
        (["p in 1, 3/4, ..., 1/4, 0"], None, "1 3/4 1/2 1/4 0"),
        (["p in {0, 1}"], None, "0 1"),
        (["q in 2, 5/2", "p in 1/{q}"], None, "1/2 2/5"),
        (["q in 2, 3", "p in {1/q}, {1-1/q**2}"], None, "1/2 3/4 1/3 8/9"),
        (["q in 2, 5/2"], "1/{q}", "1/2 2/5"),
        (["q in 2/3"], "1-{q}**2", "5/9"),
        (["q in -1"], "{q}**2", "1"),
        (["q in 1, ..., 3"], "0.{q}", "1/10 1/5 3/10"),
        (["n in 5, 6"], "{floor(n/e)}/{n}", "1/5 1/3"),
        (["n in 3..4", "k in 2..n-1"], "1/{k}", "1/2 1/2 1/3"),
        (["n in 4", "k in {n}/2..{n}-1"], "1/{k}", "1/2 1/3"),
    ],
)
def test_arithmetic_in_values(ranges, setting, chances):
    table = verifier.run("uniform:1,1", Coin, for_=ranges, set=setting and {"p": setting})
    assert [row.ratio for row in table.rows] == list(map(Fraction, chances.split()))


def test_arithmetic_in_names_and_intervals(tmp_path):
    table = verifier.solve("complete:{2*n}", for_="n in 2..3", certificate=tmp_path / "{n/2}.json")
    assert [row.opt for row in table.rows] == [2, 3]
    assert {path.name for path in tmp_path.iterdir()} == {"1.json", "3_2.json"}
    [row] = verifier.run("uniform:1,1", Coin, for_=["q in 5/2", "p in [0, 1-1/{q}]"]).rows
    assert row.best.ratio == Fraction(3, 5)


def test_a_class_gets_an_irrational_value_as_a_number():
    table = verifier.run("uniform:1,1", Coin, for_="p in 1/e, 1/sqrt(2), log(2)")
    assert [float(row.ratio) for row in table.rows] == pytest.approx([1 / math.e, 2**-0.5, math.log(2)])
    assert table.rows[0].at == {"p": "1/e"}


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        (["p in 1, 2, 4, ..., 64"], "equal steps"),
        (["p in 0, 2/5, ..., 1"], "equal steps"),
        (["p in 0, 1, ..."], "equal steps"),
        (["p in ..., 1"], "equal steps"),
        (["p in 0, 1e-9, ..., 1"], "at most 10,000 rows"),
        (["p in 0.1..0.5"], "or steps"),
        (["p in 0*log(0)"], "expected a value"),
        (["p in exp(exp(exp(99)))"], "expected a value"),
        (["n in 0", "p in {1/n}"], "not a rational number"),
        (["e in 2", "p in {floor(e*3)}"], "not a rational number"),
    ],
)
def test_bad_arithmetic(ranges, message):
    with pytest.raises(verifier.InputError, match=message):
        verifier.run("uniform:1,1", Coin, for_=ranges)


def test_the_only_finished_row_does_not_speak_for_the_table(cli):
    outcome = cli("run", "uniform:3,1", *CLASSICAL, "--for", "p in 1/2, 3/2")
    assert outcome.status == 2 and "stv.classical" in outcome.out and "p=1/2" not in outcome.out
