"""The arrival orders of a matroid that an algorithm can tell apart."""

from collections.abc import Collection, Hashable

from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.base import Matroid

MAX_ORDERS = 5_040
_WHOLE_MATROID = frozenset({"size", "rank", "uniform"})  # facts that tell no two elements apart


def distinct_orders(matroid: Matroid, knows: Collection[str]) -> list[tuple[int, ...]]:
    """One order for each matroid that renumbering gives, found by swapping neighbours."""
    rank, labelled = matroid.rank(), not _WHOLE_MATROID.issuperset(knows)

    def view(order: tuple[int, ...], bases: frozenset[int]) -> Hashable:
        return bases, tuple(map(matroid.parallel_key, order)) if labelled else None

    sets = (mask for mask in range(1 << matroid.size) if mask.bit_count() == rank)
    queue = [(tuple(range(matroid.size)), frozenset(filter(matroid.independent_mask, sets)))]
    seen = {view(*queue[0])}
    for order, bases in queue:
        checkpoint()
        for i in range(matroid.size - 1):
            swapped = (
                (*order[:i], order[i + 1], order[i], *order[i + 2 :]),
                frozenset(mask ^ 3 << i if mask >> i & 3 in (1, 2) else mask for mask in bases),
            )
            if view(*swapped) not in seen:
                seen.add(view(*swapped))
                queue.append(swapped)
        if len(queue) > MAX_ORDERS:
            raise InputError(f"--order any: this matroid has over {MAX_ORDERS:,} different orders, the limit")
    return [order for order, _ in queue]
