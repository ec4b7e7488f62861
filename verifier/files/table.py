"""Edge lists, CSV and TSV: a row is an edge, a set, a vertex with its neighbours, or a row of a matrix."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, at_most
from verifier.files import layouts, matrices, repeats
from verifier.files import rows as table_rows
from verifier.files.content import Parsed, counted
from verifier.files.counts import Counts, commented_counts, leading_counts, stated_counts
from verifier.files.grids import Grid, find_grid, grid_matrix, is_number, why_no_grid
from verifier.files.headings import MOST_TITLES, HeadedTable, find_table, named_ends
from verifier.files.names import read_names
from verifier.files.request import MATRIX_READINGS, Choice, Question
from verifier.files.rows import TextRow, read_rows
from verifier.files.text import Text

_SHARED = (*table_rows.OPTIONS, "header", "no-header", "counts", "no-counts", "exact-names")
_OWN = {
    "edges": (*repeats.OPTIONS, "words=", "named"),
    "sets": ("named",),
    "adjlist": (*repeats.OPTIONS, "unnamed", "multiline"),
    "matrix": (*matrices.OPTIONS, "named"),
}
OPTIONS = (*_SHARED, *(option for own in _OWN.values() for option in own))


def read(text: Text) -> Iterator[Parsed]:
    remarks = list(text.code_page())
    text.at_most(repeats.most_listed(text) * (1 + (commented_counts(text) is not None)) + MOST_TITLES, "rows")
    rows, separator = read_rows(text)
    prefix = "" if separator == "space" else "csv-"
    remarks += [] if separator in ("space", "comma") else [f"separated by {separator}s"]
    asked, counts = _asked_layout(text), commented_counts(text)
    pairs = len(rows) > 100 and all(len(row.cells) == 2 for row in rows[1:])  # so tall a matrix is unlikely
    grid = find_grid(text, rows) if asked == "matrix" or not (asked or counts or pairs) else None
    if asked == "matrix" or (grid and _plainly_a_matrix(text, grid, rows)):
        content = _matrix(text, grid, rows, prefix)
        yield replace(content, remarks=(*remarks, *content.remarks))
        return
    try:
        layout, table, counts = _settled(text, rows, prefix, counts, remarks)
    except Question as question:
        if not (more := _as_matrix(text, grid, rows)):
            raise
        raise text.request.question(question.doubt, [*question.choices, *more]) from None
    text.request.allow(f"a table of {layout}", (*_SHARED, *_OWN[layout]))
    if layout == "sets":
        yield _sets(text, table, counts, "CSV, a set to a row" if prefix else "a set to a line", remarks)
    elif layout == "edges":
        yield _edges(text, table, counts, "CSV edges" if prefix else "an edge list", remarks)
    else:
        yield _adjacency_lists(text, table, counts, remarks)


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
    if "counts" in options:
        if not (found := leading_counts(rows[_titles(rows) :], asked=True)):
            raise text.error(
                rows[0].line, f"expected the counts `VERTICES EDGES`, got {quoted(rows[0].cells)}"
            )
        counts, rows = found
    elif not counts and not options.keys() & {"header", "no-header", "no-counts"}:
        _ask_about_counts(text, rows, prefix)
    plain = layouts.unmarked(rows)
    table = HeadedTable(plain or rows, []) if plain or "counts" in options else find_table(text, rows)
    if not table.rows:
        raise text.error(rows[-1].line, "there are no rows below this header")
    remarks += table.remarks
    counts = counts or stated_counts(text, ((row.line, " ".join(row.cells)) for row in table.skipped))
    if table.skipped:
        remarks.append(f"{counted(len(table.skipped), 'line')} of heading skipped")
    if asked := _asked_layout(text):
        return asked, table, counts
    narrow = counts and counts.edges == len(table.rows) and len({len(row.cells) for row in table.rows}) == 1
    if table.ends or (narrow and "counts" not in options and len(table.rows[0].cells) > 1):
        return "edges", table, counts
    choices, doubt = layouts.fitting(text, table.rows, prefix, marked=plain is not None)
    if doubt:
        raise text.request.question(doubt, choices)
    if choices[0].format == f"{prefix}edges":
        remarks.append(f"{text.request.flag(f'{prefix}sets')} reads each row as a set")
        return "edges", table, counts
    if len({row.cells[0] for row in table.rows}) == len(table.rows):
        remarks.append(f"{text.request.flag('adjlist')} reads each row as a vertex and its neighbours")
    return "sets", table, counts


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


def _ask_about_counts(text: Text, rows: list[TextRow], prefix: str) -> None:
    start = _titles(rows)
    if any(named_ends(row.cells, text.at(row.line)) for row in rows[:start]):
        return
    if not (found := leading_counts(rows[start:], asked=False)):
        return
    counts, data = found
    choices = [Choice(None, ("counts",)), Choice(None, ("no-counts",))]
    if not _asked_layout(text):
        below = layouts.fitting(text, layouts.unmarked(data) or data, prefix, marked=False)[0]
        if counts.vertices in (None, len(data)) and len({row.cells[0] for row in data}) == len(data):
            below.append(layouts.ADJACENCY)
        if counts.turned_to(len(data)).edges not in (
            None,
            len(data),
        ):  # then a row is no edge or set, unless some were lost
            below = [choice for choice in below if choice.format == "adjlist"] or below
        whole = layouts.fitting(text, rows[start:], prefix, marked=False)[0]
        choices = [
            replace(choice, options=(*choice.options, option))
            for option, fits in (("counts", below), ("no-counts", whole))
            for choice in fits
        ]
    first = quoted(" ".join(rows[start].cells))
    raise text.request.question(
        f"{text.at(found[0].line)}: {first} looks like the counts, or is data", choices
    )


def _plainly_a_matrix(text: Text, grid: Grid, rows: list[TextRow]) -> bool:
    if min(grid.width, len(grid.rows)) > 2 and grid.signs_only:
        return True
    if any(named_ends(row.cells, text.at(row.line)) for row in rows[:MOST_TITLES]):
        return grid.top is not None and grid.top == grid.side
    if grid.top and grid.side:
        worded = not any(map(table_rows.is_integer, grid.top))
        cornerless = len(rows[0].cells) == grid.width > 2
        if not rows[0].cells[0] or ((worded or cornerless) and set(grid.top) == set(grid.side)):
            return True
    loop = any(len(set(row.cells)) == 1 for row in grid.rows)
    return len(grid.rows) > 1 and (grid.width > 2 or (grid.width == 2 and loop)) and grid.signs_only


def _as_matrix(text: Text, grid: Grid | None, rows: list[TextRow]) -> list[Choice]:
    cells = [cell for row in rows[:100] for cell in row.cells]
    zero_one = 2 * sum(cell in ("0", "1") for cell in cells) > len(cells)
    if grid is None and len(cells) > 3 * len(rows[:100]) and (zero_one or not cells[0]):
        return [Choice("matrix", (), "a damaged matrix")]
    if grid is None or grid.width < 3:
        return []
    try:
        matrix = grid_matrix(text, grid)
    except InputError:
        return []
    as_sets = (("rows",), ("columns",))
    fits = [choice for choice in matrix.choices("matrix") if matrix.zero_one or choice.options not in as_sets]
    return [replace(choice, options=(*choice.options, *grid.guess)) for choice in fits]


def _matrix(text: Text, grid: Grid | None, rows: list[TextRow], prefix: str) -> Parsed:
    if grid is None:
        raise why_no_grid(text, rows)
    rivals = []
    if _asked_layout(text) is None and grid.width <= 3 and not grid.shaped:
        labels = ("named",) * bool(grid.side) + ("header",) * bool(grid.top)
        rivals.append(Choice(f"{prefix}edges", labels or ("no-header",)))
    text = replace(text, request=text.request.choosing(Choice("matrix")))
    text.request.allow("a matrix", (*_SHARED, *_OWN["matrix"]))
    matrix = grid_matrix(text, grid)
    if grid.guess:
        _ask_about_labels(text, grid, matrix, rows)
    # Names, unlike numbers, are not the same on both sides by chance.
    adjacency = bool(grid.top and grid.side) and matrix.symmetric and isinstance(matrix.rows[0], str)
    title = "a labelled matrix" if grid.top or grid.side else "a matrix"
    return matrices.matrix_content(
        matrix, text.request, text.where, title, adjacency=adjacency, usual=(), rivals=rivals
    )


def _ask_about_labels(text: Text, grid: Grid, matrix: matrices.Matrix, rows: list[TextRow]) -> None:
    """Numbers are surely labels only where they leave a graph, and would spoil it as entries."""
    asked = text.request.options.keys() & set(MATRIX_READINGS)
    if len(grid.guess) == 1 and matrix.symmetric and not matrix.diagonal and asked <= {"graph"}:
        return
    other = "header" if grid.top and not all(map(is_number, grid.top)) else "no-header"
    choices = [Choice(None, grid.guess, "labels"), Choice(None, (other,), "entries")]
    if not asked:
        plain = find_grid(replace(text, request=text.request.choosing(choices[1])), rows)
        entries = [replace(c, options=(*c.options, other)) for c in _as_matrix(text, plain, rows)]
        choices = [*_as_matrix(text, grid, rows), *entries]
    raise text.request.question(f"{text.where}: the numbers along the edge can be labels or entries", choices)


def _edges(text: Text, table: HeadedTable, counts: Counts | None, title: str, remarks: list[str]) -> Parsed:
    options, rows = text.request.options, table.rows
    one, other = table.ends or ((1, 2) if "named" in options else (0, 1))
    header = table.skipped[-1].cells if table.ends else []
    if (words := fields.count(options.get("words=", 1), "--format, words", least=1)) > 1:
        rows = [_joined(text, row, words) for row in rows]
    # Rows with a cell more than the header start with a row name (R writes these) or hold a stray separator.
    for row in rows if header else ():
        if len(row.cells) > len(header):
            raise text.error(
                row.line, f"{len(row.cells)} cells, but the header has {len(header)}; name every column"
            )
    pairs = []
    for row in rows:
        if len(row.cells) <= max(one, other) or not (row.cells[one] and row.cells[other]):
            raise text.error(row.line, f"an edge needs two ends, got {quoted(row.cells)}")
        pairs.append(TextRow(row.line, [row.cells[one], row.cells[other]]))
    widest, last = max(len(row.cells) for row in rows), rows[-1]
    shortest = min((len(row.cells) for row in rows[:-1]), default=0)
    if len(last.cells) < shortest and text.body[-1] not in "\n,;\t|":
        raise text.error(last.line, "the last row is shorter than all others: the file seems cut short")
    if header and widest > 2:
        ignored = [name for column, name in enumerate(header) if column not in (one, other)]
        remarks.insert(0, f"columns {quoted(ignored)} ignored")
    elif widest > 2:
        remarks.insert(0, "other columns ignored" if one else "columns after the second ignored")
    names, on_names = read_names(text, pairs)
    edges = [(names[pair.cells[0]], names[pair.cells[1]]) for pair in pairs]
    return _graph(text, title, set(names.values()), edges, counts, remarks + on_names, last.line, None)


def _joined(text: Text, row: TextRow, words: int) -> TextRow:
    if len(row.cells) < 2 * words:
        raise text.error(row.line, f"expected two names of {words} words, got {quoted(' '.join(row.cells))}")
    ends = " ".join(row.cells[:words]), " ".join(row.cells[words : 2 * words])
    return TextRow(row.line, [*ends, *row.cells[2 * words :]])


def _adjacency_lists(text: Text, table: HeadedTable, counts: Counts | None, remarks: list[str]) -> Parsed:
    rows: list[TextRow] | None = table.rows
    if "multiline" in text.request.options:
        rows = layouts.blocks(table.rows)
    elif "unnamed" in text.request.options:
        start = layouts.first_vertex(table.rows)
        numbered = enumerate(table.rows, start or 0)
        rows = None if start is None else [TextRow(row.line, [str(u), *row.cells]) for u, row in numbered]
    if rows is None:
        raise InputError(
            f"{text.where}: the lists of neighbours disagree with each other or with their lengths"
        )
    rows = [TextRow(row.line, [cell for cell in row.cells if cell]) for row in rows]
    names, on_names = read_names(text, rows)
    arcs = [(names[row.cells[0]], names[cell]) for row in rows for cell in row.cells[1:]]
    at_most(len(arcs), 2 * MAX_ELEMENTS, "listed edges", text.where)
    edges = arcs if "keep" in text.request.options else repeats.from_both_ends(arcs)
    if len(edges) < len(arcs):
        remarks.append("an edge that both its ends list counts once")
    if counts and counts.edges == len(rows) and counts.vertices is None:
        counts = Counts(counts.line, len(rows), None)
    elif counts and counts.edges == len(arcs):
        counts = replace(counts, edges=len(edges))
    remarks += on_names
    return _graph(text, "adjacency lists", set(names.values()), edges, counts, remarks, rows[-1].line, "keep")


def _graph(
    text: Text,
    title: str,
    named: set[Label],
    edges: list[repeats.Edge],
    counts: Counts | None,
    remarks: list[str],
    last: int,
    repeated: str | None,
) -> Parsed:
    if counts and counts.edges not in (None, len(edges)):
        if counts.edges == len(repeats.distinct(edges)) and repeats.listed_both_ways(edges):
            repeated = "merge"
        elif (counts := counts.turned_to(len(edges))).edges != len(edges):
            raise _miscounted(text, counts, len(edges), "edges", last)
    vertices = _all_vertices(text, named, counts, remarks)
    return repeats.graph_content(text, title, vertices, edges, remarks, repeats=repeated)


def _all_vertices(
    text: Text, named: set[Label], counts: Counts | None, remarks: list[str]
) -> tuple[Label, ...]:
    if counts is None:
        return fields.in_order(named)
    vertices = counts.all_vertices(text, named)
    remarks.append(f"the counts of line {counts.line} checked")
    if unnamed := len(vertices) - len(named):
        remarks.append(f"{counted(unnamed, 'isolated vertex', 'isolated vertices')} added to reach them")
    return vertices


def _miscounted(text: Text, counts: Counts, found: int, what: str, last: int) -> InputError:
    error = text.miscounted(counts.line, counts.edges or 0, found, what, last)
    if counts.bare:
        return error
    return InputError(f"{error}; if that is meant, remove that line or add the option no-counts")


def _sets(text: Text, table: HeadedTable, counts: Counts | None, title: str, remarks: list[str]) -> Parsed:
    at_most(len(table.rows), MAX_ELEMENTS, "sets", text.where)
    named = "named" in text.request.options
    rows = [TextRow(row.line, [cell for cell in row.cells[named:] if cell]) for row in table.rows]
    for row in rows:
        if len(set(row.cells)) < len(row.cells):  # as in a 0-1 matrix, or a format that we took for sets
            twice = Counter(row.cells).most_common(1)[0][0]
            raise text.error(row.line, f"this row is read as a set, but it holds {quoted(twice)} twice")
    if counts and (counts := counts.turned_to(len(rows))).edges not in (None, len(rows)):
        raise _miscounted(text, counts, len(rows), "sets", rows[-1].line)
    names, on_names = read_names(text, [row for row in rows if row.cells])
    sets = tuple(tuple(names[cell] for cell in row.cells) for row in rows)
    points = _all_vertices(text, set(names.values()), counts, remarks)
    remarks = ["names of sets ignored"] * named + remarks + on_names
    return Parsed(Hypergraph(points, sets), title, tuple(remarks))
