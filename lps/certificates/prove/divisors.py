"""Multiplying an inequality by its divisors, each of which must keep one sign on the range."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Mapping
from functools import reduce
from itertools import product

from lps.certificates.prove.bernstein import CONSTANT, Box, coefficients, degrees, expanded
from lps.certificates.prove.goals import Range
from lps.certificates.prove.terms import Term, add, mul, number, raised
from lps.errors import InputError, quoted


def as_quotient(term: Term) -> tuple[Term, Counter[Term]]:
    """A numerator, and the factors of a denominator with their powers. None of them has a divisor."""
    parts = [as_quotient(arg) for arg in term.args]
    if term.op == "add":
        common = reduce(operator.or_, (below for _, below in parts))
        return add(*(mul(top, _product(common - below)) for top, below in parts)), common
    if term.op == "mul":
        return mul(*(top for top, _ in parts)), sum((below for _, below in parts), Counter())
    if term.op == "pow" and term.value.denominator == 1:
        [(top, below)], n = parts, abs(term.value.numerator)
        below = Counter({base: power * n for base, power in below.items()})
        return (raised(top, n), below) if term.value > 0 else (_product(below), Counter({top: n}))
    return term, Counter()


def _product(factors: Mapping[Term, int]) -> Term:
    return mul(*(raised(base, power) for base, power in factors.items()))


def cleared(term: Term, ranges: Mapping[str, Range], box: Box) -> tuple[Term, Term]:
    """The term times a factor that is positive on the range and removes its divisors; and that factor."""
    top, below = as_quotient(term)
    signs = mul(*(number(sign_of(base, ranges, box) ** power) for base, power in below.items()))
    return signs * top, signs * _product(below)


def sign_of(divisor: Term, ranges: Mapping[str, Range], box: Box) -> int:
    """1 or -1, which is the sign of this polynomial wherever the variables are in range.

    At a closed end only the coefficients of that end have weight, and elsewhere all do. So if no two differ
    in sign, it is enough that some are not 0 for each choice of closed ends.
    """
    polynomial = expanded(divisor, list(ranges), {}, "statement")
    signs = {i: 1 if x[CONSTANT] > 0 else -1 for i, x in coefficients(polynomial, box).items() if x}
    if len(set(signs.values())) == 1:
        ends: list[list[int | None]] = [
            [end for end, is_open in ((0, values.low_open), (size, values.high_open)) if not is_open]
            for size, values in zip(degrees(polynomial), ranges.values(), strict=True)
        ]
        if all(
            any(all(end in (None, k) for end, k in zip(face, index, strict=True)) for index in signs)
            for face in product(*(closed or [None] for closed in ends))
        ):
            return next(iter(signs.values()))
    raise InputError(f"statement: the divisor {quoted(divisor.text)} is not shown to stay away from zero")
