"""Operations against brute force, and named matroids against the appendix of Oxley's "Matroid Theory"."""

from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest

from lps.errors import InputError
from lps.functions import operations as op
from lps.functions.cut import Cut
from lps.functions.graphic import Graphic
from lps.functions.linear import Linear
from lps.functions.named import fano, non_fano, vamos
from lps.functions.reader import read_function
from lps.functions.symmetry import automorphisms, canonical_form
from lps.functions.uniform import Uniform
from tests.functions import definitions
from tests.functions.definitions import subsets


def random_functions(*names):
    rng = Random(0)
    return [read_function(getattr(definitions, n)(rng, size)[0], "f") for n in names for size in (0, 3, 5, 5)]


@pytest.mark.parametrize("m", random_functions("graphic", "cographic", "uniform", "bases", "linear", "dual"))
def test_lists_duals_and_minors(m):
    every = list(map(frozenset, subsets(range(m.size))))
    independent = [s for s in every if m.rank(s) == len(s)]
    bases = [s for s in independent if len(s) == m.rank()]
    circuits = [s for s in every if s not in independent and all(s - {e} in independent for e in s)]
    flats = [s for s in every if all(m.rank(s | {e}) > m.rank(s) for e in m.elements - s)]
    assert list(op.independent_sets(m)) == sorted(independent, key=sorted)
    assert list(op.bases(m)) == sorted(bases, key=sorted)
    assert sorted(op.circuits(m), key=sorted) == sorted(circuits, key=sorted)
    assert sorted(op.flats(m), key=sorted) == sorted(flats, key=sorted)
    assert all(m.closure(s) == min((flat for flat in flats if s <= flat), key=len) for s in every)
    assert set(op.bases(op.dual(m))) == {m.elements - base for base in bases}
    some = [1, 2][: m.size]
    assert list(op.bases(op.dual(op.minor(m, contract=some)))) == list(
        op.bases(op.minor(op.dual(m), delete=some))
    )
    assert set(op.independent_sets(op.truncation(m, 1))) == {s for s in independent if len(s) <= 1}
    assert len(list(op.bases(op.direct_sum(m, Uniform(3, 1))))) == 3 * len(bases)
    weights = [Fraction(e * e % 5, 3) for e in range(m.size)]
    best = op.max_weight_independent_set(m, weights)
    assert frozenset(best) in bases
    assert sum(weights[e] for e in best) == max(sum(weights[e] for e in s) for s in independent)


def test_weights_that_floats_cannot_tell_apart():
    assert op.max_weight_independent_set(Uniform(2, 1), [10**20, 10**20 + 1]) == [1]


def test_bad_arguments():
    with pytest.raises(InputError, match="both deleted and contracted"):
        op.minor(fano(), delete=[1], contract=[1])
    with pytest.raises(InputError, match="7 is not an element"):
        op.minor(fano(), delete=[7])
    with pytest.raises(InputError, match="flats need a monotone function"):
        op.flats(Cut(2, [[0, 1, 1]]))


@pytest.mark.parametrize(
    ("matroid", "bases", "symmetries"),
    [
        (fano(), 28, 168),
        (non_fano(), 29, 24),
        (vamos(), 65, 64),
        (Graphic(combinations(range(5), 2)), 5**3, 120),
    ],
)
def test_published_counts(matroid, bases, symmetries):
    assert len(list(op.bases(matroid))) == bases
    assert len(automorphisms(matroid)) == symmetries


def test_the_petersen_graph_has_2000_spanning_trees():
    assert len(list(op.bases(Graphic(list(nx.petersen_graph().edges))))) == 2000


def has_four_point_line(matroid):
    """Tutte: a matroid is binary exactly when U(2, 4) is not a minor. This one has rank 3."""
    return any(
        len(list(op.bases(op.minor(matroid, contract=[point], delete=gone)))) == 6
        for point in matroid.elements
        for gone in combinations(matroid.elements - {point}, 2)
    )


def test_representability():
    assert not has_four_point_line(fano()) and has_four_point_line(non_fano())
    assert all(canonical_form(Linear(fano().vectors, p)) == canonical_form(non_fano()) for p in (3, 5, 7))
    assert canonical_form(op.minor(fano(), delete=[0])) == canonical_form(Graphic(combinations(range(4), 2)))


def test_vamos_is_self_dual_and_breaks_the_inequality_of_ingleton():
    r, (a, b, c, d) = vamos().rank, ({0, 1}, {2, 3}, {4, 5}, {6, 7})
    assert r(a) + r(b) + r(a | b | c) + r(a | b | d) + r(c | d) > sum(
        map(r, [a | b, a | c, a | d, b | c, b | d])
    )
    assert canonical_form(op.dual(vamos())) == canonical_form(vamos())


@pytest.mark.parametrize("f", random_functions(*["graphic", "coverage", "table", "cut", "partition"] * 2))
def test_symmetry_against_all_permutations(f):
    def table(order):
        return tuple(f.value(e for i, e in enumerate(order) if mask >> i & 1) for mask in range(2**f.size))

    tables = {order: table(order) for order in permutations(range(f.size))}
    assert automorphisms(f) == [order for order in tables if tables[order] == tables[tuple(range(f.size))]]
    assert canonical_form(f) in tables.values()
    assert {canonical_form(f.select(order)) for order in list(tables)[::7]} == {canonical_form(f)}
