"""Functions that gain elements during play. Old values never change, so their caches stay right."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.partition import Partition
from lps.functions.uniform import Uniform
from lps.limits import MAX_ELEMENTS, at_most
from lps.masks import mask_of, members
from lps.numbers import Rational, narrowed


class GrowingCoverage(Coverage):
    """Over a fixed universe, or with none, over the points that the sets bring."""

    def __init__(self, universe: Iterable[Label] | None) -> None:
        super().__init__([], universe)
        self._fixed = universe is not None
        self._holders: dict[Label, int] = {}  # the sets that hold each point, where weights can matter
        self._last: tuple[int, Rational] = (0, 0)

    def _evaluate(self, mask: int) -> Rational:
        """Algorithms ask about sets that differ little, so start from a near one: Fraction sums are slow."""
        if self._fixed or not mask:
            return super()._evaluate(mask)
        older = mask ^ 1 << mask.bit_length() - 1
        near, value = (older, self._values[older]) if older in self._values else self._last
        if (near ^ mask).bit_count() > mask.bit_count():
            near, value = 0, 0
        for point in {point for element in members(near ^ mask) for point in self.sets[element]}:
            holders = self._holders[point]
            if change := bool(holders & mask) - bool(holders & near):
                value += change * self.weights[point]
        self._last = mask, narrowed(value)
        return self._last[1]

    def append(self, points: Iterable[Label] | Mapping[Label, object]) -> None:
        """Add a set. A mapping gives the weights of its points, which may not change later."""
        where = f"set {self.size}"
        at_most(self.size + 1, MAX_ELEMENTS, "elements", where)
        listed = fields.in_order(fields.labels(list(points), where))
        for point in listed:
            weight = fields.weight(points[point], where) if isinstance(points, Mapping) else None
            if point not in self._position:
                self._add_point(point, 1 if weight is None else weight, where)
            elif weight not in (None, self.weights[point]):
                raise InputError(f"{where}: the point {quoted(point)} weighs {self.weights[point]} already")
            if not self._fixed:
                self._holders[point] = self._holders.get(point, 0) | 1 << self.size
        self.point_masks.append(mask_of(self._position[point] for point in listed))
        self.sets += (listed,)
        self.size += 1
        vars(self).pop("frequencies", None)

    def _add_point(self, point: Label, weight: Rational, where: str) -> None:
        if self._fixed:
            raise InputError(f"{where}: the point {quoted(point)} is not in the universe")
        self._position[point] = len(self.universe)
        self.universe += (point,)
        self.weights[point] = weight
        self._point_weights.append(weight)
        self.weighted |= weight != 1

    def prefix(self, size: int) -> Coverage:
        """The first sets, as an ordinary function."""
        if self._fixed:
            return self.select(range(size))
        sets = self.sets[:size]
        return Coverage(sets, weights={point: self.weights[point] for points in sets for point in points})


class GrowingConnectivity(Connectivity):
    """Over a fixed set of vertices."""

    def append(self, vertices: Iterable[Label]) -> None:
        """Add an edge."""
        at_most(self.size + 1, MAX_ELEMENTS, "elements", f"edge {self.size}")
        edge = Connectivity([vertices], self.vertices)
        self.edges += edge.edges
        self.ends += edge.ends
        self.size += 1

    def prefix(self, size: int) -> Connectivity:
        """The first edges, as an ordinary function."""
        return self.select(range(size))


class GrowingUniform(Uniform):
    """Of a fixed rank."""

    def __init__(self, rank: int) -> None:
        super().__init__(rank, rank)
        self.size = 0

    def append(self, part: int | None) -> None:
        """Add an element."""
        if part is not None:
            raise InputError(f"element {self.size}: a uniform matroid has no parts")
        self.size += 1

    def prefix(self, size: int) -> Uniform:
        """The first elements, as an ordinary matroid."""
        return self.select(range(size))


class GrowingPartition(Partition):
    """Every part has the same capacity. Parts are numbered from 0."""

    def __init__(self, capacity: int) -> None:
        super().__init__([], fields.count(capacity, "capacity"), 0)
        self._each = capacity
        self._parts: list[int] = []

    def append(self, part: int | None) -> None:
        """Add an element to a part."""
        self._parts.append(fields.count(part, f"the part of element {self.size}"))
        vars(self).update(vars(self.prefix(self.size + 1)))

    def prefix(self, size: int) -> Partition:
        """The first elements, as an ordinary matroid."""
        parts: list[list[int]] = [[] for _ in range(max(self._parts[:size], default=-1) + 1)]
        for element, part in enumerate(self._parts[:size]):
            parts[part].append(element)
        return Partition(parts, self._each, size)
