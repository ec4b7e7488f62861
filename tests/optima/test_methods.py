"""Every method against brute force on seeded instances, and every proof against the checker."""

import json
from itertools import combinations
from random import Random

import pytest

from lps import budget
from lps.optima import branch_and_cut
from lps.optima.large import best_selection
from lps.optima.marginals import branch_and_bound
from lps.optima.selection import worth
from lps.optima.subsets import best_split
from tests.optima import brute, samples
from tests.optima.choosing import choosers_of, confirmed
from verifier.certify import claim
from verifier.checker.solve import proved_optimum
from verifier.problems import optimum, read_instance
from verifier.problems.ranksum import programs as ranksum
from verifier.problems.ranksum.programs import guess_optimum, guesses, relaxation

PROBLEMS = ["disposal", "assignment", "ranksum"]


def seeded(problem, count, sizes=(1, 7), **options):
    for seed in range(count):
        rng = Random(seed)
        yield read_instance(samples.instance(rng, problem, rng.randint(*sizes), **options), f"seed {seed}")


def proved(instance, answer):
    return proved_optimum(instance.to_json(), json.loads(json.dumps(claim(answer))))


def by_large_methods(instance, certify=True):
    choosers = choosers_of(instance)
    return confirmed(instance, choosers, best_selection(choosers, certify=certify))


@pytest.mark.parametrize("problem", ["secretary", *PROBLEMS])
def test_small_instances_are_solved_and_certified(problem):
    for instance in seeded(problem, 60, (0, 7)):
        answer, opt = optimum(instance), brute.opt(instance)
        assert (answer.value, answer.proof, proved(instance, answer)) == (opt, "certificate", (opt, opt))


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("nodes", [0, 3, None])
def test_a_tree_of_marginal_bounds_proves_its_interval(problem, nodes):
    for instance in seeded(problem, 25, (1, 6)):
        choosers = choosers_of(instance)
        answer = confirmed(instance, choosers, branch_and_bound(choosers, record=True, nodes=nodes))
        assert answer.lower <= brute.opt(instance) <= answer.upper
        assert proved(instance, answer) == (answer.lower, answer.upper)
        assert nodes is not None or answer.proof == "certificate"


def test_the_split_by_subsets():
    for instance in seeded("assignment", 25):
        choosers = choosers_of(instance)
        assert worth(choosers, best_split(choosers)) == brute.opt(instance)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("scale", [1, 10**30])
def test_the_methods_for_large_instances(problem, scale):
    for instance in seeded(problem, 30, (4, 7), scale=scale):
        answer, opt = by_large_methods(instance), brute.opt(instance)
        assert (answer.value, answer.proof, proved(instance, answer)) == (opt, "certificate", (opt, opt))


@pytest.mark.parametrize("scale", [1, 10**30])
@pytest.mark.parametrize("kind", ["coverage", "cut", "weighted_rank"])
def test_cp_sat_with_lazy_rank_rows_and_its_fallback(monkeypatch, kind, scale):
    monkeypatch.setattr(branch_and_cut, "_FIRST_NODES", 0)
    proofs = set()
    for instance in seeded("assignment", 6, (5, 6), kind=kind, scale=scale):
        answer, opt = by_large_methods(instance, certify=False), brute.opt(instance)
        lower, upper = proved(instance, answer)
        assert answer.value == lower == opt <= upper
        proofs.add(answer.proof)
    assert ("solver" in proofs) == (scale == 1)


@pytest.mark.parametrize("certify", [False, True])
def test_coverage_reductions(certify):
    for seed in range(60):
        rng = Random(seed)
        sets = [
            samples.some(rng, range(3 * block, 3 * block + 4), 0, 3) for block in rng.choices(range(8), k=10)
        ]
        weights = {str(point): samples.weight(rng) for points in sets for point in points}
        matroid = samples.matroid(
            rng, 10, rng.choice(["uniform", "uniform", "partition", "laminar", "graphic"])
        )
        instance = read_instance(
            samples.disposal({"type": "coverage", "sets": sets, "weights": weights}, matroid), ""
        )
        answer, opt = by_large_methods(instance, certify), brute.opt(instance)
        assert answer.value == opt
        assert not certify or proved(instance, answer) == (opt, opt)


def test_sets_of_one_point_under_any_matroid():
    for seed in range(150):
        rng = Random(seed)
        sets = [samples.some(rng, range(5), seed % 2, 1) for _ in range(9)]
        weights = {str(point): samples.weight(rng) for points in sets for point in points}
        function = {"type": "coverage", "sets": sets, "weights": weights}
        instance = read_instance(samples.disposal(function, samples.matroid(rng, 9)), "")
        answer, opt = by_large_methods(instance), brute.opt(instance)
        assert (answer.value, proved(instance, answer)) == (opt, (opt, opt))


