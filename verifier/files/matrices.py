"""What a matrix stands for, from a file or from NumPy: a graph, a set system or a linear matroid."""

from collections.abc import Mapping
from dataclasses import dataclass

from lps.errors import InputError
from lps.functions.graphs import Graph, Hypergraph
from lps.functions.reader import read_matroid
from lps.limits import MAX_ELEMENTS, at_most
from lps.numbers import Rational
from verifier.files.content import Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.request import Request

OPTIONS = ("graph", "columns", "rows", "vectors")


@dataclass(frozen=True)
class Matrix:
    """The entries that are not zero. Files number rows and columns from 1, and NumPy from 0."""

    rows: range
    columns: range
    entries: Mapping[tuple[int, int], Rational]

    @property
    def symmetric(self) -> bool:
        """Whether the non-zero entries lie symmetrically."""
        return self.rows == self.columns and all((j, i) in self.entries for i, j in self.entries)

    @property
    def zero_one(self) -> bool:
        return all(value == 1 for value in self.entries.values())

    @property
    def diagonal(self) -> bool:
        return any(i == j for i, j in self.entries)


def matrix_content(
    matrix: Matrix, request: Request, where: str, title: str, flag: str, *, adjacency: bool = False
) -> Parsed:
    """`flag` shows how to ask for a reading, with {} in its place. `adjacency` says that it is a graph."""
    reading = next((option for option in OPTIONS if option in request.options), None)
    remarks = []
    if reading is None:
        reading = "graph" if adjacency or request.wants_graph else _plain_reading(matrix, request)
        if reading is None:
            raise InputError(
                f"{where}: this {len(matrix.rows)} by {len(matrix.columns)} matrix has several readings; "
                f"choose with {flag.format('graph')} (adjacency), {flag.format('columns')} or "
                f"{flag.format('rows')} (those are sets), or {flag.format('vectors')} (columns are vectors)"
            )
        remarks.append(f"{flag.format('|'.join(other for other in OPTIONS if other != reading))} overrides")
    if reading == "vectors":
        at_most(len(matrix.rows) * len(matrix.columns), MAX_NUMBERS, "matrix entries", where)
        vectors = [[matrix.entries.get((i, j), 0) for i in matrix.rows] for j in matrix.columns]
        matroid = read_matroid({"type": "linear", "vectors": vectors}, f"{where}: matroid")
        return Parsed(matroid, f"{title}, with columns as rational vectors", tuple(remarks))
    if not matrix.zero_one:
        remarks.insert(0, "the size of non-zero entries ignored")
    if reading != "graph":
        return Parsed(_sets(matrix, reading), f"{title}, with {reading} as sets", tuple(remarks))
    if matrix.rows != matrix.columns:
        raise InputError(
            f"{where}: a graph needs a square matrix, not {len(matrix.rows)} by {len(matrix.columns)}"
        )
    edges = sorted({(min(pair), max(pair)) for pair in matrix.entries if pair[0] != pair[1]})
    at_most(len(edges), MAX_ELEMENTS, "edges", where)
    ignored = ["directions ignored"] * (not matrix.symmetric) + ["diagonal ignored"] * matrix.diagonal
    return Parsed(Graph(tuple(matrix.rows), tuple(edges)), f"{title} of adjacencies", (*ignored, *remarks))


def _plain_reading(matrix: Matrix, request: Request) -> str | None:
    """The reading that needs no option, if there is one."""
    if matrix.symmetric and not matrix.diagonal:  # with other entries: weights, multiplicities or vectors?
        return "graph" if matrix.zero_one else None
    if request.wants_matroid:
        return "vectors"
    if request.as_ is not None:
        return "columns" if matrix.zero_one else None
    if matrix.rows == matrix.columns and (matrix.symmetric or not matrix.diagonal):
        return None  # it may be a graph with loops, or a directed one
    return "columns" if matrix.zero_one else "vectors"


def _sets(matrix: Matrix, reading: str) -> Hypergraph:
    by_rows = reading == "rows"
    sets: dict[int, list[int]] = {name: [] for name in (matrix.rows if by_rows else matrix.columns)}
    for i, j in sorted(matrix.entries):
        sets[i if by_rows else j].append(j if by_rows else i)
    return Hypergraph(tuple(matrix.columns if by_rows else matrix.rows), tuple(map(tuple, sets.values())))
