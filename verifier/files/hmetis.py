"""hMETIS hypergraphs: `EDGES VERTICES [WEIGHTS]`, an edge to a line, then any vertex weights."""

from collections.abc import Iterator
from itertools import islice

from lps.errors import quoted
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, MAX_POINTS
from verifier.files.content import Parsed
from verifier.files.text import Text

OPTIONS = ()


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(1 + MAX_ELEMENTS + MAX_POINTS, "lines")
    lines = text.words(comment="%#")
    header, words = next(lines, (1, []))
    if len(words) < 2 or words[2:] not in ([], ["0"], ["1"], ["10"], ["11"]):
        raise text.error(
            header, f"expected the hMETIS header `EDGES VERTICES [1|10|11]`, got {quoted(' '.join(words))}"
        )
    promised = text.declared(header, words[0], "edges", MAX_ELEMENTS)
    order = text.declared(header, words[1], "vertices", MAX_POINTS)
    edge_weights, vertex_weights = words[2:] in (["1"], ["11"]), words[2:] in (["10"], ["11"])
    edges, line = [], header
    for line, words in islice(lines, promised):
        if edge_weights:
            text.whole(line, words.pop(0), "the edge's weight")
        edges.append(tuple(text.whole(line, word, "a vertex", 1, order) for word in words))
    extra = 0
    for line, words in lines:
        extra += 1
        if vertex_weights:
            text.whole(line, " ".join(words), "a vertex's weight")
    if len(edges) != promised or (extra and not vertex_weights):
        raise text.miscounted(header, promised, len(edges) + extra, "edges", line)
    if vertex_weights and extra != order:
        raise text.miscounted(header, order, extra, "vertex weights", line)
    remarks = ("edge weights ignored",) * edge_weights + ("vertex weights ignored",) * vertex_weights
    yield Parsed(Hypergraph(tuple(range(1, order + 1)), tuple(edges)), "hMETIS", remarks)
