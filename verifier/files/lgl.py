"""The Large Graph Layout format: `# VERTEX`, then a neighbour to a line, perhaps with a weight."""

import re
from collections.abc import Iterator
from itertools import islice

from lps import fields
from lps.errors import quoted
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.grids import is_number
from verifier.files.names import read_names
from verifier.files.rows import TextRow, is_integer
from verifier.files.text import Text

OPTIONS = (*repeats.OPTIONS, "exact-names")
_HEAD = re.compile(r"#\s*(\S+)")


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(repeats.most_listed(text), "edges")
    remarks = dict.fromkeys(text.code_page())
    rows: list[TextRow] = []
    vertex = None
    for line, words in text.words():
        if head := _HEAD.fullmatch(" ".join(words)):
            vertex = head[1]
            rows.append(TextRow(line, [vertex]))
        elif vertex is None or not _is_neighbour(words):
            expected = "`# VERTEX`" + " or `NEIGHBOUR [WEIGHT]`" * (vertex is not None)
            raise text.error(line, f"expected LGL's {expected}, got {quoted(' '.join(words))}")
        else:
            rows.append(TextRow(line, [vertex, words[0]]))
            if words[1:]:
                remarks["weights ignored"] = None
    names, on_names = read_names(text, rows)
    edges = [(names[row.cells[0]], names[row.cells[1]]) for row in rows if row.cells[1:]]
    yield repeats.graph_content(text, "LGL", fields.in_order(names.values()), edges, [*remarks, *on_names])


def _is_neighbour(words: list[str]) -> bool:
    return words[0][0] != "#" and (len(words) == 1 or (len(words) == 2 and is_number(words[1])))


def resembles(text: Text) -> bool:
    """Whether the lines with # may name vertices, and are not just comments on a list of edges."""
    lines = [content for _, content in islice(text.lines(), 10_000)]
    heads = [head[1] for head in map(_HEAD.fullmatch, lines) if head]
    below = [content.split() for content in lines if not _HEAD.fullmatch(content)]
    if not (below and _HEAD.fullmatch(lines[0]) and all(map(_is_neighbour, below))):
        return False
    if all(is_integer(words[0]) for words in below):
        return all(map(is_integer, heads))
    return not any(re.search("[,;|]", words[0]) for words in below)
