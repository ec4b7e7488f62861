"""How a report shows assignment."""

from collections.abc import Sequence

from adversaries.referees.base import Step
from verifier.pages import drawing
from verifier.pages.drawing import Drawing
from verifier.pages.markings import Group
from verifier.pages.picture import Picture
from verifier.problems.assignment.instance import Assignment


class AssignmentPicture(Picture):
    """Each element's value to each agent."""

    instance: Assignment

    @property
    def agents(self) -> int:
        return len(self.instance.agents)

    def drawing(self) -> Drawing:
        functions = [agent.function for agent in self.instance.agents]
        return drawing.value_grid(functions, "agent", self.elements, by_group=True)

    def groups(self, trace: Sequence[Step]) -> dict[int, Group]:
        return {index: Group(self.part_name(index), index) for index in range(self.agents)}
