"""Steps that are tried as one, and a look ahead at where they lead."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from lps.certificates.prove.goals import Goal
from lps.certificates.prove.steps import apply
from lps.certificates.prove.terms import NoStep, Term, add, parts, scale_and_rest
from verifier.inequalities.looks import look

Step: TypeAlias = tuple[Any, ...]
Source: TypeAlias = Callable[[Goal], Iterator[Step]]


def then(*steps: Step) -> Step:
    """Each step works on the last goal that the one before it leaves."""
    return steps[0] if len(steps) == 1 else ("then", steps[0], then(*steps[1:]))


@lru_cache(maxsize=4096)
def premises(goal: Goal, step: Step) -> tuple[Goal, ...]:
    if step[0] != "then":
        return tuple(apply(step, goal))
    if not (first := premises(goal, step[1])):
        raise NoStep("no goal is left for the next step")
    return *first[:-1], *premises(first[-1], step[2])


def last_goal(goal: Goal, *steps: Step) -> Goal:
    return premises(goal, then(*steps))[-1] if steps else goal


def plausible(goal: Goal, step: Step) -> bool:
    """Whether the step applies, and samples show nothing against the goals that it leaves."""
    try:
        return not any(look(x).false for x in premises(goal, step))
    except NoStep:
        return False


def larger_side(term: Term) -> Term:
    """The summands with a plus sign, which `compare` and `logarithms` take as their argument."""
    return add(*(x for x in parts(term, "add") if scale_and_rest(x)[0] > 0))
