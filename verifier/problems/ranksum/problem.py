"""RankSum as a `Problem`. The README beside this file defines it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from adversaries.problem import Details
from lps import fields
from lps.budget import grace
from lps.fields import Json
from lps.numbers import Enclosure
from lps.optima.answer import Optimum
from lps.optima.selection import Chooser
from verifier.problems.ranksum.instance import GuessValues, RankSum
from verifier.problems.reading import function_field, matroid_field
from verifier.problems.selection import SelectionProblem

if TYPE_CHECKING:  # `solve` needs none of these, so they are loaded as they are used
    from adversaries.family import Family
    from adversaries.referees.base import Referee
    from adversaries.search.spaces import Space
    from adversaries.search.symmetries import Symmetry

_WRITING_SECONDS = 600  # to write points that are already found as mixtures of independent sets


class RankSumProblem(SelectionProblem[RankSum]):
    """Grow an independent set, and be paid each round's rank of it."""

    name = "ranksum"
    required = ("matroid", "rounds")
    arrival = "round"
    needs = 'a matroid and its rounds: {"problem": "ranksum", "matroid": ..., "rounds": [...]}'
    search_options = ("matroid", "rounds")

    def from_fields(self, given: Json) -> RankSum:
        matroid = matroid_field(given["matroid"], "matroid")
        return RankSum(matroid, fields.listing(given["rounds"], "rounds", function_field))

    def referee(self, instance: RankSum, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        from verifier.problems.ranksum.referee import RankSumReferee

        return RankSumReferee(instance, announced)

    def fractional_referee(self, instance: RankSum, announced: Mapping[str, object] | None) -> Referee[Any]:
        from verifier.problems.ranksum.fractional import FractionalReferee

        return FractionalReferee(instance, announced)

    def picture(self) -> type[Any]:
        from verifier.problems.ranksum.picture import RankSumPicture

        return RankSumPicture

    def choosers(self, instance: RankSum) -> list[Chooser]:
        return [Chooser(instance.matroid, instance.rounds)]

    def space(self, family: Family, **options: Any) -> Space:
        from verifier.problems.ranksum.space import RankSumSpace

        return RankSumSpace(
            family, options.get("matroid"), fields.count(options.get("rounds", 2), "rounds", 1, 1000)
        )

    def smaller(self, instance: RankSum) -> Iterator[RankSum]:
        from adversaries.search.shrinking import sublists

        for kept in sublists(instance.matroid.size):
            yield RankSum(instance.matroid.select(kept), tuple(pay.select(kept) for pay in instance.rounds))

    def shown_functions(self, instance: RankSum, knows: Sequence[str]) -> list[tuple[str | int, ...]]:
        return [("matroid",)]

    def numberings(self) -> list[Symmetry]:
        from verifier.problems.ranksum.space import GroundNumbering

        return [GroundNumbering()]

    def details(self, instance: RankSum, best: Optimum, *, certify: bool) -> Details:
        from verifier.problems.ranksum.programs import guess_optimum, guesses, relaxation

        lp1 = relaxation(instance)
        lp2 = {alpha: relaxation(instance, alpha) for alpha in guesses(instance.size)}
        opts = {alpha: guess_optimum(instance, alpha, certify=certify) for alpha in lp2}
        found = {"lp1": lp1.value, "by_alpha": {a: GuessValues(opts[a].value, lp2[a].value) for a in lp2}}
        uncertified = best.proof == "certificate" and any(answer.bound is None for answer in opts.values())
        notes = ("some OPT_α have no certificate, and rest on CP-SAT's word",) if uncertified else ()
        claims: Json = {}
        if certify:
            with grace(_WRITING_SECONDS):
                guessed = {
                    str(alpha): {"opt": opts[alpha].claim(), "lp": lp2[alpha].claim()} for alpha in lp2
                }
                claims = {"lp1": lp1.claim(), "by_alpha": guessed}
        enclosed = any(isinstance(answer.value, Enclosure) for answer in (lp1, *lp2.values(), *opts.values()))
        return Details(found, claims, notes, enclosed)


PROBLEM = RankSumProblem()
