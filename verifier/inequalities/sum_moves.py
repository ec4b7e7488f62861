"""The steps worth trying on a goal with sums, products, integrals, factorials or harmonic numbers."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from lps.certificates.prove import terms
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.sums import FINITE, index_name, opened
from lps.certificates.prove.terms import (
    BINDERS,
    ONE,
    ZERO,
    NoStep,
    Term,
    at,
    nodes,
    number,
    parts,
    variable,
    whole,
)
from verifier.inequalities import closed_forms, known_series, samples
from verifier.inequalities.plans import Source, Step, larger_side, last_goal, plausible, then
from verifier.inequalities.roots import roots

SPECIAL = (*BINDERS, "rfact", "harmonic")
HEADS = (1, 3, 10, 100, 1000, 10**4, 10**5, 10**6)  # terms to add up before the rest is estimated


def _place(goal: Goal, node: Term, *ops: str) -> int:
    found = nodes(goal.term, *ops)
    if node not in found:
        raise NoStep("the subterm is gone")
    return found.index(node)


def _open_nodes(goal: Goal, *ops: str) -> list[Term]:
    """Intervals settle those without variables, except in an equation or a tie."""
    found = nodes(goal.term, *ops)
    return [x for x in found if x.names] if goal.term.names and goal.relation != "==" else found


def _aligned(goal: Goal) -> Iterator[Step]:
    after = normal(goal.term, goal.box)
    if len(nodes(after, *SPECIAL, "power")) < len(nodes(goal.term, *SPECIAL, "power")):
        yield ("align",)


def _inner_closed_forms(goal: Goal) -> Iterator[Step]:
    for node in _open_nodes(goal, *FINITE):
        _, body, inside = opened(goal, node)
        with suppress(NoStep):
            if (simpler := closed_forms.closed(body, inside)) is not body:
                yield "termwise", _place(goal, node, *FINITE), simpler.text, "=="


def _closed_forms(goal: Goal) -> Iterator[Step]:
    for node in _open_nodes(goal, *FINITE):
        with suppress(NoStep):
            found = closed_forms.primitive(node, index_name(goal), Context.of(goal)).text
            if node.op == "integral":
                yield "antiderivative", _place(goal, node, "integral"), found
            elif plausible(goal, step := ("telescope", _place(goal, node, "sum", "product"), found)):
                yield step
            else:  # the antidifference may have a pole just past an end
                low, high = node.ends
                for middle, left in ((high - ONE, (low, high - ONE)), (low, (low + ONE, high))):
                    first = "cut", _place(goal, node, *FINITE), middle.text
                    index = _place(last_goal(goal, first), terms.rebound(node, *left), "sum", "product")
                    yield then(first, ("telescope", index, found))
    for node in nodes(goal.term, "sum", "product"):
        if goal.relation == "==" or node.names:
            yield "write_out", _place(goal, node, "sum", "product")


def _gathered(goal: Goal) -> Iterator[Step]:
    """Two sums are cut to the same ends, and then made one."""
    found = nodes(goal.term, "sum", "integral")
    for x, y in ((x, y) for x in found for y in found if x is not y and x.op == y.op):
        before, after = whole(y.args[0] - x.args[0]), whole(x.args[1] - y.args[1])
        if before == after == 0:
            plain = ("gather", found.index(x))
            yield (
                plain
                if len(nodes(last_goal(goal, plain).term, *FINITE)) < len(found)
                else then(("simplify",), plain)
            )
            return
        elif before is not None and after is not None and x.op == "sum" and max(before, after) > 0:
            yield "cut", _place(goal, x, *FINITE), (y.args[1] if after > 0 else y.args[0] - ONE).text


def _branches(goal: Goal) -> Iterator[Step]:
    """An integrand with abs, max or min is cut where the branch changes."""
    for node in nodes(goal.term, "integral"):
        name, body, inside = opened(goal, node)
        for kink in [x for x in nodes(body, "abs", "max") if name in x.names][:1]:
            branches = kink.args if kink.op == "max" else (kink.args[0], -kink.args[0])
            index = _place(goal, node, *FINITE)
            yield from (("termwise", index, terms.replaced(body, {kink: x}).text, "==") for x in branches)
            points = roots(branches[0] - branches[1], name, inside.box)
            yield from (("cut", index, x.text) for x in points if x not in node.ends)


def slacks(goal: Goal) -> Iterator[Step]:
    for index, (known, _) in enumerate(goal.given):
        for name in sorted(known.names & goal.term.names):
            with suppress(NoStep):
                if len(known.names) > 1 and terms.derivative(known, name) is ONE:
                    yield "slack", index, name


def inductions(goal: Goal) -> Iterator[Step]:
    """The multiplier is 1, or the one that cancels a part of the term."""
    inside = {name for x in nodes(goal.term, *SPECIAL, "power") for name in x.names}
    counts = {name for x in nodes(goal.term, "sum", "product") for name in x.args[1].names}
    for name in sorted(inside, key=lambda name: (name not in counts, name)):
        if goal.ranges[name].integer and goal.ranges[name].low:
            summands = sorted(parts(goal.term, "add"), key=lambda x: not nodes(x, "product", "rfact"))
            rest = terms.add(*(x for x in summands if not nodes(x, *BINDERS)))
            ratios = []
            for part in (rest, *summands) if _varies(goal, name) else (*summands, rest):
                with suppress(NoStep):
                    ratio = normal(at(part, name, variable(name) + ONE) / part, goal.box)
                    if not (nodes(ratio, *SPECIAL, "log") and nodes(part, *SPECIAL, "log")):
                        ratios.append(ratio)
            if not _varies(goal, name) or rest is ZERO:
                ratios.insert(len(ratios) if nodes(summands[0], "product", "rfact") else 0, ONE)
            for ratio in dict.fromkeys(ratios):
                with suppress(NoStep):
                    if _is_easier(last_goal(goal, step := ("induction", name, ratio.text)), goal, name):
                        yield step


def _is_easier(after: Goal, goal: Goal, name: str) -> bool:
    """Whether a step of induction is rid of something hard, or has two sums that may be made one."""

    def hard(term: Term) -> int:
        stubborn = [x for x in nodes(term, "power") if not enclosure(x.args[0], goal.box).satisfies(">")]
        return sum(name in x.names for x in (*nodes(term, *SPECIAL), *stubborn))

    return hard(after.term) < hard(goal.term) or _varies(goal, name)


def _varies(goal: Goal, name: str) -> bool:
    """Whether the goal has one sum, of binomials in this variable, as in Wilf and Zeilberger's method."""
    sums = nodes(goal.term, "sum")
    return len(sums) == 1 and variable(name) in sums[0].args[2:] and bool(nodes(sums[0].body, "rfact"))


