"""The papers' claims, run once: every verdict is as marked, and the errata page says the same."""

from pathlib import Path

import pytest

import verifier
from verifier.ledger.code import Code
from verifier.ledger.errata import errata_page
from verifier.ledger.library import paper_claims, papers

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("paper", papers())
def test_a_papers_ledger(paper):
    result = verifier.check(paper)
    assert result.status == 0, str(result)
    unsettled = [claim for claim in result.claims if claim.verdict in ("unchecked", "vacuous")]
    assert len(unsettled) < len(result.claims)
    assert all(claim.reason for claim in unsettled)
    for claim in result.claims:
        assert claim.cases > 0 or claim in unsettled
        if claim.verdict == "refuted":
            assert claim.counterexample, claim.id
            assert claim.erratum.consequence, claim.id
            assert claim.corrected.verdict in ("proved", "exhaustive", "sampled"), claim.id
    # The page also holds each paper's count of every verdict, so a lost claim shows here.
    published = (ROOT / "docs" / "errata.md").read_text().splitlines()
    stale = [
        line for line in errata_page(result).splitlines() if line not in published and "| all |" not in line
    ]
    assert stale == [], "run `make errata`"


@pytest.mark.parametrize("paper", papers())
def test_the_ids_are_those_of_the_published_list(paper, public):
    file = public.parent / "claims" / f"{paper}.tsv"
    if not file.exists():
        pytest.skip("this paper has no published list")
    assert set(paper_claims(paper)) == {row.partition("\t")[0] for row in file.read_text().splitlines()[1:]}


@pytest.mark.parametrize("paper", papers())
def test_a_papers_claims_are_watched_like_a_users(paper):
    assert all(Code(claim.body).main for claim in paper_claims(paper).values() if claim.body)
