"""Closed sets of a polymatroid, found through its value oracle with parallel elements merged."""

from collections.abc import Hashable, Iterator

from lps.budget import checkpoint
from lps.functions.base import SetFunction
from lps.numbers import Rational


def parallel_classes(function: SetFunction) -> list[int]:
    """The masks of the classes of elements that span one another. Loops are in no class."""
    classes: list[int] = []
    by_twin: dict[Hashable, int] = {}
    by_value: dict[Rational, list[tuple[int, int]]] = {}
    for element in range(function.size):
        bit, key = 1 << element, function.twin_key(element)
        if not (value := function.evaluate(bit)):
            continue
        if key not in by_twin:
            checkpoint()
            rivals = by_value.setdefault(value, [])
            for index, first in rivals:
                if function.evaluate(first | bit) == value:
                    by_twin[key] = index
                    break
            else:
                by_twin[key] = len(classes)
                rivals.append((len(classes), bit))
                classes.append(0)
        classes[by_twin[key]] |= bit
    return classes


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
