"""Bin stretching: items that are known to fit into `bins` bins of one `size` are packed as they come.

Gabay, Brauner and Kotov, "Improved Lower Bounds for the Online Bin Stretching Problem", find the ratio 19/14
for three bins of size 14.
"""

from fractions import Fraction
from functools import cache


@cache
def packings(items, bins, size):
    """The sorted loads of every way to pack these items."""
    if not items:
        return {(0,) * bins}
    grown = (added(loads, at, items[-1]) for loads in packings(items[:-1], bins, size) for at in range(bins))
    return {loads for loads in grown if loads[-1] <= size}


def added(loads, at, item):
    return tuple(sorted((*loads[:at], loads[at] + item, *loads[at + 1 :])))


class BinStretching:
    goal = "min"

    def __init__(self, bins=2, size=3):
        self.bins, self.size = bins, size

    def requests(self, history):
        emptiest = min(loads[0] for loads in packings(self.summary(history), self.bins, self.size))
        return range(self.size - emptiest, 0, -1)

    def start(self):
        return (0,) * self.bins  # the loads, sorted

    def answers(self, loads, item):
        return range(self.bins - 1, -1, -1)  # the fullest bin first, which is most often right

    def step(self, loads, item, at):
        return added(loads, at, item)

    def value(self, loads):
        return max(loads[-1], self.size)

    def opt(self, history):
        return self.size

    def summary(self, history):
        return tuple(sorted(history, reverse=True))

    def safe_ratio(self, history, loads):
        """All that is still to come can go into the emptiest bin."""
        rest = self.bins * self.size - sum(loads)
        return Fraction(max(loads[-1], loads[0] + rest, self.size), self.size)


class LeastLoaded:
    """Graham's rule: put each item into the emptiest bin."""

    problem = BinStretching

    def arrive(self, game, item):
        return 0
