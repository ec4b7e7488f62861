"""A random order by relative ranks, against plain play, the table over arrived sets and a formula."""

from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import verifier
from adversaries.play import exact
from adversaries.play.ranks import audit, shortcut
from adversaries.play.ranks.stepper import RankStepper
from tests.play.ordinal_styles import BLIND, CLASSICAL, FITS, SEEING, TAKE, write
from verifier.functions import Partition, Uniform

EXAMPLE = f"{Path(__file__).parents[2]}/examples/secretary.py:Classical"


@pytest.fixture
def used(monkeypatch):
    """Tries relative ranks on small instances too, and lists whether they served.

    The audit is off, so that it cannot cover up for a wrong table.
    """
    log, real = [], shortcut.totals_by_ranks

    def noted(*arguments):
        log.append(False)
        answer = real(*arguments)
        log[-1] = True
        return answer

    monkeypatch.setattr(exact, "LEAST_SAVING", 0)
    monkeypatch.setattr(shortcut, "totals_by_ranks", noted)
    monkeypatch.setattr(shortcut, "audit_ranks", lambda stepper: None)
    return log


def fields(*arguments, **options):
    result = verifier.run(*arguments, **options)
    return result.value, result.opt, result.ratio, result.selected, result.measures


def instances(seed):
    generator = Random(seed)
    yield verifier.Secretary(Uniform(6 if "sample" in seed else 5, 2))
    yield verifier.Secretary(Uniform(5, generator.randint(1, 3)), [generator.randrange(4) for _ in range(5)])
    parts = generator.choice([[[0, 1], [2, 3, 4]], [[0, 3, 4], [1, 2]], [[1, 2], [3, 4]]])
    yield verifier.Secretary(Partition(parts, [generator.randint(1, 2), 1]))


@pytest.mark.parametrize("style", BLIND)
def test_rules_that_only_compare_agree_with_plain_play(style, used, tmp_path):
    rule = write(tmp_path, *BLIND[style])
    for instance in instances(style):
        assert fields(instance, rule) == fields(instance, rule, plain=True)
    assert used == [True] * 3


@pytest.mark.parametrize("style", SEEING)
def test_rules_that_see_more_fall_back(style, used, tmp_path):
    rule = write(tmp_path, *SEEING[style], knows=("weights",))
    assert fields("uniform:5,2", rule, plain=True) == fields("uniform:5,2", rule)
    assert used == [False]


def test_the_order_of_a_game_set_serves_only_where_it_follows_the_ranks(used, tmp_path):
    rule = write(tmp_path, "", f"record = list(game.arrived)[1:2] == [e]\n{TAKE}")
    for weights in [5, 4, 3, 2, 1], [1, 2, 3, 4, 5], [2, 5, 1, 4, 3]:
        instance = verifier.Secretary(Uniform(5, 2), weights)
        assert fields(instance, rule) == fields(instance, rule, plain=True)
    assert used == [True, True, False]


@pytest.mark.parametrize("name", ["classical", "improving-greedy", "kleinberg", "uniform", "threshold-price"])
def test_built_ins_agree_with_the_table_over_arrived_sets(name, used, monkeypatch):
    size = 8 if name == "kleinberg" else 6
    by_ranks = fields(f"uniform:{size},2", f"stv.{name}")
    monkeypatch.setattr(exact, "LEAST_SAVING", 2**size)
    assert by_ranks == fields(f"uniform:{size},2", f"stv.{name}")
    assert len(used) == 1


def classical(n, sample):
    """The best comes after i others, and is kept if the best of those lies in the sample."""
    return Fraction(sample, n) * sum(Fraction(1, i) for i in range(sample, n))


def test_the_classical_formula_for_60_elements():
    result = verifier.run("uniform:60,1", EXAMPLE, set={"sample": 22})
    assert result.measures["probability"] == classical(60, 22)
    assert sum(result.selected) == 1 - Fraction(22, 60)  # it keeps nothing only if the sample holds the best


@pytest.mark.parametrize("style", CLASSICAL)
def test_each_style_of_the_classical_rule_is_past_the_reach_of_arrived_sets(style, tmp_path):
    result = verifier.run("uniform:24,1", write(tmp_path, *CLASSICAL[style]), measure="probability")
    assert result.ratio == classical(24, 8)


def test_a_refusal_says_why_ranks_do_not_help(tmp_path):
    with pytest.raises(verifier.LimitReached, match=r"too many to visit.*since it reads weights.*--samples"):
        verifier.run("uniform:30,1", write(tmp_path, *SEEING["weights"], knows=("weights",)))
    with pytest.raises(verifier.LimitReached, match="heading for over"):
        verifier.run("uniform:100000,1", EXAMPLE)


def test_a_fault_is_reported_as_a_live_object_shows_it(tmp_path):
    with pytest.raises(verifier.RuleViolation, match=r"(?s)at step 3 .*not independent.*arrivals so far"):
        verifier.run("uniform:30,2", write(tmp_path, "", "return True"))


def test_a_fault_of_a_rare_order_never_gives_a_value(tmp_path):
    records = "self.n += game.best(game.arrived)[0] == e\nassert self.n < game.size"
    with pytest.raises(verifier.RuleViolation, match="AssertionError"):
        verifier.run("uniform:9,1", write(tmp_path, "self.n = 0", records))
    with pytest.raises(verifier.LimitReached, match=r"rare order.*AssertionError"):
        verifier.run("uniform:23,1", write(tmp_path, "self.n = 0", records))


def test_an_edited_file_proves_nothing(used, tmp_path):
    name = write(tmp_path, *BLIND["first"])
    path, space = Path(name.rpartition(":")[0]), {}
    exec(compile(path.read_text(), str(path), "exec"), space)
    path.write_text(path.read_text().replace("self.seen[0]", "e"))
    assert fields("uniform:5,1", space["Rule"]) == fields("uniform:5,1", space["Rule"], plain=True)


def test_the_audit_catches_what_the_trail_misses(used, monkeypatch, tmp_path):
    monkeypatch.setattr(shortcut, "audit_ranks", audit.audit_ranks)
    monkeypatch.setattr(RankStepper, "check_trail", lambda self: None)
    rule = write(tmp_path, "", f"return hash(e) % 2 and {FITS}")
    assert fields("uniform:5,2", rule) == fields("uniform:5,2", rule, plain=True)
    assert used == [False]


HIDDEN = """\
import functools, operator
{outside}
class Rule:
    problem = "secretary"
    def __init__(self, game):
        self.seen = []
    def arrive(self, game, element):
        if len(game.arrived) <= 2:
            self.seen.append(element)
        return len(game.arrived) == 4 and {test}
"""


@pytest.mark.parametrize(
    ("outside", "test"),
    [
        ("get = operator.attrgetter('seen')", "game.better(element, get(self)[0])"),
        ("get = getattr", "game.better(element, get(self, 'seen')[0])"),
        ("from builtins import vars as get", "game.better(element, get(self)['seen'][0])"),
        ("get = {0: operator.attrgetter('seen')}", "game.better(element, get[0](self)[0])"),
        (
            "from operator import sub as less",
            "[*less(dict.fromkeys(game.best(game.arrived)).keys(), [])][0] == element",
        ),
    ],
)
def test_a_look_at_the_order_under_another_name(outside, test, used, tmp_path):
    (path := tmp_path / "rule.py").write_text(HIDDEN.format(outside=outside, test=test))
    arguments = verifier.Secretary(Uniform(5, 2), [1, 2, 3, 4, 5]), f"{path}:Rule"
    assert fields(*arguments) == fields(*arguments, plain=True)
    assert "less" not in test or used == [False]
