"""The best deterministic ratio for bin stretching, as a researcher would script it. It writes no certificate.

`python stretching.py BINS SIZE` tries one capacity after another, until the algorithm wins.
"""

import json
import sys
from fractions import Fraction
from functools import cache

Loads = tuple[int, ...]
bins, size = map(int, sys.argv[1:])


def added(loads: Loads, at: int, item: int) -> Loads:
    return tuple(sorted((*loads[:at], loads[at] + item, *loads[at + 1 :])))


@cache
def packings(items: Loads) -> set[Loads]:
    if not items:
        return {(0,) * bins}
    before, item = packings(items[:-1]), items[-1]
    return {added(loads, at, item) for loads in before for at in range(bins) if loads[at] + item <= size}


@cache
def largest_item(items: Loads) -> int:
    return size - min(loads[0] for loads in packings(items))


@cache
def wins(loads: Loads, items: Loads, capacity: int) -> bool:
    if loads[0] + bins * size - sum(loads) <= capacity:  # all the rest fits into the emptiest bin
        return True
    for item in range(largest_item(items), 0, -1):
        longer = tuple(sorted((*items, item), reverse=True))
        places = (at for at in reversed(range(bins)) if loads[at] + item <= capacity)
        if not any(wins(added(loads, at, item), longer, capacity) for at in places):
            return False
    return True


least = next(capacity for capacity in range(size, 2 * size + 1) if wins((0,) * bins, (), capacity))
print(json.dumps({"ratio": str(Fraction(least, size))}))