def test_each_guess_of_ranksum():
    for instance in seeded("ranksum", 25, (1, 5)):
        lp1 = relaxation(instance)
        assert brute.opt(instance) <= lp1.value
        for alpha in guesses(instance.size):
            value = guess_optimum(instance, alpha).value
            assert brute.guess_opt(instance, alpha) == value <= relaxation(instance, alpha).value <= lp1.value


@pytest.mark.parametrize("certify", [False, True])
def test_each_guess_by_cp_sat(monkeypatch, certify):
    monkeypatch.setattr(branch_and_cut, "_FIRST_NODES", 0)
    monkeypatch.setattr(ranksum, "_ALWAYS_CERTIFIED", 0)
    for instance in seeded("ranksum", 6, (4, 5)):
        for alpha in guesses(instance.size):
            answer = guess_optimum(instance, alpha, certify=certify)
            assert answer.value == brute.guess_opt(instance, alpha)
            assert answer.bound or not certify


def test_guesses_reach_the_number_of_rounds():
    assert [guesses(n)[-1] for n in range(10)] == [1, 1, 2, 4, 4, 8, 8, 8, 8, 16]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_limit_at_any_moment_leaves_a_proved_interval(monkeypatch, problem):
    calls_left, open_answers = 0, 0

    def reason(limit):
        nonlocal calls_left
        calls_left -= 1
        return "stopped" if calls_left < 0 and limit.seconds is None else None  # grace has its own seconds

    monkeypatch.setattr(budget._Budget, "reason", reason)
    for instance in seeded(problem, 5, (13, 13), kind="coverage" if problem == "disposal" else "cut"):
        opt = optimum(instance).value
        for calls in [0, 7, 30, 45, 60, 90, 130, 200, 400]:
            calls_left = calls
            with budget.limits():
                answer = optimum(instance)
            lower, upper = proved(instance, answer)
            assert lower == answer.lower <= opt <= upper
            assert upper <= answer.upper or answer.bound is None
            open_answers += answer.proof == "none"
    assert open_answers


def test_thousands_of_nested_sets_with_huge_weights():
    """Each phase has 200 disjoint points and the union of the first few, which replaces them."""
    sets, weights, worths = [], {}, []
    for phase in range(30):
        points, weight = list(range(200 * phase, 200 * phase + 200)), 17**phase * 16 ** (30 - phase)
        sets += [[point] for point in points] + [points[: 2 + phase % 5]]
        weights |= dict.fromkeys(map(str, points), f"{weight}/7")
        worths += [weight * len(sets[-1])] + [weight] * (200 - len(sets[-1]))
    function = {"type": "coverage", "sets": sets, "weights": weights}
    instance = read_instance(samples.disposal(function, samples.uniform(len(sets), 100)), "")
    answer = optimum(instance)
    assert 7 * answer.value == sum(sorted(worths)[-100:])
    assert proved(instance, answer) == (answer.value, answer.value)


def test_hundreds_of_single_points_are_a_heaviest_matching():
    import networkx as nx

    rng = Random(1)
    pairs = [(rng.randrange(150), rng.randrange(120)) for _ in range(400)]
    weights = {point: 10**30 + rng.randrange(1000) for point, _ in pairs}
    function = {"type": "coverage", "sets": [[point] for point, _ in pairs], "weights": weights}
    parts = [[e for e, (_, own) in enumerate(pairs) if own == part] for part in range(120)]
    instance = read_instance(samples.disposal(function, {"type": "partition", "parts": parts}), "")
    graph = nx.Graph([(point, -1 - part, {"weight": weights[point]}) for point, part in pairs])
    opt = sum(weights[max(edge)] for edge in nx.max_weight_matching(graph))
    assert proved(instance, optimum(instance)) == (opt, opt)


def test_rank_rows_of_a_graph_on_thirty_edges_come_by_separation():
    """With one round, LP1 is the integral polytope of two matroids: here, of rainbow forests."""
    edges = [list(edge) for edge in combinations(range(7), 2)] + [[v, v + 1] for v in range(6, 15)]
    colours = {
        "type": "partition",
        "parts": [[e] for e in range(21)] + [list(range(21, 30))],
        "capacity": [1] * 21 + [4],
    }
    instance = read_instance(
        {"problem": "ranksum", "matroid": {"type": "graphic", "edges": edges}, "rounds": [colours]}, ""
    )
    assert relaxation(instance).value == optimum(instance).value == 6 + 4  # a tree of K7, and 4 bridges
