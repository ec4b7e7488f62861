"""The semiplanar gammoid: a planar network with its source on top and its terminals on a line below.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 3.6.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Json, Label
from lps.functions import arguments
from lps.functions.base import GreedyMatroid
from lps.functions.flow import Network


class Terminal(NamedTuple):
    """What an arrival shows: its position, from 0 on the left, and its node."""

    position: int
    node: Label


def _read_arc(arc: object, where: str) -> tuple[Label, Label, int]:
    tail, head, capacity = arguments.triple(arc, where, "capacity")
    return (
        fields.label(tail, f"{where}[0]"),
        fields.label(head, f"{where}[1]"),
        fields.count(capacity, f"{where}[2]", least=1, most=None),
    )


class Semiplanar(GreedyMatroid):
    """Terminals of a planar network are independent when it can carry one unit of flow to each.

    Parameters
    ----------
    arcs : iterable of [tail, head, capacity]
        The network. Capacities are positive.
    source : node
        Where the flow starts. It must reach every terminal, so there are no loops.
    terminals : iterable of nodes
        Element i is the node `terminals[i]`.
    drawing : iterable of int, optional
        The elements from left to right, if that is not their own order.

    Examples
    --------
    >>> arcs = [["s", "v", 1], ["v", "a", 1], ["v", "b", 1], ["s", "c", 1]]
    >>> verifier.functions.Semiplanar(arcs, "s", ["a", "b", "c"]).rank()
    2
    """

    type_name = "semiplanar"

    def __init__(
        self,
        arcs: Iterable[Iterable[object]],
        source: Label,
        terminals: Iterable[Label],
        drawing: Iterable[int] | None = None,
    ) -> None:
        self.arcs = fields.listing(arcs, "arcs", _read_arc)
        self.source = fields.label(source, "source")
        self.terminals = fields.labels(terminals, "terminals")
        arguments.distinct(self.terminals, "terminals")
        super().__init__(len(self.terminals))
        self.drawing = arguments.drawing(range(self.size) if drawing is None else drawing, self.size)
        self._position = arguments.numbering(self.drawing)
        self._check_reachable()
        self._check_drawing()
        self._network = Network(self.arcs, self.source, self.terminals)

    def _check_reachable(self) -> None:
        import networkx as nx

        graph: nx.DiGraph[Label] = nx.DiGraph([(tail, head) for tail, head, _ in self.arcs])
        graph.add_node(self.source)
        below = nx.descendants(graph, self.source)
        for index, terminal in enumerate(self.terminals):
            if terminal not in below:
                fault = "is the source" if terminal == self.source else "cannot be reached from the source"
                raise InputError(f"terminals[{index}]: {quoted(terminal)} {fault}")

    def _check_drawing(self) -> None:
        """The drawing exists exactly when the network fits inside a wheel with the right rim."""
        import networkx as nx

        graph: nx.Graph[Hashable] = nx.Graph([(tail, head) for tail, head, _ in self.arcs])
        rim = [self.source, *(self.terminals[element] for element in self.drawing)]
        graph.add_edges_from(((), node) for node in rim)  # no node of the network is called ()
        if not nx.check_planarity(graph)[0]:
            raise InputError("arcs: no planar drawing has the source and all terminals on one face")
        graph.add_edges_from(pairwise([*rim, self.source]))
        if not nx.check_planarity(graph)[0]:
            raise InputError(f"drawing: arcs must cross if the terminals lie in the order {quoted(rim[1:])}")

    def greedy(self, order: Iterable[int]) -> list[int]:
        return self._network.served(order)

    def describe(self, element: int) -> Terminal:
        return Terminal(self._position[element], self.terminals[element])

    def select(self, elements: Sequence[int]) -> Semiplanar:
        drawing = arguments.renumbered(self.drawing, arguments.numbering(elements))
        return Semiplanar(self.arcs, self.source, [self.terminals[element] for element in elements], drawing)

    def to_json(self) -> Json:
        form: Json = {
            "type": self.type_name,
            "arcs": [[tail, head, fields.number_json(capacity)] for tail, head, capacity in self.arcs],
            "source": self.source,
            "terminals": list(self.terminals),
        }
        if self.drawing != tuple(range(self.size)):
            form["drawing"] = list(self.drawing)
        return form
