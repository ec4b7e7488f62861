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
    names = (name.strip() for name in re.split(r"[,;{}\[\]]", cell))
    return [re.sub(r"""^(['"])(.+)\1$""", r"\2", name) for name in names if name]


def unpacked(rows: list[TextRow]) -> list[TextRow] | None:
    """The rows with a cell to each name, if the second cell holds a whole list, as in `a,"b,c"`."""
    heads = {row.cells[0] for row in rows}
    if len(heads) < len(rows) or max(len(row.cells) for row in rows) != 2:
        return None
    cells = ["".join(row.cells[1:]) for row in rows]
    spaced = not any(re.search(r"[,;|\[{]", cell) for cell in cells)
    split = str.split if spaced else lambda cell: _listed(cell.replace("|", ","))
    if any(split(row.cells[0])[1:] for row in rows[1:]):  # so names hold this separator
        return None
    lists = [split(cell) for cell in cells]
    # A name may hold a comma or a space too, but then its parts are no numbers, and seldom come again.
    by_cell = dict(zip(cells, lists, strict=True))
    seen = Counter([*heads, *(name for names in by_cell.values() for name in names)])
    enough = any if heads.isdisjoint(cells) else all  # as edges, such rows would not hang together
    several = (names for cell, names in by_cell.items() if names[1:] and cell not in heads)
    if not any(enough(seen[name] > 1 for name in names) or all(map(is_integer, names)) for names in several):
        return None
    return [TextRow(row.line, [row.cells[0], *names]) for row, names in zip(rows, lists, strict=True)]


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
        if len(set(heads)) == 1 < len(rows) or _counting(heads):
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
        doubt = f"{text.where}: if {quoted(name)} is one name, it needs quotes; else the rows are lists"
        return [sets, *[ADJACENCY] * distinct], doubt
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
    # Lists that leave out a vertex with nothing more to say are still sorted.
    keys = [
        (0, head) if number is None else (number, "") for number, head in zip(numbers, heads, strict=True)
    ]
    rising = len(rows) > 3 and keys == sorted(keys) and all(row.cells[1:] for row in rows)
    most = len(names) == len(rows) or (len(rows) >= _MANY and 2 * len(rows) >= len(names))
    return most or rising or _counting(heads) or _as_programs_list(rows, len(names))


def _counting(heads: list[str]) -> bool:
    start = integer(heads[0])
    return start is not None and all(integer(head) == number for number, head in enumerate(heads, start))


def _as_programs_list(rows: list[TextRow], vertices: int) -> bool:
    """Whether the rows list more than a forest: each edge at its earlier end, or at each end with a row."""
    place = {row.cells[0]: index for index, row in enumerate(rows)}
    arcs = {(u, place[name]) for u, row in enumerate(rows) for name in row.cells[1:] if name in place}
    regular = all(u < v for u, v in arcs) or all(u != v and (v, u) in arcs for u, v in arcs)
    degrees = [len(row.cells) - 1 for row in rows]
    return bool(arcs) and regular and min(degrees) > 0 and sum(degrees) >= vertices


def numbered(rows: list[TextRow]) -> list[TextRow] | None:
    """Adjacency lists from rows without heads, if each row lists just the rows that list it.

    A vertex that nothing lists is isolated. Its row is blank, so the file must have a line to spare for it.
    """
    listed = [[integer(cell) for cell in row.cells] for row in rows]
    vertices = sorted({v for around in listed for v in around if v is not None and v >= 0})
    if len(vertices) != len(rows):
        return None
    lines = pairwise([0, *(row.line for row in rows)])
    gaps = list(pairwise([min(vertices[0], 1) - 1, *vertices]))
    if any(v - u > below - above for (u, v), (above, below) in zip(gaps, lines, strict=True)):
        return None
    arcs = Counter((u, v) for u, around in zip(vertices, listed, strict=True) for v in around)
    if not all(v is not None and u != v and arcs.get((v, u)) == times for (u, v), times in arcs.items()):
        return None
    return [
        TextRow(row.line, [str(w), *(row.cells if w == v else ())])
        for (u, v), row in zip(gaps, rows, strict=True)
        for w in range(u + 1, v + 1)
    ]


def plainly_multiline(rows: list[TextRow]) -> bool:
    """Whether the rows are in blocks, and each neighbour has a block too, as no plain lists would give it."""
    lists = blocks(rows) or []
    neighbours = {cell for row in lists for cell in row.cells[1:]}
    return bool(neighbours) and neighbours <= {row.cells[0] for row in lists}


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
    (_NEIGHBOURS, lambda rows: len(rows) > 2 and numbered(rows) is not None),
)
