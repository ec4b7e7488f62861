"""Secretary as a `Problem`. The README beside this file defines it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.functions.graphs import Graph, Hypergraph
from lps.optima.answer import Optimum
from lps.optima.selection import Chooser
from verifier.problems.reading import matroid_field
from verifier.problems.secretary.instance import Secretary
from verifier.problems.secretary.measures import MEASURES, terms
from verifier.problems.selection import SelectionProblem
from verifier.problems.structures import matroid_of

if TYPE_CHECKING:  # `solve` needs none of these, so they are loaded as they are used
    from adversaries.family import Family
    from adversaries.games.solver import GameSolver
    from adversaries.measures import MeasureTerm
    from adversaries.referees.base import Referee
    from adversaries.search.spaces import Space


class SecretaryProblem(SelectionProblem[Secretary]):
    """Keep or drop each arrival for good, in a random order, seeing only comparisons."""

    name = "secretary"
    required, optional = ("matroid",), ("weights",)
    random_order = True
    measures = MEASURES
    wants_matroid = True
    search_options = ("as_",)

    def from_fields(self, given: Json) -> Secretary:
        return Secretary(matroid_field(given["matroid"], "matroid"), given.get("weights"))

    def referee(self, instance: Secretary, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        from verifier.problems.secretary.referee import SecretaryReferee

        return SecretaryReferee(instance, announced)

    def picture(self) -> type[Any]:
        from verifier.problems.secretary.picture import SecretaryPicture

        return SecretaryPicture

    def choosers(self, instance: Secretary) -> list[Chooser]:
        from lps.functions.additive import Additive

        return [Chooser(instance.matroid, (Additive(instance.weights),))]

    def optimum(self, instance: Secretary, *, certify: bool = False) -> Optimum:
        """The greedy basis."""
        try:
            basis = instance.matroid.greedy(instance.ranking)
        except LimitReached:
            return Optimum(Fraction(0), Fraction(sum(instance.weights)), ())
        value = Fraction(sum(instance.weights[element] for element in basis))
        return Optimum(value, value, tuple(sorted(basis)), {"rule": "marginals"})

    def from_structure(self, structure: SetFunction | Hypergraph, as_: str | None) -> Secretary:
        if as_ not in (None, "bases") and not (as_ == "trees" and isinstance(structure, Graph)):
            raise InputError(f"--as {as_} says what to pack, but the problem here is secretary")
        return Secretary(matroid_of(structure))

    def space(self, family: Family, **options: Any) -> Space:
        from verifier.problems.secretary.space import SecretarySpace

        return SecretarySpace(family, partial(self.from_structure, as_=options.get("as_")))

    def shown_functions(self, instance: Secretary, knows: Sequence[str]) -> list[tuple[str | int, ...]]:
        return [("matroid",)]

    def untried(self, measure: str | None, *, read_numbers: bool) -> str | None:
        if read_numbers:
            return "the algorithm reads weights, and only m, m-1, ..., 1 were tried; others may be worse"
        if measure == "utility":
            return (
                "only the weights m, m-1, ..., 1 were tried; "
                "--measure ordinal is the worst utility over all weights"
            )
        return None

    def terms(self, instance: Secretary, measure: str) -> list[MeasureTerm]:
        return terms(instance, measure)

    def game_solver(self) -> GameSolver:
        from verifier.problems.secretary.game.solver import SecretarySolver

        return SecretarySolver()


PROBLEM = SecretaryProblem()
