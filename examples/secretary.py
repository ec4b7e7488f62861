"""Secretary: the classical rule."""


class Classical:
    """Watch a sample, then keep the first element that beats all before it."""

    problem = "secretary"

    def __init__(self, game, sample=2):
        self.sample = sample

    def arrive(self, game, element):
        record = all(game.better(element, other) for other in game.arrived if other != element)
        return record and len(game.arrived) > self.sample and not game.kept
