"""pandas data frames: a list of edges, a labelled matrix, or a set to a row."""

from dataclasses import replace
from numbers import Integral
from typing import Any

from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions import arguments
from lps.limits import MAX_ELEMENTS, at_most
from verifier.files import arrays, matrices, repeats
from verifier.files.content import Parsed
from verifier.files.headings import named_ends
from verifier.files.lists import structure
from verifier.files.request import Choice, Request
from verifier.files.text import Text


def frame_content(frame: Any, request: Request) -> Parsed:
    at_most(max(frame.shape), MAX_ELEMENTS, "rows or columns", "instance")
    ends = named_ends(list(map(str, frame.columns)), "instance")
    if ends and any(
        len(side) > 2 and set(side) <= set(frame.columns) for side in (frame.index, frame.iloc[:, 0])
    ):
        ends = None  # u and v label the rows too, so they are vertices
    numeric = [dtype.kind in "biuf" for dtype in frame.dtypes]
    as_matrix = request.format == "matrix" or bool(request.options.keys() & set(matrices.OPTIONS))
    if request.format == "sets":
        request.allow("a frame of sets", ())
        cells = zip(frame.to_numpy(dtype=object).tolist(), frame.isna().to_numpy().tolist(), strict=True)
        sets = [[arrays.whole(x) for x, gap in zip(*row, strict=True) if not gap] for row in cells]
        return Parsed(structure("sets", sets, None, "instance"), "a data frame, a set to a row")
    if request.format == "edges" or (not as_matrix and (ends or numeric == [False, False])):
        return _edges(frame, ends or (0, 1), request)
    if len(numeric) > 1 and not numeric[0] and all(numeric[1:]) and (as_matrix or len(numeric) > 2):
        frame = frame.set_index(frame.columns[0])  # labels that were read as a column
    elif not as_matrix and not all(numeric):
        choices = [Choice("edges", (), "the first two columns"), Choice("sets")]
        raise request.question("instance: each row of this frame can be an edge or a set", choices)
    return _matrix(frame, request)


def _edges(frame: Any, ends: tuple[int, int], request: Request) -> Parsed:
    if request.format not in ("auto", "edges") or frame.shape[1] < 2:
        raise InputError("instance: a frame of edges needs two columns, and takes only format='edges'")
    request.allow("a frame of edges", repeats.OPTIONS)
    columns = [frame.iloc[:, end] for end in ends]
    for column in columns:
        if column.isna().any():
            raise InputError(
                f"instance: the row {quoted(column.isna().idxmax())} has no {quoted(column.name)}"
            )
    pairs = zip(*(map(arrays.whole, column.tolist()) for column in columns), strict=True)
    graph = structure("edges", list(pairs), None, "instance")
    remarks = [f"the ends are the columns {quoted(columns[0].name)} and {quoted(columns[1].name)}"]
    text = Text("instance", "", replace(request, format="edges"))
    return repeats.graph_content(
        text, "a data frame", graph.vertices, [(u, v) for u, v in graph.edges], remarks
    )


def _matrix(frame: Any, request: Request) -> Parsed:
    rows, columns = _labels(frame.index, "index"), _labels(frame.columns, "columns")
    if len(rows) == len(columns):
        if list(map(str, rows)) == list(map(str, columns)):  # read_csv makes the top labels strings
            columns = rows
        elif rows == list(range(len(rows))):
            rows = columns
    # One dtype for all columns could round large integers.
    values = frame.to_numpy() if len(set(frame.dtypes)) == 1 else frame.to_numpy(dtype=object)
    matrix = matrices.Matrix(rows, columns, arrays.numpy_entries(values, rows, columns))
    return arrays.content(matrix, request, "a data frame", (), listed=True)


def _labels(index: Any, side: str) -> list[Label]:
    labels: list[Label] = [int(name) if isinstance(name, Integral) else str(name) for name in index]
    arguments.distinct(labels, f"instance.{side}")
    return labels
