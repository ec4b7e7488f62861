"""Who took which element: an algorithm's play or an optimal solution, in a form that any drawing can show."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from adversaries.instance import Instance
from adversaries.referees.base import Step
from lps.numbers import Value
from verifier.pages.svg import tag
from verifier.pages.values import clipped, extent
from verifier.problems.assignment.instance import Assignment
from verifier.problems.packing.instance import Packing
from verifier.problems.ranksum.instance import RankSum

_COLOURS, _DASHES = 8, 5  # coprime, so forty groups differ in one or the other


@dataclass(frozen=True)
class Group:
    """A colour, an agent's holding or the kept set."""

    name: str
    index: int
    remark: str = ""
    faint: bool = False  # a colour that never became a base

    @property
    def style(self) -> str:
        return f"c{self.index % _COLOURS} d{self.index % _DASHES}{' faint' * self.faint}"


@dataclass(frozen=True)
class Mark:
    """An element is in a group from step `start`, counted from 1, until step `end` throws it out."""

    group: Group
    start: int | None = None
    end: int | None = None
    chance: float | None = None


@dataclass(frozen=True)
class Marking:
    """The marks of the elements that have one, and the step at which each element arrives."""

    groups: Sequence[Group] = ()
    marks: dict[int, Mark] = field(default_factory=dict)
    arrivals: dict[int, int] = field(default_factory=dict)

    def final(self, element: int) -> Group | None:
        """The group that holds the element at the end."""
        mark = self.marks.get(element)
        return mark.group if mark and mark.end is None else None

    def plain(self, element: int, *shapes: str) -> Markup:
        """An element as it looks unmarked. The page's slider fades it until it arrives."""
        return tag("g", *shapes, class_="plain", data_arrives=self.arrivals.get(element))

    def marked(self, element: int, *shapes: str) -> Markup:
        """An element in its group's style, to be laid over the plain one; nothing if it has no mark."""
        if (mark := self.marks.get(element)) is None:
            return Markup()
        return tag(
            "g",
            tag("title", f"element {element}: {mark.group.name}"),
            *shapes,
            class_=f"mark {mark.group.style}{' off' * (mark.end is not None)}",
            data_start=mark.start,
            data_end=mark.end,
            opacity=mark.chance,
        )


def of_solution(instance: Instance, solution: Any) -> Marking:
    """An offline solution."""
    if isinstance(instance, Packing):
        groups = [Group(f"base {index}", index) for index in range(len(solution))]
    elif isinstance(instance, Assignment):
        groups = [Group(f"agent {index}", index) for index in range(len(solution))]
    else:
        groups, solution = [Group("chosen", 0)], [solution]
    return Marking(
        groups, {e: Mark(group) for group, part in zip(groups, solution, strict=True) for e in part}
    )


def of_chances(chances: Sequence[Value]) -> Marking:
    """A randomised algorithm: the likelier an element is kept, the stronger it is drawn."""
    group = Group("kept", 0, "stronger is likelier")
    return Marking([group], {e: Mark(group, chance=extent(chance)[1]) for e, chance in enumerate(chances)})


def of_trace(instance: Instance, trace: Sequence[Step]) -> Marking:
    """A play in which nothing is random."""
    groups = _groups(instance, trace)
    marks: dict[int, Mark] = {}
    for number, step in enumerate(trace, 1):
        if isinstance(instance, Packing):
            if step.colour is not None:
                marks[step.element] = Mark(groups[step.colour], number)
            continue
        for element in step.added or ():
            marks[element] = Mark(groups[step.agent or 0], number)
        for element in marks.keys() & (step.dropped or ()):
            marks[element] = replace(marks[element], end=number)
    arrivals = {step.element: number for number, step in enumerate(trace, 1)}
    return Marking(list(groups.values()), marks, {} if isinstance(instance, RankSum) else arrivals)


def _groups(instance: Instance, trace: Sequence[Step]) -> dict[int, Group]:
    if isinstance(instance, Assignment):
        return {index: Group(f"agent {index}", index) for index in range(len(instance.agents))}
    if not isinstance(instance, Packing):
        return {0: Group("kept", 0)}
    before = [Fraction(0), *(step.value for step in trace)]
    bases = {step.colour for step, value in zip(trace, before, strict=False) if step.value != value}
    colours = sorted({step.colour for step in trace if step.colour is not None})
    return {
        colour: Group(
            f"colour {clipped(colour, 5)}",
            index,
            "a base" if colour in bases else "not a base",
            faint=colour not in bases,
        )
        for index, colour in enumerate(colours)
    }
