"""Steps of proofs, trivial bounds and errata: in the record, the table, the errata page and the report."""

import json
from fractions import Fraction

import pytest

import verifier
from verifier import Erratum, ProofStep, at_least, at_most, claim, earns, prove
from verifier.ledger.errata import errata_page
from verifier.pages.records import read_result

TRUE = ProofStep("k < k + 1", "k in 0..oo", role="<the step>")
FALSE = "k**2 <= 2**k", "k in 1..10"
UNKNOWN = ProofStep("log(x) <= x", "x in [0, 1]")  # undefined at 0
SLIP = Erratum("typo", "It fails at |k| = 3.", repair="Start at 4.")


def checked(body=lambda k: k < 9, over=range(3), **options):
    result = verifier.check(claim(over, **options)(body))
    return result, result.claims[0]


@pytest.mark.parametrize(
    ("step", "verdict", "status"),
    [
        (TRUE, "proved", 0),
        (UNKNOWN, "unknown", 0),
        (ProofStep(*FALSE), "refuted", 1),
        (ProofStep(*FALSE, erratum=SLIP), "refuted", 0),
        (ProofStep("1 < 2", erratum=SLIP), "proved", 1),
        (ProofStep("x > 5", "x in [0, 1]", "x > 2"), "unknown", 0),
    ],
)
def test_a_step_shows_and_leaves_the_verdict_alone(step, verdict, status):
    result, record = checked(steps=[step])
    assert (record.verdict, record.steps[0].verdict, result.status) == ("exhaustive", verdict, status)
    assert f"step {verdict}: {step.statement}" in str(result)
    assert f"steps: 1 {verdict}" in str(result)
    assert read_result(json.loads(json.dumps(result.to_json()))) == result


def test_steps_lift_no_verdict():
    assert checked(lambda k: k < 1, steps=[TRUE])[1].verdict == "refuted"
    _, record = checked(unchecked="too large", steps=[TRUE])
    assert (record.verdict, len(record.steps)) == ("unchecked", 1)
    assert checked(lambda: 1 < 2, None, steps=[TRUE])[1].verdict == "exhaustive"


def test_what_the_function_proves_is_listed_once():
    def body(k):
        yield prove(TRUE.statement, TRUE.for_)
        yield not prove(*FALSE)

    result, record = checked(body, steps=[TRUE])
    assert [(step.verdict, step.reason) for step in record.steps] == [("proved", None), ("refuted", "k = 3")]
    assert result
    _, record = checked(lambda: prove(UNKNOWN.statement, UNKNOWN.for_), None)
    assert (record.verdict, record.steps[0].verdict) == ("unchecked", "unknown")


def test_bad_steps_are_named():
    result, record = checked(steps=[ProofStep("x <=")])
    assert (record.verdict, result.status) == ("unchecked", 1)
    assert "the step x <= is bad input" in record.reason
    with pytest.raises(verifier.InputError, match="steps: expected a list"):
        claim(steps=["1 < 2"])


@pytest.mark.parametrize(
    ("body", "trivial"),
    [
        (lambda k: earns(5, k - 2), True),
        (lambda k: earns(5, k - 2, strict=True), False),
        (lambda k: earns(5, k - 1), False),  # it bites in the last case alone
        (lambda k: earns(5, 1 - k), False),  # and here in the first
        (lambda k: earns(5, k, idle=2), True),
        (lambda k: earns(5, 0) and earns(5, 1), False),
        (lambda k: earns(-k, -1), False),  # refuted
        (lambda k: at_least(5, 0), False),  # not about an algorithm
    ],
)
def test_trivial_is_computed(body, trivial):
    result, record = checked(body)
    assert record.trivial is trivial
    assert result.to_json()["claims"][0]["trivial"] is trivial
    assert (result.rows()[-1][1] == "1 trivial") is trivial


@pytest.mark.parametrize(("bound", "trivial"), [(0, True), (Fraction(1, 9), False)])
def test_a_bound_on_a_run_needs_no_help(bound, trivial):
    cases = [[{1}, {2}, {1, 2}]]
    assert (
        checked(lambda f: at_least(verifier.run(f, "pbv.greedy").ratio, bound), cases)[1].trivial is trivial
    )
    assert checked(lambda f: at_most(bound, verifier.run(f, "pbv.greedy").value), cases)[1].trivial is trivial


def _paper():
    flaw = Erratum("failure", "Take k = 2.", "The rest.", title="Too few", repair="Add one.", touches=["a.4"])
    return verifier.check(
        claim(range(3), id="a.1", erratum=SLIP, steps=[TRUE])(lambda k: k < 1),
        claim(range(3), id="a.2", erratum=flaw)(lambda k: k < 2),
        claim(range(3), id="b.1")(lambda k: earns(k, 0)),
        claim(range(3), id="a.3", erratum=flaw)(lambda k: k != 2),
        claim(range(3), id="a.4", steps=[ProofStep(*FALSE, erratum=SLIP)])(lambda k: k < 3),
    )


def test_one_flaw_is_one_entry_and_findings_come_first():
    findings, slips = errata_page(_paper()).split("## Slips")
    assert findings.count("\n### ") == 1
    for part in ("Too few", "(`a.2`)", "(`a.3`)", "Take k = 2.", "Add one.", "The rest.", "proof of `a.4`"):
        assert part in findings
    assert slips.count("\n| `") == 1
    assert "| `a.1`, `a.4` | It fails at \\|k\\| = 3. | Start at 4. |" in slips
    assert "| all | 0 | 2 | 0 | 3 | 0 | 0 | 0 | 1 | 1 |" in slips


def test_the_page_shows_each_paper_with_its_steps(tmp_path):
    verifier.report(_paper(), tmp_path / "ledger.html")
    _, first, second = (tmp_path / "ledger.html").read_text().split('<div class="paper">')
    assert (first.count('class="claim"'), second.count('class="claim"')) == (4, 1)
    assert first.count('class="step"') == 2
    assert "k &lt; k + 1 for all" in first
    assert "&lt;the step&gt;" in first
    assert "1 trivial" in second
