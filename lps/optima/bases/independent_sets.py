"""Independent sets that grow and exchange elements, for matroid union: one kind for each representation."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Sequence

from lps.fields import Label
from lps.functions.base import SetFunction
from lps.functions.components import root
from lps.functions.partition import Partition
from lps.masks import mask_of, members


class IndependentSet(ABC):
    """An independent set, empty at first. An exchange never changes its span."""

    @abstractmethod
    def spans(self, element: int) -> bool:
        """Whether the element is in the set or depends on it."""

    @abstractmethod
    def add(self, element: int) -> None:
        """Take an element that is not spanned."""

    @abstractmethod
    def circuit(self, element: int) -> list[int]:
        """The members that this spanned outsider can replace. It may skip those reported in this search."""

    def new_search(self) -> None:  # noqa: B027
        """Forget which members have been reported."""

    @abstractmethod
    def exchange(self, element: int, member: int) -> None:
        """Put the element in place of a member of its circuit."""


class Forest(IndependentSet):
    """Rooted trees, in which a circuit is the path between an edge's ends."""

    def __init__(self, ends: Sequence[tuple[int, int]], order: int) -> None:
        self._ends = ends
        self._up: dict[int, tuple[int, int]] = {}  # a vertex's parent, and the edge to it
        self._shortcuts: dict[int, int] = {}  # from a vertex to one above it, along reported edges
        self._tree = list(range(order))
        self._vertices: dict[int, list[int]] = {}  # of each tree that has an edge

    def spans(self, element: int) -> bool:
        tail, head = self._ends[element]
        return self._tree[tail] == self._tree[head]

    def add(self, element: int) -> None:
        tail, head = self._ends[element]
        small, large = (self._vertices.pop(self._tree[end], [end]) for end in (tail, head))
        if len(small) > len(large):
            small, large, tail, head = large, small, head, tail
        name = self._tree[head]
        for vertex in small:
            self._tree[vertex] = name
        large += small
        self._vertices[name] = large
        self._hang(tail, head, element)

    def new_search(self) -> None:
        self._shortcuts.clear()

    def circuit(self, element: int) -> list[int]:
        """Climb from both ends in turn until the ways meet, and jump over edges that were reported."""
        up, shortcuts = self._up, self._shortcuts
        mine, other = ([root(shortcuts, end)] for end in self._ends[element])
        seen = {other[0]}
        while (vertex := mine[-1]) not in seen:
            seen.add(vertex)
            if other[-1] in up:
                mine, other = other, mine
            mine.append(root(shortcuts, up[mine[-1]][0]))
        below = mine[:-1] + other[: other.index(vertex)]
        shortcuts.update(dict.fromkeys(below, vertex))
        return [up[lower][1] for lower in below]

    def exchange(self, element: int, member: int) -> None:
        one, other = self._ends[member]
        del self._up[one if self._up.get(one) == (other, member) else other]
        self._hang(*self._ends[element], element)

    def _hang(self, vertex: int, parent: int, edge: int) -> None:
        """Make the vertex the root of its tree, and hang that tree below `parent`."""
        while (above := self._up.get(vertex)) is not None:
            self._up[vertex] = parent, edge
            parent, (vertex, edge) = vertex, above
        self._up[vertex] = parent, edge


class Quotas(IndependentSet):
    """What is held of each part of a partition matroid."""

    def __init__(self, matroid: Partition) -> None:
        self._part_of, self._capacity = matroid.part_of, matroid.capacity
        self._held: defaultdict[int | None, list[int]] = defaultdict(list)

    def spans(self, element: int) -> bool:
        part = self._part_of[element]
        return part is None or len(self._held[part]) == self._capacity[part] or element in self._held[part]

    def add(self, element: int) -> None:
        self._held[self._part_of[element]].append(element)

    def circuit(self, element: int) -> list[int]:
        return list(self._held[self._part_of[element]])

    def exchange(self, element: int, member: int) -> None:
        self._held[self._part_of[member]].remove(member)
        self.add(element)


class Matching(IndependentSet):
    """Members matched to distinct neighbours. A circuit is what alternating paths reach."""

    def __init__(self, neighbours: Sequence[Sequence[Label]]) -> None:
        self._neighbours = neighbours
        self._holder: dict[Label, int] = {}
        self._held: dict[int, Label] = {}

    def _paths(self, element: int) -> tuple[dict[Label, int], Label | None]:
        """The element from which each neighbour is reached, and a free neighbour if one is."""
        reached_from, queue = {}, [element]
        for asker in queue:
            for neighbour in self._neighbours[asker]:
                if neighbour not in reached_from:
                    reached_from[neighbour] = asker
                    if neighbour not in self._holder:
                        return reached_from, neighbour
                    queue.append(self._holder[neighbour])
        return reached_from, None

    def spans(self, element: int) -> bool:
        return element in self._held or self._paths(element)[1] is None

    def add(self, element: int) -> None:
        reached_from, free = self._paths(element)
        while free is not None:
            asker = self._holder[free] = reached_from[free]
            self._held[asker], free = free, self._held.get(asker)

    def circuit(self, element: int) -> list[int]:
        return [self._holder[neighbour] for neighbour in self._paths(element)[0]]

    def exchange(self, element: int, member: int) -> None:
        del self._holder[self._held.pop(member)]
        self.add(element)


class OracleSet(IndependentSet):
    """A bit mask, and the rank function to ask about it."""

    def __init__(self, function: SetFunction) -> None:
        self._rank = function.evaluate
        self._mask = 0

    def spans(self, element: int) -> bool:
        return self._rank(self._mask | 1 << element) <= self._mask.bit_count()

    def add(self, element: int) -> None:
        self._mask |= 1 << element

    def circuit(self, element: int) -> list[int]:
        """By halving: a group of members meets the circuit when the others no longer span the element."""
        found, groups = [], [members(self._mask)]
        while groups:
            group = groups.pop()
            rest = self._mask ^ mask_of(group) | 1 << element
            if group and self._rank(rest) == rest.bit_count():
                if len(group) == 1:
                    found += group
                else:
                    groups += group[: len(group) // 2], group[len(group) // 2 :]
        return found

    def exchange(self, element: int, member: int) -> None:
        self._mask ^= 1 << element | 1 << member
