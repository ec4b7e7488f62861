"""Improving Greedy as a user would write it, to show that built-in algorithms get no favours."""

from typing import Any


class ImprovingGreedy:
    """After the sample, keep each arrival that is in the current optimum and still fits."""

    problem = "secretary"

    def __init__(self, game: Any, sample: int = 0) -> None:
        self.sample = sample

    def arrive(self, game: Any, element: Any) -> bool:
        if len(game.arrived) <= self.sample or element not in game.best(game.arrived):
            return False
        return bool(game.independent(game.kept | {element}))
