"""What samples say about a goal."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from lps.certificates.prove.facts import CONVERGENCE, Fact
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.terms import BINDERS, nodes
from verifier.inequalities import samples
from verifier.inequalities.roots import brackets
from verifier.inequalities.samples import FINE, Point


class Look(NamedTuple):
    points: list[Point]  # where the hypotheses hold; the goal fails at the last one if it is false
    false: bool
    tight: bool  # the term seems to be 0 somewhere, so that cutting the box into pieces cannot be enough


def on_a_curve(goal: Goal) -> bool:
    return any(relation == "==" for _, relation in goal.given)


@lru_cache(maxsize=8192)
def look(goal: Goal) -> Look:
    if goal.relation in CONVERGENCE:
        return Look([], False, True)
    axes = {name: samples.spread(values) for name, values in goal.variables}
    rough = bool(nodes(goal.term, *BINDERS))  # their values have few digits, so a tie tells nothing
    points, tight = [], False
    grid = samples.grid(axes, 4 if on_a_curve(goal) else 36)
    inside = (x for x in grid if all(samples.holds(known, x) for known in goal.given))
    for point in samples.affordable(inside, 3) if rough else inside:
        points.append(point)
        seen = samples.sign(goal.term, point) or samples.sign(goal.term, point, FINE // 2)
        tight |= seen == 0
        if seen == 0 and not samples.fits(0, goal.relation):  # the margin may just be tiny
            far = rough and (samples.length(point) > 4 * len(point) or not point)
            seen = None if far else samples.sign(goal.term, point, 16 * FINE)
        if seen is not None and not samples.fits(seen, goal.relation):
            return Look(points, True, tight)
    return Look(points, False, tight)


@lru_cache(maxsize=2048)
def closer_look(goal: Goal) -> Look:
    """Where an equation leaves the grid no points, points close to its roots. That takes much longer."""
    equations = [x for x in goal.given if x.relation == "=="]
    if (seen := look(goal)).points or len(equations) != 1 or not equations[0].term.names:
        return seen
    gap, points = equations[0].term, list[Point]()
    name = min(gap.names, key=lambda name: (goal.ranges[name].integer, name))
    axes = {other: samples.spread(values) for other, values in goal.variables if other != name}
    for rest in samples.grid(axes, 9):
        for low, _ in brackets(gap, name, goal.ranges[name], {x: rest[x] for x in gap.names - {name}}):
            point = {**rest, name: low}
            if all(samples.holds(x, point) for x in goal.given if x.relation != "=="):
                points.append(point)
                clear = abs(samples.value(goal.term, point)) > 2.0**-30
                if clear and samples.holds(Fact(goal.term, goal.relation), point) is False:
                    return Look(points, True, False)
    return Look(points, False, False)
