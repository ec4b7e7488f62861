"""The 0-1 program of a selection whose payoffs have structure: additive, coverage, cut or a rank.

Variable x{a}_{e} says that chooser a takes element e, and z{t}_{j} that payoff t earns its j-th point,
arc or element. A block of variables lies in a matroid's polytope, whose rank rows are added as they
are found violated. The other rows have the names that the checker knows them by.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache

from lps.budget import checkpoint
from lps.exact.lp import Infeasible, Optimal
from lps.exact.model import Constraint, Model, whole
from lps.fields import Json
from lps.functions.additive import Additive
from lps.functions.base import Matroid, SetFunction
from lps.functions.coverage import Coverage
from lps.functions.cut import Cut
from lps.functions.laminar import Laminar
from lps.functions.partition import Partition
from lps.functions.uniform import Uniform
from lps.functions.weighted_rank import WeightedRank
from lps.masks import mask_of, members
from lps.numbers import Rational, exact_text
from lps.optima import polytope
from lps.optima.circuits import connected_sets
from lps.optima.selection import Chooser


def has_structure(payoff: SetFunction) -> bool:
    """Whether linear rows describe the payoff."""
    return isinstance(payoff, Additive | Coverage | Cut | Matroid | WeightedRank)


def _weights(payoff: SetFunction) -> Iterable[Rational]:
    if isinstance(payoff, Coverage):
        return payoff.weights.values()
    if isinstance(payoff, Cut):
        return [weight for _, _, weight in payoff.arcs]
    return payoff.weights if isinstance(payoff, Additive | WeightedRank) else [1]


class Block:
    """The variables of the elements of one matroid. Loops get none."""

    def __init__(self, prefix: str, matroid: Matroid, elements: Sequence[int]) -> None:
        self.prefix, self.matroid = prefix, matroid
        self._span = cache(matroid.span)
        self.names: dict[int, str] = {}
        for e in elements:
            checkpoint()
            if matroid.evaluate(1 << e):
                self.names[e] = f"{prefix}_{e}"

    def rank_row(self, mask: int) -> Constraint:
        terms = {self.names[e]: 1 for e in members(mask) if e in self.names}
        return Constraint(("rank", self.prefix, mask), terms, "<=", self.matroid.evaluate(mask))

    def point(self, values: Mapping[str, Rational]) -> list[Rational]:
        return [values[self.names[e]] if e in self.names else 0 for e in range(self.matroid.size)]

    def chosen(self, values: Mapping[str, Rational]) -> int:
        return mask_of(e for e, name in self.names.items() if values[name] == 1)

    def violated(self, values: Mapping[str, Rational]) -> list[int]:
        """Flats whose rank rows the point breaks: none only if it lies in the polytope.

        Only connected flats give facets, and a few of those do far more than the one most violated set.
        """
        point = self.point(values)
        scaled, unit = whole(point)

        def connected_violated(elements: Iterable[int]) -> list[int]:
            order = sorted((e for e in elements if scaled[e]), key=lambda e: -scaled[e])
            flats = dict.fromkeys(map(self._span, connected_sets(self.matroid, order)))
            return [f for f in flats if sum(scaled[e] for e in members(f)) > unit * self.matroid.evaluate(f)]

        if (flats := connected_violated(self.names)) or unit == 1:  # a 0-1 point is dependent or inside
            return flats
        worst = polytope.separate(self.matroid, point)
        return [] if worst is None else connected_violated(members(worst))


def _capacity_sets(matroid: Matroid) -> list[int] | None:
    """Sets whose rank rows describe the whole polytope, where the type lists them."""
    if isinstance(matroid, Uniform):
        return [matroid.ground]
    if isinstance(matroid, Partition):
        return [mask_of(part) for part in matroid.parts]
    if isinstance(matroid, Laminar):
        return [mask_of(listed.elements) for listed in matroid.sets]
    return None


class SelectionProgram:
    """Payoffs without structure are left out, for the caller to add."""

    def __init__(self, choosers: Sequence[Chooser]) -> None:
        self.model = Model("max")
        self._unreachable: dict[
            str, Fraction
        ] = {}  # rows left out, with multipliers that cancel their points
        self.lazy: list[Block] = []  # the blocks whose rank rows are not all there
        self.xs = [
            self._block(f"x{a}", chooser.matroid, chooser.candidates) for a, chooser in enumerate(choosers)
        ]
        self.zs: list[Block] = []  # of the payoffs that are ranks
        payoffs = [
            (x, payoff) for x, chooser in zip(self.xs, choosers, strict=True) for payoff in chooser.payoffs
        ]
        weights = {weight for _, payoff in payoffs for weight in _weights(payoff)}
        # Taken over all weights, also those of loops, as the checker does.
        self._step = Fraction(
            math.gcd(*(w.numerator for w in weights)), math.lcm(*(w.denominator for w in weights))
        )
        for t, (x, payoff) in enumerate(payoffs):
            checkpoint()
            self._add_payoff(t, x.names, payoff)
        if len(choosers) > 1:
            for e in range(choosers[0].matroid.size):
                self.model.row(f"once_{e}", {x.names[e]: 1 for x in self.xs if e in x.names}, "<=", 1)

    def _block(self, prefix: str, matroid: Matroid, elements: Sequence[int]) -> Block:
        block, sets = Block(prefix, matroid, elements), _capacity_sets(matroid)
        for name in block.names.values():
            self.model.binary(name)
        if sets is None:
            self.lazy.append(block)
        for mask in dict.fromkeys([matroid.ground] if sets is None else sets):
            if len((row := block.rank_row(mask)).terms) > row.rhs:
                self.model.add(row)
        return block

    def _add_payoff(self, t: int, x: Mapping[int, str], payoff: SetFunction) -> None:
        model = self.model
        if isinstance(payoff, Additive):
            model.set_objective({**model.objective, **{name: payoff.weights[e] for e, name in x.items()}})
        elif isinstance(payoff, Coverage):
            holders: dict[object, list[str]] = {point: [] for point in payoff.universe}
            for e, name in x.items():
                for point in payoff.sets[e]:
                    holders[point].append(name)
            for j, point in enumerate(payoff.universe):
                if not holders[point]:
                    self._unreachable[f"cover{t}_{j}"] = Fraction(payoff.weights[point])
                    continue
                model.binary(f"z{t}_{j}", cost=payoff.weights[point])
                model.row(f"cover{t}_{j}", {f"z{t}_{j}": 1, **dict.fromkeys(holders[point], -1)}, "<=", 0)
        elif isinstance(payoff, Cut):
            for j, (tail, head, weight) in enumerate(payoff.arcs):
                model.binary(z := f"z{t}_{j}", cost=weight)
                model.row(f"tail{t}_{j}", {z: 1, x[tail]: -1} if tail in x else {z: 1}, "<=", 0)
                if head in x:
                    model.row(f"head{t}_{j}", {z: 1, x[head]: 1}, "<=", 1)
        elif isinstance(payoff, WeightedRank):
            self._add_rank(t, x, payoff.matroid, payoff.weights)
        elif isinstance(payoff, Matroid):
            self._add_rank(t, x, payoff, [1] * payoff.size)

    def _add_rank(self, t: int, x: Mapping[int, str], matroid: Matroid, weights: Sequence[Rational]) -> None:
        self.zs.append(block := self._block(f"z{t}", matroid, range(matroid.size)))
        for e, z in block.names.items():
            if weights[e]:
                self.model.objective[z] = weights[e]
            self.model.row(f"link{t}_{e}", {z: 1, x[e]: -1} if e in x else {z: 1}, "<=", 0)

    def separate(self, values: Mapping[str, Rational]) -> Iterator[Constraint]:
        """Rank rows that the point breaks."""
        for block in self.lazy:
            checkpoint()
            yield from map(block.rank_row, block.violated(values))

    def rounded_down(self, bound: Rational) -> Rational:
        """At a 0-1 point, the objective is a multiple of the greatest common divisor of its weights."""
        return bound // self._step * self._step if self._step else bound

    def proof(self, answer: Optimal | Infeasible) -> Json:
        """A dual solution as a rule for the checker. It runs greedy on each block, so rank rows need none."""
        if isinstance(answer, Infeasible):
            rule, multipliers = "infeasible", [*answer.farkas.items()]
        else:
            rule, multipliers = "dual", [*answer.dual.items(), *self._unreachable.items()]
        return {
            "rule": rule,
            "multipliers": {row: exact_text(y) for row, y in multipliers if isinstance(row, str)},
        }
