"""Where an adaptive adversary sends weighted sets."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from adversaries.attack.arena import Arena
from adversaries.attack.growing import GrowingCoverage, GrowingPartition, GrowingUniform
from lps.errors import InputError
from lps.fields import Json, Label
from lps.masks import members
from lps.numbers import Rational, exact_text
from verifier.problems.disposal.instance import Disposal


class _WeightedSet(NamedTuple):
    part: Hashable
    points: tuple[Label, ...]
    weights: tuple[Rational, ...]


class DisposalArena(Arena):
    """The `Arena` of disposal: an adversary sends weighted sets, under a uniform or a partition matroid.

    Examples
    --------
    >>> class SlightlyBetter:
    ...     problem = "disposal"
    ...     def play(self, arena):
    ...         arena.begin(rank=1)
    ...         if arena.send({"a": 2}) in arena.kept:
    ...             arena.send({"b": 3})
    >>> verifier.attack(SlightlyBetter, "chjkt.general").ratio
    Fraction(2, 3)
    """

    function: GrowingCoverage
    matroid: GrowingUniform | GrowingPartition

    def begin(self, rank: int | None = None, capacity: int | None = None, **announced: object) -> None:
        """Fix a uniform matroid's rank, or the capacity of every part. Other keywords are promises."""
        if rank is not None and capacity is None:
            self.matroid, announced["rank"] = GrowingUniform(rank), rank
        elif capacity is not None and rank is None:
            self.matroid = GrowingPartition(capacity)
        else:
            raise InputError("arena.begin takes either rank= or capacity=")
        announced |= {"uniform": rank is not None, "part": True}
        self.function = GrowingCoverage(None)
        self._begin(Disposal(self.function, self.matroid), announced)

    def send(self, points: Iterable[Label] | Mapping[Label, object], part: int | None = None) -> int:
        """Send a set, as points or as point → weight, and return its number."""
        self.opponent  # noqa: B018 (refuses an arena that has not begun)
        self.function.append(points)
        self.matroid.append(part)
        self._play()
        return self.sent - 1

    @property
    def kept(self) -> frozenset[int]:
        """The elements that the opponent holds."""
        return frozenset(members(self.opponent.state))

    def instance(self, length: int) -> Disposal:
        return Disposal(self.function.prefix(length), self.matroid.prefix(length))

    def setting(self) -> Json:
        """A uniform matroid is one part."""
        matroid = self.matroid
        return {
            "capacity": matroid.capacity[0] if isinstance(matroid, GrowingPartition) else matroid.capacity
        }

    def transcript(self) -> Sequence[Hashable]:
        weights, part = self.function.weights, self.matroid.describe
        return [
            _WeightedSet(part(element) or 0, points, tuple(weights[point] for point in points))
            for element, points in enumerate(self.function.sets)
        ]

    def element_json(self, element: Any) -> object:
        return {**element._asdict(), "weights": list(map(exact_text, element.weights))}
