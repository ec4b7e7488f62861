"""Quotients, the complements of closed sets.

Definition 1 of Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases".
"""

from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.masks import members
from lps.optima.bases.flats import closed_sets, parallel_classes
from lps.optima.bases.hypergraphs import hypergraph_connectivity, smallest_cut_through

_FLOWS_FROM = 20  # edges; below this the search ends before NetworkX has loaded


def quotients(function: SetFunction) -> list[frozenset[int]]:
    """All quotients, smallest first, so the empty one leads. There can be 2^m."""
    listed = [members(function.ground & ~flat) for flat in closed_sets(function)]
    return [frozenset(quotient) for quotient in sorted(listed, key=lambda q: (len(q), q))]


def q_star(function: SetFunction) -> int:
    """The size of a smallest non-empty quotient."""
    if isinstance(function, Connectivity) and 0 < function.full_value == function.evaluate(function.ground):
        return hypergraph_connectivity(function)
    return len(smallest_quotient(function))


def smallest_quotient(
    function: SetFunction, containing: int | None = None, *, classes: list[int] | None = None
) -> frozenset[int]:
    """A smallest non-empty quotient, or a smallest that holds the element `containing`.

    It is NP-hard for matroids, and takes branch and bound. Covers and hypergraphs take polynomial time.

    Parameters
    ----------
    function : SetFunction
        A polymatroid.
    containing : int, optional
        An element that is no loop.
    classes : list of int, optional
        The masks of the classes of parallel elements, for a caller that has them already.

    Returns
    -------
    frozenset of int
        The quotient, which is the complement of a closed set.

    Examples
    --------
    >>> len(verifier.toolkit.smallest_quotient(verifier.functions.Uniform(4, 2), 0))
    3
    """
    if containing is None:
        targets = _spanning_set(function)  # a closed set that holds them all is everything
        if not targets:
            raise InputError("function: every element is a loop, so the only quotient is empty")
    elif function.evaluate(function.mask([containing])):
        targets = [int(containing)]
    else:
        raise InputError(f"element {containing} is a loop, so no quotient contains it")

    if isinstance(function, Coverage):
        points = (point for target in targets for point in function.sets[target] if function.weights[point])
        rarest = min(points, key=function.frequencies.__getitem__)
        return frozenset(element for element, points in enumerate(function.sets) if rarest in points)
    if isinstance(function, Connectivity) and function.size >= _FLOWS_FROM:
        return min((smallest_cut_through(function, target) for target in targets), key=len)
    classes = classes or parallel_classes(function)
    best = sum(classes)
    for target in targets:
        best = _improved(function, classes, 1 << target, best)
    return frozenset(members(best))


def _spanning_set(function: SetFunction) -> list[int]:
    chosen = 0
    for element in range(function.size):
        checkpoint()
        if function.evaluate(chosen | 1 << element) > function.evaluate(chosen):
            chosen |= 1 << element
    return members(chosen)


def _improved(function: SetFunction, classes: list[int], target: int, best: int) -> int:
    """A smallest quotient that holds `target`, or `best` if none is smaller than that.

    Such a quotient is a minimal set that meets every set which spans the target. A node has kept some
    classes and removed others; disjoint spanning sets among the rest bound what is still to be removed.
    """
    whole = {group & -group: group for group in classes if not group & target}

    def spans(mask: int) -> bool:
        return function.evaluate(mask | target) == function.evaluate(mask)

    def minimal(kept: int, free: list[int]) -> list[int]:
        """A minimal part of `free` that spans the target together with `kept`."""
        needed: list[int] = []
        for bit in free:
            needed.append(bit)
            kept |= bit
            if spans(kept):
                break
        for bit in needed[:-1]:
            if spans(kept ^ bit):
                kept ^= bit
                needed.remove(bit)
        return needed

    stack = [(0, sum(group for group in classes if group & target))]
    while stack:
        checkpoint()
        kept, removed = stack.pop()
        if spans(kept):
            continue
        spare = {bit: group.bit_count() for bit, group in whole.items() if not bit & (kept | removed)}
        floor, shortest = removed.bit_count(), None
        while floor < best.bit_count() and spans(kept | sum(spare)):
            needed = minimal(kept, list(spare))
            share = min(spare[bit] for bit in needed)
            floor += share
            for bit in needed:
                spare[bit] -= share
                if not spare[bit]:
                    del spare[bit]
            if shortest is None or len(needed) < len(shortest):
                shortest = needed
        if floor >= best.bit_count():
            continue
        if shortest is None:
            best = removed
            continue
        for bit in shortest:
            stack.append((kept, removed | whole[bit]))
            kept |= bit
    return best
