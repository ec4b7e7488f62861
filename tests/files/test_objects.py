"""The objects of other libraries, against the real packages. A test skips where its package is missing."""

import os
from fractions import Fraction
from importlib import import_module
from itertools import combinations

import networkx as nx
import pytest

import verifier
from verifier import InputError, load
from verifier.loading import load_matroid


def library(name):
    return import_module(name) if os.environ.get("VERIFIER_ALL_LIBRARIES") else pytest.importorskip(name)


@pytest.fixture(scope="module")
def sage():
    return library("sage.all__sagemath_modules")


def same_ranks(ours, theirs):
    ground = sorted(theirs.groundset())
    subsets = (s for k in range(len(ground) + 1) for s in combinations(range(len(ground)), k))
    return all(ours.rank(s) == theirs.rank([ground[e] for e in s]) for s in subsets)


def test_sage_matroids(sage):
    named, graphs = library("sage.matroids.matroids_catalog"), library("sage.graphs.graph")
    build = library("sage.matroids.constructor").Matroid
    multigraph = graphs.Graph(
        [(0, 1, "z"), (0, 1, "y"), (1, 2, "x"), (2, 2, "w"), (3, 4, "v")], multiedges=True, loops=True
    )
    rational = sage.matrix(sage.QQ, [[1, 2, 0, sage.QQ(1) / 3], [1, 2, 1, 1]])
    types = {
        "uniform": [named.Uniform(2, 4)],
        "linear": [
            named.catalog.Fano(),
            named.catalog.NonFano().dual(),
            named.Wheel(3),
            build("dbca", rational),
        ],
        "graphic": [build(multigraph), named.CompleteGraphic(4)],
        "bases": [named.catalog.Vamos(), named.catalog.Vamos() / "a"],
    }
    for type_name, matroids in types.items():
        for theirs in matroids:
            ours = load_matroid(theirs)
            assert (ours.type_name, same_ranks(ours, theirs)) == (type_name, True), theirs
    large = verifier.solve(named.Uniform(10, 30))
    assert (large.opt, "sampled" in large.notes[1]) == (3, True)
    assert load({"problem": "secretary", "matroid": named.Uniform(1, 3)}) == load(
        "uniform:3,1", problem="secretary"
    )
    assert len(verifier.family([named.Uniform(1, 3), named.catalog.Fano()])) == 2
    with pytest.raises(InputError, match="not a matroid"):
        load(build(bases=[[0, 1], [2, 3]]))


def test_sage_graphs(sage):
    graph = library("sage.graphs.graph").Graph
    assert load(graph(list(combinations(sage.srange(4), 2)))) == load("complete:4")
    looped = graph([[0, 1, "x"], [(0, 1), (0, 1), (1, 1)]], multiedges=True, loops=True)
    assert load(looped) == load({"edges": [[0, 1], [0, 1], [1, 1]], "vertices": [0, 1, "x"]})
    with pytest.raises(InputError, match="directed"):
        load(graph([(0, 1)]).to_directed())


def test_sage_matrices(sage):
    rows = [[1, 0, 1, 1], [0, 1, 1, 0], [1, 1, 0, 1]]
    assert verifier.solve(sage.matrix(sage.GF(2), rows)).rank == 2
    assert verifier.solve(sage.matrix(sage.ZZ, rows), as_="bases").rank == 3
    assert verifier.solve(sage.matrix(sage.QQ, [[sage.QQ(1) / 3, 1, 2], [1, 3, 6]], sparse=True)).rank == 1
    assert load(sage.matrix(sage.ZZ, rows).columns(), format="matrix:row-vectors").size == 4
    with pytest.raises(InputError, match="several readings"):
        load(sage.matrix(sage.ZZ, rows))
    with pytest.raises(InputError, match="prime field"):
        load(sage.matrix(sage.Zmod(4), rows))


