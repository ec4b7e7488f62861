"""Matrix Market files, in coordinate or array form. One that declares symmetry is a graph."""

import re
from collections.abc import Iterator

from lps.errors import quoted
from lps.fields import Label
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from lps.numbers import Rational, narrowed, rational
from verifier.files import matrices
from verifier.files.content import Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.text import Text

OPTIONS = matrices.OPTIONS
_BANNER = (
    r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|complex|pattern)\s+"
    r"(general|symmetric|skew-symmetric|hermitian)"
)
# Fortran writes D or Q for E, and drops the letter before an exponent of three digits.
_FORTRAN = re.compile(r"(?<=[\d.])(?:[dDqQ]|(?=[+-]\d{3}$))")


def read(text: Text) -> Iterator[Parsed]:
    line, first = next(text.lines())
    if not (banner := re.fullmatch(_BANNER, first.lower())) or banner.group(1, 2) == ("array", "pattern"):
        raise text.error(
            line,
            "expected `%%MatrixMarket matrix coordinate|array real|integer|complex|pattern "
            f"general|symmetric|skew-symmetric|hermitian`, got {quoted(first)}",
        )
    dense, valued = banner[1] == "array", {"pattern": 0, "complex": 2}.get(banner[2], 1)
    mirror = {"general": 0, "skew-symmetric": -1}.get(banner[3], 1)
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
    entries: dict[tuple[Label, Label], Rational] = {}
    found, line, real = 0, header, True
    for found, (line, words) in enumerate(lines, 1):
        if len(words) != 2 * (not dense) + valued:
            shape = "ROW COLUMN " * (not dense) + ["", "VALUE", "REAL IMAGINARY"][valued]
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
        parts = [_number(word, text.at(line)) for word in words[len(words) - valued :]] or [1]
        if any(parts[1:]):  # only whether such an entry is zero will matter
            parts, real = [2], False
        entries[i, j] = parts[0]
        if mirror and i != j:
            entries[j, i] = mirror * entries[i, j]
    if found != promised:
        raise text.miscounted(header, promised, found, "entries", line)
    non_zero = {place: value for place, value in entries.items() if value}
    matrix = matrices.Matrix(range(1, rows + 1), range(1, columns + 1), non_zero, real=real)
    request, title = text.request, "a Matrix Market matrix"
    yield matrices.matrix_content(matrix, request, text.where, title, adjacency=bool(mirror))


def _number(word: str, where: str) -> Rational:
    return narrowed(rational(_FORTRAN.sub("e", word, count=1), where))
