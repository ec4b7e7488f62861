"""A saved secretary strategy as an ordinary algorithm, however the elements are numbered."""

from functools import cmp_to_key
from math import comb
from typing import Any

from adversaries.games.solver import Plan
from lps.errors import InputError
from lps.functions.bases import Bases
from lps.functions.uniform import Uniform
from lps.masks import mask_of, members
from lps.numbers import Rational
from verifier.problems.secretary.checker.game import CheckedMatroid
from verifier.problems.secretary.checker.uniform import CheckedUniform
from verifier.problems.secretary.game.representatives import Identities, Ranking


class SecretaryPlan(Plan):
    """Elements have the names that `game.identify` gives."""

    def __init__(self, digest: str, arena: object, rows: object) -> None:
        super().__init__(digest)
        checked = CheckedMatroid(arena)
        identities = Identities(Bases.of_ranks([checked.matroid(mask) for mask in range(1 << checked.size)]))
        self.matroid: Any = identities.matroid  # so small a one lists its bases
        self._chances = {}
        for (ranking, arrival, kept), chance in checked.read_algorithm(rows).items():
            name = dict(zip(ranking, least := identities.identify(ranking), strict=True))
            self._chances[least, name[arrival], mask_of(name[e] for e in members(kept))] = chance

    def chance(self, ranking: Ranking, arrival: int, kept: int) -> Rational:
        """The chance to keep the arrival, given the arrived elements, best first, and the kept ones."""
        return self._chances.get((ranking, arrival, kept), 0)


class SavedSecretary:
    """Keep each arrival with the chance that the plan names."""

    problem = "secretary"
    knows = ("matroid",)
    plan: SecretaryPlan

    def __init__(self, game: Any) -> None:
        mine = self.plan.matroid
        if game.size != mine.size or game.matroid.base_masks != mine.base_masks:
            raise InputError(
                f"the strategy is for another matroid, of rank {mine.rank()} on {mine.size} elements, "
                f"with {len(mine.base_masks)} bases"
            )

    def arrive(self, game: Any, element: Any) -> bool:
        ranking = sorted(game.arrived, key=cmp_to_key(lambda a, b: -1 if game.better(a, b) else 1))
        names = game.identify(ranking)
        name = dict(zip(ranking, names, strict=True))
        return bool(game.coin(self.plan.chance(names, name[element], mask_of(name[e] for e in game.kept))))


class UniformPlan(Plan):
    """The chance to keep, by the number of earlier elements, of better ones among them, and of kept ones."""

    def __init__(self, digest: str, arena: object, rows: object) -> None:
        super().__init__(digest)
        checked = CheckedUniform(arena)
        self.size, self.rank, self.chances = checked.size, checked.rank, checked.read_algorithm(rows)


class SavedUniformSecretary:
    """Keep each arrival with the chance that the plan names."""

    problem = "secretary"
    knows = ("matroid",)
    plan: UniformPlan

    def __init__(self, game: Any) -> None:
        size, rank, matroid = self.plan.size, self.plan.rank, game.matroid
        uniform = isinstance(matroid, Uniform) or len(matroid.base_masks) == comb(size, rank)
        if (game.size, matroid.rank(), uniform) != (size, rank, True):
            raise InputError(f"the strategy is for another matroid, uniform:{size},{rank}")

    def arrive(self, game: Any, element: Any) -> bool:
        place = sum(game.better(other, element) for other in game.arrived)
        return bool(game.coin(self.plan.chances.get((len(game.arrived) - 1, place, len(game.kept)), 0)))
