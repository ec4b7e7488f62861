"""Packing as a `Problem`. The README beside this file defines it."""

from __future__ import annotations

import os
from collections.abc import Collection, Hashable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from adversaries.problem import Details, Problem
from lps.budget import exhausted
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.functions.coverage import Coverage
from lps.functions.graphs import Hypergraph
from lps.numbers import Enclosure, Rational
from lps.optima.answer import Optimum
from verifier.problems import grounds
from verifier.problems.packing.instance import Packing
from verifier.problems.packing.readings import own_readings, to_pack
from verifier.problems.reading import function_field
from verifier.problems.selection import require_disjoint
from verifier.problems.structures import NoInstance, in_words

if TYPE_CHECKING:  # `solve` needs none of these, so they are loaded as they are used
    from adversaries.attack.arena import Arena, OpponentFactory
    from adversaries.games.solver import GameSolver
    from adversaries.referees.base import Referee, Step

_SMALL = 10  # elements, up to which `solve` looks for a proof without being asked


class PackingProblem(Problem[Packing]):
    """Colour each arrival for good, and count the colours that are bases."""

    name = "packing"
    required = ("function",)
    search_options = ("as_",)
    part_label = ""

    def from_fields(self, given: Json) -> Packing:
        return Packing(function_field(given["function"], "function"))

    def referee(self, instance: Packing, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        from verifier.problems.packing.referee import PackingReferee

        return PackingReferee(instance, announced)

    def picture(self) -> type[Any]:
        from verifier.problems.packing.picture import PackingPicture

        return PackingPicture

    def optimum(self, instance: Packing, *, certify: bool = False) -> Optimum:
        from lps.optima.bases.opt import packing_optimum

        return packing_optimum(instance.function, certify=certify)

    def from_structure(self, structure: SetFunction | Hypergraph, as_: str | None) -> Packing:
        function = to_pack(structure, as_)
        if not function.is_polymatroid:
            raise InputError(
                f"this is only {in_words(function)}, which cannot be packed: that takes a monotone function "
                "with f(∅) = 0. Disposal takes it, given both a function and a matroid: "
                '{"problem": "disposal", "function": ..., "matroid": ...}'
            )
        if function.full_value == 0:
            raise NoInstance("the rank is 0, so the empty set is a base and opt is unbounded")
        return Packing(function)

    def fits(self, instance: Packing, as_: str) -> bool:
        return as_ in own_readings(instance.function)

    def shown_functions(self, instance: Packing, knows: Sequence[str]) -> list[tuple[str | int, ...]]:
        return [("function",)]

    def ground(self, instance: Packing) -> Hashable | None:
        return grounds.ground_of(instance.function)

    def pooled(self, instance: Packing, keys: Sequence[Any]) -> Packing:
        return Packing(grounds.with_elements(instance.function, keys))

    def renamings_stay_among(self, instance: Packing, keys: Collection[Any]) -> bool:
        return grounds.holds_all_renamings(instance.function, keys)

    def renamed(self, instance: Packing, keys: Sequence[Any]) -> Sequence[Any]:
        return grounds.renamed(instance.function, keys)

    def opt_at_most(self, instance: Packing) -> Rational:
        if isinstance(function := instance.function, Coverage):
            return function.min_frequency
        return sum(function.evaluate(1 << element) for element in range(function.size)) // function.full_value

    def arena(self, make_opponent: OpponentFactory) -> Arena:
        from verifier.problems.packing.arena import PackingArena

        return PackingArena(make_opponent)

    def details(self, instance: Packing, best: Optimum, *, certify: bool) -> Details:
        from lps.optima.bases.k_star import k_star
        from lps.optima.bases.opt import why_no_base

        function = instance.function
        bound, obstacle = k_star(function, best), why_no_base(function)
        found = {
            "rank": Fraction(function.full_value),
            "k_star": bound.value,
            "k_star_witness": bound.attained_by,
            "min_frequency": Fraction(function.min_frequency) if isinstance(function, Coverage) else None,
        }
        notes, enclosed = [obstacle] if obstacle else [], isinstance(bound.value, Enclosure)
        if enclosed and best.proof != "none" and not exhausted():
            notes.insert(0, "k* is only enclosed: the closed sets are too many to try")
        return Details(found, {"k_star": bound.to_json()}, tuple(notes), enclosed)

    def certifies_unasked(self, instance: Packing) -> bool:
        return instance.size <= _SMALL

    def export(self, instance: Packing, path: str | os.PathLike[str]) -> list[str]:
        from lps.exact.export import export
        from lps.optima.bases.model import packing_model

        return export(packing_model(instance.function), path)

    def solution_value(self, instance: Packing, solution: Any) -> Fraction:
        function = instance.function
        require_disjoint(masks := [function.mask(part) for part in solution])
        if any(function.evaluate(mask) != function.full_value for mask in masks):
            raise InputError("not every set is a base")
        return Fraction(len(masks))

    def offline_input(self, instance: Packing) -> SetFunction:
        return instance.function

    def show_moves(self, trace: Sequence[Step]) -> tuple[str, list[str]]:
        return "colours", ["-" if step.colour is None else str(step.colour) for step in trace]

    def game_solver(self) -> GameSolver:
        from verifier.problems.packing.game.solver import PackingSolver

        return PackingSolver()


PROBLEM = PackingProblem()
