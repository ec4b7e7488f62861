"""The symbolic steps worth trying on a goal, the most promising first."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import TypeAlias

from lps.certificates.prove import algebra
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import CONVERGENCE
from lps.certificates.prove.goals import Goal, plainly_defined
from lps.certificates.prove.integers import FLOOR
from lps.certificates.prove.recurrences import normals
from lps.certificates.prove.rules import linear
from lps.certificates.prove.terms import (
    BINDERS,
    LIMITS,
    ZERO,
    NoStep,
    Term,
    add,
    at,
    derivative,
    mul,
    nodes,
    number,
    parts,
    raised,
    replaced,
    scale_and_rest,
    subterms,
    variable,
)
from lps.numbers import exact_text
from verifier.inequalities import floor_moves, limit_moves, sum_moves
from verifier.inequalities.plans import Step, larger_side, then
from verifier.inequalities.roots import roots
from verifier.inequalities.samples import Point, sign

Source: TypeAlias = Callable[[Goal, Sequence[Point]], Iterator[Step]]


def moves(goal: Goal, points: Sequence[Point]) -> Iterator[list[Step]]:
    """Steps in groups, to be tried in turn. `points` are samples at which the hypotheses seem to hold."""
    groups: list[list[Source]]
    yield from _one_by_one(goal, lambda goal: _shares(goal, points))
    if goal.relation in CONVERGENCE or _nodes(goal, *LIMITS):
        yield from _one_by_one(goal, *limit_moves.SOURCES)
        return
    yield from _one_by_one(goal, _identity)
    if has_own_moves(goal):
        yield from _one_by_one(goal, lambda goal: _first_steps(goal, points), *sum_moves.SOURCES)
        if any(x.names for x in _nodes(goal, *BINDERS)):
            yield from _one_by_one(goal, lambda goal: _hypotheses(goal, points))
            return
    elif _nodes(goal, "pi") and _nodes(goal, "log") and len(goal.term.names) > 1:
        yield from _one_by_one(goal, _orders_apart)
    floors = len(_nodes(goal, "floor")) + any(name.startswith(FLOOR) for name in goal.ranges)
    if floors > 1 or (floors and goal.given):
        yield from _one_by_one(goal, floor_moves.by_residues, floor_moves.named_floors)
    if len(goal.term.names) > 2:
        yield from _one_by_one(goal, _coefficients)
    yield from _one_by_one(goal, _eliminations, _nested_logarithms)
    if _nodes(goal, "power", "abs", "max"):
        groups = [[_narrow], [_unwrap], [_hypotheses, _landmarks], [_factor, _relax]]
    elif goal.relation in ("==", "!="):
        groups = [[_narrow], [_equation], [_hypotheses, _landmarks]]
        if not points and all(x.relation != "==" for x in goal.given):  # the hypotheses may clash
            groups.insert(1, [_hypotheses])
    else:
        groups = [
            [_narrow],
            [_factor, _hypotheses, _isolate, _monotone, _concave, _valley],
            [_landmarks, _relax],
        ]
    for sources in groups:
        steps: list[Step] = []
        for source in sources:
            with suppress(NoStep):
                steps += source(goal, points)
        yield list(dict.fromkeys(steps))
    yield from _one_by_one(goal, _coefficients, _hypothesis_logarithms)
    if _nodes(goal, "power"):
        yield from _one_by_one(
            goal, lambda _: iter([("align",)]), sum_moves.inductions, sum_moves.lowest_apart
        )
    if floors:
        yield from _one_by_one(goal, floor_moves.by_residues, floor_moves.named_floors)


def has_own_moves(goal: Goal) -> bool:
    return bool(_nodes(goal, *sum_moves.SPECIAL))


def _one_by_one(goal: Goal, *sources: Callable[[Goal], Iterator[Step]]) -> Iterator[list[Step]]:
    """These sources know their own order, and may be slow, so each step is asked for when it is needed."""
    for source in sources:
        with suppress(NoStep):
            yield from ([step] for step in source(goal))


def _identity(goal: Goal) -> Iterator[Step]:
    if goal.relation == "==" and normals([goal.term], goal.box) == [ZERO]:
        yield ("simplify",) if algebra.tidy(goal.term, goal.box) is ZERO else ("align",)


def _first_steps(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    """Bounds become ranges, and a factor that is common to all summands goes."""
    yield from _narrow(goal, points)
    found = algebra.factors(goal.term, goal.box)[1]
    if any(n > 0 and x.names and not nodes(x, *sum_moves.SPECIAL) for x, n in found) and not _nodes(
        goal, "rfact"
    ):
        yield from (step for step in _factor(goal, points) if step[0] == "factor")


def _orders_apart(goal: Goal) -> Iterator[Step]:
    """Stirling's series leaves terms such as x*log(x), and smaller ones. Each kind may be positive."""
    large = (x for x in algebra.summands(goal.term, goal.box) if any(y.op == "name" for y in parts(x, "mul")))
    if (part := add(*large)) is not ZERO and algebra.tidy(goal.term - part, goal.box) is not ZERO:
        yield then(("apart", algebra.tidy(part, goal.box).text), ("simplify",))


