"""A graph whose edges, or some of whose vertices, are the elements."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from markupsafe import Markup

from lps.fields import Label
from verifier.pages.markings import Group, Marking
from verifier.pages.svg import LETTER, WIDTH, Point, box, moved, tag, text
from verifier.pages.values import clipped

MAX_EDGES = 200
_MAX_VERTICES, _MAX_PARALLEL = 80, 10
_MAX_LABELLED = 16  # edges; more labels would hide the graph
_MAX_NAMED = 30  # vertices
_MAX_THUMBNAILS = 8
_HEIGHT, _REACH = 320, 132


@dataclass(frozen=True)
class _Curve:
    """A cubic Bézier curve."""

    points: tuple[Point, Point, Point, Point]

    def at(self, t: float) -> Point:
        shares = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        x, y = (sum(s * p[axis] for s, p in zip(shares, self.points, strict=True)) for axis in (0, 1))
        return x, y

    def path(self, style: str) -> Markup:
        start, *rest = (f"{x:.1f} {y:.1f}" for x, y in self.points)
        return tag("path", d=f"M{start}C{' '.join(rest)}", class_=style)


@dataclass(frozen=True)
class GraphShape:
    """Edge i is element i, unless `terminals` lists the vertices that are the elements."""

    vertices: Sequence[Label]
    edges: Sequence[Sequence[Label]]
    terminals: Sequence[Label] | None = None
    directed: bool = False
    sources: Sequence[Label] = ()
    edge_notes: Mapping[int, str] = field(default_factory=dict)

    @property
    def fits(self) -> bool:
        """Whether the edges can still be told apart."""
        parallel = max(Counter(map(frozenset, self.edges)).values(), default=0)
        return (
            len(self.vertices) <= _MAX_VERTICES and len(self.edges) <= MAX_EDGES and parallel <= _MAX_PARALLEL
        )

    @property
    def labelled(self) -> bool:
        """Whether there is room for each element's number and note."""
        return len(self.vertices) <= _MAX_NAMED if self.terminals else len(self.edges) <= _MAX_LABELLED

    def draw(self, marking: Marking, notes: Mapping[int, str]) -> tuple[float, float, list[Markup]]:
        """The width, the height and the shapes. `notes` holds a few characters for each element."""
        by_edge = marking if self.terminals is None else Marking()
        style = "edge" if by_edge.groups else "edge bare"
        parts = [by_edge.plain(e, curve.path(style)) for e, curve in enumerate(self._curves)]
        order = sorted(by_edge.marks, key=lambda e: not by_edge.marks[e].group.faint)
        parts += [by_edge.marked(e, self._curves[e].path("edge")) for e in order]
        if self.directed:
            parts += map(self._arrow, self._curves)
        if len(self.edges) <= _MAX_LABELLED:
            parts += self._edge_labels(by_edge, notes)
        for vertex in self.vertices:
            parts += self._vertex(vertex, marking, notes)
        return WIDTH, _HEIGHT, parts

    def thumbnails(self, marking: Marking) -> tuple[float, list[Markup]] | None:
        """Each group on its own, which shows it without relying on colour; None where they are too many."""
        if self.terminals is not None or not 1 < len(marking.groups) <= _MAX_THUMBNAILS:
            return None
        parts, rows = [], [marking.groups[start : start + 4] for start in range(0, len(marking.groups), 4)]
        for row, groups in enumerate(rows):
            step = min(110, WIDTH / len(groups))
            for column, group in enumerate(groups):
                x = WIDTH / 2 + step * (column - (len(groups) - 1) / 2)
                parts.append(moved(x, 116 * row, *self._thumbnail(marking, group)))
        return 116 * len(rows), parts

    def _thumbnail(self, marking: Marking, group: Group) -> list[Markup]:
        own = [e for e, mark in marking.marks.items() if mark.group == group]
        shapes = [marking.marked(e, self._curves[e].path("edge")) for e in own]
        dots = [
            tag("circle", cx=x, cy=y, r=self._radius * 0.8, class_="dot") for x, y in self._places.values()
        ]
        return [
            tag("g", *shapes, *dots, class_="small", transform=f"scale(.25) translate({-WIDTH / 2} 0)"),
            text(0, 90, group.name, "mid"),
            text(0, 105, group.remark, "mid soft"),
        ]

    @cached_property
    def _radius(self) -> float:
        return 12 if len(self.vertices) <= 16 else 10 if len(self.vertices) <= _MAX_NAMED else 4

    @cached_property
    def _places(self) -> dict[Label, Point]:
        """Small or dense graphs go on a circle, and others where a seeded spring model puts them."""
        count = len(self.vertices)
        pairs = {frozenset(edge) for edge in self.edges}
        if count <= 6 or 4 * len(pairs) >= count * (count - 1):
            turn = 2 * math.pi / max(count, 1)
            angles = [turn * (index - (count % 2 == 0) / 2) for index in range(count)]
            raw = [(math.sin(angle), -math.cos(angle)) for angle in angles]
        else:
            raw = self._springs()
        xs, ys = [x for x, _ in raw] or [0], [y for _, y in raw] or [0]
        scale = 2 * _REACH / max((max(xs) - min(xs)) / 1.1, max(ys) - min(ys), 1e-9)
        scale *= 0.75 if any(len(pair) == 1 for pair in pairs) else 1  # room for loops
        x0, y0 = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
        return {
            vertex: (WIDTH / 2 + (x - x0) * scale, _HEIGHT / 2 + (y - y0) * scale)
            for vertex, (x, y) in zip(self.vertices, raw, strict=True)
        }

    def _springs(self) -> list[Point]:
        import networkx as nx

        number = {vertex: index for index, vertex in enumerate(self.vertices)}
        graph: nx.Graph[int] = nx.empty_graph(len(number))
        graph.add_edges_from((number[u], number[v]) for u, v in self.edges if u != v)
        leaders = [min(component) for component in nx.connected_components(graph)]
        nx.add_path(graph, leaders)  # or the components fly apart and each becomes a speck
        places = nx.spring_layout(graph, seed=1, iterations=200)
        return [(float(places[index][0]), float(places[index][1])) for index in range(len(number))]

    @cached_property
    def _curves(self) -> list[_Curve]:
        """Parallel edges fan out, and loops point away from the middle."""
        copies = Counter(map(frozenset, self.edges))
        seen: Counter[frozenset[Label]] = Counter()
        curves = []
        for edge in self.edges:
            key = frozenset(edge)
            (x, y), (u, v) = start, end = self._places[edge[0]], self._places[edge[1]]
            if len(key) == 1:
                angle, reach = math.atan2(y - _HEIGHT / 2, x - WIDTH / 2), 52 + 30 * seen[key] / copies[key]
                a, b = (
                    (x + reach * math.cos(angle + s), y + reach * math.sin(angle + s)) for s in (-0.6, 0.6)
                )
            else:
                bend = (seen[key] - (copies[key] - 1) / 2) * min(32, 110 / copies[key])
                bend *= (1 if start < end else -1) / max(math.dist(start, end), 1e-9)
                a, b = (
                    (x + (u - x) * t - (v - y) * bend, y + (v - y) * t + (u - x) * bend)
                    for t in (1 / 3, 2 / 3)
                )
            curves.append(_Curve((start, a, b, end)))
            seen[key] += 1
        return curves

    def _arrow(self, curve: _Curve) -> Markup:
        head = curve.points[3]
        t = next((t / 50 for t in range(49, 0, -1) if math.dist(curve.at(t / 50), head) > self._radius), 0.5)
        (x, y), (u, v) = curve.at(t), curve.at(t - 0.02)
        turn = f"translate({x:.1f} {y:.1f}) rotate({math.degrees(math.atan2(y - v, x - u)):.0f})"
        return tag("path", d="M0 0L-9 4V-4Z", class_="dot", transform=turn)

    def _edge_labels(self, marking: Marking, notes: Mapping[int, str]) -> list[Markup]:
        """Each label sits where its edge is farthest from the other edges and labels."""
        words = dict(self.edge_notes)
        if self.terminals is None:
            words = {e: f"{e}: {notes[e]}" if e in notes else str(e) for e in range(len(self.edges))}
        samples = [[curve.at(t / 30) for t in range(31)] for curve in self._curves]
        taken, parts = [*self._places.values()], []
        for edge, label in words.items():
            others = [point for other, points in enumerate(samples) if other != edge for point in points]
            room = {
                point: min(
                    [16, *(math.dist(point, p) for p in others), *(math.dist(point, p) / 2 for p in taken)]
                )
                for point in sorted(samples[edge][6:25], key=lambda p: math.dist(p, samples[edge][15]))
            }
            x, y = max(room, key=room.__getitem__)
            taken.append((x, y))
            half = 4.5 + len(label) * LETTER / 2
            pill = box(x - half, y - 8, 2 * half, 16, "pill", 8), text(x, y - 0.5, label, "mid tiny")
            parts += [marking.plain(edge, *pill), marking.marked(edge, *pill)]
        return parts

    def _vertex(self, vertex: Label, marking: Marking, notes: Mapping[int, str]) -> list[Markup]:
        (x, y), radius = self._places[vertex], self._radius
        name, named = clipped(vertex, 14), len(self.vertices) <= _MAX_NAMED
        outside = -(radius + 8) if y < _HEIGHT / 2 else radius + 8
        elements = [e for e, terminal in enumerate(self.terminals or ()) if terminal == vertex]
        captions = [name] if len(name) > 2 else []
        captions += [f"#{e}: {notes[e]}" if e in notes else f"#{e}" for e in elements[:2]]
        corner = 2 if vertex in self.sources else radius
        shapes = [box(x - radius, y - radius, 2 * radius, 2 * radius, "vertex", corner)]
        if named and len(name) <= 2:
            shapes.append(text(x, y, name, "mid name"))
        parts = [tag("g", tag("title", clipped(vertex, 200)), *shapes)]
        ring = tag("circle", cx=x, cy=y, r=radius + 3, class_="edge")
        parts += [marking.marked(element, ring) for element in elements]
        if named and captions:
            caption = " ".join(captions)
            half = min(len(caption) * LETTER / 2, WIDTH / 2)
            parts.append(text(min(max(x, half), WIDTH - half), y + outside * 1.1, caption, "mid tiny halo"))
        return parts
