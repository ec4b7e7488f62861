"""Programs (18) and (23), which bound an online algorithm for disjoint covers.

They are from Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications".
An online algorithm has put q sets into bins. The sizes of the bins are its shape, and |D_l| counts the
bins of size l. Each program asks how many of them can still become covers, for the best shape.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from lps import fields

#: The most bins of one size that can be covers, given that size and the covers among smaller bins.
_Cap = Callable[[int, int], int]


@dataclass(frozen=True)
class BinOptimum:
    """The value of a program, and bin sizes that attain it."""

    value: int
    shape: tuple[int, ...]


def _cap_18(size: int, _smaller: int) -> int:
    return size  # constraint (20)


def _cap_23(size: int, smaller: int) -> int:
    return size - smaller  # constraint (25)


def covers_18(shape: Iterable[int]) -> int:
    """The value of (18) with the bin sizes fixed."""
    return _covers(shape, _cap_18)


def covers_23(shape: Iterable[int]) -> int:
    """The value of (23) with the bin sizes fixed."""
    return _covers(shape, _cap_23)


def program_18(q: int) -> BinOptimum:
    """The maximum of (18) over all shapes of q sets."""
    return _best_shape(q, _cap_18)


def program_23(q: int) -> BinOptimum:
    """The maximum of (23) over all shapes of q sets."""
    return _best_shape(q, _cap_23)


def _covers(shape: Iterable[int], cap: _Cap) -> int:
    """A cover among the small bins costs the large ones at most one, so greed is optimal."""
    covers = 0
    for size, bins in sorted(Counter(fields.listing(shape, "shape", fields.count)).items()):
        covers += min(bins, cap(size, covers))
    return covers


def _best_shape(q: int, cap: _Cap) -> BinOptimum:
    """The j-th smallest cover needs a bin no smaller than the j-th taken here, so no shape has more."""
    left = fields.count(q, "q")
    shape: list[int] = []
    size = 1
    while size <= left:
        bins = min(cap(size, len(shape)), left // size)
        shape += [size] * bins
        left -= size * bins
        size += 1
    if shape:
        shape[-1] += left  # a bin that grows stays a cover
    return BinOptimum(len(shape), tuple(shape))
