"""The packing game as the checker sees it. A set is a mask of points, and so is a bin; 0 is a new bin."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from lps.budget import checkpoint
from lps.certificates.verdicts import entries, integer, record, require

MAX_POINTS, MAX_SETS = 6, 40
Sets: TypeAlias = tuple[int, ...]


@dataclass
class CheckedCovers:
    """The instances: at most `sets` non-empty sets that cover the points, with F_min as announced."""

    points: int
    sets: int
    min_frequency: int | None
    randomised: bool
    _optima: dict[Sets, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.full = (1 << self.points) - 1

    def __str__(self) -> str:
        told = "hidden" if self.min_frequency is None else f"= {self.min_frequency} announced"
        who = "a randomised algorithm against an oblivious adversary"
        return (
            f"On at most {self.sets} non-empty sets that cover {self.points} points, both numbers known, "
            f"with F_min {told}, the best ratio of "
            f"{who if self.randomised else 'a deterministic algorithm'}"
        )

    def frequency(self, sent: Sets) -> int:
        return min(len([mask for mask in sent if mask & 1 << point]) for point in range(self.points))

    def is_instance(self, sent: Sets) -> bool:
        frequency = self.frequency(sent)
        return len(sent) <= self.sets and frequency > 0 and self.min_frequency in (None, frequency)

    def begins_instance(self, sent: Sets) -> bool:
        """One more set raises F_min by at most 1, and never lowers it."""
        frequency, left = self.frequency(sent), self.sets - len(sent)
        if self.min_frequency is None:
            return left >= 0 and frequency + left >= 1
        return frequency <= self.min_frequency <= frequency + left

    def opt(self, sent: Sets) -> int:
        """The most disjoint covers. If there are any, some optimum uses the last set: add it to a cover."""
        sent = tuple(sorted(sent))
        if sent not in self._optima:
            checkpoint()
            best, most = 0, self.frequency(sent)
            for rest in self._leftovers(sent[:-1], sent[-1]) if most else ():
                if (best := max(best, 1 + self.opt(rest))) == most:
                    break
            self._optima[sent] = best
        return self._optima[sent]

    def _leftovers(self, sent: Sets, covered: int) -> Iterator[Sets]:
        """What is left after each way to complete a cover, the lowest missing point first."""
        if covered == self.full:
            yield sent
            return
        point = ~covered & covered + 1
        for mask in set(sent):
            if mask & point:
                place = sent.index(mask)
                yield from self._leftovers(sent[:place] + sent[place + 1 :], covered | mask)

    def put(self, bins: Sets, target: int, arrival: int) -> tuple[Sets, int]:
        """The unfinished bins after a move, and the number of covers that it made."""
        after = [*bins, 0]
        after[after.index(target)] |= arrival
        return tuple(sorted(mask for mask in after if 0 < mask < self.full)), after.count(self.full)

    def answers(self, bins: Sets, arrival: int) -> list[tuple[Sets, int]]:
        """The results of all moves. Adding to a finished cover is the same as wasting the set."""
        return [(bins, 0), *(self.put(bins, target, arrival) for target in (0, *bins))]

    def read_sets(self, value: object, where: str) -> Sets:
        return tuple(integer(mask, place, 1, self.full) for mask, place in entries(value, where))

    def read_bin(self, value: object, where: str, bins: Sets) -> int:
        target = integer(value, where)
        require(target in (0, *bins), f"{where}: there is no bin {target} here")
        return target


def default_bin(bins: Sets, arrival: int) -> int:
    """The move where a strategy lists none: of the bins that grow, the fullest result from the least bin."""
    growing = [mask for mask in (0, *bins) if mask | arrival != mask]
    return max(growing, key=lambda mask: ((mask | arrival).bit_count(), -mask.bit_count(), -mask))


def read_arena(value: object) -> CheckedCovers:
    """The arena of a certificate or a saved strategy."""
    form = record(value, "arena", ["points", "sets", "min_frequency", "randomised"])
    points = integer(form["points"], "arena.points", 1, MAX_POINTS)
    sets = integer(form["sets"], "arena.sets", 1, MAX_SETS)
    if form["min_frequency"] is not None:
        integer(form["min_frequency"], "arena.min_frequency", 1, sets)
    require(isinstance(form["randomised"], bool), "arena.randomised: expected true or false")
    return CheckedCovers(points, sets, form["min_frequency"], form["randomised"])
