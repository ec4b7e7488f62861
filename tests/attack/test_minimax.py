"""The best reply to a user's adversary, against trying every list of moves."""

from contextlib import suppress
from fractions import Fraction
from itertools import count, product

import pytest

import verifier
from adversaries.attack import minimax
from adversaries.attack.duel import against_replies
from tests.attack.adversaries import Generated, GeneratedDisposal, Star, Triangle, Twins
from verifier.registry import resolve_adversary


def by_trying(adversary, options):
    ratios = []
    for moves in product(*options):
        with suppress(verifier.RuleViolation):  # an illegal move
            ratios.append(against_replies(adversary, moves).share)
    return max(ratios)


class Mean(Generated):
    """A best reply mostly reaches opt against random sets. After the opening of Star it cannot."""

    def play(self, arena):
        Star().play(arena)
        for step in range(5 - arena.sent):
            if (self.seed >> step) & 1:
                arena.may_stop()
            arena.send([["b"], ["a", "c"], ["a"]][(self.seed + step + len(arena.colours)) % 3])


@pytest.mark.parametrize(("cls", "length"), [(Generated, 4), (Mean, 5)])
@pytest.mark.parametrize("seed", range(5))
def test_packing(cls, length, seed):
    options = [
        [None, *range(3, 2 - min(step, 2), -1)] for step in range(length)
    ]  # names other than 0, 1, ...
    best = by_trying(resolve_adversary(cls, {"seed": seed}), options)
    assert verifier.attack(cls, "any", with_={"seed": seed}).ratio == best


def test_disposal():
    found = set()
    for seed in range(16):
        options = [range(2 ** (step + 1)) for step in range(3)]
        best = by_trying(resolve_adversary(GeneratedDisposal, {"seed": seed, "length": 3}), options)
        assert verifier.attack(GeneratedDisposal, "any", with_={"seed": seed, "length": 3}).ratio == best
        found.add(best)
    assert min(found) < 1


@pytest.mark.parametrize("cls", [Star, Triangle, Twins])
def test_certificates(cls, tmp_path):
    result = verifier.attack(cls, "any", certificate=tmp_path / "proof.json")
    assert (result.value, result.opt) == (1, 2)
    checked = verifier.recheck(tmp_path / "proof.json")
    assert checked.valid and "no deterministic algorithm has a ratio above 1/2" in checked.statement


def test_a_marked_end_cuts_the_tree_short():
    class Long:
        problem = "packing"

        def play(self, arena):
            Star().play(arena)
            arena.may_stop()
            for _ in range(30):
                arena.send(["a"] if arena.value else [])

    assert verifier.attack(Long, "any").ratio == Fraction(1, 2)


class Padded:
    problem = "packing"

    def __init__(self, sets=40):
        self.sets = sets

    def play(self, arena):
        Star().play(arena)
        while arena.sent < self.sets:
            arena.send([])


def test_a_hopeless_tree_is_refused_with_the_best_so_far(cli):
    outcome = cli("attack", f"{__file__}:Padded", "--algorithm", "any")
    assert outcome.status == 3
    assert "too many replies" in outcome.err and "ratio 1/2" in outcome.err


def test_a_deadline_replaces_the_limit_on_size(monkeypatch):
    monkeypatch.setattr(minimax, "MAX_MOVES", 10)
    monkeypatch.setattr(minimax, "_TRIAL_MOVES", 10)
    with pytest.raises(verifier.LimitReached, match="too many replies"):
        verifier.attack(Padded, "any", with_={"sets": 5})
    assert verifier.attack(Padded, "any", with_={"sets": 5}, seconds=600).ratio == Fraction(1, 2)
    with pytest.raises(verifier.LimitReached, match="time limit"):
        verifier.attack(Padded, "any", seconds=0.1)


def test_an_adversary_that_changes_between_plays():
    plays = count()

    class Fickle:
        problem = "packing"

        def play(self, arena):
            arena.begin(universe=[1, 2, 3])
            for points in ([1, 2], [1, 3], [3], [2]) if next(plays) == 0 else ([1, 3], [1, 2], [3], [2]):
                arena.send(points)

    with pytest.raises(verifier.RuleViolation, match="must be deterministic"):
        verifier.attack(Fickle, "any")


def test_a_promise_is_checked_on_every_branch():
    class Careless:
        problem = "packing"

        def play(self, arena):
            arena.begin(universe=[1, 2, 3], size=4)
            if arena.send([1, 2]) == arena.send([1, 3]):
                arena.send([3])
                arena.send([2])

    assert verifier.attack(Careless, "pbv.greedy").ratio == Fraction(1, 2)
    with pytest.raises(verifier.RuleViolation, match="announced size = 4, but what it sent has 2"):
        verifier.attack(Careless, "any")
