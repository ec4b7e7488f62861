"""ChainFit: disjoint covers without knowing F_min, at the best deterministic ratio, 1/(n - 1).

The bins' unions stay nested, so some point occurs only in bins that are covers. Such a bin holds that point
in at most n - 1 sets, which leaves at least F_min / (n - 1) covers.
"""

from fractions import Fraction
from typing import cast

from verifier import Element, Guarantee, Packing, PackingGame
from verifier.toolkit import Label


def _one_over_other_points(instance: Packing) -> Fraction | None:
    from verifier.functions import Coverage  # late, since a play does not need it

    sets = instance.function
    return Fraction(1, max(1, len(sets.universe) - 1)) if isinstance(sets, Coverage) else None


class ChainFit:
    """Add each set to the first bin that it enlarges, or open a bin before that one if it contains it."""

    problem = "packing"
    source = "Not from a paper; it meets the bound that Pananjady, Bagaria and Vaze prove in Theorem III.2"
    guarantee = Guarantee("at least opt / (n - 1) on n ≥ 2 points", _one_over_other_points)
    needs = ("coverage",)

    def __init__(self, game: PackingGame) -> None:
        self.bins: list[tuple[int, frozenset[Label]]] = []  # colour and union, the largest union first

    def arrive(self, game: PackingGame, element: Element) -> int:
        points, fresh = cast(frozenset[Label], game.describe(element)), len(self.bins)
        for place, (colour, union) in enumerate(self.bins):
            if points > union:
                self.bins.insert(place, (fresh, points))
                return fresh
            if not points <= union:
                self.bins[place] = colour, union | points
                return colour
        self.bins.append((fresh, points))
        return fresh
