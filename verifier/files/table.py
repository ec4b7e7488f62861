"""Edge lists, CSV and TSV: a row is an edge, a set, a vertex with its neighbours, or a row of a matrix."""

from collections.abc import Iterator
from dataclasses import replace

from lps.errors import quoted
from verifier.files import layouts, matrices, repeats
from verifier.files import rows as table_rows
from verifier.files.content import Parsed, counted
from verifier.files.counts import Counts, commented_counts, leading_counts, stated_counts
from verifier.files.grid_readings import grid_content, matrix_choices, plainly_a_matrix
from verifier.files.grids import find_grid
from verifier.files.headings import MOST_TITLES, HeadedTable, find_table, named_ends
from verifier.files.request import COUNTS, Choice, Question
from verifier.files.row_readings import read_edges, read_lists, read_sets
from verifier.files.rows import TextRow, read_rows
from verifier.files.text import Text

_SHARED = (*table_rows.OPTIONS, "header", "no-header", *COUNTS, "no-counts", "exact-names")
_OWN = {
    "edges": (*repeats.OPTIONS, "words=", "named"),
    "sets": ("named",),
    "adjlist": (*repeats.OPTIONS, "unnamed", "multiline"),
    "matrix": (*matrices.OPTIONS, "named"),
}
OPTIONS = (*_SHARED, *(option for own in _OWN.values() for option in own))
_LONE_COUNTS = (
    Choice(None, ("edge-count",), "it counts the edges"),
    Choice(None, ("vertex-count",), "it counts the vertices, and some are isolated"),
)


def read(text: Text) -> Iterator[Parsed]:
    remarks = list(text.code_page())
    text.at_most(repeats.most_listed(text) * (1 + (commented_counts(text) is not None)) + MOST_TITLES, "rows")
    rows, separator = read_rows(text)
    prefix = "" if separator == "space" else "csv-"
    remarks += [] if separator in ("space", "comma") else [f"separated by {separator}s"]
    asked, counts = _asked_layout(text), commented_counts(text)
    if asked == "adjlist" and "unnamed" not in text.request.options and layouts.plainly_multiline(rows):
        text = replace(text, request=text.request.choosing(Choice(None, ("multiline",))))
        remarks.append("in NetworkX's multiline form")
    pairs = len(rows) > 100 and all(len(row.cells) == 2 for row in rows[1:])  # so tall a matrix is unlikely
    grid = find_grid(text, rows) if asked == "matrix" or not (asked or counts or pairs) else None
    if asked == "matrix" or (grid and plainly_a_matrix(text, grid, rows)):
        text.request.allow("a matrix", (*_SHARED, *_OWN["matrix"]))
        content = grid_content(text, grid, rows, None if asked else Choice(f"{prefix}edges"))
        yield replace(content, remarks=(*remarks, *content.remarks))
        return
    try:
        layout, table, counts = _settled(text, rows, prefix, counts, remarks)
    except Question as question:
        if not (more := matrix_choices(text, grid, rows)):
            raise
        raise text.request.question(question.doubt, [*question.choices, *more]) from None
    text.request.allow(f"a table of {layout}", (*_SHARED, *_OWN[layout]))
    if layout == "sets":
        yield read_sets(text, table, counts, "CSV, a set to a row" if prefix else "a set to a line", remarks)
    elif layout == "edges":
        yield read_edges(text, table, counts, "CSV edges" if prefix else "an edge list", remarks)
    else:
        yield read_lists(text, table, counts, remarks)


def _asked_layout(text: Text) -> str | None:
    request = text.request
    if (name := request.format.removeprefix("csv-")) in _OWN:
        return name
    if request.options.keys() & set(matrices.OPTIONS):
        return "matrix"
    return "sets" if "named" in request.options or text.extension == "sets" else None


