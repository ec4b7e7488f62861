"""Adversaries and algorithms as a user would write them."""

from random import Random


class Star:
    """Two pairs, and then their complements if the pairs share a colour."""

    problem = "packing"

    def play(self, arena):
        arena.begin(universe=["a", "b", "c"])
        if arena.send(["a", "b"]) == arena.send(["a", "c"]):
            arena.send(["c"])
            arena.send(["b"])


class Triangle:
    """Star, for spanning trees."""

    problem = "packing"

    def play(self, arena):
        arena.begin(vertices=range(3))
        arena.send([0, 1])
        arena.send([0, 2])
        if len(arena.colours) == 1:
            arena.send([1, 2])
            arena.send([1, 2])


class Twins:
    """Two equal items in one part, and then the one that is held in another."""

    problem = "disposal"

    def play(self, arena):
        arena.begin(capacity=1)
        first, _ = arena.send({"x": 1}, part=0), arena.send({"y": 1}, part=0)
        arena.may_stop()
        arena.send({"x" if first in arena.kept else "y": 1}, part=1)


class Generated:
    """Each step is drawn from the seed and from all that has been seen so far."""

    problem = "packing"

    def __init__(self, seed, length=4):
        self.seed, self.length = seed, length

    def play(self, arena):
        self.begin(arena)
        seen = []
        for _ in range(self.length):
            rng = Random(repr([self.seed, seen]))
            seen.append(self.send(arena, rng))
            if rng.random() < 0.3:
                arena.may_stop()

    def begin(self, arena):
        arena.begin(universe=range(3))

    def send(self, arena, rng):
        return arena.send(rng.sample(range(3), rng.choice([1, 2, 2, 2])))


class GeneratedDisposal(Generated):
    """The last element repeats one that is held, which is what makes an earlier choice wrong."""

    problem = "disposal"

    def begin(self, arena):
        self.sets = []
        arena.begin(**{"rank": 2} if self.seed % 4 == 0 else {"capacity": 1})

    def send(self, arena, rng):
        last = arena.sent == self.length - 1
        points = {point: 4 + point for point in rng.sample(range(6), 2)}
        self.sets.append(self.sets[min(arena.kept)] if last and arena.kept else points)
        arena.send(self.sets[-1], part=None if self.seed % 4 == 0 else int(last))
        return sorted(arena.kept)


class Coin:
    problem = "packing"

    def arrive(self, game, element):
        return int(game.coin("1/2"))
