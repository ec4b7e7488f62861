"""Disjoint bases of a matroid in polynomial time, by Edmonds's matroid union."""

import random
from bisect import bisect_left
from collections import deque
from collections.abc import Callable
from functools import partial

from lps.budget import checkpoint, progress
from lps.functions.base import Matroid, SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.graphic import Graphic
from lps.functions.linear import Linear
from lps.functions.partition import Partition
from lps.functions.transversal import Transversal
from lps.masks import mask_of
from lps.optima.bases.echelon import BinaryBasis, EchelonBasis
from lps.optima.bases.independent_sets import Forest, IndependentSet, Matching, OracleSet, Quotas


def is_known_matroid(function: SetFunction) -> bool:
    """Whether the type alone shows that f is a rank function."""
    return isinstance(function, Matroid) or (
        isinstance(function, Connectivity) and all(len(edge) <= 2 for edge in function.ends)
    )


def _empty_sets(function: SetFunction) -> Callable[[], IndependentSet]:
    """What makes an empty independent set of this matroid, of the quickest kind that fits."""
    if isinstance(function, Graphic | Connectivity):
        order = 1 + max((max(edge) for edge in function.ends if edge), default=0)
        return partial(Forest, [(edge[0], edge[-1]) if edge else (0, 0) for edge in function.ends], order)
    if isinstance(function, Linear):
        field = function.field
        sparse = [
            {place: entry for place, entry in enumerate(vector) if entry} for vector in function.vectors
        ]
        return (
            partial(BinaryBasis, list(map(mask_of, sparse)))
            if field == 2
            else partial(EchelonBasis, sparse, field)
        )
    if isinstance(function, Partition):
        return partial(Quotas, function)
    if isinstance(function, Transversal):
        return partial(Matching, function.neighbours)
    return partial(OracleSet, function)


class Union:
    """Disjoint independent sets with as many elements as possible, fewer and fewer until all are bases.

    An element always joins the first set that does not span it, so the spans stay nested: the last set
    alone tells whether there is room, and bisection tells where. Elements that a failed search has
    reached are spanned in every set by one another. They are never searched again, and their closure
    is the witness that no more bases exist.
    """

    def __init__(self, function: SetFunction, at_most: int) -> None:
        empty = _empty_sets(function)
        self._size, self._rank = function.size, int(function.full_value)
        self._sets = [empty() for _ in range(at_most)]
        self._owner: dict[int, int] = {}
        self._saturated = empty()
        self._saturated_rank = 0

    def bases(self) -> list[list[int]]:
        """The sets that are complete by now."""
        held: list[list[int]] = [[] for _ in self._sets]
        for element, index in self._owner.items():
            held[index].append(element)
        return [elements for elements in held if len(elements) == self._rank]

    def run(self) -> list[int] | None:
        """Make every remaining set a base. If any had to go, return the closed set that shows why."""
        order, witness = list(range(self._size)), None
        if self._size > 30:  # a listed order is often the worst: it fills a complete graph with stars
            random.Random(0).shuffle(order)
        while not self._filled(order):
            witness = [element for element in range(self._size) if self._saturated.spans(element)]
            missing = self._rank - self._saturated_rank
            count = (self._size - len(witness)) // missing if missing > 0 else 0
            del self._sets[min(count, len(self._sets) - 1) :]
            self._owner = {
                element: index for element, index in self._owner.items() if index < len(self._sets)
            }
        return witness

    def _filled(self, order: list[int]) -> bool:
        """Offer every free element, first where there is room, then through exchanges."""
        wanted = len(self._sets) * self._rank
        for place in self._insert, self._augment:
            for element in order:
                if len(self._owner) >= wanted:
                    return True
                checkpoint()
                if element not in self._owner:
                    place(element)
        return len(self._owner) >= wanted

    def _insert(self, element: int) -> bool:
        if self._sets[-1].spans(element):
            return False
        index = bisect_left(self._sets, True, key=lambda held: not held.spans(element))
        self._sets[index].add(element)
        self._owner[element] = index
        return True

    def _augment(self, start: int) -> None:
        """Search breadth first for a chain of exchanges that ends with an element that has room."""
        if self._saturated.spans(start) or self._insert(start):
            return
        progress("elements in disjoint bases", len(self._owner), len(self._sets) * self._rank)
        for held in self._sets:
            held.new_search()
        replaced_by, queue = {start: start}, deque([start])
        while queue:
            checkpoint()
            element = queue.popleft()
            for index, held in enumerate(self._sets):
                if index == self._owner.get(element):
                    continue
                for member in held.circuit(element):
                    if member not in replaced_by and not self._saturated.spans(member):
                        replaced_by[member] = element
                        if self._insert(member):
                            self._shift(member, index, replaced_by)
                            return
                        queue.append(member)
        for element in replaced_by:
            if not self._saturated.spans(element):
                self._saturated.add(element)
                self._saturated_rank += 1

    def _shift(self, member: int, index: int, replaced_by: dict[int, int]) -> None:
        """Make the exchanges from the far end: on a shortest chain, none disturbs those still to come."""
        while (element := replaced_by[member]) != member:
            self._sets[index].exchange(element, member)
            self._owner[element], index = index, self._owner.get(element, -1)
            member = element
