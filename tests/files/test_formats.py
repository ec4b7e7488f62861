"""Each format gives the graph or sets that it describes, and a damaged file is refused at its line."""

import random
from itertools import combinations

import networkx as nx
import pytest

from lps.errors import InputError
from lps.functions.graphs import Graph, Hypergraph
from tests.files.samples import EDGES, GRAPHS, SETS, SYSTEMS, UNMARKED, read, readings, saved
from verifier.loading import load, read_many

GRAPH = Graph((1, 2, 3, 4), tuple(EDGES))
SYSTEM = Hypergraph((1, 2, 3), tuple(SETS))


@pytest.mark.parametrize("name", GRAPHS)
def test_a_graph_is_found_with_or_without_its_extension(tmp_path, name):
    assert read(tmp_path, name, GRAPHS[name])[0] == GRAPH
    found = readings(tmp_path, "data", GRAPHS[name])
    assert GRAPH in found.values()
    assert (None in found) != (name in UNMARKED)


@pytest.mark.parametrize("name", SYSTEMS)
def test_a_set_system(tmp_path, name):
    assert read(tmp_path, name, SYSTEMS[name])[0] == SYSTEM


def test_content_outranks_a_wrong_extension_and_format_outranks_both(tmp_path):
    assert read(tmp_path, "g.csv", GRAPHS["g.col"])[0] == GRAPH
    assert read(tmp_path, "g.gr", GRAPHS["g.col"])[0] == GRAPH
    assert read(tmp_path, "g.col", SYSTEMS["metis.hgr"], "hmetis")[0] == SYSTEM
    assert read(tmp_path, "data", SYSTEMS["scp.txt"])[0] == SYSTEM


def test_pace_and_hmetis_share_an_extension(tmp_path):
    pace, pace_note = read(tmp_path, "a.hgr", "p hs 3 2\n1 2\n2 3\n")
    metis, metis_note = read(tmp_path, "b.hgr", "2 3\n1 2\n2 3\n")
    assert pace == metis == Hypergraph((1, 2, 3), ((1, 2), (2, 3)))
    assert "PACE" in pace_note
    assert "hMETIS" in metis_note


@pytest.mark.parametrize("promised", [2, 4])
def test_dimacs_means_a_doubled_edge_once(tmp_path, promised):
    graph, note = read(tmp_path, "g.col", f"p edge 4 {promised}\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n")
    assert graph == Graph((1, 2, 3, 4), ((1, 2), (2, 3)))
    assert note.endswith("as DIMACS: 4 vertices, 2 edges; 2 repeated edges merged")


def test_parallel_links_in_gml_are_real(tmp_path):
    gml = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]"
    assert len(read(tmp_path, "g.gml", gml)[0].edges) == 2
    assert len(read(tmp_path, "g.gml", gml, "gml:merge")[0].edges) == 1
    with pytest.raises(InputError, match=r"both directions.*gml:merge or --format gml:keep"):
        read(tmp_path, "g.gml", gml.replace("graph [", "graph [ directed 1"))


def test_graphml_hyperedges(tmp_path):
    nodes = "".join(f'<node id="{v}"/>' for v in "abc")
    ends = "".join(f'<endpoint node="{v}"/>' for v in "abc")
    xml = (
        f'<graphml><graph>{nodes}<hyperedge>{ends}</hyperedge><edge source="a" target="b"/></graph></graphml>'
    )
    assert read(tmp_path, "h.graphml", xml)[0] == Hypergraph(tuple("abc"), (tuple("abc"), tuple("ab")))


def test_files_that_networkx_writes(tmp_path):
    writers = {
        "g6": nx.write_graph6,
        "s6": nx.write_sparse6,
        "gml": nx.write_gml,
        "graphml": nx.write_graphml_xml,
        "edgelist": nx.write_edgelist,
    }
    rng = random.Random(1)
    for order in [*range(2, 19), 4, 8, 16, 32, 64, 70]:
        graph = nx.gnp_random_graph(order, rng.random() * min(1, 8 / order), seed=rng)
        graph.add_edge(0, 1, weight=2)
        for extension, write in writers.items():
            write(graph, tmp_path / f"g.{extension}")
            (found,), _ = read_many(tmp_path / f"g.{extension}")
            assert sorted(found.edges) == sorted(graph.edges), (order, extension)
            assert extension == "edgelist" or found.vertices == tuple(range(order))


