"""The rules of the packing game on set systems.

Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications", Section II.
A set is a mask of points. A bin is the union of the sets of one colour, and 0 is a colour not yet used.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from lps.fields import Json
from lps.masks import members

Sets: TypeAlias = tuple[int, ...]
MAX_POINTS = 6
# One integer holds a count for every point, a byte each. A count below 0 clears the top bit of its byte.
_COUNTS = [sum(1 << 8 * point for point in members(mask)) for mask in range(1 << MAX_POINTS)]
_GUARDS = 128 * _COUNTS[-1]


@dataclass(frozen=True)
class CoverArena:
    """At most `sets` non-empty sets that cover the points, with F_min as announced, if it is."""

    points: int
    sets: int
    min_frequency: int | None = None
    randomised: bool = False

    @property
    def full(self) -> int:
        """The mask of all points."""
        return (1 << self.points) - 1

    def frequency(self, sent: Sets) -> int:
        """F_min of these sets."""
        return min(sum(map(_COUNTS.__getitem__, sent)).to_bytes(self.points, "little"))

    def may_stop(self, frequency: int) -> bool:
        """Whether sets with this F_min are an instance of the arena."""
        return frequency > 0 if self.min_frequency is None else frequency == self.min_frequency

    def may_go_on(self, frequency: int, count: int) -> bool:
        """Whether `count` sets with this F_min begin an instance. Each full set would raise F_min by 1."""
        reach = frequency + self.sets - count
        return reach > 0 if self.min_frequency is None else frequency <= self.min_frequency <= reach

    def to_json(self) -> Json:
        """The form that certificates and saved strategies hold."""
        return {
            "points": self.points,
            "sets": self.sets,
            "min_frequency": self.min_frequency,
            "randomised": self.randomised,
        }


def placed(bins: Sets, target: int, arrival: int, full: int) -> tuple[Sets, bool]:
    """The unfinished bins, sorted, after a set goes into the bin `target`; and whether that made a cover."""
    rest = list(bins)
    if target:
        rest.remove(target)
    if target | arrival == full:
        return tuple(rest), True
    return tuple(sorted([*rest, target | arrival])), False


def sensible_bins(bins: Sets, arrival: int) -> list[int]:
    """The answers worth trying, the default one first: the largest union, and then the smallest bin.

    A new bin is at least as good as wasting the set, and as any bin that holds the set or lies inside it.
    """
    useful = {0, *(mask for mask in bins if mask & ~arrival and arrival & ~mask)}
    return sorted(useful, key=lambda mask: (-(mask | arrival).bit_count(), mask.bit_count(), mask))


def optimum(sent: Sets, full: int) -> int:
    """The most disjoint covers among sorted sets."""
    covers = 0
    while packs(sent, full, covers, full):
        covers += 1
    return covers


def packs(sent: Sets, full: int, covers: int, missing: int) -> bool:
    """Whether sorted sets hold so many disjoint covers, and besides them sets that cover `missing`."""
    spare = _GUARDS + sum(map(_COUNTS.__getitem__, sent)) - covers * _COUNTS[full] - _COUNTS[missing]
    return spare & _GUARDS == _GUARDS and _packs(sent, full, covers, missing, spare)


@lru_cache(maxsize=2**18)
def _packs(sent: Sets, full: int, covers: int, missing: int, spare: int) -> bool:
    """`spare` says how often each point may still be covered in vain."""
    if not missing:
        return covers <= 1 or _packs(sent, full, covers - 1, full, spare)
    if not covers:
        return True
    point, previous = missing & -missing, 0
    for index, mask in enumerate(sent):
        if mask & point and mask != previous:
            previous, left = mask, spare - _COUNTS[mask & ~missing]
            rest = sent[:index] + sent[index + 1 :]
            if left & _GUARDS == _GUARDS and _packs(rest, full, covers, missing & ~mask, left):
                return True
    return False
