from verifier import BestReply, PackingArena
from verifier.papers.baseline.adversaries._hypergraphs import non_colourable, vertex_count
from verifier.toolkit import count

MAX_FREQUENCY = 6
MAX_POINTS = 10_000


class NonColourable:
    """Open with a hypergraph that has no 2-colouring, so that one bin takes every set that holds some point.

    The n points and F_min = F, the least number of sets that hold a point, are announced. The opening sets
    are the vertices of an F-uniform hypergraph with no 2-colouring, and the points are its edges. So at most
    one bin becomes a cover, and that bin holds all F sets of some point. If there is such a bin, F singletons
    of every other point follow.

    Guarantee: no deterministic algorithm gets more than opt / F. For F = 2 to 6 that takes n = 3, 7, 27, 51
    and 147 points, so F > ln n. This refutes the constant in Theorem IV.1 of Pananjady, Bagaria and Vaze,
    "The Online Disjoint Set Cover Problem and its Applications".

    Parameters. `frequency`: F. `n`: more points, which copy the first.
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
