"""Closed sets of a polymatroid, found through its value oracle with parallel elements merged."""

from collections.abc import Hashable, Iterator

from lps.budget import checkpoint
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic


def parallel_classes(function: SetFunction) -> list[int]:
    """The masks of the classes of elements that span one another. Loops are in no class."""
    classes: dict[int, int] = {}  # by their first elements
    firsts: dict[Hashable, list[int]] = {}
    for element in range(function.size):
        checkpoint()
        bit = 1 << element
        if value := function.evaluate(bit):
            rivals = firsts.setdefault(_signature(function, element), [])
            first = next((first for first in rivals if function.evaluate(first | bit) == value), None)
            if first is None:
                rivals.append(first := bit)
            classes[first] = classes.get(first, 0) | bit
    return list(classes.values())


def _signature(function: SetFunction, element: int) -> Hashable:
    """Something that parallel elements share, and as few others as is cheap to arrange."""
    if isinstance(function, Coverage):
        return tuple(point for point in function.sets[element] if function.weights[point])
    if isinstance(function, Connectivity | Graphic):
        return frozenset(function.ends[element])
    return function.evaluate(1 << element)


def flats_with_generators(function: SetFunction, classes: list[int]) -> Iterator[tuple[int, int]]:
    """Each closed set once, with a small set that spans it. It takes memory for one chain only.

    A closed set is reached only from the closed set that its earlier classes span (Close-by-One).
    """
    firsts = [group & -group for group in classes]
    stack = [(function.ground - sum(classes), 0, 0)]
    while stack:
        flat, generator, start = stack.pop()
        yield flat, generator
        outside = [index for index, first in enumerate(firsts) if not flat & first]
        for added in outside:
            if added < start:
                continue
            checkpoint()
            larger, closed = generator | firsts[added], flat
            value = function.evaluate(larger)
            for index in outside:
                if function.evaluate(larger | firsts[index]) == value:
                    if index < added:
                        break
                    closed |= classes[index]
            else:
                stack.append((closed, larger, added + 1))


def closed_sets(function: SetFunction) -> Iterator[int]:
    """The mask of every closed set, from the set of loops on."""
    return (flat for flat, _ in flats_with_generators(function, parallel_classes(function)))
