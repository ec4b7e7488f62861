"""Which drawing suits an instance, and the figures that show a result on it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from adversaries.instance import Instance
from lps.fields import Label, in_order
from lps.functions.base import SetFunction
from lps.masks import members
from lps.numbers import Rational
from verifier.pages import graph, grid, markings
from verifier.pages.entries import Entry
from verifier.pages.graph import Graph
from verifier.pages.grid import Grid, Tally, Tiles
from verifier.pages.markings import Marking
from verifier.pages.svg import Figure, moved
from verifier.pages.values import clipped, shown
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.instance import Disposal
from verifier.problems.packing.instance import Packing
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.secretary.instance import Secretary
from verifier.results import Row

Shape: TypeAlias = Graph | Grid | Tiles | Tally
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
        thumbnails = shape.thumbnails(marking) if several and isinstance(shape, Graph) else None
        below, legend = thumbnails or grid.legend(marking, width, lines=isinstance(shape, Graph))
        return Figure(title, width, height + below, [*parts, moved(0, height, *legend)])


def figures(entry: Entry) -> tuple[list[Figure], str]:
    """The algorithm's side and the optimum's, as far as the result has them, and how to read them."""
    if (instance := entry.instance) is None:
        return [], ""
    sides = []
    if (trace := entry.get("trace")) is not None:
        sides.append((entry.get("algorithm"), markings.of_trace(instance, trace)))
    elif (chances := entry.get("selected")) is not None:
        sides.append((entry.get("algorithm"), markings.of_chances(chances)))
    if (solution := entry.get("solution")) is not None:
        name = "Optimum" if shown(entry.get("opt")).kind == "exact" or entry.get("measure") else "Best found"
        sides.append((name, markings.of_solution(instance, solution)))
    drawing = drawing_of(instance)
    if isinstance(drawing.shape, Tally) and entry.get("trace") is None:
        sides = sides[-1:] if solution is not None else []  # chances are not counts
    several = isinstance(instance, Packing)
    drawn = [drawing.figure(*side, several=several) for side in sides or [("Instance", Marking())]]
    if entry.get("value") is not None and entry.get("trace") is None and entry.get("selected") is None:
        return drawn, f"{drawing.key} The result holds no single play of the algorithm to draw."
    return drawn, drawing.key


def drawing_of(subject: Instance | SetFunction) -> Drawing:
    """The most telling drawing that fits."""
    if isinstance(subject, SetFunction | Packing):
        function = subject.function if isinstance(subject, Packing) else subject
        drawing = _structure(function) or _tiles(function)
        shape = drawing.shape
        return replace(drawing, shape=replace(shape, grouped=True)) if isinstance(shape, Grid) else drawing
    if isinstance(subject, Secretary):
        return _noted(_structure(subject.matroid) or _bare(subject.size), subject.weights, "weight")
    if isinstance(subject, Disposal):
        if subject.function.type_name in ("additive", "table") and (found := _structure(subject.matroid)):
            return _noted(found, _singletons(subject.function), "value alone")
        return _structure(subject.function) or _tiles(subject.function)
    if isinstance(subject, Assignment):
        return _value_grid([agent.function for agent in subject.agents], "agent", subject.size)
    if isinstance(subject, RankSum):
        return _value_grid(subject.rounds, "round", subject.matroid.size)
    return _bare(subject.size)


def _structure(function: Any) -> Drawing | None:
    """A graph or a grid, if the type has one and it fits."""
    kind = function.type_name
    if function.size > graph.MAX_EDGES:
        return None
    if kind in ("graphic", "cographic", "connectivity", "hypergraphic"):
        vertices = getattr(function, "vertices", None) or _named(function.edges)
        shape = Graph(vertices, function.edges)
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
        return _noted(_structure(function.matroid) or _bare(function.size), function.weights, "weight")
    return _network(function)


def _network(function: Any) -> Drawing | None:
    """The types whose elements are vertices."""
    kind = function.type_name
    key = "The vertices marked # are the elements."
    if kind == "graph_packing":
        return _graph(Graph(function.vertices, function.edges, function.terminals), key)
    if kind not in ("cut", "gammoid", "semiplanar"):
        return None
    arcs = [arc[:2] for arc in function.arcs]
    numbers = {index: clipped(arc[2], _NOTE) for index, arc in enumerate(function.arcs) if len(arc) > 2}
    terminals = range(function.size) if kind == "cut" else function.terminals
    sources = [function.source] if kind == "semiplanar" else getattr(function, "sources", ())
    network = Graph(_named([*arcs, terminals, sources]), arcs, terminals, True, sources, numbers)
    return _graph(network, key + " Squares are sources." * bool(sources))


def _named(sets: Iterable[Iterable[Label]]) -> Sequence[Label]:
    return in_order(name for names in sets for name in names)


def _graph(shape: Graph, key: str) -> Drawing | None:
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


def _value_grid(functions: Sequence[SetFunction], noun: str, size: int) -> Drawing:
    if not 0 < len(functions) <= grid.MAX_COLUMNS or size > grid.MAX_ROWS:
        return _bare(size)
    columns = [_singletons(function) for function in functions]
    rows = [
        {i: clipped(values[e], _NOTE) for i, values in enumerate(columns) if values[e]} for e in range(size)
    ]
    key = f"Rows are elements, with their value alone to each {noun}."
    heads = [f"{noun} {index}" for index in range(len(columns))]
    return Drawing(Grid(heads, rows, by_group=noun == "agent"), key)


def _bare(size: int) -> Drawing:
    if size > grid.MAX_TILES:
        return Drawing(
            Tally(size), f"With {size:,} elements the instance is too large to draw; bars count them."
        )
    return Drawing(Tiles(size), "Tiles are elements.")


def _tiles(function: SetFunction) -> Drawing:
    drawing = _bare(function.size)
    return (
        drawing if function.size > grid.MAX_TILES else _noted(drawing, _singletons(function), "value alone")
    )


def _singletons(function: SetFunction) -> list[Rational]:
    return [function.evaluate(1 << element) for element in range(function.size)]


def _noted(drawing: Drawing, numbers: Sequence[Rational], noun: str) -> Drawing:
    if isinstance(drawing.shape, Tally) or (isinstance(drawing.shape, Graph) and not drawing.shape.labelled):
        return drawing
    notes = {element: clipped(number, _NOTE) for element, number in enumerate(numbers)}
    return Drawing(drawing.shape, f"{drawing.key} An element's number is followed by its {noun}.", notes)


def describe(instance: Instance) -> list[Row]:
    """The parts of an instance, in a few words each."""
    parts = [(name, getattr(instance, name, None)) for name in ("function", "matroid")]
    rows = [(name, _in_words(part)) for name, part in parts if part is not None]
    counted = [(name, getattr(instance, name, None)) for name in ("agents", "rounds")]
    return rows + [(name, f"{len(part):,}") for name, part in counted if part is not None]


def _in_words(function: Any) -> str:
    words = f"{function.type_name.replace('_', ' ')} on {function.size:,} element{'s' * (function.size != 1)}"
    if function.type_name == "uniform":
        return f"{words}, rank {function.capacity:,}"
    for attribute, noun in (("universe", "points"), ("vertices", "vertices")):
        if hasattr(function, attribute):
            return f"{words}; {noun}: {len(getattr(function, attribute)):,}"
    return words
