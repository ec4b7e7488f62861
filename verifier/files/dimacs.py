"""DIMACS graphs: `p edge N M`, then `e U V`. Many files list each edge twice and mean it once."""

from collections.abc import Iterator

from lps.errors import InputError, quoted
from lps.limits import MAX_ELEMENTS, MAX_POINTS
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS
KINDS = ("edge", "edges", "col", "clq", "sp")


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(2 * MAX_ELEMENTS, "edge lines", r"(?m)^[^\S\n]*+[eEaA]")
    lines = text.words(comment="cC#%")
    header, words = next(lines, (0, []))
    if not words:
        raise InputError(f"{text.where}: the DIMACS header `p edge VERTICES EDGES` is missing")
    if len(words) != 4 or words[0].lower() != "p" or words[1].lower() not in KINDS:
        raise text.error(
            header, f"expected `p edge VERTICES EDGES` or a `c` comment, got {quoted(' '.join(words))}"
        )
    order = text.declared(header, words[2], "vertices", MAX_POINTS)
    promised = text.declared(header, words[3], "edge lines", 2 * MAX_ELEMENTS)
    edges: list[repeats.Edge] = []
    remarks: dict[str, None] = {}
    line = header
    for line, words in lines:
        kind = words[0].lower()
        if kind == "n" and len(words) == 3:
            remarks["vertex weights ignored"] = None
            continue
        if kind not in ("e", "a") or len(words) not in (3, 4):
            raise text.error(line, f"expected an edge `e U V`, got {quoted(' '.join(words))}")
        if kind == "a":
            remarks["directions ignored"] = None
        if len(words) == 4:
            remarks["edge weights ignored"] = None
        edges.append(
            (
                text.whole(line, words[1], "a vertex", 1, order),
                text.whole(line, words[2], "a vertex", 1, order),
            )
        )
    # A file that lists each edge in both directions may count its lines or its edges.
    if promised != len(edges) and not (2 * promised == len(edges) and repeats.listed_both_ways(edges)):
        raise text.miscounted(header, promised, len(edges), "edges", line)
    yield repeats.graph_content(text, "DIMACS", range(1, order + 1), edges, remarks, repeats="merge")
