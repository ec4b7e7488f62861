"""RANKING's worst graph on n + n vertices, as a researcher would script it. Sets of vertices are bit masks.

`python ranking.py N` plays every graph from the start. With `shared` after it, graphs share their prefixes.
"""

import json
import sys
from fractions import Fraction
from itertools import permutations, product

n = int(sys.argv[1])
masks = range(1, 1 << n)
#: For each ranking, the first vertex of each set.
first = [
    [next((1 << v for v in order if mask >> v & 1), 0) for mask in range(1 << n)]
    for order in permutations(range(n))
]


def grown(matchings: set[int], neighbours: int) -> set[int]:
    """The vertex sets of all matchings, with one more arrival."""
    return matchings | {taken | 1 << v for taken in matchings for v in range(n) if neighbours >> v & 1}


def ratio(plays: list[int], matchings: set[int]) -> Fraction:
    return Fraction(sum(map(int.bit_count, plays)), len(plays) * max(map(int.bit_count, matchings)))


def from_the_start(graph: tuple[int, ...]) -> Fraction:
    plays, matchings = [0] * len(first), {0}
    for neighbours in graph:
        plays = [taken | pick[neighbours & ~taken] for taken, pick in zip(plays, first, strict=True)]
        matchings = grown(matchings, neighbours)
    return ratio(plays, matchings)


def shared(plays: list[int], matchings: set[int], left: int) -> Fraction:
    if not left:
        return ratio(plays, matchings)
    return min(
        shared(
            [taken | pick[neighbours & ~taken] for taken, pick in zip(plays, first, strict=True)],
            grown(matchings, neighbours),
            left - 1,
        )
        for neighbours in masks
    )


if "shared" in sys.argv:
    worst = shared([0] * len(first), {0}, n)
else:
    worst = min(map(from_the_start, product(masks, repeat=n)))
print(json.dumps({"ratio": str(worst)}))
