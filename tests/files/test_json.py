"""Node-link and polymake JSON, nested lists, and the notes and warnings on how an input was read."""

import json
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import verifier
from lps.errors import InputError
from tests.files.samples import read, saved
from verifier.files.doubts import meant_fraction
from verifier.loading import load, load_instance, load_matroid


def links(*pairs):
    return [{"source": u, "target": v} for u, v in pairs]


@pytest.mark.parametrize(
    "form",
    [
        {"nodes": [{"name": name} for name in "abcd"], "links": links((0, 1), (1, 2))},
        {"nodes": [{"name": name} for name in "abcd"], "links": links("ab", "bc")},
        {"nodes": [{"id": name} for name in "abcd"], "links": links((0, 1), (1, 2))},
        {"nodes": [{"id": name} for name in (10, 20, 30, 40)], "links": links((0, 1), (1, 2))},
        {"nodes": [{"id": [0, y]} for y in range(4)], "edges": links(([0, 0], [0, 1]), ([0, 1], [0, 2]))},
        {"nodes": [{}, {}, {}, {}], "edges": [{"from": 0, "to": 1}, {"from": 1, "to": 2}], "title": "x"},
    ],
)
def test_node_link_forms_of_a_path_and_an_isolated_vertex(tmp_path, form):
    graph, _ = read(tmp_path, "g.json", json.dumps(form))
    assert [list(map(graph.vertices.index, edge)) for edge in graph.edges] == [[0, 1], [1, 2]]
    assert len(graph.vertices) == 4


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"nodes": [{"id": 1}, {"id": 2}], "links": links((1, 3))}, r"links\[0\]: the end 3 is not among"),
        ({"nodes": [{}, {}], "links": links((1, 2))}, "the end 2 is not among"),
        ({"nodes": [{"id": "a"}, {"id": "a"}], "links": links("aa")}, "'a' is listed twice"),
        ({"N_ELEMENTS": 2, "RANK": 2, "BASES": [[0], [1]]}, "RANK is 2, but by its BASES it is 1"),
        ({"N_ELEMENTS": 3, "CIRCUITS": [[0, 1], [1, 2]]}, "belong to no matroid"),
        ({"_type": "polytope::Polytope<Rational>", "VERTICES": [[1]]}, "only a Matroid"),
    ],
)
def test_damaged_forms(form, message):
    with pytest.raises(InputError, match=message):
        load(form)


@pytest.mark.parametrize(
    "properties",
    [
        {"BASES": [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]},
        {"NON_BASES": [[0, 3]]},
        {"REVLEX_BASIS_ENCODING": "***0**"},
        {"CIRCUITS": [[0, 3], [0, 1, 2], [1, 2, 3]]},
        {"MATROID_HYPERPLANES": [[0, 3], [1], [2], {"cols": 4}]},
        {"VECTORS": [["1", "0"], ["0", "1"], ["1", "1/2"], ["2", "0"]]},
        {"VECTORS": [{"0": "1"}, {"1": "1"}, {"0": "1", "1": "1"}, {"0": "2"}, {"cols": 2}]},
    ],
)
def test_polymake_properties_of_a_line_with_a_doubled_point(properties):
    form = {"_type": "matroid::Matroid", "N_ELEMENTS": 4, "RANK": 2, **properties}
    for source in (form, {"_ns": {"Oscar": []}, "_type": "Matroid", "data": {"matroid": form}}):
        matroid = load_matroid(source)
        assert [pair for pair in combinations(range(4), 2) if not matroid.independent(pair)] == [(0, 3)]


def test_oscars_code_for_the_fano_matroid(tmp_path):
    matroid, _ = read(tmp_path, "m.txt", "r3n7_3f7eefd6f\n")
    assert (len(matroid.bases), matroid.size, matroid.rank()) == (28, 7, 3)


