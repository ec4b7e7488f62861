"""All the ways to put sets into bins, by plain enumeration. Sets are masks of points."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_

from verifier.functions import Coverage
from verifier.papers.pbv.adversaries._opening import bins_of
from verifier.toolkit import mask_of


def allocations(size: int) -> Iterator[tuple[int, ...]]:
    """Every colouring of so many sets, with the colours numbered by first use."""
    if size == 0:
        yield ()
        return
    for colours in allocations(size - 1):
        for colour in range(max(colours, default=-1) + 2):
            yield *colours, colour


def covers_among(sets: Coverage, colours: Sequence[int]) -> int:
    """How many colours are covers."""
    return sum(sets.evaluate(mask_of(bin_)) == sets.full_value for bin_ in bins_of(colours))


def most_covers_after(sets: Coverage, opening: Sequence[int]) -> int:
    """The most covers once the first sets have these colours, whatever becomes of the others."""
    masks, full = sets.point_masks, (1 << len(sets.universe)) - 1
    states = {tuple(sorted(reduce(or_, (masks[index] for index in bin_)) for bin_ in bins_of(opening)))}
    for mask in masks[len(opening) :]:
        states = {tuple(sorted(after)) for unions in states for after in placements((*unions, 0), mask)}
        states = {tuple(filter(None, unions)) for unions in states}
    return max(unions.count(full) for unions in states)


def placements(unions: tuple[int, ...], mask: int) -> Iterable[tuple[int, ...]]:
    """The bins' unions after one more set has joined one of them."""
    return ((*unions[:index], union | mask, *unions[index + 1 :]) for index, union in enumerate(unions))
