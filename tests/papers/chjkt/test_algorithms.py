"""The discrete algorithms. Rows are those of an independent implementation."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from adversaries.play.chance import NoCoins
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from adversaries.referees.handles import ElementSet, handle
from lps.errors import InputError, RuleViolation
from lps.functions.additive import Additive
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic
from lps.functions.partition import Partition
from lps.functions.table import Table
from lps.functions.uniform import Uniform
from lps.reals import enclose
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.algorithms._gains import thinned_gain
from verifier.papers.chjkt.cases import CUT, P, U, coverage, cut
from verifier.papers.chjkt.claims._history import playing
from verifier.papers.chjkt.claims._multilinear import multilinear
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.instance import Disposal
from verifier.registry import resolve
from verifier.verbs.run import run

DISPOSAL = ["uniform", "general", "partition", "nonmonotone-general", "nonmonotone-uniform", "best-singleton"]


def moves(result, agent=None):
    steps = [step for step in result.trace if step.added and step.agent == agent]
    return " ".join(f"+{step.added[0]}" + "".join(f"-{e}" for e in step.dropped) for step in steps)


@pytest.mark.parametrize(
    ("rho", "k", "digits"),
    [
        (1, 1, "4"),
        (1, 2, "3.596266658713868"),
        (1, 3, "3.452453091752745"),
        (1, 4, "3.378411018254925"),
        (1, 5, "3.333234201447216"),
        (1, 10, "3.241049520830508"),
        (1, 100, "3.155807802649001"),
        (1, 1000, "3.147156017943488"),
        (1, None, "3.146193220620583"),
        (3, 1, "6.349604207872798"),
        (3, 2, "6.053413974969737"),
        (3, 8, "5.825917292143917"),
        (3, 9, "5.817400613963089"),
        (3, 100, "5.755201795581931"),
        (3, 1000, "5.749648579928771"),
        (3, None, "5.749031386012702"),
    ],
)
def test_alpha_matches_rows_1_and_2(rho, k, digits):
    assert abs(enclose(alpha_of(k, rho)).lower - Fraction(digits)) < Fraction(1, 10**15)


def test_alpha_is_enclosed_by_a_change_of_sign_in_rationals():
    ends = enclose(alpha_of(4), bits=1000)
    assert (1 + (ends.lower - 2) / 5) ** 5 < ends.lower
    assert (1 + (ends.upper - 2) / 5) ** 5 > ends.upper


@pytest.mark.parametrize(
    ("instance", "name", "expected", "value", "opt"),
    [
        (U, "chjkt.uniform", "+0 +1 +2 +4 +7-0", 25, 41),
        (U, "chjkt.general", "+0 +1 +2 +3 +4-0 +6-1 +7-3", 32, 41),
        (U, "baseline.best-swap", "+0 +1 +2 +3 +4-0 +6-1 +7-2 +8-4", 37, 41),
        (P, "chjkt.general", "+0 +1 +2-0 +5-2 +6-1", 20, 24),
        (P, "baseline.best-swap", "+0 +1 +2-0 +4-2 +5-4 +6-1", 20, 24),
    ],
)
def test_rows_5_and_6(instance, name, expected, value, opt):
    result = run(instance, name)
    assert (moves(result), result.value, result.opt) == (expected, value, opt)


def test_assignment_row_16():
    result = run(Assignment((P, Disposal(P.function, Uniform(7, 1)))), "chjkt.assignment")
    assert (moves(result, 0), moves(result, 1)) == ("+0 +2-0 +3 +5-2", "+1 +4-1")
    assert (result.value, result.opt) == (19 + 11, 38)


def test_one_agent_runs_the_algorithm_of_its_matroid():
    assert run(Assignment((U,)), "chjkt.assignment").value == 25
    assert run(Assignment((U,)), "chjkt.assignment", set={"rule": "general"}).value == 32


@pytest.mark.parametrize(
    ("name", "k", "value", "opt"),
    [("general", 2, "73/4", 33), ("uniform", 1, "37/3", 29), ("uniform", 2, "109/9", 33)],
)
def test_nonmonotone_row_17(name, k, value, opt):
    result = run(Disposal(CUT, Uniform(5, k)), f"chjkt.nonmonotone-{name}")
    assert (result.value, result.opt) == (Fraction(value), opt)


@pytest.mark.parametrize(
    ("name", "k", "sets", "chance", "mean"),
    [
        ("general", 2, "0 01 12 23 34", "1/2", "73/4"),
        ("uniform", 1, "0 01 012 012 124", "1/3", "9"),
        ("uniform", 2, "0 01 012 0123 01234", "1/3", "98/9"),
    ],
)
def test_the_auxiliary_sets_of_row_17(name, k, sets, chance, mean):
    sessions = playing(Disposal(CUT, Uniform(5, k)), f"chjkt.nonmonotone-{name}")
    held = [[e for e in range(5) if handle(e) in session.player.weights] for session in sessions]
    assert " ".join("".join(map(str, each)) for each in held) == sets
    assert multilinear(CUT, [Fraction(chance) * (e in held[-1]) for e in range(5)]) == Fraction(mean)


def test_the_threshold_can_lie_below_the_lightest_weight_while_there_is_room():
    def value(second):
        return run(Disposal(Additive([1, second, 0, 0]), Uniform(4, 4)), "chjkt.uniform").value

    assert (value("0.5946"), value("0.5947")) == (1, Fraction("1.5947"))


@pytest.mark.parametrize("make", [coverage, cut])
def test_the_pruned_gain_is_the_sum_over_all_subsets(make):
    for seed in range(5):
        f, p = make(Random(seed), 8), Fraction(1, 3)
        algorithm = resolve("baseline.best-swap")
        session = Session(referee_for(Disposal(f, Uniform(8, 1)), algorithm), algorithm, NoCoins())
        for arrival in range(8):
            session.send(arrival)
        subsets = [subset for size in range(8) for subset in combinations(range(7), size)]
        plain = sum(
            p ** (len(s) + 1) * (1 - p) ** (7 - len(s)) * (f.value([*s, 7]) - f.value(s)) for s in subsets
        )
        assert thinned_gain(session.runner.game, handle(7), ElementSet(127), p) == plain


def test_the_threshold_is_strict_and_exact():
    def taken(second, k):
        return 1 in run(Disposal(Additive([1, second, 0, 0]), Uniform(4, k)), "chjkt.uniform").trace[-1].kept

    assert not taken(3, 1)  # (α_1 - 1) / 1 exactly
    assert taken(3 + Fraction(1, 10**80), 1)
    alpha = enclose(alpha_of(4), bits=500)
    assert not taken((alpha.lower - 1) / 4, 4)
    assert taken((alpha.upper - 1) / 4, 4)


def test_general_swaps_at_exactly_twice():
    assert run(Disposal(Additive([1, 2]), Uniform(2, 1)), "chjkt.general").value == 2


def test_best_swap_stays_on_a_tie_that_floats_would_break():
    f = Coverage([["c"], ["a", "b"]], weights={"a": "0.1", "b": "0.2", "c": "0.3"})
    assert run(Disposal(f, Uniform(2, 1)), "baseline.best-swap").trace[-1].kept == (0,)


def test_the_printed_singleton_forgets_the_empty_set():
    instance = Disposal(Table([1, 0]), Uniform(1, 1))
    assert run(instance, "chjkt.best-singleton").ratio == 1
    assert run(instance, "chjkt.best-singleton", set={"variant": "printed"}).ratio == 0


@pytest.mark.parametrize("name", [*(f"chjkt.{name}" for name in DISPOSAL), "baseline.best-swap"])
def test_loops_are_let_go(name):
    assert run(Disposal(Additive([1, 5]), Uniform(2, 0)), name).value == 0
    if "uniform" not in name:
        assert run(Disposal(Additive([5, 0, 9]), Partition([[1], [2]], [1, 0])), name).value == 0


@pytest.mark.parametrize(
    ("instance", "name", "settings", "message"),
    [
        (U, "uniform", {"alpha": 0}, "above 0"),
        (U, "uniform", {"alpha": "big"}, "alpha"),
        (U, "partition", {"alpha": 1}, "above 1"),
        (P, "partition", {"alpha": "3/2"}, "too small"),
        (U, "best-singleton", {"variant": "new"}, "printed or repaired"),
        (P, "uniform", {}, "type uniform"),
        (Disposal(Additive([1]), Graphic([(0, 1)])), "partition", {}, "partition or uniform"),
        (Assignment((P,)), "assignment", {"alpha": 3}, "no effect"),
        (Assignment((P,)), "assignment", {"rule": "worst"}, "best, general or uniform"),
    ],
)
def test_refusals(instance, name, settings, message):
    with pytest.raises(InputError, match=message):
        run(instance, f"chjkt.{name}", set=settings)


def test_a_part_is_shown_only_when_declared():
    class Peek:
        problem = "disposal"

        def arrive(self, game, element):
            game.part(element)

    with pytest.raises(RuleViolation, match="without declaring"):
        run(P, Peek)
