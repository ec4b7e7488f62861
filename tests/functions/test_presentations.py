"""What arrivals show, and the parts of single types that small random cases do not reach."""

from itertools import combinations, permutations
from random import Random

import pytest

from lps.errors import InputError, LimitReached
from lps.functions.cut import Cut
from lps.functions.framed import Framed
from lps.functions.gammoid import Gammoid
from lps.functions.graph_packing import GraphPacking
from lps.functions.laminar import Laminar
from lps.functions.linear import Linear
from lps.functions.partition import Partition
from lps.functions.reader import read_function
from lps.functions.semiplanar import Semiplanar
from lps.functions.table import Table
from tests.functions import definitions


def test_a_terminal_of_a_gammoid_shows_all_its_paths():
    rng = Random(1)
    for _ in range(20):
        form, _ = definitions.gammoid(rng, 4)
        gammoid = read_function(form, "f")
        for element, terminal in enumerate(form["terminals"]):
            paths = definitions.simple_paths(form["arcs"], form["sources"], terminal)
            assert list(gammoid.describe(element)) == sorted(paths)


def test_too_many_paths_stop_at_a_limit():
    gammoid = Gammoid(permutations(range(14), 2), [0], [1])
    assert gammoid.rank() == 1
    with pytest.raises(LimitReached, match="too many to list"):
        gammoid.describe(0)


def test_a_terminal_of_a_packing_shows_the_copies_that_cover_it():
    path = [[1, 2], [2, 3]]
    assert GraphPacking(path, [2, 3]).describe(0) == (2, ((1, 2), (2, 3)))
    assert GraphPacking(path, [2, 3], [[[0, 1]], path]).describe(1) == (3, ((1, 2, 3), (2, 3)))


def test_an_identity_frame_shows_the_support_of_each_column():
    framed = Framed(Linear([[1, 0], [0, 1], [1, 1], [1, 2], [2, 0], [0, 1], [0, 0]], 3), [0, 1])
    assert [framed.describe(e) for e in range(5)] == [(1, 1), (1, 1), (1, 0), (0, 1), (0, 0)]


def test_a_leaf_shows_its_position_and_its_sets_from_the_inside_out():
    sets = [{"elements": [0, 1, 2, 3], "capacity": 2}, {"elements": [0, 3], "capacity": 1}]
    assert Laminar(5, sets).drawing == (0, 3, 1, 2, 4)
    leaf = Laminar(5, sets, [4, 1, 3, 0, 2]).describe(0)
    assert (leaf.position, leaf.sets) == (3, ((2, 3, 1), (1, 4, 2)))


def test_laminar_refuses_exactly_the_families_with_two_crossing_sets():
    rng = Random(2)
    for _ in range(300):
        sets = [set(definitions.some(rng, range(5))) for _ in range(4)]
        crossing = [(i, j) for i, j in permutations(range(4), 2) if sets[i] & sets[j] and sets[i] - sets[j]]
        crossing = [pair for pair in crossing if pair[::-1] in crossing]
        try:
            Laminar(5, [{"elements": inside, "capacity": 1} for inside in sets])
        except InputError as error:
            assert any(f"sets[{i}] = {sorted(sets[i])} and sets[{j}]" in str(error) for i, j in crossing)
        else:
            assert not crossing


def test_a_tree_is_semiplanar_exactly_in_the_orders_that_keep_subtrees_together():
    arcs = [["s", "x", 2], ["x", "y", 1], ["y", 0, 1], ["y", 1, 1], ["x", 2, 1], ["s", 3, 1]]
    for drawing in permutations(range(4)):
        if drawing.index(3) in (0, 3) and abs(drawing.index(0) - drawing.index(1)) == 1:
            assert Semiplanar(arcs, "s", range(4), drawing).describe(2) == (drawing.index(2), 2)
        else:
            with pytest.raises(InputError, match="drawing: arcs must cross"):
                Semiplanar(arcs, "s", range(4), drawing)


def test_a_part_keeps_its_index_when_others_become_empty():
    matroid = Partition([[0], [1, 2]], size=4).select([3, 2])
    assert [matroid.describe(0), matroid.describe(1)] == [None, 1]


@pytest.mark.parametrize("field", [None, 2, 7, 2**61 - 1])
def test_large_matrices_have_the_rank_that_was_planted(field):
    rng = Random(3)
    basis = [[int(i == j) for j in range(12)] + [rng.getrandbits(70) for _ in range(10)] for i in range(12)]
    mixes = [rng.choices(range(-3, 4), k=12) for _ in range(20)]
    spanned = [
        [sum(c * row[j] for c, row in zip(mix, basis, strict=True)) for j in range(22)] for mix in mixes
    ]
    matroid = Linear(spanned + basis, field)
    assert matroid.rank() == len(matroid.greedy(range(32))) == 12


def test_rank_over_the_rationals_is_exact_where_floats_are_not():
    assert Linear([[10**20, 10**20 + 1], [10**20 + 1, 10**20 + 2]]).rank() == 2
    assert Linear([[0.1, 0.3], [1, 3]]).rank() == 1


def test_a_large_cut_keeps_the_arcs_into_dropped_nodes():
    cut = Cut(20, [[a, b, 1] for a, b in combinations(range(20), 2)])
    selected = read_function(cut.select(range(1, 19)).to_json(), "f")
    assert selected.value([0, 17]) == 17 + 1
    assert not selected.is_polymatroid


def test_tables_and_bases_find_their_parallel():
    bases = read_function({"type": "bases", "size": 4, "bases": [[0, 1], [1, 2]]}, "f")
    table = Table([min(mask & 1 | mask >> 2, 1) + (mask & 2) for mask in range(8)])
    for f in bases, table:
        assert f.parallel_key(0) == f.parallel_key(2) != f.parallel_key(1)