def test_nested_lists():
    k4 = nx.complete_graph(4)
    assert load(nx.to_numpy_array(k4).tolist()) == load(nx.to_numpy_array(k4, dtype=int).tolist())
    nx.set_edge_attributes(k4, 0.5, "weight")
    for source in (nx.to_numpy_array(k4, weight=None).tolist(), list(k4.edges(data=True))):
        assert load(source) == load({"edges": list(k4.edges(data="weight"))}) == load("complete:4")
    assert load(list(k4.edges), as_="trees") == load(nx.to_dict_of_lists(k4), format="adjlist") == load(k4)
    with pytest.raises(
        InputError, match=r"format='matrix:vectors'.*format='matrix:row-vectors'.*format='sets'"
    ):
        load([[1, 0, 1, 1], [0, 1, 1, 2]])
    assert load([[1, 0, 1, 1], [0, 1, 1, 2]], format="matrix:vectors").size == 4


@pytest.mark.parametrize(
    ("source", "note"),
    [
        ([[1, 2], [3]], "a list of sets: 2 sets on 3 points"),
        (
            [[1, 2], [2, 3]],
            "a list of sets: 2 sets on 3 points; format='matrix' reads a matrix; format='edges'",
        ),
        ({"edges": [[1, 2]]}, "a list of edges: 2 vertices, 1 edge"),
        ({"edges": [[0, 1, 2], [1, 2, 3]]}, "a list of hyperedges: 2 sets on 4 points; format='edges'"),
        ({"type": "uniform", "size": 3, "rank": 1}, "a function: uniform on 3 elements"),
        ({"problem": "secretary", "matroid": "fano"}, "an instance: secretary with 7 arrivals"),
        (nx.path_graph(3), "a NetworkX graph: 3 vertices, 2 edges"),
    ],
)
def test_every_input_gets_a_note_that_outlives_load(source, note):
    assert verifier.solve(source).notes[0].startswith(f"read the input as {note}")
    assert verifier.solve(load(source)).notes == verifier.solve(source).notes


def test_every_verb_passes_the_note_on(tmp_path):
    path = saved(tmp_path, "m.json", '{"type": "uniform", "size": 2, "rank": 1}')
    results = [
        verifier.run(path, "stv.classical"),
        verifier.worst_order(path, "ccz.greedy"),
        verifier.bound(path, "chjkt.general"),
        verifier.game("secretary", path),
        verifier.search(path, "stv.classical"),
        verifier.search("covers:1,2", "chjkt.general", matroid=path),
    ]
    for result in results:
        assert f"read {path} as a function: uniform on 2 elements" in result.notes, result.verb


@pytest.mark.parametrize(
    "source",
    [
        {"edges": [["Ann", "Bo"], ["Bo", "ANN"]]},
        [["New York"], ["New  York", "x"]],
        [["a"], ["a "]],
        [[1], ["1"]],
        {"problem": "secretary", "matroid": {"type": "graphic", "edges": [["Ann", "Bo"], ["Bo", "ann"]]}},
    ],
)
def test_names_that_may_be_one(source):
    assert "may be one name or two" in load_instance(source).notes[1]


def test_rounded_fractions():
    thirds = np.array([[1 / 3, 1], [1, 3], [2, 6]])
    result = verifier.solve(thirds, format="matrix:vectors")
    assert (result.rank, "looks like a rounded 1/3" in result.notes[1]) == (2, True)
    assert verifier.solve(thirds, format="matrix:vectors,fractions").rank == 1
    assert 'write "2/3"' in load_instance({"type": "linear", "vectors": [[0.6667]]}).notes[1]
    assert "a rounded float" in load_instance({"type": "linear", "vectors": [[2**0.5]]}).notes[1]
    assert len(load_instance({"type": "linear", "vectors": [[0.125, 0.501, "1/3", 0.33]]}).notes) == 1


def test_the_fraction_behind_each_float():
    for fraction in {Fraction(p, q) for p in range(-20, 40) for q in range(1, 30)}:
        for text in (repr(float(fraction)), f"{float(fraction):.18e}", f"{float(fraction):.6f}"):
            assert meant_fraction(Fraction(text)) == fraction, text
