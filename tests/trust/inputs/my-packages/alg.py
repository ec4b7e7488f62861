import settings


class FirstIsThreshold:
    """Reject the first arrival; then keep the first one that is heavier."""

    problem = "secretary"
    knows = ("weights",)

    def arrive(self, game, element):
        if len(game.arrived) == 1:
            settings.threshold = game.weight(element)
            return False
        return not game.kept and game.weight(element) > settings.threshold
