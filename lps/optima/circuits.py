"""Fundamental circuits from an independence oracle."""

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
