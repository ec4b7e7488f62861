"""Integer polymatroids, built one element at a time. A matroid is the case where singletons are worth 1.

A polymatroid is its table of values. Adding an element appends the table of g(S) = f(S + new).
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations
from operator import itemgetter
from random import Random
from typing import TypeAlias, cast

from lps.budget import checkpoint, progress
from lps.functions.labelling import mask_images, orbit
from lps.functions.symmetry import canonical_values, table_labelling

Values: TypeAlias = tuple[int, ...]


class _Lattice:
    """The flats of f, each after all that hold it. g is constant on sets with the same closure."""

    def __init__(self, f: Values) -> None:
        bits = [1 << element for element in range(len(f).bit_length() - 1)]
        self.flats: list[int] = []
        self.flat_of = [0] * len(f)
        self.above: list[list[int]] = []
        self.squares: list[list[tuple[int, int, int]]] = []
        for mask in reversed(range(len(f))):
            outside = [bit for bit in bits if not mask & bit]
            if free := next((bit for bit in outside if f[mask | bit] == f[mask]), 0):
                self.flat_of[mask] = self.flat_of[mask | free]
                continue
            self.flat_of[mask] = len(self.flats)
            self.flats.append(mask)
            steps = {self.flat_of[mask | bit]: bit for bit in outside}
            self.above.append(list(steps))
            self.squares.append(
                [(a, b, self.flat_of[mask | steps[a] | steps[b]]) for a, b in combinations(steps, 2)]
            )
        self.values = [f[flat] for flat in self.flats]

    def choices(self, g: list[int], worth: int) -> range:
        """The values of g on the next flat that keep the extension monotone and submodular."""
        index, f = len(g), self.values
        low, high = f[index], f[index] + worth
        for above in self.above[index]:
            low, high = max(low, f[index] + g[above] - f[above]), min(high, g[above])
        for a, b, join in self.squares[index]:
            if (bound := g[a] + g[b] - g[join]) < high:
                high = bound
        return range(low, high + 1)

    def walk(self, options: Callable[[list[int]], Sequence[int]]) -> Iterator[Values]:
        """Backtrack over the values of g on the flats, trying the last of each list of options first."""
        g: list[int] = []
        pending = [(0, value) for value in options(g)]
        while pending:
            index, value = pending.pop()
            g[index:] = [value]
            if len(g) == len(self.flats):
                checkpoint()
                yield tuple(g)
            else:
                pending += [(index + 1, value) for value in options(g)]

    def table(self, g: Values) -> Values:
        """g on all sets."""
        return tuple(map(g.__getitem__, self.flat_of))


def _extensions(f: Values, worth: int) -> Iterator[Values]:
    """The extensions of f by an element worth at most `worth`, one from each orbit of f's automorphisms."""
    lattice = _Lattice(f)
    images = map(mask_images, table_labelling(f).generators if len(lattice.flats) > 1 else [])
    moves = [itemgetter(*(lattice.flat_of[image[flat]] for flat in lattice.flats)) for image in images]
    seen: set[Values] = set()
    for g in lattice.walk(lambda g: lattice.choices(g, worth)):
        if g not in seen:
            seen |= orbit(g, moves)
            yield f + lattice.table(g)


@cache
def polymatroids(size: int, worth: int) -> tuple[Values, ...]:
    """Every polymatroid on `size` elements with singletons worth at most `worth`, up to isomorphism."""
    if size == 0:
        return ((0,),)
    found = set()
    parents = polymatroids(size - 1, worth)
    holding = [[mask for mask in range(1 << size) if mask >> element & 1] for element in range(size)]
    for done, parent in enumerate(parents):
        progress(f"listing functions on {size} elements", done, len(parents))
        for values in _extensions(parent, worth):
            # Every class arises by adding last an element whose sets have the largest total value.
            totals = [sum(map(values.__getitem__, masks)) for masks in holding]
            if totals[-1] == max(totals):
                found.add(cast(Values, canonical_values(values)))
    return tuple(sorted(found, key=lambda values: (values[-1], sum(values), values)))


def random_extension(f: Values, worth: int, rng: Random) -> Values:
    """f with one more element. Every extension has a chance."""
    lattice = _Lattice(f)
    steps, general = 0, 1.0

    def options(g: list[int]) -> list[int]:
        nonlocal steps
        steps += 1
        choices = lattice.choices(g, worth)
        if not choices or steps > 10 * len(lattice.flats):  # starting again beats a deep dead end
            return []
        if not g:
            return [choices[0] if rng.random() < 0.5 else rng.choice(choices[1:])]
        # Fair coins on every flat would nearly always force the new element to be a loop.
        return [choices[0], choices[-1] if rng.random() < general else rng.choice(choices)]

    while True:
        checkpoint()
        steps, general = 0, 1 - rng.random() ** 3
        for g in lattice.walk(options):
            return f + lattice.table(g)
