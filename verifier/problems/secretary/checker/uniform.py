"""The secretary game on a uniform matroid, whose strategies hold counts and not rankings.

Every renaming is an automorphism, so one order of values stands for all: element 0 is the best. An arrival's
*place* is the number of earlier elements that are better. The places of the arrivals are independent and
uniform, and those before an arrival say nothing on which element it is. So a best response needs to remember
only how many elements came, and how many it kept.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import TypeAlias

from lps.budget import checkpoint
from lps.certificates.verdicts import Rejected, choice, entries, integer, number, record, require, subset
from lps.masks import members
from lps.numbers import Rational, exact_text

MAX_SIZE, MAX_SITUATIONS = 1_000, 2_000_000
Situation: TypeAlias = tuple[int, int, int]  # the number of earlier elements, the place, the number kept


def is_counted(arena: object) -> bool:
    """Whether an arena gives a size in place of a matroid."""
    return isinstance(arena, Mapping) and "size" in arena and "matroid" not in arena


class CheckedUniform:
    """A size, a rank and a measure."""

    def __init__(self, arena: object) -> None:
        form = record(arena, "arena", ["size", "rank", "measure"])
        self.measure = choice(form["measure"], "arena.measure", ["probability", "ordinal", "intersection"])
        self.size = integer(form["size"], "arena.size", most=MAX_SIZE)
        self.rank = integer(form["rank"], "arena.rank", most=self.size)
        require(
            self.size**2 * self.rank <= MAX_SITUATIONS,
            f"arena: the checker takes size * size * rank up to {MAX_SITUATIONS:,}",
        )

    def __str__(self) -> str:
        return (
            f"On this matroid (uniform, rank {self.rank} on {self.size} elements), "
            f"the best {self.measure} ratio of an ordinal secretary algorithm that is told it"
        )

    def _targets(self) -> dict[int, int]:
        """The sets in which the measure counts kept elements, each with the number that is optimal."""
        if not self.rank:
            return {}
        if self.measure == "ordinal":
            return {(1 << length) - 1: min(length, self.rank) for length in range(1, self.size + 1)}
        if self.measure == "probability":
            return {1 << element: 1 for element in range(self.rank)}
        return {(1 << self.rank) - 1: self.rank}

    def _expected(self, worths: list[Rational]) -> Iterator[tuple[int, list[Rational]]]:
        """From the last arrival back: the number of earlier ones, and the expected worth at each place."""
        for earlier in reversed(range(self.size)):
            checkpoint()
            yield earlier, worths
            # The next arrival takes one of earlier + 1 places, and place + 1 of them push an element down.
            worths = [
                Fraction((earlier - place) * worths[place] + (place + 1) * worths[place + 1], earlier + 1)
                for place in range(earlier)
            ]

    def read_algorithm(self, rows: object) -> dict[Situation, Rational]:
        """The chance to keep, in each listed situation. Elsewhere it is 0."""
        table = {}
        for row, where in entries(rows, "algorithm"):
            checkpoint()
            first, second, third, share = entries(row, where, 4)
            earlier = integer(*first, most=self.size - 1)
            place, kept = integer(*second, most=earlier), integer(*third, most=earlier)
            chance = number(*share, 0)
            require(kept < self.rank, f"{where}: it keeps a dependent set")
            require(chance <= 1, f"{where}: a chance is at most 1")
            require((earlier, place, kept) not in table, f"{where}: this move is listed twice")
            table[earlier, place, kept] = chance
        return table

    def _chances_kept(self, table: dict[Situation, Rational]) -> list[Rational]:
        """For each element, best first, the chance that the algorithm keeps it."""
        hands: list[Rational] = [1, *[0] * self.rank]  # the distribution of the number kept
        chances: list[Rational] = []  # for each of the arrived elements
        for earlier in range(self.size):
            checkpoint()
            before, padded, chances = hands[:], [*chances, 0], []
            for place in range(earlier + 1):
                # Who stands at this place now stood there before, or stood one higher, or has just come.
                total = (earlier - place) * padded[place] + place * padded[place - 1]
                for kept in range(self.rank):
                    if chance := table.get((earlier, place, kept)):
                        total += (taken := before[kept] * chance)
                        hands[kept] -= Fraction(taken, earlier + 1)
                        hands[kept + 1] += Fraction(taken, earlier + 1)
                chances.append(Fraction(total, earlier + 1))
        return chances

    def check_algorithm(self, rows: object, ratio: Rational) -> None:
        """Reject unless the algorithm has the ratio."""
        chances = self._chances_kept(self.read_algorithm(rows))
        for counted, opt in self._targets().items():
            checkpoint()
            if (value := sum(chances[element] for element in members(counted))) < ratio * opt:
                raise Rejected(
                    f"algorithm: it keeps {exact_text(value)} of {members(counted)} in expectation, "
                    f"where the optimum has {opt}"
                )

    def upper_bound(self, rows: object) -> Rational:
        """The most that any algorithm expects of (kept elements that count) / opt."""
        if not (worths := self._worths(rows)):
            return 1
        future: list[Rational] = [0] * (self.rank + 1)  # by the number kept
        for earlier, pays in self._expected([worths[element] for element in range(self.size)]):
            for kept in range(self.rank):
                price = future[kept] - future[kept + 1]
                future[kept] += Fraction(sum(pay - price for pay in pays if pay > price), earlier + 1)
        return future[0]

    def _worths(self, rows: object) -> dict[int, Rational]:
        """What the distribution pays for keeping each element."""
        worths: dict[int, Rational] = defaultdict(int)
        total: Rational = 0
        targets = self._targets()
        for row, where in entries(rows, "adversary"):
            checkpoint()
            listed, elements, share = entries(row, where, 3)
            order = [integer(*entry) for entry in entries(*listed)]
            counted, chance = subset(*elements, self.size), number(*share, 0)
            require(order == list(range(self.size)), f"{where}: the order must list all elements from 0 up")
            require(
                counted in targets, f"{where}: the {self.measure} measure does not count {members(counted)}"
            )
            total += chance
            for element in members(counted):
                worths[element] += Fraction(chance, targets[counted])
        require(total == 1 or not worths, "adversary: the chances do not add up to 1")
        return worths
