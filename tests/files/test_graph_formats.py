"""The finer points of METIS, Pajek, DOT, KONECT and Matrix Market, and files that libraries write."""

import json
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import io, sparse

from tests.files.samples import read
from verifier.loading import read_many

PATH = [(1, 2), (2, 4)]  # and 3 is isolated


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.graph", "4 2\n2\n1 4\n\n2\n"),
        ("g.graph", "4 2 0\n\n2\n\n1 4\n% between\n2"),
        ("g.graph", "4 2 001\n2 7\n1 7 4 0.5\n\n2 0.5\n"),
        ("g.graph", "4 2 10 2\n9 9 2\n9 9 1 4\n9 9\n9 9 2\n"),
        ("g.graph", "4 2 111\n8 9 2 7\n8 9 1 7 4 7\n8 9\n8 9 2 7\n"),
        ("g.metis", "4,2\n2,\n1,4\n,\n2,\n"),
        ("g.net", "*Network x\n*vertices 4\n*Arcs\n*Edges\n1 2\n2 4 -1 c Blue\n"),
        ("g.net", "*Vertices 4\n*Edgeslist\n1 2\n2 4\n3\n"),
        ("g.net", '*Vertices 4\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "knows"\n2 4\n'),
        ("g.net", "*Vertices 4\n*Matrix\n0 1 0 0\n1 0 0 2\n0 0 0 0\n0 2 0 0\n"),
        ("g.net", '*Vertices 4\n1 a\n2 "b c"\n4 d\n*Edges 2\na "b c"\n2 d\n'),
        ("g.paj", "*Network x\n*Vertices 4\n*Edges\n1 2\n2 4\n*Partition y\n*Vertices 4\n1\n1\n2\n2\n"),
        ("g.dot", "strict graph { 1 -- 2; 2 -- 1; 3; 2 -- 4 }"),
        ("g.gv", "digraph { rankdir=LR; node [shape=box]; 1:n -> 2:p:s; 3 [label=<<b>a -- b</b>>] 2->4 }"),
        (
            "g.dot",
            '/* 5 -- 6 */ GRAPH "a" + "b" { subgraph x { 1 -- 2 } 3 [l="\\" ] 7 -- 8"]\n# 9\n2 -- <4> }',
        ),
        ("g.dot", "graph { subgraph x { 1 } subgraph x {} -- 2; 3; 2 -- { 4 } }"),
        ("g.dot", "graph { 1 -- 2 [key=a]; 2 -- 1 [key=a, color=red]; 3; 2 -- 4 [key=a] }"),
        ("out.g", "% asym unweighted\n% 2 4 4\n1\t2 \n2\t4 \n"),
    ],
)
def test_spellings_of_a_path_and_an_isolated_vertex(tmp_path, name, content):
    graph, _ = read(tmp_path, name, content)
    assert (graph.vertices, list(graph.edges)) == ((1, 2, 3, 4), PATH)


def test_the_sides_of_a_bipartite_graph_stay_apart(tmp_path):
    edges = ((1, 3), (1, 5), (2, 3))
    assert read(tmp_path, "out.g", "% bip unweighted\n1 1\n1 3\n2 1\n")[0].edges == edges
    assert read(tmp_path, "g.net", "*Vertices 5 2\n*Matrix\n1 0 1\n1 0 0\n")[0].edges == edges


def test_multigraphs_that_networkx_writes(tmp_path):
    def dumping(data):
        return lambda graph, path: path.write_text(json.dumps(data(graph)))

    writers = {
        "net": nx.write_pajek,
        "adjlist": nx.write_adjlist,
        "json": dumping(nx.node_link_data),
        "adjacency.json": dumping(nx.adjacency_data),
    }
    rng = random.Random(1)
    for order in range(3, 15):
        graph = nx.empty_graph(order, nx.MultiGraph)
        graph.add_edges_from([(0, 1), *(rng.choices(range(order), k=2) for _ in range(order))])
        for extension, write in writers.items():
            write(graph, tmp_path / f"g.{extension}")
            (found,), _ = read_many(tmp_path / f"g.{extension}")
            places = [sorted(map(found.vertices.index, edge)) for edge in found.edges]
            assert sorted(places) == sorted(map(sorted, graph.edges())), (order, extension)
            assert len(found.vertices) == order


@pytest.mark.parametrize("dtype", [np.uint8, np.uint64, np.int32, np.float32, np.complex128])
def test_matrices_that_scipy_writes(tmp_path, dtype):
    graph = nx.petersen_graph()
    dense = nx.to_numpy_array(graph).astype(dtype)
    for matrix in (dense, sparse.coo_array(dense)):
        io.mmwrite(tmp_path / "g.mtx", matrix)
        (found,), _ = read_many(tmp_path / "g.mtx")
        assert list(found.edges) == [(u + 1, v + 1) for u, v in sorted(graph.edges)]


def test_the_numbers_of_fortran(tmp_path):
    mtx = "%%MatrixMarket matrix array real general\n1 5\n1.5D+01\n.5d0\n-3.\n1.0-100\n+2Q1\n"
    entries = [15, Fraction(1, 2), -3, Fraction(1, 10**100), 20]
    assert read(tmp_path, "m.mtx", mtx)[0].vectors == tuple((entry,) for entry in entries)


def test_complex_entries_make_a_graph_but_no_vectors(tmp_path):
    mtx = "%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 2 0 0\n"
    assert read(tmp_path, "m.mtx", mtx)[0].edges == ((1, 2),)
    with pytest.raises(ValueError, match="complex entries"):
        read(tmp_path, "m.mtx", mtx, "mtx:vectors")
