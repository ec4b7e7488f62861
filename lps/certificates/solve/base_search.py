"""The two searches that the checker runs for itself among the bases of a polymatroid."""

from collections.abc import Sequence
from functools import cache
from math import lcm

from lps.budget import checkpoint
from lps.certificates.functions import Function
from lps.masks import mask_of, members
from lps.numbers import Rational


def most_bases(f: Function) -> int:
    """opt, over all ways to use minimal bases: the highest free element is in one of them or in none."""
    by_highest: list[list[int]] = [[] for _ in range(f.size + 1)]
    for mask in range(f.ground + 1):
        if f(mask) == f.full and all(f(mask ^ 1 << element) < f.full for element in members(mask)):
            by_highest[mask.bit_length()].append(mask)

    @cache
    def most(free: int) -> int:
        if f(free) < f.full:
            return 0
        checkpoint()
        using = [1 + most(free ^ base) for base in by_highest[free.bit_length()] if base & free == base]
        return max([most(free ^ 1 << free.bit_length() - 1), *using])

    return most(f.ground)


def has_lighter_base(f: Function, weights: Sequence[int], limit: int) -> bool:
    """Whether some base weighs less than `limit`.

    A case is a chosen set, the elements that may still join it, and the weight left to spend. It splits
    by the first element, of a list that a base must meet, which the base takes.
    """
    holders = [mask for _, mask in f.points]
    points = [0] * f.size
    for point, mask in enumerate(holders):
        for element in members(mask):
            points[element] |= 1 << point
    free = mask_of(element for element in range(f.size) if weights[element] == 0)
    common = lcm(*set(weights) - {0})  # so that gain / weight is compared without fractions
    cases = [(free, _without_copies(f, weights, points) & ~free, limit - 1)]
    while cases:
        checkpoint()
        chosen, allowed, budget = cases.pop()
        affordable = [element for element in members(allowed) if weights[element] <= budget]
        # Point weights are positive, so they do not change which sets are covers: count points instead.
        missed = [point for point, mask in enumerate(holders) if not mask & chosen]
        lacking = len(missed) if holders else f.full - f(chosen)
        if lacking == 0:
            return True
        uncovered = mask_of(missed)
        gains = {
            e: (points[e] & uncovered).bit_count() if holders else f(chosen | 1 << e) - f(chosen)
            for e in affordable
        }
        useful = sorted((e for e in affordable if gains[e]), key=lambda e: -gains[e] * (common // weights[e]))
        if not _can_buy(lacking, budget, [(gains[element], weights[element]) for element in useful]):
            continue
        allowed = mask_of(useful)
        needed = min((holders[point] & allowed for point in missed), key=int.bit_count, default=allowed)
        for element in useful:
            if needed >> element & 1 and (holders or f(chosen | allowed) == f.full):
                allowed ^= 1 << element
                cases.append((chosen | 1 << element, allowed, budget - weights[element]))
    return False


def _without_copies(f: Function, weights: Sequence[int], points: list[int]) -> int:
    """The lightest of each group of elements that span one another: it serves in place of the others."""
    kept: dict[tuple[Rational, int], list[int]] = {}
    for element in sorted(range(f.size), key=lambda element: weights[element]):
        value = f(bit := 1 << element)
        alike = kept.setdefault((value, points[element]), [])
        if all(f(bit | other) > value for other in alike):
            alike.append(bit)
    return sum(map(sum, kept.values()))


def _can_buy(lacking: Rational, budget: int, offers: list[tuple[Rational, int]]) -> bool:
    """Whether a fractional knapsack of (gain, weight), best rate first, reaches what is lacking.

    By submodularity, elements gain no more together than apart, so otherwise no base is within the budget.
    """
    for gain, weight in offers:
        if weight >= budget:
            return gain * budget >= lacking * weight
        lacking, budget = lacking - gain, budget - weight
    return lacking <= 0
