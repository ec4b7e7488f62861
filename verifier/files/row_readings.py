"""The graph or set system in the rows of a table, once their layout is known."""

from collections import Counter
from dataclasses import replace

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, at_most
from verifier.files import layouts, repeats
from verifier.files.content import Parsed, counted
from verifier.files.counts import Counts, hinted_vertices
from verifier.files.headings import HeadedTable
from verifier.files.names import read_names
from verifier.files.rows import TextRow
from verifier.files.text import Text


def read_edges(
    text: Text, table: HeadedTable, counts: Counts | None, title: str, remarks: list[str]
) -> Parsed:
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
    named = set(names.values())
    for line, number in () if counts or "no-counts" in options else hinted_vertices(text, rows[0].line):
        if number > len(named):
            remarks.append(f"warning: if line {line} counts {number:,} vertices, isolated ones are missing")
            break
    return _graph(text, title, named, edges, counts, remarks + on_names, last.line, None)


def _joined(text: Text, row: TextRow, words: int) -> TextRow:
    if len(row.cells) < 2 * words:
        raise text.error(row.line, f"expected two names of {words} words, got {quoted(' '.join(row.cells))}")
    ends = " ".join(row.cells[:words]), " ".join(row.cells[words : 2 * words])
    return TextRow(row.line, [*ends, *row.cells[2 * words :]])


def read_lists(text: Text, table: HeadedTable, counts: Counts | None, remarks: list[str]) -> Parsed:
    rows: list[TextRow] | None = table.rows
    if "multiline" in text.request.options:
        rows = layouts.blocks(table.rows)
    elif "unnamed" in text.request.options:
        rows = layouts.numbered(table.rows)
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


def read_sets(
    text: Text, table: HeadedTable, counts: Counts | None, title: str, remarks: list[str]
) -> Parsed:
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
