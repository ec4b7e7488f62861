"""One cover against F_min, even with F_min announced, on about 2^F_min points."""

from verifier import BestReply, PackingArena
from verifier.papers.baseline.adversaries._hypergraphs import non_colourable, vertex_count
from verifier.toolkit import count

MAX_FREQUENCY = 6
MAX_POINTS = 10_000


class NonColourable:
    """Open with a hypergraph that has no 2-colouring, so that one bin takes every set that holds some point.

    Its vertices are the sets and its edges are the points. Singletons of the other points follow.
    With `n` above the number of edges, the further points copy the first.
    """

    problem = "packing"
    source = "Not from a paper; it refutes the constant in Theorem IV.1 of Pananjady, Bagaria and Vaze"

    def __init__(self, frequency: int = 3, n: int | None = None) -> None:
        self.frequency = count(frequency, "frequency", 2, MAX_FREQUENCY)
        edges = non_colourable(self.frequency)
        points = len(edges) if n is None else count(n, "n", len(edges), MAX_POINTS)
        self.holders = edges + edges[:1] * (points - len(edges))  # the opening sets that hold each point

    def play(self, arena: PackingArena) -> None:
        universe = range(len(self.holders))
        arena.begin(universe=universe, min_frequency=self.frequency)
        for vertex in range(vertex_count(self.holders)):
            arena.send([point for point in universe if vertex in self.holders[point]])
        for bin_ in arena.colours.values():
            if not any(map(bin_.isdisjoint, self.holders)):  # a cover; there cannot be two
                spent = next(point for point in universe if bin_.issuperset(self.holders[point]))
                for point in universe:
                    for _ in range(0 if point == spent else self.frequency):
                        arena.send([point])

    def best_reply(self) -> BestReply:
        """Put the opening in one bin."""
        singletons = [None] * ((len(self.holders) - 1) * self.frequency)
        moves = [*[0] * vertex_count(self.holders), *singletons]
        return BestReply(moves, {"rule": "non_colourable", "edges": self.holders})
