"""Which layouts the rows of a table support: edges, sets or adjacency lists. None is a fallback."""

import re
from collections import Counter
from itertools import pairwise

from lps.errors import quoted
from verifier.files.content import counted
from verifier.files.grids import is_number
from verifier.files.request import Choice
from verifier.files.rows import TextRow, integer, is_integer
from verifier.files.text import Text

ARROWS = ("--", "->", "-", ":", "<->", "=>", "→")
_EDGE_EXTENSIONS = ("edgelist", "edges", "el", "ncol")
_DECIMAL = re.compile(r"[+-]?(?:\d*[.,]\d+([eE][+-]?\d+)?|\d+[eE]-\d+)")
ADJACENCY = Choice("adjlist", (), "a vertex, then its neighbours")
_NEIGHBOURS = Choice("adjlist", ("unnamed",), "row k lists the neighbours of k")
_MANY = 8  # so many sets seldom all start differently


def unmarked(rows: list[TextRow]) -> list[TextRow] | None:
    """The rows without the colon or arrow that follows the first cell of each, if they have one."""
    # In rows of one length, a colon between letters is part of a name such as `user:1`.
    even = len({len(row.cells) for row in rows}) == 1 < len(rows[0].cells)
    mark = re.compile(r"(?<=.)(?::| --| ->)(?!\S)" if even else r"(?<=.)(?::|--|->)")
    if all(len(row.cells) > 1 and row.cells[1] in ARROWS for row in rows):
        split = [(row.cells[0], row.cells[2:]) for row in rows]
    elif all(mark.search(row.cells[0]) and not mark.search("\n".join(row.cells[1:])) for row in rows):
        parts = (mark.split(row.cells[0], maxsplit=1) + row.cells[1:] for row in rows)
        split = [(head, rest) for head, *rest in parts]
    elif len(rows) > 1 and all(
        len(row.cells) == 1 and re.fullmatch(r"\w+-\w+", row.cells[0]) for row in rows
    ):
        split = [(head, rest) for head, *rest in (row.cells[0].split("-") for row in rows)]
    else:
        return None
    return [
        TextRow(row.line, [head.strip(), *(name for cell in rest for name in _listed(cell))])
        for row, (head, rest) in zip(rows, split, strict=True)
    ]


def _listed(cell: str) -> list[str]:
    """After a colon, people add commas and brackets whatever else separates the cells."""
    return [name.strip() for name in re.split(r"[,;{}\[\]]", cell) if name.strip()]


def fitting(text: Text, rows: list[TextRow], prefix: str, *, marked: bool) -> tuple[list[Choice], str]:
    """The layouts that fit, and what is unclear. With no doubt there is one layout, which may be taken."""
    edges, sets = Choice(f"{prefix}edges"), Choice(f"{prefix}sets")
    named = Choice(sets.format, ("named",), "the first cell names the set")
    width, usual = Counter(len(row.cells) for row in rows).most_common(1)[0]
    odd = [row for row in rows if len(row.cells) != width]
    if marked and (odd or width != 2):
        lists = [ADJACENCY, named, *[edges] * (width == 3 and not odd)]
        return lists, f"{text.where}: each row can list a vertex's neighbours or a set's points"
    if width == 2 and not odd:
        return [edges], ""
    if width == 1 and not odd:
        return [sets], f"{text.where}: no layout has one word to a row, such as {quoted(rows[0].cells[0])}"
    lists = [choice for choice, fits in _LISTS if fits(rows)]
    if _with_isolated_vertices(rows):
        return [
            ADJACENCY,
            *lists,
            sets,
        ], f"{text.where}: rows can be edges and isolated vertices, or sets"
    hinted = text.extension in _EDGE_EXTENSIONS
    further = {cell for row in rows for cell in row.cells[2:]}
    explained = all(map(is_number, further))
    if hinted and not lists and (prefix or (explained and max(len(row.cells) for row in rows) <= 4)):
        return [edges], ""
    if width == 3 and not odd and (_weighted(rows) or (text.request.wants_graph and explained and not lists)):
        return [edges], ""
    repeating = any(len(set(row.cells)) < len(row.cells) for row in rows)
    heads = [row.cells[0] for row in rows]
    distinct = len(set(heads)) == len(rows)
    apart = distinct and {cell for row in rows for cell in row.cells[1:]}.isdisjoint(heads)
    sized = all(integer(row.cells[0]) == len(row.cells) - 1 for row in rows)
    others = [sets] * (not repeating) + lists
    if not odd or hinted:
        if not prefix and not explained:
            edges = Choice("edges", ("words=1",), "the first two words")
            if width % 2 == 0 and not odd:
                others.insert(0, Choice("edges", (f"words={width // 2}",), f"names of {width // 2} words"))
        others += [ADJACENCY] * distinct + [named] * (distinct or sized)
        if len(set(heads)) == 1 < len(rows):
            others.append(Choice(edges.format, ("named",), "the first cell is no end"))
        shape = "rows of different lengths" if odd else f"rows of {width} cells"
        advice = "" if prefix or explained else " (a name with spaces needs quotes)"
        return [edges, *others], f"{text.where}: {shape} can be edges with further columns, or sets{advice}"
    cut_short = odd == rows[-1:] and usual >= 3 and len(odd[0].cells) < width
    if width >= 2 and (cut_short or usual >= 6 * len(odd)):
        return [edges, sets, *lists, *[ADJACENCY] * distinct, *[named] * (apart or sized)], (
            f"{text.at(odd[0].line)}: {counted(len(odd[0].cells), 'cell')} where most rows have {width}: "
            "this is a damaged or truncated list of edges, or a list of sets"
        )
    worded = apart and not any(map(is_integer, heads)) and all(row.cells[1:] for row in rows)
    if len(rows) > 2 and (sized or worded):
        role = "size" if sized else "name"
        return [sets, named, *[ADJACENCY] * distinct], (
            f"{text.where}: the first cell of each row, such as {quoted(heads[0])}, can be a point or the "
            f"{role} of its set"
        )
    if lists:
        return [*lists, sets, *[named] * distinct], f"{text.where}: the rows can be adjacency lists or sets"
    if {len(row.cells) for row in rows} == {2, 3} and _weighted([row for row in rows if row.cells[2:]]):
        return [edges, sets], f"{text.where}: the rows can be edges, some with a weight, or sets"
    if not prefix and (name := _name_with_a_space(rows)):
        return [sets], f"{text.where}: if {quoted(name)} is one name, it needs quotes; else the rows are sets"
    return [sets], ""


