"""A file with no mark of its layout is read rightly, or its question offers the right flag."""

import random
from collections import Counter

import networkx as nx
import pytest

from lps.functions.graphs import Graph, Hypergraph
from tests.files.samples import read, readings


def shape(subject):
    """What no naming of the vertices changes."""
    if not isinstance(subject, Hypergraph):
        return None
    degree = Counter(v for edge in subject.edges for v in edge)
    ends = sorted(sorted(degree[v] for v in edge) for edge in subject.edges)
    return type(subject), len(subject.vertices), ends


def graph_tables(graph):
    n, m, edges, vertices = len(graph), graph.size(), list(graph.edges), list(graph)
    weighted = [(u, v, 1 + index % 7) for index, (u, v) in enumerate(edges)]
    lists = [[v, *graph[v]] for v in vertices]
    metis = [[1 + vertices.index(w) for w in graph[v]] for v in vertices]
    matrix = [[int(graph.has_edge(u, v)) for v in vertices] for u in vertices]
    sided = [[v, *row] for v, row in zip(vertices, matrix, strict=True)]
    return {
        "counts": [(n, m), *edges],
        "counts on two lines": [[n], [m], *edges],
        "counts of a square matrix": [(n, n, m), *edges],
        "counts and weights": [(n, m), *weighted],
        "counts and both directions": [(n, m), *edges, *(edge[::-1] for edge in edges)],
        "SNAP": [[f"# Nodes: {n} Edges: {m}"], *weighted],
        "lists": lists,
        "counted lists": [(n, m), *lists],
        "lists with colons": [[f"{v}:", *around] for v, *around in lists],
        "lists of NetworkX": [line.split() for line in nx.generate_adjlist(graph)],
        "multiline lists": [[line] for line in nx.generate_multiline_adjlist(graph)],
        "LGL": [
            [word] for v, *rest in map(str.split, nx.generate_adjlist(graph)) for word in (f"# {v}", *rest)
        ],
        "METIS": [(n, m), *metis],
        "weighted METIS": [(n, m, "011"), *([5, *(x for v in row for x in (v, 9))] for row in metis)],
        "matrix": matrix,
        "matrix with its order": [[n], *matrix],
        "weighted matrix": [[3 * x for x in row] for row in matrix],
        "matrix of digits": [["".join(map(str, row))] for row in matrix],
        "matrix with a header": [vertices, *matrix],
        "matrix of pandas": [["", *vertices], *sided],
        "matrix of R": [vertices, *sided],
    }


def set_tables(sets, points):
    n, m, names = len(points), len(sets), [f"S{index}" for index in range(len(sets))]
    matrix = [[int(point in each) for each in sets] for point in points]
    sided = [[point, *row] for point, row in zip(points, matrix, strict=True)]
    return {
        "sets": sets,
        "counts": [(n, m), *sets],
        "one count": [[m], *sets],
        "sizes": [(n, m), *([len(each), *each] for each in sets)],
        "names": [[f"{name}:", *each] for name, each in zip(names, sets, strict=True)],
        "hMETIS": [(m, n), *([1 + points.index(point) for point in each] for each in sets)],
        "columns": matrix,
        "rows": list(zip(*matrix, strict=True)),
        "labelled columns": [["point", *names], *sided],
    }


@pytest.mark.parametrize("seed", range(24))
def test_no_layout_is_misread(tmp_path, seed):
    rng = random.Random(seed)
    n, separator = rng.choice([5, 6, 8, 14]), " ,;\t"[seed % 4]
    names = [range(n), range(1, n + 1), [2 * chr(97 + v) for v in range(n)]][seed % 3]
    graph = nx.gnm_random_graph(n, rng.randint(n + 1, 2 * n), seed=rng)
    graph = nx.relabel_nodes(graph, dict(enumerate(names)))
    sets = [sorted(rng.sample(names, rng.randint(1, 4))) for _ in range(rng.choice([6, 9, 20]))]
    points = sorted({point for each in sets for point in each})
    cases = [
        (Graph(tuple(graph), tuple(graph.edges)), graph_tables(graph)),
        (Hypergraph(tuple(points), tuple(sets)), set_tables(sets, points)),
    ]
    for subject, tables in cases:
        for layout, rows in tables.items():
            content = "".join(separator.join(map(str, row)) + "\n" for row in rows)
            assert shape(subject) in map(shape, readings(tmp_path, "data", content).values()), (
                layout,
                content,
            )


