"""The command: its output, refusals, limits and workers."""

import json
import os
import signal
from fractions import Fraction

import pytest

import verifier
from tests.tasks.test_workers import dask_cluster
from verifier.pages.records import read_result
from verifier.problems.packing.game import minimax, sweeps


def test_the_json_form(cli):
    answer = cli("game", "packing", "covers:3,6", "--with", "min-frequency=3", "--json").json
    fields = ("ratio", "proof", "arena", "min_frequency", "randomised", "sets_needed")
    assert [answer[name] for name in fields] == ["2/3", "certificate", "covers:3,6", "3", False, 5]
    answer = cli("game", "secretary", "uniform:3,1", "--json").json
    assert answer["distribution"] == [{"chance": "1", "ranking": [0, 1, 2], "counted": [0], "opt": "1"}]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("paking covers:3,4", "did you mean 'packing'"),
        ("ranksum uniform:3,1", "disposal, packing, secretary"),
        ("packing graphs:4", "covers:N,M"),
        ("packing covers:3", "covers:N,M"),
        ("packing covers:0,4", "N must be from 1 to 6"),
        ("packing covers:3,0", "M from 1 to"),
        ("packing covers:30,100 --seconds 5", "N must be from 1 to 6"),
        ("packing covers:5,20", "with --seconds"),
        ("packing covers:3,7 --with randomised=true --seconds 5", "for randomised"),
        ("packing covers:3,4 --with min-frequency=5", "from 1 to 4"),
        ("packing covers:3,4 --with min-frequency=true", "expected a number"),
        ("packing covers:3,4 --with frequency=2", "did you mean 'min-frequency'"),
        ("packing covers:3,4 --with min-frequency=2 --with min_frequency=2", "twice"),
        ("packing covers:3,4 --with randomised=2", "true or false"),
        ("packing covers:3,4 --measure ordinal", "only to secretary"),
        ("packing covers:3,4 --format json", "reads none"),
        ("packing covers:3,4 --strategy best.txt", ".json"),
        ("packing covers:3,4 --strategy no/such/folder.json", "does not exist"),
        ("packing covers:3,4 --strategy a.json --certificate a.json", "one file"),
        ("secretary uniform:4,2 --with randomised=true", "takes none"),
        ("secretary complete:6", "at most 12"),
        ("secretary uniform:501,1", "N up to 500"),
        ("secretary uniform:100,21", "N times K up to 2,000"),
        ("secretary complete:5 --seconds 60", "30,240 orders"),
        ("secretary bipartite:3,3", "with --seconds"),
    ],
)
def test_bad_questions_are_refused(cli, words, reason):
    outcome = cli("game", *words.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert reason in outcome.err


@pytest.mark.parametrize(
    "words", ["packing covers:5,30", "packing covers:3,6 --with randomised=true", "secretary vamos"]
)
def test_a_deadline_gives_an_enclosure_and_no_file(cli, tmp_path, words):
    outcome = cli("game", *words.split(), "--seconds", "0.2", "--certificate", tmp_path / "c.json", "--json")
    assert (outcome.status, outcome.json["proof"], os.listdir(tmp_path)) == (3, "none", [])
    assert 0 <= Fraction(outcome.json["ratio"]["lower"]) < Fraction(outcome.json["ratio"]["upper"]) <= 1


def test_ctrl_c_keeps_the_upper_bound_of_the_shorter_games(monkeypatch):
    sweep = sweeps.default_keeps

    def interrupted(arena, *rest):
        if arena.sets == 12:
            signal.raise_signal(signal.SIGINT)
        return sweep(arena, *rest)

    monkeypatch.setattr(sweeps, "default_keeps", interrupted)
    result = verifier.game("packing", "covers:3,12")
    assert (result.ratio, result.stopped) == (verifier.Enclosure(0, Fraction(1, 2)), "interrupted")


@pytest.mark.parametrize("words", ["covers:3,9", "covers:3,8 --with min-frequency=6"])
def test_workers_change_neither_the_answer_nor_the_certificate(cli, tmp_path, monkeypatch, words):
    monkeypatch.setattr(sweeps, "SHARED_FROM", 1000)
    monkeypatch.setattr(minimax, "PROBE", 0)
    question = ["game", "packing", *words.split(), "--json", "--certificate"]
    assert cli(*question, tmp_path / "one").json == cli(*question, tmp_path / "two", "--jobs", 2).json
    assert (tmp_path / "one").read_text() == (tmp_path / "two").read_text()


@pytest.mark.parametrize("question", [("packing", "covers:3,4"), ("secretary", "uniform:4,2")])
def test_a_resume_folder_gives_the_same_answer_and_serves_one_question(tmp_path, question):
    folder = str(tmp_path / "work")
    first = verifier.game(*question, resume=folder)
    assert any("result" in json.loads(path.read_text()) for path in (tmp_path / "work").iterdir())
    assert first == verifier.game(*question, resume=folder) == verifier.game(*question)
    with pytest.raises(verifier.InputError, match="another question"):
        verifier.game("packing", "covers:3,5", resume=folder)


def test_a_cluster_gives_the_same_answers(tmp_path, monkeypatch):
    monkeypatch.setattr(minimax, "PROBE", 0)
    questions = [("packing", "covers:3,4"), ("secretary", "uniform:4,2")]
    with dask_cluster(tmp_path) as (address, _):
        for question in questions:
            assert verifier.game(*question, scheduler=address) == verifier.game(*question)


@pytest.mark.parametrize(
    ("problem", "arena", "settings"),
    [("packing", "covers:3,4", {"randomised": True}), ("secretary", "uniform:4,2", {})],
)
def test_a_saved_distribution_is_read_by_its_problem(problem, arena, settings):
    result = verifier.game(problem, arena, with_=settings)
    form = result.to_json()
    assert read_result(form) == result
    first = form["distribution"][0]
    for damaged in [7, *({**first, key: None} for key in first)]:
        with pytest.raises(verifier.InputError, match=r"distribution\[0\]"):
            read_result({**form, "distribution": [damaged]})
