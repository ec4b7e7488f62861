from fractions import Fraction
from typing import ClassVar

from verifier import Element, Guarantee, InputError, PackingGame
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.algorithms._palette import default_colours, printed_colours, promised_ratio
from verifier.toolkit import count, is_printed


class RandColour:
    """Give each set one of F_min / ln(n ln n) colours, uniformly.

    Subsets of n points arrive and are coloured, and each colour that covers all points scores 1. F_min ≥ opt
    is the least number of sets that hold a point. It is told the points and F_min, and draws independently
    for each set from ℓ = ⌊F_min / ln(n ln n)⌋ colours, kept between 1 and F_min.

    Guarantee: at least ℓ - n ℓ (1 - 1/ℓ)^F_min covers in expectation.

    Parameters. `colours`: another ℓ; nothing is then told. `variant`: repaired, or printed, which has
    ⌊F_min / ln n⌋ colours, of which only about 1/e need end as covers.
    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Section IV-C.
    """

    problem = "packing"
    source = f"{PAPER}, Section IV-C"
    guarantee = Guarantee(
        "at least ℓ - n ℓ (1 - 1/ℓ)^F_min covers in expectation, with ℓ = F_min / ln(n ln n)",
        promised_ratio(Fraction),
    )
    knows = ("min_frequency", "universe")
    knows_unless: ClassVar = {"min_frequency": "colours", "universe": "colours"}
    randomised = True

    def __init__(self, game: PackingGame, colours: int | None = None, variant: str = "repaired") -> None:
        printed = is_printed(variant)
        if colours is None:
            formula = printed_colours if printed else default_colours
            self.colours = formula(len(game.universe), game.min_frequency)
        elif printed:
            raise InputError("variant=printed only chooses the number of colours; set one of the two")
        else:
            self.colours = count(colours, "colours", 1)

    def arrive(self, game: PackingGame, element: Element) -> int:
        return game.pick(range(self.colours))
