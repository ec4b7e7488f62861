"""The LP relaxation of disjoint bases: give bases shares, at most 1 on each element, with the largest sum."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

from lps.errors import InputError
from lps.exact.lp import optimum_of
from lps.exact.model import Constraint, Model
from lps.functions.base import SetFunction
from lps.masks import mask_of, members
from lps.optima.bases.light_bases import LightBases, OutOfWork
from lps.optima.bases.union import is_known_matroid


@dataclass(frozen=True)
class FractionalPacking:
    """Shares of bases that sum to `value`, and `prices` with the same sum at which no base costs below 1."""

    value: Fraction
    bases: Mapping[tuple[int, ...], Fraction]
    prices: tuple[Fraction, ...]


def whole_prices(prices: Iterable[Fraction]) -> tuple[list[int], int]:
    """The prices over their common denominator, and that denominator."""
    listed = list(prices)
    unit = lcm(*(price.denominator for price in listed))
    return [int(price * unit) for price in listed], unit


def fractional_packing(function: SetFunction, *, work: int | None = None) -> FractionalPacking:
    """Solve the dual exactly, adding the row of a base whenever it costs less than 1.

    Finding that base is greedy for a matroid and otherwise NP-hard. `work` caps the searches, each in
    size and all in number; past it, `OutOfWork` is raised.
    """
    if not function.full_value:
        raise InputError("function: the rank is 0, so the empty set is a base and the LP is unbounded")
    if function.evaluate(function.ground) < function.full_value:
        return FractionalPacking(Fraction(0), {}, (Fraction(0),) * function.size)
    light, greedy_is_exact = LightBases(function), is_known_matroid(function)
    copies = {group[0]: group for group in light.classes}  # parallel elements share one price
    model = Model("min")
    for first, group in copies.items():
        model.variable(first, cost=len(group))

    def prices(point: Mapping[object, Fraction]) -> tuple[Fraction, ...]:
        priced = {element: point[first] for first, group in copies.items() for element in group}
        return tuple(Fraction(priced.get(element, 0)) for element in range(function.size))

    def cheap_bases(point: Mapping[object, Fraction]) -> list[Constraint]:
        if work is not None and len(model.rows) ** 2 * len(copies) > work:
            raise OutOfWork
        weights, unit = whole_prices(prices(point))
        order = sorted(copies, key=weights.__getitem__)
        base = _minimal_base(function, order)
        if sum(weights[element] for element in base) >= unit:
            found = None if greedy_is_exact else light.lighter_than(unit, weights, work)
            if found is None:
                return []
            base = _minimal_base(function, [element for element in order if found >> element & 1])
        return [Constraint(base, dict.fromkeys(base, 1), ">=", 1)]

    answer = optimum_of(model, separate=cheap_bases)
    return FractionalPacking(Fraction(answer.value), _spread(answer.dual, copies), prices(answer.primal))


def _spread(shares: Mapping[Any, Fraction], copies: dict[int, list[int]]) -> dict[tuple[int, ...], Fraction]:
    """Turn bases of classes into bases of elements, by filling the copies of each class one after another."""
    load = dict.fromkeys(copies, Fraction(0))
    bases: dict[tuple[int, ...], Fraction] = {}
    for firsts, share in shares.items():
        while share:
            piece = min(share, *(1 - load[first] % 1 for first in firsts))
            base = tuple(sorted(copies[first][load[first] // 1] for first in firsts))
            bases[base] = bases.get(base, Fraction(0)) + piece
            share -= piece
            for first in firsts:
                load[first] += piece
    return bases


def _minimal_base(function: SetFunction, order: list[int]) -> tuple[int, ...]:
    """What is left of a base once every spare element is dropped, the last in `order` first."""
    mask = mask_of(order)
    for element in reversed(order):
        if function.evaluate(mask ^ 1 << element) == function.full_value:
            mask ^= 1 << element
    return tuple(members(mask))
