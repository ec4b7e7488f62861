"""Floors as integer variables, and a sum of hypotheses that a linear program finds."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from lps.certificates.prove import algebra
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.goals import Goal, plainly_defined
from lps.certificates.prove.integers import FLOOR
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.terms import ONE, ZERO, NoStep, Term, add, nodes, number, parts, scale_and_rest
from verifier.inequalities.plans import Step, larger_side, last_goal, then

_MAX_COLUMNS = 150


def by_residues(goal: Goal) -> Iterator[Step]:
    """Where each floor is of a multiple of one integer, such as n/2, its remainders remove them all."""
    summands = [scale_and_rest(y) for x in nodes(goal.term, "floor") for y in parts(x.args[0], "add")]
    if len(varying := {rest for _, rest in summands} - {ONE}) == 1 and (x := varying.pop()).op == "name":
        yield "residues", x.text, math.lcm(*(scale.denominator for scale, rest in summands if rest is x))


def named_floors(goal: Goal) -> Iterator[Step]:
    """Name each floor, and go on if a sum of hypotheses then gives the goal, or may after a case split."""
    if goal.relation == "==" and nodes(goal.term, "floor"):
        yield "sides", True
    if goal.relation not in (">=", ">"):
        return
    steps: list[Step] = []
    with suppress(NoStep):
        last_goal(goal, ("whole",))
        steps += [("whole",)] * bool(nodes(goal.term, "floor"))
    while nodes(last_goal(goal, *steps).term, "floor"):
        steps.append(("name_floor", 0))
    named = last_goal(goal, *steps)
    for before in dict.fromkeys(((), tuple(_logarithms(named)))):
        for last in ((), *((("exclude", index),) for index in range(len(named.given)) if not steps)):
            with suppress(NoStep):
                if uses := _combination(last_goal(named, *before, *last)):
                    yield then(*steps, *before, *last, *uses)
                    return
    yield from [step for step in steps if step == ("whole",)]
    for name, values in named.variables:
        if name.startswith(FLOOR) and values.low is ZERO and named.given:
            yield then(*steps, ("split", name, "0"))


def _logarithms(goal: Goal) -> Iterator[Step]:
    """Steps that turn each hypothesis between two products into one between their logarithms."""
    for index, (known, _) in reversed(list(enumerate(goal.given))):
        if not nodes(known, "log") and any(nodes(x.term, "log") for x in goal.given):
            larger = larger_side(known)
            if all(enclosure(x, goal.box).satisfies(">") for x in (larger, larger - known)):
                yield "logarithms", index, larger.text


def _monomials(term: Term, goal: Goal) -> dict[Term, Fraction]:
    found = parts(add(*algebra.summands(term, goal.box)), "add")
    return {rest: scale for scale, rest in map(scale_and_rest, found) if scale}


def _combination(goal: Goal) -> list[Step]:
    """`use` steps after which intervals bound each monomial that is left."""
    from lps.exact.lp import Optimal, solve_lp
    from lps.exact.model import Model

    target, known = _monomials(goal.term, goal), [_monomials(x.term, goal) for x in goal.given]
    seen = dict.fromkeys(x for row in (target, *known) for x in row)
    model = Model("max")
    multipliers: list[tuple[int, Term]] = []
    rows: dict[Term, dict[object, Fraction]] = {x: {} for x in (*target, ONE)}
    strict: dict[object, Fraction] = {"margin": Fraction(-1)}
    for index, (fact, row) in enumerate(zip(goal.given, known, strict=True)):
        ratios = dict.fromkeys([ONE, *(x / y for x in seen for y in row)])
        for ratio in ratios if fact.relation != "!=" else ():
            if enclosure(ratio, goal.box).satisfies(">") and plainly_defined(ratio, goal.box):
                key = len(multipliers)
                multipliers.append((index, ratio))
                model.variable(key, lower=None if fact.relation == "==" else 0)
                strict[key] = Fraction(fact.relation == ">")
                for monomial, scale in row.items():
                    rows.setdefault(monomial * ratio, {})[key] = scale
    if not 0 < len(multipliers) <= _MAX_COLUMNS:
        return []
    for monomial in list(rows):
        span = enclosure(monomial, goal.box)
        for sign, end, is_open in ((1, span.low, span.low_open), (-1, span.high, span.high_open)):
            if not infinite(end) and monomial is not ONE:
                model.variable(bound := (monomial.text, sign), lower=0)
                rows[monomial][bound], rows[ONE][bound] = Fraction(sign), Fraction(-sign * end)
                strict[bound] = Fraction(is_open)
    model.variable("constant", lower=0)
    model.variable("margin", lower=0, upper=1, cost=1)
    rows[ONE]["constant"] = strict["constant"] = Fraction(1)
    for monomial, scales in rows.items():
        model.row(monomial.text, scales, "==", target.get(monomial, 0))
    model.row(("strict",), strict, ">=", 0)
    answer = solve_lp(model)
    if not isinstance(answer, Optimal) or (goal.relation == ">" and not answer.primal["margin"]):
        return []
    totals: dict[int, Term] = {}
    for key, (index, ratio) in enumerate(multipliers):
        totals[index] = totals.get(index, ZERO) + number(answer.primal[key]) * ratio
    return [("use", index, total.text) for index, total in reversed(totals.items()) if total is not ZERO]
