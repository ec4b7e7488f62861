"""The arrival orders of a matroid that an algorithm can tell apart."""

from lps.budget import checkpoint
from lps.functions.base import Matroid


def distinct_orders(matroid: Matroid) -> list[tuple[int, ...]]:
    """One order for each matroid that renumbering gives, found by swapping neighbours."""
    rank = matroid.rank()
    bases = frozenset(
        m for m in range(1 << matroid.size) if m.bit_count() == rank and matroid.independent_mask(m)
    )
    queue, seen = [(tuple(range(matroid.size)), bases)], {bases}
    for order, family in queue:
        checkpoint()
        for i in range(matroid.size - 1):
            swapped = frozenset(m ^ 3 << i if m >> i & 3 in (1, 2) else m for m in family)
            if swapped not in seen:
                seen.add(swapped)
                queue.append(((*order[:i], order[i + 1], order[i], *order[i + 2 :]), swapped))
    return [order for order, _ in queue]
