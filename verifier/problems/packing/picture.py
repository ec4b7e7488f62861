"""How a report shows packing."""

from collections.abc import Sequence
from fractions import Fraction

from adversaries.referees.base import Step
from lps.functions.base import SetFunction
from verifier.pages.markings import Group
from verifier.pages.picture import Picture
from verifier.pages.values import clipped
from verifier.problems.packing.instance import Packing


class PackingPicture(Picture):
    """Colours, of which those that are no base are faint."""

    instance: Packing
    compares_groups = True

    def tabulated(self) -> SetFunction:
        return self.instance.function

    def part_name(self, index: int) -> str:
        return f"base {index}"

    def groups(self, trace: Sequence[Step]) -> dict[int, Group]:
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

    def move(self, step: Step) -> str:
        return "wasted" if step.colour is None else f"colour {step.colour}"
