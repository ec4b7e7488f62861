"""Linear forms whose coefficients are polynomials in a few variables, and their Bernstein coefficients.

On a box the Bernstein polynomials are not negative and sum to 1. So at each point a form is a weighted mean
of its Bernstein coefficients, and has any sign that they all have. On an axis with no upper end, the powers
of the distance from the lower end take the place of the Bernstein polynomials.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import TypeAlias

from lps.budget import checkpoint
from lps.certificates.prove.terms import Term
from lps.errors import InputError, quoted
from lps.limits import at_most
from lps.numbers import Rational

CONSTANT = -1  # the key of a form's constant term
MAX_DEGREE = 40
MAX_COEFFICIENTS = 1_024

Form: TypeAlias = dict[int, Rational]
Polynomial: TypeAlias = dict[tuple[int, ...], Form]  # by the exponents of the variables
Box: TypeAlias = tuple[tuple[Fraction, Fraction | None], ...]  # None for infinity


def total(parts: Iterable[tuple[Rational, Mapping[int, Rational]]]) -> Form:
    """A weighted sum of forms, without its zeros."""
    form: Form = {}
    for weight, part in parts:
        for key, scale in part.items():
            form[key] = form.get(key, 0) + weight * scale
    return {key: scale for key, scale in form.items() if scale}


def _collected(parts: Iterable[tuple[tuple[int, ...], Rational, Form]]) -> Polynomial:
    groups: dict[tuple[int, ...], list[tuple[Rational, Form]]] = {}
    for exponents, weight, form in parts:
        checkpoint()
        groups.setdefault(exponents, []).append((weight, form))
    return {exponents: form for exponents, group in groups.items() if (form := total(group))}


def degrees(polynomial: Polynomial) -> list[int]:
    """The degree in each variable. The list is empty for the polynomial 0."""
    return [max(column) for column in zip(*polynomial, strict=True)]


def expanded(term: Term, names: Sequence[str], unknowns: Mapping[Term, Form], where: str) -> Polynomial:
    """A term that is linear in the unknowns, as a polynomial in the names."""

    def small(sizes: list[int]) -> None:
        at_most(max(sizes, default=0), MAX_DEGREE, "as a degree", where)
        at_most(math.prod(size + 1 for size in sizes), MAX_COEFFICIENTS, "Bernstein coefficients", where)

    def not_linear(x: Term) -> InputError:
        factors = "polynomial" if names else "rational"
        return InputError(f"{where}: {quoted(x.text)} is not linear in f with {factors} factors")

    def expand(x: Term) -> Polynomial:
        if x.op in ("number", "name"):
            form = unknowns.get(x, {CONSTANT: x.value if x.op == "number" else 1})
            return _collected([(tuple(int(x.text == name) for name in names), 1, form)])
        if x.op == "add":
            return _collected((e, 1, form) for arg in x.args for e, form in expand(arg).items())
        if x.op == "mul":
            factors = [expand(arg) for arg in x.args]
        elif x.op == "pow" and x.value.denominator == 1 and x.value > 0:
            small([x.value.numerator])
            factors = [expand(x.args[0])] * x.value.numerator
        else:
            raise not_linear(x)
        small([sum(column) for column in zip(*filter(None, map(degrees, factors)), strict=True)])
        result, *scalars = sorted(factors, key=_is_scalar)
        for scalar in scalars:
            if not _is_scalar(scalar):
                raise not_linear(x)
            result = _collected(
                (tuple(map(sum, zip(a, b, strict=True))), weight[CONSTANT], form)
                for (a, form), (b, weight) in product(result.items(), scalar.items())
            )
        return result

    small(degrees(polynomial := expand(term)))
    return polynomial


def _is_scalar(polynomial: Polynomial) -> bool:
    return all(form.keys() == {CONSTANT} for form in polynomial.values())


def at_point(polynomial: Polynomial, point: Sequence[Rational]) -> Form:
    return total(
        (math.prod(x**n for x, n in zip(point, exponents, strict=True)), form)
        for exponents, form in polynomial.items()
    )


def near_part(box: Box) -> list[tuple[Fraction, Fraction]]:
    """The box, with an infinite end replaced by a finite one that is whole if the lower end is."""
    return [(low, low + abs(low) + 2 if high is None else high) for low, high in box]


def coefficients(polynomial: Polynomial, box: Box) -> Polynomial:
    """Every Bernstein coefficient on the box, by its index and in order. That includes those that are 0."""
    sizes = degrees(polynomial) or [0] * len(box)
    for axis, (size, (low, high)) in enumerate(zip(sizes, box, strict=True)):
        polynomial = _collected(
            (
                (*exponents[:axis], k, *exponents[axis + 1 :]),
                _of_power(exponents[axis], k, size, low, high),
                form,
            )
            for exponents, form in polynomial.items()
            for k in range(size + 1)
        )
    return {index: polynomial.get(index, {}) for index in product(*(range(size + 1) for size in sizes))}


def _of_power(power: int, k: int, size: int, low: Fraction, high: Fraction | None) -> Fraction:
    """Coefficient k of x**power: the mean product of `power` of these, k highs and size - k lows."""
    if high is None:
        return math.comb(power, k) * low ** max(power - k, 0)
    products = (
        math.comb(k, j) * math.comb(size - k, power - j) * high**j * low ** (power - j)
        for j in range(power + 1)
    )
    return Fraction(sum(products), math.comb(size, power))
