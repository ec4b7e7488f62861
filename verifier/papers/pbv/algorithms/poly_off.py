from math import floor
from typing import cast

from verifier import Element, Guarantee, PackingGame
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.algorithms._palette import palette, promised_ratio
from verifier.papers.pbv.algorithms._recolouring import PotentialColouring
from verifier.toolkit import Label


class PolyOff:
    """Colour the sets by conditional expectations, knowing how often each point will occur.

    Subsets of n points arrive and are coloured, and each colour that covers all points scores 1. F_min ≥ opt
    is the least number of sets that hold a point. There are ℓ = ⌊F_min / ln(n ln n)⌋ colours, kept between 1
    and F_min. Each set takes the colour that leaves the least Σ_e m(e) (1 - 1/ℓ)^u(e), the lowest on a tie,
    where the point e lacks m(e) colours and has u(e) occurrences to come. The paper's offline algorithm uses
    no more of later sets than that. Its random first phase is overwritten by the second, and so is not run.

    Guarantee: at least ℓ - ⌊n ℓ (1 - 1/ℓ)^F_min⌋ covers.

    Parameters. `colours`: another ℓ.
    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Section IV-B, (14).
    """

    problem = "packing"
    source = f"{PAPER}, Section IV-B, (14)"
    guarantee = Guarantee(
        "at least ℓ - ⌊n ℓ (1 - 1/ℓ)^F_min⌋ covers, with ℓ = F_min / ln(n ln n)", promised_ratio(floor)
    )
    knows = ("frequencies",)
    needs = ("coverage",)

    def __init__(self, game: PackingGame, colours: int | None = None) -> None:
        frequencies = game.frequencies
        colours = palette(colours, len(frequencies), min(frequencies.values()))
        self.recolouring = PotentialColouring(colours, frequencies)

    def arrive(self, game: PackingGame, element: Element) -> int:
        return self.recolouring.colour(cast(frozenset[Label], game.describe(element)))
