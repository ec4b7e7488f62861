"""A prophet inequality: prizes are drawn one by one, and one may be taken as it appears."""

from fractions import Fraction


class Prophet:
    goal = "max"

    def __init__(self, draws=3):
        self.draws = draws
        self.prizes = {1: Fraction(1, 2), 2: Fraction(1, 3), 6: Fraction(1, 6)}

    def requests(self, history):
        return self.prizes if len(history) < self.draws else {}  # a dict: nature draws

    def start(self):
        return 0  # the prize taken

    def answers(self, taken, prize):
        return ["pass"] if taken else ["take", "pass"]

    def step(self, taken, prize, answer):
        return prize if answer == "take" else taken

    def value(self, taken):
        return taken

    def opt(self, history):
        return max(history)

    def summary(self, history):
        return len(history), max(history, default=0)


class Threshold:
    """Take the first prize that is at least half of the expected greatest. It gets at least that half."""

    problem = Prophet

    def __init__(self, game):
        prizes, draws = game.problem.prizes, game.problem.draws
        mean = below = 0
        for prize in sorted(prizes):
            mean += prize * ((below + prizes[prize]) ** draws - below**draws)
            below += prizes[prize]
        self.threshold = mean / 2

    def arrive(self, game, prize):
        return "take" if not game.state and prize >= self.threshold else "pass"
