"""How a report shows the instances and plays of a problem."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from adversaries.problem import Problem
from adversaries.referees.base import Step
from lps.functions.base import SetFunction
from lps.plain_values import shown
from verifier.pages import drawing
from verifier.pages.drawing import Drawing
from verifier.pages.markings import Group, Mark, Marking
from verifier.pages.svg import Figure
from verifier.pages.values import clipped
from verifier.problems import of
from verifier.results import Row, show_list


class Picture:
    """These defaults suit any problem. One that shows more gives a subclass as its `picture`."""

    compares_groups = False  # whether each group of elements also gets a small figure of its own

    def __init__(self, problem: Problem[Any], instance: Any) -> None:
        self.problem, self.instance = problem, instance

    @property
    def elements(self) -> int:
        """How many elements there are to draw."""
        return int(self.instance.size)

    @property
    def agents(self) -> int:
        """How many agents a step may name."""
        return 0

    def drawing(self) -> Drawing:
        """A shape for the elements."""
        functions = self.instance.functions
        return drawing.of_function(functions[0]) if functions else drawing.bare(self.elements)

    def parts(self) -> list[Row]:
        """The parts of the instance, in a few words each."""
        parts = ((name, getattr(self.instance, name, None)) for name in self.problem.required)
        return [
            (name, drawing.in_words(part) if isinstance(part, SetFunction) else f"{len(part):,}")
            for name, part in parts
            if isinstance(part, SetFunction | tuple)
        ]

    def tabulated(self) -> SetFunction | None:
        """The function whose values are listed, if it is a small table."""
        return None

    def part_name(self, index: int) -> str:
        """The name of one set of a solution that has several."""
        return (self.problem.part_label or "set {}").format(index).rstrip(": ")

    def of_solution(self, solution: Any) -> Marking:
        """An offline solution."""
        if self.problem.part_label is None:
            groups, solution = [Group("chosen", 0)], [solution]
        else:
            groups = [Group(self.part_name(index), index) for index in range(len(solution))]
        return Marking(
            groups, {e: Mark(group) for group, part in zip(groups, solution, strict=True) for e in part}
        )

    def groups(self, trace: Sequence[Step]) -> dict[int, Group]:
        """The groups of a play, by their colours or agents."""
        colours = sorted({step.colour for step in trace if step.colour is not None})
        named_groups = {colour: Group(self.part_name(colour), index) for index, colour in enumerate(colours)}
        return named_groups or {0: Group("kept", 0)}

    def of_trace(self, trace: Sequence[Step]) -> Marking:
        """A play in which nothing is random."""
        groups, marks = self.groups(trace), dict[int, Mark]()
        for number, step in enumerate(trace, 1):
            if step.colour is not None:
                marks[step.element] = Mark(groups[step.colour], number)
            for element in step.added or ():
                marks[element] = Mark(groups[step.agent or 0], number)
            for element in marks.keys() & (step.dropped or ()):
                marks[element] = replace(marks[element], end=number)
        arrivals = {step.element: number for number, step in enumerate(trace, 1)}
        return Marking(list(groups.values()), marks, arrivals if self.problem.arrival == "element" else {})

    def move(self, step: Step) -> str:
        """A move in words."""
        if step.colour is not None:
            return self.part_name(step.colour)
        changes = [
            f"{verb} {show_list(elements)}"
            for verb, elements in (("takes", step.added), ("throws out", step.dropped))
            if elements
        ]
        return ("" if step.agent is None else f"agent {step.agent} ") + (", ".join(changes) or "no change")

    def charts(self, result: Any, promised: Mapping[str | None, Any]) -> Iterator[Figure]:
        """Charts of its own for a result with no trace. `promised` holds the guarantees, by measure."""
        return iter(())


class RequestPicture(Picture):
    """A user's own problem. It has no elements to mark; `sequences` draws it."""

    def parts(self) -> list[Row]:
        return []

    def move(self, step: Step) -> str:
        return clipped(f"{shown(step.request)} → {shown(step.answer)}", 200)


def picture_of(instance: Any) -> Picture:
    """The picture that an instance's problem asks for."""
    problem = of(instance)
    kind: type[Picture] = problem.picture() or (RequestPicture if problem.user_defined else Picture)
    return kind(problem, instance)
