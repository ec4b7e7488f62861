"""Text and tables as editors and spreadsheets save them: the clean result, or an error with the cause."""

import bz2
import gzip
import lzma

import pytest

from lps.errors import InputError
from lps.functions.graphs import Graph, Hypergraph
from tests.files.samples import EDGES, GRAPHS, SETS, SYSTEMS, read

SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n" + text.replace("\n", "  \n\n"),
    "no last line end": lambda text: text.rstrip(),
    "DOS end mark": lambda text: text + "\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_every_format_survives(tmp_path, saving):
    for samples, edges in ((GRAPHS, EDGES), (SYSTEMS, SETS)):
        for name, content in samples.items():
            assert list(read(tmp_path, name, SAVINGS[saving](content))[0].edges) == edges, name


@pytest.mark.parametrize(
    "content",
    [
        "1;2\n1;3\n2;3\n3;4\n",
        "sep=;\nFROM;TO;Länge\n1;2;0,5\n1;3;1,5\n2;3;2,5\n3;4;1,5\n",
        '"source","target"\n"1","2"\n"1" , "3"\n2, 3\n3 ,4\n',
        "My links, 2020\n,,\nsource,target,\n1,2,\n,,\n1,3,\n2,3,\n3,4,\n",
        "Links of graph 1\n1 2\n1 3\n2 3\n3 4\n",
        "left,right\n1,2\n1,3\n2,3\n3,4\n",
        ",weight,Source Node,Target Node\n0,9,1,2\n1,9,1,3\n2,,2,3\n3,9,3,4\n",
        "\tsource\ttarget\n0\t1\t2\n1\t1\t3\n2\t2\t3\n3\t3\t4\n",
        'source,target,note\n1,2,"two\nlines"\n1,3,"a, b"\n2,3,\n3,4,x\n',
        "a,b,weight\n1,2,5\n1,3,5\n2,3,5\n3,4,5\n",
        "1 2 0.5\n1\t3 1\n2  3 2\n3 4 1 # a bridge\n",
        "1 2 {'weight': 1, 'kind': 'a b'}\n1 3 {}\n2 3 {}\n3 4 {}\n",
        "1E+00,2E+00\n1E+00,3E+00\n2E+00,3E+00\n3E+00,4E+00\n",
        "1,2.0\n1,3.0\n2,3.0\n3,4.0\n",
        "".join(f"{u:.18e} {v:.18e}\n" for u, v in EDGES),
        "# from, to\n% more\n1|2\n1|3\n2|3\n3|4\n",
    ],
)
def test_spellings_of_one_edge_list(tmp_path, content):
    assert read(tmp_path, "g.txt", content)[0] == Graph((1, 2, 3, 4), tuple(EDGES))


def test_names(tmp_path):
    graph, _ = read(tmp_path, "g.csv", 'source,target\n"Doe, J",Jose\u0301\nJosé\xa0,Ann Lee\n')
    assert graph.edges == (("Doe, J", "José"), ("José", "Ann Lee"))
    graph, _ = read(tmp_path, "g.txt", '"New York" Boston\nBoston O\'Hare\n')
    assert graph.edges == (("New York", "Boston"), ("Boston", "O'Hare"))
    for triangle in ("u,v\nv,w\nw,u\n", "node0,node1\nnode1,node2\nnode2,node0\n"):
        graph, note = read(tmp_path, "g.csv", triangle)
        assert (len(graph.edges), "taken as data" in note) == (3, True)
    assert read(tmp_path, "g.csv", "a,b\nb,A\n")[0].vertices == ("A", "a", "b")


def test_code_pages(tmp_path):
    graph, note = read(tmp_path, "g.csv", "Source;Target\r\nZoë;Œuvre\r\n".encode("cp1252"))
    assert (graph.edges, "taken for Windows-1252" in note) == ((("Zoë", "Œuvre"),), True)
    polish = "source,target\nŁódź,Kraków\n".encode("cp1250")
    assert read(tmp_path, "g.csv", polish, "csv:encoding=cp1250")[0].edges == (("Łódź", "Kraków"),)
    mixed = "source,target\nZoë,Ann\n".encode() + "Zoë,Bo\n".encode("cp1252")
    with pytest.raises(InputError, match=r"line 3: this is not UTF-8.*--format csv:encoding=cp1252"):
        read(tmp_path, "g.csv", mixed)
    assert read(tmp_path, "g.col", "c by José\np edge 2 1\ne 1 2\n".encode("cp1252"))[0].edges == ((1, 2),)


