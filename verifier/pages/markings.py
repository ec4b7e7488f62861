"""Who took which element: an algorithm's play or an optimal solution, in a form that any drawing can show."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from lps.numbers import Value
from verifier.pages.svg import tag
from verifier.pages.values import extent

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


def of_chances(chances: Sequence[Value]) -> Marking:
    """A randomised algorithm: the likelier an element is kept, the stronger it is drawn."""
    group = Group("kept", 0, "stronger is likelier")
    return Marking([group], {e: Mark(group, chance=extent(chance)[1]) for e, chance in enumerate(chances)})
