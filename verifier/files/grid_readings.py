"""Whether a table is a matrix, and which of its readings is meant."""

from dataclasses import replace

from lps.errors import InputError
from verifier.files import matrices
from verifier.files import rows as table_rows
from verifier.files.content import Parsed
from verifier.files.grids import Grid, find_grid, grid_matrix, is_number, why_no_grid
from verifier.files.headings import MOST_TITLES, named_ends
from verifier.files.request import MATRIX_READINGS, Choice
from verifier.files.rows import TextRow
from verifier.files.text import Text


def plainly_a_matrix(text: Text, grid: Grid, rows: list[TextRow]) -> bool:
    """Whether the entries or the labels leave no room for edges, sets or lists."""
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


def matrix_choices(text: Text, grid: Grid | None, rows: list[TextRow]) -> list[Choice]:
    """The readings as a matrix that a question about these rows should offer too."""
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


def grid_content(text: Text, grid: Grid | None, rows: list[TextRow], edges: Choice | None) -> Parsed:
    """`edges` is the rival reading of a narrow table, unless a matrix was asked for."""
    if grid is None:
        raise why_no_grid(text, rows)
    rivals = []
    if edges and grid.width <= 3 and not grid.shaped:
        labels = ("named",) * bool(grid.side) + ("header",) * bool(grid.top)
        rivals.append(replace(edges, options=labels or ("no-header",)))
    text = replace(text, request=text.request.choosing(Choice("matrix")))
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
        entries = [replace(c, options=(*c.options, other)) for c in matrix_choices(text, plain, rows)]
        choices = [*matrix_choices(text, grid, rows), *entries]
    raise text.request.question(f"{text.where}: the numbers along the edge can be labels or entries", choices)
