"""How a claim's function becomes a verdict."""

from fractions import Fraction

import pytest

import verifier
from verifier import Enclosure, Erratum, Scope, assume, at_least, at_most, claim, holds
from verifier.functions import Coverage


def verdict_of(body, over=None, **options):
    result = verifier.check(claim(over, **options)(body))
    return result.claims[0], result.status


def even_squares(n):
    assume(n % 2 == 0)
    return n * n % 4 == 0


def asserts(n):
    assert n < 3, "too large"


def yields(n):
    for k in range(n):
        yield at_most(k, 2, k=k)


@pytest.mark.parametrize(
    ("body", "over", "verdict", "cases", "status"),
    [
        (even_squares, range(10), "exhaustive", 5, 0),
        (even_squares, [1, 3], "vacuous", 0, 0),
        (even_squares, Scope("draws", lambda: [2], sampled=True) + [4], "sampled", 2, 0),  # noqa: RUF005
        (asserts, range(3), "exhaustive", 3, 0),
        (asserts, range(9), "refuted", 4, 1),
        (yields, range(4), "exhaustive", 3, 0),
        (yields, range(9), "refuted", 4, 1),
        (lambda a, b: a < b, [(1, 2), (2, 3)], "exhaustive", 2, 0),
        (lambda: True, None, "exhaustive", 1, 0),
        (lambda: verifier.prove("x**2 >= 0", for_="x in [0, 1]"), None, "proved", 1, 0),
        (lambda: verifier.prove("x**2 >= x", for_="x in [0, 1]"), None, "refuted", 1, 1),
        (lambda n: verifier.prove(f"x + {n} >= 0", for_="x in [0, 1]"), range(2), "exhaustive", 2, 0),
        (lambda n: at_least(Enclosure(Fraction(0), Fraction(2)), n), range(2), "unchecked", 1, 0),
        (lambda n: at_least(Enclosure(Fraction(0), Fraction(2)), n), range(4), "refuted", 2, 1),
        (lambda n: at_least(verifier.log(4), 2 * verifier.log(2)), [0], "unchecked", 0, 0),
        (lambda: verifier.prove("x > 5", for_="x in [0, 1]", given="x > 2"), None, "unchecked", 0, 0),
        (lambda n: None, range(2), "unchecked", 0, 1),
        (lambda n: n + 1, range(2), "unchecked", 0, 1),
        (lambda n: 1 / n > 0, range(2), "unchecked", 0, 1),
        (lambda n: at_least(n, 0.1), range(2), "unchecked", 0, 1),
    ],
)
def test_verdicts(body, over, verdict, cases, status):
    result, exit_status = verdict_of(body, over)
    assert (result.verdict, result.cases, exit_status) == (verdict, cases, status)
    assert (result.reason is not None) == (verdict in ("unchecked", "vacuous"))


def test_a_counterexample_shows_its_witness():
    assert verdict_of(yields, range(9))[0].counterexample == {"case": 4, "false": "3 <= 2", "where": {"k": 3}}
    assert verdict_of(lambda n: holds(n < 1, half=Fraction(n, 2)), range(3))[0].counterexample["where"] == {
        "half": "1/2"
    }


def test_the_closest_call_is_reported():
    result, _ = verdict_of(lambda n: at_most(n, 4), range(4))
    assert (result.closest, result.slack) == ("3 <= 4", Fraction(1, 4))


def test_a_mark_is_checked_on_every_run():
    mark = Erratum("typo", "3 should be 9.")
    assert verdict_of(asserts, range(9), erratum=mark)[1] == 0
    assert verdict_of(asserts, range(3), erratum=mark)[1] == 1
    printed = claim(range(9), erratum=mark)(asserts)
    printed.corrected()(lambda n: n < 8)
    result = verifier.check(printed)
    assert (result.claims[0].corrected.verdict, result.status) == ("refuted", 1)


def test_depth_full_takes_the_larger_scope():
    deep = claim(range(3), full=range(9))(asserts)
    assert [verifier.check(deep, depth=d).claims[0].verdict for d in ("quick", "full")] == [
        "exhaustive",
        "refuted",
    ]


def test_shrinking_reaches_the_known_smallest_counterexample():
    def reaches_min_frequency(f):
        assume(f.universe)
        return verifier.solve(f).opt == f.min_frequency

    large = Coverage([[1, 2, 4], [2, 3, 4, 5], [1, 3, 5], [4], [4, 5]])
    sets = verdict_of(reaches_min_frequency, [large], shrink=True)[0].counterexample["instance"]["sets"]
    assert sorted(sets) == [[1, 2], [1, 3], [2, 3]]


def test_every_order_lists_each_distinct_sequence_once():
    assert len(list(Scope.of([Coverage([[1], [1], [2]])]).in_every_order().cases())) == 3


def test_a_claim_that_loops_stops_at_the_limit_and_keeps_earlier_verdicts():
    def loops():
        while True:
            pass

    result = verifier.check(claim(lambda: True), claim(loops), seconds=0.3)
    assert ([c.verdict for c in result.claims], result.status) == (["exhaustive", "unchecked"], 3)


def test_a_users_file(cli, tmp_path):
    outcome = cli("check", "examples/my_claims.py", "--json")
    assert outcome.status == 1
    true, false = outcome.json["claims"]
    assert (true["verdict"], true["cases"], true["scope"]) == (
        "exhaustive",
        227,
        "polymatroids:4,2",
    )  # 228 less rank 0
    assert (false["verdict"], false["corrected"]) == ("refuted", None)
    (tmp_path / "none.py").write_text("x = 1")
    (tmp_path / "broken.py").write_text("def f(:")
    for name in ("none.py", "broken.py", "missing.py"):
        assert cli("check", tmp_path / name).status == 2


def test_a_condition_whose_assert_is_missing_still_counts():
    def forgets(n):
        assert n >= 0
        at_least(n, 1)

    def branches(n):
        if not at_least(n, 1):
            assert n == 0

    assert [verdict_of(body, range(3))[0].verdict for body in (forgets, branches)] == [
        "refuted",
        "exhaustive",
    ]


def test_a_claim_that_rests_on_an_estimate_is_only_sampled():
    def earns(name):
        return verifier.run(name, "stv.greedy", samples=5).ratio.mean > 0

    assert verdict_of(earns, ["uniform:3,2"])[0].verdict == "sampled"


def test_a_parameter_with_a_default_takes_no_part_of_the_case():
    assert verdict_of(lambda n, most=2: n <= most, range(3))[0].verdict == "exhaustive"


def test_a_scope_that_fails_or_loops_is_treated_as_a_claim_that_does():
    def fails():
        yield {}["missing"]

    def loops():
        while True:
            pass

    result, status = verdict_of(lambda n: True, Scope("failing", fails))
    assert (result.verdict, status) == ("unchecked", 1)
    assert "the scope raised KeyError" in result.reason
    assert verifier.check(claim(Scope("looping", loops))(lambda n: True), seconds=0.3).status == 3
