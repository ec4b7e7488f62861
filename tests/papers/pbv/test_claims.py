"""The numbers that the errata quote, worked out apart from the claims."""

from dataclasses import replace

import pytest

from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim
from verifier.papers.pbv.claims._bits import online

CLAIMS = paper_claims("pbv")


@pytest.mark.parametrize(
    ("name", "false"),
    [
        ("theorem-iv.1", "5 <= [3.93"),  # ln 51
        ("text-iv-c-polyon-count", "16 >= [21.7"),  # ⌊100 / ln(100 ln 100)⌋, and 100 / ln 100
        ("lemma-v.2", "100 <= 46"),  # 1² + ... + 9² = 285, which leaves one bin of 10
        ("lemma-v.6", "100 <= 24"),  # 1 + ... + 24 = 300
        ("example-iv.4-gap-instance", "6 <= [4.6"),  # ⌊31 / 5⌋, and 16 / ln 31
        ("text-iv-c-randcolour", "17.3"),  # 43 (1 - (42/43)^200)^100
        ("text-vi-expected-fmin", "37.5"),  # about 2.5 standard deviations below 50
    ],
)
def test_the_counterexamples_are_those_of_the_errata(name, false):
    result = try_claim(replace(CLAIMS[f"pbv.{name}"], correction=None))
    assert result.counterexample["false"].startswith(false)


@pytest.mark.parametrize("sequel", "ab")
def test_three_equal_bins_keep_a_third(sequel):
    """By hand: q/3 sets follow, each with all three bottlenecks, and each can open a cover."""
    assert [online(sequel, "printed", (d, d, d)) for d in range(1, 12)] == list(range(1, 12))
