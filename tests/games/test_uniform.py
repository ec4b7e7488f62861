"""The secretary game on uniform matroids by counts, against the general method and against plain play."""

import json
from fractions import Fraction
from random import Random

import pytest

import verifier
from adversaries.games.equilibrium import solve_sequence_form
from adversaries.tasks.workers import Workers
from lps.certificates.verdicts import Rejected
from lps.functions.graphic import Graphic
from tests.games.test_certificates import mutate
from verifier.checker.game import check
from verifier.problems.secretary.checker.uniform import CheckedUniform
from verifier.problems.secretary.game.uniform import UniformFormulation

MEASURES = ("probability", "ordinal", "intersection")


def counted(size, rank, measure):
    """The certificate of the counting method, which `game` itself uses only past 12 elements."""
    value = solve_sequence_form(lambda: UniformFormulation(size, rank, measure), Workers(), {})
    arena = {"size": size, "rank": rank, "measure": measure}
    fields = {"ratio": str(value.upper), "algorithm": value.algorithm, "adversary": value.adversary}
    return {"format": 1, "kind": "game", "problem": "secretary", "arena": arena, **fields}


def proved(certificate):
    return Fraction(check(certificate).rpartition(" ")[2].rstrip("."))


@pytest.mark.parametrize("measure", MEASURES)
def test_counting_agrees_with_listing(measure):
    for size, rank in [*((n, k) for n in range(8) for k in range(n + 1)), (9, 4)]:
        listed = verifier.game("secretary", f"uniform:{size},{rank}", measure=measure).ratio
        assert proved(counted(size, rank, measure)) == listed, (size, rank)


@pytest.mark.parametrize(("size", "measure"), [(13, "utility"), (37, "intersection"), (60, "probability")])
def test_rank_one_has_the_classical_value(tmp_path, size, measure):
    best = max(Fraction(s, size) * sum(Fraction(1, i) for i in range(s, size)) for s in range(1, size))
    result = verifier.game("secretary", f"uniform:{size},1", measure=measure, certificate=tmp_path / "c.json")
    assert result.ratio == best
    assert verifier.recheck(tmp_path / "c.json").statement.endswith(f"exactly {best}.")


@pytest.mark.parametrize(("rank", "measure"), [(0, "ordinal"), (13, "ordinal"), (13, "intersection")])
def test_nothing_or_everything_gives_one(tmp_path, rank, measure):
    result = verifier.game(
        "secretary", f"uniform:13,{rank}", measure=measure, certificate=tmp_path / "c.json"
    )
    assert result.ratio == 1 and verifier.recheck(tmp_path / "c.json").valid


def test_a_saved_strategy_reaches_the_value_and_refuses_other_matroids(cli, tmp_path):
    large, small, general = (str(tmp_path / f"{name}.json") for name in ("large", "small", "general"))
    value = verifier.game("secretary", "uniform:13,1", strategy=large).ratio
    assert verifier.run("uniform:13,1", large, measure="probability").ratio == value
    (tmp_path / "small.json").write_text(json.dumps(counted(4, 2, "probability")))
    verifier.game("secretary", "uniform:4,2", strategy=general)
    others = [("uniform:13,2", large), ("uniform:14,1", large), ("uniform:4,1", large), ("complete:6", large)]
    for name, strategy in [*others, ("uniform:13,2", general)]:
        outcome = cli("run", name, "--algorithm", strategy)
        assert outcome.status == 2 and "matroid" in outcome.err
    with pytest.raises(verifier.InputError, match="another matroid"):
        verifier.run(Graphic([(0, 1), (0, 1), (1, 2), (0, 2)]), small)


@pytest.mark.parametrize("seed", range(6))
def test_the_checker_gives_any_table_the_ratio_that_play_does(tmp_path, seed):
    rng, measure = Random(seed), MEASURES[seed % 3]
    size, rank = 5, rng.randint(1, 4)
    situations = [(t, p, k) for t in range(size) for p in range(t + 1) for k in range(min(t + 1, rank))]
    rows = [[*situation, f"{rng.randint(0, 4)}/4"] for situation in situations]
    certificate = {**counted(size, rank, measure), "algorithm": rows}
    (tmp_path / "c.json").write_text(json.dumps(certificate))
    played = verifier.run(f"uniform:{size},{rank}", str(tmp_path / "c.json"), measure=measure).ratio
    checker = CheckedUniform(certificate["arena"])
    checker.check_algorithm(rows, played)
    with pytest.raises(Rejected, match="in expectation"):
        checker.check_algorithm(rows, played + Fraction(1, 10**30))


@pytest.mark.parametrize(
    ("edit", "flaw"),
    [
        ({"ratio": "3/5"}, "keeps 7/12"),
        ({"ratio": "1/2"}, "allows the ratio 7/12"),
        ({"algorithm": []}, "keeps 0"),
        ({"algorithm": [[3, 0, 2, "1"]]}, "dependent"),
        ({"algorithm": [[1, 0, 0, "3/2"]]}, "at most 1"),
        ({"algorithm": [[1, 0, 0, "-1"]]}, "at least 0"),
        ({"algorithm": [[1, 2, 0, "1"]]}, "from 0 to 1"),
        ({"algorithm": [[4, 0, 0, "1"]]}, "from 0 to 3"),
        ({"algorithm": [[1, 0, 0, "1"]] * 2}, "twice"),
        ({"adversary": []}, "allows the ratio 1"),
        ({"adversary": [[[0, 1, 2, 3], [2], "1"]]}, "does not count"),
        ({"adversary": [[[0, 1, 2, 3], [1], "1/2"]]}, "add up"),
        ({"adversary": [[[1, 0, 2, 3], [1], "1"]]}, "from 0 up"),
        ({"arena": {"size": 10**9, "rank": 2, "measure": "ordinal"}}, "arena.size"),
        ({"arena": {"size": 900, "rank": 900, "measure": "ordinal"}}, "the checker takes"),
    ],
)
def test_a_spoilt_certificate_is_rejected_for_its_flaw(edit, flaw):
    with pytest.raises(Rejected, match=flaw):
        check({**counted(4, 2, "probability"), **edit})


@pytest.mark.parametrize("measure", MEASURES)
def test_no_mutant_crashes_the_checker_or_proves_a_false_value(measure):
    text, rng, rejected = json.dumps(counted(5, 3, measure)), Random(0), 0
    for _ in range(150):
        mutant = json.loads(text)
        mutate(rng, mutant, rng.choice(["ratio", "arena", *["algorithm", "adversary"] * 3]))
        try:
            stated = proved(mutant)
        except Rejected:
            rejected += 1
        else:
            size, rank, asked = (mutant["arena"][key] for key in ("size", "rank", "measure"))
            assert stated == verifier.game("secretary", f"uniform:{size},{rank}", measure=asked).ratio
    assert rejected > 100
