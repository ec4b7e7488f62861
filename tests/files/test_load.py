"""The catalogue, what a bare input stands for, Python objects, and files of many."""

import io
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import verifier
from lps.errors import InputError
from lps.functions.graphs import Graph
from tests.files.samples import OTHERS, saved
from verifier import catalogue
from verifier.loading import load, load_instance, load_many, load_matroid

TRIANGLE = [[0, 1], [0, 2], [1, 2]]
SECRETARY = {"problem": "secretary", "matroid": {"type": "uniform", "size": 2, "rank": 1}}


def function(source, **reading):
    return load(source, **reading).to_json()["function"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("complete:5", nx.complete_graph(5)),
        ("bipartite:2,4", nx.complete_bipartite_graph(2, 4)),
        ("cycle:6", nx.cycle_graph(6)),
        ("hypercube:4", nx.hypercube_graph(4)),
        ("petersen", nx.petersen_graph()),
    ],
)
def test_named_graphs_against_networkx(name, expected):
    assert nx.is_isomorphic(nx.MultiGraph(list(catalogue.lookup(name).edges)), nx.MultiGraph(expected))


@pytest.mark.parametrize("n", range(1, 7))
def test_queens_by_definition(n):
    def attacks(u, v):
        down, across = abs(u // n - v // n), abs(u % n - v % n)
        return 0 in (down, across) or down == across

    assert catalogue.lookup(f"queens:{n}").edges == tuple(
        pair for pair in combinations(range(n * n), 2) if attacks(*pair)
    )


@pytest.mark.parametrize(
    ("name", "bases"), [("fano", 28), ("non-fano", 29), ("vamos", 65), ("uniform:5,2", 10)]
)
def test_named_matroids_have_their_published_number_of_bases(name, bases):
    matroid = load_matroid(name)
    assert sum(map(matroid.independent, combinations(range(matroid.size), matroid.rank()))) == bases


@pytest.mark.parametrize("entry", catalogue.entries().values(), ids=lambda entry: entry.name)
def test_every_entry_builds_at_the_size_it_predicts(entry):
    stem, _, parameters = entry.name.partition(":")
    values = [5, 3][: parameters.count(",") + 1] if parameters else []
    built = catalogue.lookup(f"{stem}:{','.join(map(str, values))}".rstrip(":"))
    size = len(built.edges) if isinstance(built, Graph) else built.size
    assert size == entry.size(*values) if entry.size else size > 0


def test_what_a_graph_gives():
    assert function("complete:3") == {"type": "connectivity", "edges": TRIANGLE}
    assert function("complete:3", as_="connected") == function("complete:3", as_="trees")
    assert function("complete:3", as_="covers") == {"type": "coverage", "sets": TRIANGLE}
    assert function("complete:3", as_="bases") == {"type": "graphic", "edges": TRIANGLE}
    assert function("bipartite:1,2", as_="dominating")["sets"] == [[0, 1, 2], [0, 1], [0, 2]]
    secretary = load("complete:3", problem="secretary")
    assert (secretary.matroid.type_name, secretary.weights) == ("graphic", (3, 2, 1))


def test_an_isolated_vertex_still_counts():
    graph = {"edges": [[1, 2]], "vertices": [1, 2, 3]}
    assert load(graph).function.full_value == 2
    assert function(graph, as_="covers")["universe"] == [1, 2, 3]
    assert function(graph, as_="dominating")["sets"] == [[1, 2], [1, 2], [3]]


def test_what_a_set_system_gives():
    sets = [{1, 2, 3}, {3, 4}]
    assert function(sets) == {"type": "coverage", "sets": [[1, 2, 3], [3, 4]]}
    assert function(sets, as_="connected") == {"type": "connectivity", "edges": [[1, 2, 3], [3, 4]]}
    assert function(function(sets), as_="connected") == function(sets, as_="connected")
    assert load(sets, problem="secretary").matroid.type_name == "hypergraphic"


def test_an_instance_may_name_its_matroid_and_hold_a_callable():
    instance = load({"problem": "disposal", "function": lambda s: min(len(s), 2), "matroid": "complete:3"})
    assert (instance.function.value([0, 1, 2]), instance.matroid.rank()) == (2, 2)
    assert load({"problem": "ranksum", "matroid": "fano", "rounds": ["uniform:7,1"]}).size == 1


@pytest.mark.parametrize(
    ("source", "reading", "message"),
    [
        ("complet:4", {}, "did you mean 'complete'"),
        ("complete", {}, "write it as complete:N"),
        ("fano:3", {}, "write it as fano"),
        ("cycle:2", {}, "at least 3"),
        ("uniform:2,3", {}, "rank"),
        ("complete:1", {}, "rank is 0"),
        ("complete:4", {"format": "dimacs"}, "catalogue name"),
        ("missing.json", {}, "cannot read missing.json: no such file"),
        (".", {}, "cannot read"),
        ("fano", {"as_": "trees"}, "needs a graph, but this is a matroid"),
        ([[1, 2, 3]], {"as_": "dominating"}, "needs a graph, .* takes --as covers or connected"),
        ("complete:4", {"as_": "covers", "problem": "secretary"}, "says what to pack"),
        ("fano", {"problem": "disposal"}, "needs both a function and a matroid"),
        ("fano", {"problem": "ranksum"}, "needs a matroid and its rounds"),
        ("fano", {"problem": "assignment"}, "needs agents"),
        (SECRETARY, {"problem": "packing"}, "instance of secretary, but an instance of packing is needed"),
        (SECRETARY, {"as_": "bases"}, "needs a bare graph"),
        ({"type": "cut", "size": 2, "arcs": [[0, 1, 1]]}, {}, "monotone"),
        ({"type": "additive", "weights": [2]}, {"problem": "secretary"}, "a matroid is needed"),
        ({"type": "partition", "parts": [[0, 1, 2]], "capacities": 2}, {}, "did you mean 'capacity'"),
        ({"type": "coverage", "sets": [[1, 5]], "universe": [1]}, {}, r"sets\[0\]: the point 5"),
        ({"sets": [[1]], "univers": [1]}, {}, "did you mean 'universe'"),
        ({**SECRETARY, "format": 2}, {}, "format 2 is unknown"),
        (len, {}, "size=m"),
        ("fano", {"size": 3}, "size is for a callable"),
        (7, {}, "expected a file"),
        ({frozenset([1])}, {}, "no order of arrival"),
        (nx.DiGraph([(0, 1)]), {}, "directed"),
        (np.array([[0, 2], [2, 0]]), {}, "several readings"),
        (np.array([[0, 1], [0, 0]]), {}, "several readings"),
        (np.array([[0, 1], [1, 2], [2, 0]]), {}, "format='matrix:vectors'.* format='edges'"),
        (np.array([[1.0, np.nan, 1.0]]), {}, r"instance\[0, 1\]"),
        (np.array([[1, 1], [0, 0]]), {}, "several readings"),
        (np.zeros(3), {}, "2 dimensions"),
    ],
)
def test_a_refusal_says_what_is_needed(source, reading, message):
    with pytest.raises(InputError, match=message):
        load(source, **reading)


def test_a_file_does_not_hide_a_catalogue_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, "fano", "[[1]]")
    assert (load("fano").size, load("./fano").size) == (7, 1)
    assert "write ./fano" in load_instance("fano").notes[0]


