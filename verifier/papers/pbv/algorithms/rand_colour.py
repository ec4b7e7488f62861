"""RandColour: a uniformly random colour for each set."""

from fractions import Fraction
from typing import ClassVar

from verifier import Element, Guarantee, InputError, PackingGame
from verifier.papers.pbv import PAPER
from verifier.papers.pbv.algorithms._palette import default_colours, printed_colours, promised_ratio
from verifier.toolkit import count, is_printed


class RandColour:
    """Give each set one of F_min / ln(n ln n) colours, uniformly.

    As printed there are F_min / ln n colours, and then only about 1/e of them need end as covers.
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
