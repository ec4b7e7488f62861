"""Nested lists, from JSON or Python: sets, edges, adjacency lists or a matrix."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from numbers import Real
from typing import Any

from lps import fields
from lps.errors import InputError, quoted
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphs import Graph, Hypergraph
from lps.limits import at_most
from lps.numbers import narrowed, native, rational
from verifier.files import matrices, repeats
from verifier.files.content import Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.request import Choice, Request

LAYOUTS = ("edges", "sets", "adjlist", "matrix")
_EDGES = Choice("edges", (), "the first two entries are the ends")


def structure(key: str, lists: object, names: object, where: str) -> Hypergraph:
    """The checked graph or hypergraph of "edges", or set system of "sets". `names` may declare its points."""
    given: Any = lists, names
    try:
        if key == "sets":
            system = Coverage(*given)
            return Hypergraph(system.universe, system.sets)
        graph = Connectivity(*given)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return (Graph if all(len(edge) == 2 for edge in graph.edges) else Hypergraph)(graph.vertices, graph.edges)


def list_content(source: object, request: Request, where: str) -> Parsed:
    """A bare list of lists is a set system, unless it cannot be one as it stands or looks like a matrix."""
    rows = _rows(source, f"{where}: sets")
    if request.format == "matrix" or request.options.keys() & set(matrices.OPTIONS):
        return _matrix(rows, request, where, [])
    if request.format == "adjlist":
        return adjacency_content(dict(enumerate(rows)), where)
    ordered = bool(rows) and all(isinstance(row, list | tuple) for row in rows)
    width = len(rows[0]) if ordered and len(set(map(len, rows))) == 1 else 0
    unasked, remarks = request.format not in LAYOUTS, []
    if unasked and width > 1 and all(_is_number(entry) for row in rows for entry in row):
        unlike_points = any(type(entry) is not int or entry < 0 for row in rows for entry in row)
        if unlike_points or any(len(set(row)) < width for row in rows):
            return _matrix(rows, request, where, [_EDGES] * (width <= 3) + [Choice("sets")])
        remarks.append(f"{request.flag('matrix')} reads a matrix")
    graph = (width == 2 and request.wants_graph) or (ordered and _with_data(rows))
    if request.format == "edges" or (unasked and graph):
        return _first_two(rows, None, where)
    if unasked and width in (2, 3):
        remarks.append(f"{request.flag('edges')} reads a graph")
    if unasked and ordered and _mutual(rows):
        remarks.append(f"{request.flag('adjlist')} reads each list as a vertex's neighbours")
    return Parsed(structure("sets", rows, None, where), "a list of sets", tuple(remarks))


def edges_content(source: object, vertices: object, request: Request, where: str) -> Parsed:
    """The field "edges". Triples are hyperedges, unless the third entries look like weights or keys."""
    rows = _rows(source, f"{where}: edges")
    ordered = bool(rows) and all(isinstance(row, list | tuple) for row in rows)
    if request.format == "sets":
        return Parsed(structure("sets", rows, vertices, where), "a list of sets")
    if request.format == "edges" or (ordered and _with_data(rows)):
        return _first_two(rows, vertices, where)
    triples = ordered and all(len(row) == 3 for row in rows)
    if triples:
        edges = structure("edges", rows, None, where).edges
        if any(len(set(edge)) < 3 for edge in edges) or (vertices is None and _third_apart(edges)):
            raise request.question(
                f"{where}: the third entry of each edge can be a weight or a key, or a third vertex",
                [_EDGES, Choice("sets", (), "hyperedges")],
            )
    subject = structure("edges", rows, vertices, where)
    remarks = (f"{request.flag('edges')} takes each third entry for a weight",) * triples
    return Parsed(
        subject, "a list of edges" if isinstance(subject, Graph) else "a list of hyperedges", remarks
    )


def adjacency_content(lists: Mapping[Any, Any], where: str) -> Parsed:
    """Each vertex with its neighbours. JSON's keys are strings, so "1" names the vertex 1."""
    around = {head: fields.labels(names, f"{where}[{quoted(head)}]") for head, names in lists.items()}
    spelt = {str(name): name for names in around.values() for name in names}
    heads = [spelt.get(str(head), head) for head in around]
    arcs = [(u, v) for u, names in zip(heads, around.values(), strict=True) for v in names]
    graph = structure("edges", repeats.from_both_ends(arcs), [*heads, *spelt.values()], where)
    return Parsed(graph, "adjacency lists", ("an edge that both its ends list counts once",))