def test_plain_edge_lists_need_no_flag(tmp_path):
    rng = random.Random(1)
    for _ in range(100):
        edges = tuple(nx.gnm_random_graph(12, rng.randint(14, 30), seed=rng).edges)
        assert read(tmp_path, "data", "".join(f"{u} {v}\n" for u, v in edges))[0].edges == edges


@pytest.mark.parametrize(
    ("name", "content", "edges"),
    [
        ("g.edgelist", "#a b\nb c\nc #a\n", [("#a", "b"), ("b", "c"), ("c", "#a")]),
        ("g.edgelist", "a b\n%x y\nb c\n", [("a", "b"), ("%x", "y"), ("b", "c")]),
        ("g.txt", "#a #b\n#b #c\n", [("#a", "#b"), ("#b", "#c")]),
        (
            "g.edgelist",
            "Old Town New Town\nNew Town Old Port\n",
            [("Old Town", "New Town"), ("New Town", "Old Port")],
        ),
        ("g.edges", "1 2 3 4\n2 3\n3 4\n", [(1, 2), (1, 3), (1, 4), (2, 3), (3, 4)]),
        ("g.csv", ",0,1\n0,a,b\n1,b,c\n2,a,c\n", [("a", "b"), ("b", "c"), ("a", "c")]),
        ("g.txt", "1 2\n0 2\n0 1 3\n2\n", [(0, 1), (0, 2), (1, 2), (2, 3)]),
        ("g.csv", "0,2,0\n2,0,1\n0,1,0\n", [(1, 2), (1, 2), (2, 3)]),
        ("g.csv", "1,1,0,1\n1,0,1,1\n0,1,1,0\n", [(1, 2), (1, 3), (2, 3), (1, 2)]),
        ("s.csv", ",A,B,C\np,x,,x\nq,,x\n", [("p",), ("q",), ("p",)]),
        ("out.g", "% sym positive\n1 2 2\n2 3 1\n", [(1, 2), (1, 2), (2, 3)]),
        ("g.json", '{"a": ["b", "c"], "b": ["a"]}', [("a", "b"), ("a", "c")]),
        ("g.json", '{"edges": [[0, 1, 0], [0, 1, 1]]}', [(0, 1), (0, 1)]),
        ("g.json", '{"edges": [[0, 1, 7], [0, 2, 8], [1, 2, 9]]}', [(0, 1), (0, 2), (1, 2)]),
        ("g.json", "[[1, 0, 1], [0, 1, 1]]", [(0, 2), (1, 2)]),
    ],
)
def test_a_question_offers_the_right_reading(tmp_path, name, content, edges):
    found = readings(tmp_path, name, content)
    assert None not in found
    assert edges in [list(getattr(subject, "edges", ())) for subject in found.values()]


@pytest.mark.parametrize(
    "content",
    [
        "#source target\n1 2\n2 3\n",
        "#edges\n1 2\n#1 3\n2 3\n",
        "# first\n1 2\n# second\n2 3\n",
        "1 -- 2\n2 -- 3\n",
        "# Nodes: 3 Edges: 2\n1 2\n2 1\n2 3\n3 2\n",
    ],
)
def test_what_is_plainly_a_path(tmp_path, content):
    assert read(tmp_path, "g.txt", content)[0] == Graph((1, 2, 3), ((1, 2), (2, 3)))


