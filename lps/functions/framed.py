"""The framed matroid: a matroid together with a base of an extension of it.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 3.5.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps.errors import InputError, quoted
from lps.fields import Json
from lps.functions import arguments
from lps.functions.base import Matroid
from lps.functions.reader import read_matroid
from lps.masks import mask_of, members
from lps.numbers import Rational


class Framed(Matroid):
    """A matroid together with a frame: a base of an extension of it.

    An arrival shows its fundamental circuit as a column of 0s and 1s, one for each element of the frame. So
    it reads like a vector of a linear matroid, whose frame is the identity matrix.

    Parameters
    ----------
    matroid : Matroid or its JSON form
        The extension.
    frame : iterable of int
        A base of `matroid`. The elements are the rest of `matroid`, renumbered in order.

    Examples
    --------
    >>> from verifier.functions import Framed, fano
    >>> Framed(fano(), [0, 1, 3]).describe(0)
    (1, 1, 0)
    """

    type_name = "framed"

    def __init__(self, matroid: Matroid | Json, frame: Iterable[int]) -> None:
        self.matroid = read_matroid(matroid, "matroid")
        self.frame = arguments.elements(frame, "frame", self.matroid.size)
        self._frame_mask = mask_of(self.frame)
        if not self.matroid.evaluate(self._frame_mask) == len(self.frame) == self.matroid.rank():
            raise InputError(
                f"frame: {quoted(list(self.frame))} is not a base: it has rank "
                f"{self.matroid.rank(self.frame)}, and the matroid has rank {self.matroid.rank()}"
            )
        self._outside = members(self.matroid.ground & ~self._frame_mask)
        super().__init__(len(self._outside))

    def _evaluate(self, mask: int) -> Rational:
        return self.matroid.evaluate(mask_of(self._outside[element] for element in members(mask)))

    def describe(self, element: int) -> tuple[int, ...]:
        extended = self._frame_mask | 1 << self._outside[element]
        return tuple(int(self.matroid.independent_mask(extended ^ 1 << member)) for member in self.frame)

    def parallel_key(self, element: int) -> Hashable:
        return self.matroid.parallel_key(self._outside[element])

    def select(self, elements: Sequence[int]) -> Framed:
        kept = [*self.frame, *(self._outside[element] for element in elements)]
        return Framed(self.matroid.select(kept), range(len(self.frame)))

    def to_json(self) -> Json:
        return {"type": self.type_name, "matroid": self.matroid.to_json(), "frame": list(self.frame)}
