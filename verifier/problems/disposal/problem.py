"""Disposal as a `Problem`. The README beside this file defines it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.functions.uniform import Uniform
from lps.numbers import Rational
from lps.optima.selection import Chooser
from verifier.problems.disposal.instance import Disposal
from verifier.problems.grounds import ground_of, with_elements
from verifier.problems.reading import function_field, matroid_field
from verifier.problems.selection import SelectionProblem

if TYPE_CHECKING:  # `solve` needs none of these, so they are loaded as they are used
    from adversaries.attack.arena import Arena, OpponentFactory
    from adversaries.family import Family
    from adversaries.games.solver import GameSolver
    from adversaries.referees.base import Referee
    from adversaries.search.spaces import Space


class DisposalProblem(SelectionProblem[Disposal]):
    """Hold an independent set, and throw elements out at will, for good."""

    name = "disposal"
    required = ("function", "matroid")
    needs = 'both a function and a matroid: {"problem": "disposal", "function": ..., "matroid": ...}'
    search_options = ("matroid",)

    def from_fields(self, given: Json) -> Disposal:
        matroid = matroid_field(given["matroid"], "matroid")
        if callable(given["function"]):
            from lps.functions.oracle import Oracle

            return Disposal(Oracle(given["function"], matroid.size), matroid)
        return Disposal(function_field(given["function"], "function"), matroid)

    def referee(self, instance: Disposal, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        from verifier.problems.disposal.referee import DisposalReferee

        return DisposalReferee(instance, announced)

    def picture(self) -> type[Any]:
        from verifier.problems.disposal.picture import DisposalPicture

        return DisposalPicture

    def choosers(self, instance: Disposal) -> list[Chooser]:
        return [Chooser(instance.matroid, (instance.function,))]

    def space(self, family: Family, **options: Any) -> Space:
        from verifier.problems.disposal.space import DisposalSpace, constraint_of

        return DisposalSpace(family, constraint_of(family, self.name, options.get("matroid")))

    def shown_functions(self, instance: Disposal, knows: Sequence[str]) -> list[tuple[str | int, ...]]:
        return [("function",), ("matroid",)] if "part" in knows else [("function",)]

    def ground(self, instance: Disposal) -> Hashable | None:
        if instance.matroid.type_name != "uniform" or (ground := ground_of(instance.function)) is None:
            return None
        return ground, instance.matroid.rank()

    def pooled(self, instance: Disposal, keys: Sequence[Any]) -> Disposal:
        function = with_elements(instance.function, [key for key, _ in keys])
        return Disposal(function, Uniform(len(keys), instance.matroid.rank()))

    def opt_at_most(self, instance: Disposal) -> Rational:
        function = instance.function
        return function.full_value if function.is_polymatroid else super().opt_at_most(instance)

    def arena(self, make_opponent: OpponentFactory) -> Arena:
        from verifier.problems.disposal.arena import DisposalArena

        return DisposalArena(make_opponent)

    def game_solver(self) -> GameSolver:
        from verifier.problems.disposal.game import DisposalSolver

        return DisposalSolver()

    def from_function(self, function: SetFunction, matroid: Matroid) -> Disposal:
        return Disposal(function, matroid)


PROBLEM = DisposalProblem()
