"""The README's worked example."""

from typing import Any


class FirstFit:
    """Give each set the first colour that it adds a point to."""

    problem = "packing"

    def arrive(self, game: Any, element: Any) -> int:
        colour = 0
        while game.value(game.colours[colour] | {element}) == game.value(game.colours[colour]):
            colour += 1
        return colour