def _rows(source: object, where: str) -> list[Any]:
    """Each row as a list of Python's own numbers. Sets and bad rows stay as they are, for `structure`."""

    def row(value: object, place: str) -> Any:
        if isinstance(value, list | tuple) and all(type(entry) is int for entry in value):
            return value
        listed = isinstance(value, Iterable) or fields.is_indexed(value)
        if listed and not isinstance(value, str | bytes | Set | Mapping):
            return fields.listing(value, place, lambda entry, _: native(entry))
        return value

    return list(fields.listing(source, where, row))


def _is_number(entry: object) -> bool:
    return type(entry) is int or isinstance(entry, Real) or (isinstance(entry, str) and _is_fraction(entry))


def _is_fraction(text: str) -> bool:
    top, slash, bottom = text.removeprefix("-").partition("/")
    return bool(slash) and top.isdigit() and bottom.isdigit()


def _with_data(rows: list[Any]) -> bool:
    """Whether something that is no vertex follows the ends, as the weights and attributes of libraries do."""
    unlike = float, Fraction, Mapping, type(None)
    return min(map(len, rows)) >= 2 and any(isinstance(row[-1], unlike) for row in rows if len(row) > 2)


def _third_apart(edges: Sequence[Sequence[fields.Label]]) -> bool:
    """Whether the first two entries could be a connected simple graph, of which no third is a vertex."""
    ends = {end for edge in edges for end in edge[:2]}
    simple = len({frozenset(edge[:2]) for edge in edges}) == len(edges)
    return simple and len(edges) >= max(3, len(ends) - 1) and ends.isdisjoint(edge[2] for edge in edges)


def _mutual(rows: list[Any]) -> bool:
    if len(rows) < 3 or not all(type(v) is int for row in rows for v in row):
        return False
    arcs = Counter((u, v) for u, row in enumerate(rows) for v in row)
    return all(u != v and (v, u) in arcs for u, v in arcs)


def _first_two(rows: list[Any], vertices: object, where: str) -> Parsed:
    for index, row in enumerate(rows):
        if not (isinstance(row, list | tuple) and len(row) >= 2) and not (
            isinstance(row, Set) and len(row) == 2
        ):
            raise InputError(f"{where}: edges[{index}]: expected two ends, got {quoted(row)}")
    pairs = [row if len(row) == 2 else row[:2] for row in rows]
    remarks = ("entries after the two ends ignored",) * any(len(row) > 2 for row in rows)
    return Parsed(structure("edges", pairs, vertices, where), "a list of edges", remarks)


def _matrix(rows: list[Any], request: Request, where: str, rivals: list[Choice]) -> Parsed:
    entries: dict[tuple[fields.Label, fields.Label], Any] = {}
    for i, row in enumerate(rows):
        if not isinstance(row, list | tuple) or len(row) != len(rows[0]):
            raise InputError(f"{where}[{i}]: a matrix needs lists of one length, got {quoted(row)}")
        at_most((i + 1) * len(row), MAX_NUMBERS, "matrix entries", where)
        for j, entry in enumerate(row):
            value = int(entry) if isinstance(entry, int) else narrowed(rational(entry, f"{where}[{i}][{j}]"))
            if value:
                entries[i, j] = value
    matrix = matrices.Matrix(range(len(rows)), range(len(rows[0]) if rows else 0), entries)
    request = request.choosing(Choice("matrix"))
    return matrices.matrix_content(matrix, request, where, "a matrix", usual=(), rivals=rivals)
