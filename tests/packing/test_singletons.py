"""Points with plenty of singletons are set aside, which must change neither opt nor what is proved."""

import json
from random import Random

import pytest

import verifier
from lps.optima.bases.small import disjoint_bases
from verifier.functions import Coverage

PADDED = Coverage([[1, 2], [1, 3], [2, 3], *[[4]] * 9])


@pytest.mark.parametrize("seed", range(25))
def test_against_plain_search(seed, tmp_path):
    rng = Random(seed)
    sets = [rng.sample(range(5), rng.randint(2, 3)) for _ in range(rng.randint(3, 7))]
    sets += [[point] for point in rng.sample(range(6), 3) for _ in range(rng.randint(2, 4))]
    rng.shuffle(sets)
    function = Coverage(sets)
    opt = verifier.solve(function, certificate=tmp_path / "proof.json").opt
    assert disjoint_bases(function, int(opt)) and not disjoint_bases(function, int(opt) + 1)
    assert f"opt = {opt}" in verifier.recheck(tmp_path / "proof.json").statement


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ({}, None),
        ({"points": [1, 2], "bound": {"rule": "exhaustive"}}, "gives 2, not 1"),
        ({"points": []}, "some points"),
        ({"points": [1, 2, 3, 7]}, "some points"),
        ({"bound": {"rule": "points", "points": [1], "bound": None}}, "repeats"),
    ],
)
def test_the_rule(tmp_path, change, flaw):
    verifier.solve(PADDED, certificate=tmp_path / "proof.json")
    certificate = json.loads((tmp_path / "proof.json").read_text())
    assert (certificate["opt"], certificate["bound"]["rule"]) == ("1", "points")
    certificate["bound"] |= change
    result = verifier.recheck(certificate)
    assert result.valid if flaw is None else flaw in result.flaw


def test_covered_points_do_not_depend_on_earlier_questions():
    rng = Random(0)
    sets = Coverage([rng.sample(range(20), 2) for _ in range(12)], range(20))
    mask = 0
    for _ in range(200):
        mask ^= 1 << rng.randrange(12)
        points = {point for index, held in enumerate(sets.sets) if mask >> index & 1 for point in held}
        assert sets.covered(mask) == sum(1 << point for point in points)