def _settled(
    text: Text, rows: list[TextRow], prefix: str, counts: Counts | None, remarks: list[str]
) -> tuple[str, HeadedTable, Counts | None]:
    """The layout, the rows of data, and their counts. `remarks` gains what was decided."""
    options = text.request.options
    if "multiline" in options:
        return "adjlist", HeadedTable(rows, []), counts
    if not _asked_layout(text):
        _ask_about_shape(text, rows, prefix)
    if leading := bool(options.keys() & set(COUNTS)):
        counts, rows = _asked_counts(text, rows)
    elif not counts and not options.keys() & {"header", "no-header", "no-counts"}:
        _ask_about_counts(text, rows, prefix, remarks)
    plain = layouts.unmarked(rows)
    rows = plain or _unpacked(text, rows, prefix, remarks)
    table = HeadedTable(rows, []) if plain or leading else find_table(text, rows)
    if not table.rows:
        raise text.error(rows[-1].line, "there are no rows below this header")
    remarks += table.remarks
    counts = counts or stated_counts(text, ((row.line, " ".join(row.cells)) for row in table.skipped))
    if table.skipped:
        remarks.append(f"{counted(len(table.skipped), 'line')} of heading skipped")
    if asked := _asked_layout(text):
        return asked, table, counts
    narrow = counts and counts.edges == len(table.rows) and len({len(row.cells) for row in table.rows}) == 1
    if table.ends or (narrow and not leading and len(table.rows[0].cells) > 1):
        return "edges", table, counts
    choices, doubt = layouts.fitting(text, table.rows, prefix, marked=plain is not None)
    if doubt:
        raise text.request.question(doubt, choices)
    if choices[0].format == f"{prefix}edges":
        remarks.append(f"{text.request.flag(f'{prefix}sets')} reads each row as a set")
        if prefix and table.rows[0].cells == ["0", "1"] and not (table.skipped or "no-header" in options):
            remarks.append(f"if 0,1 is pandas' header, use {text.request.flag(None, 'header')}")
        return "edges", table, counts
    if len({row.cells[0] for row in table.rows}) == len(table.rows):
        remarks.append(f"{text.request.flag('adjlist')} reads each row as a vertex and its neighbours")
    return "sets", table, counts


def _asked_counts(text: Text, rows: list[TextRow]) -> tuple[Counts, list[TextRow]]:
    """The counts that an option says the table starts with, and the rows below them."""
    options, rows = text.request.options, rows[_titles(rows) :]
    line, first = rows[0].line, rows[0].cells
    if "counts" not in options:
        number = table_rows.integer(first[0])
        if number is None or number < 0 or first[1:] or not rows[1:]:
            raise text.error(line, f"expected one count with rows below it, got {quoted(first)}")
        counts = Counts(line, number, None) if "vertex-count" in options else Counts(line, None, number)
        return counts, rows[1:]
    if not (found := leading_counts(rows, asked=True)):
        raise text.error(line, f"expected the counts `VERTICES EDGES`, got {quoted(first)}")
    if found[0].either and _asked_layout(text) in (None, "edges"):
        doubt = f"{text.at(line)}: {quoted(first[0])} can count the edges or the vertices"
        raise text.request.question(doubt, _LONE_COUNTS)
    return found


def _unpacked(text: Text, rows: list[TextRow], prefix: str, remarks: list[str]) -> list[TextRow]:
    """The rows, with any lists in their second cells split where a layout of lists was asked for."""
    asked = _asked_layout(text)
    lists = asked == "adjlist" or (asked == "sets" and "named" in text.request.options)
    if (asked and not lists) or not (split := layouts.unpacked(rows)):
        return rows
    if lists:
        remarks.append("the second cell of each row split into names")
        return split
    if any(named_ends(row.cells, text.at(row.line)) for row in rows[:MOST_TITLES]):
        return rows
    named = Choice(f"{prefix}sets", ("named",), "the first cell names the set")
    doubt = f"{text.where}: the second cell of a row can be a list of names, or one name"
    raise text.request.question(doubt, [layouts.ADJACENCY, named, Choice(f"{prefix}edges")])


