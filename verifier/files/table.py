"""Edge lists, CSV and TSV: an edge to a row, or a set to a row."""

import re
from collections import Counter
from collections.abc import Iterator

from lps import fields
from lps.errors import InputError, quoted
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, at_most
from verifier.files import repeats
from verifier.files.content import Parsed, counted
from verifier.files.headings import MOST_TITLES, HeadedTable, find_table
from verifier.files.names import read_names
from verifier.files.rows import TextRow, is_integer, read_rows
from verifier.files.text import Text

_SHARED = ("header", "no-header", "separator=", "exact-names")
OPTIONS = (*_SHARED, *repeats.OPTIONS, "named")
_EDGE_EXTENSIONS = ("edgelist", "edges", "el", "ncol")
_DECIMAL = re.compile(r"[+-]?\d*[.,]\d+([eE][+-]?\d+)?")


def read(text: Text) -> Iterator[Parsed]:
    text.require_decoded()
    text.at_most(repeats.most_listed(text) + MOST_TITLES, "rows with their headings")
    rows, separator = read_rows(text)
    table = find_table(text, rows)
    if not table.rows:
        raise text.error(rows[-1].line, "there are no rows below this header")
    prefix = "" if separator == "space" else "csv-"
    remarks = [] if separator in ("space", "comma") else [f"separated by {separator}s"]
    remarks += table.remarks
    if table.skipped:
        remarks.append(f"{counted(len(table.skipped), 'line')} of heading skipped")
    if _holds_edges(text, table, prefix):
        text.request.allow("a table of edges", (*_SHARED, *repeats.OPTIONS))
        if table.ends is None and not text.request.format.endswith("edges"):
            remarks.append(f"--format {prefix}sets reads each row as a set")
        yield _edges(text, table, "CSV edges" if prefix else "an edge list", remarks)
    else:
        text.request.allow("a table of sets", (*_SHARED, "named"))
        yield _sets(text, table, "CSV, a set to a row" if prefix else "a set to a line", remarks)


def _holds_edges(text: Text, table: HeadedTable, prefix: str) -> bool:
    request, rows = text.request, table.rows
    if request.format.endswith(("edges", "sets")):
        return request.format.endswith("edges")
    if "named" in request.options or text.extension == "sets":
        return False
    if table.ends or text.extension in _EDGE_EXTENSIONS:
        return True
    choose = f"choose with --format {prefix}edges or --format {prefix}sets"
    width, usual = Counter(len(row.cells) for row in rows).most_common(1)[0]
    odd = [row for row in rows if len(row.cells) != width]
    if width >= 2 and not odd:
        if width == 2 or (width == 3 and (request.wants_graph or _weighted(rows))):
            return True
        raise InputError(
            f"{text.where}: rows of {width} cells can be edges with further columns, or sets; {choose}"
        )
    cut_short = odd == rows[-1:] and usual >= 3 and len(odd[0].cells) < width
    if width >= 2 and (cut_short or usual >= 6 * len(odd)):
        raise text.error(
            odd[0].line,
            f"{counted(len(odd[0].cells), 'cell')} where most rows have {width}: this is a damaged or "
            f"truncated list of edges, or a list of sets; {choose}",
        )
    firsts = [row.cells[0] for row in rows]
    once = len(set(firsts)) == len(rows) and {cell for row in rows for cell in row.cells[1:]}.isdisjoint(
        firsts
    )
    if len(rows) > 2 and once and not any(map(is_integer, firsts)) and all(r.cells[1:] for r in rows):
        raise InputError(
            f"{text.where}: the first cell of each row, such as {quoted(firsts[0])}, can be a point or the "
            f"name of its set; choose with --format {prefix}sets or --format {prefix}sets:named"
        )
    return False


def _weighted(rows: list[TextRow]) -> bool:
    """Whether the third column holds numbers that cannot be names like those of the first two."""
    third = [row.cells[2] for row in rows]
    if not all(is_integer(cell) or _DECIMAL.fullmatch(cell) for cell in third):
        return False
    ends = [cell for row in rows for cell in row.cells[:2]]
    if any(map(_DECIMAL.fullmatch, ends)):
        return False
    return any(map(_DECIMAL.fullmatch, third)) or not any(map(is_integer, ends))


def _edges(text: Text, table: HeadedTable, title: str, remarks: list[str]) -> Parsed:
    one, other = table.ends or (0, 1)
    header = table.skipped[-1].cells if table.ends else []
    # Rows with a cell more than the header start with a row name (R writes these) or hold a stray separator.
    for row in table.rows if header else ():
        if len(row.cells) > len(header):
            raise text.error(
                row.line, f"{len(row.cells)} cells, but the header has {len(header)}; name every column"
            )
    pairs = []
    for row in table.rows:
        if len(row.cells) <= max(one, other) or not (row.cells[one] and row.cells[other]):
            raise text.error(row.line, f"an edge needs two ends, got {quoted(row.cells)}")
        pairs.append(TextRow(row.line, [row.cells[one], row.cells[other]]))
    widest, last = max(len(row.cells) for row in table.rows), table.rows[-1]
    shortest = min((len(row.cells) for row in table.rows[:-1]), default=0)
    if len(last.cells) < shortest and text.body[-1] not in "\n,;\t|":
        raise text.error(last.line, "the last row is shorter than all others: the file seems cut short")
    if header and widest > 2:
        ignored = [name for column, name in enumerate(header) if column not in (one, other)]
        remarks.insert(0, f"columns {quoted(ignored)} ignored")
    elif widest > 2:
        remarks.insert(0, "columns after the second ignored")
    names, on_names = read_names(text, pairs)
    edges = [(names[pair.cells[0]], names[pair.cells[1]]) for pair in pairs]
    return repeats.graph_content(text, title, fields.in_order(names.values()), edges, remarks + on_names)


def _sets(text: Text, table: HeadedTable, title: str, remarks: list[str]) -> Parsed:
    at_most(len(table.rows), MAX_ELEMENTS, "sets", text.where)
    named = "named" in text.request.options
    rows = [TextRow(row.line, [cell for cell in row.cells[named:] if cell]) for row in table.rows]
    for row in rows:
        if len(set(row.cells)) < len(row.cells):  # as in a 0-1 matrix, or a format that we took for sets
            twice = Counter(row.cells).most_common(1)[0][0]
            raise text.error(row.line, f"this row is read as a set, but it holds {quoted(twice)} twice")
    names, on_names = read_names(text, [row for row in rows if row.cells])
    sets = tuple(tuple(names[cell] for cell in row.cells) for row in rows)
    remarks = ["names of sets ignored"] * named + remarks + on_names
    return Parsed(Hypergraph(fields.in_order(names.values()), sets), title, tuple(remarks))
