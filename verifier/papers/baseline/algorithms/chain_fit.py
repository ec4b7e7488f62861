from fractions import Fraction
from typing import cast

from verifier import Element, Guarantee, Packing, PackingGame
from verifier.toolkit import Label


def _one_over_other_points(instance: Packing) -> Fraction | None:
    from verifier.functions import Coverage  # late, since a play does not need it

    sets = instance.function
    return Fraction(1, max(1, len(sets.universe) - 1)) if isinstance(sets, Coverage) else None


class ChainFit:
    """Add each set to the first bin that it enlarges, or open a bin before that one if it contains it.

    Subsets of n points arrive and are put into bins, and each bin that covers all points scores 1. The bins
    stand in a list with nested unions, the largest first. An arrival passes every bin whose union holds it.
    At the next bin it opens a new one in front if it strictly contains that union, and joins otherwise. Past
    the last bin it opens a new one.

    Guarantee: at least F_min / (n - 1) ≥ opt / (n - 1) covers for n ≥ 2, where F_min, which it is not told,
    is the least number of sets that hold a point. For some point occurs only in bins that are covers, and in
    at most n - 1 sets of each. No deterministic algorithm has a better ratio: see pbv.min-frequency.
    """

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