def test_counts_reveal_isolated_vertices(tmp_path):
    assert read(tmp_path, "g.txt", "# Nodes: 4 Edges: 2\n0 1\n1 3\n")[0].vertices == (0, 1, 2, 3)
    assert read(tmp_path, "g.txt", "4 2\n1 2\n2 4\n", "edges:counts")[0].vertices == (1, 2, 3, 4)
    assert read(tmp_path, "g.txt", "# Nodes: 9 Edges: 9\n0 1\n", "auto:no-counts")[0].vertices == (0, 1)


def test_labels_match_columns_to_rows(tmp_path):
    graph, _ = read(tmp_path, "g.csv", ",c,a,b\na,0,0,2.5\nb,1,2.5,0\nc,0,0,1\n")
    assert graph == Graph(("a", "b", "c"), (("a", "b"), ("b", "c")))


def test_numbers_are_not_silently_taken_for_labels(tmp_path):
    distances = "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n"
    assert len(read(tmp_path, "g.csv", distances, "matrix:graph")[0].edges) == 6
    for content in ("1,2,3,4\n0,1,1,0\n1,0,0,1\n", "1,0,0,1\n2,1,0,0\n3,0,1,1\n"):
        with pytest.raises(ValueError, match="labels or entries"):
            read(tmp_path, "m.csv", content, "matrix:vectors")
        matroid, _ = read(tmp_path, "m.csv", content, "matrix:vectors,no-header")
        assert (matroid.size, matroid.dimension) == (4, 3)


def test_a_colon_within_names(tmp_path):
    assert read(tmp_path, "g.txt", "user:1 a\nuser:2 a\n")[0].edges == (("user:1", "a"), ("user:2", "a"))


def test_a_named_layout_is_not_asked_about_counts_that_chance_explains(tmp_path):
    system, note = read(tmp_path, "s.txt", "4 3\n1 2\n3\n2 3\n1\n", "sets")
    assert (len(system.edges), "line 1 taken as data" in note) == (5, True)
    with pytest.raises(ValueError, match="looks like the counts"):
        read(tmp_path, "g.txt", "3 2\n10 20\n20 30\n", "edges")


@pytest.mark.parametrize("seed", range(12))
def test_lists_that_share_a_cell_or_leave_rows_out(tmp_path, seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(5, 8), 4, 0.5, seed=rng)
    names = rng.sample([range(7, 99, 10), ["Al", "Bo", "Cy", "Di", "Ed", "Fay", "Gus", "Hal"]][seed % 2], 8)
    graph = nx.relabel_nodes(graph, dict(enumerate(names)))
    tables = [
        [line for line in nx.generate_adjlist(graph) if " " in line],
        [f"{v}: {list(graph[v])}" for v in graph],
        [f'{v},"{list(graph[v])}"' for v in graph],
        [f'{v},"{",".join(map(str, graph[v]))}"' for v in graph],
        [f"{v},{' '.join(map(str, graph[v]))}" for v in graph],
    ]
    for lines in tables:
        found = readings(tmp_path, "data", "\n".join(lines))
        assert None not in found
        assert sorted(map(sorted, found["adjlist"].edges)) == sorted(map(sorted, graph.edges)), lines


def test_names_with_spaces_and_commas_are_no_lists(tmp_path):
    edges = (("Ann Lee", "Bo Lee"), ("Bo Lee", "Lee, Cy"), ("Lee, Cy", "Di Lee"))
    assert read(tmp_path, "g.csv", "".join(f'"{u}","{v}"\n' for u, v in edges))[0].edges == edges
    assert read(tmp_path, "s.csv", 'a,"b,c"\nb,a\n', "sets")[0].edges == (("a", "b,c"), ("b", "a"))


def test_named_sets_in_one_cell(tmp_path):
    found = readings(tmp_path, "s.csv", 'S1,"a,b"\nS2,"b,c"\nS3,a\n')
    assert None not in found
    assert read(tmp_path, "s.csv", 'S1,"a,b"\nS2,"b,c"\nS3,a\n', "csv-sets:named,no-header")[0].edges == (
        ("a", "b"),
        ("b", "c"),
        ("a",),
    )


