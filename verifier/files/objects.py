"""Python objects as input. NetworkX and NumPy are never imported: whoever holds their objects has done so."""

import sys
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions.base import SetFunction
from lps.functions.graphs import Graph, Hypergraph
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from lps.numbers import narrowed, rational
from verifier.files import matrices
from verifier.files.content import Parsed
from verifier.files.json_form import form_content
from verifier.files.limits import MAX_NUMBERS
from verifier.files.request import Request


def object_content(source: object, request: Request, size: int | None = None) -> Parsed:
    """What a Python object stands for. `size` is the number of elements of a callable."""
    if _is_a(source, "numpy", "ndarray") or _is_a(source, "scipy.sparse", "sparray", "spmatrix"):
        return _matrix(source, request)
    if request != Request(as_=request.as_, wants_matroid=request.wants_matroid):
        raise InputError(f"format is for files and matrices, but this is of type {type(source).__name__}")
    if isinstance(source, SetFunction | Hypergraph):
        return Parsed(source)
    if _is_a(source, "networkx", "Graph"):
        return _networkx(source)
    if _is_a(source, "networkx.classes.reportviews", "OutEdgeView"):
        raise InputError("instance: pass the NetworkX graph itself, not its edges")
    if _is_a(source, "pandas", "DataFrame"):
        raise InputError("instance: pass a data frame as {'edges': frame[[SOURCE, TARGET]].values.tolist()}")
    if callable(source):
        from lps.functions.oracle import Oracle

        elements = getattr(source, "size", None) if size is None else size
        if elements is None:
            raise InputError("a callable needs its number of elements: verifier.load(function, size=m)")
        return Parsed(Oracle(source, fields.count(elements, "size")))
    if isinstance(source, set | frozenset):
        raise InputError("instance: a Python set has no order of arrival; pass a list of sets")
    if isinstance(source, Mapping | Iterable) and not isinstance(source, bytes | bytearray):
        return form_content(source, "instance")
    raise InputError(
        "expected a file, a catalogue name, an instance, a function, a graph, a matrix or a list of sets, "
        f"got {quoted(source)}"
    )


def _is_a(source: object, module: str, *names: str) -> bool:
    return any(isinstance(source, getattr(sys.modules.get(module), name, ())) for name in names)


def _networkx(graph: Any) -> Parsed:
    if graph.is_directed():
        raise InputError(
            "instance: the graph is directed; pass graph.to_undirected(), which merges opposite arcs"
        )
    at_most(len(graph), MAX_POINTS, "vertices", "instance")
    at_most(graph.number_of_edges(), MAX_ELEMENTS, "edges", "instance")
    names: dict[object, Label] = {
        node: int(node) if isinstance(node, Integral) else str(node) for node in graph
    }
    remarks = []
    if len(set(names.values())) < len(names):
        names = {node: index for index, node in enumerate(graph)}
        remarks.append("nodes numbered from 0, since some print alike")
    if any(data for *_, data in graph.edges(data=True)):
        remarks.append("edge attributes such as weights ignored")
    edges = tuple((names[u], names[v]) for u, v in graph.edges())
    return Parsed(
        Graph(tuple(names.values()), edges), "a NetworkX graph" if remarks else None, tuple(remarks)
    )


def _matrix(array: Any, request: Request) -> Parsed:
    if request.format not in ("auto", "matrix") or {"encoding=", "member="} & request.options.keys():
        raise InputError(f"format: a matrix takes 'matrix:' with one of {', '.join(matrices.OPTIONS)}")
    request.allow("a matrix", matrices.OPTIONS)
    if array.ndim != 2:
        raise InputError(f"instance: a matrix has 2 dimensions, but this array has {array.ndim}")
    rows, columns = array.shape
    at_most(max(rows, columns), MAX_ELEMENTS, "rows or columns", "instance")
    if array.dtype.kind not in "biufO":
        raise InputError(f"instance: a matrix must hold real numbers, not {array.dtype}")
    if hasattr(array, "tocoo"):
        array = array.tocsr().tocoo()  # which adds up repeated entries
        at_most(array.nnz, MAX_NUMBERS, "entries", "instance")
        listed = zip(array.row.tolist(), array.col.tolist(), array.data, strict=True)
    else:
        array = sys.modules["numpy"].asarray(array)
        present = array != 0
        at_most(int(present.sum()), MAX_NUMBERS, "entries", "instance")
        above, beside = present.nonzero()
        listed = zip(above.tolist(), beside.tolist(), array[present], strict=True)
    entries = {}
    for i, j, entry in listed:
        # As text, so that a float32 of 0.1 is 1/10 like any other 0.1.
        value = int(entry) if array.dtype.kind in "biu" else rational(str(entry), f"instance[{i}, {j}]")
        if value:
            entries[i, j] = narrowed(value)
    matrix = matrices.Matrix(range(rows), range(columns), entries)
    if columns == 2 and not matrix.zero_one and not request.options and (rows > 2 or request.wants_graph):
        raise InputError(
            "instance: two columns can be a list of edges or two vectors; "
            "pass {'edges': array.tolist()}, or format='matrix:vectors'"
        )
    return matrices.matrix_content(matrix, request, "instance", "a matrix", "format='matrix:{}'")
