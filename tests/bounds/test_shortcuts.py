"""The small programs of `bound`, beside those in all the unknowns."""

import random
from fractions import Fraction

import numpy as np
import pytest

import verifier
from adversaries.bounds.classes import CLASSES
from adversaries.bounds.shortlist import Shortlist
from adversaries.bounds.small_first import SmallFirst
from lps.exact.cone import Multipliers
from lps.exact.forms import Inequality, combined, value_at
from lps.exact.lp import Optimal, solve_lp
from lps.exact.model import Model
from lps.exact.rays import Rays
from lps.exact.tableau import cheapest
from tests.bounds import rules


def test_the_tableau_agrees_with_the_exact_solver():
    rng, solved = random.Random(0), 0
    for _ in range(100):
        costs = [rng.randint(0, 4) for _ in range(rng.randint(1, 7))]
        rows = [[rng.randint(-3, 2) for _ in costs] for _ in range(rng.randint(1, 5))]
        caps, model = [rng.randint(-3, 2) for _ in rows], Model("min")
        for j in range(len(costs)):
            model.variable(j)
        for i, row in enumerate(rows):
            model.row(i, dict(enumerate(row)), "<=", caps[i])
        model.set_objective(dict(enumerate(costs)))
        exact, guess = solve_lp(model), cheapest(np.array(rows, dtype=float), caps, costs)
        assert (guess is not None) == isinstance(exact, Optimal)
        if guess is not None:
            solved += 1
            assert sum(costs[j] * weight for j, weight in guess.items()) == pytest.approx(exact.value)
    assert 30 < solved < 90


def test_a_ray_outside_the_cone_is_never_used():
    rays = Rays([0, 1], [((0, 1), (1, -1))], [[0, 1], [1, 0], [2, -1]])
    assert rays.meeting([Inequality(((1, 1),), strict=True)]) is None
    assert rays.meeting([Inequality(((0, 1),), strict=True)]) == {0: 1, 1: 0}


def summed(over, rows, found, facts):
    """As the certificate's rules define it."""

    def form(axiom):
        rule, a, b = axiom[0], axiom[1], axiom[-1]
        if rule == "submodular":
            return over.form([(a, 1), (b, 1), (a | b, -1), (a & b, -1)])
        assert rule != "monotone" or (over.monotone and a & b == a)
        return over.form([(b, 1), (a, -1)]) if rule == "monotone" else rows[axiom]

    assert all(weight > 0 for part in found for weight in part.values())
    parts = [(weight, form(axiom)) for axiom, weight in found.rows.items()]
    return combined(parts + [(weight, facts[i].form) for i, weight in found.further.items()])


@pytest.mark.parametrize("lying", [False, True])
@pytest.mark.parametrize("name", CLASSES)
def test_small_programs_answer_as_the_whole_cone_does(monkeypatch, name, lying):
    rng, over, kinds = random.Random(name), CLASSES[name], set()
    plain, small = over.cone(4), SmallFirst(over, 4)

    def lie(matrix, _caps, _costs):
        return {j: rng.choice([0.5, 1, 2]) for j in range(matrix.shape[1]) if rng.random() < 0.3}

    def fact():
        sizes = [1, 1, 1, 1, 2, 2, 3, Fraction(17, 19), 10**15]
        terms = [(rng.randrange(-1, 16), sign * rng.choice(sizes)) for sign in (1, -1, rng.choice([1, -1]))]
        return Inequality(over.form(terms), rng.random() < 0.6)

    if lying:
        monkeypatch.setattr("lps.exact.rays.cheapest", lie)
        monkeypatch.setattr("adversaries.bounds.shortlist.cheapest", lie)
    for _ in range(40):
        facts = [fact() for _ in range(rng.randint(1, 6))]
        answer = small.decide(facts)
        kinds.add(type(answer))
        assert type(answer) is type(plain.decide(facts))
        if isinstance(answer, Multipliers):
            assert all(coefficient < 0 for _, coefficient in summed(over, plain.rows, answer, facts))
            assert any(facts[i].strict for i in answer.further)
            continue
        assert all(each.holds(answer) for each in [*facts, *map(Inequality, plain.rows.values())])
        value, rival = ((rng.randrange(1, 16), 1),), rng.randrange(1, 16)
        ratio, found, point = small.least_ratio(value, rival, facts)
        assert ratio == plain.least_ratio(value, rival, facts)[0]
        assert point is None or value_at(value, point) == ratio * point[rival]
        parts = [(1, value), (-ratio, ((rival, 1),)), (-1, summed(over, plain.rows, found, facts))]
        assert all(coefficient > 0 for _, coefficient in combined(parts))
    assert kinds == {dict, Multipliers}


@pytest.mark.parametrize(
    ("matroid", "algorithm", "over"),
    [
        ("uniform:5,1", "chjkt.general", "monotone"),
        ("uniform:4,2", "chjkt.general", "additive"),
        ("uniform:4,2", "baseline.best-swap", "coverage"),
        ("uniform:4,2", "baseline.best-swap", "submodular"),
        ("uniform:5,1", rules.RootTwo, "monotone"),
        ("uniform:4,1", rules.Clipped, "monotone"),
    ],
)
def test_a_bound_is_the_same_without_them(monkeypatch, tmp_path, matroid, algorithm, over):
    fast = verifier.bound(matroid, algorithm, over=over, certificate=tmp_path / "c.json")
    assert verifier.recheck(tmp_path / "c.json").valid
    monkeypatch.setattr(Shortlist, "derive", lambda *_: None)
    monkeypatch.setattr(Rays, "meeting", lambda *_, **__: None)
    plain = verifier.bound(matroid, algorithm, over=over)
    assert (fast.ratio, fast.attained, fast.leaves) == (plain.ratio, plain.attained, plain.leaves)
