"""Weighted coverage: a set of sets is worth the weight of the points it covers."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Json, Label
from lps.functions.base import SetFunction
from lps.labels import LabelSet
from lps.limits import MAX_POINTS, at_most
from lps.masks import mask_of, members
from lps.numbers import Rational, narrowed


class Coverage(SetFunction):
    """A collection of sets is worth the weight of the points that it covers.

    Parameters
    ----------
    sets : iterable of iterables of points
        The elements. A point is an integer or a string. An arrival shows its points.
    universe : iterable, optional
        What a base must cover, if that is more than the sets name.
    weights : mapping from points to numbers, optional
        A point that is not listed weighs 1.

    Examples
    --------
    >>> verifier.functions.Coverage([[1, 2], [2, 3], [3]], weights={1: "1/2"}).value([0, 1])
    Fraction(5, 2)
    """

    type_name = "coverage"
    _latest = 0, 0  # the last sets asked about and their points: a growing bin need not be read again

    def __init__(
        self,
        sets: Iterable[Iterable[Label]],
        universe: Iterable[Label] | None = None,
        weights: Mapping[Any, object] | None = None,
    ) -> None:
        self.sets = tuple(map(fields.in_order, fields.listing(sets, "sets", fields.labels)))
        super().__init__(len(self.sets))
        if universe is None:
            self.universe = fields.in_order(point for points in self.sets for point in points)
        else:
            self.universe = fields.in_order(fields.labels(universe, "universe"))
        at_most(len(self.universe), MAX_POINTS, "points", "sets")
        self._position = {point: index for index, point in enumerate(self.universe)}
        for index, points in enumerate(self.sets):
            for point in points:
                if point not in self._position:
                    raise InputError(f"sets[{index}]: the point {quoted(point)} is not in the universe")
        self.weights: dict[Label, Rational] = dict.fromkeys(self.universe, 1)
        self.weights.update(self._read_weights({} if weights is None else weights))
        self._point_weights = list(self.weights.values())
        self.weighted = any(weight != 1 for weight in self._point_weights)

    def _read_weights(self, weights: Mapping[Label, object]) -> dict[Label, Rational]:
        if not isinstance(weights, Mapping):
            raise InputError(f"weights: expected an object from points to numbers, got {quoted(weights)}")
        # JSON keys are strings, so "1" names the point 1.
        by_text = {str(point): point for point in self.universe}
        if weights and len(by_text) < len(self.universe):
            raise InputError("weights: an integer point and a string point are spelt alike; rename one")
        read = {}
        for name, weight in weights.items():
            if str(name) not in by_text:
                raise InputError(f"weights: the point {quoted(name)} is not in the universe")
            read[by_text[str(name)]] = fields.weight(weight, f"weights[{quoted(name)}]")
        return read

    @cached_property
    def point_masks(self) -> list[int]:
        """For each set, the mask of its points by their positions in `universe`."""
        return [mask_of(self._position[point] for point in points) for points in self.sets]

    def holders(self) -> dict[Label, list[int]]:
        """For each point, the sets that hold it."""
        holders: dict[Label, list[int]] = {point: [] for point in self.universe}
        for element, points in enumerate(self.sets):
            for point in points:
                holders[point].append(element)
        return holders

    def covered(self, mask: int) -> int:
        """The mask of the points that these sets cover."""
        known, points = self._latest if mask & self._latest[0] == self._latest[0] else (0, 0)
        point_masks = self.point_masks
        for element in members(mask ^ known):
            points |= point_masks[element]
        self._latest = mask, points
        return points

    def _evaluate(self, mask: int) -> Rational:
        points = self.covered(mask)
        if not self.weighted:
            return points.bit_count()
        return narrowed(sum(self._point_weights[point] for point in members(points)))

    @cached_property
    def full_value(self) -> Rational:
        return narrowed(sum(self._point_weights))

    @cached_property
    def frequencies(self) -> dict[Label, int]:
        """How many sets hold each point."""
        counts = dict.fromkeys(self.universe, 0)
        for points in self.sets:
            for point in points:
                counts[point] += 1
        return counts

    @property
    def min_frequency(self) -> int:
        """F_min: the least number of sets that hold a point."""
        return min(self.frequencies.values(), default=0)

    def describe(self, element: int) -> frozenset[Label]:
        points = self.sets[element]  # sorted, so any string stands last
        return LabelSet(points) if points and isinstance(points[-1], str) else frozenset(points)

    def parallel_key(self, element: int) -> Hashable:
        return self.sets[element]

    def select(self, elements: Sequence[int]) -> Coverage:
        weights = self.weights if self.weighted else None
        return Coverage([self.sets[element] for element in elements], self.universe, weights)

    def to_json(self) -> Json:
        form: Json = {"type": self.type_name, "sets": [list(points) for points in self.sets]}
        if 0 in self.frequencies.values():
            form["universe"] = list(self.universe)
        if self.weighted:
            form["weights"] = {str(point): fields.number_json(w) for point, w in self.weights.items()}
        return form
