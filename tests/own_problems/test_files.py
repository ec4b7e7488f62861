"""Certificates, strategies, results and resume folders of a user's own problem."""

import copy
import json
from enum import Enum
from fractions import Fraction
from random import Random

import pytest

import verifier
from examples.problems.matching import Matching, Ranking
from examples.problems.prophet import Prophet, Threshold
from examples.problems.ski_rental import BreakEven, SkiRental

SKI, MATCHING = "examples/problems/ski_rental.py", "examples/problems/matching.py"
Side = Enum("Side", "LEFT RIGHT")


class Strange:
    """Guess whether the next request will be a set."""

    goal = "min"

    def __init__(self, costs=None):
        self.costs = costs or {0: 1, 1: Fraction(3, 2)}

    def requests(self, history):
        return {frozenset({"b", "a"}), Fraction(1, 2), None, Side.LEFT, (1, (2,))} if len(history) < 2 else []

    def start(self):
        return Side.LEFT, 0

    def answers(self, state, request):
        return Side

    def step(self, state, request, answer):
        return answer, state[1] + self.costs[(state[0] is Side.RIGHT) != isinstance(request, frozenset)]

    def value(self, state):
        return state[1]


def test_values_of_any_type_pass_through_files(tmp_path):
    proof, problem = tmp_path / "proof.json", Strange({0: 1, 1: Fraction(5, 2)})
    result = verifier.game(problem, certificate=proof)
    assert result.ratio == Fraction(7, 4)  # (1 + 5/2) / (1 + 1)
    assert "costs={0: 1, 1: 5/2}" in verifier.recheck(proof, problem=Strange).statement
    for entries in ([["b", "a"], "1/2"], [None, "LEFT"], [[1, [2]], 0.5]):
        (file := tmp_path / "requests.json").write_text(json.dumps(entries))
        played = verifier.run(file, str(proof), problem=problem)
        again = verifier.run(json.loads(json.dumps(played.to_json())), str(proof), problem=Strange)
        assert again.instance.requests == played.instance.requests and again.value == played.value


def test_parameters_that_cannot_be_told_are_not_guessed(tmp_path):
    class Doubled(SkiRental):
        def __init__(self, price=1):
            super().__init__(2 * price)

    verifier.game(Doubled(2), certificate=(proof := tmp_path / "proof.json"))
    with pytest.raises(verifier.InputError, match="does not hold the parameters"):
        verifier.recheck(proof, problem=Doubled)
    assert verifier.recheck(proof, problem=Doubled, with_={"price": 2}).valid
    assert not verifier.recheck(proof, problem=Doubled(3)).valid


def test_no_file_makes_the_product_run_one(cli, tmp_path):
    verifier.game(SkiRental(), certificate=(proof := tmp_path / "proof.json"))
    (file := tmp_path / "r.json").write_text(json.dumps(verifier.solve(["ski"], problem=SkiRental).instance))
    for words in (["recheck", proof], ["solve", file], ["run", file, "--algorithm", proof]):
        outcome = cli(*words)
        assert outcome.status == 2 and "--problem" in outcome.err
    named = {**json.loads(proof.read_text()), "problem": f"{SKI}:SkiRental"}
    assert not verifier.recheck(named).valid


def test_a_strategy_plays_only_its_own_game(tmp_path):
    verifier.game(SkiRental(3), strategy=(best := tmp_path / "best.json"))
    assert verifier.search(SkiRental, str(best)).ratio == Fraction(5, 3)
    with pytest.raises(verifier.InputError, match=r"for SkiRental\(price=3"):
        verifier.search(SkiRental(4), str(best))


def leaves(form, path=()):
    yield path
    for key, part in enumerate(form) if isinstance(form, list) else ():
        yield from leaves(part, (*path, key))


@pytest.mark.parametrize(
    ("problem", "randomised"),
    [(SkiRental(3, 5), False), (SkiRental(3, 5), True), (Matching(2), True), (Prophet(2), False)],
)
def test_a_spoilt_certificate_never_proves_another_ratio(tmp_path, problem, randomised):
    ratio = verifier.game(problem, with_={"randomised": randomised}, certificate=tmp_path / "c.json").ratio
    whole, generator = json.loads((tmp_path / "c.json").read_text()), Random(0)
    paths = [path for side in ("algorithm", "adversary") for path in leaves(whole[side], (side,))]
    rejected = 0
    for _ in range(150):
        form, (*path, last) = copy.deepcopy(whole), generator.choice(paths)
        holder = form
        for key in path:
            holder = holder[key]
        holder[last] = generator.choice([None, 0, 1, 99, "buy", "rent", "pass", "1/2", "-1", [], [[]], {}])
        rejected += not verifier.recheck(form, problem=problem).valid
        form["ratio"] = str(ratio * Fraction(generator.choice([9, 11]), 10))
        assert not verifier.recheck(form, problem=problem).valid
    assert rejected > 100


@pytest.mark.parametrize(
    "command",
    [
        f"search {MATCHING}:Matching --algorithm {MATCHING}:Ranking",
        f"search {MATCHING}:Matching --algorithm {MATCHING}:Ranking --order random",
        f"game {MATCHING}:Matching",
        f"game {SKI}:SkiRental --with randomised=true",
        "game examples/problems/prophet.py:Prophet",
        "game disposal covers:3,4 --with rank=2",
    ],
)
def test_workers_and_resuming_change_nothing(cli, tmp_path, command):
    words, folder = [*command.split(), "--json"], tmp_path / "kept"
    alone = cli(*words).json
    assert cli(*words, "--jobs", 2, "--resume", folder).json == alone
    before = {file: file.stat().st_mtime_ns for file in folder.iterdir()}
    assert cli(*words, "--resume", folder).json == alone
    assert {file: file.stat().st_mtime_ns for file in folder.iterdir()} == before


