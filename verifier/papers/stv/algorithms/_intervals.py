"""A threshold and a budget for each interval of arrivals (Section 3.7)."""

from functools import cmp_to_key
from typing import TypeAlias

from verifier import Element, ElementSet, SecretaryGame

#: For each interval, earliest first: how many arrivals precede it, its threshold's index, and its budget.
Plan: TypeAlias = tuple[tuple[int, int, int], ...]


def _best_first(game: SecretaryGame, elements: ElementSet) -> list[Element]:
    def compare(first: Element, second: Element) -> int:
        return -1 if game.better(first, second) else 1

    return sorted(elements, key=cmp_to_key(compare))


class Intervals:
    """In each interval, take arrivals that beat the index-th best earlier one, while the budget lasts."""

    problem = "secretary"
    needs = ("uniform",)
    knows = ("rank",)

    def __init__(self, plan: Plan, *, lenient: bool = True) -> None:
        self.plan = plan
        self.lenient = lenient  # whether to accept where too few have arrived to give a threshold
        self.threshold: Element | None = None
        self.budget = 0

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.plan and self.plan[0][0] < len(game.arrived):
            (before, index, budget), self.plan = self.plan[0], self.plan[1:]
            earlier = _best_first(game, game.arrived - {element})
            self.threshold = earlier[index - 1] if index <= before else None
            self.budget = budget if index <= before or self.lenient else 0
        if not self.budget or (self.threshold is not None and game.better(self.threshold, element)):
            return False
        self.budget -= 1
        return True
