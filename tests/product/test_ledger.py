"""The papers' claims, run once: every verdict is as marked, and the errata and the README say the same."""

import re
from collections import defaultdict
from pathlib import Path

import pytest

import verifier
from tests.papers.planting import tables
from verifier.ledger.code import Code
from verifier.ledger.errata import errata_page
from verifier.ledger.library import paper_claims, papers

ROOT = Path(__file__).resolve().parents[2]
_NAME = re.compile(r"\b(?!(?:for|all|and|in|given|oo|e|pi|R|Z)\b)[A-Za-z]\w*\b(?!\()")


@pytest.fixture(scope="module", params=papers())
def ledger(request):
    return verifier.check(request.param)


def forms(claim):
    return [claim, *(forms(claim.correction) if claim.correction else ())]


def fact(statement):
    """A statement up to spaces and the names of its variables."""
    names = {}
    return _NAME.sub(lambda name: f"#{names.setdefault(name[0], len(names))}", statement).replace(" ", "")


def shared(pairs):
    """The facts that stand under several ids."""
    ids = defaultdict(set)
    for id, statement in pairs:
        ids[fact(statement)].add((id, statement))
    return [sorted(each) for each in ids.values() if len({id for id, _ in each}) > 1]


def test_a_papers_ledger(ledger):
    assert ledger.status == 0, str(ledger)
    unsettled = [claim for claim in ledger.claims if claim.verdict in ("unchecked", "vacuous")]
    assert len(unsettled) < len(ledger.claims)
    assert all(claim.reason for claim in unsettled)
    for claim in ledger.claims:
        assert claim.cases > 0 or claim in unsettled
        assert [step for step in claim.all_steps if step.verdict == "unknown"] == [], claim.id
        if claim.verdict == "refuted":
            assert claim.counterexample, claim.id
            assert claim.corrected.verdict in ("proved", "exhaustive", "sampled"), claim.id
    if ledger.claims[0].paper in tables():
        proved = [(c.id, x.statement) for c in ledger.claims for x in c.all_steps if x.verdict == "proved"]
        assert shared(proved) == [], "one fact counts under one id"


def test_published_errata_page_is_current(ledger):
    # The page also holds each paper's count of every verdict, so a lost claim shows here.
    published = (ROOT / "docs" / "errata.md").read_text().splitlines()
    stale = [
        line for line in errata_page(ledger).splitlines() if line not in published and "| all |" not in line
    ]
    assert stale == [], "run `make errata`"


def errata(paper):
    """Its marks, each once. The run of the ledger confirms every one."""
    claims = [form for claim in paper_claims(paper).values() for form in forms(claim)]
    return {each.erratum for claim in claims for each in (claim, *claim.steps) if each.erratum}


def test_published_counts_are_current():
    kinds = [erratum.is_finding for paper in papers() for erratum in errata(paper)]
    readme, page = ((ROOT / name).read_text() for name in ("README.md", "docs/errata.md"))
    counts = [int(re.search(rf"(\d+) \[?{word}", readme)[1]) for word in ("statements", "findings", "slips")]
    assert counts == [sum(len(paper_claims(paper)) for paper in papers()), sum(kinds), kinds.count(False)]
    assert counts[1:] == [page.count("\n### "), page.count("\n| `")]


@pytest.mark.parametrize("paper", tables())
def test_an_erratum_can_be_read_on_its_own(paper):
    for erratum in errata(paper):
        assert erratum.repair, erratum
        assert set(erratum.touches or ()) <= set(paper_claims(paper)), erratum
        if erratum.is_finding:
            assert erratum.title, erratum
            assert erratum.consequence, erratum


def test_no_listed_step_stands_under_two_ids():
    claims = [claim for paper in papers() for claim in paper_claims(paper).values()]
    steps = [(claim.id, step) for claim in claims for form in forms(claim) for step in form.steps]
    words = lambda part: part if isinstance(part, str) else " and ".join(part)  # noqa: E731
    assert shared((id, f"{x.statement} for {words(x.for_)} given {words(x.given)}") for id, x in steps) == []


def test_a_renamed_fact_is_the_same_fact():
    one, other = "log(1+x) <= x for all x in [0, oo)", "log(1 + t) <= t for all t in [0,oo)"
    assert shared([("a", one), ("b", other)])
    assert not shared([("a", one), ("a", other), ("b", one.replace("log", "sqrt"))])


@pytest.mark.parametrize("paper", papers())
def test_every_id_of_the_published_list_exists(paper, public):
    file = public.parent / "claims" / f"{paper}.tsv"
    if not file.exists():
        pytest.skip("this paper has no published list")
    assert set(paper_claims(paper)) >= {row.partition("\t")[0] for row in file.read_text().splitlines()[1:]}


@pytest.mark.parametrize("paper", papers())
def test_a_papers_claims_are_watched_like_a_users(paper):
    assert all(Code(claim.body).main for claim in paper_claims(paper).values() if claim.body)