def test_sparse6_multigraphs_against_networkx(tmp_path):
    rng = random.Random(2)
    graphs = []
    for _ in range(300):
        graph = nx.empty_graph(rng.choice([2, 3, 4, 5, 8, 16, 17]), nx.MultiGraph)
        graph.add_edges_from(rng.choices(range(len(graph)), k=2) for _ in range(rng.randrange(6)))
        graphs.append(graph)
    content = b"".join(nx.to_sparse6_bytes(graph, header=False) for graph in graphs)
    found, _ = read_many(saved(tmp_path, "graphs", content))
    assert [list(graph.edges) for graph in found] == [sorted(graph.edges()) for graph in graphs]


def test_revlex_order(tmp_path):
    # 012 013 023 123 014 024 124 034 134 234; the lexicographic order would put 034 sixth.
    matroid, note = read(tmp_path, "m.txt", "*******0**\n", "revlex:5,3")
    assert [s for s in combinations(range(5), 3) if not matroid.independent(s)] == [(0, 3, 4)]
    assert "from --format" in note
    assert read(tmp_path, "allr3n05.txt", "*******0**\n")[0] == matroid
    assert read(tmp_path, "m.txt", "*" * 20)[0].rank() == 3


def test_a_general_matrix_can_be_read_four_ways(tmp_path):
    mtx = "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 0.5\n1 3 1\n2 3 2\n"
    assert read(tmp_path, "m.mtx", mtx, "mtx:graph")[0].edges == ((1, 2), (1, 3), (2, 3))
    assert read(tmp_path, "m.mtx", mtx, "mtx:rows")[0].edges == ((2, 3), (3,), ())
    assert read(tmp_path, "m.mtx", mtx, "mtx:columns")[0].edges == ((), (1,), (1, 2))
    assert read(tmp_path, "m.mtx", mtx, "mtx:vectors")[0].rank() == 2
    with pytest.raises(InputError, match=r"several readings.*mtx:graph"):
        read(tmp_path, "m.mtx", mtx)


