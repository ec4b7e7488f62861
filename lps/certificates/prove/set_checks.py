"""Check a proof or a counterexample of a statement about a set function.

A proof uses instances of the class's axioms, on any sets. A counterexample g is listed on a family of sets
only, and these functions of the class agree with it there. Elements outside the family count for nothing.

- Monotone classes, on a family with all unions: f(X) is the least g(Y) over listed Y that contain X.
  It is subadditive if g is. It is submodular if g is and the family also has all intersections.
- Non-negative submodular, on a family with all unions and intersections: f(X) = g(Y) + M |Y - X| for the
  smallest listed Y that contains X. For large M, g(Y) + M |Y| is monotone, so the first case applies to it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from itertools import combinations

from lps.budget import checkpoint
from lps.certificates.prove.bernstein import CONSTANT, Box, coefficients, degrees, total
from lps.certificates.prove.polymatroid import Claim, Row, SetStatement
from lps.certificates.verdicts import Rejected, choice, entries, integer, mapping, number, record, require
from lps.errors import quoted
from lps.fields import Json
from lps.numbers import Rational

_MAX_SETS = 4_096
_VALUE = r"f\(([^+>]*)\)"
_AXIOM = re.compile(rf"{_VALUE}(?: \+ {_VALUE})? >= (?:0|{_VALUE}(?: \+ {_VALUE})?)")


def _numbers(value: object, where: str) -> dict[str, Rational]:
    return {name: number(entry, f"{where}: {name[:60]}") for name, entry in mapping(value, where).items()}


def distinct_rows(statement: SetStatement, claim: Claim, box: Box) -> dict[tuple[int, ...], Row]:
    """The inequalities that together give the claim on the box, each under its first Bernstein index.

    Every point in range gives weight to a coefficient at a closed corner, so only those need be strict.
    On an axis with no closed end, all count as corners.
    """
    corners = []
    for axis, size in enumerate(degrees(claim.polynomial) or [0] * len(box)):
        values, (low, high), whole = list(statement.ranges.values())[axis], box[axis], statement.box[axis]
        closed = [0] * (not values.low_open or low != whole[0])
        closed += [size] * (high is not None and (not values.high_open or high != whole[1]))
        corners.append(closed or range(size + 1))
    rows: dict[object, tuple[tuple[int, ...], Row]] = {}
    for index, form in coefficients(claim.polynomial, box).items():
        first, _ = rows.setdefault(key := frozenset(form.items()), (index, Row(form, ">=")))
        if all(k in closed for k, closed in zip(index, corners, strict=True)):
            rows[key] = first, Row(form, claim.relation)
    return dict(rows.values())


def check_proofs(statement: SetStatement, sums: object) -> None:
    """Each step settles the first open goal: a box, or rows that no function meets."""
    premises, names = statement.premises(), list(statement.ranges)
    for claim, (proof, where) in zip(
        statement.claims, entries(sums, "sums", len(statement.claims)), strict=True
    ):
        pending: list[Box | dict[str, Row]] = [
            statement.box if names else {"opposite": claim.at(()).negated()}
        ]
        for step, place in [(proof, where)] if isinstance(proof, Mapping) else entries(proof, where):
            checkpoint()
            require(bool(pending), f"{place}: no goal is left for this step")
            goal = pending.pop()
            if isinstance(goal, tuple) and step == ["bernstein"]:
                rows = distinct_rows(statement, claim, goal).values()
                pending += [{"opposite": row.negated()} for row in reversed(rows)]
            elif isinstance(goal, tuple):
                axis = names.index(choice(_argument(step, "halve", place), place, names))
                pending += statement.halves(goal, axis)[::-1]
            elif isinstance(step, Mapping):
                _check_sum(statement, premises | goal, _numbers(step, place))
            else:
                index = integer(_argument(step, "cases", place), place, 1, len(statement.choices)) - 1
                pending += [goal | case for case in statement.cases(index)][::-1]
        require(not pending, f"{where}: the proof stops before it covers all cases")


def _argument(step: object, rule: str, where: str) -> object:
    (name, _), (argument, _) = entries(step, where, 2)
    choice(name, where, [rule])
    return argument


def _check_sum(statement: SetStatement, rows: Mapping[str, Row], multipliers: Mapping[str, Rational]) -> None:
    """The multiples of the rows must add up to a contradiction."""
    parts, strict = [], False
    for name, multiplier in multipliers.items():
        checkpoint()
        scales, relation = rows[name] if name in rows else _axiom(statement, name)
        require(multiplier >= 0 or relation == "==", f"the multiplier of {quoted(name)} is negative")
        strict |= relation == ">" and multiplier > 0
        parts.append((multiplier, scales))
    constant = (rest := total(parts)).pop(CONSTANT, 0)
    require(not rest, "a value of f does not cancel in the sum")
    require(constant < 0 or (constant == 0 and strict), "the sum is no contradiction")


def _axiom(statement: SetStatement, name: str) -> Row:
    """f(A) + f(B) >= f(C) + f(D), where any term but the first may be missing."""
    flaw = f"{quoted(name)} is neither an axiom of the class nor a hypothesis"
    texts = match.groups() if (match := _AXIOM.fullmatch(name)) else ()
    require(bool(texts), flaw)
    left, right = (
        [statement.read_set(text, quoted(name)) for text in side if text is not None]
        for side in (texts[:2], texts[2:])
    )
    limits = left if len(left) == 1 else [left[0] | left[1], left[0] & left[1]]
    most = 1 if statement.over == "subadditive" else len(left)
    fits = (
        x & ~limit == 0 if statement.monotone else x == limit for x, limit in zip(right, limits, strict=False)
    )
    require(len(right) <= most and all(fits), flaw)
    return Row(statement.sum_of(left, right), ">=")


def check_counterexample(statement: SetStatement, certificate: Json) -> None:
    """f depends only on the part of a set within `support`. By default that makes the letters disjoint."""
    claim = statement.claims[integer(certificate["claim"], "claim", most=len(statement.claims) - 1)]
    given = record(certificate.get("point", {}), "point", statement.ranges)
    point = [number(given[name], f"point.{name}") for name in statement.ranges]
    require(statement.in_range(point), "point: it is out of range")
    support = statement.private
    if "support" in certificate:
        support = statement.read_set(certificate["support"], "support")
    listed = _numbers(certificate["function"], "function")
    require(len(listed) <= _MAX_SETS, f"function: it has more than {_MAX_SETS:,} values")
    values: dict[int, Rational] = {0: 0} if statement.monotone else {}
    names: dict[int, str] = {}
    for name, value in listed.items():
        mask = statement.read_set(name, f"function: {quoted(name)}") & support
        require(values.setdefault(mask, value) == value, f"the function has two values for {quoted(name)}")
        require(value >= 0, f"the function breaks f({name}) >= 0")
        names.setdefault(mask, name)
    needed = [0, *(mask & support for mask in statement.sets)]
    require(values.keys() >= set(needed), "the function needs a value for each set of the statement, and f()")
    _require_in_class(
        statement, values, lambda *masks: " + ".join(f"f({names[m]})" for m in masks if m in names)
    )
    known = statement.completed({mask: values[mask & support] for mask in statement.sets})
    for index, row in enumerate(statement.hypotheses):
        require(row.holds(known), f"the function breaks given {index + 1}")
    require(not claim.at(point).holds(known), "the function satisfies the statement")


def _require_in_class(
    statement: SetStatement, values: Mapping[int, Rational], show: Callable[..., str]
) -> None:
    """Every pair of sets is tried, in integers for speed."""
    scale = math.lcm(*(x.denominator for x in values.values()))
    f = {mask: int(x * scale) for mask, x in values.items()}
    for a, b in combinations(sorted(f), 2):
        checkpoint()
        others = (a | b,) if statement.over == "subadditive" else (a | b, a & b)
        if not (others[0] in f and others[-1] in f):
            raise Rejected(f"the function lacks the union or intersection in {show(a, b)}")
        if f[a] + f[b] < sum(map(f.__getitem__, others)):
            raise Rejected(f"the function breaks {show(a, b)} >= {show(*others)}")
        if statement.monotone and a | b == b and f[a] > f[b]:
            raise Rejected(f"the function breaks {show(b)} >= {show(a)}")
