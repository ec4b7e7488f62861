"""Seeded programs, and a slow way to solve them."""

import itertools
from fractions import Fraction

from lps.exact.model import Model, dot
from lps.masks import submasks


def random_program(rng, variables=3, rows=4, integer=False):
    """Small entries and many zeros, so that ties, repeated rows and empty rows are common."""
    model = Model(rng.choice(["max", "min"]))
    for j in range(rng.randint(1, variables)):
        bounded = [(0, 1), (-1, 2), (1, 1), (Fraction(-1, 2), Fraction(3, 2))]
        lower, upper = rng.choice(
            bounded if integer else [*bounded, *[(0, None), (None, None), (None, 2)] * 2]
        )
        model.variable(
            ("x", j), lower, upper, cost=Fraction(rng.randint(-3, 3), rng.randint(1, 2)), integer=integer
        )
    for i in range(rng.randint(0, rows)):
        terms = {name: rng.choice([0, 0, 1, 1, -1, 2, Fraction(-1, 3)]) for name in model.variables}
        model.row(
            i, terms, rng.choice(["<=", "<=", "<=", ">=", "=="]), rng.choice([0, 0, 1, 2, Fraction(1, 2)])
        )
    return model


def best_of(model, points):
    values = [dot(model.objective, point) for point in points if model.violation(point) is None]
    return (max if model.sense == "max" else min)(values, default=None)


def best_vertex(model, box):
    """The optimum within [-box, box]^n, by trying every choice of n tight constraints."""
    from flint import fmpq, fmpq_mat

    names = list(model.variables)
    planes = [([row.terms.get(name, 0) for name in names], row.rhs) for row in model.rows.values()]
    for name, (lower, upper, _) in model.variables.items():
        unit = [int(other == name) for other in names]
        planes += [(unit, -box if lower is None else lower), (unit, box if upper is None else upper)]
    points = []
    for chosen in itertools.combinations(planes, len(names)):
        matrix = fmpq_mat([[fmpq(*a.as_integer_ratio()) for a in left] for left, _ in chosen])
        if matrix.det():
            x = matrix.solve(fmpq_mat([[fmpq(*rhs.as_integer_ratio())] for _, rhs in chosen])).entries()
            points.append({name: Fraction(int(v.p), int(v.q)) for name, v in zip(names, x, strict=True)})
    return best_of(model, points)


def shannon_cone(letters):
    """Monotone submodular functions with f(∅) = 0, as variables indexed by mask."""
    model, ground = Model("min"), (1 << letters) - 1
    for mask in range(ground + 1):
        model.variable(mask, 0, None if mask else 0)
    bits = [1 << e for e in range(letters)]
    for a in bits:
        model.row(a, {ground: 1, ground ^ a: -1}, ">=", 0)
    for a, b in itertools.combinations(bits, 2):
        for rest in submasks(ground ^ a ^ b):
            model.row((a, b, rest), {rest | a: 1, rest | b: 1, rest | a | b: -1, rest: -1}, ">=", 0)
    return model
