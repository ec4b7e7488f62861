"""Finding many disjoint bases quickly: greedily, then by recolouring. Neither proves anything."""

import random
from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush

from lps.budget import checkpoint
from lps.functions.base import SetFunction
from lps.optima.bases.cuts import Cuts

_FREE = -1
_CANDIDATES = 150  # of a larger cut, only a sample is weighed in one step


def greedy_bases(function: SetFunction) -> Iterator[list[int]]:
    """Disjoint bases, each built from the largest gains among the elements left."""
    free = {element: function.evaluate(1 << element) for element in range(function.size)}
    while True:
        heap = [(-value, element) for element, value in free.items()]
        heapify(heap)
        base, mask = [], 0
        while function.evaluate(mask) < function.full_value:
            checkpoint()
            if not heap:
                return
            promised, element = heappop(heap)  # gains only shrink, so an old one is an upper bound
            gain = function.evaluate(mask | 1 << element) - function.evaluate(mask)
            if 0 < gain < -promised:
                heappush(heap, (-gain, element))
            elif gain > 0:
                base.append(element)
                mask |= 1 << element
                del free[element]
        yield base


class _Colour:
    """One colour's elements, and how they meet each cut."""

    def __init__(self) -> None:
        self.elements: set[int] = set()
        self.missed: set[int] = set()
        self.count: list[int] = []
        self.total: list[int] = []  # the sum of the elements in the cut: where there is one, it is that one
        self.weight: list[int] = []


class ColourSearch:
    """Weighted local search for one more colour than it has bases.

    A step takes a cut that some colour misses, and gives that colour the element of the cut that does
    the most good for the least harm. Cuts grow heavier while they are missed, which ends every local optimum.
    """

    def __init__(self, cuts: Cuts, bases: Iterable[Iterable[int]]) -> None:
        size = cuts.function.size
        self._cuts, self._random = cuts, random.Random(0)
        self._colours: list[_Colour] = []
        self._colour_of = [_FREE] * size
        self._loss = [0] * size  # the weight of the cuts in which an element is alone in its colour
        self._moved_at = [0] * size
        self._clock = 0
        self._short: set[int] = set()  # colours that miss a listed cut
        self._unchecked: set[int] = set()  # colours that changed since they were last seen to be bases
        self._before: dict[int, int] = {}  # colours as they were when all were last bases
        self.found = 0
        for base in bases:
            self._open_colour()
            for element in base:
                self._move(element, self.found)
            self.found += 1
        self._before.clear()

    def bases(self) -> list[list[int]]:
        """The `found` disjoint bases that it has reached."""
        bases: list[list[int]] = [[] for _ in range(self.found)]
        for element, colour in enumerate(self._colour_of):
            if (colour := self._before.get(element, colour)) != _FREE:
                bases[colour].append(element)
        return bases

    def run(self, at_most: int, patience: int) -> None:
        """Go on until there are `at_most` bases, or `patience` steps have brought no further one."""
        steps = 0
        while self.found < at_most and steps < patience:
            checkpoint()
            if len(self._colours) == self.found:
                self._open_colour()
            self._list_new_cuts()
            if self._short:
                self._step()
                steps += 1
            elif self._unchecked:
                index = self._unchecked.pop()
                if self._cuts.learn(self._colours[index].elements):
                    self._unchecked.add(index)
                    steps += 1
            else:
                self.found, steps = len(self._colours), 0
                self._before.clear()

    def _open_colour(self) -> None:
        self._colours.append(_Colour())
        self._unchecked.add(len(self._colours) - 1)
        self._catch_up(len(self._colours) - 1)

    def _list_new_cuts(self) -> None:
        if len(self._colours[0].count) < len(self._cuts.listed):
            for index in range(len(self._colours)):
                self._catch_up(index)

    def _catch_up(self, index: int) -> None:
        colour = self._colours[index]
        for cut in range(len(colour.count), len(self._cuts.listed)):
            inside = [e for e in colour.elements if cut in self._cuts.holding[e]]
            colour.count.append(len(inside))
            colour.total.append(sum(inside))
            colour.weight.append(1)
            if not inside:
                colour.missed.add(cut)
                self._short.add(index)
            elif len(inside) == 1:
                self._loss[inside[0]] += 1

    def _step(self) -> None:
        self._clock += 1
        index = self._random.choice(tuple(self._short))
        missed, weight = self._colours[index].missed, self._colours[index].weight.__getitem__
        candidates = self._cuts.listed[self._random.choice(tuple(missed))]
        if len(candidates) > _CANDIDATES:
            candidates = tuple(self._random.choices(candidates, k=_CANDIDATES))
        holding, loss, moved_at = self._cuts.holding, self._loss, self._moved_at
        recent = max(self._clock - self._random.randint(1, 3), 1)  # elements that just moved stay put
        rested = [element for element in candidates if moved_at[element] < recent] or candidates
        _, _, element = min((loss[e] - sum(map(weight, holding[e] & missed)), moved_at[e], e) for e in rested)
        self._move(element, index)
        moved_at[element] = self._clock
        for short in self._short:
            colour = self._colours[short]
            for cut in colour.missed:
                colour.weight[cut] += 1

    def _move(self, element: int, index: int) -> None:
        old, cuts, loss = self._colour_of[element], self._cuts.holding[element], self._loss
        self._before.setdefault(element, old)
        if old != _FREE:
            colour = self._colours[old]
            count, total = colour.count, colour.total
            colour.elements.remove(element)
            self._unchecked.add(old)
            for cut in cuts:
                count[cut] -= 1
                total[cut] -= element
                if count[cut] == 1:
                    loss[total[cut]] += colour.weight[cut]
                elif not count[cut]:
                    colour.missed.add(cut)
                    self._short.add(old)
        colour = self._colours[index]
        count, total = colour.count, colour.total
        colour.elements.add(element)
        self._colour_of[element], loss[element] = index, 0
        for cut in cuts:
            if count[cut] == 1:
                loss[total[cut]] -= colour.weight[cut]
            elif not count[cut]:
                colour.missed.remove(cut)
                loss[element] += colour.weight[cut]
            count[cut] += 1
            total[cut] += element
        if not colour.missed:
            self._short.discard(index)
