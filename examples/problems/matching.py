"""Online bipartite matching: each of n arrivals shows its neighbours among n known vertices."""

from itertools import combinations


class Matching:
    goal = "max"

    def __init__(self, n=3):
        self.n = n
        self.neighbourhoods = [s for size in range(1, n + 1) for s in combinations(range(n), size)]

    def requests(self, history):
        return self.neighbourhoods if len(history) < self.n else []

    def start(self):
        return frozenset()  # the matched vertices

    def answers(self, matched, neighbours):
        return [*(vertex for vertex in neighbours if vertex not in matched), None]

    def step(self, matched, neighbours, vertex):
        return matched if vertex is None else matched | {vertex}

    def value(self, matched):
        return len(matched)

    def summary(self, history):
        return tuple(sorted(history))


class Ranking:
    """Karp, Vazirani and Vazirani, "An Optimal Algorithm for On-line Bipartite Matching".

    Put the known vertices in a random order, and match each arrival to its first free neighbour.
    """

    problem = Matching

    def __init__(self, game):
        self.order = ()
        while left := [vertex for vertex in range(game.problem.n) if vertex not in self.order]:
            self.order += (game.pick(left),)

    def arrive(self, game, neighbours):
        return next((v for v in self.order if v in neighbours and v not in game.state), None)
