"""Reductions for a coverage function under one matroid: dominance, exchange, and components."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from lps.budget import checkpoint
from lps.exact.model import whole
from lps.fields import Label
from lps.functions.base import Matroid
from lps.functions.coverage import Coverage
from lps.masks import mask_of

_MAX_COMPONENT = 12  # sets in a component whose subsets are listed


def dominated(function: Coverage, matroid: Matroid) -> dict[int, int]:
    """Sets that can give way to a superset that the matroid treats alike, each with that superset."""
    kept: dict[tuple[Hashable, Label], list[int]] = defaultdict(list)
    points = [frozenset(listed) for listed in function.sets]
    gives_way = {}
    for element in sorted(range(function.size), key=lambda element: -len(points[element])):
        checkpoint()
        lists = [kept[matroid.parallel_key(element), point] for point in function.sets[element]]
        larger = next((e for e in min(lists, key=len, default=[]) if points[element] <= points[e]), None)
        if larger is None:
            for holders in lists:
                holders.append(element)
        else:
            gives_way[element] = larger
    return gives_way


def components(function: Coverage, elements: Sequence[int]) -> list[list[int]]:
    """These sets, grouped so that two groups share no point. The function is a sum over the groups."""
    holders: dict[Label, list[int]] = defaultdict(list)
    for element in elements:
        for point in function.sets[element]:
            holders[point].append(element)
    groups, seen = [], set()
    for first in elements:
        if first not in seen:
            seen.add(first)
            groups.append(group := [first])
            for element in group:
                for point in function.sets[element]:
                    fresh = [other for other in holders.pop(point, []) if other not in seen]
                    seen.update(fresh)
                    group += fresh
    return groups


def outweighed(function: Coverage, matroid: Matroid, elements: Sequence[int]) -> set[int]:
    """Sets that are spanned by others, each of which has more weight to itself than the set has in all.

    A solution that holds such a set loses nothing by exchanging it for one of those.
    """
    weights = _whole_weights(function)
    value = {e: sum(weights[point] for point in function.sets[e]) for e in elements}
    left = set(elements)
    while True:  # what is dropped leaves the others more to themselves
        holders = Counter(point for e in left for point in function.sets[e])
        own = {e: sum(weights[point] for point in function.sets[e] if holders[point] == 1) for e in left}
        basis = set(matroid.greedy(sorted(left, key=lambda e: (-own[e], e))))
        heavier, spanned = 0, set()
        for element in sorted(left, key=lambda e: (-own[e], 0) if e in basis else (-value[e], 1)):
            checkpoint()
            if element in basis:
                heavier |= 1 << element
            elif not matroid.independent_mask(heavier | 1 << element):
                spanned.add(element)
        if not spanned:
            return set(elements) - left
        left -= spanned


def _whole_weights(function: Coverage) -> dict[Label, int]:
    return dict(zip(function.weights, whole(function.weights.values())[0], strict=True))


def best_by_components(function: Coverage, groups: Sequence[Sequence[int]], capacity: int) -> int | None:
    """The best choice of at most `capacity` sets, by a knapsack over components. None if one is too large."""
    if any(len(group) > _MAX_COMPONENT for group in groups):
        return None
    weights = _whole_weights(function)
    best = [(0, 0)]  # by the number of sets: the value, and the sets
    for group in groups:
        checkpoint()
        profile = _profile(function, weights, group)
        merged = [(-1, 0)] * min(len(best) + len(profile) - 1, capacity + 1)
        for used, (value, mask) in enumerate(best):
            for count, (gain, own) in enumerate(profile[: len(merged) - used]):
                if value + gain > merged[used + count][0]:
                    merged[used + count] = value + gain, mask | own
        best = merged
    return max(best, key=lambda entry: entry[0])[1]


def _profile(function: Coverage, weights: dict[Label, int], group: Sequence[int]) -> list[tuple[int, int]]:
    """For each number of sets of one component, the most that they cover and a mask that does."""
    holders: dict[Label, int] = defaultdict(int)
    for index, element in enumerate(group):
        for point in function.sets[element]:
            holders[point] |= 1 << index
    inside = [0] * (1 << len(group))  # the weight of the points that only sets of this subset hold
    for point, mask in holders.items():
        inside[mask] += weights[point]
    for index in range(len(group)):
        for mask in range(len(inside)):
            if mask >> index & 1:
                inside[mask] += inside[mask ^ 1 << index]
    best = [(-1, 0)] * (len(group) + 1)
    for mask in range(len(inside)):
        best[mask.bit_count()] = max(best[mask.bit_count()], (inside[-1] - inside[~mask], mask))
    return [(value, mask_of(e for index, e in enumerate(group) if mask >> index & 1)) for value, mask in best]
