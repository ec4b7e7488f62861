"""Greedy's worst ratio on covers:N,M, as a researcher would script it: `python greedy_covers.py N M`.

A system of sets is one integer, which holds each set's number of copies as a digit. It is kept with all of
its renamings, so that a longer system is renamed by additions. A play is its open union and its finished
covers.
"""

import json
import sys
from fractions import Fraction
from functools import cache
from itertools import permutations
from operator import add

points, most = map(int, sys.argv[1:])
full, base = (1 << points) - 1, most + 1
images = [
    [sum((mask >> old & 1) << new for old, new in enumerate(names)) for mask in range(full + 1)]
    for names in permutations(range(points))
]
digit = [base**mask for mask in range(full + 1)]
renamed_digits = [[digit[image[mask]] for image in images] for mask in range(full + 1)]


@cache
def covers(system: int, union: int = 0) -> int:
    """The most covers, where one has been begun. It must take a set with the lowest missing point."""
    if union == full:
        return 1 + covers(system)
    lowest = ~union & union + 1
    useful = (mask for mask in range(1, full + 1) if mask & lowest and system // digit[mask] % base)
    return max((covers(system - digit[mask], union | mask) for mask in useful), default=0)


layer, worst = {0: ([0] * len(images), {(0, 0)})}, Fraction(1)
for _ in range(most):
    parents, layer = layer, {}
    for forms, plays in parents.values():
        for mask in range(1, full + 1):
            longer = list(map(add, forms, renamed_digits[mask]))
            image = images[longer.index(least := min(longer))]
            if least not in layer:
                sets = [(s, least // digit[s] % base) for s in range(1, full + 1)]
                layer[least] = (
                    [sum(n * renamed_digits[s][k] for s, n in sets if n) for k in range(len(images))],
                    set(),
                )
            layer[least][1].update(
                (0, done + 1) if u | mask == full else (image[u | mask], done) for u, done in plays
            )
    for system, (_, plays) in layer.items():
        if (done := min(done for _, done in plays)) < worst * most and (opt := covers(system)):
            worst = min(worst, Fraction(done, opt))
print(json.dumps({"ratio": str(worst)}))
