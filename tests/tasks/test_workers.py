"""Local processes, a real Dask cluster on loopback, and resume folders."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import verifier

# It imports a neighbour and holds a cached function, which no pickle by value could carry.
ALGORITHM = """
import functools, threading
from neighbour import NEXT

@functools.cache
def following(colour):
    return colour + NEXT

class Greedy:
    problem = "packing"

    def __init__(self, game, pause=0):
        self.colour = 0
        threading.Event().wait(float(pause))

    def arrive(self, game, element):
        colour = self.colour
        if game.value(game.colours[colour] | {element}) == game.full_value:
            self.colour = following(colour)
        return colour

class Loops(Greedy):
    def arrive(self, game, element):
        while len(game.arrived) == 4 and game.value(game.arrived) == 1:
            pass
        return super().arrive(game, element)

class Breaks(Greedy):
    def arrive(self, game, element):
        if len(game.arrived) == 4 and game.value(game.arrived) == 1:
            return -1
        return super().arrive(game, element)
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "code").mkdir()
    (tmp_path / "code" / "mine.py").write_text(ALGORITHM)
    (tmp_path / "code" / "neighbour.py").write_text("NEXT = 1\n")
    return tmp_path


def start(folder, *words):
    command = [sys.executable, "-m", "verifier", *map(str, words), "--json"]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def finish(process):
    out, err = process.communicate(timeout=120)
    return process.returncode, json.loads(out or "null"), err


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


SEARCH = "search", "covers:3,5", "--algorithm", "code/mine.py:Greedy", "--set", "pause=1/500"


@pytest.mark.parametrize(
    "words",
    [
        SEARCH[:4],
        ("check", "code/my_claims.py", "pbv.eq-1"),
        ("bound", "uniform:5,2", "--algorithm", "chjkt.general"),
        ("game", "packing", "covers:3,5"),
    ],
)
def test_the_answer_does_not_depend_on_the_number_of_processes(folder, words):
    shutil.copy("examples/my_claims.py", folder / "code")
    alone, shared = (finish(start(folder, *words, "--jobs", jobs)) for jobs in (1, 3))
    assert alone == shared
    assert alone[1]["verb"] == words[0]


def test_a_class_with_no_file_of_its_own_reaches_the_workers():
    class OneColour:
        problem = "packing"

        def arrive(self, game, element):
            return 0

    assert str(verifier.search("covers:2,4", OneColour, jobs=2).ratio) == "1/4"  # four copies of the universe


def test_a_counterexample_of_any_class_comes_back_from_a_worker():
    class Word(str):
        def __new__(cls, first, second):
            return super().__new__(cls, first + second)

    claims = [
        verifier.claim(verifier.Scope("words", lambda: [Word("a", "b")]), id=name)(lambda _: False)
        for name in "xy"
    ]
    assert [c.counterexample for c in verifier.check(claims, jobs=2).claims] == [{"case": "ab"}] * 2


def test_resume_survives_a_kill_and_a_damaged_file(folder):
    whole = finish(start(folder, *SEARCH))
    process = start(folder, *SEARCH, "--resume", "kept", "--jobs", 2)
    wait_for(lambda: len(list(folder.glob("kept/[0-9a-f]*.json"))) > 5)
    process.kill()
    assert finish(process)[1] is None  # the pipes close only once the workers have gone too
    damaged, *kept = folder.glob("kept/[0-9a-f]*.json")
    damaged.write_text(damaged.read_text().replace('"cases": ', '"cases": 9'))
    stamps = [file.stat().st_mtime_ns for file in kept]
    assert finish(start(folder, *SEARCH, "--resume", "kept")) == whole
    assert [file.stat().st_mtime_ns for file in kept] == stamps


def test_resume_refuses_what_it_was_not_made_for(folder):
    def attempt(*extra, family="covers:2,3", into="kept"):
        status, _, err = finish(start(folder, "search", family, *SEARCH[2:4], *extra, "--resume", into))
        return status, err

    assert attempt() == (0, "")
    for (status, err), phrase in [
        (attempt(family="covers:2,4"), "another question"),
        (attempt("--set", "pause=0"), "another question"),
        (attempt(into="code"), "not empty"),
    ]:
        assert status == 2
        assert phrase in err
    (folder / "code" / "neighbour.py").write_text("NEXT = 1 + 1\n")
    assert "edited" in attempt()[1]


def test_a_folder_with_a_digest_of_the_first_method_is_accepted_and_filled_again(folder):
    search = "search", "covers:2,3", *SEARCH[2:4], "--resume", "kept"
    whole = finish(start(folder, *search))
    tasks = len(list(folder.glob("kept/[0-9a-f]*.json")))
    manifest = json.loads((folder / "kept" / "question.json").read_text())
    older = {"format": 1, "question": manifest["question"], "code": "0" * 64}
    (folder / "kept" / "question.json").write_text(json.dumps(older))
    for _ in range(2):  # the second run reuses the first one's work
        assert finish(start(folder, *search)) == whole
        assert len(list(folder.glob("kept/[0-9a-f]*.json"))) == 2 * tasks > 0


