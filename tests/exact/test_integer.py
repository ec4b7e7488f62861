import itertools
import random
import signal
import threading
from fractions import Fraction

from lps.budget import limits
from lps.exact.integer import solve_integer
from lps.exact.model import Model
from tests.exact.programs import best_of, random_program


def market_split(rows=6, columns=60):
    """Equations in the style of Cornuéjols and Dawande, which no solver settles quickly."""
    rng, model = random.Random(0), Model("max")
    for j in range(columns):
        model.binary(j)
    for i in range(rows):
        terms = {j: rng.randint(0, 99) for j in range(columns)}
        model.row(i, terms, "<=", sum(terms.values()) // 2)
        model.set_objective({j: model.objective.get(j, 0) + Fraction(terms[j], 3) for j in terms})
    return model


def test_agrees_with_listing_all_points():
    statuses = set()
    for seed in range(120):
        model = random_program(random.Random(seed), variables=4, integer=True)
        grid = itertools.product(range(-1, 3), repeat=len(model.variables))
        expected = best_of(model, (dict(zip(model.variables, point, strict=True)) for point in grid))
        outcome = solve_integer(model, hint={("x", 0): 1})
        assert (outcome.value, outcome.bound) == (expected, expected), seed
        statuses.add(outcome.status)
    assert statuses == {"optimal", "infeasible"}


def test_weights_that_floats_merge_are_told_apart_or_refused():
    for size, status in ((10**17, "optimal"), (10**20, "unsupported")):
        for best in range(3):
            model = Model()
            for j in range(3):
                model.binary(j, cost=size + (j == best))
            model.row("one", dict.fromkeys(range(3), 1), "<=", 1)
            outcome = solve_integer(model, hint={j: int(j == 1) for j in range(3)})
            assert outcome.status == status
            assert outcome.value == (size + 1 if status == "optimal" else None)


def test_right_sides_and_bounds_out_of_reach():
    model = Model()
    model.binary("x", cost=1)
    model.row("loose", {"x": 1}, "<=", 10**40)
    assert solve_integer(model).value == 1
    model.row("impossible", {"x": 1}, ">=", 10**40)
    assert solve_integer(model).status == "infeasible"
    model = Model()
    model.variable("x", Fraction(1, 3), Fraction(2, 3), integer=True)
    assert solve_integer(model).status == "infeasible"
    model.variable("y", 0, 1)
    assert solve_integer(model).status == "unsupported"


def test_a_stop_is_repeatable_and_keeps_a_sound_bound():
    model = market_split()
    first, second = (solve_integer(model, effort=0.03) for _ in range(2))
    assert first == second
    assert first.status == "stopped"
    assert first.value < first.bound <= sum(model.objective.values())


def test_the_deadline_and_ctrl_c_stop_the_solver():
    with limits(seconds=0.2):
        assert solve_integer(market_split()).status == "stopped"
    with limits():
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        assert solve_integer(market_split()).reason == "interrupted"
