"""`solve` as users meet it."""

import json
import subprocess
import sys
from fractions import Fraction
from random import Random

import pulp
import pytest

import verifier
from tests.optima import brute, samples
from verifier.problems import read_instance


def written(folder, instance):
    path = folder / "instance.json"
    path.write_text(json.dumps(instance))
    return path


def test_the_fields_of_a_packing(cli, tmp_path):
    function = {"type": "coverage", "sets": [[0, 1], [1, 2], [0, 2]]}
    answer = cli("solve", written(tmp_path, function), "--json").json
    expected = {"opt": "1", "rank": "3", "k_star": "2", "min_frequency": "2", "proof": "certificate"}
    assert {name: answer[name] for name in expected} == expected
    assert answer["instance"] == {"format": 1, "problem": "packing", "function": function}
    assert len(answer["k_star_witness"]) == 1
    assert "lp1" not in answer


def test_opt_0_says_why():
    answer = verifier.solve({"type": "coverage", "sets": [[1]], "universe": [1, "lost"]})
    assert answer.opt == 0
    assert "lost" in str(answer)


def test_a_ranksum_without_rounds():
    answer = verifier.solve({"problem": "ranksum", "matroid": samples.uniform(2, 1), "rounds": []})
    assert (answer.opt, answer.lp1, answer.by_alpha[1].opt) == (0, 0, 0)


def test_a_time_limit_gives_an_interval_and_a_certificate_of_it(cli, tmp_path):
    rng = Random(0)
    arcs = [[*rng.sample(range(150), 2), rng.randint(1, 99)] for _ in range(1500)]
    instance = samples.disposal({"type": "cut", "size": 150, "arcs": arcs}, samples.uniform(150, 75))
    proof = tmp_path / "proof.json"
    outcome = cli("solve", written(tmp_path, instance), "--seconds", 0.3, "--json", "--certificate", proof)
    opt, solution = outcome.json["opt"], outcome.json["solution"]
    assert (outcome.status, outcome.json["proof"]) == (3, "none")
    assert (
        sum(w for u, v, w in arcs if u in solution and v not in solution)
        == int(opt["lower"])
        < int(opt["upper"])
    )
    assert f"{opt['lower']} <= opt <= " in verifier.recheck(proof).statement


def test_a_large_callable_gets_no_certificate(tmp_path):
    from lps.functions.oracle import Oracle
    from lps.functions.uniform import Uniform

    instance = verifier.Disposal(Oracle(lambda chosen: len({e // 2 for e in chosen}), 20), Uniform(20, 3))
    answer = verifier.solve(instance)
    assert (answer.opt, answer.proof, answer.instance) == (3, "solver", None)
    assert len([note for note in answer.notes if "sampl" in note]) == 1
    with pytest.raises(verifier.InputError, match="callable"):
        verifier.solve(instance, certificate=tmp_path / "proof.json")


def test_a_small_instance_loads_no_solver(tmp_path):
    path = written(tmp_path, samples.instance(Random(0), "disposal", 6, "coverage"))
    code = "import sys, verifier; verifier.solve(sys.argv[1]); "
    code += "print({'ortools', 'flint', 'numpy'} & {*sys.modules})"
    assert (
        subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True).stdout == "set()\n"
    )


@pytest.mark.skipif(not hasattr(pulp, "PULP_CBC_CMD"), reason="this PuLP comes without CBC")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("problem", ["secretary", "disposal", "assignment", "ranksum"])
def test_a_second_solver_finds_the_optimum_of_the_export(problem, tmp_path):
    for seed, size in enumerate([5, 6, 6, 7, 7, 16]):
        form = samples.instance(Random(seed), problem, size, "coverage" if size > 7 else None)
        if size > 7 and problem in ("assignment", "ranksum"):
            continue
        answer = verifier.solve(form, export=tmp_path / "model.mps")
        factor = next(note for note in answer.notes if "times" in note).split("times ")[1].split(",")[0]
        _, model = pulp.LpProblem.fromMPS(str(tmp_path / "model.mps"))
        model.solve(pulp.PULP_CBC_CMD(msg=False))
        assert Fraction(round(pulp.value(model.objective) or 0), int(factor)) == brute.opt(
            read_instance(form, "")
        )


def test_export_refusals(cli, tmp_path):
    outcome = cli("solve", "complete:4", "--export", tmp_path / "model.txt")
    assert (outcome.status, ".lp or .mps" in outcome.err) == (2, True)
    form = samples.disposal(samples.function(Random(0), 20, "connectivity"), samples.uniform(20, 3))
    with pytest.raises(verifier.InputError, match="no compact"):
        verifier.solve(form, export=tmp_path / "model.lp")
    assert not list(tmp_path.iterdir())
