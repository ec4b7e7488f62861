"""The set functions whose elements mean the same in every member of a family: sets of points, and edges."""

from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from math import comb
from typing import Any

from lps.fields import in_order
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.masks import mask_of


def ground_of(function: SetFunction) -> Hashable | None:
    """All that the function is but for its elements; None for other types."""
    if type(function) is Coverage:
        return function.type_name, tuple(function.weights.items())
    return (function.type_name, function.vertices) if type(function) is Connectivity else None


def with_elements(function: Any, keys: Sequence[Any]) -> SetFunction:
    """The function on the same ground whose elements have these parallel keys."""
    if type(function) is Coverage:
        return Coverage(keys, function.universe, function.weights if function.weighted else None)
    return Connectivity(keys, function.vertices)


def _points(function: Any) -> tuple[Any, ...]:
    points: tuple[Any, ...] = function.universe if type(function) is Coverage else function.vertices
    return points


def holds_all_renamings(function: Any, keys: Collection[Any]) -> bool:
    """Whether all points weigh the same, and with each key come all sorted ones of its size."""
    if type(function) is Coverage and len(set(function.weights.values())) > 1:
        return False
    sizes, points = Counter(map(len, keys)), _points(function)
    complete = all(count == comb(len(points), size) for size, count in sizes.items())
    return complete and all(key == in_order(key) for key in keys)


def renamed(function: Any, keys: Sequence[Any]) -> list[Any]:
    """The keys under the canonical names of the points."""
    from lps.functions.labelling import canonical_labelling  # `solve` does without it

    points = _points(function)
    places = [[points.index(point) for point in key] for key in keys]
    position = canonical_labelling([0] * len(points), [(mask_of(each), 0) for each in places]).position
    return [tuple(points[new] for new in sorted(position[old] for old in each)) for each in places]