def test_networkx_graphs():
    multigraph = nx.MultiGraph([(0, 1), (0, 1), (1, 1)])
    assert function(multigraph)["edges"] == [[0, 1], [0, 1], [1, 1]]
    assert function(nx.node_link_data(multigraph)) == function(multigraph)
    assert load(nx.grid_2d_graph(2, 3)).function.full_value == 5
    assert load(nx.Graph([((0, 1), "(0, 1)")])).function.full_value == 1
    assert "weights ignored" in load_instance(nx.karate_club_graph()).notes[0]


def test_matrices():
    adjacency, incidence = 1 - np.eye(3), np.array([[1, 0, 1, 1], [1, 1, 0, 0]], dtype=bool)
    assert function(adjacency) == function(sparse.csr_array(adjacency)) == function("complete:3")
    assert function(incidence)["sets"] == [[0, 1], [1], [0], [0]]
    assert function(incidence, format="matrix:rows")["sets"] == [[0, 2, 3], [0, 1]]
    assert function(incidence, as_="bases")["vectors"] == [[1, 1], [0, 1], [1, 0], [1, 0]]
    assert load_matroid(incidence).type_name == "linear"
    tenths = np.array([[0.1, 0.3, 1], [1, 3, 0]], dtype=np.float32)
    assert not load(tenths).function.independent([0, 1])
    assert load(np.array([[2**62, 2**62 + 1], [1, 1]]), format="matrix:vectors").function.rank() == 2


