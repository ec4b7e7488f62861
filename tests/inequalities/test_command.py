"""The command line, and the refusal of all that is outside the grammar."""

import pytest

import verifier


def test_verdicts_are_exit_statuses(cli):
    proved = cli("prove", "log(1+x) <= x", "--for", "x in [0, oo)", "--json")
    assert (proved.status, proved.json["verdict"], "counterexample" in proved.json) == (0, "proved", False)
    refuted = cli("prove", "x*(1-x) < 1/4", "--for", "x in [0, 1]", "--json")
    assert (refuted.status, refuted.json["counterexample"]) == (1, {"x": "1/2"})
    unknown = cli("prove", "1/x > 0", "--for", "x in [0, 1]", "--json")
    assert (unknown.status, unknown.json["verdict"]) == (3, "unknown")


def test_assume_is_given_and_the_certificate_names_it(cli, tmp_path):
    path = tmp_path / "proof.json"
    assert (
        cli("prove", "x >= 1", "--for", "x in [0, 5]", "--assume", "x >= 2", "--certificate", path).status
        == 0
    )
    assert cli("recheck", path, "--json").json["statement"] == "x >= 1 for all x in [0, 5], given x >= 2"


def test_a_statement_may_start_with_a_minus_sign(cli):
    assert cli("prove", "-x <= 0", "--for", "x in [0, 1]").status == 0


@pytest.mark.parametrize(
    "text", ["-2**2 == -4", "2**3**2 == 512", "2^-1 == .5", "8/4/2 == 1", "1 - 2 - 3 = -4", "1e-3 ≤ 1/1000"]
)
def test_precedence_is_pythons(text):
    assert verifier.prove(text).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "for_", "message"),
    [
        ("__import__('os').getcwd() >= 0", [], "column 1: unexpected '_'"),
        ("x.real >= 0", ["x in [0, 1]"], "column 2: unexpected '.'"),
        ("sin(x) <= 1", ["x in [0, 1]"], "column 1: unknown function 'sin'"),
        ("2x <= 2", ["x in [0, 1]"], "column 2: expected an operator"),
        ("x <= y", ["x in [0, 1]"], "column 6: 'y' is not a variable"),
        ("2²^3 > 0", [], "column 2: unexpected"),
        ("2^{2}^3 > 0", [], "column 6: expected"),
        ("{3/2} > 1", [], "column 1: expected"),
        ("٣ > 0", [], "column 1: unexpected"),
        ("x > 0", ["x >= 1"], "--given"),
        ("1 + 2", [], "column 6: expected"),
        ("", [], "column 1: expected"),
        ("(1 <= 2", [], "column 4: expected ')'"),
        ("9**9**9 > 0", [], "digits"),
        ("1e999999999 > 0", [], "digits"),
        ("1" * 5000 + " > 0", [], "digits"),
        ("(" * 500 + "1" + ")" * 500 + " > 0", [], "nested"),
        ("-" * 500 + "1 > 0", [], "nested"),
        ("1+" * 6000 + "1 > 0", [], "characters"),
        ("x > 0", ["x in [1, 0]"], "empty"),
        ("x > 0", ["x in (1, 1]"], "empty"),
        ("x > 0", ["x in [0, oo]"], "round bracket"),
        ("x > 0", ["x in 1/2..3"], "not an integer"),
        ("x > 0", ["x in [log(0), 1]"], "defined"),
        ("x > 0", ["x in [0, 1]", "x in [0, 2]"], "already in use"),
        ("e > 0", ["e in [0, 1]"], "already in use"),
        ("f(A)*f(B) >= 0", [], "not linear"),
        ("f(A)/f(A) >= 1", [], "not linear"),
        ("f(A) + 0/0 >= 0", [], "zero"),
        ("f(A) >= x", [], "column 9"),
        ("f(A) >= 0", ["A in [0, 1]"], "no ranges"),
        ("f(A,B,C,D,E,F,G,H,I) >= 0", [], "9 letters"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_is_refused(cli, text, for_, message):
    outcome = cli("prove", *(word for line in for_ for word in ("--for", line)), "--", text)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize("arguments", [(3,), ("1 > 0", {"x": (0, 1)}), ("1 > 0", [], [True])])
def test_other_types_are_refused(arguments):
    with pytest.raises(verifier.InputError, match="expected text"):
        verifier.prove(*arguments)


@pytest.mark.parametrize(
    "text",
    [
        "−3² = −9",
        "2¹⁰ = 1024",
        "2⁻¹·6 = 3",
        "2^3² = 512",
        "2^{1+2}×2 = 16",
        "||1-4|-5| = 2",
        "3.14 < π < 3.15",
    ],
)
def test_typeset_spellings(text):
    assert verifier.prove(text).verdict == "proved"


@pytest.mark.parametrize(
    ("for_", "verdict"),
    [
        ("x in Z", "proved"),
        ("x in R", "refuted"),
        ("x ∈ (−∞, 0]", "proved"),
        ("x in (0, infinity)", "refuted"),
    ],
)
def test_spellings_of_ranges(for_, verdict):
    assert verifier.prove("x² >= x", for_).verdict == verdict


def test_a_square_in_a_hypothesis_is_not_a_new_name():
    assert verifier.prove("x >= 1", "x in [0, 2]", "x² == 2").verdict == "proved"


def test_likely_slips_get_a_note():
    assert "'xy'" in verifier.prove("x*y > 0", "x, y in [0, 2]", "xy == 1").notes[0]
    assert verifier.prove("z >= 0", "x in [0, 2]", ["y == x", "z == y"]).notes == ()
    assert "write 2*e" in verifier.prove("2e-1 > 4").notes[0]
    assert verifier.prove("1e-3 > 2.5e-4").notes == ()
