"""Every built-in algorithm keeps the promise that it carries as data."""

from importlib import import_module

import pytest

import verifier
from verifier.registry import builtin_class, builtin_names


def cases(name):
    """Each paper supplies instances. A baseline takes those of the paper whose problem it plays."""
    paper = name.partition(".")[0]
    if paper == "baseline":
        paper = {"packing": "pbv", "disposal": "chjkt"}[builtin_class(name).problem]
    return import_module(f"verifier.papers.{paper}.cases").instances(name)


@pytest.mark.parametrize("name", builtin_names())
def test_the_guarantee_holds(name):
    guarantee = builtin_class(name).guarantee
    if guarantee.text == "none is claimed":
        assert name.startswith("baseline.")
        return
    promised = [(case, least) for case in cases(name) if (least := guarantee.ratio(case)) is not None]
    assert promised, "no case meets the hypothesis"
    for case, least in promised:
        assert verifier.at_least(verifier.run(case, name, measure=guarantee.measure).ratio, least), (
            case.to_json()
        )


def test_all_are_listed_with_problem_source_and_guarantee(cli):
    items = cli("list", "algorithms", "--json").json["items"]
    papers = [item["name"].partition(".")[0] for item in items]
    counts = {paper: papers.count(paper) for paper in papers}
    assert counts == {"baseline": 2, "bnrs": 4, "ccz": 8, "chjkt": 7, "pbv": 4, "stv": 16}
    assert all(item[field] for item in items for field in ("summary", "problem", "source", "guarantee"))
