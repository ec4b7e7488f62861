"""Greedy in arrival order, which separates the ordinal measure from the intersection measure."""

from fractions import Fraction

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER


class Greedy:
    """Take every arrival that keeps the set independent."""

    problem = "secretary"
    source = f"{PAPER}, Section 4.3.2"
    guarantee = Guarantee(
        "none in the paper; 1/n, since a non-loop is taken whenever it comes first",
        lambda instance: Fraction(1, max(instance.size, 1)),
        "probability",
    )

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        return game.independent(game.kept | {element})
