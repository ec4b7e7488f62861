import dataclasses
import itertools
import random
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest

from lps.budget import limits
from lps.errors import LimitReached
from lps.exact import glop, lp, simplex
from lps.exact.answers import proves
from lps.exact.lp import Basis, Infeasible, Optimal, Unbounded, optimum_of, solve_lp
from lps.exact.model import Constraint, Model
from tests.exact.programs import best_vertex, random_program, shannon_cone


def liar(seed):
    """A proposer that names constraints at random, or denies that there is an optimum."""
    rng = random.Random(seed)

    def some(names):
        return {name: rng.choice([-1, 0, 1]) for name in [*names, "no such name"] if rng.random() < 0.6}

    return lambda model: None if rng.random() < 0.3 else Basis(some(model.variables), some(model.rows))


def exact_only(_model):
    return Basis({}, {})


PROPOSERS = [None, glop.propose, exact_only]


def test_every_route_agrees_with_listing_the_vertices():
    kinds = Counter()
    for seed in range(250):
        model = random_program(random.Random(seed))
        near, far = best_vertex(model, 10**4), best_vertex(model, 10**5)
        kind = Infeasible if near is None else Optimal if near == far else Unbounded
        kinds[kind] += 1
        for proposer in (*PROPOSERS, liar(seed)):
            answer = solve_lp(model, proposer=proposer)
            assert type(answer) is kind, seed
            assert kind is not Optimal or answer.value == near, seed
    assert min(kinds[kind] for kind in (Infeasible, Optimal, Unbounded)) > 20


@pytest.mark.parametrize("stall", [-1, 40])
def test_larger_programs_give_one_value_from_any_start(monkeypatch, stall):
    monkeypatch.setattr(simplex, "_STALL", stall)
    monkeypatch.setattr(simplex, "_REFACTOR", 3)
    monkeypatch.setattr(lp, "_WARM_PIVOTS", 1)  # so that even these programs are refined
    for seed in range(60):
        model = random_program(random.Random(seed), variables=14, rows=12)
        answers = [solve_lp(model, proposer=proposer) for proposer in (glop.propose, exact_only, liar(seed))]
        assert len({(type(answer), getattr(answer, "value", None)) for answer in answers}) == 1


@pytest.mark.parametrize("proposer", PROPOSERS)
def test_a_gap_below_every_tolerance_is_infeasible(proposer):
    for gap in (Fraction(1, 10**12), Fraction(1, 10**400), 0):
        model = Model()
        model.variable("x", None, cost=1)
        model.row("low", {"x": 1}, ">=", 1)
        model.row("high", {"x": 1}, "<=", 1 - gap)
        answer = solve_lp(model, proposer=proposer)
        if gap:
            assert answer.farkas["high"] == -answer.farkas["low"] > 0
        else:
            assert answer.primal == {"x": 1}


@pytest.mark.parametrize("proposer", PROPOSERS)
@pytest.mark.parametrize("size", [10**30, 10**500])
def test_huge_weights_that_differ_by_a_third(proposer, size):
    for best in range(3):
        model = Model()
        for j in range(3):
            model.variable(j, cost=size + Fraction(j == best, 3))
        model.row("one", dict.fromkeys(range(3), size), "<=", size)
        answer = solve_lp(model, proposer=proposer)
        assert (answer.value, answer.primal[best]) == (size + Fraction(1, 3), 1)


@pytest.mark.parametrize("transposed", [False, True])
def test_refinement_finds_what_floats_cannot_see_in_a_large_program(monkeypatch, transposed):
    import networkx as nx

    rng, side, pivots = random.Random(0), range(25), []
    thirds = {(i, j): rng.randint(0, 50) for i in side for j in side}
    graph = nx.Graph([(i, -1 - j, {"weight": 1000 + third}) for (i, j), third in thirds.items()])
    best = sum(thirds[max(edge), -1 - min(edge)] for edge in nx.max_weight_matching(graph))
    weights = {edge: 10**30 + Fraction(third, 3) for edge, third in thirds.items()}
    vertices = [(end, i) for end in (0, 1) for i in side]
    model = Model("min" if transposed else "max")
    if transposed:  # the vertex cover, whose large numbers are right sides
        for vertex in vertices:
            model.variable(vertex, cost=1)
        for (i, j), weight in weights.items():
            model.row((i, j), {(0, i): 1, (1, j): 1}, ">=", weight)
    else:
        for edge, weight in weights.items():
            model.variable(edge, cost=weight)
        for end, i in vertices:
            model.row((end, i), {edge: 1 for edge in weights if edge[end] == i}, "<=", 1)
    monkeypatch.setattr(simplex, "checkpoint", lambda: pivots.append(1))
    assert optimum_of(model).value == 25 * 10**30 + Fraction(best, 3)
    assert len(pivots) < 40  # about 100 without refinement


