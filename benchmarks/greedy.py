"""Greedy packing, as a user would write it."""

from typing import Any


class Greedy:
    """Use one colour until it is a base, then the next."""

    problem = "packing"

    def __init__(self, game: Any) -> None:
        self.colour = 0
        self.open: set[Any] = set()

    def arrive(self, game: Any, element: Any) -> int:
        colour = self.colour
        self.open.add(element)
        if game.value(self.open) == game.full_value:
            self.colour, self.open = colour + 1, set()
        return colour
