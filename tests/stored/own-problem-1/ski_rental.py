"""Ski rental: each day on the slopes, rent for 1 or buy for `price`. Nobody knows when the season ends."""


class SkiRental:
    goal = "min"

    def __init__(self, price=4, days=8):
        self.price, self.days = price, days

    def requests(self, history):
        return ["ski"] if len(history) < self.days else []

    def start(self):
        return False, 0  # whether the skis are bought, and the cost so far

    def answers(self, state, request):
        return ["use"] if state[0] else ["rent", "buy"]

    def step(self, state, request, answer):
        return answer != "rent", state[1] + {"use": 0, "rent": 1, "buy": self.price}[answer]

    def value(self, state):
        return state[1]


class BreakEven:
    """Buy on day `price`. Its ratio is 2 - 1 / price."""

    problem = SkiRental

    def arrive(self, game, request):
        if game.state[0]:
            return "use"
        return "buy" if len(game.history) == game.problem.price else "rent"
