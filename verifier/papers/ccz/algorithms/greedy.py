"""Greedy packing: fill one colour until it is a base, then start the next."""

from fractions import Fraction

from adversaries.referees.handles import Element, ElementSet
from lps.numbers import ends
from verifier.guarantee import Guarantee
from verifier.papers.ccz.algorithms._paper import PAPER
from verifier.problems.packing.instance import Packing
from verifier.problems.packing.referee import PackingGame


def _one_over_k_star(instance: Packing) -> Fraction | None:
    from lps.optima.bases.k_star import k_star

    most = ends(k_star(instance.function).value)[1]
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