def test_a_resume_folder_knows_the_parameters(tmp_path):
    verifier.search(SkiRental(4), BreakEven, resume=str(tmp_path))
    with pytest.raises(verifier.InputError):
        verifier.search(SkiRental(3), BreakEven, resume=str(tmp_path))


def test_limits(cli):
    words = "search", f"{MATCHING}:Matching", "--algorithm", f"{MATCHING}:Ranking", "--with", "n=5"
    outcome = cli(*words, "--seconds", 3, "--json")
    assert (outcome.status, outcome.json["complete"]) == (3, False)

    class Unmerged(Matching):
        summary = None

    for verb in (lambda: verifier.search(Unmerged(6), Ranking), lambda: verifier.game(Unmerged(6))):
        with pytest.raises(verifier.LimitReached, match="too many to visit"):
            verb()


def test_a_report_shows_saved_results(tmp_path):
    class Free(SkiRental):
        def opt(self, history):
            return 0

    results = [
        verifier.solve(["ski"] * 5, problem=SkiRental),
        verifier.search(SkiRental(3), BreakEven),
        verifier.run(["ski"] * 5, BreakEven),
        verifier.run(["ski"] * 5, BreakEven, samples=10),
        verifier.search(Free(), BreakEven),
        verifier.run(["ski"], BreakEven, problem=Free),
        verifier.worst_order([(0,), (0, 1)], Ranking),
        verifier.run(Prophet(), Threshold),
        verifier.game(Prophet()),
        verifier.game(SkiRental(), with_={"randomised": True}),
        verifier.game(Strange()),
        verifier.game("packing", "multigraphs:3,4", with_={"randomised": True}),
        verifier.search(Free(), BreakEven),  # a chart needs two results of one verb
    ]
    (file := tmp_path / "results.json").write_text("\n".join(json.dumps(r.to_json()) for r in results))
    for sources in (results, [file]):
        assert verifier.report(sources, output=tmp_path / "page.html").results == len(results)
        page = (tmp_path / "page.html").read_text()
        for words in (
            "Cost after each arrival",
            "The optimal algorithm",
            "ski → buy",
            "infinite in 5",
            "721/769",
        ):
            assert words in page
    assert all("tabular" in result.to_latex() for result in results)


def test_assert_competitive_follows_the_goal():
    assert verifier.assert_competitive(BreakEven, over=SkiRental(4), ratio="7/4").complete
    assert verifier.assert_competitive(Threshold, over=Prophet(), ratio="1/2").ratio == Fraction(630, 769)
    with pytest.raises(AssertionError, match=r"(?s)7/4, above 3/2.*\"price\": 4.*--problem"):
        verifier.assert_competitive(BreakEven, over=SkiRental(4), ratio="3/2")
    with pytest.raises(AssertionError, match=r"(?s)below 9/10.*replay: verifier run \S+:Prophet"):
        verifier.assert_competitive(Threshold, over=Prophet(), ratio="9/10")
    with pytest.raises(verifier.InputError, match="at least 1 for a cost"):
        verifier.assert_competitive(BreakEven, over=SkiRental(4), ratio="4/7")


def test_a_claim_is_refuted_by_a_shortest_input():
    @verifier.claim(SkiRental)
    def optimal(case):
        return verifier.run(case, BreakEven).ratio == 1

    [result] = verifier.check(optimal).claims
    assert (result.verdict, result.counterexample["instance"]["requests"]) == ("refuted", ["ski"] * 4)


class Take:
    """1 and True both occur, and the parameters have types that JSON lacks."""

    goal = "max"

    def __init__(self, speed=Fraction(2), bids=[1]):  # noqa: B006
        self.speed, self.bids = speed, bids

    def requests(self, history):
        return self.bids + [2] if len(history) < 2 else []  # noqa: RUF005

    def start(self):
        return 0

    def answers(self, held, bid):
        return [False] if held else [True, False]

    def step(self, held, bid, take):
        return bid if take else held

    def value(self, held):
        return held / self.speed


@pytest.mark.parametrize("settings", [{}, {"speed": 3, "bids": "1,1/2"}, {"randomised": True, "bids": 3}])
def test_types_survive_a_file(tmp_path, settings):
    ratio = verifier.game(Take, with_=settings, certificate=(proof := tmp_path / "c.json")).ratio
    assert verifier.recheck(proof, problem=Take).valid
    assert verifier.search(Take, str(proof)).ratio == ratio


def test_requests_that_look_alike_are_never_confused(tmp_path):
    class Alike(SkiRental):
        def requests(self, history):
            return [(0, 1), frozenset({0, 1})] if len(history) < 2 else []

    assert verifier.game(Alike()).ratio == 1
    assert verifier.solve([frozenset({0, 1})], problem=Alike).opt == 1
    with pytest.raises(verifier.InputError, match="look alike"):
        verifier.solve({"requests": [[0, 1]]}, problem=Alike)
    with pytest.raises(verifier.InputError, match="look alike"):
        verifier.game(Alike(), strategy=tmp_path / "best.json")


def test_the_answers_may_be_sorted_in_place():
    class Sorts:
        problem = SkiRental

        def arrive(self, game, request):
            game.answers.sort()
            return game.answers[0]

    assert verifier.run(["ski"], Sorts).value == 4
