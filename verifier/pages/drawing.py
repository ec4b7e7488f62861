"""The drawings that suit a set function or a matroid."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from lps.fields import Label, in_order
from lps.functions.base import SetFunction
from lps.masks import members
from lps.numbers import Rational
from verifier.pages import graph, grid
from verifier.pages.graph import GraphShape
from verifier.pages.grid import Grid, Tally, Tiles
from verifier.pages.markings import Marking
from verifier.pages.svg import Figure, moved
from verifier.pages.values import clipped

Shape: TypeAlias = GraphShape | Grid | Tiles | Tally
_NOTE = 8  # characters of a weight


@dataclass(frozen=True)
class Drawing:
    """A shape for the elements, a sentence on how to read it, and a note beside each element."""

    shape: Shape
    key: str
    notes: Mapping[int, str] = field(default_factory=dict)

    def figure(self, title: str, marking: Marking, *, several: bool = False) -> Figure:
        """The elements under one marking, with its legend. `several` says that groups are to be compared."""
        shape = self.shape
        width, height, parts = shape.draw(marking, self.notes)
        if isinstance(shape, Tally):
            return Figure(title, width, height, parts)
        thumbnails = shape.thumbnails(marking) if several and isinstance(shape, GraphShape) else None
        below, legend = thumbnails or grid.legend(marking, width, lines=isinstance(shape, GraphShape))
        return Figure(title, width, height + below, [*parts, moved(0, height, *legend)])


def of_function(function: SetFunction) -> Drawing:
    """The most telling drawing that fits, with room to compare groups of elements."""
    drawing = structure(function) or tiles(function)
    return (
        replace(drawing, shape=replace(shape, grouped=True))
        if isinstance(shape := drawing.shape, Grid)
        else drawing
    )


def structure(function: Any) -> Drawing | None:
    """A graph or a grid, if the type has one and it fits."""
    kind = function.type_name
    if function.size > graph.MAX_EDGES:
        return None
    if kind in ("graphic", "cographic", "connectivity", "hypergraphic"):
        vertices = getattr(function, "vertices", None) or _named(function.edges)
        shape = GraphShape(vertices, function.edges)
        if all(len(edge) == 2 for edge in function.edges) and shape.fits:
            return Drawing(shape, "Each edge is an element.")
        return _incidence(vertices, function.edges, "Rows are edges and columns are vertices.")
    if kind == "coverage":
        heads = [f"{clipped(p, 200)} ({clipped(w, _NOTE)})" for p, w in function.weights.items()]
        key = f"Rows are sets and columns are points{', with their weights' * function.weighted}."
        return _incidence(list(function.weights), function.sets, key, heads if function.weighted else None)
    if kind == "transversal":
        key = "Rows are elements and columns are their neighbours."
        return _incidence(_named(function.neighbours), function.neighbours, key)
    if kind in ("partition", "laminar"):
        limited = function.sets if kind == "laminar" else zip(function.parts, function.capacity, strict=True)
        sets = [(f"≤ {clipped(capacity, _NOTE)}", elements) for elements, capacity in limited]
        return _membership(
            function.size, sets, "Rows are elements and columns are sets, with their capacities."
        )
    if kind == "bases" and len(function.base_masks) <= grid.MAX_COLUMNS:
        bases = [("", members(mask)) for mask in function.base_masks]
        return _membership(function.size, bases, "Rows are elements and columns are the matroid's bases.")
    if kind == "linear" and function.dimension <= grid.MAX_COLUMNS:
        rows = [{i: clipped(x, _NOTE) for i, x in enumerate(vector) if x} for vector in function.vectors]
        return _grid([""] * function.dimension, rows, "Rows are vectors, with zeros left blank.")
    if kind == "weighted_rank":
        return noted(structure(function.matroid) or bare(function.size), function.weights, "weight")
    return _network(function)


def _network(function: Any) -> Drawing | None:
    """The types whose elements are vertices."""
    kind = function.type_name
    key = "The vertices marked # are the elements."
    if kind == "graph_packing":
        return _graph(GraphShape(function.vertices, function.edges, function.terminals), key)
    if kind not in ("cut", "gammoid", "semiplanar"):
        return None
    arcs = [arc[:2] for arc in function.arcs]
    numbers = {index: clipped(arc[2], _NOTE) for index, arc in enumerate(function.arcs) if len(arc) > 2}
    terminals = range(function.size) if kind == "cut" else function.terminals
    sources = [function.source] if kind == "semiplanar" else getattr(function, "sources", ())
    network = GraphShape(_named([*arcs, terminals, sources]), arcs, terminals, True, sources, numbers)
    return _graph(network, key + " Squares are sources." * bool(sources))


def _named(sets: Iterable[Iterable[Label]]) -> Sequence[Label]:
    return in_order(name for names in sets for name in names)


def _graph(shape: GraphShape, key: str) -> Drawing | None:
    return Drawing(shape, key) if shape.fits else None


def _grid(columns: Sequence[str], rows: Sequence[Mapping[int, str]], key: str) -> Drawing | None:
    fits = 0 < len(columns) <= grid.MAX_COLUMNS and len(rows) <= grid.MAX_ROWS
    return Drawing(Grid(columns, rows), key) if fits else None


def _incidence(
    points: Sequence[Label], sets: Sequence[Sequence[Label]], key: str, heads: Sequence[str] | None = None
) -> Drawing | None:
    column = {point: index for index, point in enumerate(points)}
    rows = [{column[point]: "" for point in inside} for inside in sets]
    return _grid(heads or [clipped(point, 200) for point in points], rows, key)


def _membership(size: int, sets: Sequence[tuple[str, Sequence[int]]], key: str) -> Drawing | None:
    rows: list[dict[int, str]] = [{} for _ in range(size)]
    for column, (_, elements) in enumerate(sets):
        for element in elements:
            rows[element][column] = ""
    return _grid([head for head, _ in sets], rows, key)


def value_grid(functions: Sequence[SetFunction], noun: str, size: int, *, by_group: bool = False) -> Drawing:
    """Each element's value alone under each function. With `by_group`, a column belongs to a group."""
    if not 0 < len(functions) <= grid.MAX_COLUMNS or size > grid.MAX_ROWS:
        return bare(size)
    columns = [singletons(function) for function in functions]
    rows = [
        {i: clipped(values[e], _NOTE) for i, values in enumerate(columns) if values[e]} for e in range(size)
    ]
    key = f"Rows are elements, with their value alone to each {noun}."
    heads = [f"{noun} {index}" for index in range(len(columns))]
    return Drawing(Grid(heads, rows, by_group=by_group), key)


