"""The best split of a few elements among many choosers, by dynamic programming over subsets."""

import math
from collections.abc import Sequence

from lps.budget import checkpoint
from lps.masks import submasks
from lps.optima.selection import Chooser


def best_split(choosers: Sequence[Chooser]) -> tuple[int, ...]:
    """An optimal selection, in at most 3^m steps for each chooser."""
    ground = choosers[0].matroid.ground
    tables = [
        {mask: chooser.value(mask) for mask in range(ground + 1) if chooser.matroid.independent_mask(mask)}
        for chooser in choosers
    ]
    scale = math.lcm(*(value.denominator for table in tables for value in table.values()))
    best: list[tuple[int, tuple[int, ...]]] = [(0, ())] * (ground + 1)  # within each set of elements
    for table in tables:
        extended: list[tuple[int, tuple[int, ...]]] = [(-1, ())] * (ground + 1)
        for own, value in table.items():
            checkpoint()
            earned = int(value * scale)
            for rest in submasks(ground ^ own):
                if (total := best[rest][0] + earned) > extended[rest | own][0]:
                    extended[rest | own] = total, (*best[rest][1], own)
        best = extended
    return best[ground][1]
