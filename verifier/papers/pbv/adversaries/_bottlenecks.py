"""Section V once the opening is placed: the bottlenecks, the sets that follow, and both sides' best play.

A point is a q-bit number, and the k-th opening set holds the points with bit k set. A bin is given by its
block, the mask of its opening sets, and it lacks the points that are zero on that block.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate, combinations
from typing import TYPE_CHECKING, TypeAlias

from verifier.toolkit import checkpoint, mask_of, members

if TYPE_CHECKING:
    from verifier.functions import Coverage

Points: TypeAlias = frozenset[int]
#: Makes the sets that follow the opening from the bottlenecks, which are listed by the size of their block.
Grouping: TypeAlias = Callable[[Mapping[int, Points]], list[Points]]


def by_size(classes: Mapping[int, Points]) -> list[Points]:
    """S_a: l copies of the bottlenecks of the blocks of size l."""
    return [classes[size] for size in sorted(classes) for _ in range(size)]


def nested(classes: Mapping[int, Points]) -> list[Points]:
    """S_b: the l-th set holds the bottlenecks of the blocks of size l or more."""
    return [
        frozenset(point for size, points in classes.items() if size >= least for point in points)
        for least in range(1, max(classes) + 1)
    ]


def shapes(q: int, least: int = 1) -> Iterator[tuple[int, ...]]:
    """The ways to write q as a sum of bin sizes, each in increasing order."""
    yield (q,)
    for first in range(least, q // 2 + 1):
        for rest in shapes(q - first, first):
            yield first, *rest


def blocks_of(shape: Sequence[int]) -> list[int]:
    """The blocks of bins that take the opening sets in turn."""
    return [(1 << end) - (1 << end - size) for size, end in zip(shape, accumulate(shape), strict=True)]


class Bottlenecks:
    """The adversary's answer to one placement of the opening.

    Only the `scarce` points matter: each of the others comes in q singletons at the end, and opt ≤ q.
    As printed, the all-ones point is not scarce, and the appendix cuts a block of over q/2 bits in two.
    """

    def __init__(self, blocks: Sequence[int], grouping: Grouping, printed: bool) -> None:
        self.blocks, ones = list(blocks), sum(blocks)
        self.q = ones.bit_length()
        self.parts = [part for block in blocks for part in (self._cut(block) if printed else [block])]
        self.points = [ones ^ part for part in self.parts]
        self.scarce = frozenset(self.points if printed else [*self.points, ones])
        sizes = {part.bit_count() for part in self.parts}
        self.later = grouping(
            {
                size: frozenset(ones ^ part for part in self.parts if part.bit_count() == size)
                for size in sizes
            }
        )

    def _cut(self, block: int) -> list[int]:
        bits = members(block)
        if 2 * len(bits) <= self.q or len(bits) == 1:
            return [block]
        low = mask_of(bits[: len(bits) // 2])
        return [low, block ^ low]

    def lacking(self, block: int) -> Points:
        """The scarce points that a bin with this block still needs. A new bin has the block 0."""
        return frozenset(point for point in self.scarce if not point & block)

    def core(self) -> Coverage:
        """The opening and the later sets on the scarce points. It has the same opt as the whole input."""
        from verifier.functions import Coverage  # late, since a play does not need it

        opening = [[point for point in self.scarce if point >> bit & 1] for bit in range(self.q)]
        return Coverage([*opening, *self.later], self.scarce)

    def best_completion(self) -> dict[int, list[int]]:
        """The most bins that can become covers, each with its later sets. New bins follow the old ones."""
        copies = Counter(self.later)
        kinds = list(copies)
        choices = [chosen for n in range(len(kinds) + 1) for chosen in combinations(range(len(kinds)), n)]
        needs = [
            self.lacking(block) for block in [*self.blocks, *[0] * min(p.bit_count() for p in self.parts)]
        ]

        @cache
        def best(bin_: int, left: tuple[int, ...]) -> dict[int, tuple[int, ...]]:
            if bin_ == len(needs):
                return {}
            checkpoint()
            plans = [best(bin_ + 1, left)]
            for chosen in choices:
                if all(left[k] for k in chosen) and not needs[bin_].difference(*(kinds[k] for k in chosen)):
                    rest = tuple(number - (k in chosen) for k, number in enumerate(left))
                    plans.append({bin_: chosen, **best(bin_ + 1, rest)})
            return max(plans, key=len)

        free = [[index for index, points in enumerate(self.later) if points == kind] for kind in kinds]
        plan = best(0, tuple(copies.values()))
        return {bin_: [free[k].pop() for k in chosen] for bin_, chosen in plan.items()}
