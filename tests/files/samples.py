"""One graph and one set system, typed out in each format from the format's own description."""

import re
from contextlib import suppress

from lps.errors import InputError
from verifier.loading import read_many

# A triangle 1 2 3 with a tail from 3 to 4.
EDGES = [(1, 2), (1, 3), (2, 3), (3, 4)]
GRAPHS = {
    "g.col": "c a comment\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
    "g.gr": "c a comment\np ds 4 4\n1 2\n1 3\n2 3\n3 4\n",
    "g.gml": 'Creator "me ] ["\ngraph [\n'
    + "".join(f'  node [ id {v} label "same" graphics [ id 9 x -1.5 ] ]\n' for v in range(1, 5))
    + "".join(f"  edge [ source {u} target {v} ]\n" for u, v in EDGES)
    + "]\n",
    "g.graphml": '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    '<graph edgedefault="undirected">\n'
    + "".join(f'<node id="{v}"><data key="d">x</data></node>\n' for v in range(1, 5))
    + "".join(f'<edge source="{u}" target="{v}"/>\n' for u, v in EDGES)
    + "</graph>\n</graphml>\n",
    "g.mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n% a comment\n4 4 4\n2 1\n3 1\n3 2\n4 3\n",
    "g.edgelist": "# a comment\n1 2\n1 3\n2 3\n3 4\n",
    "g.csv": "Source,Target,Weight\n1,2,0.5\n1,3,2\n2,3,1\n3,4,7\n",
    "g.tsv": "1\t2\n1\t3\n2\t3\n3\t4\n",
    "g.graph": "% a comment\n4 4\n2 3\n1 3\n1 2 4\n3\n",
    "g.net": '*Vertices 4\n1 "same"\n2 "same"\n3 "c d" 0.1 0.2\n*Edges\n1 2 1\n1 3\n2 3\n3 4\n',
    "g.dot": '// a comment\ngraph g {\n  graph [label="x"];\n  1 -- {2 3}\n  2 -- 3 -- "4" [w=2];\n}\n',
    "g.lgl": "# 1\n2 0.5\n3\n# 2\n3\n# 3\n4\n",
    "g.adjlist": "# a comment\n1 2 3\n2 3\n3 4\n4\n",
    "out.g": "% sym posweighted\n% 4 4 4\n1 2 5\n1 3 1\n2 3 2\n3 4 1\n",
    "snap.txt": "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t4\n",
    "adjacency.csv": "0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
    "labelled.csv": ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n",
    "links.json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}],\n"links": ['
    + ", ".join(f'{{"source": {u}, "target": {v}}}' for u, v in EDGES)
    + "]}\n",
    "g.json": '{"edges": [[1, 2], [1, 3], [2, 3], [3, 4]]}\n',
}
UNMARKED = ("g.graph", "g.lgl", "g.adjlist")  # without their names, these have a second reading
SETS = [(1, 2), (3,), (2, 3), (1,)]
SYSTEMS = {
    "scp.txt": "3 4\n1 1 2 5\n2\n1 4\n2\n1 3\n2\n2 3\n",
    "rail1.txt": "3 4\n1 2 1 2\n1 1 3\n2 2 2 3\n5 1 1\n",
    "pace.hgr": "p hs 3 4\n1 2\n3\n2 3\n1\n",
    "metis.hgr": "% a comment\n4 3\n1 2\n3\n2 3\n1\n",
    "weighted.hgr": "4 3 11\n9 1 2\n8 3\n7 2 3\n6 1\n5\n5\n5\n",
    "s.mtx": "%%MatrixMarket matrix coordinate integer general\n3 4 6\n"
    "1 1 1\n2 1 1\n3 2 1\n2 3 1\n3 3 1\n1 4 1\n",
    "dense.mtx": "%%MatrixMarket matrix array real general\n3 4\n" + "\n".join("110001011100") + "\n",
    "s.csv": "1,2\n3\n2,3\n1\n",
    "s.txt": "1 2\n3\n2 3\n1\n",
    "s.json": "[[1, 2], [3], [2, 3], [1]]\n",
}
OTHERS = {
    "many.g6": "CF\nCU\nC~\n",
    "many.s6": ":Fa@x^\n:CcKI\n",
    "allr2n04.txt": "******\n0*****\n0****0\n",
    "oscar.txt": "r2n4_3f\nr3n7_3f7eefd6f\n",
    "polymake.json": '{"_type": "matroid::Matroid", "N_ELEMENTS": 3, "RANK": 2, "CIRCUITS": [[0, 1, 2]]}\n',
    "instance.json": '{"format": 1, "problem": "packing", "function": '
    '{"type": "coverage", "sets": [[1, 2], ["a"]], "weights": {"a": 0.5}}}\n',
}


def saved(folder, name, content):
    path = folder / name
    path.unlink(missing_ok=True)  # ext4 waits for the disk when a file is overwritten
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def read(folder, name, content, format=None):
    """The one subject in a file with this content, and the note on it."""
    (subject,), notes = read_many(saved(folder, name, content), format=format)
    return subject, "".join(notes)


def readings(folder, name, content):
    """What a file is read as, under None; or what each flag gives that its question offers."""
    try:
        return {None: read(folder, name, content)[0]}
    except InputError as question:
        found = {}
        for format in re.findall(r"--format ([^\s;]+)", str(question)):
            with suppress(InputError):
                found[format] = read(folder, name, content, format)[0]
        return found
