"""Bad input is refused with its cause and place."""

import pytest

from lps.errors import InputError
from lps.functions.reader import read_function, read_matroid
from verifier.functions import Table, matroid_violation

UNIFORM = {"type": "uniform", "size": 3, "rank": 2}
PAIR = {"elements": [0, 1], "capacity": 1}
K33 = [["s", a, 1] for a in "xy"] + [[a, t, 1] for a in "xy" for t in range(3)]


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("partition", {"parts": [[0, 1, 2]], "capacities": 2}, "did you mean 'capacity'"),
        ("partition", {"parts": [[0, 1], [1]]}, "parts[1]: the element 1 is also in parts[0]"),
        ("partition", {"parts": [[0], [1]], "capacity": [1]}, "1 capacities for 2 parts"),
        ("partition", {"parts": [[5]], "size": 3}, "a part holds the element 5"),
        ("partition", {"parts": [[10**12]]}, "parts[0][0]: expected a whole number"),
        ("partition", {"parts": [[True]]}, "parts[0][0]: expected a number"),
        ("graphic", {"edges": [[0, 1, 2]]}, "edges[0]: expected two ends, got 3"),
        ("cographic", {"edges": ["ab"]}, "edges[0]: expected a list"),
        ("transversal", {"neighbours": [[None]]}, "neighbours[0][0]"),
        ("laminar", {"size": 2, "sets": [{"elements": [0]}]}, "sets[0]: the field 'capacity' is missing"),
        ("laminar", {"size": 1, "sets": [PAIR]}, "sets[0].elements[1]"),
        ("laminar", {"size": 3, "sets": [PAIR], "drawing": [0, 2, 1]}, "the element 2 splits sets[0]"),
        ("laminar", {"size": 3, "sets": [PAIR], "drawing": [0, 1]}, "the element 2 is missing"),
        ("linear", {"vectors": [[1]], "field": 4}, "4 is not a prime"),
        ("linear", {"vectors": [[1]], "field": 2**61 + 1}, "is not a prime"),
        ("linear", {"vectors": [["1/2"]], "field": 3}, "expected an integer modulo 3"),
        ("linear", {"vectors": [[1, 0], [1]]}, "vectors[1]: 1 entries, but vectors[0] has 2"),
        ("bases", {"size": 4, "bases": [[0, 1], [0, 2], [1, 3]]}, "no element of the second can replace"),
        ("bases", {"size": 2, "bases": [[0, 1], [0]]}, "{0} and {0, 1} differ in size"),
        ("bases", {"size": 2, "bases": [[0, 0]]}, "bases[0]: 0 is listed twice"),
        ("bases", {"size": 2, "bases": []}, "there is no base"),
        ("bases", {"size": 200_000, "bases": [[e] for e in range(6_000)]}, "past the limit"),
        ("table", {"values": [0, 1, 1]}, "expected 2^m numbers"),
        ("table", {"values": []}, "expected 2^m numbers"),
        ("table", {"values": [0, -1]}, "values[1]: expected a number that is not negative"),
        ("table", {"values": [0, 1, 1, 3]}, "f({0}) = 1 and f({1}) = 1 sum to less than f({0, 1}) = 3"),
        ("table", {"values": [0] * 2**17}, "past the limit"),
        ("cut", {"size": 2, "arcs": [[0, 1]]}, "arcs[0]: expected [tail, head, weight]"),
        ("cut", {"size": 0, "arcs": [[0, 0, 1]]}, "there are no elements"),
        ("weighted_rank", {"matroid": UNIFORM, "weights": [1]}, "1 weights for 3 elements"),
        ("weighted_rank", {"matroid": {"type": "uniform"}, "weights": []}, "f.matroid: the field 'size'"),
        ("gammoid", {"arcs": [], "sources": [], "terminals": ["t", "t"]}, "'t' is listed twice"),
        ("semiplanar", {"arcs": [], "source": "s", "terminals": [1]}, "1 cannot be reached"),
        ("semiplanar", {"arcs": [], "source": "s", "terminals": ["s"]}, "'s' is the source"),
        ("semiplanar", {"arcs": K33, "source": "s", "terminals": [0, 1, 2]}, "no planar drawing"),
        ("semiplanar", {"arcs": [["s", 1, 0]], "source": "s", "terminals": [1]}, "arcs[0][2]"),
        ("graph_packing", {"edges": [[0, 0]], "terminals": [0]}, "edges[0]: a loop"),
        (
            "graph_packing",
            {
                "edges": [[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [2, 4]],
                "terminals": [0, 1, 3, 4],
                "shapes": [[[0, 1], [1, 2], [0, 2]]],
            },
            "do not give a matroid",
        ),
        ("framed", {"matroid": UNIFORM, "frame": [0]}, "[0] is not a base"),
        ("framed", {"matroid": UNIFORM, "frame": [0, 1, 2]}, "is not a base"),
        ("minor", {"matroid": UNIFORM, "keep": [0], "contract": [0]}, "is also kept"),
    ],
)
def test_refusal(name, given, message):
    with pytest.raises(InputError) as caught:
        read_function({"type": name, **given}, "f")
    assert str(caught.value).startswith("f") and message in str(caught.value)


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"type": "table", "values": [0, 2]}, "not a rank: f({0}) = 2"),
        ({"type": "table", "values": [0, 1, 1, "3/2"]}, "not a rank: f({0, 1}) = 3/2"),
        ({"type": "table", "values": [0, 1, 1, 0]}, "not monotone: f({1}) = 1 is above f({0, 1}) = 0"),
        ({"type": "table", "values": [1, 1]}, "not normalised"),
        ({"type": "connectivity", "edges": [[0, 1, 2]]}, "not a rank: f({0}) = 2"),
    ],
)
def test_a_function_that_is_no_matroid_is_refused_with_the_reason(form, message):
    with pytest.raises(InputError) as caught:
        read_matroid(form, "m")
    assert message in str(caught.value)


def test_a_graph_of_any_size_serves_as_a_matroid():
    edges = [[v, v + 1] for v in range(30)] + [[0], [], [0, 30, 0]]
    matroid = read_matroid({"type": "connectivity", "edges": edges}, "m")
    assert (matroid.type_name, matroid.rank(), matroid.rank([30, 31, 32])) == ("graphic", 30, 1)


def test_the_public_check_returns_the_sets():
    assert matroid_violation(Table([0, 1, 1, 2])) is None
    assert matroid_violation(Table([0, 1, 2, 2])).sets == ({1},)