def _with_isolated_vertices(rows: list[TextRow]) -> bool:
    pairs = [row.cells for row in rows if len(row.cells) == 2]
    lone = {row.cells[0] for row in rows if len(row.cells) == 1}
    ends = {end for pair in pairs for end in pair}
    return len(pairs) > 2 and len(pairs) + len(lone) == len(rows) and (lone >= ends or lone.isdisjoint(ends))


def _name_with_a_space(rows: list[TextRow]) -> str | None:
    """Two words that come several times, and only ever together."""
    words = Counter(cell for row in rows for cell in row.cells)
    for (one, other), times in Counter(pair for row in rows for pair in pairwise(row.cells)).items():
        if 1 < times == words[one] == words[other] and min(len(one), len(other)) > 1 and one[0].isupper():
            return f"{one} {other}" if other.isalpha() else None
    return None


def _weighted(rows: list[TextRow]) -> bool:
    """Whether the third column holds numbers that cannot be names like those of the first two."""
    third = [row.cells[2] for row in rows]
    if not all(is_integer(cell) or _DECIMAL.fullmatch(cell) for cell in third):
        return False
    ends = [cell for row in rows for cell in row.cells[:2]]
    if any(map(_DECIMAL.fullmatch, ends)):
        return False
    return any(map(_DECIMAL.fullmatch, third)) or not any(map(is_integer, ends))


def _adjacency(rows: list[TextRow]) -> bool:
    """Whether each row starts with a name of its own, and most names have a row or the rows count up."""
    heads = [row.cells[0] for row in rows]
    if len(rows) < 3 or len(set(heads)) < len(rows):
        return False
    names = {cell for row in rows for cell in row.cells}
    numbers = [integer(head) for head in heads]
    start = numbers[0]
    counting = start is not None and numbers == list(range(start, start + len(rows)))
    # Lists that leave out a vertex with nothing more to say are still sorted.
    keys = [
        (0, head) if number is None else (number, "") for number, head in zip(numbers, heads, strict=True)
    ]
    rising = len(rows) > 3 and keys == sorted(keys) and all(row.cells[1:] for row in rows)
    return (
        counting or len(names) == len(rows) or rising or (len(rows) >= _MANY and 2 * len(rows) >= len(names))
    )


def first_vertex(rows: list[TextRow]) -> int | None:
    """0 or 1, if with rows numbered from there each lists just those that list it."""
    listed = [[integer(cell) for cell in row.cells] for row in rows]
    for start in (0, 1):
        arcs = Counter((u, v) for u, around in enumerate(listed, start) for v in around)
        if all(v is not None and u != v and arcs.get((v, u)) == times for (u, v), times in arcs.items()):
            return start
    return None


def blocks(rows: list[TextRow]) -> list[TextRow] | None:
    """Adjacency lists from NetworkX's multiline form, if the rows have it."""
    lists, index = [], 0
    while index < len(rows):
        cells = rows[index].cells
        degree = integer(cells[1]) if len(cells) == 2 else None
        if degree is None or degree < 0 or index + degree >= len(rows):
            return None
        below = rows[index + 1 : index + 1 + degree]
        if any(len(row.cells) > 1 for row in below):
            return None
        lists.append(TextRow(rows[index].line, [cells[0], *(row.cells[0] for row in below)]))
        index += 1 + degree
    return lists


_LISTS = (
    (ADJACENCY, _adjacency),
    (_NEIGHBOURS, lambda rows: len(rows) > 2 and first_vertex(rows) is not None),
)
