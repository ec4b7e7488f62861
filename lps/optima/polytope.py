"""The polytope {x >= 0 : x(S) <= f(S) for all S} of a matroid or polymatroid.

Edmonds, "Submodular functions, matroids, and certain polyhedra". A point lists one number for each
element.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from lps.errors import InputError
from lps.fields import listing, weight
from lps.functions.base import Matroid, SetFunction
from lps.masks import mask_of, members, show
from lps.numbers import Rational, exact_text, narrowed, rational
from lps.optima.polytope_minimise import Minimum, gains_along, minimise_by_gains


def maximise(function: SetFunction, weights: Iterable[Rational]) -> tuple[Fraction, list[Fraction]]:
    """The greatest weight of a point, and a vertex that has it, by the greedy algorithm."""
    prices = _vector(function, weights, "weights")
    order = sorted((e for e, price in enumerate(prices) if price > 0), key=lambda e: -prices[e])
    point = [Fraction(0)] * function.size
    for element, gain in zip(order, _gains(function, order), strict=True):
        point[element] = Fraction(gain)
    return sum((prices[e] * point[e] for e in order), Fraction(0)), point


def separate(function: SetFunction, point: Iterable[Rational]) -> int | None:
    """The mask of a set S on which x(S) - f(S) is greatest, or None where that is not positive.

    It looks only at these rows: whether x >= 0 is left to the caller.
    """
    x = _vector(function, point, "point")
    slack = _least_slack(function, x)
    return slack.largest if slack.value < 0 else None


def contains(function: SetFunction, point: Iterable[Rational]) -> bool:
    """Whether the point lies in the polytope."""
    x = _vector(function, point, "point")
    return all(entry >= 0 for entry in x) and _least_slack(function, x).value >= 0


def decompose(matroid: Matroid, point: Iterable[Rational]) -> list[tuple[Fraction, int]]:
    """The point as a convex combination of independent sets: at most 2m + 1 pairs of weight and mask."""
    if not isinstance(matroid, Matroid):
        raise InputError("only a matroid's polytope is spanned by independent sets")
    x = _vector(matroid, listing(point, "point", weight), "point")
    slack = _least_slack(matroid, x)
    if slack.value < 0:
        total = exact_text(sum(x[e] for e in members(slack.smallest)))
        raise InputError(
            f"the point is outside the polytope: it puts {total} on {show(slack.smallest)}, "
            f"whose rank is {matroid.evaluate(slack.smallest)}"
        )
    shares: dict[int, Fraction] = {}
    for share, order in slack.combination:
        shares[mask_of(matroid.greedy(order))] = share
    # These bases exceed the point by the minimum-norm base, which is taken off element by element.
    for element, excess in slack.base.items():
        for mask in [mask for mask in shares if mask >> element & 1]:
            if moved := min(excess, shares[mask]):
                excess -= moved
                shares[mask] -= moved
                shares[mask ^ 1 << element] = shares.get(mask ^ 1 << element, 0) + moved
        shares = {mask: share for mask, share in shares.items() if share}
    return [(shares[mask], mask) for mask in sorted(shares)]


def _least_slack(function: SetFunction, x: Sequence[Rational]) -> Minimum:
    """Minimise f(S) - x(S). As f is monotone, only elements with x > 0 can help."""
    return minimise_by_gains(
        lambda order: [gain - x[e] for e, gain in zip(order, _gains(function, order), strict=True)],
        mask_of(e for e, entry in enumerate(x) if entry > 0),
    )


def _gains(function: SetFunction, order: Sequence[int]) -> list[Rational]:
    if isinstance(function, Matroid):
        chosen = set(function.greedy(order))
        return [int(element in chosen) for element in order]
    return gains_along(function.evaluate, order)


def _vector(function: SetFunction, entries: Iterable[Rational], where: str) -> list[Rational]:
    if not function.is_polymatroid:
        raise InputError("the polytope is defined only for a monotone function that is 0 on the empty set")
    vector = [narrowed(entry) for entry in listing(entries, where, rational)]
    if len(vector) != function.size:
        raise InputError(
            f"{where}: expected {function.size} numbers, one for each element, got {len(vector)}"
        )
    return vector