def _shares(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    """A variable that stands for the error of an estimate is at its worst at an end."""
    if names := [x for x in sorted(goal.term.names) if x.startswith(("share", "excess"))][:1]:
        yield from (x for source in (_monotone, _concave) for x in source(goal, points, names))


def _coefficients(goal: Goal) -> Iterator[Step]:
    if not _nodes(goal, "exp", "log", "power", "floor", "abs", "max"):
        depth = {1: 6, 2: 5, 3: 3, 4: 2}.get(len(goal.term.names), 1)
        yield from (("coefficients", depth, simplex) for simplex in (False, True))


def _eliminations(goal: Goal) -> Iterator[Step]:
    """In an equation, use one among the hypotheses to remove a power or an exponential."""
    for index, (known, relation) in enumerate(goal.given):
        if relation == goal.relation == "==":
            term, known = normals((goal.term, known), goal.box)
            for node in (x for x in nodes(known, "exp", "log", "power") if x.names and x in subterms(term)):
                with suppress(NoStep):
                    slope, offset = linear(replaced(known, {node: variable("?")}), "?")
                    multiplier = (term - replaced(term, {node: -offset / slope})) / known
                    yield then(("use", index, algebra.tidy(multiplier, goal.box).text), ("align",))


def _nested_logarithms(goal: Goal) -> Iterator[Step]:
    logs = [scale_and_rest(x)[1] for x in parts(goal.term, "add")]
    if all(x.op == "log" for x in logs) and any(nodes(x.args[0], "log") for x in logs):
        yield ("exponential",)


def _hypothesis_logarithms(goal: Goal) -> Iterator[Step]:
    for index, (known, _) in enumerate(goal.given):
        if _nodes(goal, "log") and nodes(known, "exp", "power"):
            yield "logarithms", index, larger_side(known).text


def cost(step: Step, premises: Iterable[Goal]) -> int:
    """A guess that orders the steps of a group. A valley is only proposed where the slope is level."""
    total = sum(_difficulty(x) ** 2 for x in premises if x.relation != "==" or step[0] != "valley")
    return total // 8 if step[0] == "valley" and step[3] else total


def _difficulty(goal: Goal) -> int:
    weights = {"power": 16, "exp": 12, "log": 8, "abs": 8, "max": 8, "floor": 8, "name": 4}
    varying = [x for x in subterms(goal.term) if x.names]
    return len(varying) + sum(
        3 * weights.get(x.op, 8 * (x.op == "pow" and x.value.denominator > 1)) for x in varying
    )


def _landmarks(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    """Cuts at the constants where the term, its slope or a branch of it vanishes, and at closed ends."""
    for name, values in goal.variables:
        if values.integer:
            continue
        vanishing = [goal.term, *(x.term for x in goal.given)]
        vanishing += [
            x.args[0] - x.args[-1] if x.op == "max" else x.args[0] for x in _nodes(goal, "abs", "max")
        ]
        with suppress(NoStep):
            vanishing.append(derivative(goal.term, name))
        for root in dict.fromkeys(x for term in vanishing for x in roots(term, name, goal.box)):
            if not root.names and plainly_defined(root, {}):
                span, where = goal.box[name], enclosure(root, {})
                if span.low < where.low and where.high < span.high:
                    yield "split", name, root.text
    if _nodes(goal, "power") or any(x.relation == "!=" for x in goal.given):
        for name in goal.ranges:
            yield from (("peel", name, upper) for upper in (False, True))


def _nodes(goal: Goal, *ops: str) -> list[Term]:
    return nodes(goal.term, *ops)


def _usual_sign(term: Term, points: Sequence[Point]) -> int:
    """The sign that the samples show, or 0 if they show both. It is 1 if they show none."""
    seen = {sign(term, point) for point in points}
    return 0 if {1, -1} <= seen else -1 if -1 in seen else 1


def _narrow(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    for index, (known, _) in enumerate(goal.given):
        if len(known.names) == 1:
            yield "narrow", index, *known.names


def _unwrap(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    if _nodes(goal, "power"):
        yield ("unfold",)
    for node in _nodes(goal, "abs", "max")[:1]:
        yield (
            "cases",
            0,
            _usual_sign(node.args[0] - node.args[1] if node.op == "max" else node.args[0], points) < 0,
        )


def _equation(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    yield ("simplify",)
    yield "sides", _usual_sign(goal.term, points) > 0


def _factor(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    found = algebra.factors(goal.term, goal.box)[1]
    if not any(x.names for x, _ in found):
        yield ("simplify",)
        return
    signs = "".join("2" if n % 2 == 0 else "?+-"[_usual_sign(x, points)] for x, n in found)
    if "?" not in signs:
        yield "factor", signs
    if len(algebra.tidy(goal.term, goal.box).text) < len(goal.term.text):
        yield ("simplify",)


def _hypotheses(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    if not points:
        yield from (("exclude", index) for index in range(len(goal.given)))
    for index, (known, relation) in enumerate(goal.given):
        shared = sorted(known.names & goal.term.names)
        with suppress(NoStep):
            if not (ratio := algebra.tidy(goal.term / known, goal.box)).names:
                yield "use", index, ratio.text
        for name in shared if relation != "!=" else ():
            with suppress(NoStep):
                linear(known, name)
                yield "pivot", index, name
    for index, (known, relation) in enumerate(goal.given):
        scales = {rest: scale for scale, rest in map(scale_and_rest, parts(known, "add"))}
        for scale, rest in map(scale_and_rest, parts(goal.term, "add")):  # cancel a summand
            if rest.names and rest in scales and (relation == "==" or scale * scales[rest] > 0):
                yield "use", index, exact_text(scale / scales[rest])


def _isolate(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    """Steps after which differentiation removes a logarithm, or which remove an exponential or a root."""
    summands = parts(algebra.tidy(goal.term, goal.box), "add")
    for summand in summands:
        factors = parts(summand, "mul")
        if any(x.op == "log" and x.names for x in factors):
            divisor = mul(*(x for x in factors if x.op != "log" and x.names))
            if divisor.names and (seen := _usual_sign(divisor, points)):
                yield "divide", (divisor if seen > 0 else -divisor).text
    for candidates in dict.fromkeys((parts(goal.term, "add"), summands)):
        for kinds, degree in ((_has_exp, 0), (_has_root, 2)):
            for summand in filter(kinds, candidates):
                seen = _usual_sign(summand, points)
                rest = add(*(x for x in candidates if x is not summand))
                if seen and len(candidates) > 1:
                    yield "compare", (summand if seen > 0 else rest).text, degree and _root_degree(summand)


def _has_exp(summand: Term) -> bool:
    bases = (x.args[0] if x.op == "pow" else x for x in parts(summand, "mul"))
    return any(x.op == "exp" and x.names for x in bases)


def _root_degree(summand: Term) -> int:
    return max(x.value.denominator if x.op == "pow" else 1 for x in parts(summand, "mul"))


def _has_root(summand: Term) -> bool:
    return 1 < _root_degree(summand) <= 6


def _monotone(goal: Goal, points: Sequence[Point], names: Sequence[str] = ()) -> Iterator[Step]:
    for name in names or sorted(goal.term.names):
        with suppress(NoStep):
            if seen := _usual_sign(derivative(goal.term, name), points):
                upper = seen < 0
                for how in _ways(goal, name, upper):
                    if how != "value" and goal.relation == ">":
                        yield "monotone", name, upper, True, how
                    yield "monotone", name, upper, False, how


def _ways(goal: Goal, name: str, upper: bool) -> tuple[str, ...]:
    return ("orders", "growth", "limit") if goal.ranges[name].end(upper)[1] else ("value",)


def _concave(goal: Goal, points: Sequence[Point], names: Sequence[str] = ()) -> Iterator[Step]:
    for name in names or sorted(goal.term.names):
        with suppress(NoStep):
            bend = derivative(derivative(goal.term, name), name)
            if goal.box[name].bounded and all(sign(bend, point) != 1 for point in points):
                for ways in product(_ways(goal, name, False), _ways(goal, name, True)):
                    yield "concave", name, *ways


def _valley(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    for name in sorted(goal.term.names):
        with suppress(NoStep):
            slope = derivative(goal.term, name)
            others = [variable(x) for x in sorted(goal.term.names - {name})]
            for bottom in dict.fromkeys([*roots(slope, name, goal.box), *others]):
                if points and all(sign(at(slope, name, bottom), point) == 0 for point in points[-2:]):
                    yield from (("valley", name, bottom.text, convex) for convex in (True, False))


def _relax(goal: Goal, points: Sequence[Point]) -> Iterator[Step]:
    for index, node in enumerate(_nodes(goal, "floor")):
        if node.names:
            yield "unfloor", index
            with suppress(NoStep):
                scale, found = algebra.factors(node.args[0], goal.box)
                below = (raised(x, -n) for x, n in found if n < 0)
                yield "remainder", index, mul(number(scale.denominator), *below).text
    yield from (("contrapose", index) for index in range(len(goal.given)))
    if len(goal.term.names) > 1 and not goal.given:
        for name in goal.ranges:
            yield from (("widen", name, positive) for positive in (False, True))
