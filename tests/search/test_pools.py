"""Plays that are shared among a family's instances, against every order played on its own."""

import os
import runpy
from collections import Counter, deque
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import chain, permutations
from random import Random
from zlib import crc32

import pytest

import verifier
from adversaries.referees.trail import TRAIL
from adversaries.search import worst_instance
from adversaries.search.automaton import Automaton
from adversaries.search.pools import Pools
from tests.differential.styles import LABELS, STYLES, source
from verifier.functions import Uniform
from verifier.registry import resolve


class Remembers:
    """It keeps handles in a closure, a dict's keys and a nested tuple, and the last of them matters."""

    problem = "packing"

    def __init__(self, game):
        self.last, self.colours, self.first = lambda: None, {}, ()

    def arrive(self, game, element):
        if self.last() == element or element in self.colours or ((element,),) == self.first:
            raise AssertionError("a handle came twice")
        old = [each for each in (self.last(), *self.colours) if each is not None]
        self.colours = dict.fromkeys(old[:1], 0)
        self.last, self.first = lambda: element, self.first or ((element,),)
        return int(game.value([*old, element]) == game.full_value)


class FirstFit:
    problem = "packing"

    def arrive(self, game, element):
        return sum(game.value(part) == game.full_value for part in game.colours.values())


class Tosses:
    problem = "packing"
    knows = ("min_frequency",)

    def arrive(self, game, element):
        return game.pick(range(game.min_frequency))


class Swaps:
    problem = "disposal"

    def arrive(self, game, element):
        if game.independent(game.kept | [element]):
            return game.kept | [element]
        return [element] if game.coin(Fraction(game.value([element]), 8)) else None


@pytest.mark.parametrize(
    ("family", "algorithm"),
    [
        ("covers:3,4", "pbv.greedy"),
        ("covers:3,4", "baseline.chain-fit"),
        ("covers:2,5", Remembers),
        ("covers:2,5", Tosses),
        ("multigraphs:3,5", FirstFit),
        ("hypergraphs:3,4", "ccz.greedy"),
        ("multigraphs:4,5", "ccz.greedy"),
        ("coverage:2,3", "examples/disposal.py:Swap"),
        ("coverage:2,3", Swaps),
    ],
)
@pytest.mark.parametrize("few_parts", [0, 128])
def test_the_tables_have_the_worst_order_of_each_instance(family, algorithm, few_parts, monkeypatch):
    monkeypatch.setattr("adversaries.search.pools._FEW_PARTS", few_parts)
    monkeypatch.setattr(TRAIL, "looked_at", 0)
    player = resolve(algorithm)
    members = list(verifier.family(family))
    if player.problem.name == "packing":
        instances = list(map(verifier.Packing, members))
    else:
        instances = [verifier.Disposal(f, Uniform(f.size, min(2, f.size))) for f in members]
    pools = Pools(player, lambda: instances, algorithm != "baseline.chain-fit")
    for instance in instances:
        orders = {
            tuple(map(instance.parallel_key, order)): order for order in permutations(range(instance.size))
        }
        least = min(verifier.run(instance, algorithm, order=order).value for order in orders.values())
        pool = pools.of(instance)
        worst = pool.worst(instance, least + Fraction(1, 1000))
        assert worst.value == least == verifier.run(instance, algorithm, order=worst.order()).value
        assert pool.worst(instance, least) is None


def both_ways(monkeypatch, *arguments, **options):
    results = []
    for fewest in (0, 10**9):
        monkeypatch.setattr(worst_instance, "_FEWEST_SHARED", fewest)
        result = verifier.search(*arguments, **options)
        results.append((result.ratio, result.complete, result.cases))
    return results


@pytest.mark.parametrize("seed", range(int(os.environ.get("VERIFIER_SEEDS", 0)) or len(STYLES)))
def test_every_style_of_state_gets_the_same_answer(tmp_path, monkeypatch, seed):
    monkeypatch.setenv("STYLE", "0")
    monkeypatch.setattr(os, "style", 0, raising=False)
    generator, styles = Random(seed), [list(STYLES.values())[seed % len(STYLES)]]
    problem = generator.choice(["packing", "disposal"])
    styles += [generator.choice(list(LABELS.values()))] * (problem == "packing" and generator.random() < 0.3)
    (path := tmp_path / "a.py").write_text(source(problem, styles, seed, coins=generator.random() < 0.3))
    options = {"matroid": "uniform:3,2"} if problem == "disposal" else {}
    shared, alone = both_ways(monkeypatch, "covers:2,3", runpy.run_path(str(path))["A"], **options)
    assert shared == alone


