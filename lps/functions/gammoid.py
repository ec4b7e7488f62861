"""The gammoid: terminals are independent when node-disjoint paths link them to the sources.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 3.2.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

from lps import fields
from lps.budget import checkpoint
from lps.errors import LimitReached, quoted
from lps.fields import Json, Label
from lps.functions import arguments
from lps.functions.base import GreedyMatroid
from lps.functions.flow import Network

MAX_PATH_STEPS = 1_000_000  # nodes on all the partial paths tried for one terminal


class Gammoid(GreedyMatroid):
    """Terminals are independent when paths that share no node, not even an end, link them to the sources.

    An arrival shows every path from a source to it, each a tuple of nodes, in lexicographic order. A terminal
    that is a source has a path of one node.

    Parameters
    ----------
    arcs : iterable of [tail, head]
        The directed graph.
    sources, terminals : iterable of nodes
        Element i is the node `terminals[i]`.

    Examples
    --------
    >>> fork = verifier.functions.Gammoid([["s", "a"], ["s", "b"]], ["s"], ["a", "b"])
    >>> fork.rank(), fork.describe(1)
    (1, (('s', 'b'),))
    """

    type_name = "gammoid"

    def __init__(
        self, arcs: Iterable[Iterable[Label]], sources: Iterable[Label], terminals: Iterable[Label]
    ) -> None:
        self.arcs = fields.listing(arcs, "arcs", arguments.pair)
        self.sources = fields.in_order(fields.labels(sources, "sources"))
        self.terminals = fields.labels(terminals, "terminals")
        arguments.distinct(self.terminals, "terminals")
        super().__init__(len(self.terminals))
        nodes = fields.in_order([*self.sources, *self.terminals, *(end for arc in self.arcs for end in arc)])
        self._place = {node: index for index, node in enumerate(nodes)}
        # A node is used once because it is split into an arc of capacity 1.
        split: list[tuple[Hashable, Hashable, int]] = [((node, "in"), (node, "out"), 1) for node in nodes]
        split += [((tail, "out"), (head, "in"), 1) for tail, head in self.arcs]
        split += [(None, (source, "in"), 1) for source in self.sources]
        self._network = Network(split, None, [(terminal, "out") for terminal in self.terminals])
        self._paths: dict[int, tuple[tuple[Label, ...], ...]] = {}

    def greedy(self, order: Iterable[int]) -> list[int]:
        return self._network.served(order)

    def describe(self, element: int) -> tuple[tuple[Label, ...], ...]:
        if element not in self._paths:
            paths = self._paths_to(self.terminals[element])
            self._paths[element] = tuple(sorted(paths, key=lambda path: [self._place[node] for node in path]))
        return self._paths[element]

    def _paths_to(self, terminal: Label) -> list[tuple[Label, ...]]:
        tails: dict[Label, set[Label]] = defaultdict(set)
        for tail, head in self.arcs:
            tails[head].add(tail)
        sources, paths, steps = set(self.sources), [], 0
        partial: list[tuple[Label, ...]] = [(terminal,)]
        while partial:
            checkpoint()
            path = partial.pop()
            if (steps := steps + len(path)) > MAX_PATH_STEPS:
                raise LimitReached(f"the paths to the terminal {quoted(terminal)} are too many to list")
            if path[0] in sources:
                paths.append(path)
            partial += [(tail, *path) for tail in tails[path[0]] if tail not in path]
        return paths

    def select(self, elements: Sequence[int]) -> Gammoid:
        return Gammoid(self.arcs, self.sources, [self.terminals[element] for element in elements])

    def to_json(self) -> Json:
        return {
            "type": self.type_name,
            "arcs": [list(arc) for arc in self.arcs],
            "sources": list(self.sources),
            "terminals": list(self.terminals),
        }
