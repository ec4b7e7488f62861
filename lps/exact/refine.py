"""A second guess at a basis, where floats could not see what was wrong with the first.

Gleixner, Steffy and Wolter, "Iterative refinement for linear programming". The program is moved so that
the present vertex and its multipliers are 0, and is magnified until their faults are about 1.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from lps.exact.answers import Basis
from lps.exact.model import Model, dot
from lps.numbers import Rational

_FAR = 10**6  # a magnified end beyond this is cut off
_DEAR = 10**4  # and so is a magnified price


class Vertex(NamedTuple):
    """A basic solution, which need be neither feasible nor optimal. Prices are those for maximising."""

    point: dict[Any, Fraction]
    reduced: dict[Any, Fraction]
    dual: dict[Any, Fraction]
    infeasibility: Fraction  # the greatest excess over an end
    mispricing: Fraction  # the greatest price of the wrong sign


def _clipped(number: Fraction, most: int) -> Rational:
    return most if number > most else -most if number < -most else number


def refined(model: Model, vertex: Vertex, propose: Callable[[Model], Basis | None]) -> Basis | None:
    """What the proposer makes of the magnified program. A priced row gets a variable for its level."""
    length = vertex.infeasibility or Fraction(max((abs(x) for x in vertex.point.values()), default=0) or 1)
    prices = [abs(price) for price in (*vertex.reduced.values(), *vertex.dual.values())]
    unit = vertex.mispricing or min(prices, default=Fraction(1))

    def moved(end: Rational | None, level: Rational) -> Rational | None:
        return None if end is None else _clipped((end - level) / length, _FAR)

    def cost(price: Rational) -> Rational:
        return _clipped(price / unit, _DEAR)

    near = Model("max")
    for name, (lower, upper, _) in model.variables.items():
        level: Rational = vertex.point[name]
        near.variable(
            (0, name), moved(lower, level), moved(upper, level), cost=cost(vertex.reduced.get(name, 0))
        )
    for name, row in model.rows.items():
        level, terms = dot(row.terms, vertex.point), {(0, j): a for j, a in row.terms.items()}
        if name in vertex.dual:
            lower, upper = row.bounds
            near.variable((1, name), moved(lower, level), moved(upper, level), cost=cost(vertex.dual[name]))
            near.row(name, {**terms, (1, name): -1}, "==", 0)
        else:
            near.row(name, terms, row.sense, moved(row.rhs, level) or 0)
    if (basis := propose(near)) is None:
        return None
    return Basis(
        {name: basis.variables[0, name] for name in model.variables if (0, name) in basis.variables},
        {name: 1 for name in basis.rows if name not in vertex.dual or (1, name) in basis.variables},
    )
