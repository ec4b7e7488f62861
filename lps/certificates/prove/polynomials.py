"""The rule of proof for polynomials: changes of variables after which no coefficient is negative.

Each range is mapped onto [0, oo), and a further variable makes the polynomial homogeneous. Then, for each
order x1 <= x2 <= ..., the gaps between the variables are new variables that are not negative. This is the
method of successive difference substitutions.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any

from lps.budget import checkpoint
from lps.certificates.prove import algebra, terms
from lps.certificates.prove.algebra import Polynomial
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.intervals import Interval, infinite, to_flint
from lps.certificates.prove.rules import needs
from lps.certificates.prove.terms import NoStep, Term

_MAX_VARIABLES = 6
_MAX_DEGREE = 24
_MAX_WORK = 2_000_000  # monomials looked at


def coefficients(g: Goal, depth: int, simplex: bool) -> list[Goal]:
    """With `simplex`, the first hypothesis that fixes a positive combination of all variables is used too."""
    from flint import fmpq_mpoly_ctx

    needs(g.relation == ">=" and depth <= 8, "the goal is strict, or the depth too great")
    names = sorted(g.ranges if simplex else g.term.names)
    needs(len(names) <= _MAX_VARIABLES, "there are too many variables")
    context = fmpq_mpoly_ctx.get(("x", len(names) + 1), "lex")
    scale, found = algebra.factors(g.term, g.box)
    # Wherever the term is defined, it has the sign of the product of its factors of odd exponent.
    odd = [x for x, exponent in found if exponent % 2]
    goals = [g.asking(x, ">=") for x in odd if not x.names]
    polynomial = _polynomial(terms.mul(terms.number(scale), *(x for x in odd if x.names)), names, context)
    needs(polynomial.total_degree() <= _MAX_DEGREE, "the degree is too high")
    work = iter(range(_MAX_WORK))
    for form in (
        _on_simplex(g, polynomial, names) if simplex else _on_orthants(polynomial, [*map(g.box.get, names)])
    ):
        needs(_nonnegative(form, depth, work), "a coefficient is negative")
    return goals


def _polynomial(term: Term, names: Sequence[str], context: Any) -> Polynomial:
    if term.op in ("number", "name"):
        return context.gen(names.index(term.text)) if term.names else context.constant(to_flint(term.value))
    args = [_polynomial(x, names, context) for x in term.args] if term.op in ("add", "mul", "pow") else []
    if term.op == "pow" and term.value.denominator == 1 and 0 < term.value <= _MAX_DEGREE:
        return args[0] ** int(term.value)
    if term.op in ("add", "mul"):
        return reduce(lambda x, y: x + y if term.op == "add" else x * y, args)
    raise NoStep("the term is not a quotient of polynomials")


def _homogeneous(polynomial: Polynomial, unit: Polynomial) -> Polynomial:
    """It has the same values where the linear form `unit` is 1."""
    context, degree = polynomial.context(), polynomial.total_degree()
    pieces = (context.from_dict({n: scale}) * unit ** int(degree - sum(n)) for n, scale in polynomial.terms())
    return sum(pieces, context.constant(0))


def _on_simplex(g: Goal, polynomial: Polynomial, names: Sequence[str]) -> list[Polynomial]:
    needs(all(g.box[name].low >= 0 for name in names), "a variable may be negative")
    for known, relation in g.given:
        if relation == "==":
            gap = _polynomial(known, names, polynomial.context())
            constant = gap(*[0] * (len(names) + 1))
            if gap.total_degree() == 1 and constant:
                return [_homogeneous(polynomial, 1 - gap / constant)]
    raise NoStep("no hypothesis is a linear equation")


def _on_orthants(polynomial: Polynomial, spans: Sequence[Any]) -> Iterator[Polynomial]:
    """Forms that are not negative on their orthants only if the polynomial is not negative on the box."""
    context = polynomial.context()
    *xs, unit = context.gens()
    for images in itertools.product(*map(_images, xs, spans)):
        moved = polynomial.compose(*images, unit)
        for index, span in enumerate(spans):
            if span.bounded:  # [0, 1) is the image of [0, oo) under x/(1 + x); the end follows by continuity
                degree, x = int(moved.degrees()[index]), xs[index]
                pieces = (
                    context.from_dict({n: c}) * (1 + x) ** int(degree - n[index]) for n, c in moved.terms()
                )
                moved = sum(pieces, context.constant(0))
        lowest = min((sum(n) for n in moved.monoms()), default=0)
        yield moved if lowest == moved.total_degree() else _homogeneous(moved, unit)


def _images(x: Polynomial, span: Interval) -> list[Polynomial]:
    """Maps from [0, 1], for a bounded range, or from [0, oo), that together cover the range."""
    if infinite(span.low):
        return [x, -x] if infinite(span.high) else [to_flint(span.high) - x]
    return [to_flint(span.low) + (to_flint(span.high - span.low) * x if span.bounded else x)]


def _nonnegative(form: Polynomial, depth: int, work: Iterator[int]) -> bool:
    checkpoint()
    needs(
        next(itertools.islice(work, len(form), None), None) is not None, "the polynomial takes too much work"
    )
    if all(scale >= 0 for scale in form.coeffs()):
        return True
    xs = form.context().gens()
    used = [index for index, degree in enumerate(form.degrees()) if degree > 0]
    if not depth or form(*[1] * len(xs)) < 0:
        return False
    for order in itertools.permutations(used):
        images = list(xs)
        for place, index in enumerate(order):
            # Dividing by the number of variables that a gap lifts makes the pieces shrink in every direction.
            images[index] = sum(xs[other] / (len(order) - i) for i, other in enumerate(order[: place + 1]))
        if not _nonnegative(form.compose(*images), depth - 1, work):
            return False
    return True