def _zero_powers(goal: Goal) -> Iterator[Step]:
    for base in (x.args[0] for x in nodes(goal.term, "power")):
        for _, name, low in lowest_apart(goal):
            if name in base.names and at(base, name, number(int(low))) is ZERO:
                yield "split", name, low


def _first_apart(goal: Goal) -> Iterator[Step]:
    """The ratio of two values of a binomial sum may be undefined at 0."""
    yield from (step for step in lowest_apart(goal) if step[2] == "0" and _varies(goal, step[1]))


def _evaluated(goal: Goal) -> Iterator[Step]:
    for node in _open_nodes(goal, "sum", "product"):
        if node.args[1].names & node.body.names and nodes(node.body, "rfact"):
            with suppress(NoStep):
                value = closed_forms.by_sympy(node, goal.box)
                if normal(goal.term - node + value, goal.box) is not ZERO:
                    yield "evaluate", _place(goal, node, *FINITE), value.text


def simpler_bodies(body: Term, name: str) -> list[Term]:
    """Bodies without lower-order summands, as 1/i**2 for 1/(i**2 + 1)."""
    changes = {}
    for x in nodes(body, "add"):
        if name in x.names and x is not body:
            point = dict.fromkeys(x.names, Fraction(3)) | {name: Fraction(1000)}
            changes[x] = max(x.args, key=lambda summand: abs(samples.value(summand, point)).mid())
    return [terms.replaced(body, changes)] if changes else []


