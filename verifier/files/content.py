"""What a reader finds in its input, before we know which problem it is for."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from lps.functions.base import SetFunction
from lps.functions.graphs import Graph, Hypergraph


@dataclass(frozen=True)
class InstanceForm:
    """The JSON form of a whole instance. Its problem reads it; no reader of files knows how."""

    form: object
    where: str


Subject: TypeAlias = InstanceForm | SetFunction | Hypergraph


@dataclass(frozen=True)
class Parsed:
    """One graph, set system, function or instance, and the story of how it was read."""

    subject: Subject
    title: str  # the format as people call it
    remarks: tuple[str, ...] = ()  # what was merged, ignored or assumed
    snap: str | None = None  # the flag that takes rounded decimals for fractions, if there is one

    def note(self, where: str, built: Any) -> str:
        """One line on what was read, given what was built from it."""
        return "; ".join([f"read {where} as {self.title}: {_counts(built)}", *self.remarks])


def counted(number: int, one: str, many: str | None = None) -> str:
    """A count with its noun: 1 edge, 2 edges."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def _counts(subject: Any) -> str:
    if isinstance(subject, Graph):
        vertices = counted(len(subject.vertices), "vertex", "vertices")
        return f"{vertices}, {counted(len(subject.edges), 'edge')}"
    if isinstance(subject, Hypergraph):
        return f"{counted(len(subject.edges), 'set')} on {counted(len(subject.vertices), 'point')}"
    if isinstance(subject, SetFunction):
        return f"{subject.type_name} on {counted(subject.size, 'element')}"
    return f"{subject.problem} with {counted(subject.size, 'arrival')}"
