"""Where a play may stand after a history."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from adversaries.play.weights import BallWeight, Weight, expectation, weight_key
from adversaries.request_answer.ratios import shortfalls
from adversaries.request_answer.rules import History, State
from adversaries.request_answer.walker import Point, Walker
from lps.numbers import Certain, Rational

_MAX_REMEMBERED = 200_000


class Distribution:
    """Each point's chance is its weight over `total`. Rational chances have coprime whole weights."""

    __slots__ = ("after", "score", "shortfalls", "total", "weights")

    def __init__(self, weights: dict[Point, Weight], total: int, *, whole: bool) -> None:
        """`whole` says that the weights are known to be ints."""
        if not whole and BallWeight not in map(type, weights.values()):
            scale = lcm(*(int(weight.denominator) for weight in weights.values()))
            weights = {point: int(weight * scale) for point, weight in weights.items()}
            total, whole = total * scale, True
        if whole and (factor := gcd(*weights.values())) > 1:
            weights, total = {point: weight // factor for point, weight in weights.items()}, total // factor
        self.weights, self.total = weights, total
        self.after: dict[Any, Distribution] = {}  # by request, where no step read the history
        self.score: tuple[Certain, State] | None = None  # the expected value, and the best state
        self.shortfalls: dict[Rational, Fraction] = {}  # by opt


class Distributions:
    """The distributions of one algorithm. Equal ones are one object, so what follows from one is kept."""

    def __init__(self, walker: Walker) -> None:
        self._walker, self._rules = walker, walker.rules
        self._known: dict[Hashable, Distribution] = {}
        self._shortfalls: dict[Hashable, Fraction] = {}
        self._start: Distribution | None = None

    def start(self) -> Distribution:
        """Before the first request."""
        if self._start is None:
            self._start = Distribution({point: w for w, point in self._walker.start()}, 1, whole=False)
        return self._start

    def after(self, before: Distribution, history: History, request: Any) -> Distribution:
        """After one more request."""
        if (reached := before.after.get(request)) is not None:
            return reached
        walker, weights = self._walker, dict[Point, Weight]()
        reads, known = walker.reads, walker.known_steps(request)
        for point, weight in before.weights.items():
            for share, after in known.get(point) or walker.step(point, history, request):
                weights[after] = weights.get(after, 0) + weight * share
        whole = set(map(type, weights.values())) == {int}
        reached = Distribution(weights, before.total, whole=whole)
        if walker.reads == reads and len(self._known) < _MAX_REMEMBERED:
            pairs = reached.weights.items()
            key = frozenset(pairs if whole else ((point, weight_key(weight)) for point, weight in pairs))
            reached = before.after[request] = self._known.setdefault((key, reached.total), reached)
        return reached

    def shortfall(self, play: Distribution, opt: Rational, history: History) -> Fraction:
        """The shortfall of the expected value; its upper end, where that is enclosed."""
        if (shortfall := play.shortfalls.get(opt)) is None:
            value, best = play.score = play.score or self._score(play, history)
            self._rules.require_unbeaten(opt, best, history)
            if (shortfall := self._shortfalls.get((value, opt))) is None:
                shortfall = self._shortfalls[value, opt] = shortfalls(self._rules.goal, value, opt)[1]
            play.shortfalls[opt] = shortfall
        return shortfall

    def _score(self, play: Distribution, history: History) -> tuple[Certain, State]:
        weights: dict[State, Weight] = {}
        for (_, state), weight in play.weights.items():
            weights[state] = weights.get(state, 0) + weight
        values = {state: self._rules.value(state, history) for state in weights}
        mean = expectation(zip(weights.values(), values.values(), strict=True), play.total)
        return mean, self._rules.best(values, key=values.__getitem__)
