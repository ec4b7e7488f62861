"""Greedy packing: fill one colour until it is a base, then start the next."""

from fractions import Fraction

from verifier import Element, ElementSet, Enclosure, Guarantee, Packing, PackingGame
from verifier.papers.ccz import PAPER


def _one_over_k_star(instance: Packing) -> Fraction | None:
    from verifier.optima import k_star

    found = k_star(instance.function)
    most = found.upper if isinstance(found, Enclosure) else found
    return 1 / most if most else None


class Greedy:
    """Use one colour until it is a base, then the next."""

    problem = "packing"
    source = f"{PAPER}, Section 1.1"
    guarantee = Guarantee("at least opt / k*", _one_over_k_star)

    def __init__(self, game: PackingGame) -> None:
        self.colour = 0
        self.open = ElementSet()  # the elements of that colour

    def arrive(self, game: PackingGame, element: Element) -> int:
        colour = self.colour
        self.open |= (element,)
        if game.value(self.open) == game.full_value:
            self.colour, self.open = colour + 1, ElementSet()
        return colour