MTX = "%%MatrixMarket matrix coordinate pattern symmetric\n"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (
            "g.col",
            "p edge 4 6\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
            "line 1: the header promises 6 edges.* lists 4",
        ),
        ("g.col", "p edge 4 1\ne 1 2\ne 1 3\n", "promises 1 edges.* lists 2"),
        ("g.col", "p edge 4 1\n\ne 1 5\n", "line 3: expected a vertex from 1 to 4, got 5"),
        ("g.col", "p edge 4 1\ne 0 1\n", "line 2: expected a vertex from 1 to 4, got 0"),
        ("g.col", "My graph\np edge 2 1\ne 1 2\n", "line 1: expected `p edge"),
        ("g.col", "p edge 4 2\ne 1 2\ne 1", "line 3: expected an edge"),
        ("f.cnf", "p cnf 2 1\n1 -2 0\n", "line 1: expected `p edge"),
        ("g.gr", "p ds 3 2\n1 2\n", "promises 2 edges.* lists 1"),
        ("g.gr", "p ds 3 1\n1 2 3\n", "line 2: expected an edge"),
        ("h.hgr", "3 3\n1 2\n2 3\n", "promises 3 edges.* lists 2"),
        ("h.hgr", "1 3 10\n1 2\n5\n", "promises 3 vertex weights.* lists 1"),
        ("scp.txt", "3 4\n1 1 2 5\n2\n1 4\n2\n1", "line 6: .* ends within row 2.* 3 rows"),
        ("data", "3 4\n1 1 2 5\n2\n1 4\n2\n1", "line 6: .* ends within row 2"),
        ("scp.txt", SYSTEMS["scp.txt"] + "7\n", "line 9: .* goes on with '7'"),
        ("g.gml", "graph [\nnode [ id 1 ]\n", "line 1: the file ends before this 'graph' is closed"),
        ("g.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: .*'2' is not a declared"),
        ("g.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: the node '1' is declared twice"),
        ("g.gml", "graph [ node [ id 1\nnode [ id 2 ] ] ]", "line 2: this node lies inside the node"),
        ("g.graphml", "\n<graphml>\n<graph>", "line 3: the XML is broken or cut short"),
        ("g.graphml", '<graphml><graph><node id="a"><graph/></node></graph></graphml>', "not supported"),
        ("g.xml", "<gexf/>", "expected GraphML"),
        ("g.mtx", MTX + "3 3 2\n2 1\n", "line 2: the header promises 2 entries.* lists 1"),
        ("g.mtx", MTX + "3 3 2\n2 1\n1 2\n", r"line 4: the entry \(1, 2\) was given before"),
        ("g.g6", "D~\n", "line 1: 5 vertices take 2 characters of edges, not 1"),
        ("g.mtx", MTX + "3 3 1\n2 1\n3 1\n", "line 4: the file goes on past the 1 entries"),
        ("g.g6", "B~\n", "bits set past"),
        ("m.txt", "*" * 10, "--format revlex:5,2 or --format revlex:5,3"),
        ("allr2n04.txt", "*****\n", "line 1: .* takes 6 characters, but this string has 5"),
        ("allr2n04.txt", "*0000*\n", "line 1: matroid.*not a matroid"),
        ("g.stp", "SECTION Graph\n", "SteinLib files are not read"),
        ("g.graph", "3 2\n2\n1 3\n", "line 1: the header promises 4 neighbours for 2 edges.* lists 3"),
        ("g.graph", "3 2\n2 3\n3\n1\n", "line 2: the vertex 1 lists 2, which does not list it back"),
        ("g.graph", "2 1 1\n2 5\n1\n", "line 3: a weight that the header promises is missing"),
        ("g.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: expected a vertex from 1 to 2, got 3"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n1\n", "promises 4 entries.* lists 3"),
        ("g.net", "*Vertices 2\n*Hyperedges\n1 2\n", "line 2: expected .* got 'hyperedges'"),
        ("g.dot", "graph {\na -> b }", "line 2: expected --"),
        ("g.dot", 'graph { a -- "b }', "is a quote missing"),
        ("out.g", "% sym unweighted\n% 2 3 3\n1 2\n", "line 2: the header promises 2 edges.* lists 1"),
        ("out.g", "% bip unweighted\n% 1 3 2\n1 3\n", "line 3: expected a vertex from 1 to 2"),
        ("out.g", "% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "added and removed"),
        ("g.txt", "# Nodes: 3 Edges: 3\n0 1\n1 2\n", "line 1: the header promises 3 edges.* lists 2"),
        ("g.txt", "# Nodes: 2 Edges: 2\n0 1\n1 2\n", "promises 2 vertices, but the file names 3"),
        ("g.txt", "hello\n", "no layout has one word to a row"),
        ("m.txt", "r2n4_7f\n", "one bit for each of 6 subsets"),
        ("g.txt", "2 3\n1 2\n2 3\n", "--format hmetis or --format edges"),
        ("g.txt", "2 3\n1 2 3\n2\n", "--format hmetis or --format sets"),
        ("i.json", '{"problem": "packing",\n "function": }', "line 2, column 14: broken JSON"),
        ("i.jsonl", '{"sets": [[1]]}\n{"sets": ]}', "jsonl, line 2, column 10: broken JSON"),
    ],
)
def test_a_damaged_or_ambiguous_file(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        load(saved(tmp_path, name, content))


@pytest.mark.parametrize(
    ("format", "message"),
    [
        ("dimax", "did you mean 'dimacs'"),
        ("dimacs:header", "dimacs has no option 'header'"),
        ("dimacs:merge,keep", "exclude each other"),
        ("auto:encoding=klingon", "unknown encoding"),
        ("auto:member=2", "holds 1 member"),
    ],
)
def test_a_bad_format_option(tmp_path, format, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "g.col", GRAPHS["g.col"], format)


@pytest.mark.parametrize("entity", ['"aaaa"', 'SYSTEM "entity.txt"'])
def test_xml_entities_are_never_expanded(tmp_path, entity):
    saved(tmp_path, "entity.txt", "aaaa")
    xml = f'<!DOCTYPE graphml [<!ENTITY a {entity}>]><graphml><graph><node id="&a;"/></graph></graphml>'
    with pytest.raises(InputError, match="DOCTYPE"):
        read(tmp_path, "g.graphml", xml)
