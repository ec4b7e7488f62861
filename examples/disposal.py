"""Free disposal: swap when it pays enough."""


class Swap:
    """Add the element if it fits. Otherwise make the best swap, if that multiplies the value by `factor`."""

    problem = "disposal"

    def __init__(self, game, factor=1):
        self.factor = factor
        self.held = []  # oldest first, so that ties evict the oldest

    def arrive(self, game, element):
        if game.independent([*self.held, element]):
            self.held.append(element)
            return self.held
        swaps = [[other for other in self.held if other != old] + [element] for old in self.held]
        best = max(filter(game.independent, swaps), key=game.value, default=None)
        if best is not None and game.value(best) > self.factor * game.value(self.held):
            self.held = best
        return self.held
