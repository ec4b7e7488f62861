"""An instance of ranksum."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Self

from adversaries.instance import Instance
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.numbers import Certain


@dataclass(frozen=True)
class RankSum(Instance):
    """An instance of rank sum: grow an independent set, of which each round pays the (weighted) rank.

    Attributes
    ----------
    matroid : Matroid
        The constraint, known from the start.
    rounds : sequence of Matroid or WeightedRank
        The arrivals, all on the elements of `matroid`.

    Examples
    --------
    >>> from verifier.functions import Uniform
    >>> verifier.solve(verifier.RankSum(Uniform(3, 2), [Uniform(3, 1), Uniform(3, 3)])).opt
    Fraction(3, 1)
    """

    problem = "ranksum"
    matroid: Matroid
    rounds: tuple[SetFunction, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "rounds", tuple(self.rounds))
        for index, payoff in enumerate(self.rounds):
            if not isinstance(payoff, Matroid) and payoff.type_name != "weighted_rank":
                raise InputError(
                    f"rounds[{index}]: expected a matroid or a weighted_rank, got type {payoff.type_name}"
                )
            if payoff.size != self.matroid.size:
                raise InputError(
                    f"rounds[{index}]: {payoff.size} elements, but the matroid has {self.matroid.size}"
                )

    @property
    def size(self) -> int:
        return len(self.rounds)

    def select(self, arrivals: Sequence[int]) -> Self:
        return type(self)(self.matroid, tuple(self.rounds[index] for index in arrivals))

    def parallel_key(self, arrival: int) -> Hashable:
        return self.rounds[arrival]

    def json_fields(self) -> Json:
        return {"matroid": self.matroid.to_json(), "rounds": [payoff.to_json() for payoff in self.rounds]}

    @property
    def functions(self) -> tuple[SetFunction, ...]:
        return self.matroid, *self.rounds


@dataclass(frozen=True)
class GuessValues:
    """OPT_α and the value of LP2(α), for one guess α."""

    opt: Certain
    lp: Certain
