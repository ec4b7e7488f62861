from verifier import BestReply, PackingArena
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.adversaries._opening import bins_of
from verifier.toolkit import count

MAX_POINTS = 500  # the complements hold n² points in all, and finding opt takes about n³ steps


class MinFrequency:
    """Send {1,2}, ..., {1,n}. If they share a bin, send their complements; if not, only copies of {1}.

    The sets are to be packed into disjoint covers. The n points and the number of sets, m, are announced.
    F_min, the least number of sets that hold a point, is not. In the first case the complements, and then
    copies of {2}, make opt = n - 1 and leave the algorithm at most one cover. In the second case opt = 1 and
    it has none.

    Guarantee: no deterministic algorithm gets more than opt / (n - 1).

    Parameters. `n`: the number of points. `m`: the number of sets, at least 2n - 2.
    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Theorem III.2.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem III.2"

    def __init__(self, n: int = 4, m: int | None = None) -> None:
        self.n = count(n, "n", 2, MAX_POINTS)
        self.m = 2 * self.n - 2 if m is None else count(m, "m (at least 2n - 2)", 2 * self.n - 2)

    def play(self, arena: PackingArena) -> None:
        universe = set(range(1, self.n + 1))
        arena.begin(universe=universe, size=self.m)
        pairs = [{1, other} for other in range(2, self.n + 1)]
        together = len(bins_of([arena.send(pair) for pair in pairs])) == 1
        if together:
            for pair in pairs:
                arena.send(universe - pair)
        while arena.sent < self.m:
            arena.send({2} if together else {1})

    def best_reply(self) -> BestReply:
        """Put everything in one bin."""
        return BestReply([0] * self.m, {"rule": "star", "n": self.n})