def test_multiline_lists_under_the_extension_of_plain_ones(tmp_path):
    for seed in range(20):
        graph = nx.gnm_random_graph(6, 7, seed=seed)
        found, note = read(tmp_path, "g.adjlist", "\n".join(nx.generate_multiline_adjlist(graph)))
        assert (found, "multiline" in note) == (Graph(tuple(graph), tuple(graph.edges)), True)
        assert read(tmp_path, "g.adjlist", "\n".join(nx.generate_adjlist(graph)))[0] == found


def test_a_blank_row_of_unnamed_lists_is_an_isolated_vertex(tmp_path):
    found = readings(tmp_path, "g.txt", "2 4\n2\n0 1 4\n\n0 2\n")
    assert found["adjlist:unnamed"] == Graph((0, 1, 2, 3, 4), ((0, 2), (0, 4), (1, 2), (2, 4)))


@pytest.mark.parametrize("format", [None, "edges", "edges:counts"])
def test_a_lone_count_of_edges_or_of_vertices(tmp_path, format):
    content = "5\n0 1\n0 2\n1 2\n1 3\n2 3\n"
    with pytest.raises(ValueError, match=r"edges:edge-count .* edges:vertex-count"):
        read(tmp_path, "g.txt", content, format)
    assert read(tmp_path, "g.txt", content, "edges:edge-count")[0].vertices == (0, 1, 2, 3)
    assert read(tmp_path, "g.txt", content, "edges:vertex-count")[0].vertices == (0, 1, 2, 3, 4)
    assert len(read(tmp_path, "g.txt", "3\n0 1\n0 2\n1 2\n", "edges:counts")[0].vertices) == 3


def test_what_pandas_writes_of_an_unnamed_frame(tmp_path):
    found = readings(tmp_path, "g.csv", "0,5,6\n1,6,7\n2,5,7\n")
    assert found["csv-edges:named"].edges == ((5, 6), (6, 7), (5, 7))
    assert "csv:header" in read(tmp_path, "g.csv", "0,1\n5,6\n6,7\n")[1]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.json", '[{"source": 1, "target": 2, "weight": 0.5}, {"source": 2, "target": 3}]'),
        ("g.net", "*Vertices 3\n*Edges\n1: 1 2 1\n2: 2 3\n"),
    ],
)
def test_records_and_relations(tmp_path, name, content):
    assert read(tmp_path, name, content)[0] == Graph((1, 2, 3), ((1, 2), (2, 3)))


def test_a_name_in_lgl_is_no_graph6_string(tmp_path):
    found = readings(tmp_path, "g.txt", "# Ann\nCy\nDi\n# Cy\nDi\n")
    assert found["lgl"].edges == (("Ann", "Cy"), ("Ann", "Di"), ("Cy", "Di"))
    assert len(read(tmp_path, "g.txt", "# K4\nC~\n")[0].edges) == 6


@pytest.mark.parametrize("heading", ["# n={} m=2", "n={}", "Nodes {}", "# {} 2", "% 2 {0} {0}", "# |V| = {}"])
def test_a_hint_of_more_vertices_gets_a_warning(tmp_path, heading):
    for number in (3, 5):
        graph, note = read(tmp_path, "g.txt", heading.format(number) + "\n10 11\n11 12\n")
        assert (len(graph.vertices), "isolated ones are missing" in note) == (3, number == 5)


def test_a_space_and_then_commas(tmp_path):
    content = "a b,c\nb a,c\nc a,b\n"
    with pytest.raises(ValueError, match="separator=space"):
        read(tmp_path, "g.txt", content)
    graph, _ = read(tmp_path, "g.txt", content, "adjlist:separator=space")
    assert graph.edges == (("a", "b"), ("a", "c"), ("b", "c"))
