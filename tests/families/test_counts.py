"""One member for each isomorphism class: published counts, and brute force over all labellings."""

import os
from collections import Counter
from itertools import combinations, combinations_with_replacement, permutations, product
from math import factorial

import networkx as nx
import pytest

from lps.functions.axioms import rank_violation
from lps.functions.symmetry import automorphisms
from lps.functions.table import Table, tabulate
from verifier import family
from verifier.families.multisets import Kind, class_counts, systems

slow = pytest.mark.skipif(os.environ.get("VERIFIER_SLOW") != "1", reason="set VERIFIER_SLOW=1 to run it")


@pytest.mark.parametrize(
    ("pattern", "first", "counts"),
    [
        ("matroids:{}", 0, [1, 2, 4, 8, 17, 38, 98, 306]),  # OEIS A055545
        ("polymatroids:{},2", 0, [1, 3, 10, 40, 228, 2380]),  # OEIS A256156
        ("graphs:{}", 1, [1, 1, 2, 6, 21, 112, 853]),  # OEIS A001349
        pytest.param("matroids:{}", 8, [1724], marks=slow),
        pytest.param("graphs:{}", 8, [11117], marks=slow),
    ],
)
def test_published_counts(pattern, first, counts):
    assert [len(family(pattern.format(first + step))) for step in range(len(counts))] == counts


def test_the_matroids_on_six_elements_stand_for_all_3807_labelled_ones():
    matroids = list(family("matroids:6"))
    assert not any(rank_violation(tabulate(matroid)) for matroid in matroids)
    assert sum(factorial(6) // len(automorphisms(matroid)) for matroid in matroids) == 3807  # OEIS A058673
    assert [matroid.rank() for matroid in matroids] == sorted(matroid.rank() for matroid in matroids)


def test_graphs_match_the_atlas():
    atlas = [graph for graph in nx.graph_atlas_g()[1:209] if len(graph) == 6 and nx.is_connected(graph)]
    ours = [nx.Graph(member.edges) for member in family("graphs:6")]
    assert len(ours) == len(atlas)
    assert all(any(nx.is_isomorphic(a, b) for b in ours if b.size() == a.size()) for a in atlas)


def least_form(sets, weights):
    return min(
        (
            tuple(sorted(tuple(sorted(order.index(p) for p in s)) for s in sets)),
            tuple(weights[p] for p in order),
        )
        for order in permutations(range(len(weights)))
    )


def connects(sets, points):
    graph = nx.empty_graph(points)
    graph.add_edges_from(pair for s in sets for pair in combinations(s, 2))
    return nx.is_connected(graph)


def covers(sets, points):
    return len(set().union(*sets)) == points


@pytest.mark.parametrize(
    ("name", "points", "most", "set_sizes", "heaviest", "spans"),
    [
        ("covers:1,3", 1, 3, [1], 1, covers),
        ("covers:3,5", 3, 5, [1, 2, 3], 1, covers),
        ("covers:4,3", 4, 3, [1, 2, 3, 4], 1, covers),
        ("coverage:2,4", 2, 4, [1, 2], 3, covers),
        ("coverage:3,3,2", 3, 3, [1, 2, 3], 2, covers),
        ("multigraphs:4,5", 4, 5, [2], 1, connects),
        ("hypergraphs:4,4", 4, 4, [2, 3, 4], 1, connects),
    ],
)
def test_set_systems_against_all_labellings(name, points, most, set_sizes, heaviest, spans):
    allowed = [s for size in set_sizes for s in combinations(range(points), size)]
    expected = {
        least_form(sets, weights)
        for count in range(1, most + 1)
        for sets in combinations_with_replacement(allowed, count)
        if spans(sets, points)
        for weights in product(range(1, heaviest + 1), repeat=points)
    }
    members = list(family(name))
    forms = [
        least_form(f.sets, f.weights) if spans is covers else least_form(f.edges, [1] * points)
        for f in members
    ]
    assert Counter(forms) == Counter(expected)
    sizes = [(len(sets), sum(map(len, sets))) for sets, _ in forms]
    assert sizes == sorted(sizes)


def test_polymatroids_against_all_tables():
    def least(f):
        return min(tuple(tabulate(f, order)) for order in permutations(range(3)))

    tables = [
        (0, a, b, ab, c, ac, bc, abc)
        for a, b, c in product(range(4), repeat=3)
        for ab, ac, bc in product(*(range(max(pair), sum(pair) + 1) for pair in [(a, b), (a, c), (b, c)]))
        for abc in range(max(ab, ac, bc), min(ab + ac - a, ab + bc - b, ac + bc - c) + 1)
    ]
    assert Counter(map(least, family("polymatroids:3,3"))) == Counter({least(Table(t)) for t in tables})


@pytest.mark.parametrize(
    ("kind", "most"),
    [
        (Kind(7, range(1, 8)), 3),
        (Kind(8, range(2, 3)), 6),
        (Kind(6, range(2, 3), repeats=False), 15),
        (Kind(4, range(1, 5), heaviest=3), 3),
    ],
)
def test_generation_agrees_with_the_lemma_of_burnside(kind, most):
    assert [len(systems(kind, size)) for size in range(most + 1)] == class_counts(kind, most)
