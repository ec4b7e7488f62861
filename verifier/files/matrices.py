"""What a matrix stands for, from a file or from Python: a graph, a set system or a linear matroid."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from lps.errors import InputError
from lps.fields import Label
from lps.functions.graphs import Graph, Hypergraph
from lps.functions.reader import read_matroid
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from lps.numbers import Rational
from verifier.files.content import Parsed
from verifier.files.doubts import meant_fraction
from verifier.files.limits import MAX_NUMBERS
from verifier.files.request import MATRIX_READINGS, Choice, Request

OPTIONS = (*MATRIX_READINGS, "fractions")
_MEANINGS = {
    "graph": "adjacency",
    "multigraph": "entries count edges",
    "incidence": "columns are edges",
    "bipartite": "rows against columns",
    "columns": "as sets",
    "rows": "as sets",
    "vectors": "the columns",
    "row-vectors": "",
}


@dataclass(frozen=True)
class Matrix:
    """The names of the rows and columns, and under those names the entries that are not zero."""

    rows: Sequence[Label]
    columns: Sequence[Label]
    entries: Mapping[tuple[Label, Label], Rational]
    real: bool = True  # if not, an entry says only that it is not zero
    field: int | None = None

    @cached_property
    def square(self) -> bool:
        """Whether rows and columns have the same names."""
        return set(self.rows) == set(self.columns)

    @cached_property
    def symmetric(self) -> bool:
        """Whether the non-zero entries lie symmetrically."""
        return self.square and all((j, i) in self.entries for i, j in self.entries)

    @cached_property
    def zero_one(self) -> bool:
        return all(value == 1 for value in self.entries.values())

    @cached_property
    def diagonal(self) -> bool:
        return any(i == j for i, j in self.entries)

    @cached_property
    def incidence(self) -> bool:
        """Whether each column has just two entries, as the ends of an edge."""
        ends = Counter(j for (_, j), value in self.entries.items() if abs(value) == 1)
        return len(self.entries) == 2 * len(self.columns) and all(ends[j] == 2 for j in self.columns)

    def choices(self, format: str | None) -> list[Choice]:
        """The readings that fit."""
        whole = all(value.denominator == 1 and value > 0 for value in self.entries.values())
        fits = {
            "graph": self.square,
            "multigraph": self.square and self.real and whole and not self.zero_one,
            "incidence": self.incidence,
            "bipartite": self.zero_one and not self.symmetric,
            "vectors": self.real,
            "row-vectors": self.real,
        }
        return [Choice(format, (name,), _MEANINGS[name]) for name in MATRIX_READINGS if fits.get(name, True)]


def matrix_content(
    matrix: Matrix,
    request: Request,
    where: str,
    title: str,
    *,
    adjacency: bool = False,
    usual: Collection[str] = ("columns", "vectors"),
    rivals: Sequence[Choice] = (),
) -> Parsed:
    """The reading that was asked for, or else the only one, or else one that is `usual` for this source.

    `adjacency` says that the source declares a graph. `rivals` are readings as something other than a matrix.
    """
    at_most(max(len(matrix.rows), len(matrix.columns)), MAX_ELEMENTS, "rows or columns", where)
    reading = next((option for option in MATRIX_READINGS if option in request.options), None)
    remarks = []
    if reading is None:
        reading = "graph" if adjacency else _plain_reading(matrix, request)
        if reading not in ("graph", "incidence", *usual) or (
            rivals and not (reading == "graph" and matrix.symmetric)
        ):
            shape = f"{len(matrix.rows)} by {len(matrix.columns)}"
            choices = [*matrix.choices(None), *rivals]
            raise request.question(f"{where}: this {shape} matrix has several readings", choices)
        others = [choice.options[0] for choice in matrix.choices(None) if choice.options != (reading,)]
        remarks.append(f"{request.flag(None, '|'.join(others))} overrides")
    if reading in ("vectors", "row-vectors"):
        return _vectors(matrix, request, reading, where, title, remarks)
    if not matrix.zero_one and reading != "multigraph":
        remarks.insert(0, "the size of non-zero entries ignored")
    if reading in ("rows", "columns"):
        return Parsed(_sets(matrix, reading), f"{title}, with {reading} as sets", tuple(remarks))
    if reading == "incidence":
        if not matrix.incidence:
            raise InputError(f"{where}: in the incidence matrix of a graph, each column has 1 or -1 twice")
        system = _sets(matrix, "columns")
        return Parsed(Graph(system.vertices, system.edges), f"{title}, with columns as edges", tuple(remarks))
    if reading == "bipartite":
        return Parsed(_bipartite(matrix, where), f"{title} of a bipartite graph", tuple(remarks))
    ignored = ["directions ignored"] * (not matrix.symmetric) + ["diagonal ignored"] * matrix.diagonal
    graph = _graph(matrix, where, multiple=reading == "multigraph")
    return Parsed(graph, f"{title} of adjacencies", (*ignored, *remarks))


def _plain_reading(matrix: Matrix, request: Request) -> str | None:
    """The reading that needs no option, if there is one."""
    if request.wants_graph:
        if matrix.incidence and not (matrix.symmetric and not matrix.diagonal):
            return None if matrix.square else "incidence"
        return "graph" if matrix.square else None
    if matrix.field is not None:
        return "vectors"
    if matrix.symmetric and not matrix.diagonal:  # with other entries: weights, multiplicities or vectors?
        return "graph" if matrix.zero_one else None
    if request.wants_matroid:
        return "vectors"
    if request.as_ is not None:
        return "columns" if matrix.zero_one else None
    if matrix.square:
        return None  # it may be a graph with loops, or a directed one
    return "columns" if matrix.zero_one else "vectors"


def _vectors(
    matrix: Matrix, request: Request, reading: str, where: str, title: str, remarks: list[str]
) -> Parsed:
    if not matrix.real:
        raise request.question(f"{where}: vectors cannot have complex entries", matrix.choices(None))
    at_most(len(matrix.rows) * len(matrix.columns), MAX_NUMBERS, "matrix entries", where)
    entries = matrix.entries
    if "fractions" in request.options:
        meant = {value: meant_fraction(value) for value in set(entries.values())}
        entries = {place: meant[value] for place, value in entries.items()}
        remarks.append("rounded decimals taken for the fractions near them")
    if reading == "vectors":
        vectors = [[entries.get((i, j), 0) for i in matrix.rows] for j in matrix.columns]
    else:
        vectors = [[entries.get((i, j), 0) for j in matrix.columns] for i in matrix.rows]
    matroid = read_matroid({"type": "linear", "vectors": vectors, "field": matrix.field}, f"{where}: matroid")
    kind = "rational vectors" if matrix.field is None else f"vectors over GF({matrix.field})"
    title = f"{title}, with {'columns' if reading == 'vectors' else 'rows'} as {kind}"
    return Parsed(matroid, title, tuple(remarks), snap=request.flag(None, reading, "fractions"))


def _graph(matrix: Matrix, where: str, *, multiple: bool) -> Graph:
    if not matrix.square:
        raise InputError(
            f"{where}: a graph needs a square matrix with the same names on both sides, "
            f"and this is {len(matrix.rows)} by {len(matrix.columns)}"
        )
    position = {name: index for index, name in enumerate(matrix.rows)}
    times: dict[tuple[int, int], int] = {}
    for (i, j), value in matrix.entries.items():
        if multiple and (value < 0 or value.denominator != 1 or matrix.entries.get((j, i), value) != value):
            raise InputError(
                f"{where}: the entry ({i}, {j}) is no number of edges, or differs from its mirror"
            )
        if i != j:
            u, v = sorted((position[i], position[j]))
            times[u, v] = int(value) if multiple else 1
    at_most(sum(times.values()), MAX_ELEMENTS, "edges", where)
    edges = ((matrix.rows[u], matrix.rows[v]) for u, v in sorted(times) for _ in range(times[u, v]))
    return Graph(tuple(matrix.rows), tuple(edges))


def _bipartite(matrix: Matrix, where: str) -> Graph:
    """The rows are numbered first, and then the columns."""
    left = {name: index for index, name in enumerate(matrix.rows)}
    right = {name: index for index, name in enumerate(matrix.columns, len(left))}
    at_most(len(matrix.entries), MAX_ELEMENTS, "edges", where)
    at_most(len(left) + len(right), MAX_POINTS, "vertices", where)
    edges = sorted((left[i], right[j]) for i, j in matrix.entries)
    return Graph(tuple(range(len(left) + len(right))), tuple(edges))


def _sets(matrix: Matrix, reading: str) -> Hypergraph:
    by_rows = reading == "rows"
    points = matrix.columns if by_rows else matrix.rows
    position = {name: index for index, name in enumerate(points)}
    sets: dict[Label, list[Label]] = {name: [] for name in (matrix.rows if by_rows else matrix.columns)}
    for i, j in matrix.entries:
        sets[i if by_rows else j].append(j if by_rows else i)
    return Hypergraph(tuple(points), tuple(tuple(sorted(s, key=position.__getitem__)) for s in sets.values()))