def test_callables():
    def half(elements):
        return Fraction(min(len(elements), 2), 2)

    assert load(half, size=4).function.value([3]) == Fraction(1, 2)
    half.size = 5
    assert load(half).size == 5
    assert load_instance(half).notes == ("read the input as a callable: oracle on 5 elements",)
    assert "only sampled" in load_instance(load(half, size=17)).notes[-1]


def test_loading_imports_no_large_library(tmp_path):
    script = (
        "import sys, verifier; verifier.load([[1]]); verifier.load('fano'); verifier.load(sys.argv[1]);"
        "print({'networkx', 'numpy'} & set(sys.modules))"
    )
    words = [sys.executable, "-c", script, saved(tmp_path, "g.g6", "C~\n")]
    assert subprocess.run(words, capture_output=True, text=True, check=True).stdout == "set()\n"


def test_many_graphs_on_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b">A geng -c\n@\nCF\nC~\n")))
    many = load_many("-", as_="trees")
    assert ([instance.size for instance in many.instances], many.skipped) == ([3, 6], 1)
    assert many.notes[0] == "read standard input as graph6: 3 graphs"


def test_one_of_many(tmp_path):
    path = saved(tmp_path, "many.g6", OTHERS["many.g6"])
    with pytest.raises(InputError, match=r"several.*member=1"):
        load(path)
    assert load(path, format="auto:member=3") == load("complete:4")


def test_many_in_json(tmp_path):
    one, two = '{"sets": [[1]]}', '{"edges": [[1, 2], [1, 2]]}'
    for path in (saved(tmp_path, "a.json", f"[{one}, {two}]"), saved(tmp_path, "a.jsonl", f"{one}\n{two}")):
        assert [instance.size for instance in load_many(path).instances] == [1, 2]


def test_a_result_gives_its_instance():
    assert load({"verb": "search", "ratio": "1", "instance": SECRETARY}) == load(SECRETARY)


def test_a_list_given_as_a_family_says_how_it_was_read():
    import networkx

    graphs = [networkx.Graph([("Ann", "ANN", {"weight": 2})]), networkx.cycle_graph(3)]
    note, warning = verifier.search(graphs, "ccz.greedy").notes[:2]
    assert note == "read the list: 2 members as a NetworkX graph; edge attributes such as weights ignored"
    assert "'ANN' and 'Ann'" in warning


def test_the_requests_of_an_own_problem_say_how_they_were_read(tmp_path):
    class Count:
        goal = "max"

        def requests(self, history):
            return ["go"]

        def start(self):
            return 0

        def answers(self, state, request):
            return [1]

        def step(self, state, request, answer):
            return state + answer

        def value(self, state):
            return state

    class Always:
        problem = Count

        def arrive(self, game, request):
            return 1

    (path := tmp_path / "r.json").write_text('["go", "go"]')
    assert verifier.solve(path, problem=Count()).notes[0] == f"read {path} as a list of 2 requests"
    for verb in (verifier.run, verifier.worst_order):
        assert verb(["go"], Always).notes[0] == "read the input as a list of 1 request"
