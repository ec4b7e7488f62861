"""Every verb on seeded games, against plain enumeration."""

import json
from itertools import permutations

import pytest

import verifier
from tests.own_problems import brute
from tests.own_problems.brute import Drawn, ReadsHistory, Remembers, Summarised, Table

seeds = pytest.mark.parametrize("seed", range(6))
kinds = pytest.mark.parametrize("kind", [Table, Summarised])
players = pytest.mark.parametrize(
    ("algorithm", "play"), [(Remembers, brute.remembers), (ReadsHistory, brute.reads_history)]
)


@seeds
@kinds
@players
def test_search(seed, kind, algorithm, play):
    problem = kind(seed)
    ratios = {h: brute.ratio(play(problem, h), brute.opt(problem, h)) for h in brute.inputs(problem)}
    worst = brute.worst(problem, ratios.values())
    for plain in (False, True):
        found = verifier.search(problem, algorithm, plain=plain)
        assert (found.ratio, found.cases, found.complete) == (worst, len(ratios), True)
        assert ratios[found.instance.requests] == worst
        assert found.instance.size == min(len(h) for h in ratios if ratios[h] == worst)
    shuffled = brute.worst(problem, (brute.shuffled_ratio(problem, play, h) for h in ratios))
    assert verifier.search(problem, algorithm, order="random").ratio == shuffled


@seeds
@kinds
@players
def test_the_verbs_on_one_list(seed, kind, algorithm, play):
    problem = kind(seed)
    legal = list(brute.inputs(problem))
    history = max(legal, key=lambda h: (len(set(h)), len(h)))
    solved, state = verifier.solve(history, problem=problem), problem.start()
    for request, answer in zip(history, solved.solution, strict=True):
        state = problem.step(state, request, answer)
    assert (solved.opt, problem.value(state)) == (
        brute.opt(problem, history),
        brute.best_play(problem, history),
    )
    assert verifier.run(history, algorithm, problem=problem).value == play(problem, history)
    shuffled = verifier.run(history, algorithm, problem=problem, order="random")
    assert shuffled.ratio == brute.shuffled_ratio(problem, play, history)
    ratios = [
        brute.ratio(play(problem, h), brute.opt(problem, h)) for h in permutations(history) if h in legal
    ]
    worst = verifier.worst_order(history, algorithm, problem=problem)
    assert worst.ratio == brute.worst(problem, ratios)
    assert verifier.run(history, algorithm, problem=problem, order=worst.order).ratio == worst.ratio
    if shuffled.opt:
        sampled = verifier.run(history, algorithm, problem=problem, order="random", samples=200).value
        assert sampled.low <= shuffled.value <= sampled.high


@pytest.mark.parametrize("seed", range(24))
@kinds
@pytest.mark.parametrize("randomised", [False, True])
def test_game(seed, kind, randomised, tmp_path):
    problem, proof = kind(seed), tmp_path / "proof.json"
    result = verifier.game(kind, with_={"seed": seed, "randomised": randomised}, certificate=proof)
    assert result.ratio == (
        pytest.approx(brute.randomised(problem)) if randomised else brute.minimax(problem)
    )
    assert verifier.recheck(proof, problem=kind).valid
    assert verifier.search(problem, str(proof)).ratio == result.ratio
    if not isinstance(result.ratio, float):
        for change in (verifier.toolkit.rational("1/1000", ""), verifier.toolkit.rational("-1/1000", "")):
            spoilt = {**json.loads(proof.read_text()), "ratio": str(result.ratio + change)}
            assert not verifier.recheck(spoilt, problem=kind).valid


@seeds
@players
def test_nature(seed, algorithm, play, tmp_path):
    problem, proof = Drawn(seed), tmp_path / "proof.json"
    opt = sum(chance * brute.opt(problem, history) for history, chance in brute.draws(problem))
    value = sum(chance * play(problem, history) for history, chance in brute.draws(problem))
    played = verifier.run(problem, algorithm)
    assert (played.value, played.opt, played.ratio) == (value, opt, brute.ratio(value, opt))
    sampled = verifier.run(problem, algorithm, samples=200).value
    assert sampled.low <= value <= sampled.high
    best = verifier.game(problem, certificate=proof)
    assert (best.value, best.opt) == (brute.best_policy(problem), opt)
    assert verifier.recheck(proof, problem=problem).valid
    assert verifier.run(problem, str(proof)).value == best.value


def test_the_seeds_reach_the_odd_cases():
    ratios = [brute.minimax(Table(seed)) for seed in range(24)]
    assert float("inf") in ratios and 1 in ratios


@pytest.mark.parametrize(("prize", "deterministic", "randomised"), [(1, -3, -1), (0, "-inf", "-inf")])
def test_a_negative_gain(tmp_path, prize, deterministic, randomised):
    class Bet:
        """Guess the second request: `prize` if right, and -3 if wrong."""

        goal = "max"

        def requests(self, history):
            return [["bet"], ["heads", "tails"], []][len(history)]

        def may_stop(self, history):
            return len(history) == 2

        def start(self):
            return None, 0

        def answers(self, state, request):
            return ["heads", "tails"] if request == "bet" else [None]

        def step(self, state, request, answer):
            return answer, prize if state[0] == request else -3

        def value(self, state):
            return state[1]

    for coins, ratio in ((False, deterministic), (True, randomised)):
        result = verifier.game(Bet(), with_={"randomised": coins}, certificate=(proof := tmp_path / "c.json"))
        assert result.to_json()["ratio"] == str(ratio) and verifier.recheck(proof, problem=Bet).valid
        assert verifier.search(Bet(), str(proof)).ratio == result.ratio
        assert verifier.report([result.to_json()], output=tmp_path / "page.html").results == 1


@pytest.mark.parametrize("seed", range(1, 48, 4))
@pytest.mark.parametrize("fee", [0, 2])
def test_the_shortcuts_of_a_large_monotone_gain(seed, fee, tmp_path, monkeypatch):
    class Charged(Table):
        def value(self, state):
            return state[1] - fee

        def opt(self, history):
            return brute.best_play(Table(seed), history)

    monkeypatch.setattr("adversaries.request_answer.examination._FEW_HISTORIES", 0)
    monkeypatch.setattr("lps.certificates.request_answer._FEW", 0)
    problem, proof = Charged(seed), tmp_path / "proof.json"
    result = verifier.game(problem, certificate=proof)
    assert (result.ratio, result.trusted) == (brute.minimax(problem), ("opt", "monotone"))
    assert verifier.recheck(proof, problem=problem).valid
    assert verifier.search(problem, str(proof)).ratio == result.ratio


@seeds
def test_the_merging_of_a_large_problem(seed, tmp_path, monkeypatch):
    monkeypatch.setattr("adversaries.request_answer.examination._FEW_HISTORIES", 0)
    monkeypatch.setattr("lps.certificates.request_answer._FEW", 0)
    problem, proof = Summarised(seed), tmp_path / "proof.json"
    assert verifier.game(problem, certificate=proof).ratio == brute.minimax(problem)
    assert verifier.recheck(proof, problem=problem).statement.endswith("summary.")
