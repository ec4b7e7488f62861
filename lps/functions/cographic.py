"""The cographic matroid: edges are independent when removing them splits no component."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps.fields import Json, Label
from lps.functions.base import Matroid
from lps.functions.components import root
from lps.functions.graphic import Graphic
from lps.masks import mask_of, members
from lps.numbers import Rational


class Cographic(Matroid):
    """The dual of a graphic matroid: edges are independent when removing them splits no component.

    Parameters
    ----------
    edges : iterable of pairs of vertices
        The elements. An arrival shows its two ends.

    Examples
    --------
    >>> verifier.functions.Cographic([[0, 1], [1, 2], [0, 2]]).rank()
    1
    """

    type_name = "cographic"

    def __init__(self, edges: Iterable[Iterable[Label]]) -> None:
        self.graphic = Graphic(edges)
        self.edges = self.graphic.edges
        super().__init__(self.graphic.size)

    def _evaluate(self, mask: int) -> Rational:
        return mask.bit_count() + self.graphic.evaluate(self.ground & ~mask) - self.graphic.full_value

    def greedy(self, order: Iterable[int]) -> list[int]:
        # The first base of a dual is the complement of the last base, with the unlisted edges kept.
        listed = list(order)
        forest = set(self.graphic.greedy([*members(self.ground & ~mask_of(listed)), *reversed(listed)]))
        return [element for element in listed if element not in forest]

    def describe(self, element: int) -> tuple[Label, Label]:
        return self.edges[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.edges[element]

    def select(self, elements: Sequence[int]) -> Cographic:
        """Deleting an element contracts its edge."""
        ends, vertices = self.graphic.ends, self.graphic.vertices
        parent: dict[int, int] = {}
        for element in members(self.ground & ~mask_of(elements)):
            u, v = sorted(root(parent, end) for end in ends[element])
            if u != v:
                parent[v] = u
        return Cographic([[vertices[root(parent, end)] for end in ends[element]] for element in elements])

    def to_json(self) -> Json:
        return {**self.graphic.to_json(), "type": self.type_name}
