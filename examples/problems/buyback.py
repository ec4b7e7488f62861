"""Buyback: one item is for sale. An accepted bid may be cancelled later, for `fee` times its amount.

Babaioff, Hartline and Kleinberg, "Selling Ad Campaigns: Online Algorithms with Cancellations".
"""

from fractions import Fraction


class Buyback:
    goal = "max"

    def __init__(self, fee=Fraction(1, 2), top=8, bids=4):
        self.fee, self.top, self.bids = fee, top, bids

    def requests(self, history):
        return range(1, self.top + 1) if len(history) < self.bids else []

    def start(self):
        return 0, 0  # the bid held, and the fees paid

    def answers(self, state, bid):
        return ["reject", "accept"]

    def step(self, state, bid, answer):
        held, fees = state
        return (bid, fees + self.fee * held) if answer == "accept" else state

    def value(self, state):
        return state[0] - state[1]

    def opt(self, history):
        return max(history)


class Factor:
    """Accept a bid that is at least `factor` times the one held."""

    problem = Buyback

    def __init__(self, game, factor=2):
        self.factor = factor

    def arrive(self, game, bid):
        return "accept" if bid >= self.factor * game.state[0] else "reject"
