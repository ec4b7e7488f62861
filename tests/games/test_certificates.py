"""Flawed certificates of games: ones with one named flaw, and seeded mutants of sound ones."""

import json
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import verifier
from lps.certificates.verdicts import Rejected
from verifier.checker.certificates import check

INVALID = Path(__file__).parent / "invalid"
# What the rejection must mention, so that no file is rejected for a flaw other than its own.
FLAWS = {
    "ratio-above-one": "at most 1",
    "deterministic-ratio-too-high": "makes 1 of 2",
    "deterministic-ratio-too-low": "allows the ratio 1/2",
    "deterministic-algorithm-uses-a-missing-bin": "no bin 4",
    "deterministic-algorithm-plays-badly": "makes 0 of 1",
    "deterministic-algorithm-lists-a-move-twice": "twice",
    "deterministic-adversary-missing": "allows the ratio 1,",
    "deterministic-adversary-stops-before-a-cover": "stops at [1]",
    "deterministic-adversary-breaks-the-announcement": "stops at [7]",
    "deterministic-adversary-sends-too-many-sets": "more than 3 sets",
    "deterministic-adversary-sends-an-empty-set": "from 1 to 7",
    "randomised-ratio-too-high": "expects 6/5 of 2",
    "randomised-ratio-too-low": "allows the ratio 3/5",
    "randomised-chances-exceed-one": "algorithm[0]: the chances",
    "randomised-chance-negative": "at least 0",
    "randomised-distribution-short-of-one": "adversary: the chances",
    "randomised-distribution-holds-no-cover": "[1] is no instance",
    "randomised-sequence-too-long": "7] is no instance",
    "randomised-arena-too-large": "classes of sequences",
    "secretary-ratio-too-high": "keeps 7/12",
    "secretary-ratio-too-low": "allows the ratio 7/12",
    "secretary-keeps-a-dependent-set": "dependent",
    "secretary-chance-above-one": "a chance is at most 1",
    "secretary-tells-equal-elements-apart": "not the least",
    "secretary-kept-before-it-arrived": "came earlier",
    "secretary-counts-an-element-outside-the-optimum": "does not count [3]",
    "secretary-order-incomplete": "leaves out",
    "secretary-distribution-short-of-one": "adversary: the chances",
    "secretary-measure-swapped": "intersection measure does not count",
    "secretary-arena-is-no-matroid": "not a matroid",
}
JUNK = [None, True, False, -1, 0, 1, 2, 3, 99, "", "1", "1/2", "2/3", "ordinal", [], [[]], [0], {}]


def test_each_invalid_certificate_is_rejected_for_its_flaw(cli):
    assert {path.stem for path in INVALID.iterdir()} == set(FLAWS)
    for name, flaw in FLAWS.items():
        outcome = cli("recheck", INVALID / f"{name}.json", "--json")
        assert (outcome.status, outcome.json["valid"]) == (1, False), name
        assert flaw in outcome.json["flaw"], name


def mutate(rng, holder, key):
    value = holder[key]
    if isinstance(value, list | dict) and value and rng.random() < 0.85:
        mutate(rng, value, rng.choice(list(value)) if isinstance(value, dict) else rng.randrange(len(value)))
    elif isinstance(holder, list) and rng.random() < 0.3:
        del holder[key]
    elif type(value) is int and rng.random() < 0.7:
        holder[key] += rng.choice([-1, 1])
    else:
        holder[key] = json.loads(json.dumps(rng.choice(JUNK)))


def value_of(problem, arena):
    if problem == "secretary":
        return verifier.game(problem, arena["matroid"], measure=arena["measure"]).ratio
    settings = {key: arena[key] for key in ("min_frequency", "randomised")}
    return verifier.game(problem, f"covers:{arena['points']},{arena['sets']}", with_=settings).ratio


@pytest.mark.parametrize(
    ("problem", "arena", "options"),
    [
        ("packing", "covers:3,5", {"with_": {"min-frequency": 3}}),
        ("packing", "covers:3,4", {"with_": {"min-frequency": 3, "randomised": True}}),
        ("packing", "covers:3,4", {"with_": {"min-frequency": 2, "randomised": True}}),
        ("secretary", {"type": "graphic", "edges": [[0, 1], [0, 1], [1, 2], [0, 2]]}, {"measure": "ordinal"}),
    ],
)
def test_no_mutant_crashes_the_checker_or_proves_a_false_value(tmp_path, problem, arena, options):
    true = verifier.game(problem, arena, **options, certificate=tmp_path / "proof.json").ratio
    text, rng, rejected = (tmp_path / "proof.json").read_text(), Random(0), 0
    for _ in range(120):
        mutant = json.loads(text)
        for _ in range(rng.randint(1, 2)):
            mutate(rng, mutant, rng.choice(["ratio", "arena", *["algorithm", "adversary"] * 3]))
        try:
            stated = Fraction(check(mutant).rpartition(" ")[2].rstrip("."))
        except Rejected:
            rejected += 1
            continue
        same = mutant["arena"] == json.loads(text)["arena"]
        assert stated == (true if same else value_of(problem, mutant["arena"]))
    assert rejected > 60
