from fractions import Fraction
from math import floor
from typing import ClassVar

from verifier import Element, Guarantee, Packing, PackingGame, exp, log
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._arrived import whole
from verifier.papers.ccz.algorithms._paper import known_k_star
from verifier.toolkit import Scalar, count


def default_colours(k_star: int, r: int) -> int:
    """k = ⌊k* / (log r + log log r)⌋, which may be 0. Rank 1 is treated as rank 2."""
    bits = log(max(r, 2), 2)
    return floor(k_star / (bits + log(bits, 2)))


def _cited_ratio(instance: Packing) -> Scalar | None:
    r, k_star = int(instance.function.full_value), known_k_star(instance)
    if k_star is None or log(r, 2) < exp(1):
        return None
    return (log(r, 2) - exp(1)) * (Fraction(default_colours(k_star, r), k_star) / log(r, 2))


class RandomColouring:
    """Give each arrival one of a fixed number of colours, uniformly at random.

    Elements of a whole-valued polymatroid f of rank r arrive and are coloured, and each colour that is a base
    scores 1. It uses k = ⌊k* / (log r + log log r)⌋ colours, or one if that is 0, and so must be told k*.
    Here k* ≥ opt is the least ⌊Σ_e (f(A + e) - f(A)) / (r - f(A))⌋ over the sets A with f(A) < r. Logarithms
    have base 2.

    Guarantee: at least (1 - e / log r) k bases in expectation, which says something only for log r > e.

    Parameters. `colours`: k itself; k* is then not told.
    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Section 1, after Călinescu, Chekuri and Vondrák.
    """

    problem = "packing"
    source = f"{PAPER}, Section 1, after Călinescu, Chekuri and Vondrák"
    guarantee = Guarantee(
        "(1 − e / log r) k bases, with k = ⌊k* / (log r + log log r)⌋ colours", _cited_ratio
    )
    knows = ("k_star",)
    knows_unless: ClassVar = {"k_star": "colours"}

    def __init__(self, game: PackingGame, colours: int | None = None) -> None:
        if colours is None:
            colours = max(1, default_colours(game.k_star, whole(game.full_value)))
        self.colours = count(colours, "colours", 1)

    def arrive(self, game: PackingGame, element: Element) -> int:
        return game.pick(range(1, self.colours + 1))
