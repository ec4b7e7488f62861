"""Interchangeable arrivals.

The referee hands out the handles of equal elements in increasing order, whichever of them really comes
first. So orders that differ only among equal elements are the same play, for any algorithm.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from math import factorial, prod

from adversaries.instance import Instance
from lps.functions.base import SetFunction


class ParallelElements:
    """The classes of equal arrivals of an instance."""

    def __init__(
        self, instance: Instance | SetFunction, key: Callable[[int], Hashable] | None = None
    ) -> None:
        classes: dict[Hashable, list[int]] = {}
        for arrival in range(instance.size):
            classes.setdefault((key or instance.parallel_key)(arrival), []).append(arrival)
        self.size = instance.size
        self.classes = list(classes.values())
        self._class_of = {arrival: group for group in self.classes for arrival in group}

    def next_arrivals(self, arrived: int) -> list[tuple[int, int]]:
        """For each class with members left, its next handle and how many are left."""
        found = []
        for group in self.classes:
            for place, arrival in enumerate(group):
                if not arrived >> arrival & 1:
                    found.append((arrival, len(group) - place))
                    break
        return found

    def handles(self, order: Sequence[int]) -> list[int]:
        """The handles that the arrivals of this order are given."""
        queues = {group[0]: iter(group) for group in self.classes}
        return [next(queues[self._class_of[arrival][0]]) for arrival in order]

    def orders(self, arrived: int = 0) -> Iterator[tuple[int, ...]]:
        """Every order of what has not arrived, up to equal elements, starting with the given one."""
        arrivals = sorted(self.next_arrivals(arrived))
        if not arrivals:
            yield ()
        for arrival, _ in arrivals:
            yield from ((arrival, *rest) for rest in self.orders(arrived | 1 << arrival))

    def count_orders(self) -> int:
        """How many orders there are, up to equal elements."""
        return factorial(self.size) // prod(factorial(len(group)) for group in self.classes)

    def subsets(self) -> int:
        """How many arrived sets there are, up to equal elements."""
        return prod(len(group) + 1 for group in self.classes)


def order_of_kinds(given: Sequence[Hashable], wanted: Sequence[Hashable]) -> tuple[int, ...]:
    """The order of the arrivals whose kinds read `wanted`. Arrivals of one kind keep their order."""
    places = defaultdict(list)
    for place, kind in reversed(list(enumerate(given))):
        places[kind].append(place)
    return tuple(places[kind].pop() for kind in wanted)