def _titles(rows: list[TextRow]) -> int:
    """How many rows of words stand above a table of numbers."""
    numeric = [table_rows.is_integer(row.cells[0]) for row in rows[: MOST_TITLES + 1]]
    start = numeric.index(True) if True in numeric else 0
    return start if all(numeric[start:]) else 0


def _ask_about_shape(text: Text, rows: list[TextRow], prefix: str) -> None:
    """Two layouts show in the first row, which would otherwise be taken for a heading or for counts."""
    edges, sets = Choice(f"{prefix}edges"), Choice(f"{prefix}sets")
    first = rows[0].cells
    if len(rows) > 2 and any(len(row.cells) == 1 for row in rows) and layouts.blocks(rows):
        multiline = Choice("adjlist", ("multiline",), "a vertex and its degree, then its neighbours")
        raise text.request.question(
            f"{text.where}: the rows can be adjacency lists or sets", [multiline, sets]
        )
    side = [row.cells[0] for row in rows[1:]]
    numbered = len(side) > 2 and side == list(map(str, range(len(side)))) and first == ["0", "1"]
    corner = (not first[0] and all(side)) or (numbered and all(len(row.cells) == 3 for row in rows[1:]))
    if corner and not named_ends(first, text.at(rows[0].line)):
        labelled = [replace(choice, options=("named", "header")) for choice in (edges, sets)]
        doubt = f"{text.where}: the first row and column seem to be labels, as pandas and R write them"
        raise text.request.question(doubt, [*labelled, sets])


def _ask_about_counts(text: Text, rows: list[TextRow], prefix: str, remarks: list[str]) -> None:
    start = _titles(rows)
    if any(named_ends(row.cells, text.at(row.line)) for row in rows[:start]):
        return
    if not (found := leading_counts(rows[start:], asked=False)):
        return
    counts, data = found
    # Whoever names the layout has looked at the file, so only the commonest form of counts stops them.
    numbers = [table_rows.integer(cell) for row in rows[start : len(rows) - len(data)] for cell in row.cells]
    common = numbers[-1] == len(data) and all(row.cells[1:] for row in data)
    layout = text.request.format.removeprefix("csv-")
    if not common and (layout == "sets" or (layout == "edges" and numbers[0] == len(data))):
        remarks.append(f"line {counts.line} taken as data ({text.request.flag(None, 'counts')} takes counts)")
        return
    choices = [Choice(None, ("counts",)), Choice(None, ("no-counts",))]
    if not _asked_layout(text):
        below = layouts.fitting(text, layouts.unmarked(data) or data, prefix, marked=False)[0]
        if counts.vertices in (None, len(data)) and len({row.cells[0] for row in data}) == len(data):
            below.append(layouts.ADJACENCY)
        if counts.turned_to(len(data)).edges not in (None, len(data)):
            # Then a row is no edge or set, unless some were lost.
            below = [choice for choice in below if choice.format == "adjlist"] or below
        whole = layouts.fitting(text, rows[start:], prefix, marked=False)[0]
        choices = [
            replace(choice, options=(*choice.options, option))
            for option, fits in (("counts", below), ("no-counts", whole))
            for choice in fits
        ]
    if counts.either:
        choices = [each for choice in choices for each in _by_lone_count(text, choice)]
    first = quoted(" ".join(rows[start].cells))
    raise text.request.question(
        f"{text.at(found[0].line)}: {first} looks like the counts, or is data", choices
    )


def _by_lone_count(text: Text, choice: Choice) -> list[Choice]:
    """A reading as edges below a count, split by what that counts."""
    if choice.options != ("counts",) or not (choice.format or text.request.format).endswith("edges"):
        return [choice]
    return [replace(lone, format=choice.format) for lone in _LONE_COUNTS]
