"""The directed cut function, which is submodular but not monotone."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lps import fields
from lps.fields import Json
from lps.functions import arguments
from lps.functions.base import SetFunction
from lps.functions.restriction import restricted
from lps.numbers import Rational, narrowed


class Cut(SetFunction):
    """A set of nodes is worth the weight of the arcs that leave it. This is submodular but not monotone.

    Parameters
    ----------
    size : int
        The number of nodes, which are the elements.
    arcs : iterable of [tail, head, weight]
        No weight is negative.

    Examples
    --------
    >>> f = verifier.functions.Cut(2, [[0, 1, 5]])
    >>> print(f.value([0]), f.value([0, 1]))
    5 0
    """

    type_name = "cut"

    def __init__(self, size: int, arcs: Iterable[Iterable[object]]) -> None:
        super().__init__(fields.count(size, "size"))
        self.arcs = fields.listing(arcs, "arcs", self._read_arc)

    def _read_arc(self, arc: object, where: str) -> tuple[int, int, Rational]:
        tail, head, weight = arguments.triple(arc, where, "weight")
        return (
            arguments.element(tail, f"{where}[0]", self.size),
            arguments.element(head, f"{where}[1]", self.size),
            fields.weight(weight, f"{where}[2]"),
        )

    def _evaluate(self, mask: int) -> Rational:
        return narrowed(sum(w for tail, head, w in self.arcs if mask >> tail & 1 and not mask >> head & 1))

    @property
    def is_polymatroid(self) -> bool:
        return not any(weight and tail != head for tail, head, weight in self.arcs)

    def select(self, elements: Sequence[int]) -> SetFunction:
        """An arc into a dropped node still counts, and then the result is no longer a cut function."""
        number = arguments.numbering(elements)
        leaving = [(tail, head, weight) for tail, head, weight in self.arcs if tail in number]
        if any(head not in number for _, head, _ in leaving):
            return restricted(self, elements)
        return Cut(len(elements), [(number[tail], number[head], weight) for tail, head, weight in leaving])

    def to_json(self) -> Json:
        arcs = [[tail, head, fields.number_json(weight)] for tail, head, weight in self.arcs]
        return {"type": self.type_name, "size": self.size, "arcs": arcs}
