"""Python objects as input. No library is imported here: whoever holds its objects has done so."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions.base import SetFunction
from lps.functions.graphs import Graph, Hypergraph
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from verifier.files import arrays
from verifier.files.content import Parsed
from verifier.files.json_form import form_content
from verifier.files.request import Request


def object_content(source: object, request: Request, size: int | None = None) -> Parsed:
    """What a Python object stands for. `size` is the number of elements of a callable."""
    request = replace(request, in_python=True)
    if request.options.keys() & {"encoding=", "member="}:
        raise InputError(f"format: encoding and member are for files, not for a {type(source).__name__}")
    if content := library_content(source, request):
        return content
    if _is_a(source, "networkx.classes.reportviews", "OutEdgeView"):
        raise InputError("instance: pass the NetworkX graph itself, not its edges")
    if isinstance(source, SetFunction | Hypergraph) or callable(source):
        _refuse_format(source, request)
    if isinstance(source, SetFunction | Hypergraph):
        return Parsed(source, "a function" if isinstance(source, SetFunction) else "given")
    if callable(source):
        from lps.functions.oracle import Oracle

        elements = getattr(source, "size", None) if size is None else size
        if elements is None:
            raise InputError("a callable needs its number of elements: verifier.load(function, size=m)")
        return Parsed(Oracle(source, fields.count(elements, "size")), "a callable")
    if isinstance(source, set | frozenset):
        raise InputError("instance: a Python set has no order of arrival; pass a list of sets")
    if isinstance(source, Mapping | Iterable) and not isinstance(source, bytes | bytearray):
        return form_content(source, request, "instance")
    raise InputError(
        "expected a file, a catalogue name, an instance, a function, a graph, a matrix or a list of sets, "
        f"got {quoted(source)}"
    )


def library_content(source: Any, request: Request) -> Parsed | None:
    """What a matrix, data frame, graph or matroid of another library stands for; None for other objects."""
    if _is_a(source, "numpy", "ndarray") or _is_a(source, "scipy.sparse", "sparray", "spmatrix"):
        return arrays.numpy_content(source, request)
    if _is_a(source, "sympy.matrices.matrixbase", "MatrixBase"):
        return arrays.sympy_content(source, request)
    if _has(source, "base_ring", "nrows", "ncols", "dict"):
        return arrays.sage_content(source, request)
    if _is_a(source, "pandas", "DataFrame"):
        from verifier.files.frames import frame_content

        return frame_content(source, request)
    if _has(source, "groundset", "rank", "bases"):
        from verifier.files.sage_matroids import matroid_content

        _refuse_format(source, request)
        return matroid_content(source)
    if _is_a(source, "networkx", "Graph"):
        weighted = any(data for *_, data in source.edges(data=True))
        return _graph(source, request, "a NetworkX graph", list(source), source.edges(), weighted)
    if _has(source, "get_edgelist", "vcount", "is_directed"):
        weighted = bool(source.edge_attributes())
        return _graph(
            source, request, "an igraph graph", range(source.vcount()), source.get_edgelist(), weighted
        )
    if _has(source, "vertex_iterator", "edge_iterator", "is_directed"):
        try:
            vertices, edges = source.vertices(sort=True), list(source.edges(sort=True, key=lambda e: e[:2]))
        except TypeError:  # vertices of mixed types have no order
            vertices, edges = source.vertices(sort=False), list(source.edges(sort=False))
        labelled = any(label is not None for *_, label in edges)
        return _graph(source, request, "a Sage graph", vertices, [edge[:2] for edge in edges], labelled)
    return None


def _is_a(source: object, module: str, *names: str) -> bool:
    return any(isinstance(source, getattr(sys.modules.get(module), name, ())) for name in names)


def _has(source: object, *methods: str) -> bool:
    return all(callable(getattr(type(source), method, None)) for method in methods)


def _refuse_format(source: object, request: Request) -> None:
    if request.format != "auto" or request.options:
        raise InputError(
            f"format is for files, lists and matrices, but this is of type {type(source).__name__}"
        )


def _graph(graph: Any, request: Request, title: str, nodes: Any, edges: Any, attributes: bool) -> Parsed:
    _refuse_format(graph, request)
    if graph.is_directed():
        method = "as_undirected" if hasattr(graph, "as_undirected") else "to_undirected"
        raise InputError(
            f"instance: the graph is directed; pass graph.{method}(), which merges opposite arcs"
        )
    at_most(len(nodes), MAX_POINTS, "vertices", "instance")
    at_most(len(edges), MAX_ELEMENTS, "edges", "instance")
    names: dict[object, Label] = {
        node: int(node) if isinstance(node, Integral) else str(node) for node in nodes
    }
    remarks = ["edge attributes such as weights ignored"] * attributes
    if len(set(names.values())) < len(names):
        names = {node: index for index, node in enumerate(nodes)}
        remarks.insert(0, "nodes numbered from 0, since some print alike")
    pairs = tuple((names[u], names[v]) for u, v in edges)
    return Parsed(Graph(tuple(names.values()), pairs), title, tuple(remarks))
