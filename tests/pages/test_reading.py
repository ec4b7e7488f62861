"""Result files: every verb's comes back whole, and a bad one is refused by name and field."""

import json
import random

import pytest

import verifier
from tests.pages.samples import NASTY, form, records
from verifier.cli.main import VERBS
from verifier.pages import records as reader
from verifier.pages.entries import read_entries
from verifier.pages.latex import latex
from verifier.pages.page import page, picture


def test_every_verb_has_a_sample_that_reads_back_unchanged():
    assert {result.verb for result in records().values()} == set(VERBS) == set(reader.VERBS)
    for name, result in records().items():
        again = reader.read_result(form(name))
        assert type(again) is type(result)
        assert again.to_json() == result.to_json()
        assert str(again) == str(result)


def test_records_data_and_files_give_one_page(tmp_path):
    lines = tmp_path / "lines.json"
    lines.write_text("".join(json.dumps(form(name)) + "\r\n" for name in records()), encoding="utf-16")
    verifier.report(records().values(), tmp_path / "a.html")
    verifier.report(map(form, records()), tmp_path / "b.html")
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()
    assert verifier.report(lines, tmp_path / "c.html").results == len(records())


def test_indented_json_and_later_fields_are_read(cli, tmp_path):
    (tmp_path / "r.json").write_text(json.dumps(form("run", added_later=1), indent=2))
    outcome = cli("report", tmp_path / "r.json", "--output", tmp_path / "p.html", "--json")
    assert (outcome.status, outcome.json["results"]) == (0, 1)


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("run", {"format": 2}, "format: 2 is unknown"),
        ("run", {"format": True}, "format: True is unknown"),
        ("run", {"verb": "rn"}, "verb: 'rn' is unknown"),
        ("run", {"ratio": 0.5}, "ratio: expected an exact value"),
        ("run", {"ratio": "1/0"}, "ratio: expected an exact value"),
        ("run", {"ratio": {"lower": "1", "upper": "0"}}, "ratio: lower is above upper"),
        ("run", {"ratio": {"mean": "1"}}, "'ratio.low' is missing"),
        ("run", {"solution": [0, 1]}, "solution: expected a list of lists"),
        ("run", {"solution": [[15]]}, "solution: 15 is out of range"),
        ("run", {"trace": [{"element": 99, "value": "0"}]}, "trace[0].element: 99 is out of range"),
        ("run", {"instance": {"problem": "packing"}}, "instance: the field 'function' is missing"),
        ("secretary", {"selected": ["1"]}, "selected: 1 chances for 6 elements"),
        ("bound", {"over": "all"}, "over: unknown class"),
        ("proved", {"verdict": "true"}, "verdict: expected 'proved' or"),
        ("check", {"claims": [{"id": "a"}]}, "'claims[0].statement' is missing"),
    ],
)
def test_a_flawed_result_is_refused_with_its_file_and_field(cli, tmp_path, name, changes, message):
    source, target = tmp_path / "flawed.json", tmp_path / "page.html"
    source.write_text(json.dumps(form(name, **changes)))
    target.write_text("earlier")
    outcome = cli("report", source, "--output", target)
    assert outcome.status == 2
    assert str(source) in outcome.err and message in outcome.err
    assert target.read_text() == "earlier" and len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    "content", [b"", b"[1]", b'{"problem": "packing"}', b'{"verb": "run"', b"\x00\x01", b"\xe9", b"[" * 999]
)
def test_a_file_that_is_no_result_is_refused(cli, tmp_path, content):
    (tmp_path / "other.json").write_bytes(content)
    outcome = cli("report", tmp_path / "other.json", "--output", tmp_path / "page.html")
    assert outcome.status == 2 and "other.json" in outcome.err


def test_bad_arguments(tmp_path):
    result = records()["run"]
    for results, output, message in [
        ([], "p.html", "at least one"),
        (7, "p.html", "expected a result or a file name"),
        (tmp_path / "absent.json", "p.html", "cannot read"),
        (result, "result.json", "ends in .html or .svg"),
        (result, "absent/p.html", "cannot write"),
        ([result, result], "p.svg", "one result, not 2"),
        (records()["proved"], "p.svg", "no instance to draw"),
    ]:
        with pytest.raises(verifier.InputError, match=message):
            verifier.report(results, tmp_path / output)
    assert not list(tmp_path.iterdir())


JUNK = [
    None,
    True,
    0,
    1,
    -1,
    7,
    10**400,
    0.5,
    "",
    "0",
    "-3/2",
    "9" * 5000,
    "1/" + "9" * 500,
    NASTY,
    [],
    [0],
    [[]],
    {},
]
JUNK += ["ccz.greedy", "stv.graphic", "run", "attack", "packing", {"lower": "0", "upper": "9" * 400}]


def places(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


def mutated(rng):
    data = form(rng.choice(list(records())))
    for _ in range(rng.randint(1, 2)):
        parent, key = (data, rng.choice(list(data))) if rng.random() < 0.4 else rng.choice(list(places(data)))
        donor, name = rng.choice(list(places(form(rng.choice(list(records()))))))
        action = rng.random()
        if action < 0.15:
            del parent[key]
        elif action < 0.4:
            parent[name if isinstance(parent, dict) and isinstance(name, str) else key] = donor[name]
        else:
            parent[key] = json.loads(json.dumps(rng.choice(JUNK)))
    return data


def is_shown(data):
    try:
        [entry] = read_entries([data])
    except verifier.InputError:
        return False
    assert "<img" not in page([entry, entry], "Results").encode().decode()
    assert latex(entry.result).isascii()
    assert entry.instance is None or "<img" not in picture(entry, None)
    return True


def test_damaged_results_are_shown_or_refused():
    rng = random.Random(8)
    outcomes = [is_shown(mutated(rng)) for _ in range(400)]
    assert 40 < sum(outcomes) < 360
