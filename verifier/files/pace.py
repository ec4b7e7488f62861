"""PACE challenge files: a graph after `p ds N M` (.gr), or a hypergraph after `p hs N M` (.hgr)."""

from collections.abc import Iterator

from lps.errors import InputError, quoted
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS
KINDS = ("ds", "hs", "tw", "td", "tdp", "tww", "cep", "vc")


def read(text: Text) -> Iterator[Parsed]:
    lines = text.words(comment="cC#%")
    header, words = next(lines, (0, []))
    if not words:
        raise InputError(f"{text.where}: the PACE header `p ds VERTICES EDGES` is missing")
    if len(words) != 4 or words[0].lower() != "p" or words[1].lower() not in KINDS:
        raise text.error(
            header,
            f"expected `p KIND VERTICES EDGES` with one of {', '.join(KINDS)}, got {quoted(' '.join(words))}",
        )
    hyper = words[1].lower() == "hs"
    vertices = range(1, text.declared(header, words[2], "vertices", MAX_POINTS) + 1)
    promised = text.declared(header, words[3], "edges", MAX_ELEMENTS)
    edges, line = [], header
    for line, words in lines:
        if not hyper and len(words) != 2:
            raise text.error(line, f"expected an edge `U V`, got {quoted(' '.join(words))}")
        edges.append(tuple(text.whole(line, word, "a vertex", 1, len(vertices)) for word in words))
        at_most(len(edges), MAX_ELEMENTS, "edges", text.where)
    if len(edges) != promised:
        raise text.miscounted(header, promised, len(edges), "edges", line)
    if hyper:
        text.request.allow("a PACE hypergraph", ())
        yield Parsed(Hypergraph(tuple(vertices), tuple(edges)), "a PACE hypergraph")
    else:
        yield repeats.graph_content(
            text, "a PACE graph", vertices, [(u, v) for u, v in edges], repeats="keep"
        )
