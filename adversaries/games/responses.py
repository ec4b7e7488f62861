"""What one side's strategy guarantees, in integers that are rounded only to the safe side."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm, prod
from typing import Any

from adversaries.games.sequence_form import SequenceFormGame
from lps.budget import checkpoint


class BestResponses:
    """The best response of each side to a strategy of the other."""

    def __init__(self, game: SequenceFormGame) -> None:
        self._decisions = game.decisions
        self._scale = lcm(*{c.denominator for term in game.terms for c in term.values()})
        self._terms = []
        for term in game.terms:
            checkpoint()
            self._terms.append({t: c.numerator * (self._scale // c.denominator) for t, c in term.items()})
        # Where no path meets one number of ways twice, this makes every division exact.
        self._ways = prod({decision.ways for decision in game.decisions})

    def to_weights(self, weights: Sequence[int]) -> tuple[Fraction, list[list[int]]]:
        """An upper bound from these weights on the terms, and what each option of each decision is worth."""
        reward: dict[Any, int] = defaultdict(int)
        for term, weight in zip(self._terms, weights, strict=True):
            checkpoint()
            for tally, coefficient in term.items() if weight else ():
                reward[tally] += weight * coefficient
        future: dict[int | None, int] = defaultdict(int)
        table = []
        for state, ways, options in reversed(self._decisions):
            checkpoint()
            table.append([reward[tally] * self._ways - -future[after] // ways for after, tally in options])
            future[state] += max(table[-1])
        return Fraction(future[0], sum(weights) * self._scale * self._ways), table[::-1]

    def to_shares(self, shares: Sequence[Sequence[int]], unit: int) -> Fraction:
        """A lower bound from an algorithm whose chances are in proportion to these shares."""
        reach: dict[int | None, int] = defaultdict(int, {0: unit})
        counted: dict[Any, int] = defaultdict(int)
        for (state, ways, options), parts in zip(self._decisions, shares, strict=True):
            checkpoint()
            for (after, tally), part in zip(options, parts, strict=False):
                taken = reach[state] * part // sum(parts)
                reach[after] += taken // ways
                counted[tally] += taken
        return min(self.values(counted, unit))

    def values(self, counted: Mapping[Any, int], unit: int) -> list[Fraction]:
        """The value of each term, given the tallies in parts of `unit`."""
        values = []
        for term in self._terms:
            checkpoint()
            total = sum([coefficient * counted.get(tally, 0) for tally, coefficient in term.items()])
            values.append(Fraction(total, unit * self._scale))
        return values
