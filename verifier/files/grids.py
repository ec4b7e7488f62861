"""A matrix in the rows of a table, with or without labels along its top and its left side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from lps.errors import InputError, quoted
from lps.fields import Label
from lps.numbers import Rational, narrowed, rational
from verifier.files.headings import MOST_TITLES
from verifier.files.matrices import Matrix
from verifier.files.rows import TextRow, integer, is_integer
from verifier.files.text import Text

_NUMBER = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)", re.ASCII)
_MARKS = {"true": 1, "false": 0}
_TICKS = {**_MARKS, "": 0, "-": 0, "x": 1}  # these need labels on both sides to be told from names and gaps


@dataclass(frozen=True)
class Grid:
    """The cells of a matrix, and its labels where it has any."""

    rows: list[TextRow]
    top: list[str] | None = None
    side: list[str] | None = None
    shaped: bool = False  # a first line gave its shape
    guess: tuple[str, ...] = ()  # where numbers were taken for labels, the options that would confirm it

    @property
    def width(self) -> int:
        return len(self.top or self.rows[0].cells)

    @property
    def signs_only(self) -> bool:
        """Whether all entries are 0, 1 or -1."""
        cells = {cell for row in self.rows for cell in row.cells}
        return all(cell.lower() in _TICKS or integer(cell) in (0, 1, -1) for cell in cells)


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def find_grid(text: Text, rows: list[TextRow]) -> Grid | None:
    """The matrix that these rows form, if they form one."""
    options = text.request.options
    titles = 0
    while titles < min(MOST_TITLES, len(rows) - 2) and _is_title(rows[titles], rows[-1], rows[titles + 1]):
        titles += 1
    rows = rows[titles:]
    if len(rows) > 1 and all(len(row.cells) == 1 and re.fullmatch("[01]{2,}", row.cells[0]) for row in rows):
        rows = [TextRow(row.line, list(row.cells[0])) for row in rows]
    first, below = rows[0].cells, rows[1:]
    if below and "no-header" not in options:
        width = len(below[0].cells)
        shapes = [[len(below), width], [len(below)] * (len(below) == width)]
        if width > len(first) and list(map(integer, first)) in shapes and _numeric(below, width):
            return Grid(below, shaped=True)
        if "header" in options:
            return _labelled(first, below, named="named" in options)
        if _is_heading(first, below):
            grid = _labelled(first, below, named=None)
            return grid if grid and _well_labelled(grid) else None
    side, body = _split(rows)
    named = "named" in options or not any(map(_is_entry, side))
    guess = not named and "no-header" not in options and _labels_of_signs(side, body)
    if (named or guess) and len(set(side)) == len(side) and _numeric(body, len(first) - 1):
        return Grid(body, side=side, guess=("named",) * guess)
    return Grid(rows) if _numeric(rows, len(first)) else None


def _is_title(row: TextRow, last: TextRow, following: TextRow) -> bool:
    """Words that cannot be the labels, since they are too few or the labels follow."""
    worded = bool(row.cells[0]) and not _is_entry(row.cells[0])
    labels_follow = not any(map(_is_entry, following.cells[1:])) and len(row.cells) != len(following.cells)
    return worded and (len(row.cells) == 1 or len(row.cells) < len(last.cells) - 1 or labels_follow)


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in _MARKS


def _numeric(rows: list[TextRow], width: int) -> bool:
    if width < 1 or any(len(row.cells) != width for row in rows):
        return False
    return all(map(_is_entry, {cell for row in rows for cell in row.cells}))


def _split(rows: list[TextRow]) -> tuple[list[str], list[TextRow]]:
    return [row.cells[0] for row in rows], [TextRow(row.line, row.cells[1:]) for row in rows]


def _labels_of_signs(cells: list[str], body: list[TextRow]) -> bool:
    """Whether distinct numbers stand beside or above a matrix of zeros and ones."""
    numbers = set(map(integer, cells))
    wide = len(cells) == len(numbers) > 2 and len(body[0].cells) > 2
    return wide and None not in numbers and not numbers <= {0, 1, -1} and Grid(body).signs_only


def _is_heading(first: list[str], below: list[TextRow]) -> bool:
    if not first[0] or not all(map(_is_entry, first[1:])):
        return True
    side, body = _split(below)
    if len(first) == len(body[0].cells) > 2 and len(set(first)) == len(first) and first == side:
        return True
    if first[1:] == side and not _is_entry(first[0]) and len(set(side)) == len(side) > 2:
        return True
    return _labels_of_signs(first, below) or _labels_of_signs(first[-len(body[0].cells) :], body)


def _well_labelled(grid: Grid) -> bool:
    """Labels are all words or all whole numbers. A mixture is more likely a row of data with a slip in it."""
    sides = [labels for labels in (grid.top, grid.side) if labels]
    uniform = (all(map(is_integer, labels)) or not any(map(is_number, labels)) for labels in sides)
    return set(grid.top or ()) == set(grid.side or ()) or all(uniform)


def why_no_grid(text: Text, rows: list[TextRow]) -> InputError:
    """The place where rows that should form a matrix fail to."""
    width = len(rows[-1].cells)
    for row in [*rows[1:], rows[0]]:
        if (cell := next((cell for cell in row.cells[1:] if not _is_entry(cell)), None)) is not None:
            return text.error(row.line, f"expected a number of a matrix, got {quoted(cell)}")
        if len(row.cells) != width:
            return text.error(row.line, f"{len(row.cells)} cells, but the matrix's last row has {width}")
    return text.error(rows[0].line, "the first column of a matrix must hold numbers or distinct labels")


def _labelled(first: list[str], below: list[TextRow], *, named: bool | None) -> Grid | None:
    """The matrix below a heading. `named` says whether a first column of numbers holds labels, if known."""
    side, body = _split(below)
    width = max(len(row.cells) for row in below)
    guess: tuple[str, ...] = ()
    same = first[1:] == side and not _is_entry(first[0])
    if width == len(first) + 1 and first[0]:  # R leaves the corner out
        top = first
    elif named or same or not first[0] or not all(map(_is_entry, side)):
        top = first[1:]
    elif named is None and _labels_of_signs(side, body):
        top, guess = first[1:], ("header", "named")
    else:
        guess = ("header",) * (named is None and all(map(_is_entry, first)))
        return Grid(below, top=first, guess=guess) if _numeric(below, len(first)) else None
    cells = {cell for row in body for cell in row.cells}
    if (
        not top
        or width > len(top) + 1
        or not all(is_number(cell) or cell.lower() in _TICKS for cell in cells)
    ):
        return None
    gaps = [
        (name, column)
        for name, row in zip(side, body, strict=True)
        for column, cell in zip_longest(top, row.cells, fillvalue="")
        if not _is_entry(cell)
    ]
    # Where zeros are written out, a gap off the diagonal is a loss and not a zero.
    ticked = not any(integer(cell) == 0 for cell in cells) and (not first[0] or not cells.isdisjoint(_TICKS))
    if gaps and (len(top) < 3 or is_number(first[0]) or not (ticked or all(a == b for a, b in gaps))):
        return None
    return Grid(body, top, side, guess=guess)


def grid_matrix(text: Text, grid: Grid) -> Matrix:
    """The grid's entries under its labels, or else under numbers from 1."""
    height, width, line = len(grid.rows), grid.width, grid.rows[0].line
    top, side = grid.top, grid.side
    if height == width:  # labels on one side serve for both
        top, side = top or side, side or top
    rows, columns = _labels(text, line, side, height), _labels(text, line, top, width)
    if height == width and set(rows) != set(columns) and _same_names(rows, columns):
        columns = rows
    values: dict[str, Rational] = {}
    entries = {}
    for name, row in zip(rows, grid.rows, strict=True):
        for column, cell in zip(columns, row.cells, strict=False):
            if cell not in values:
                values[cell] = _entry(text, row.line, cell)
            if values[cell]:
                entries[name, column] = values[cell]
    return Matrix(rows, columns, entries)


