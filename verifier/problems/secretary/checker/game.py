"""The secretary game: the algorithm under every order of values, and the best response to a distribution.

A *ranking* lists the arrived elements, best first. The algorithm is looked up at the least image of the
ranking under the automorphisms, so all orders of one orbit fare alike. The adversary follows its draw with a
uniformly random automorphism, so some best response also treats an orbit alike. Given the ranking, the
order in which the elements came is independent of the values, and remembering it gains nothing.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from typing import TypeAlias

from lps.budget import checkpoint
from lps.certificates.functions import read_matroid
from lps.certificates.verdicts import Rejected, choice, entries, integer, number, record, require, subset
from lps.masks import mask_of, members, submasks
from lps.numbers import Rational, exact_text
from verifier.checker.interface import GameRules
from verifier.problems.secretary.checker.orbits import Orbits, Ranking
from verifier.problems.secretary.checker.uniform import CheckedUniform, is_counted

MAX_SIZE, MAX_ORDERS = 12, 5040
Situation: TypeAlias = tuple[Ranking, int]  # a least ranking, and the element of it that came last


class CheckedMatroid:
    """A matroid and a measure."""

    def __init__(self, arena: object) -> None:
        form = record(arena, "arena", ["matroid", "measure"])
        self.measure = choice(form["measure"], "arena.measure", ["probability", "ordinal", "intersection"])
        self.matroid = read_matroid(form["matroid"], "arena.matroid")
        self.size = self.matroid.size
        require(self.size <= MAX_SIZE, f"arena.matroid: the checker takes up to {MAX_SIZE} elements")
        self.orbits = Orbits([self.matroid(mask) for mask in range(1 << self.size)])
        layer: list[Ranking] = [()]
        self.rankings: list[Ranking] = []  # the least ones, shortest first
        for _ in range(self.size):
            longer = ((*start, e) for start in layer for e in range(self.size) if e not in start)
            layer = [ranking for ranking in longer if self.orbits.least(ranking) == ranking]
            require(len(layer) <= MAX_ORDERS, f"arena.matroid: the checker takes up to {MAX_ORDERS:,} orders")
            self.rankings += layer
        self.orders = layer

    def __str__(self) -> str:
        return (
            f"On this matroid ({self.matroid.type}, rank {self.matroid(self.matroid.ground)} on {self.size} "
            f"elements), the best {self.measure} ratio of an ordinal secretary algorithm that is told it"
        )

    def _targets(self, order: Ranking) -> dict[int, int]:
        """The sets in which the measure counts kept elements, each with the number that is optimal."""
        prefixes = [mask_of(order[:length]) for length in range(self.size + 1)]
        if self.measure == "ordinal":
            return {prefix: int(self.matroid(prefix)) for prefix in prefixes if self.matroid(prefix)}
        basis = [e for i, e in enumerate(order) if self.matroid(prefixes[i + 1]) > self.matroid(prefixes[i])]
        if self.measure == "probability":
            return {1 << element: 1 for element in basis}
        return {mask_of(basis): len(basis)} if basis else {}

    def _arrivals(self, order: Ranking) -> Iterator[tuple[int, Situation]]:
        """Each element, with each set that may have arrived when it does."""
        for length in range(1, self.size + 1):
            checkpoint()
            for ranking in combinations(order, length):
                least = self.orbits.least(ranking)
                yield from ((element, (least, image)) for element, image in zip(ranking, least, strict=True))

    def _before(self, ranking: Ranking, arrival: int) -> tuple[Ranking, list[tuple[int, int]]]:
        """The least ranking before an arrival, and each independent set there, with its name here."""
        checkpoint()
        earlier = tuple(element for element in ranking if element != arrival)
        least = self.orbits.least(earlier)
        image = dict(zip(earlier, least, strict=True))
        independent = filter(self.matroid.independent, submasks(mask_of(earlier)))
        return least, [(mask_of(image[e] for e in members(kept)), kept) for kept in independent]

    def _ranking(self, value: object, where: str) -> Ranking:
        subset(value, where, self.size)
        return tuple(element for element, _ in entries(value, where))

    def read_algorithm(self, rows: object) -> dict[tuple[Ranking, int, int], Rational]:
        """The chance to keep, for each listed ranking, arrival and kept set. Elsewhere it is 0."""
        table = {}
        for row, where in entries(rows, "algorithm"):
            checkpoint()
            listed, last, sets, share = entries(row, where, 4)
            ranking, arrival, chance = self._ranking(*listed), integer(*last), number(*share, 0)
            require(
                self.orbits.least(ranking) == ranking, f"{where}: the ranking is not the least of its orbit"
            )
            require(arrival in ranking, f"{where}: the arrival is not in the ranking")
            require(chance <= 1, f"{where}: a chance is at most 1")
            for value, place in entries(*sets):
                kept = integer(value, place)
                require(not kept & ~(mask_of(ranking) ^ 1 << arrival), f"{place}: not all of it came earlier")
                require(self.matroid.independent(kept | 1 << arrival), f"{place}: it keeps a dependent set")
                require((ranking, arrival, kept) not in table, f"{place}: this move is listed twice")
                table[ranking, arrival, kept] = chance
        return table

    def check_algorithm(self, rows: object, ratio: Rational) -> None:
        """Reject unless the algorithm has the ratio under every order of values."""
        table = self.read_algorithm(rows)
        # The chance that just these elements come first, and that this set is kept.
        distributions: dict[Ranking, dict[int, Rational]] = {(): {0: 1}}
        keeps: dict[Situation, Rational] = defaultdict(int)
        for ranking in self.rankings:
            distribution = distributions[ranking] = defaultdict(int)
            for arrival in ranking:
                least, sets = self._before(ranking, arrival)
                for there, kept in sets:
                    if distributions[least].get(there):
                        reached = Fraction(distributions[least][there], self.size - len(least))
                        if taken := reached * table.get((ranking, arrival, kept), 0):
                            keeps[ranking, arrival] += taken
                            distribution[kept | 1 << arrival] += taken
                        distribution[kept] += reached - taken
        for order in self.orders:
            chances: list[Rational] = [0] * self.size
            for element, situation in self._arrivals(order):
                chances[element] += keeps[situation]
            for counted, opt in self._targets(order).items():
                if (value := sum(chances[element] for element in members(counted))) < ratio * opt:
                    raise Rejected(
                        f"algorithm: under the order {list(order)} it keeps {exact_text(value)} of "
                        f"{members(counted)} in expectation, where the optimum has {opt}"
                    )

    def upper_bound(self, rows: object) -> Rational:
        """The most that any algorithm expects of (kept elements that count) / opt."""
        pay = self._pay(rows)
        if not pay:
            return 1
        future: dict[Ranking, dict[int, Rational]] = defaultdict(lambda: defaultdict(int))
        for ranking in reversed(self.rankings):
            after = future.pop(ranking, defaultdict(int))
            for arrival in ranking:
                least, sets = self._before(ranking, arrival)
                for there, kept in sets:
                    best = after[kept]
                    if self.matroid.independent(kept | 1 << arrival):
                        best = max(best, pay.get((ranking, arrival), 0) + after[kept | 1 << arrival])
                    if best:
                        future[least][there] += Fraction(best, self.size - len(least))
        return future[()][0]

    def _pay(self, rows: object) -> dict[Situation, Rational]:
        """What the distribution pays for keeping each arrival."""
        worths: dict[Ranking, list[Rational]] = defaultdict(lambda: [0] * self.size)
        total: Rational = 0
        for row, where in entries(rows, "adversary"):
            listed, elements, share = entries(row, where, 3)
            order, counted, chance = self._ranking(*listed), subset(*elements, self.size), number(*share, 0)
            require(len(order) == self.size, f"{where}: the order leaves out an element")
            targets = self._targets(order)
            require(
                counted in targets, f"{where}: the {self.measure} measure does not count {members(counted)}"
            )
            total += chance
            for element in members(counted):
                worths[order][element] += Fraction(chance, targets[counted])
        require(total == 1 or not worths, "adversary: the chances do not add up to 1")
        pay: dict[Situation, Rational] = defaultdict(int)
        for order, worth in worths.items():
            for element, situation in self._arrivals(order):
                pay[situation] += worth[element]
        return pay


def read_game(form: object) -> GameRules:
    """The rules in the arena of a certificate."""
    arena = CheckedUniform(form) if is_counted(form) else CheckedMatroid(form)
    return GameRules(str(arena), arena.check_algorithm, arena.upper_bound)
