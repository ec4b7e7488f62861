"""A flow from one source that grows by one unit, to one more terminal, at a time."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from lps.budget import checkpoint


class Network:
    """Arcs (tail, head, capacity) with whole capacities, and each element's terminal node."""

    def __init__(
        self, arcs: Iterable[tuple[Hashable, Hashable, int]], source: Hashable, terminals: Iterable[Hashable]
    ) -> None:
        number: dict[Hashable, int] = defaultdict(lambda: len(number), {source: 0})
        self._terminals = [number[terminal] for terminal in terminals]
        # Arc 2i is the i-th arc and 2i + 1 is its reverse.
        self._tails: list[int] = []
        self._capacities: list[int] = []
        for tail, head, capacity in arcs:
            self._tails += number[tail], number[head]
            self._capacities += capacity, 0
        self._entering: list[list[int]] = [[] for _ in number]
        for arc in range(len(self._tails)):
            self._entering[self._tails[arc ^ 1]].append(arc)

    def served(self, order: Iterable[int]) -> list[int]:
        """The elements that get a unit when each in turn asks for one and none gives its unit up."""
        room = self._capacities.copy()
        return [element for element in order if self._augment(room, self._terminals[element])]

    def _augment(self, room: list[int], terminal: int) -> bool:
        checkpoint()
        onward, queue = {terminal: -1}, [terminal]
        for node in queue:
            if node == 0:
                while (arc := onward[node]) >= 0:
                    room[arc] -= 1
                    room[arc ^ 1] += 1
                    node = self._tails[arc ^ 1]
                return True
            for arc in self._entering[node]:
                if room[arc] and (tail := self._tails[arc]) not in onward:
                    onward[tail] = arc
                    queue.append(tail)
        return False