def _estimates_of(goal: Goal, node: Term) -> Iterator[Step]:
    name, body, _ = opened(goal, node)
    index, (low, high) = _place(goal, node, *FINITE), node.ends
    if node.op == "sum":
        with suppress(NoStep):
            terms.derivative(body, name)
            closed_forms.antiderivative(body, name, Context.of(goal).spanning(name, low, high))
            yield from (("integral_test", _place(goal, node, "sum"), rising) for rising in (False, True))
    others = [*simpler_bodies(body, name), ZERO, at(body, name, low), at(body, name, high)]
    if node.op == "integral" and shrinks_quickly(body, name):  # as for the tail of the normal distribution
        others.append(body * variable(name) / low)
    for other in others:
        yield from (("termwise", index, other.text, relation) for relation in (">=", "<="))
    for scale in (2, 10) if node.op == "sum" and shrinks_quickly(body, name) else ():
        other = number(scale) * (body - at(body, name, variable(name) + ONE))
        for first in (("termwise", index, other.text, relation) for relation in ("<=", ">=")):
            with suppress(NoStep):
                place = _place(
                    last_goal(goal, first), terms.binder("sum", other, name, low, high), "sum", "product"
                )
                yield then(first, ("telescope", place, (number(-scale) * body).text))


def shrinks_quickly(body: Term, name: str) -> bool:
    """Whether the variable stands in an exponent or a factorial, so that a geometric series may bound it."""
    return any(name in x.args[-1].names for x in nodes(body, "exp", "power", "rfact"))


def _estimates(goal: Goal) -> Iterator[Step]:
    if goal.relation not in (">=", ">"):
        return
    for node in _open_nodes(goal, "sum", "integral"):
        yield from _estimates_of(goal, node)
        if node.op == "sum":
            yield from known_series.partial_sums(goal, _place(goal, node, "sum"), node)
            yield from _after_heads(goal, node)
        else:  # a part of it may stand beside it
            for other in (x for x in nodes(goal.term, "integral") if not x.names):
                yield from (
                    ("cut", _place(goal, node, *FINITE), x.text) for x in other.ends if x not in node.ends
                )
    for node in _open_nodes(goal, "product"):
        yield "exponentiate", _place(goal, node, "product")


def _free_exponents(goal: Goal) -> Iterator[Step]:
    """With a body such as 1/i**s, the step of an induction is far harder than the integral test."""
    for node in _open_nodes(goal, "sum"):
        if any(node.index in x.args[0].names and x.args[1].names for x in nodes(node.body, "power")):
            yield from _estimates(goal)


def _after_heads(goal: Goal, node: Term) -> Iterator[Step]:
    """The first terms are added up, and only the rest is estimated."""
    (low, high), least = node.ends, enclosure(node.args[1], goal.box).low
    if (start := whole(low)) is None or infinite(least) or start > HEADS[2]:
        return
    for head in dict.fromkeys((max(int(least) - 1, start), *(start + x - 1 for x in HEADS))):
        with suppress(NoStep):
            steps: list[Step] = []
            if head >= least:
                if high.op != "name":
                    return
                steps.append(("split", high.text, str(head)))
            steps.append(("cut", _place(last_goal(goal, *steps), node, *FINITE), str(head)))
            after, tail = last_goal(goal, *steps), terms.rebound(node, number(head + 1), high)
            for step in _estimates_of(after, tail) if tail.op == "sum" else ():
                if plausible(after, step):
                    yield then(*steps, step)
                    return


def _logarithms(goal: Goal) -> Iterator[Step]:
    """Factorials are compared by their logarithms."""
    summands = parts(goal.term, "add")
    factors = [terms.base_and_exponent(x)[0] for summand in summands for x in parts(summand, "mul")]
    if any(x.op == "rfact" and x.names for x in factors):
        yield then(("compare", larger_side(goal.term).text, 0), ("align",))


def _stirling(goal: Goal) -> Iterator[Step]:
    if goal.relation != "==":
        for node in _open_nodes(goal, "rfact", "harmonic")[:1]:
            yield from (("stirling", _place(goal, node, "rfact", "harmonic"), order) for order in range(3))


def lowest_apart(goal: Goal) -> Iterator[Step]:
    """The lowest value of an integer is often an exception: a tie, or a 0**0."""
    for name, values in sorted(goal.variables, key=lambda pair: goal.box[pair[0]].low):
        if values.integer and values.low and name in goal.term.names and values.low.value < 12:
            yield "split", name, values.low.text


SOURCES: tuple[Source, ...] = (
    _aligned,
    _zero_powers,
    _inner_closed_forms,
    _branches,
    _closed_forms,
    _gathered,
    _free_exponents,
    inductions,
    slacks,
    _first_apart,
    _evaluated,
    _estimates,
    _logarithms,
    _stirling,
    lowest_apart,
)