def test_a_class_that_counts_the_arrivals_is_not_shared(monkeypatch):
    class Late:
        problem = "packing"

        def arrive(self, game, element):
            whole = game.value([element]) == game.full_value
            return len(game.arrived) // 3 if whole else 0

    monkeypatch.setattr(worst_instance, "_PROBES", 0)
    shared, alone = both_ways(monkeypatch, "covers:2,5", Late)
    assert shared == alone


def test_a_rare_failed_assertion_surfaces():
    class Checks:
        problem = "packing"

        def __init__(self, game):
            self.values = ()

        def arrive(self, game, element):
            self.values += (game.value([element]),)
            assert self.values != (3, 3, 3, 1, 2)
            return len(self.values)

    with pytest.raises(verifier.RuleViolation, match="AssertionError"):
        verifier.search("covers:3,5", Checks)


def test_the_audit_catches_a_wrong_automaton(monkeypatch):
    monkeypatch.setattr(Automaton, "advance", lambda self, state, handles: state)
    assert verifier.search("covers:3,5", "pbv.greedy").ratio == Fraction(1, 3)


def test_plays_are_shared(monkeypatch):
    calls, advance = Counter(), Automaton.advance
    monkeypatch.setattr(Automaton, "advance", lambda *arguments: calls.update("a") or advance(*arguments))
    result = verifier.search("covers:3,7", "pbv.greedy")
    assert 0 < calls["a"] < 3 * result.cases


@dataclass
class Box:
    content: object


HOLDERS = [
    (list, list),
    (tuple, list),
    (deque, list),
    (dict.fromkeys, list),
    (lambda held: Box([Box(each) for each in held]), lambda box: [each.content for each in box.content]),
    (lambda held: lambda: held, lambda closure: list(closure())),
    (lambda held: partial(list, held), lambda call: call()),
    (
        lambda held: [verifier.ElementSet() | [each] for each in held],
        lambda sets: [*chain(*sets)],
    ),
]


def forgetful(seed, kind):
    """It holds up to two elements, and acts on a checksum of all that it can see of them."""
    store, fetch = HOLDERS[seed % len(HOLDERS)]

    class Forgetful:
        problem = kind

        def __init__(self, game):
            self.held = store([])

        def arrive(self, game, element):
            held = [*fetch(self.held), element]
            seen = [seed, len(dict.fromkeys(held)), game.value(held), *(game.value([each]) for each in held)]
            choice = crc32(repr(seen).encode())
            if len(held) > 2 or choice % 5 == 0:
                held.pop((choice + (seed % 3 == 0 and game.coin("1/3"))) % len(held))
            self.held = store(held)
            return held if kind == "disposal" else choice % 2

    return Forgetful


@pytest.mark.parametrize("seed", range(int(os.environ.get("VERIFIER_SEEDS", 16))))
def test_a_handle_is_reused_only_once_it_is_forgotten(seed, monkeypatch):
    family, kind = [("covers:2,4", "packing"), ("covers:2,4", "disposal")][seed // len(HOLDERS) % 2]
    test_the_tables_have_the_worst_order_of_each_instance(
        family, forgetful(seed, kind), seed % 2 * 128, monkeypatch
    )


def test_a_long_search_says_how_large_it_is(cli):
    assert (
        "up to 853 instances; the largest has 21 elements"
        in cli(*["search", "graphs:7", "--algorithm", "pbv.greedy", "--seconds", "3"]).err
    )
    assert not cli("search", "covers:2,3", "--algorithm", "pbv.greedy").err


@pytest.mark.parametrize("counts", [(5, 1, 3), (1, 3, 5), (3, 5, 1)])
@pytest.mark.parametrize("lists_a_set", [False, True])
def test_all_names_are_played_where_that_is_shared(counts, lists_a_set):
    class Lopsided:
        problem = "packing"

        def __init__(self, game):
            self.counts = 0, 0, 0

        def arrive(self, game, element):
            self.counts = tuple(n + (point in game.describe(element)) for point, n in enumerate(self.counts))
            if lists_a_set:
                list(game.colours[0])
            return None if self.counts == counts else 0

    result = verifier.search("covers:3,5", Lopsided)
    assert result.ratio == 0  # the set with the rare point comes last
    assert lists_a_set or not any("tested" in note for note in result.notes)
