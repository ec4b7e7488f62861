"""PolyOff: derandomise a uniform colouring, knowing the frequency of every point."""

from math import floor
from typing import cast

from verifier import Element, Guarantee, PackingGame
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.algorithms._palette import palette, promised_ratio
from verifier.papers.pbv.algorithms._recolouring import PotentialColouring
from verifier.toolkit import Label


class PolyOff:
    """Colour the sets by conditional expectations, knowing how often each point will occur.

    The frequencies are all that the offline algorithm uses of later sets. Its random first phase is
    overwritten by the second, and so is not run.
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
