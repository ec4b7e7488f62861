"""Every built-in algorithm keeps the promise that it carries as data."""

import pytest

import verifier
from verifier import papers, problems
from verifier.registry import builtin_class, builtin_names


@pytest.mark.parametrize("name", builtin_names())
def test_the_guarantee_holds(name):
    guarantee = builtin_class(name).guarantee
    cases = papers.load(name.partition(".")[0], "cases").instances(name)
    promised = [(case, bound) for case in cases if (bound := guarantee.ratio(case)) is not None]
    assert promised or guarantee.text == "none is claimed", "no case meets the hypothesis"
    for case, bound in promised:
        ratio = verifier.run(case, name, measure=guarantee.measure).ratio
        keeps = verifier.at_least if problems.named(case.problem).goal == "max" else verifier.at_most
        assert keeps(ratio, bound), case.to_json()


def test_all_are_listed_with_problem_source_and_guarantee(cli):
    items = cli("list", "algorithms", "--json").json["items"]
    assert sorted(item["name"] for item in items) == builtin_names()
    assert all(item[field] for item in items for field in ("summary", "problem", "source", "guarantee"))
