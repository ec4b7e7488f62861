import math
import random
from fractions import Fraction

import pytest

import verifier
from adversaries.bounds import worst_case
from lps.errors import InputError, LimitReached, RuleViolation
from lps.reals import exp
from tests.bounds import rules


def swallowing(new, old):
    try:
        return float(new) > 0
    except Exception:
        return False


@pytest.mark.parametrize(
    ("test", "cause"),
    [
        (lambda new, old: new * new > old, "multiplies two unknown"),
        (lambda new, old: new**2 > old, "power"),
        (lambda new, old: not old or new / old > 2, "divides by an unknown"),
        (lambda new, old: float(new) > 1, "float"),
        (lambda new, old: math.sqrt(new) > 1, "float"),
        (lambda new, old: 0.5 * new > old, "float"),
        (lambda new, old: new + 0.0 > old, "float"),
        (lambda new, old: math.floor(new) > old, "rounds"),
        (lambda new, old: new in {old}, "member of a set"),
        (lambda new, old: new.numerator > 1, "on unknown values.*numerator"),
        (lambda new, old: Fraction(new) > old, "on unknown values"),
        (swallowing, "float"),
    ],
)
def test_an_operation_that_is_not_linear_names_its_line(test, cause):
    with pytest.raises(InputError, match=cause) as caught:
        verifier.bound("uniform:2,1", rules.using(test))
    line = test.__code__.co_firstlineno + 2 * (test is swallowing)
    assert f"test_faults.py, line {line}:" in str(caught.value)


@pytest.mark.parametrize(
    "test",
    [
        lambda new, old: new > old if isinstance(new, Fraction) else True,
        lambda new, old: new > (2 if isinstance(new, Fraction) else 3) * old,
        lambda new, old: new > (3 if isinstance(new, Fraction) else 2) * old,
        lambda new, old: str(new).isdigit(),
    ],
)
@pytest.mark.parametrize("probes", [0, 40])
def test_a_class_that_notices_unknowns_gets_no_bound(monkeypatch, test, probes):
    monkeypatch.setattr(worst_case, "_PROBES", probes)
    with pytest.raises(RuleViolation, match="plays differently on numbers"):
        verifier.bound("uniform:3,1", rules.using(test))


def test_a_fault_on_one_thin_branch_is_found_with_its_instance():
    with pytest.raises(RuleViolation, match=r"(?s)ZeroDivisionError.*\"table\""):
        verifier.bound("uniform:2,1", rules.using(lambda new, old: 1 / (not old or 1009 * new != 1013 * old)))


def test_hidden_randomness_and_irrational_coins_are_refused():
    with pytest.raises(RuleViolation, match="random"):
        verifier.bound("uniform:2,1", rules.using(lambda new, old: new > random.randint(1, 9) * old))

    class Euler:
        problem = "disposal"

        def arrive(self, game, element):
            return [element] if game.coin(exp(-1)) else None

    with pytest.raises(InputError, match="irrational"):
        verifier.bound("uniform:2,1", Euler)


@pytest.mark.parametrize(("probes", "most"), [(40, 500), (0, 30)])
def test_an_endless_tree_stops_with_an_open_ratio(monkeypatch, probes, most):
    def doubling(new, old):
        level = 1
        while new > level:
            level *= 2
        return level % 3 == 1

    monkeypatch.setattr(worst_case, "_PROBES", probes)
    monkeypatch.setattr("adversaries.bounds.paths.MAX_COMPARISONS", most)
    result = verifier.bound("uniform:2,1", rules.using(doubling))
    assert (result.proof, result.status) == ("none", 3)
    assert "no finite decision tree" in result.stopped


def test_a_stop_keeps_the_worst_case_and_writes_no_certificate(monkeypatch, tmp_path):
    def stopping(*_):
        raise LimitReached("interrupted")

    monkeypatch.setattr(worst_case, "run_tasks", stopping)
    result = verifier.bound("uniform:4,2", "chjkt.general", certificate=tmp_path / "c.json")
    assert result.ratio.lower == 0 and Fraction(1, 3) <= result.ratio.upper < 1
    assert (result.attained, result.proof, result.stopped) == (None, "none", "interrupted")
    assert verifier.run(result.instance, "chjkt.general").ratio == result.instance_ratio
    assert not list(tmp_path.iterdir())


def test_the_command(cli):
    answer = cli("bound", "uniform:3,1", "--algorithm", "chjkt.general", "--json").json
    assert (answer["ratio"], answer["attained"], answer["proof"]) == ("2/7", False, "certificate")
    assert answer["instance"]["function"]["type"] == "table"
    assert "sum: f(1) > 2/7 f(2)" in cli("bound", "uniform:3,1", "--algorithm", "chjkt.general").out
    stopped = cli("bound", "uniform:9,3", "--algorithm", "chjkt.general", "--seconds", "0.01", "--json")
    assert (stopped.status, stopped.json["proof"], stopped.json["ratio"]["lower"]) == (3, "none", "0")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("uniform:3,1 --algorithm ccz.greedy", "needs an algorithm for disposal"),
        ("uniform:30,2 --algorithm chjkt.general", "past the limit"),
        ("uniform:3,1 --algorithm chjkt.general --order random", "expected given, any"),
        ("uniform:3,1 --algorithm chjkt.general --order 0,0,1", "twice"),
        ("fano --algorithm chjkt.uniform", "of type uniform"),
        ("uniform:3,1 --algorithm chjkt.partition", "cannot follow"),
    ],
)
def test_bad_usage(cli, words, cause):
    outcome = cli("bound", *words.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err
