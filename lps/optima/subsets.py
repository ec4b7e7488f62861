"""The best split of a few elements among many choosers, by dynamic programming over subsets."""

from collections.abc import Sequence

from lps.budget import checkpoint
from lps.masks import submasks
from lps.numbers import Rational
from lps.optima.selection import Chooser


def best_split(choosers: Sequence[Chooser]) -> tuple[int, ...]:
    """An optimal selection, in at most 3^m steps for each chooser."""
    ground = choosers[0].matroid.ground
    best: list[tuple[Rational, tuple[int, ...]]] = [(0, ())] * (ground + 1)  # within each set of elements
    for chooser in choosers:
        extended = [(value + chooser.value(0), (*masks, 0)) for value, masks in best]
        for own in range(1, ground + 1):
            checkpoint()
            if chooser.matroid.independent_mask(own):
                earned = chooser.value(own)
                for rest in submasks(ground ^ own):
                    if (total := best[rest][0] + earned) > extended[rest | own][0]:
                        extended[rest | own] = total, (*best[rest][1], own)
        best = extended
    return best[ground][1]
