"""The sources of coin outcomes: none, every outcome in turn, or a seeded draw."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from math import lcm
from typing import TYPE_CHECKING

from adversaries.play.weights import Weight, chances
from adversaries.referees.bounded import BITS, Bounded, outcome_at
from adversaries.referees.handles import IllegalMove
from adversaries.referees.trail import Refusal
from lps.reals import Real, Scalar, enclose

if TYPE_CHECKING:
    from random import Random

UNREPEATABLE = (
    "did something else when the same step was played again, so it depends on `random`, a global or the "
    "clock; keep state in the object's attributes, and draw with game.coin or game.pick"
)


class CoinTossed(Refusal):
    """The algorithm is randomised, where the caller hoped for a deterministic one."""


class NoCoins:
    """Stops the play at the first real choice."""

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        raise CoinTossed


class Script:
    """Walks all outcomes of a stretch of play, depth first: play it, call `advance`, and play it again."""

    __slots__ = ("_tables", "choices", "cursor", "points")

    def __init__(self, choices: Sequence[int] = ()) -> None:
        self.choices = list(choices)
        self.points: list[tuple[int, Sequence[Scalar] | None]] = []  # the count and weights of each choice
        self.cursor = 0
        self._tables: list[tuple[object, list[Weight]]] = []  # each point, with its probabilities

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        place = self.cursor
        self.cursor += 1
        if place == len(self.points):
            self.points.append((count, weights))
        if place == len(self.choices):
            self.choices.append(0)
        if count != self.points[place][0] or self.choices[place] >= count:
            raise IllegalMove(UNREPEATABLE)
        return self.choices[place]

    def probability(self) -> Weight:
        """The chance of the outcome that was just played."""
        weight: Weight = 1
        tables = self._tables
        for place, (point, choice) in enumerate(zip(self.points, self.choices, strict=True)):
            if place == len(tables) or tables[place][0] is not point:
                tables[place:] = [(point, chances(*point))]
            weight *= tables[place][1][0 if point[1] is None else choice]
        return weight

    def advance(self) -> bool:
        """Move on to the next outcome; False when there is none."""
        self.cursor = 0
        while self.choices and self.choices[-1] + 1 == self.points[-1][0]:
            self.choices.pop()
            self.points.pop()
        if self.choices:
            self.choices[-1] += 1
        return bool(self.choices)


class Draws:
    """Seeded outcomes. Rational chances are met exactly, and irrational ones to within 2^-100."""

    def __init__(self, generator: Random) -> None:
        self.generator = generator

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        if weights is None:
            return self.generator.randrange(count)
        if any(isinstance(weight, Bounded) for weight in weights):
            return outcome_at(self.generator.getrandbits(BITS), weights)
        shares = [abs(enclose(w).lower) if isinstance(w, Real) else w for w in weights]
        scale = lcm(*(share.denominator for share in shares))
        totals = list(accumulate(int(share * scale) for share in shares))
        return bisect_right(totals, self.generator.randrange(totals[-1]))
