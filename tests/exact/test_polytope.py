import itertools
import random
from fractions import Fraction

import pytest

from lps.errors import InputError
from lps.exact.lp import optimum_of
from lps.exact.model import Constraint, Model
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic
from lps.masks import members, submasks
from lps.optima.polytope import contains, decompose, maximise, separate
from lps.optima.polytope_minimise import gains_along, minimise_submodular


def random_graphic(rng, size=7, vertices=5):
    return Graphic([[rng.randrange(vertices), rng.randrange(vertices)] for _ in range(size)])


def random_coverage(rng, size=6):
    return Coverage([rng.sample(range(5), rng.randint(1, 3)) for _ in range(size)])


def total(point, mask):
    return sum(point[e] for e in members(mask))


def test_minimisation_agrees_with_listing_all_sets():
    for seed in range(120):
        rng = random.Random(seed)
        arcs = [(rng.randrange(7), rng.randrange(7), rng.randint(1, 3)) for _ in range(rng.randint(0, 12))]
        prices = [Fraction(rng.randint(-4, 4), rng.choice([1, 1, 3])) for _ in range(7)]
        ground = rng.randrange(128) if seed % 2 else 127

        def f(mask, arcs=arcs, prices=prices):
            return 2 + total(prices, mask) + sum(w for a, b, w in arcs if mask >> a & ~mask >> b & 1)

        least = min(map(f, submasks(ground)))
        best = [mask for mask in submasks(ground) if f(mask) == least]
        found = minimise_submodular(f, ground)
        assert (found.value, found.smallest, found.largest) == (least, best[0], best[-1])
        mean = dict.fromkeys(members(ground), 0)
        for share, order in found.combination:
            for element, gain in zip(order, gains_along(f, order), strict=True):
                mean[element] += share * gain
        assert mean == found.base
        assert sum(share for share, _ in found.combination) == 1


@pytest.mark.parametrize("make", [random_graphic, random_coverage])
def test_separation_and_optimisation_agree_with_all_rows(make):
    inside = 0
    for seed in range(60):
        rng = random.Random(seed)
        f = make(rng)
        point = [Fraction(rng.randint(0, 4), 4) * min(1, f.evaluate(1 << e)) for e in range(f.size)]
        point = [entry * Fraction(rng.randint(2, 3), 2) for entry in point] if seed % 2 else point
        worst = max(total(point, mask) - f.evaluate(mask) for mask in submasks(f.ground))
        found = separate(f, point)
        assert (found is None) == (worst == 0) == contains(f, point)
        assert found is None or total(point, found) - f.evaluate(found) == worst
        inside += found is None

        weights, model = [rng.randint(-2, 5) for _ in point], Model()
        for e, cost in enumerate(weights):
            model.variable(e, cost=cost)
        for mask in submasks(f.ground):
            model.row(mask, dict.fromkeys(members(mask), 1), "<=", f.evaluate(mask))
        value, vertex = maximise(f, weights)
        assert value == optimum_of(model).value == sum(map(Fraction.__mul__, vertex, weights))
        assert model.violation(dict(enumerate(vertex))) is None
    assert 10 < inside < 50


def test_decomposition_gives_back_the_point():
    for seed in range(40):
        rng = random.Random(seed)
        matroid = random_graphic(rng, *((30, 10) if seed < 3 else (7, 5)))
        orders = [
            rng.sample(range(matroid.size), rng.randint(matroid.size // 2, matroid.size)) for _ in range(7)
        ]
        forests = [matroid.greedy(order) for order in orders]
        point = [Fraction(sum(e in forest for forest in forests), 7) for e in range(matroid.size)]
        parts = decompose(matroid, point)
        assert all(share > 0 and matroid.independent_mask(mask) for share, mask in parts)
        assert sum(share for share, _ in parts) == 1
        assert [sum(share for share, mask in parts if mask >> e & 1) for e in range(matroid.size)] == point
        assert len(parts) <= 2 * matroid.size + 1


def test_lazy_rank_rows_on_thirty_edges():
    rng = random.Random(0)
    matroid = Graphic(rng.sample(list(itertools.combinations(range(10), 2)), 30))
    weights, model = [rng.randint(1, 99) for _ in range(30)], Model()
    for e, cost in enumerate(weights):
        model.variable(e, 0, 1, cost=cost)

    def rank_rows(x):
        mask = separate(matroid, list(x.values()))
        return (
            []
            if mask is None
            else [Constraint(mask, dict.fromkeys(members(mask), 1), "<=", matroid.evaluate(mask))]
        )

    kruskal = matroid.greedy(sorted(range(30), key=lambda e: -weights[e]))
    assert optimum_of(model, separate=rank_rows).value == sum(weights[e] for e in kruskal)


def test_points_just_outside_and_bad_points():
    triangle = Graphic([[0, 1], [1, 2], [0, 2]])
    tight = [Fraction(2, 3)] * 3
    assert contains(triangle, tight)
    assert decompose(triangle, [0, 0, 0]) == [(1, 0)]
    assert not contains(triangle, [0, 0, Fraction(-1, 10**30)])
    with pytest.raises(InputError, match=r"on \{0, 1, 2\}, whose rank is 2"):
        decompose(triangle, [*tight[:2], tight[2] + Fraction(1, 10**30)])
    with pytest.raises(InputError, match="expected 3 numbers"):
        separate(triangle, [1, 1])
    with pytest.raises(InputError, match="not negative"):
        decompose(triangle, [0, 0, -1])