@contextmanager
def dask_cluster(folder):
    """A scheduler and two workers, whose own folder holds none of the user's files."""
    distributed = pytest.importorskip("distributed")
    (home := folder / "cluster").mkdir()
    dask = [str(Path(sys.executable).parent / "dask")]
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    common += ["--scheduler-file", "scheduler.json"]
    commands = [["scheduler", "--port", "0"], *[["worker", "--nthreads", "1", "--no-nanny"]] * 2]
    processes = [
        subprocess.Popen([*dask, *words, *common], cwd=home, stderr=subprocess.DEVNULL) for words in commands
    ]
    try:
        with distributed.Client(
            scheduler_file=home / "scheduler.json", timeout=90, set_as_default=False
        ) as client:
            client.wait_for_workers(2, timeout=90)
            yield client.scheduler.address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_answer_through_a_loop_and_a_lost_worker(folder):
    whole = finish(start(folder, *SEARCH))
    with dask_cluster(folder) as (address, workers):
        looping = "search", "covers:3,5", "--algorithm", "code/mine.py:Loops", "--seconds", 3
        assert finish(start(folder, *looping, "--scheduler", address))[0] == 3
        status, _, err = finish(start(folder, *SEARCH[:3], "code/mine.py:Breaks", "--scheduler", address))
        assert status == 1
        assert "return -1" in err
        process = start(folder, *SEARCH, "--scheduler", address, "--resume", "kept")
        wait_for(lambda: len(list(folder.glob("kept/[0-9a-f]*.json"))) > 5)
        workers[0].kill()
        assert process.poll() is None
        assert finish(process)[:2] == whole[:2]


@pytest.mark.parametrize(
    ("extra", "phrase"),
    [
        (["--jobs", 0], "--jobs"),
        (["--jobs", 2, "--scheduler", "x"], "exclude"),
        (["--resume", os.devnull], "--resume"),
    ],
)
def test_bad_options_are_refused(cli, extra, phrase):
    outcome = cli("search", "covers:2,2", "--algorithm", "pbv.greedy", *extra)
    assert outcome.status == 2
    assert phrase in outcome.err


def test_resume_notices_a_constant_that_changed_outside_the_text(tmp_path, monkeypatch):
    def with_colours(colours):
        class Cyclic:
            problem = "packing"

            def arrive(self, game, element):
                return len(game.arrived) % colours

        return Cyclic

    def from_a_file(colours):
        monkeypatch.setenv("COLOURS", str(colours))
        (tmp_path / "cyclic.py").write_text(
            "import os\nSETTINGS = {'colours': int(os.environ['COLOURS'])}\n"
            "class Cyclic:\n  problem = 'packing'\n"
            "  def arrive(self, game, element): return len(game.arrived) % SETTINGS['colours']\n"
        )
        return f"{tmp_path / 'cyclic.py'}:Cyclic"

    for make in (with_colours, from_a_file):
        kept = str(tmp_path / make.__name__)
        first, again = (verifier.search("covers:2,2", make(1), resume=kept).ratio for _ in range(2))
        assert first == again
        with pytest.raises(verifier.InputError, match="edited"):
            verifier.search("covers:2,2", make(2), resume=kept)


@pytest.mark.parametrize(
    ("file", "old", "new"), [("rule.py", "return 0", "return None"), ("graphs.g6", "Bw", "C~")]
)
def test_resume_notices_the_files_that_a_claim_names(tmp_path, monkeypatch, file, old, new):
    monkeypatch.chdir(tmp_path)
    Path("rule.py").write_text("class Rule:\n  problem = 'packing'\n  def arrive(self, game, e): return 0\n")
    Path("graphs.g6").write_text("A_\nBw\n")
    Path("mine.py").write_text(
        "import verifier\n@verifier.claim(over='graphs.g6')\n"
        "def best(graph): return verifier.run(graph, 'rule.py:Rule').ratio == 1\n"
    )
    for _ in range(2):
        assert verifier.check("mine.py", resume="kept").claims[0].verdict == "exhaustive"
    Path(file).write_text(Path(file).read_text().replace(old, new))
    with pytest.raises(verifier.InputError, match="new folder"):
        verifier.check("mine.py", resume="kept")


def test_a_loop_in_an_imported_module_stops_at_the_limit(folder, monkeypatch):
    monkeypatch.setattr("lps.budget._IMPORT_SECONDS", 0)
    (folder / "code" / "spins.py").write_text("while True: pass\n")
    (folder / "code" / "stuck.py").write_text("import spins\n")
    with pytest.raises(verifier.LimitReached, match="was loading"):
        verifier.run("complete:3", f"{folder / 'code' / 'stuck.py'}:Rule", seconds=0.1)
