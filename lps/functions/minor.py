"""A minor of a matroid."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from lps.errors import InputError
from lps.fields import Json
from lps.functions import arguments
from lps.functions.base import Matroid
from lps.functions.reader import read_matroid
from lps.masks import mask_of, members
from lps.numbers import Rational


class Minor(Matroid):
    """Element i is the element `keep[i]` of `matroid`. `contract` is contracted and the rest is deleted."""

    type_name = "minor"

    def __init__(self, matroid: Matroid | Json, keep: Iterable[int], contract: Iterable[int] = ()) -> None:
        self.matroid = read_matroid(matroid, "matroid")
        self.keep = arguments.elements(keep, "keep", self.matroid.size)
        self.contract = tuple(sorted(arguments.elements(contract, "contract", self.matroid.size)))
        if both := set(self.keep) & set(self.contract):
            raise InputError(f"contract: the element {min(both)} is also kept")
        super().__init__(len(self.keep))
        self._contracted = mask_of(self.contract)

    def _evaluate(self, mask: int) -> Rational:
        lifted = mask_of(self.keep[element] for element in members(mask))
        return self.matroid.evaluate(lifted | self._contracted) - self.matroid.evaluate(self._contracted)

    def parallel_key(self, element: int) -> Hashable:
        return self.matroid.parallel_key(self.keep[element])

    def select(self, elements: Sequence[int]) -> Minor:
        return Minor(self.matroid, [self.keep[element] for element in elements], self.contract)

    def to_json(self) -> Json:
        form: Json = {"type": self.type_name, "matroid": self.matroid.to_json(), "keep": list(self.keep)}
        if self.contract:
            form["contract"] = list(self.contract)
        return form
