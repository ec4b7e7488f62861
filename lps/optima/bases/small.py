"""Disjoint bases by exhaustive search, for small instances, in plain Python."""

from lps.budget import checkpoint
from lps.functions.base import SetFunction
from lps.masks import members
from lps.optima.bases.bounds import Bound
from lps.optima.bases.bounds_so_far import BoundsSoFar

CHECKABLE = 16  # elements; the checker repeats an exhaustive search up to this size


def settle_exhaustively(so_far: BoundsSoFar) -> None:
    """Lower the upper end until that many disjoint bases are found."""
    while not so_far.settled:
        if found := disjoint_bases(so_far.function, so_far.upper):
            so_far.offer(map(members, found))
            return
        so_far.tighten(Bound(so_far.upper - 1, {"rule": "exhaustive"}))


def disjoint_bases(function: SetFunction, count: int) -> list[int] | None:
    """`count` disjoint bases as masks, or None if there are none.

    Elements left over can join any base, so the first free element is put in the next one. That base
    grows until it spans, and only while the elements outside it still span.
    """
    evaluate, full = function.evaluate, function.full_value
    hopeless: set[tuple[int, int]] = set()

    def pack(free: int, wanted: int) -> list[int] | None:
        if wanted == 1:
            return [free]
        if (free, wanted) in hopeless or free.bit_count() < wanted:
            return None
        checkpoint()
        first = free & -free
        found = grow(first, free ^ first, free ^ first, wanted)
        if found is None:
            hopeless.add((free, wanted))
        return found

    def grow(base: int, free: int, candidates: int, wanted: int) -> list[int] | None:
        if free.bit_count() < wanted - 1 or evaluate(free) < full:
            return None
        value = evaluate(base)
        if value == full:
            others = pack(free, wanted - 1)
            return None if others is None else [base, *others]
        for element in members(candidates):
            if evaluate(base | candidates) < full:
                break
            bit = 1 << element
            candidates ^= bit
            if evaluate(base | bit) > value and (found := grow(base | bit, free ^ bit, candidates, wanted)):
                return found
        return None

    return pack(function.ground, count) if evaluate(function.ground) == full else None
