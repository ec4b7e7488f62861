"""The greedy selection, as a first solution for the exact methods to beat."""

import heapq
from collections.abc import Sequence

from lps.budget import checkpoint
from lps.errors import LimitReached
from lps.numbers import Rational
from lps.optima.selection import Chooser


def greedy_selection(choosers: Sequence[Chooser]) -> tuple[int, ...]:
    """Take the largest gain while it is positive. Gains only fall, so only the leader's is recomputed."""
    masks, taken = [0] * len(choosers), set()

    def loss(a: int, e: int) -> Rational:
        checkpoint()
        grown = masks[a] | 1 << e
        if e in taken or not choosers[a].matroid.independent_mask(grown):
            return 0
        return choosers[a].value(masks[a]) - choosers[a].value(grown)

    try:
        queue = sorted((loss(a, e), a, e) for a, chooser in enumerate(choosers) for e in chooser.candidates)
        while queue:
            _, a, e = heapq.heappop(queue)
            if (current := loss(a, e)) >= 0:
                continue
            if queue and current > queue[0][0]:
                heapq.heappush(queue, (current, a, e))
            else:
                masks[a] |= 1 << e
                taken.add(e)
    except LimitReached:
        pass
    return tuple(masks)
