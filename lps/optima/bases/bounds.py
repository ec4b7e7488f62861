"""Upper bounds on the number of disjoint bases, each with its reason in the checker's format."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lps.fields import Json
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.masks import members
from lps.numbers import Rational
from lps.optima.bases.hypergraphs import partition_ratio
from lps.optima.bases.union import is_known_matroid


@dataclass(frozen=True)
class Bound:
    """There are at most `value` disjoint bases. `reason` is None where the checker could not confirm it."""

    value: int
    reason: Json | None


def outside_bound(function: SetFunction, mask: int) -> Bound:
    """A base needs enough elements outside a non-spanning set to make up the value that the set lacks."""
    outside, largest = function.ground & ~mask, _largest_value(function)
    needed = -((function.evaluate(mask) - function.full_value) // largest) if largest else 1
    return Bound(outside.bit_count() // needed, {"rule": "outside", "set": members(mask)})


def witness_bound(mask: int, ratio: Rational) -> Bound:
    """opt ≤ k* ≤ the ratio that defines k*, at any non-spanning set."""
    return Bound(ratio // 1, {"rule": "witness", "set": members(mask)})


def partition_bound(hypergraph: Connectivity, part: Sequence[int]) -> Bound:
    """A connected colour has to join all parts of any partition of the vertices."""
    return Bound(partition_ratio(hypergraph, part) // 1, {"rule": "partition", "part": list(part)})


def counting_bound(size: int, least: int) -> Bound:
    """Every base has at least `least` elements."""
    return Bound(size // least, {"rule": "counting", "least": least})


def dual_bound(weights: Sequence[int], least: int) -> Bound:
    """Every base weighs at least `least`."""
    return Bound(sum(weights) // least, {"rule": "dual", "weights": list(weights), "least": least})


def quick_bound(function: SetFunction) -> Bound:
    """The best of the bounds that need no search: by all elements, and by the rarest point or vertex."""
    bounds = [outside_bound(function, mask) for mask in (*missing_the_rarest(function), 0)]
    return min(bounds, key=lambda bound: bound.value)


def missing_the_rarest(function: SetFunction) -> list[int]:
    """For sets or edges, the mask of those that miss the point or vertex that lies in the fewest."""
    rows: Iterable[Sequence[object]]
    rarest: object
    if isinstance(function, Coverage):
        points = (point for point in function.universe if function.weights[point])
        rows, rarest = function.sets, min(points, key=function.frequencies.__getitem__)
    elif isinstance(function, Connectivity):
        rows, degrees = (
            [edge if len(edge) > 1 else () for edge in function.ends],
            [0] * len(function.vertices),
        )
        for edge in rows:
            for vertex in edge:
                degrees[vertex] += 1
        rarest = degrees.index(min(degrees))
    else:
        return []
    return [function.ground ^ sum(1 << element for element, row in enumerate(rows) if rarest in row)]


def _largest_value(function: SetFunction) -> Rational:
    if is_known_matroid(function):
        return 1
    if isinstance(function, Coverage) and not function.weighted:
        return max(map(len, function.sets), default=0)
    return max((function.evaluate(1 << element) for element in range(function.size)), default=0)
