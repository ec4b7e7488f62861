"""Exact submodular minimisation, by the minimum-norm base.

Fujishige, "Lexicographically optimal base of a polymatroid with respect to a weight vector", with the
algorithm of Wolfe, "Finding the nearest point in a polytope". In rationals it ends after finitely
many steps with no tolerance. Its proved bound is only pseudo-polynomial; a few steps for each element
are usual.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from lps.budget import checkpoint
from lps.masks import mask_of, members
from lps.numbers import Rational

Combination: TypeAlias = list[tuple[Fraction, tuple[int, ...]]]  # weights that sum to 1, each with an order
Gains: TypeAlias = Callable[[Sequence[int]], Sequence[Rational]]  # what each element of an order adds


@dataclass(frozen=True)
class Minimum:
    """The least value, the smallest and largest sets that have it, and a proof.

    `base` is the mean of the greedy vectors of the orders in `combination`. Its negative entries sum to
    value - f(∅), and no set can be worth less. Its level sets are the principal partition.
    """

    value: Fraction
    smallest: int
    largest: int
    combination: Combination
    base: dict[int, Fraction]


def minimise_submodular(function: Callable[[int], Rational], ground: int) -> Minimum:
    """Minimise a submodular function of masks over the subsets of `ground`. It may be negative."""
    return minimise_by_gains(lambda order: gains_along(function, order), ground, function(0))


def gains_along(function: Callable[[int], Rational], order: Sequence[int]) -> list[Rational]:
    """What each element adds to those before it."""
    gains, mask, before = [], 0, function(0)
    for element in order:
        checkpoint()
        mask |= 1 << element
        value = function(mask)
        gains.append(value - before)
        before = value
    return gains


def minimise_by_gains(gains: Gains, ground: int, empty: Rational = 0) -> Minimum:
    """The same, for a function that is cheaper to evaluate along a whole order than set by set."""
    from flint import fmpq

    elements = members(ground)
    corral = _Corral()
    point: list[Any] = [0] * len(elements)
    while True:
        checkpoint()
        places = sorted(range(len(elements)), key=point.__getitem__)
        order = tuple(elements[place] for place in places)
        vertex = list(point)
        for place, gain in zip(places, gains(order), strict=True):
            vertex[place] = fmpq(gain.numerator, gain.denominator)
        if corral.orders and sum(x * (x - v) for x, v in zip(point, vertex, strict=True)) <= 0:
            break
        point = corral.nearest_with(vertex, order)
    base = {element: Fraction(int(x.p), int(x.q)) for element, x in zip(elements, point, strict=True)}
    return Minimum(
        value=Fraction(empty + sum(x for x in base.values() if x < 0)),
        smallest=mask_of(element for element, x in base.items() if x < 0),
        largest=mask_of(element for element, x in base.items() if x <= 0),
        combination=[
            (Fraction(int(weight.p), int(weight.q)), order)
            for weight, order in zip(corral.weights, corral.orders, strict=True)
        ],
        base=base,
    )


class _Corral:
    """Affinely independent vertices, and the positive weights of their point nearest to 0."""

    def __init__(self) -> None:
        self.orders: list[tuple[int, ...]] = []
        self.weights: list[Any] = []
        self._vertices: list[list[Any]] = []
        self._gram: list[list[Any]] = []  # 1 + u.v, which is non-singular even where the hull holds 0

    def nearest_with(self, vertex: list[Any], order: tuple[int, ...]) -> list[Any]:
        """Take in a vertex, drop those no longer needed, and return the new nearest point."""
        from flint import fmpq_mat

        self.orders.append(order)
        self.weights.append(0)
        self._vertices.append(vertex)
        products = fmpq_mat(self._vertices) * fmpq_mat(len(vertex), 1, vertex)
        last = [1 + product for product in products.entries()]
        self._gram = [*([*row, entry] for row, entry in zip(self._gram, last, strict=False)), last]
        while True:
            checkpoint()
            count = len(self._gram)
            solution = fmpq_mat(self._gram).solve(fmpq_mat(count, 1, [1] * count)).entries()
            total = sum(solution)
            pairs = [(weight, entry / total) for weight, entry in zip(self.weights, solution, strict=True)]
            if all(target > 0 for _, target in pairs):
                self.weights = [target for _, target in pairs]
                return list((fmpq_mat([self.weights]) * fmpq_mat(self._vertices)).entries())
            step = min(weight / (weight - target) for weight, target in pairs if target <= 0)
            moved = [weight + step * (target - weight) for weight, target in pairs]
            kept = [i for i, weight in enumerate(moved) if weight > 0]
            self.weights = [moved[i] for i in kept]
            self.orders = [self.orders[i] for i in kept]
            self._vertices = [self._vertices[i] for i in kept]
            self._gram = [[self._gram[i][j] for j in kept] for i in kept]
