"""Guesses at where a term vanishes, in closed form or between two rationals."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from lps.certificates.prove import algebra, terms
from lps.certificates.prove.goals import Range
from lps.certificates.prove.rules import linear
from lps.certificates.prove.terms import ZERO, NoStep, Term, derivative, number, raised, variable
from verifier.inequalities import samples
from verifier.inequalities.samples import Point

_HOLE = "?"
_CUTS = 130


def roots(term: Term, name: str, box: algebra.Box) -> list[Term]:
    """Candidates for the variable, in terms of the others. They may be undefined or out of range."""
    found: list[Term] = []
    with suppress(NoStep):
        for factor, exponent in algebra.factors(term, box)[1]:
            if exponent > 0 and name in factor.names:
                with suppress(NoStep):
                    found += _solved(factor, ZERO, name) or _by_logarithms(factor, name, box)
    return list(dict.fromkeys(found))


def _by_logarithms(term: Term, name: str, box: algebra.Box) -> list[Term]:
    if term.op != "add" or len(term.args) != 2:
        return []
    return _solved(algebra.tidy(terms.log(-term.args[0] / term.args[1]), box), ZERO, name)


def _solved(term: Term, target: Term, name: str) -> list[Term]:
    if term.op == "name":
        return [target]
    if term.op in ("exp", "log"):
        return _solved(term.args[0], terms.log(target) if term.op == "exp" else terms.exp(target), name)
    if term.op == "pow":
        root = raised(target, 1 / term.value)
        both = (root, -root) if term.value.numerator % 2 == 0 else (root,)
        return [x for value in both for x in _solved(term.args[0], value, name)]
    for inner in reversed(terms.subterms(term)[:-1]):  # the term may be linear in one of its parts
        if (
            name in inner.names
            and name not in (outer := terms.replaced(term, {inner: variable(_HOLE)})).names
        ):
            with suppress(NoStep):
                slope, offset = linear(outer, _HOLE)
                return _solved(inner, (target - offset) / slope, name)
    curvature = derivative(slope := derivative(term, name), name)
    if name in curvature.names or curvature is ZERO:
        return []
    b, c = terms.at(slope, name, ZERO), terms.at(term, name, ZERO) - target
    root = raised(b * b - number(2) * curvature * c, Fraction(1, 2))
    return [(root - b) / curvature, (-root - b) / curvature]


def brackets(gap: Term, name: str, values: Range, point: Point) -> Iterator[tuple[Fraction, Fraction]]:
    """Short rational intervals in which the term seems to vanish, with the other variables at a point."""
    with suppress(NoStep):
        slope, offset = linear(terms.replaced(gap, {variable(x): number(point[x]) for x in point}), name)
        if (root := -offset / slope).op == "number":
            yield from [(root.value, root.value)] * samples.contains(values, root.value)
            return
    signs = [(x, samples.sign(gap, {**point, name: x})) for x in sorted(samples.spread(values))]
    yield from ((x, x) for x, seen in signs if seen == 0)
    for (low, first), (high, second) in pairwise(signs):
        if first and second and first != second:
            for _ in range(_CUTS):
                cut = samples.simplest((2 * low + high) / 3, (low + 2 * high) / 3)
                seen = samples.sign(gap, {**point, name: cut})
                low, high = (cut, high) if seen == first else (low, cut) if seen else (cut, cut)
                if (high - low) * 2**64 <= abs(low):
                    break
            yield low, high
