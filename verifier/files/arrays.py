"""The matrices of NumPy, SciPy, SymPy and Sage."""

import sys
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from lps.errors import InputError
from lps.fields import Label
from lps.limits import MAX_ELEMENTS, at_most
from lps.numbers import Rational, narrowed, rational
from verifier.files import matrices
from verifier.files.content import Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.lists import list_content
from verifier.files.request import Choice, Request

_Entries = dict[tuple[Label, Label], Rational]


def numpy_content(array: Any, request: Request) -> Parsed:
    if array.ndim != 2:
        raise InputError(f"instance: a matrix has 2 dimensions, but this array has {array.ndim}")
    rows, columns = array.shape
    at_most(max(rows, columns), MAX_ELEMENTS, "rows or columns", "instance")
    if request.format in ("edges", "sets") and not hasattr(array, "tocoo"):
        request.allow("a list", ())
        return list_content([list(map(whole, row)) for row in array.tolist()], request, "instance")
    matrix = matrices.Matrix(range(rows), range(columns), numpy_entries(array, range(rows), range(columns)))
    return content(matrix, request, "a matrix", ("columns", "vectors"), listed=not hasattr(array, "tocoo"))


def whole(value: Any) -> Any:
    """A name that became a float by standing beside weights or gaps."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value


def numpy_entries(array: Any, rows: Sequence[Label], columns: Sequence[Label]) -> _Entries:
    """The entries that are not zero, under these names."""
    if array.dtype.kind not in "biufO":
        raise InputError(f"instance: a matrix must hold real numbers, not {array.dtype}")
    if hasattr(array, "tocoo"):
        array = array.tocsr().tocoo()  # which adds up repeated entries
        at_most(array.nnz, MAX_NUMBERS, "entries", "instance")
        above, beside, values = array.row, array.col, array.data
    else:
        array = sys.modules["numpy"].asarray(array)
        present = array != 0
        at_most(int(present.sum()), MAX_NUMBERS, "entries", "instance")
        (above, beside), values = present.nonzero(), array[present]
    places = ((rows[i], columns[j]) for i, j in zip(above.tolist(), beside.tolist(), strict=True))
    return _exact(zip(places, map(int, values) if array.dtype.kind in "biu" else values, strict=True))


def _exact(listed: Iterable[tuple[tuple[Any, Any], Any]]) -> _Entries:
    entries: _Entries = {}
    for (i, j), entry in listed:
        value = int(entry) if isinstance(entry, int) else narrowed(rational(entry, f"instance[{i}, {j}]"))
        if value:
            entries[i, j] = value
    return entries


def sympy_content(source: Any, request: Request) -> Parsed:
    matrix = matrices.Matrix(range(source.rows), range(source.cols), _exact(source.todok().items()))
    return content(matrix, request, "a SymPy matrix", ("vectors",))


def sage_content(source: Any, request: Request) -> Parsed:
    if (matrix := sage_matrix(source)) is None:
        raise InputError(
            f"instance: a matrix must be over the rationals or a prime field, not {source.base_ring()}; "
            "pass Matroid(matrix)"
        )
    return content(matrix, request, "a Sage matrix", ("vectors",))


def sage_matrix(source: Any) -> matrices.Matrix | None:
    """None where the entries are neither rational nor in a prime field."""
    ring, shape = source.base_ring(), (range(source.nrows()), range(source.ncols()))
    if field := int(ring.characteristic()):
        if not (ring.is_field() and ring.cardinality() == field):
            return None
        return matrices.Matrix(*shape, {place: int(x) for place, x in source.dict().items()}, field=field)
    try:
        return matrices.Matrix(*shape, _exact(source.dict().items()))
    except InputError:
        return None


def content(
    matrix: matrices.Matrix, request: Request, title: str, usual: Collection[str], *, listed: bool = False
) -> Parsed:
    """`listed` says that people also keep lists of edges in such an array."""
    if request.format not in ("auto", "matrix"):
        raise InputError(f"format: a matrix takes 'matrix:' with one of {', '.join(matrices.OPTIONS)}")
    request.allow("a matrix", matrices.OPTIONS)
    request, rivals = request.choosing(Choice("matrix")), []
    height, width = len(matrix.rows), len(matrix.columns)
    if listed and width in (2, 3) and not matrix.zero_one and (height > width or request.wants_graph):
        ends = (value for (_, j), value in matrix.entries.items() if j != matrix.columns[-1] or width == 2)
        if all(value.denominator == 1 and value > 0 for value in ends):
            rivals.append(Choice("edges", (), "each row is an edge"))
    if rivals and usual and width == 3 and not request.wants_graph and not request.options:
        # Three columns are vectors as a rule, so the other reading is only mentioned.
        found = matrices.matrix_content(matrix, request, "instance", title, usual=usual)
        return replace(found, remarks=(*found.remarks, f"{request.flag('edges')} reads each row as an edge"))
    return matrices.matrix_content(matrix, request, "instance", title, usual=usual, rivals=rivals)