def _same_names(rows: Sequence[Label], columns: Sequence[Label]) -> bool:
    """Whether the columns are the rows but for case, or as R renames them: V1 for 1, dots for spaces."""
    left, top = ([re.sub(r"\W", ".", str(name)).casefold() for name in side] for side in (rows, columns))
    return all(column in (row, f"x{row}", f"v{row}") for row, column in zip(left, top, strict=True))


def _labels(text: Text, line: int, cells: list[str] | None, size: int) -> Sequence[Label]:
    if cells is None:
        return range(1, size + 1)
    names: list[Label] = (
        [integer(cell) or 0 for cell in cells] if all(map(is_integer, cells)) else list(cells)
    )
    seen: set[Label] = set()
    for name in names:
        if name in seen or name == "" or str(name).lower() in ("total", "totals", "sum"):
            fault = "comes twice" if name in seen else "looks like no row or column of a matrix"
            raise text.error(line, f"the label {quoted(name)} {fault}")
        seen.add(name)
    return names


def _entry(text: Text, line: int, cell: str) -> Rational:
    if cell.lower() in _TICKS:
        return _TICKS[cell.lower()]
    if (mark := re.fullmatch(r"[+-]?[1-9]\d{0,2}([,.])\d{3}", cell)) and (mark[1] == "," or ";" in text.body):
        raise text.error(line, f"{quoted(cell)} may mark decimals or thousands; write it another way")
    return narrowed(rational(cell.replace(",", "."), text.at(line)))
