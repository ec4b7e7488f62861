"""The instances of ranksum that `search` makes from a family."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement, permutations
from math import comb, factorial
from random import Random
from typing import Any

from adversaries.instance import Instance
from adversaries.search.spaces import Space, labellings
from adversaries.search.symmetries import Order, Symmetry
from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.structures import matroid_of


@dataclass
class RankSumSpace(Space):
    """Rounds that are labelled members, under a fixed constraint, or else under each member in turn."""

    matroid: Matroid | None
    rounds: int

    def __post_init__(self) -> None:
        self.arity = self.rounds + (self.matroid is None)
        if self.matroid is not None and list(self.family.sizes) != [self.matroid.size]:
            raise InputError(
                f"--matroid has {self.matroid.size} elements, and so must every member of {self.family.name}"
            )

    @cached_property
    def _labelled(self) -> list[Matroid]:
        return [each for member in self.family for each in labellings(matroid_of(member))]

    def instances(self, member: SetFunction) -> Iterable[Instance]:
        pool = [payoff for payoff in self._labelled if payoff.size == member.size]
        if self.matroid is None:
            constraint = matroid_of(member)
            return (
                RankSum(constraint, rounds) for rounds in combinations_with_replacement(pool, self.rounds)
            )
        return (
            RankSum(self.matroid, (first, *rest))
            for first in labellings(matroid_of(member))
            for rest in combinations_with_replacement(pool[pool.index(first) :], self.rounds - 1)
        )

    def build(self, members: Sequence[SetFunction], places: Sequence[int]) -> Instance | None:
        matroids = tuple(map(matroid_of, members))
        return RankSum(matroids[0], matroids[1:]) if self.matroid is None else RankSum(self.matroid, matroids)

    def count(self) -> int:
        small = self.family.sizes[-1] <= 6
        pool = len(self._labelled) if small else sum(factorial(member.size) for member in self.family)
        return comb(pool + self.rounds - 1, self.rounds) * (len(self.family) if self.matroid is None else 1)


@dataclass(frozen=True)
class GroundNumbering(Symmetry):
    """The numbers of the elements, which do not arrive."""

    what = "the numbering of the constraint's elements"

    def count(self, instance: Any) -> int:
        return factorial(instance.matroid.size)

    def variants(self, instance: Any) -> Iterator[Instance]:
        return (self._renumbered(instance, each) for each in permutations(range(instance.matroid.size)))

    def draw(self, instance: Any, order: Order, generator: Random) -> tuple[Instance, Order]:
        size = instance.matroid.size
        return self._renumbered(instance, generator.sample(range(size), size)), order

    def _renumbered(self, instance: RankSum, numbering: Sequence[int]) -> RankSum:
        return RankSum(
            instance.matroid.select(numbering), tuple(pay.select(numbering) for pay in instance.rounds)
        )
