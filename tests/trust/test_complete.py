"""`complete` where the numbering, the names or the weights matter. Values are from enumeration."""

from fractions import Fraction
from random import Random

import pytest

import verifier
from lps.functions import renaming
from lps.functions.reader import read_function
from verifier.functions import Coverage


def test_the_constraint_is_numbered_in_every_way():
    found = verifier.search("matroids:3", "ranksum_greedy.py:RankGreedy", rounds=1)
    assert (found.ratio, found.complete) == (Fraction(1, 2), True)  # greedy on two matroids gets no less


def test_a_secretary_that_takes_any_member_of_a_set():
    found = verifier.search("u41.json", "secretary_sets.py:SampleThreshold")
    assert (found.ratio, found.complete) == (Fraction(1, 3), True)


def test_a_worst_order_may_need_other_numbers():
    name = "worst_order_ties.py:SwapLightest"
    found, other = (verifier.worst_order(file, name) for file in ("ties_a.json", "ties_b.json"))
    assert (found.ratio, found.complete) == (other.ratio, True) == (Fraction(2, 3), True)
    assert found.instance == verifier.load("ties_a.json").select(found.numbering)
    assert verifier.run(found.instance, name, order=found.order).ratio == found.ratio


def test_too_many_numberings_are_not_called_complete(cli):
    sets = [[1], [0, 1], [2], [2, 3], [3], [4], [0, 4], [5], [1, 5]]
    instance = verifier.Disposal(Coverage(sets), verifier.functions.Uniform(9, 2))
    found = verifier.worst_order(instance, "worst_order_ties.py:SwapLightest")
    assert (found.complete, found.status) == (False, 3)
    assert "numbering" in found.notes[-1]


def test_isomorphic_graphs_get_one_answer():
    first, second = (verifier.search(file, "stv.graphic") for file in ("paw_a.json", "paw_b.json"))
    assert first.complete and second.complete
    assert first.ratio == second.ratio <= Fraction(53, 192)


def test_edges_are_turned_every_way():
    class Forward:
        problem = "packing"

        def arrive(self, game, element):
            tail, head = game.describe(element)
            return 0 if tail < head else None

    assert verifier.search("graphs:3", Forward).ratio == 0
    assert "taken here as given" in verifier.worst_order("complete:3", Forward).notes[-1]


def test_weights_are_not_all_tried():
    found = verifier.search("r1.json", "traps.py:Cardinal", measure="ordinal")
    assert verifier.run("low.json", "traps.py:Cardinal", measure="ordinal").ratio < found.ratio
    assert (found.complete, "reads weights" in found.notes[-1]) == (False, True)
    assert not verifier.search("r1.json", "stv.classical", measure="utility").complete
    with pytest.warns(UserWarning, match="reads weights"):
        verifier.assert_competitive("traps.py:Cardinal", over="r1.json", ratio="1/2")


def test_a_case_that_needs_an_order_fails_an_assertion():
    class Trusting:
        problem = "packing"

        def arrive(self, game, element):
            return 0 if [*game.arrived][-1] == element else None

    found = verifier.search("covers:2,2", Trusting)
    assert (found.ratio, found.complete, found.reordered.ratio) == (Fraction(1, 2), False, 0)
    assert verifier.run(found.reordered.instance, Trusting, order=found.reordered.order).ratio == 0
    with pytest.raises(AssertionError, match="--order 1,0"):
        verifier.assert_competitive(Trusting, over="covers:2,2", ratio="1/2")


def test_a_symmetry_that_was_only_tested_has_a_note(monkeypatch):
    monkeypatch.setattr("adversaries.search.worst_instance._MOST_SHARED_VARIANTS", 0)
    seeing, blind = (verifier.search("covers:3,6", name) for name in ("baseline.chain-fit", "pbv.greedy"))
    assert seeing.complete and any("tested, not proved" in note for note in seeing.notes)
    assert blind.complete and not any("tested" in note for note in blind.notes)


def test_shrinking_keeps_to_the_family():
    class Strict:
        problem = "packing"

        def arrive(self, game, element):
            assert game.describe(element) and game.full_value == 3
            return 0

    found = verifier.search("covers:3,4", Strict)
    assert found.instance.function.sets == ((0, 1, 2),) * 4


@pytest.mark.parametrize(
    "form",
    [
        {"type": "coverage", "sets": [["a"], ["a", 1], [2]], "weights": {"a": 2, "1": 3, "2": 5}},
        {"type": "connectivity", "edges": [[0, 1], [1, 2, 3]], "vertices": [0, 1, 2, 3, 4]},
        {"type": "transversal", "neighbours": [[0], [0, 1], [1, 2], [0]]},
        {"type": "partition", "parts": [[0, 1], [2, 3, 4], [5]], "capacity": [1, 2, 0]},
        {"type": "linear", "vectors": [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 2]]},
        {
            "type": "gammoid",
            "arcs": [["s", "a"], ["s", "b"], ["t", "c"]],
            "sources": ["s", "t"],
            "terminals": ["a", "b", "c"],
        },
        {"type": "graph_packing", "edges": [[0, 1], [1, 2], [3, 4]], "terminals": [0, 2, 3]},
        {
            "type": "semiplanar",
            "arcs": [["s", "m", 1], ["m", "a", 1], ["m", "b", 1]],
            "source": "s",
            "terminals": ["a", "b"],
        },
    ],
    ids=lambda form: form["type"],
)
def test_renaming_changes_the_form_and_no_value(form):
    function = read_function(form, "form")
    names, forms = renaming.names(function.to_json()), set()
    for seed in range(8):
        new = dict(zip(names, Random(seed).sample(names, len(names)), strict=True))
        other = read_function(renaming.renamed(function.to_json(), new), "renamed")
        forms.add(repr(other.to_json()))
        assert all(other.evaluate(mask) == function.evaluate(mask) for mask in range(1 << function.size))
    assert len(forms) > 1


def test_a_class_that_seldom_looks_at_the_numbering_is_played_out():
    class Seldom:
        problem = "disposal"

        def __init__(self, game):
            self.sizes = []

        def arrive(self, game, element):
            self.sizes.append(game.value([element]))
            if self.sizes == [1, 2, 1] and [game.value([e, element]) for e in game.arrived] == [2, 2, 1]:
                return []
            return [element] if game.value([element]) > game.value(game.kept) else None

    result = verifier.search("coverage:3,3", Seldom, matroid="uniform:3,1")
    assert (result.ratio, result.complete) == (0, True)  # on {0}, {1, 2}, {1}


def test_a_ratio_of_zero_hides_no_assertion_about_names():
    class Wastes:
        problem = "packing"

        def __init__(self, game):
            self.seen = []

        def arrive(self, game, element):
            self.seen.append(sorted(game.describe(element)))
            assert self.seen != [[self.point], [self.point], [0, 1]]

    for point in (0, 1):
        with pytest.raises(verifier.RuleViolation, match="AssertionError"):
            verifier.search("covers:2,3", type("Wastes", (Wastes,), {"point": point}))
