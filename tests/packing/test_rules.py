"""The checker's rules for packing, against brute force: no rule may give less than opt."""

import json
import random
from contextlib import suppress
from pathlib import Path

import pytest

from lps.certificates.functions import read_function
from lps.certificates.solve import disjoint_bases as packing
from lps.certificates.solve.base_search import has_lighter_base, most_bases
from lps.certificates.verdicts import Rejected
from lps.masks import members, submasks
from tests.packing import brute
from verifier.checker.certificates import check


def both(kind, count):
    """Seeded functions, each as the engine and as the checker has it."""
    return ((f, read_function(f.to_json(), "function")) for f in brute.seeded(kind, count, range(2, 9)))


@pytest.mark.parametrize("kind", brute.KINDS)
def test_the_searches_match_brute_force(kind):
    rng = random.Random(kind)
    for f, checked in both(kind, 40):
        assert most_bases(checked) == brute.opt(f)
        weights = [rng.choice([0, 1, 2, 3, 7]) for _ in range(f.size)]
        bases = [members(mask) for mask in submasks(f.ground) if f.evaluate(mask) == f.full_value]
        least = min((sum(weights[e] for e in base) for base in bases), default=99)
        assert least == 0 or not has_lighter_base(checked, weights, least)
        assert has_lighter_base(checked, weights, least + 1) == bool(bases)


@pytest.mark.parametrize("kind", brute.KINDS)
def test_no_random_bound_falls_below_opt(kind):
    rng, accepted = random.Random(kind), 0
    for f, checked in both(kind, 30):
        opt = brute.opt(f)
        assert packing.upper_bound(checked, None, "bound") >= opt
        for _ in range(10):
            chosen, least = members(rng.getrandbits(f.size)), rng.randint(1, 5)
            for bound in (
                {"rule": "witness", "set": chosen},
                {"rule": "outside", "set": chosen},
                {"rule": "partition", "part": [rng.randrange(4) for _ in getattr(f, "vertices", ())]},
                {"rule": "counting", "least": least},
                {"rule": "dual", "least": least, "weights": [rng.randint(-1, 5) for _ in range(f.size)]},
            ):
                with suppress(Rejected):
                    assert packing.upper_bound(checked, bound, "bound") >= opt
                    accepted += 1
    assert accepted > 100


@pytest.mark.parametrize("exhaustive", [0, 16])
@pytest.mark.parametrize("kind", brute.KINDS)
def test_a_derived_interval_holds_k_star_whatever_is_claimed(kind, exhaustive, monkeypatch):
    monkeypatch.setattr(packing, "MAX_EXHAUSTIVE", exhaustive)
    rng, accepted = random.Random(kind), 0
    for f, checked in both(kind, 15):
        opt, k_star = brute.opt(f), brute.k_star(f)
        for _ in range(40):
            end = rng.randint(0, 4)
            claim = {"lower": end, "upper": end, "set": members(rng.getrandbits(f.size))}
            with suppress(Rejected):
                lower, upper = packing.k_star(checked, claim, rng.randint(0, opt), "k_star")
                assert lower <= k_star <= upper
                accepted += 1
    assert accepted > 10


FLAWS = {
    "base-misses-an-isolated-vertex": "not a base",
    "bases-overlap": "shares an element",
    "counting-by-zero": "at least 1",
    "counting-overlooks-a-small-cover": "some base falls below",
    "cover-misses-a-point": "not a base",
    "cycle-is-no-base": "not a base",
    "dual-has-a-light-base": "some base falls below",
    "dual-weight-is-negative": "at least 0",
    "element-out-of-range": "from 0 to 5",
    "exhaustive-search-finds-more": "gives 2, not 1",
    "exhaustive-search-too-large": "at most 16",
    "fewer-bases-than-claimed": "worth 1, not 2",
    "k-star-is-not-the-minimum": "is smaller",
    "k-star-set-has-another-ratio": "rounds down to 2",
    "outside-count-treats-hyperedges-as-edges": "gives 2, not 1",
    "outside-set-is-a-base": "it is a base",
    "partition-has-one-part": "two parts",
    "partition-leaves-out-a-vertex": "4 entries",
    "partition-of-a-graphic-matroid": "connectivity only",
    "rule-unknown": "expected one of",
    "witness-is-a-base": "it is a base",
    "witness-too-weak": "gives 2, not 1",
}


@pytest.mark.parametrize("name", FLAWS)
def test_each_invalid_certificate_is_rejected_for_its_own_flaw(name):
    path = Path(__file__).parents[1] / "certificates" / "invalid" / f"packing-{name}.json"
    with pytest.raises(Rejected, match=FLAWS[name]):
        check(json.loads(path.read_text()))
