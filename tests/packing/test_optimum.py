"""opt and k*, each answer put to the checker."""

import random
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, product

import pytest

from lps.budget import limits
from lps.errors import InputError
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.linear import Linear
from lps.functions.partition import Partition
from lps.functions.uniform import Uniform
from lps.masks import mask_of
from lps.numbers import Enclosure
from lps.optima.bases import hard
from lps.optima.bases import k_star as k_star_module
from lps.optima.bases.bounds import quick_bound
from lps.optima.bases.bounds_so_far import BoundsSoFar
from lps.optima.bases.colouring import colouring
from lps.optima.bases.cuts import Cuts
from lps.optima.bases.k_star import k_star, k_star_ratio
from lps.optima.bases.local_search import ColourSearch
from lps.optima.bases.opt import packing_optimum, why_no_base
from tests.packing import brute
from tests.packing.brute import complete, graph, hidden, sets
from verifier.checker.certificates import check
from verifier.loading import load_instance
from verifier.problems.packing.instance import Packing

FANO_LINES = "012 034 056 135 146 236 245"


def statement(function, best):
    """What the checker derives from this optimum and its k*."""
    return check(
        {
            "format": 1,
            "kind": "solve",
            "instance": Packing(function).to_json(),
            "opt": str(best.lower),
            "solution": best.solution,
            "bound": best.bound,
            "k_star": k_star(function, best).to_json(),
        }
    )


def assert_certified(function, expected):
    best = packing_optimum(function, certify=True)
    assert (best.value, best.proof) == (expected, "certificate")
    assert f"opt = {expected};" in statement(function, best)
    return best


def assert_disjoint_bases(function, bases):
    assert all(function.value(base) == function.full_value for base in bases)
    assert sum(map(len, bases)) == len(set().union(*bases))


def loaded(source, as_=None):
    return load_instance(source, problem="packing", as_=as_).instance.function


# The reference rows of an independent implementation, for both papers: rank, opt and k*.
@pytest.mark.parametrize(
    ("function", "rank", "opt", "k"),
    [
        (graph("01 12 02"), 2, 1, 1),
        (graph("01 02 03 12 13 23"), 3, 2, 2),
        (graph("01 01 01 12 12 12"), 2, 3, 3),
        (graph("23 01 01 01 12 12 02"), 3, 1, 1),
        (graph("012 013 023 123"), 3, 2, 2),
        (Uniform(4, 2), 2, 2, 2),
        (sets("01 12 02"), 3, 1, 2),
        (graph("01 " * 17), 1, 17, 17),
        (graph("01 " * 9 + "12 " * 9), 2, 9, 9),
        (graph("01 " * 120 + "12 " * 120), 2, 120, 120),
        (sets("124 23 13"), 4, 1, 1),
        (sets("1 1 1 2 2 2"), 2, 3, 3),
        (sets("12 13 14 34 24 23"), 4, 3, 3),
        (sets("123 123 123 123"), 3, 4, 4),
        (sets("12 13 23 12 13 23"), 3, 3, 4),
        (sets("1 12 13 123 2 23 3"), 3, 4, 4),
        (sets("12 13 23 1"), 3, 2, 2),
    ],
)
def test_reference_rows(function, rank, opt, k):
    best = assert_certified(function, opt)
    assert (function.full_value, k_star(function).value) == (rank, k)
    assert f"k* = {k}" in statement(function, best)


def test_fano_lines_fall_short_of_k_star():
    lines = graph(FANO_LINES)
    assert brute.opt(lines) < brute.k_star(lines) == k_star(lines).value
    assert_certified(lines, brute.opt(lines))


@pytest.mark.parametrize("kind", brute.KINDS)
def test_small_instances_match_brute_force(kind):
    for function in brute.seeded(kind, 60, range(1, 9)):
        best = assert_certified(function, brute.opt(function))
        for bound in k_star(function), k_star(function, best):
            assert (
                bound.value
                == brute.k_star(function)
                == brute.ratio(function, mask_of(bound.attained_by)) // 1
            )
        assert f"k* = {bound.value}" in statement(function, best)


@pytest.mark.parametrize("kind", ["cover", "hypergraph", "table"])
def test_the_methods_for_large_instances_match_brute_force(kind, monkeypatch):
    monkeypatch.setattr(hard, "CHECKABLE", 0)
    monkeypatch.setattr(hard, "_STEPS", 50)
    monkeypatch.setattr(k_star_module, "_FEW_CLASSES", 0)
    for function in brute.seeded(kind, 25, range(6, 10)):
        if why_no_base(function):
            continue
        so_far = BoundsSoFar(function)
        so_far.tighten(quick_bound(function))
        hard.narrow(so_far, certify=True)
        best = so_far.optimum()
        assert best.value == brute.opt(function)
        assert k_star(function).value == brute.k_star(function)
        assert best.bound is None or f"opt = {best.value};" in statement(function, best)


@pytest.mark.parametrize("kind", ["cover", "hypergraph", "table"])
def test_solver_and_local_search_each_reach_opt_and_no_further(kind):
    for function in brute.seeded(kind, 12, range(6, 10)):
        if not (most := brute.opt(function)):
            continue
        search = ColourSearch(Cuts(function), [])
        search.run(most + 1, 400)
        for bases in search.bases(), colouring(Cuts(function), most, 5):
            assert len(bases) == most
            assert_disjoint_bases(function, bases)
        assert colouring(Cuts(function), most + 1, 5) == "impossible"


