"""Seeded algorithms in many styles of state, under each verb, against the plain referee.

VERIFIER_SEEDS=2000 runs it at length.
"""

import os
import runpy
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import pytest

import verifier
from tests.differential import referee
from tests.differential.styles import LABELS, STYLES, source

PROBLEMS = ["packing", "secretary", "disposal", "assignment", "ranksum"]
SEEDS = int(os.environ.get("VERIFIER_SEEDS", 0))


def seeds(start):
    """A short run gives each style to `run`, and to one of the other verbs."""
    short = range(len(STYLES)) if start is None else range(start, len(STYLES), 3)
    return pytest.mark.parametrize("seed", range(SEEDS) or short)


class Case:
    """The first style is given by the seed, so that a short run meets them all."""

    def __init__(self, folder, verb, seed, problems=PROBLEMS, labels=()):
        self.rng = rng = Random(f"{verb}{seed}")
        self.problem, names = rng.choice(problems), list(STYLES)
        self.names = {names[seed % len(names)], *rng.sample(names, rng.randrange(2))}
        styles = [STYLES[name] for name in sorted(self.names)]
        self.copied = all(style.copied for style in styles)
        labels = [name for name in labels if name != "names" or self.problem == "packing"]
        if labels and rng.random() < 0.4:
            styles.append(LABELS[rng.choice(labels)])
        path = folder / f"{verb}_{seed}.py"
        path.write_text(source(self.problem, styles, seed, coins=rng.random() < 0.4))
        self.algorithm, self.cls = f"{path}:A", runpy.run_path(str(path))["A"]

    def instance(self, size):
        rng = self.rng

        def sets():
            return {
                "type": "coverage",
                "sets": [sorted(rng.sample(range(3), rng.randint(1, 3))) for _ in range(size)],
            }

        def matroid():
            cut = rng.randrange(1, size)
            parts = {"type": "partition", "parts": [[*range(cut)], [*range(cut, size)]], "size": size}
            return rng.choice([uniform(size, rng.randint(1, 2)), parts])

        fields = {
            "packing": lambda: {"function": sets()},
            "secretary": lambda: {"matroid": matroid(), "weights": rng.sample(range(1, 9), size)},
            "disposal": lambda: {"function": sets(), "matroid": matroid()},
            "assignment": lambda: {"agents": [{"function": sets(), "matroid": matroid()} for _ in range(2)]},
            "ranksum": lambda: {"matroid": matroid(), "rounds": [matroid() for _ in range(size)]},
        }
        return {"problem": self.problem, **fields[self.problem]()}


def uniform(size, rank):
    return {"type": "uniform", "size": size, "rank": rank}


def played_plainly(result):
    return any("live object" in note for note in result.notes)


@pytest.fixture(autouse=True)
def _clean_libraries(monkeypatch):
    monkeypatch.setenv("STYLE", "0")
    monkeypatch.setattr(os, "style", 0, raising=False)


@seeds(None)
def test_run(tmp_path, seed):
    case = Case(tmp_path, "run", seed, labels=LABELS)
    instance = case.instance(case.rng.randint(4, 5))
    order = case.rng.choice(referee.orders(instance))
    for plain in (False, True):
        result = verifier.run(instance, case.algorithm, order="random", plain=plain)
        assert result.value == referee.mean(instance, case.cls)
        assert not (case.copied and played_plainly(result))
        assert verifier.run(instance, case.algorithm, order=order, plain=plain).value == referee.value(
            instance, case.cls, order
        )


@seeds(0)
def test_worst_order(tmp_path, seed):
    case = Case(tmp_path, "order", seed, labels=LABELS)
    instance = case.instance(4)
    options = {"measure": "utility"} if case.problem == "secretary" else {}
    found = verifier.worst_order(instance, case.algorithm, plain=seed % 5 == 0, **options)
    orders = referee.orders(instance)
    least = min(
        referee.value(referee.renumbered(instance, new), case.cls, order)
        for new in orders
        for order in orders
    )
    assert (found.value, found.complete, found.opt) == (least, True, referee.optimum(instance))
    shown = referee.renumbered(instance, found.numbering or orders[0])
    assert referee.value(shown, case.cls, found.order) == least


def set_systems(points, most):
    sets = [[*chosen] for k in range(1, points + 1) for chosen in combinations(range(points), k)]
    listed = (system for size in range(1, most + 1) for system in product(sets, repeat=size))
    return [
        {"type": "coverage", "sets": [*s]} for s in listed if len({p for each in s for p in each}) == points
    ]


@seeds(1)
def test_search(tmp_path, seed):
    case = Case(tmp_path, "search", seed, ["packing", "secretary", "disposal"], LABELS)
    plain = seed % 5 == 0
    if case.problem == "secretary":
        matroid = {"type": "partition", "parts": [[0, 1], [2]], "size": 3}
        found = verifier.search([matroid], case.algorithm, measure="intersection", plain=plain)
        ratios = []
        for weights, new in product(permutations([1, 2, 3]), repeat=2):
            instance = {"problem": "secretary", "matroid": matroid, "weights": weights}
            instance = referee.renumbered(instance, [number - 1 for number in new])
            best = {max(part, key=instance["weights"].__getitem__) for part in instance["matroid"]["parts"]}
            plays = [
                play
                for order in referee.orders(instance)
                for play in referee.outcomes(instance, case.cls, order)
            ]
            ratios.append(sum(chance * len(kept & best) for chance, _, kept in plays) / 12)
        assert (found.ratio, found.complete) == (min(ratios), True)
        return
    options = {"matroid": "uniform:3,1"} if case.problem == "disposal" else {}
    found = verifier.search("covers:3,3" if options else "covers:2,4", case.algorithm, plain=plain, **options)
    given, every = [], []
    for function in set_systems(3, 3) if options else set_systems(2, 4):
        instance = {"problem": case.problem, "function": function}
        instance |= {"matroid": uniform(len(function["sets"]), 1)} if options else {}
        opt = referee.optimum(instance)
        ratios = [
            Fraction(referee.value(instance, case.cls, order), opt) for order in referee.orders(instance)
        ]
        given.append(ratios[0])
        every += ratios
    assert (found.ratio, found.complete) == (min(given), min(given) == min(every))
    assert (found.reordered or found).ratio == min(every)
    assert referee.value(found.instance.to_json(), case.cls, range(found.instance.size)) == found.value


@seeds(2)
def test_bound(tmp_path, seed):
    """The class only compares weights, so each ranking is a cone, and the worst lies on a 0-1 ray of one."""
    case, ratios = Case(tmp_path, "bound", seed, ["disposal"]), []
    for weights in product(range(1, 5), repeat=4):
        instance = {
            "problem": "disposal",
            "function": {"type": "additive", "weights": weights},
            "matroid": uniform(4, 1),
        }
        plays = referee.outcomes(instance, case.cls, range(4))
        ratios.append(
            sum(chance for chance, _, kept in plays if any(weights[e] == max(weights) for e in kept))
        )
    assert verifier.bound("uniform:4,1", case.algorithm, over="additive").ratio == min(ratios)