@pytest.mark.parametrize(
    ("content", "readings"),
    [
        ("1,2,3\n2,3,4\n", {"csv-edges": [(1, 2), (2, 3)], "csv-sets": [(1, 2, 3), (2, 3, 4)]}),
        ("x,y\na,b\n", {"csv:header": [("a", "b")], "csv:no-header": [("x", "y"), ("a", "b")]}),
        (
            "3,2\n1,2\n2,3\n",
            {"csv-edges:counts": [(1, 2), (2, 3)], "csv-edges:no-counts": [(3, 2), (1, 2), (2, 3)]},
        ),
        ("a,b\n#b,a\n", {"csv:no-comments": [("a", "b"), ("#b", "a")], "csv:comments": [("a", "b")]}),
        ("Ann,Bo\nBo,ANN.\n", {"csv:exact-names": [("Ann", "Bo"), ("Bo", "ANN.")]}),
        ("1,2\n2,1\n", {"csv:merge": [(1, 2)], "csv:keep": [(1, 2), (2, 1)]}),
        ("1,2\n2,3\n1,3\n3\n", {"csv-sets": [(1, 2), (2, 3), (1, 3), (3,)]}),
        ("A,x,y\nB,y\nC,x\n", {"csv-sets:named": [("x", "y"), ("y",), ("x",)]}),
        ("1;2;0,5\n2;3;1,5\n", {"csv:separator=semicolon": [(1, 2), (2, 3)]}),
    ],
)
def test_an_ambiguous_table_names_flags_that_work(tmp_path, content, readings):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, "t.csv", content)
    for format, edges in readings.items():
        assert f"--format {format}" in str(refusal.value)
        assert list(read(tmp_path, "t.csv", content, format)[0].edges) == edges


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("source,target\n1,2\n2,\n", "line 3: an edge needs two ends"),
        ("source,target\n1,2\n2,NA\n", "line 3: 'NA' among numbers marks a missing value"),
        ("source,target\n1,2\n2,3\nTotal,2\n", "line 4: .* looks like a footer"),
        ("source,target\na,b\nsource,target\nb,c\n", "line 1: .* come again on line 3"),
        ("source,target\n1,a,b\n2,b,c\n", "line 2: 3 cells, but the header has 2"),
        ("source,target,weight\nann,bob,1\nbob,an", "line 3: .* cut short"),
        ('source,target\n"a,b\nb,c\n', "line 2: .* unclosed quote"),
        ("source,target\n1,2\n01,3\n", "line 3: '01' here and '1' on line 2"),
        ("source,target\n1,2\n2,1.23E+11\n", "line 3: .* is not a plain whole number"),
        ("a,b\n#b,c\nb,a\na,c\n", "line 2: '#b' may start a comment"),
        ("1,2\n2,3\n3 4\n1,4,2\n", "line 3: '3 4' .* holds several numbers"),
        ("4 9\n1 2\n1 3\n1 4\n", "line 1: .* looks like the counts"),
        ("u,v,weight\nu,w,1\n", "line 1: .* may be a heading or data"),
        ("source,target\n", "no rows below this header"),
        (b"PK\x03\x04\x14\x00", "spreadsheet"),
        (gzip.compress(b"1,2\n", mtime=0)[:-5], "damaged or cut short"),
        (" \n", "nothing in it"),
    ],
)
def test_a_damaged_table(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "t.csv", content)


def test_a_zero_one_matrix_is_not_taken_for_sets(tmp_path):
    with pytest.raises(InputError, match=r"line 1: .* holds '1' twice"):
        read(tmp_path, "t.csv", "1,1,0\n0,1,1\n", "csv-sets")


def test_sets_padded_by_a_spreadsheet(tmp_path):
    assert read(tmp_path, "s.csv", "1;2;\n3;;\n2;3;\n1;;\n")[0] == Hypergraph((1, 2, 3), tuple(SETS))
