"""A claim passes only on positive evidence."""

import ast
import inspect
import sys
from pathlib import Path

import pytest
from _pytest.assertion.rewrite import rewrite_asserts

import verifier

STYLES = Path(__file__).with_name("styles.py")
VERDICTS = ("proved", "exhaustive", "sampled", "refuted", "vacuous", "unchecked")
pytestmark = pytest.mark.filterwarnings("ignore:assertion is always true")


def styles(*, rewritten=False, filename=str(STYLES)):
    text, space = STYLES.read_bytes(), {"__name__": "styles"}
    tree = ast.parse(text)
    if rewritten:
        rewrite_asserts(tree, text, filename)
    exec(compile(tree, filename, "exec"), space)
    space["estimate"]()
    return {body.__name__: (body, verdict, cases) for body, verdict, cases in space["EXPECTED"]}


def mistakes(expected):
    for name, (body, wanted, cases) in expected.items():
        over = range(4) if inspect.signature(body).parameters else None
        [found] = verifier.check(verifier.claim(over)(body)).claims
        if wanted in VERDICTS:
            right = (found.verdict, found.broken) == (wanted, False) and cases in (None, found.cases)
        else:
            right = found.broken and wanted in found.reason
        if not right:
            yield f"{name}: {found.verdict}, {found.cases} cases, {found.reason}"


@pytest.mark.parametrize("rewritten", [False, True], ids=["plain", "as pytest rewrites it"])
def test_each_style_gets_its_verdict(rewritten):
    tracer = sys.gettrace()
    assert not list(mistakes(styles(rewritten=rewritten)))
    assert sys.gettrace() is tracer


def test_without_the_source_only_the_documented_styles_differ():
    needing_text = {
        *("constant_and_proof", "hypothesis_as_a_loop", "delegate_returns_false", "asserts_a_list"),
        *("asserts_a_generator_call", "asserts_a_stored_generator", "asserts_a_function", "dropped_all"),
        *(
            "dropped_predicate",
            "dropped_generator",
            "any_condition",
            "asserts_either",
            "hypothesis_inside_an_assertion",
            "raises_without_a_witness",
        ),
    }
    expected = {name: x for name, x in styles(filename="<typed>").items() if name not in needing_text}
    assert not list(mistakes(expected))


def test_workers_see_the_same_slips(tmp_path):
    (file := tmp_path / "slips.py").write_text(
        "import verifier\n"
        "@verifier.claim\ndef drops():\n    all([False])\n    return True\n"
        "@verifier.claim(range(4))\ndef either(n):\n    assert n < 2 or n * n > n\n"
    )
    drops, either = verifier.check(file, jobs=2).claims
    assert drops.broken and "slips.py, line 4" in drops.reason
    assert (either.verdict, either.cases) == ("exhaustive", 4)


def test_the_truth_of_results(tmp_path):
    file = tmp_path / "proof.json"
    assert verifier.prove("x <= 1", "x in [0, 1]", certificate=file)
    assert not verifier.prove("x <= 0", "x in [0, 1]")
    assert not verifier.prove("log(x) <= 0", "x in [0, 1]")
    assert verifier.recheck(file)
    file.write_text(file.read_text().replace("x <= 1", "x <= 0"))
    assert not verifier.recheck(file)
    assert verifier.check(verifier.claim(lambda: True))
    assert not verifier.check(verifier.claim(lambda: True), verifier.claim(lambda: False))
    assert verifier.solve([{1}])


def test_a_claim_on_a_stopped_result_is_only_sampled():
    def rests_on_it():
        return verifier.game("packing", "covers:4,7", seconds=0.05).stopped is not None

    assert verifier.check(verifier.claim(rests_on_it)).claims[0].verdict in ("sampled", "unchecked")


def test_a_quantifier_over_things_that_are_always_true_is_a_misuse():
    def nested(n):
        return all((k < 0 for k in range(j + 1)) for j in range(n + 1))

    def verdict(n):
        assert verifier.prove("x <= 0", "x in [0, 1]").verdict

    assert all(verifier.check(verifier.claim(range(3))(body)).claims[0].broken for body in (nested, verdict))


def test_resume_tries_a_claim_again_when_its_cases_change(tmp_path):
    def small(n):
        return n < 5

    checks = (
        verifier.check(verifier.claim(cases)(small), resume=str(tmp_path)) for cases in ([1, 2], [8, 9])
    )
    assert [result.claims[0].verdict for result in checks] == ["exhaustive", "refuted"]