@pytest.mark.parametrize("kind", ["graph", "linear", "transversal", "partition"])
def test_matroid_union_meets_its_witness(kind):
    for function in brute.seeded(kind, 25, range(20, 60)):
        best = packing_optimum(function)
        assert_certified(function, best.lower)
        if best.lower:
            assert packing_optimum(hidden(function)).value == best.lower


@pytest.mark.parametrize("field", [2, 3, None])
def test_graphs_pack_alike_as_vectors(field):
    rng = random.Random(field)
    for _ in range(20):
        order = rng.randint(5, 12)
        edges = [(v, v + 1) for v in range(order - 1)] + [
            rng.sample(range(order), 2) for _ in range(3 * order - 3)
        ]
        vectors = [[(v == tail) - (v == head) for v in range(order)] for tail, head in edges]
        assert_certified(Linear(vectors, field), packing_optimum(Connectivity(edges)).lower)


@pytest.mark.parametrize("order", [*range(2, 14), 60])
def test_complete_graphs_pack_half_their_order(order):  # Nash-Williams and Tutte
    assert_certified(complete(order), order // 2)


def test_other_large_matroids():
    edges = combinations(range(16), 2)
    assert_certified(Linear([[int(v in edge) for v in range(16)] for edge in edges], 2), 8)
    assert_certified(Uniform(1000, 7), 142)
    assert_certified(Partition([range(50), range(50, 300)], [3, 2]), 16)
    two_cliques = [(u + shift, v + shift) for u, v in combinations(range(12), 2) for shift in (0, 12)]
    assert_certified(Connectivity([*two_cliques, (0, 12), (1, 13), (2, 14)]), 3)


# Published domatic numbers; for the queens, 25 // 3 and 64 // 5 by their domination numbers.
@pytest.mark.parametrize(
    ("name", "domatic"),
    [
        *((f"hypercube:{d}", n) for d, n in enumerate([2, 2, 4, 4, 4], 1)),
        ("petersen", 2),
        ("queens:5", 8),
        ("queens:8", 12),
    ],
)
def test_domatic_numbers(name, domatic):
    assert_certified(loaded(name, "dominating"), domatic)


# The answers that come with the files, from plain 0-1 programs.
@pytest.mark.parametrize(
    ("name", "as_", "opt"),
    [
        ("scp41.txt", None, 11),
        ("queen5_5.col", None, 6),
        ("myciel3.col", "dominating", 2),
        ("bremen_subgraph_20.gr", "dominating", 3),
        ("Internetmci.gml", None, 2),
    ],
)
def test_public_files(public, name, as_, opt):
    assert_certified(loaded(public / name, as_), opt)


def test_many_copies_need_the_lp_dual():
    # The triangle needs two of its 42 sets in each cover, which the padding hides from a plain count.
    function = sets("01 12 02 " * 14 + "34 " * 90)
    assert assert_certified(function, 21).bound["rule"] == "dual"


def test_a_function_known_only_by_its_values():
    function = brute.Hidden(40, lambda mask: min(2 * mask.bit_count(), 13))
    best = packing_optimum(function)
    assert best.value == 40 // 7
    assert_disjoint_bases(function, best.solution)


def test_singletons_worth_one_do_not_make_a_matroid():
    function = brute.Hidden(14, lambda mask: min(Fraction(mask.bit_count() + 1, 2), 3) if mask else 0)
    assert packing_optimum(function).value == 14 // 5


@pytest.mark.parametrize(
    ("function", "reason"),
    [
        (graph("01 23 23"), "2 components, and no path joins 0 to 2"),
        (Connectivity([], [0, 1]), "disconnected"),
        (Coverage([[1], [1]], [1, 2]), "no set holds the point 2,"),
        (Coverage([], [1, 2]), "no set holds the point 1 or 1 more"),
    ],
)
def test_no_base(function, reason):
    assert assert_certified(function, 0).solution == ()
    assert k_star(function).value == 0
    assert reason in why_no_base(function)
    assert why_no_base(complete(3)) is None


def test_meaningless_questions_are_refused():
    for ask in packing_optimum, k_star:
        with pytest.raises(InputError, match="rank is 0"):
            ask(Uniform(3, 0))
    with pytest.raises(InputError, match="is a base"):
        k_star_ratio(Uniform(3, 1), 1)


@pytest.mark.parametrize("function", [complete(9), sets("01 12 02 " * 9), graph(f"{FANO_LINES} " * 3)])
def test_a_limit_leaves_a_true_interval(function):
    opt, k = packing_optimum(function).value, k_star(function).value
    with limits(1e-9):
        best = packing_optimum(function)
        bound = k_star(function, best)
    assert 1 <= best.lower <= opt <= best.upper
    assert best.proof == "none"
    assert bound.lower <= k <= bound.upper
    assert_disjoint_bases(function, best.solution)


def test_k_star_is_an_enclosure_where_closed_sets_are_too_many(monkeypatch):
    monkeypatch.setattr(k_star_module, "_WORK", 100)
    function = hidden(Coverage(product(range(3), range(3, 7))))
    assert k_star(function).value == Enclosure(1, 3)


def test_tiny_instances_and_spanning_trees_load_no_solver():
    script = (
        "import sys, verifier\n"
        "verifier.solve('complete:6'), verifier.solve('petersen', as_='dominating')\n"
        "print(sorted({'flint', 'networkx', 'numpy', 'ortools', 'pulp'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
