from math import floor
from typing import cast

from verifier import Element, Guarantee, PackingGame
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.algorithms._palette import palette, promised_ratio
from verifier.papers.pbv.algorithms._recolouring import PotentialColouring
from verifier.toolkit import Label


class PolyOn:
    """Ignore each point after its F_min-th occurrence, and colour by conditional expectations.

    Subsets of n points arrive and are coloured, and each colour that covers all points scores 1. F_min ≥ opt
    is the least number of sets that hold a point. It is told the points and F_min, and uses ℓ = ⌊F_min / ln(n
    ln n)⌋ colours, kept between 1 and F_min. Each set takes the colour that leaves the least Σ_e m(e)
    (1 - 1/ℓ)^u(e), the lowest on a tie, where the point e lacks m(e) colours and has u(e) of its first F_min
    occurrences to come.

    Guarantee: at least ℓ - ⌊n ℓ (1 - 1/ℓ)^F_min⌋ covers. So opt / covers is O(ln n). The printed bound, ln n,
    fails for every deterministic algorithm: see baseline.non-colourable.

    Parameters. `colours`: another ℓ.
    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Section IV-C, Theorem IV.1.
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