def test_sage_numbers(sage):
    n, third = sage.Integer, sage.QQ(1) / 3
    assert verifier.solve([[n(1), n(2)], [n(1)], [n(2)]], seconds=n(60), memory=n(2) ** 32).opt == 2
    assert verifier.solve("complete:4", seconds=sage.RealNumber("60.5")).opt == 2
    assert verifier.solve(load(lambda s: min(len(s), n(2)) * third, size=n(4))).rank == Fraction(2, 3)
    weights = {"type": "additive", "weights": [third, sage.RealNumber("0.1"), n(2)]}
    assert load(weights).function.weights == (Fraction(1, 3), Fraction(1, 10), 2)
    assert verifier.run("uniform:3,1", "stv.classical", samples=n(5), seed=n(1)).ratio.samples == 5
    assert verifier.search("covers:2,2", "pbv.greedy", jobs=n(1), seed=n(1)).complete
    assert verifier.exp(-n(1)) * third == verifier.exp(-1) * Fraction(1, 3)
    assert verifier.exp(-n(1)) < 2 * third

    class Coin:
        problem = "secretary"

        def __init__(self, game, p=1):
            self.p = p

        def arrive(self, game, element):
            return game.coin(self.p * third)

    result = verifier.run("uniform:1,1", Coin, set={"p": n(2)}, order=[n(0)])
    assert sage.QQ(result.ratio) == 2 * third


def test_an_algorithm_typed_at_the_sage_prompt(sage):
    class Alternate:
        problem = "packing"

        def __init__(self, game):
            self.seen = sage.Integer(0)

        def arrive(self, game, element):
            self.seen += sage.Integer(1)
            return self.seen % sage.Integer(2)

    assert verifier.run("uniform:4,2", Alternate).value == 2
    assert verifier.worst_order([[1], [2], [1], [2]], Alternate).value == 0


def test_sympy():
    sympy = library("sympy")
    third = sympy.Rational(1, 3)
    assert verifier.solve(sympy.Matrix([[third, 1, 2], [1, 3, 6]])).rank == 1
    assert load(sympy.SparseMatrix(sympy.ones(3) - sympy.eye(3))) == load("complete:3")
    assert load({"type": "additive", "weights": [third, sympy.Integer(2)]}).function.weights == (
        Fraction(1, 3),
        2,
    )
    assert verifier.solve(load(lambda s: third * min(len(s), 1), size=2)).rank == Fraction(1, 3)
    with pytest.raises(InputError, match=r"instance\[0, 1\].*sqrt\(2\)"):
        load(sympy.Matrix([[1, sympy.sqrt(2), 0]]))


def test_igraph():
    igraph = library("igraph")
    assert load(igraph.Graph.Full(4)) == load("complete:4")
    expected = {"edges": [[0, 1], [0, 1], [1, 1]], "vertices": [0, 1, 2]}
    assert load(igraph.Graph(3, expected["edges"])) == load(expected)
    with pytest.raises(InputError, match="as_undirected"):
        load(igraph.Graph([(0, 1)], directed=True))


@pytest.mark.parametrize("extension", ["net", "dot", "lgl", "gml", "graphml"])
def test_files_that_igraph_writes(tmp_path, extension):
    graph = library("igraph").Graph.Famous("Petersen")
    graph.vs["name"], graph.es["weight"] = [f"v{index}" for index in range(10)], range(1, 16)
    graph.write(str(tmp_path / f"g.{extension}"))
    assert nx.is_isomorphic(
        nx.MultiGraph(load(tmp_path / f"g.{extension}").function.edges), nx.MultiGraph(graph.get_edgelist())
    )


def test_pandas():
    pandas = library("pandas")
    graph = nx.relabel_nodes(nx.complete_graph(4), dict(enumerate("uvwx")))
    nx.set_edge_attributes(graph, 0.5, "cost")
    adjacency = nx.to_pandas_adjacency(graph)
    edges = nx.to_pandas_edgelist(graph)
    for frame in (adjacency, adjacency.iloc[:, ::-1], adjacency.reset_index(), edges, edges.iloc[:, ::-1]):
        assert load(frame) == load(graph)
    incidence = pandas.DataFrame({"A": [1, 0, 1], "B": [0, 1, 1]}, index=list("pqr"))
    with pytest.raises(InputError, match=r"matrix:columns.*matrix:rows"):
        load(incidence)
    assert load(incidence, format="matrix:columns") == load([{"p", "r"}, {"q", "r"}])
    numbers = pandas.DataFrame({"left": [1, 2, 3], "right": [2, 3, 1]})
    with pytest.raises(InputError, match="format='edges'"):
        load(numbers)
    assert load(numbers, format="edges").function.edges == ((1, 2), (2, 3), (3, 1))
    assert load(pandas.DataFrame([[1, 2], [3, None]]), format="sets") == load([{1, 2}, {3}])
    with pytest.raises(InputError, match="the row 1 has no 'target'"):
        load(pandas.DataFrame({"source": [1, 2], "target": [2, None]}))
