"""An adaptive adversary for packing covers."""


class Pairs:
    """Send {1} twice. If the algorithm puts them together, send {2} twice; if not, send {2} once."""

    problem = "packing"

    def play(self, arena):
        arena.begin(universe=[1, 2])
        first, second = arena.send({1}), arena.send({1})
        arena.send({2})
        if first == second:
            arena.send({2})
