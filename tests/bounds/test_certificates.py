import copy
import itertools
import json
import random
from fractions import Fraction
from pathlib import Path

import pytest

import verifier
from tests.bounds import rules

INVALID = Path(__file__).parent / "invalid"
FLAWS = {
    "additive-rule-for-monotone-functions": "superadditive does not hold",
    "branch-of-ties-called-empty": "no strict inequality",
    "chance-negative": "at least 0",
    "chances-above-one": "do not sum to 1",
    "claims-attained": "the witness has the ratio",
    "coverage-rule-for-monotone-functions": "coverage does not hold",
    "denies-attained": "do not show that every function is above",
    "empty-set-left-out-as-rival": "no lemma covers the sets with the masks [0]",
    "irrational-ends-reversed": "upper: expected a number of at least",
    "irrational-factor-of-unknown-sign": "sign of a factor",
    "kept-set-dependent": "not independent",
    "last-leaf-missing": "do not cover all cases",
    "lemma-index-negative": "got -6",
    "limit-outside-the-leaf": "not in the closure",
    "live-branch-called-empty": "does not add up",
    "lower-above-upper": "from `lower` to 1",
    "mask-out-of-range": "neither a mask",
    "monotone-rule-backwards": "not a subset",
    "monotone-rule-without-monotonicity": "monotone does not hold",
    "multiplier-negative": "not positive",
    "no-tree": "there is none",
    "node-after-the-tree": "already complete",
    "order-missing": "has no tree",
    "order-repeats-an-element": "not a permutation",
    "premise-from-another-path": "not on this path",
    "ratio-too-high": "does not add up",
    "ratio-too-low": "which is not `upper`",
    "rival-left-out": "no lemma covers",
    "rule-invented": "supermodular",
    "superset-covers-without-monotonicity": "no lemma covers",
    "witness-at-infinity": "must be positive",
    "witness-empty-set-not-zero": "f(∅) is not 0",
    "witness-not-additive": "breaks the rule superadditive",
    "witness-not-coverage": "breaks the rule coverage",
    "witness-not-monotone": "breaks the rule monotone",
    "witness-not-submodular": "breaks the rule submodular",
    "witness-within-the-rounding": "too close to an irrational threshold",
}


@pytest.mark.parametrize("path", sorted(INVALID.iterdir()), ids=lambda path: path.stem)
def test_each_invalid_certificate_is_rejected_for_its_flaw(cli, path):
    outcome = cli("recheck", path, "--json")
    assert (outcome.status, outcome.json["valid"]) == (1, False)
    assert FLAWS[path.stem] in outcome.json["flaw"]


def certificate_of(tmp_path, *arguments, **options):
    verifier.bound(*arguments, **options, certificate=tmp_path / "c.json")
    return json.loads((tmp_path / "c.json").read_text())


def test_the_statement_says_what_is_trusted_in_any_layout(tmp_path):
    certificate = certificate_of(tmp_path, "uniform:3,1", "chjkt.general")
    statement = verifier.recheck(json.loads(json.dumps(certificate, sort_keys=True))).statement
    assert "exactly 2/7, and is not attained" in statement
    assert "Trusted, because no code is run here: that 'chjkt.general' makes" in statement


def ratio_of_tree(certificate, values):
    """Walk the first tree on a function of two elements, for rank 1. None in a branch called empty."""
    nodes = iter(certificate["trees"][0]["nodes"])

    def walk():
        node = next(nodes)
        if "if" not in node:
            return node
        no, yes = walk(), walk()
        form = certificate["comparisons"][node["if"]]["form"]
        level = sum(Fraction(c) * (1 if key == "one" else values[int(key)]) for key, c in form.items())
        return yes if level > 0 else no

    if "kept" not in (leaf := walk()):
        return None
    opt = max(values[:3])
    return sum(Fraction(chance) * values[mask] for mask, chance in leaf["kept"]) / opt if opt else 1


def places(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(item, dict | list):
            yield from places(item)


@pytest.mark.parametrize("algorithm", ["chjkt.general", rules.HalfHearted, rules.Clipped])
def test_no_mutant_that_states_something_false_is_accepted(tmp_path, algorithm):
    original, generator = certificate_of(tmp_path, "uniform:2,1", algorithm), random.Random(0)
    pairs = itertools.product([0, 1, 2, 3, 4, 6, 11], repeat=2)
    functions = [(0, a, b, both) for a, b in pairs for both in (max(a, b), a + b)]
    replacements = [
        0,
        1,
        2,
        3,
        -1,
        "1/2",
        "1/3",
        "2/3",
        "1/100",
        True,
        False,
        None,
        "yes",
        "no",
        "one",
        [],
        {},
    ]
    accepted = 0
    for _ in range(1000):
        mutant = copy.deepcopy(original)
        parts = {
            key: mutant[key]
            for key in ("lower", "upper", "attained", "worst", "comparisons", "lemmas", "trees")
        }
        for _ in range(generator.randint(1, 2)):
            holder, key = generator.choice(list(places(parts)))
            if isinstance(holder, list) and generator.random() < 0.2:
                del holder[key]
            else:
                holder[key] = copy.deepcopy(generator.choice(replacements))
        mutant.update(parts)
        if verifier.recheck(mutant).valid:
            accepted += 1
            ratios, lower = [ratio_of_tree(mutant, f) for f in functions], Fraction(mutant["lower"])
            assert None not in ratios
            assert min(ratios) > lower if mutant["attained"] is False else min(ratios) >= lower
            assert min(ratios) <= Fraction(mutant["upper"]) + Fraction(1, 10)  # the grid is this fine
    assert 10 < accepted < 300