def bare(size: int) -> Drawing:
    """Elements with no structure."""
    if size > grid.MAX_TILES:
        return Drawing(
            Tally(size), f"With {size:,} elements the instance is too large to draw; bars count them."
        )
    return Drawing(Tiles(size), "Tiles are elements.")


def tiles(function: SetFunction) -> Drawing:
    """Elements with their values alone."""
    drawing = bare(function.size)
    return drawing if function.size > grid.MAX_TILES else noted(drawing, singletons(function), "value alone")


def singletons(function: SetFunction) -> list[Rational]:
    """Each element's value alone."""
    return [function.evaluate(1 << element) for element in range(function.size)]


def noted(drawing: Drawing, numbers: Sequence[Rational], noun: str) -> Drawing:
    """A drawing with a number beside each element, where there is room."""
    if isinstance(drawing.shape, Tally) or (
        isinstance(drawing.shape, GraphShape) and not drawing.shape.labelled
    ):
        return drawing
    notes = {element: clipped(number, _NOTE) for element, number in enumerate(numbers)}
    return Drawing(drawing.shape, f"{drawing.key} An element's number is followed by its {noun}.", notes)


def in_words(function: Any) -> str:
    """A function's type and size."""
    words = f"{function.type_name.replace('_', ' ')} on {function.size:,} element{'s' * (function.size != 1)}"
    if function.type_name == "uniform":
        return f"{words}, rank {function.capacity:,}"
    for attribute, noun in (("universe", "points"), ("vertices", "vertices")):
        if hasattr(function, attribute):
            return f"{words}; {noun}: {len(getattr(function, attribute)):,}"
    return words
