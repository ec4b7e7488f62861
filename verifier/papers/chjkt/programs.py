"""The best strictly monotone reply to the adversary of section 5, as a small integer program.

Only the number b_i of sets held from each phase i matters. At the end of a phase the reply's value is
concave in b and the optimum is convex, so the replies that beat a ratio are the whole points of a
polyhedron. GainSplit and bound finds the best one. checker/unions.py describes the tree.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import floor
from typing import Any

from lps.budget import Interrupt, checkpoint, progress
from lps.errors import LimitReached
from lps.exact.lp import optimum_of
from lps.exact.model import Constraint, Model, whole
from lps.fields import Json
from lps.numbers import Rational, decimal, exact_text

MAX_NODES = 20_000
_BISECTIONS = 24


class Intakes:
    """`best` and `ratio` hold the best reply so far. Phases count from 1, and weights[0] is 0."""

    def __init__(self, k: int, weights: Sequence[Fraction]) -> None:
        self.k, self.weights = k, [0, *whole(weights)[0]]  # only their proportions matter
        self.phases = range(1, len(self.weights))
        self.best, self.ratio = [0] * len(weights), Fraction(0)
        self._pieces: dict[tuple[int, int, tuple[int, ...]], None] = {}

    def piece(self, intakes: Sequence[Rational]) -> tuple[int, tuple[int, ...]]:
        """After these phases: the latest that has lost a set, or 0, and those whose unions are in OPT."""
        n, w, room = len(intakes), self.weights, self.k - intakes[-1]
        cut = n - 1
        while cut and (room := room - intakes[cut - 1]) >= 0:
            cut -= 1
        heavy = [i for i in range(1, n + 1) if intakes[i - 1] * w[i] > w[n]]
        return cut, tuple(sorted(sorted(heavy, key=lambda i: intakes[i - 1] * w[i])[-self.k :]))

    def ratio_after(self, intakes: Sequence[Rational]) -> Fraction:
        """The ratio at the end of these phases."""
        n, w, (cut, unions) = len(intakes), self.weights, self.piece(intakes)
        value = self.k * w[cut] + sum(intakes[i - 1] * (w[i] - w[cut]) for i in range(cut + 1, n + 1))
        return Fraction(value, self.k * w[n] + sum(intakes[i - 1] * w[i] - w[n] for i in unions))

    def offer(self, intakes: list[int]) -> bool:
        """Keep this reply if it is the best so far."""
        if all(self.ratio_after(intakes[:n]) > self.ratio for n in reversed(self.phases)):
            self.best, self.ratio = intakes, min(self.ratio_after(intakes[:n]) for n in self.phases)
        return self.best is intakes

    def solve(self) -> list[Json]:
        """Make `best` optimal, and return the tree that proves it."""
        tree: list[Json] = []
        boxes = [dict.fromkeys(self.phases, (0, self.k))]
        try:
            self._warm_up()
            while boxes:
                progress("nodes", len(tree))
                if len(tree) == MAX_NODES:
                    raise LimitReached(f"the search passed {MAX_NODES:,} nodes")
                tree.append(node := self._node(box := boxes.pop()))
                if "phase" in node:
                    phase, most = node["phase"], node["most"]
                    boxes += [
                        {**box, phase: (most + 1, box[phase][1])},
                        {**box, phase: (box[phase][0], most)},
                    ]
        except (LimitReached, Interrupt) as limit:
            found = f"the best reply so far gets {decimal(self.ratio, 6)}, by holding {self.best} sets"
            raise LimitReached(f"{limit}; {found}") from None
        return tree

    def _warm_up(self) -> None:
        """A good first reply keeps the tree small."""
        low, high = Fraction(0), Fraction(1)
        for _ in range(_BISECTIONS):
            target = (low + high) / 2
            low, high = (target, high) if self._frugal(target) else (low, target)

    def _frugal(self, target: Fraction) -> bool:
        """Try the reply that takes as little as reaches the target, phase by phase."""
        intakes: list[int] = []
        for _ in self.phases:
            checkpoint()
            enough = (b for b in range(self.k + 1) if self.ratio_after([*intakes, b]) >= target)
            if (intake := next(enough, None)) is None:
                return False
            intakes.append(intake)
        self.offer(intakes)
        return True

    def _row(self, n: int, cut: int, unions: tuple[int, ...]) -> Constraint:
        """value - ratio × opt ≥ margin × w_n, on one linear piece of each."""
        w, terms = self.weights, dict[Any, Fraction]()
        for i in range(1, n + 1):
            terms[i] = (max(w[i] - w[cut], 0) - self.ratio * w[i] * (i in unions)) / w[n]
        least = self.ratio * (self.k - len(unions)) - Fraction(self.k * w[cut], w[n])
        return Constraint((n, cut, unions), {**terms, "margin": -1}, ">=", least)

    def _node(self, box: Mapping[int, tuple[int, int]]) -> Json:
        while True:
            checkpoint()
            model = Model("max")
            model.variable("margin", None, self.k, cost=1)
            for phase, (low, high) in box.items():
                model.variable(phase, low, high)
            for piece in self._pieces:
                model.add(self._row(*piece))
            answer = optimum_of(model, separate=self._violated)
            duals: Any = answer.dual
            self._pieces = dict.fromkeys(duals)  # the next box is a neighbour, so these are a good start
            if answer.value <= 0:
                rows = (
                    (n, cut, list(unions), -Fraction(y) / self.weights[n])
                    for (n, cut, unions), y in duals.items()
                )
                return {"rows": [[*piece, exact_text(multiplier)] for *piece, multiplier in rows]}
            point = [answer.primal[phase] for phase in self.phases]
            if not self.offer([round(b) for b in point]):
                phase = max(self.phases, key=lambda i: min(point[i - 1] % 1, -point[i - 1] % 1))
                return {"phase": phase, "most": floor(point[phase - 1])}

    def _violated(self, point: Mapping[Any, Fraction]) -> Iterator[Constraint]:
        intakes = [point[phase] for phase in self.phases]
        for n in self.phases:
            row = self._row(n, *self.piece(intakes[:n]))
            if sum(factor * point[name] for name, factor in row.terms.items()) < row.rhs:
                yield row
