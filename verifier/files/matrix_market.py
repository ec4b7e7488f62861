"""Matrix Market files, in coordinate or array form. One that declares symmetry is a graph."""

import re
from collections.abc import Iterator

from lps.errors import quoted
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from lps.numbers import Rational, narrowed, rational
from verifier.files import matrices
from verifier.files.content import Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.text import Text

OPTIONS = matrices.OPTIONS
_BANNER = (
    r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)\s+"
    r"(general|symmetric|skew-symmetric)"
)


def read(text: Text) -> Iterator[Parsed]:
    line, first = next(text.lines())
    if not (banner := re.fullmatch(_BANNER, first.lower())) or banner.group(1, 2) == ("array", "pattern"):
        raise text.error(
            line,
            "expected `%%MatrixMarket matrix coordinate|array real|integer|pattern "
            f"general|symmetric|skew-symmetric`, got {quoted(first)}",
        )
    dense, valued = banner[1] == "array", banner[2] != "pattern"
    mirror = {"general": 0, "symmetric": 1, "skew-symmetric": -1}[banner[3]]
    lines = text.words(comment="%")
    header, words = next(lines, (line, []))
    if len(words) != 3 - dense:
        shape = "ROWS COLUMNS" + " ENTRIES" * (not dense)
        raise text.error(header, f"expected `{shape}`, got {quoted(' '.join(words))}")
    rows = text.declared(header, words[0], "rows", MAX_POINTS)
    columns = text.declared(header, words[1], "columns", MAX_ELEMENTS)
    if mirror and rows != columns:
        raise text.error(header, f"a symmetric matrix cannot be {rows} by {columns}")
    if dense:
        promised = rows * (rows + mirror) // 2 if mirror else rows * columns
        at_most(promised, MAX_NUMBERS, "entries", text.at(header))
    else:
        promised = text.declared(header, words[2], "entries", MAX_NUMBERS // (2 + valued))
    # An array runs down each column, and a symmetric one leaves out the upper triangle.
    places = (
        (i, j) for j in range(1, columns + 1) for i in range(j + (mirror < 0) if mirror else 1, rows + 1)
    )
    entries: dict[tuple[int, int], Rational] = {}
    found, line = 0, header
    for found, (line, words) in enumerate(lines, 1):
        if len(words) != 2 * (not dense) + valued:
            shape = "ROW COLUMN " * (not dense) + "VALUE" * valued
            raise text.error(line, f"expected `{shape.strip()}`, got {quoted(' '.join(words))}")
        if found > promised:
            raise text.error(line, f"the file goes on past the {promised:,} entries that its header promises")
        if dense:
            i, j = next(places)
        else:
            i = text.whole(line, words[0], "a row", 1, rows)
            j = text.whole(line, words[1], "a column", 1, columns)
        if (i, j) in entries:
            raise text.error(line, f"the entry ({i}, {j}) was given before" + ", or mirrored" * bool(mirror))
        entries[i, j] = narrowed(rational(words[-1], text.at(line))) if valued else 1
        if mirror and i != j:
            entries[j, i] = mirror * entries[i, j]
    if found != promised:
        raise text.miscounted(header, promised, found, "entries", line)
    non_zero = {place: value for place, value in entries.items() if value}
    matrix = matrices.Matrix(range(1, rows + 1), range(1, columns + 1), non_zero)
    title, flag = "a Matrix Market matrix", "--format mtx:{}"
    yield matrices.matrix_content(matrix, text.request, text.where, title, flag, adjacency=bool(mirror))
