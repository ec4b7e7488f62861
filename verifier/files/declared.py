"""Nodes and edges that a file declares one by one, as GML, GraphML and DOT do."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from lps.errors import quoted
from lps.fields import Label
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from verifier.files.content import Parsed
from verifier.files.repeats import graph_content
from verifier.files.text import Text


@dataclass
class DeclaredGraph:
    """A graph being collected. An edge may come before its ends."""

    text: Text
    directed: bool = False
    attributes: bool = False
    nodes: dict[str, Label] = field(default_factory=dict)
    edges: list[tuple[int, Sequence[str]]] = field(default_factory=list)

    def add_node(self, line: int, name: str) -> None:
        if name in self.nodes:
            raise self.text.error(line, f"the node {quoted(name)} is declared twice")
        self.nodes[name] = int(name) if re.fullmatch(r"0|-?[1-9][0-9]{0,17}", name) else name
        at_most(len(self.nodes), MAX_POINTS, "nodes", self.text.where)

    def add_edge(self, line: int, ends: Sequence[str]) -> None:
        self.edges.append((line, ends))
        at_most(len(self.edges), 2 * MAX_ELEMENTS, "listed edges", self.text.where)

    def content(self, title: str, *, simple: bool = False) -> Parsed:
        """`simple` says that the file declares a graph without parallel edges."""
        for line, ends in self.edges:
            for end in ends:
                if end not in self.nodes:
                    raise self.text.error(line, f"the edge's end {quoted(end)} is not a declared node")
        vertices = tuple(self.nodes.values())
        edges = tuple(tuple(self.nodes[end] for end in ends) for _, ends in self.edges)
        remarks = ("directions ignored",) * self.directed + ("attributes ignored",) * self.attributes
        if any(len(edge) != 2 for edge in edges):
            self.text.request.allow("a hypergraph", ())
            return Parsed(Hypergraph(vertices, edges), title, remarks)
        pairs = [(u, v) for u, v in edges]
        repeats = None if self.directed else "merge" if simple else "keep"
        return graph_content(self.text, title, vertices, pairs, remarks, repeats=repeats)