def test_beales_example_does_not_cycle():
    # Beale, "Cycling in the dual simplex algorithm" (1955): the optimum is -1/20.
    model = Model("min")
    for j, cost in enumerate([Fraction(-3, 4), 150, Fraction(-1, 50), 6]):
        model.variable(j, cost=cost)
    model.row("a", {0: Fraction(1, 4), 1: -60, 2: Fraction(-1, 25), 3: 9}, "<=", 0)
    model.row("b", {0: Fraction(1, 2), 1: -90, 2: Fraction(-1, 50), 3: 3}, "<=", 0)
    model.row("c", {2: 1}, "<=", 1)
    assert solve_lp(model, proposer=exact_only).value == Fraction(-1, 20)


def test_hans_inequality_on_eight_letters():
    # The subsets of size 7 sum to at least 7 f(all), and an additive function meets that.
    model = shannon_cone(8)
    model.set_objective({255 ^ 1 << e: 1 for e in range(8)})
    assert optimum_of(model).value == 0
    model.row("scale", {255: 1}, "==", 1)
    assert optimum_of(model).value == 7
    model.row("false", model.objective, "<=", 7 - Fraction(1, 10**30))
    assert isinstance(solve_lp(model), Infeasible)
    del model.rows["false"], model.rows["scale"]
    model.set_objective({1: 1, 3: -1})
    assert isinstance(solve_lp(model), Unbounded)


@pytest.mark.parametrize("repeated", [False, True])
def test_a_dense_system(repeated):
    rng = random.Random(1)
    planted = {j: Fraction(rng.randint(-9, 9), 7) for j in range(40)}
    model = Model()
    for j in planted:
        model.variable(j, None, cost=1)
    for i in range(41):
        terms = model.rows[0].terms if i == 1 else {j: rng.randint(-9, 9) for j in planted}
        model.row(i, terms, "==", sum(terms[j] * planted[j] for j in terms))
    start = Basis({}, dict.fromkeys(range(40) if repeated else range(1, 41), 1))
    assert solve_lp(model, proposer=lambda _: start).primal == planted


def test_lazy_rows_reach_the_optimum_of_the_whole_program():
    rows = [
        Constraint(chosen, dict.fromkeys(chosen, 1), "<=", Fraction(len(chosen) + 1, 3))
        for size in range(1, 8)
        for chosen in itertools.combinations(range(7), size)
    ]
    lazy = Model()
    for j in range(7):
        lazy.variable(j, 0, 1, cost=j + 1)
    answer = optimum_of(lazy, separate=lambda x: [r for r in rows if sum(x[j] for j in r.terms) > r.rhs][:1])
    assert answer.value == Fraction(7 + 28, 3)  # greedy: 2/3 on the heaviest, 1/3 on the others
    assert len(lazy.rows) < len(rows)
    with pytest.raises(ValueError, match="satisfies"):
        solve_lp(lazy, separate=lambda _: rows[:1])


def test_a_warm_start_survives_changes_to_the_model():
    for seed in range(80):
        rng = random.Random(seed)
        model = random_program(rng, variables=8, rows=5, integer=True)
        if isinstance(first := solve_lp(model), Optimal):
            model.variable("new", 0, 3, cost=1)
            model.set_bounds(("x", 0), None, 1)
            model.row("cut", {name: rng.randint(-1, 2) for name in model.variables}, "<=", 1)
            warm, cold = solve_lp(model, start=first.basis), solve_lp(model)
            assert (type(warm), getattr(warm, "value", None)) == (type(cold), getattr(cold, "value", None))


def test_false_answers_are_not_confirmed():
    model = Model()
    model.variable("x", cost=1)
    model.row("cap", {"x": 2}, "<=", 1)
    right = optimum_of(model)
    assert right.dual == {"cap": Fraction(1, 2)}
    for wrong in (
        dataclasses.replace(right, value=1, primal={"x": 1}, dual={"cap": 1}),
        dataclasses.replace(right, value=0, primal={"x": 0}, dual={}),
        dataclasses.replace(right, primal={"x": 0}),
        Infeasible({"cap": -1}),
        Infeasible({"cap": 1}),
        Unbounded({"x": 0}, {"x": 1}),
        Unbounded({"x": 0}, {"x": 0}),
    ):
        assert not proves(model, wrong)


def test_malformed_models_are_refused():
    model = Model()
    model.variable("x")
    model.row("r", {"x": 1}, "<=", 1)
    for mistake in (
        lambda: model.variable("x"),
        lambda: model.variable("y", 1, 0),
        lambda: model.row("r", {"x": 1}, "<=", 2),
        lambda: model.row("s", {"y": 1}, "<=", 1),
        lambda: model.row("s", {"x": 0.5}, "<=", 1),
        lambda: model.row("s", {"x": 1}, "<", 1),
    ):
        with pytest.raises(ValueError):
            mistake()


def test_the_empty_program_and_a_limit():
    assert optimum_of(Model()).value == 0
    model = shannon_cone(5)
    model.row("scale", {31: 1}, "==", 1)
    with limits(seconds=1e-9), pytest.raises(LimitReached):
        solve_lp(model)


def test_a_tiny_program_loads_no_float_solver():
    code = (
        "import sys; from lps.exact.lp import *; from lps.exact.model import Model; m = Model();"
        "m.variable(0, cost=1); m.row(0, {0: 3}, '<=', 1); print(solve_lp(m).value, 'ortools' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "1/3 False\n"
