"""METIS graphs: `VERTICES EDGES [FORMAT [CONSTRAINTS]]`, then the neighbours of each vertex in turn.

An isolated vertex has a blank line, which editors add and drop. So blank lines are not counted: every edge is
listed from both ends, and the vertices that have a line are just those that some line names.
"""

import re
from collections import Counter
from collections.abc import Iterator

from lps.errors import quoted
from lps.limits import MAX_ELEMENTS, MAX_POINTS
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(1 + MAX_POINTS, "lines")
    lines = text.numbers()
    header, words = next(lines, (1, []))
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{0,3}", "".join(words[2:3])):
        raise text.error(
            header, f"expected the METIS header `VERTICES EDGES [FORMAT]`, got {quoted(' '.join(words))}"
        )
    order = text.declared(header, words[0], "vertices", MAX_POINTS)
    promised = text.declared(header, words[1], "edges", MAX_ELEMENTS)
    sizes, weights, edge_weights = map(int, "".join(words[2:3]).zfill(3))
    if words[3:] and weights:
        weights = max(1, text.whole(header, words[3], "the number of weights of a vertex"))
    lists, line = [], header
    for line, words in lines:
        listed = words[sizes + weights :]
        if len(words) < sizes + weights or len(listed) % (1 + edge_weights):
            raise text.error(line, "a weight that the header promises is missing")
        lists.append((line, [text.whole(line, w, "a vertex", 1, order) for w in listed[:: 1 + edge_weights]]))
    named = range(1, order + 1) if sizes + weights else sorted({v for _, around in lists for v in around})
    if (ends := sum(len(around) for _, around in lists)) != 2 * promised:
        raise text.miscounted(header, 2 * promised, ends, f"neighbours for {promised:,} edges", line)
    if len(named) != len(lists):
        raise text.miscounted(header, len(named), len(lists), "vertices with a line", line)
    arcs = [(u, v) for u, (_, around) in zip(named, lists, strict=True) for v in around]
    times = Counter(arcs)
    for u, (line, around) in zip(named, lists, strict=True):
        for v in around:
            if u == v or times[u, v] != times[v, u]:
                fault = "itself" if u == v else f"{v}, which does not list it back"
                raise text.error(line, f"the vertex {u} lists {fault}")
    remarks = ["vertex weights ignored"] * bool(sizes + weights) + ["edge weights ignored"] * edge_weights
    edges = [(u, v) for u, v in arcs if u < v]
    yield repeats.graph_content(text, "METIS", range(1, order + 1), edges, remarks, repeats="keep")
