"""Multisets of subsets of weighted points, one for each isomorphism class, and how many there are."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations, combinations_with_replacement
from math import factorial, prod
from typing import NamedTuple

from lps.budget import checkpoint, progress
from lps.functions.labelling import canonical_labelling, mask_images, orbit
from lps.masks import mask_of


class System(NamedTuple):
    """Sets, as masks, over points with these weights."""

    sets: tuple[int, ...]
    weights: tuple[int, ...]


@dataclass(frozen=True)
class Kind:
    """Which systems count: the sizes that a set may have, whether sets repeat, and the largest weight."""

    points: int
    set_sizes: range
    repeats: bool = True
    heaviest: int = 1

    @cached_property
    def subsets(self) -> list[int]:
        """The masks that may be sets."""
        return [
            mask_of(chosen) for size in self.set_sizes for chosen in combinations(range(self.points), size)
        ]


@cache
def systems(kind: Kind, size: int) -> tuple[System, ...]:
    """Every system of exactly `size` sets, up to renaming the points. Fewer incidences come first."""
    if size == 0:
        weightings = combinations_with_replacement(range(1, kind.heaviest + 1), kind.points)
        return tuple(System((), weights) for weights in weightings)
    found = set()
    parents = systems(kind, size - 1)
    for done, parent in enumerate(parents):
        progress(f"listing systems of {size} sets", done, len(parents))
        for added in _additions(kind, parent):
            labelling = canonical_labelling(parent.weights, [(mask, 0) for mask in (*parent.sets, added)])
            found.add(System(tuple(mask for mask, _ in labelling.edges), parent.weights))
    return tuple(sorted(found, key=lambda system: (sum(map(int.bit_count, system.sets)), system)))


def _additions(kind: Kind, parent: System) -> Iterator[int]:
    """Enough sets to add to reach every class: one from each orbit, if no other set would outrank it.

    Sets rank by size, then by the degrees of their points. Every system arises from the one that lacks
    a set of its top rank.
    """
    checkpoint()
    widest = max(map(int.bit_count, parent.sets), default=0)
    rivals = [mask for mask in set(parent.sets) if mask.bit_count() == widest]

    def degrees(mask: int) -> int:
        return sum((mask & other).bit_count() for other in parent.sets)

    standing = [(rival, degrees(rival)) for rival in rivals]
    candidates = []
    for mask in kind.subsets:
        if mask.bit_count() < widest or (not kind.repeats and mask in parent.sets):
            continue
        own = degrees(mask) + widest
        if mask.bit_count() > widest or all(
            own >= held + (rival & mask).bit_count() for rival, held in standing
        ):
            candidates.append(mask)
    if len(candidates) < 2:
        yield from candidates
        return
    generators = canonical_labelling(parent.weights, [(mask, 0) for mask in parent.sets]).generators
    moves = [mask_images(generator).__getitem__ for generator in generators]
    seen: set[int] = set()
    for mask in candidates:
        if mask not in seen:
            seen |= orbit(mask, moves)
            yield mask


def class_counts(kind: Kind, most: int) -> list[int]:
    """How many classes `systems` has for each size up to `most`, by Burnside's lemma."""
    totals = [0] * (most + 1)
    for lengths in _partitions(kind.points, kind.points):
        permutation: list[int] = []
        for length in lengths:
            permutation += [len(permutation) + (step + 1) % length for step in range(length)]
        # A system is fixed when weights are constant on cycles of points, and counts on cycles of sets.
        fixed = [kind.heaviest ** len(lengths)] + [0] * most
        moves, left = [mask_images(permutation).__getitem__], set(kind.subsets)
        while left:
            cycle = orbit(left.pop(), moves)
            left -= cycle
            steps = range(len(cycle), most + 1)
            for size in steps if kind.repeats else reversed(steps):
                fixed[size] += fixed[size - len(cycle)]
        alike = factorial(kind.points) // prod(n**k * factorial(k) for n, k in Counter(lengths).items())
        totals = [total + alike * count for total, count in zip(totals, fixed, strict=True)]
    return [total // factorial(kind.points) for total in totals]


def _partitions(number: int, largest: int) -> Iterator[tuple[int, ...]]:
    if number == 0:
        yield ()
    for first in range(min(number, largest), 0, -1):
        for rest in _partitions(number - first, first):
            yield (first, *rest)
