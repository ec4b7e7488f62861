"""Assignment as a `Problem`. The README beside this file defines it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from lps import fields
from lps.errors import InputError
from lps.fields import Json
from lps.optima.selection import Chooser
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.instance import Disposal
from verifier.problems.disposal.problem import PROBLEM as DISPOSAL
from verifier.problems.selection import SelectionProblem

if TYPE_CHECKING:  # `solve` needs none of these, so they are loaded as they are used
    from adversaries.family import Family
    from adversaries.referees.base import Referee
    from adversaries.search.spaces import Space


class AssignmentProblem(SelectionProblem[Assignment]):
    """Give each arrival to at most one agent, each of whom has free disposal."""

    name = "assignment"
    required = ("agents",)
    needs = 'agents, each with a function and a matroid: {"problem": "assignment", "agents": [...]}'
    search_options = ("matroid", "agents")
    part_label = "agent {}: "

    def from_fields(self, given: Json) -> Assignment:
        return Assignment(fields.listing(given["agents"], "agents", _agent))

    def referee(self, instance: Assignment, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        from verifier.problems.assignment.referee import AssignmentReferee

        return AssignmentReferee(instance, announced)

    def picture(self) -> type[Any]:
        from verifier.problems.assignment.picture import AssignmentPicture

        return AssignmentPicture

    def choosers(self, instance: Assignment) -> list[Chooser]:
        return [Chooser(agent.matroid, (agent.function,)) for agent in instance.agents]

    def space(self, family: Family, **options: Any) -> Space:
        from verifier.problems.assignment.space import AssignmentSpace
        from verifier.problems.disposal.space import constraint_of

        matroid = constraint_of(family, self.name, options.get("matroid"))
        return AssignmentSpace(family, matroid, fields.count(options.get("agents", 2), "agents", 1, 100))

    def smaller(self, instance: Assignment) -> Iterator[Assignment]:
        agents = instance.agents
        return (Assignment(agents[:i] + agents[i + 1 :]) for i in range(len(agents)) if len(agents) > 1)

    def shown_functions(self, instance: Assignment, knows: Sequence[str]) -> list[tuple[str | int, ...]]:
        agents = enumerate(instance.agents)
        return [
            ("agents", i, *path) for i, agent in agents for path in DISPOSAL.shown_functions(agent, knows)
        ]


def _agent(form: object, where: str) -> Disposal:
    given = fields.record(form, where, DISPOSAL.required)
    try:
        return DISPOSAL.from_fields(given)
    except InputError as error:
        raise InputError(f"{where}.{error}") from None


PROBLEM = AssignmentProblem()
