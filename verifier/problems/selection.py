"""What the problems share whose offline optimum is a choice of disjoint independent sets."""

import os
from abc import abstractmethod
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from adversaries.instance import Instance
from adversaries.problem import Problem
from lps.errors import InputError
from lps.masks import members, show
from lps.optima.answer import Optimum
from lps.optima.selection import Chooser

_Instance = TypeVar("_Instance", bound=Instance)


class SelectionProblem(Problem[_Instance]):
    """A solution is one set, or with a `part_label` one for each chooser."""

    @abstractmethod
    def choosers(self, instance: _Instance) -> list[Chooser]:
        """Who takes an independent set, and what each earns on it."""

    def optimum(self, instance: _Instance, *, certify: bool = False) -> Optimum:
        from lps.optima.optimum import best_sets

        best: Any = best_sets(self.choosers(instance), certify=certify)
        return replace(best, solution=best.solution if self.part_label else best.solution[0])  # type: ignore[no-any-return]

    def export(self, instance: _Instance, path: str | os.PathLike[str]) -> list[str]:
        from lps.optima.export import export_selection

        return export_selection(self.choosers(instance), path)

    def solution_value(self, instance: _Instance, solution: Any) -> Fraction:
        choosers = self.choosers(instance)
        masks = [choosers[0].matroid.mask(part) for part in (solution if self.part_label else [solution])]
        if len(masks) != len(choosers):
            raise InputError(f"{len(masks)} sets for {len(choosers)} agents")
        require_disjoint(masks)
        for chooser, mask in zip(choosers, masks, strict=True):
            if not chooser.matroid.independent_mask(mask):
                raise InputError(f"{show(mask)} is not independent")
        return Fraction(sum(chooser.value(mask) for chooser, mask in zip(choosers, masks, strict=True)))


def require_disjoint(masks: list[int]) -> None:
    """Refuse sets that share an element."""
    taken = 0
    for mask in masks:
        if mask & taken:
            raise InputError(f"element {members(mask & taken)[0]} is used twice")
        taken |= mask
