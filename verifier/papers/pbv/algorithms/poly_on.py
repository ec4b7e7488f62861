"""PolyOn: PolyOff on the sequence in which every point is cut down to its first F_min occurrences."""

from math import floor
from typing import cast

from verifier import Element, Guarantee, PackingGame
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.algorithms._palette import palette, promised_ratio
from verifier.papers.pbv.algorithms._recolouring import PotentialColouring
from verifier.toolkit import Label


class PolyOn:
    """Ignore each point after its F_min-th occurrence, and colour by conditional expectations.

    The ratio is O(ln n). The printed ratio, ln n, fails for every deterministic algorithm.
    """

    problem = "packing"
    source = f"{PAPER}, Section IV-C, Theorem IV.1"
    guarantee = Guarantee(
        "at least ℓ - ⌊n ℓ (1 - 1/ℓ)^F_min⌋ covers, with ℓ = F_min / ln(n ln n)", promised_ratio(floor)
    )
    knows = ("min_frequency", "universe")
    needs = ("coverage",)

    def __init__(self, game: PackingGame, colours: int | None = None) -> None:
        colours = palette(colours, len(game.universe), game.min_frequency)
        self.recolouring = PotentialColouring(
            colours, dict.fromkeys(game.universe, game.min_frequency)
        )  # shrunk

    def arrive(self, game: PackingGame, element: Element) -> int:
        return self.recolouring.colour(cast(frozenset[Label], game.describe(element)))
