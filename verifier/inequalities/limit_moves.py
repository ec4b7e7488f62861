"""The steps worth trying on a goal with a limit, a series or an improper integral."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from lps.certificates.prove import terms
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import CONVERGENCE
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.intervals import infinite
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.series import far_out
from lps.certificates.prove.sums import index_name
from lps.certificates.prove.terms import (
    BINDERS,
    LIMITS,
    ONE,
    ZERO,
    NoStep,
    Term,
    body_at,
    nodes,
    number,
    variable,
)
from verifier.inequalities import closed_forms, known_series, samples
from verifier.inequalities.plans import Source, Step, plausible
from verifier.inequalities.sum_moves import HEADS, lowest_apart, shrinks_quickly, simpler_bodies


def _opened(goal: Goal, start: int = 1) -> tuple[str, Term, Context]:
    """The variable of the first limit, its body, and the points from `start` on."""
    found = [goal.term] if goal.relation in CONVERGENCE else nodes(goal.term, *LIMITS)
    if found[0].op not in LIMITS:
        raise NoStep("no limit is left")
    return far_out(goal, found[0], start)


def _direct(goal: Goal) -> Iterator[Step]:
    yield "limit", 0


def _closed_form(goal: Goal) -> Iterator[Step]:
    for start in (2, 100):
        _, body, far = _opened(goal, start)
        if (simpler := closed_forms.closed(body, far)) is not body:
            yield "eventually", 0, simpler.text, start


def _known(goal: Goal) -> Iterator[Step]:
    if (body := _opened(goal)[1]).op == "sum":
        yield from (("known_series", 0, *match) for match in known_series.matches(goal, body))


def _bounds(node: Term, far: Context, finite: bool) -> Iterator[tuple[Term, Term]]:
    """Pairs of closed forms between which a sum may lie. To show that it is `finite`, loose ones will do."""
    (low, high), name = node.ends, terms.fresh("j", far.ranges)
    body = body_at(node, variable(name))
    for other in (body, *simpler_bodies(body, name)):
        with suppress(NoStep):
            area = closed_forms.closed(terms.binder("integral", other, name, low, high), far)
            first, last = (area + terms.at(other, name, end) for end in (low, high))
            yield from [(ZERO, first)] * finite + (
                [(first, last)] if other is body else [(ZERO, first), (last, last)]
            )
    yield from (
        (ZERO, number(scale) * body_at(node, low)) for scale in (2, 10) if shrinks_quickly(body, name)
    )


def _improper(goal: Goal) -> Iterator[Step]:
    """An integral of a positive function rises with its range. Bounds come from simpler integrands."""
    for start in (1, 10, 1000):
        _, node, far = _opened(goal, start)
        if node.op != "integral":
            return
        name = terms.fresh("j", far.ranges)
        # The part up to `start` is kept as it is, where its ends are constants.
        low, high = (terms.at(x, index_name(goal), number(start)) for x in node.ends)
        if start > 1 and (low.names or high.names):
            return
        kept = terms.rebound(node, low, high) if start > 1 else ZERO
        rest = (
            node.ends if start == 1 else (high, node.args[1]) if low is node.args[0] else (node.args[0], low)
        )
        body, most = (
            body_at(node, variable(name)),
            enclosure(node.body, far.spanning(node.index, *rest).box).high,
        )
        others = [body * variable(name) / rest[0], *simpler_bodies(body, name)]
        for other in others + ([] if infinite(most) else [number(most)]):
            with suppress(NoStep):
                upper = kept + closed_forms.closed(terms.binder("integral", other, name, *rest), far)
                if plausible(goal, step := ("squeeze", 0, kept.text, upper.text, start, "+")):
                    yield step


def _squeezes(goal: Goal) -> Iterator[Step]:
    name, body, _ = _opened(goal)
    if len(found := [x for x in nodes(body, *BINDERS) if name in x.names]) != 1 or found[0].op != "sum":
        return
    node, first = found[0], terms.whole(found[0].args[0])
    for head in (0, *HEADS):
        if head and (first is None or name in node.body.names - {node.index}):
            return
        start = max((first or 0) + head, 1)
        far, cut = _opened(goal, start)[2], node.args[0] + number(head)
        added = terms.rebound(node, node.args[0], cut - ONE)
        for ends in _bounds(terms.rebound(node, cut, node.args[1]), far, goal.relation == "exists"):
            bounds = [terms.replaced(body, {node: added + end}) for end in ends]
            point = {x: samples.spread(values)[0] for x, values in goal.variables} | {
                name: Fraction(10 * start)
            }
            lower, upper = bounds[:: -1 if samples.sign(bounds[1] - bounds[0], point) == -1 else 1]
            steps = [("squeeze", 0, lower.text, upper.text, start, trend) for trend in "=+-"]
            for step in [("eventually", 0, lower.text, start)] if goal.relation == "infinite" else steps:
                if plausible(goal, step):
                    yield step
                    return


def _ends_apart(goal: Goal) -> Iterator[Step]:
    for name, span in goal.box.items():
        yield from (("peel", name, upper) for upper in (False, True))
        yield from (("split", name, str(x)) for x in (0, 1, -1) if span.low < x < span.high)


SOURCES: tuple[Source, ...] = (_direct, _known, _closed_form, _squeezes, _improper, _ends_apart, lowest_apart)
