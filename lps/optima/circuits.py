"""Fundamental circuits and components, from an independence oracle."""

from collections.abc import Iterator, Sequence

from lps.budget import checkpoint
from lps.functions.base import Matroid
from lps.masks import mask_of, members


def circuit(matroid: Matroid, independent: int, element: int) -> int:
    """The circuit that `element` closes with an independent set, found by halving."""
    found, groups = 1 << element, [members(independent)]
    while groups:
        group = groups.pop()
        if matroid.independent_mask(independent & ~mask_of(group) | 1 << element):  # it meets the circuit
            if len(group) > 1:
                groups += [group[: len(group) // 2], group[len(group) // 2 :]]
            else:
                found |= mask_of(group)
    return found


def connected_sets(matroid: Matroid, order: Sequence[int]) -> Iterator[int]:
    """Each circuit that greedy meets in this order, and its component among the elements so far."""
    basis, groups = 0, list[int]()
    for element in order:
        checkpoint()
        if matroid.independent_mask(basis | 1 << element):
            basis |= 1 << element
            continue
        closed = circuit(matroid, basis, element)
        joined = closed | sum(group for group in groups if group & closed)  # the groups are disjoint
        groups = [group for group in groups if not group & closed] + [joined]
        yield from (closed, joined)
