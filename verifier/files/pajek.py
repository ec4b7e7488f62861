"""Pajek networks: `*Vertices N`, then sections of edges, arcs, lists or a matrix.

Vertices keep their numbers. NetworkX would merge those that share a label.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from lps.errors import InputError, quoted
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from lps.numbers import rational
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS
_LINKS = ("edges", "arcs", "links", "edgeslist", "arcslist", "matrix")
_BESIDE = ("partition", "vector", "permutation", "cluster", "hierarchy")  # the other parts of a project file
_WORD = re.compile(r'"[^"]*"|[^\s"]+')


@dataclass
class _Section:
    line: int
    kind: str
    words: list[str]
    rows: list[tuple[int, list[str]]] = field(default_factory=list)


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(2 * MAX_ELEMENTS + MAX_POINTS, "lines")
    networks: list[list[_Section]] = []
    beside = False
    for section in _sections(text):
        if section.kind in ("network", *_BESIDE):
            beside = section.kind != "network"
        elif beside:
            continue
        elif section.kind == "vertices":
            networks.append([section])
        elif section.kind in _LINKS and networks:
            networks[-1].append(section)
        else:
            raise text.error(
                section.line, f"expected `*Vertices N` and then edges, got {quoted(section.kind)}"
            )
    if not networks:
        raise InputError(f"{text.where}: Pajek's `*Vertices N` is missing")
    for vertices, *links in networks:
        yield _network(text, vertices, links)


def _sections(text: Text) -> list[_Section]:
    sections: list[_Section] = []
    for line, content in text.lines(comment="%#"):
        if content[0] == "*":
            kind, *words = content[1:].split() or [""]
            sections.append(_Section(line, kind.lower(), words))
        elif sections:
            sections[-1].rows.append((line, _WORD.findall(content) or [content]))
        else:
            raise text.error(line, f"expected Pajek's `*Vertices N`, got {quoted(content)}")
    return sections


def _network(text: Text, head: _Section, links: list[_Section]) -> Parsed:
    order = text.declared(head.line, "".join(head.words[:1]), "vertices", MAX_POINTS)
    left = (
        text.whole(head.line, head.words[1], "the size of the first mode", 0, order) if head.words[1:] else 0
    )
    first = 0 if any(words[0] == "0" for _, words in head.rows) else 1  # some writers count from 0
    vertices = range(first, first + order)
    labels: dict[str, int | None] = {}
    for line, words in head.rows:
        number = text.whole(line, words[0], "a vertex", first, first + order - 1)
        for label in (word.strip('"') for word in words[1:2]):
            labels[label] = None if label in labels else number
    if not links:
        raise text.error(head.line, "no `*Edges`, `*Arcs` or `*Matrix` follows: the file seems cut short")

    def vertex(line: int, word: str) -> int:
        if not word.lstrip("-").isdigit() and (number := labels.get(word.strip('"'))) is not None:
            return number
        return text.whole(line, word, "a vertex", first, first + order - 1)

    edges: list[repeats.Edge] = []
    remarks = dict.fromkeys(["labels ignored"] * bool(labels))
    for section in links:
        if section.kind == "matrix":
            edges += _matrix(text, section, vertices, left, remarks)
        elif section.kind.endswith("list"):
            arcs = [(vertex(n, row[0]), vertex(n, w.lstrip("-"))) for n, row in section.rows for w in row[1:]]
            edges += arcs
        else:
            edges += (_pair(text, line, words, vertex, remarks) for line, words in section.rows)
            count, found = "".join(section.words), len(section.rows)
            if count.isdigit() and (promised := text.whole(section.line, count, "a count")) != found:
                last = section.rows[-1][0] if section.rows else section.line
                raise text.miscounted(section.line, promised, found, section.kind, last)
        at_most(len(edges), 2 * MAX_ELEMENTS, "listed edges", text.where)
    kinds = [section.kind for section in links if section.rows]
    if any(kind.startswith("arcs") for kind in kinds):
        remarks["directions ignored"] = None
    if len(kinds) > 1:
        remarks[f"{len(kinds)} sections joined"] = None
    parallel = "keep" if {"edges", "matrix"} & set(kinds) else None
    return repeats.graph_content(text, "Pajek", vertices, edges, remarks, repeats=parallel)


def _pair(
    text: Text, line: int, words: list[str], vertex: Callable[[int, str], int], remarks: dict[str, None]
) -> repeats.Edge:
    if words[2:] and re.fullmatch(r"\d+:", words[0]):  # a line may start with the number of its relation
        words, remarks["relations joined"] = words[1:], None
    if len(words) < 2:
        raise text.error(line, f"an edge needs two ends, got {quoted(words[0])}")
    if words[2:]:
        remarks["weights and attributes ignored"] = None
    return vertex(line, words[0]), vertex(line, words[1])


def _matrix(
    text: Text, section: _Section, vertices: range, left: int, remarks: dict[str, None]
) -> list[repeats.Edge]:
    """In a network of two modes, the rows are the first `left` vertices and the columns the others."""
    rows, columns = (vertices[:left], vertices[left:]) if left else (vertices, vertices)
    cells = [(line, word) for line, words in section.rows for word in words]
    if len(cells) != len(rows) * len(columns):
        last = cells[-1][0] if cells else section.line
        raise text.miscounted(section.line, len(rows) * len(columns), len(cells), "entries", last)
    arcs: list[repeats.Edge] = []
    for index, (line, word) in enumerate(cells):
        if word != "0" and (value := rational(word, text.at(line))):
            arcs.append((rows[index // len(columns)], columns[index % len(columns)]))
            if value != 1:
                remarks["weights and attributes ignored"] = None
    if not left and not repeats.listed_both_ways(arcs):
        remarks["directions ignored, and opposite arcs merged"] = None
    return repeats.distinct(arcs)
