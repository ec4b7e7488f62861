"""Vertices minus components, for the edges of a graph or hypergraph."""

from collections.abc import Iterable, Sequence

from lps.masks import members

_WORTH_KEEPING = 64  # edges; fewer are read again as fast as their forest is found


def root(parent: dict[int, int], vertex: int) -> int:
    """The root of a vertex in a union-find forest, where roots have no entry. It halves the path."""
    while vertex in parent:
        above = parent[vertex]
        parent[vertex] = vertex = parent.get(above, above)
    return vertex


def merges(edges: Iterable[Sequence[int]], parent: dict[int, int] | None = None) -> int:
    """How many times these edges join two components. `parent` is a union-find forest to go on from."""
    parent = {} if parent is None else parent
    for edge in edges:
        root = None
        for vertex in edge:
            while vertex in parent:
                above = parent[vertex]
                parent[vertex] = vertex = parent.get(above, above)
            if root is None:
                root = vertex
            elif vertex != root:
                parent[vertex] = root
    return len(parent)


class GrowingMerges:
    """`merges` of a mask of edges. A set that only grows costs just its new edges."""

    def __init__(self, ends: Sequence[Sequence[int]]) -> None:
        self._ends = ends
        self._latest: list[tuple[int, dict[int, int]]] = []  # at most one mask, with its forest

    def __call__(self, mask: int) -> int:
        ends = self._ends
        if mask.bit_count() < _WORTH_KEEPING:
            return merges(ends[element] for element in members(mask))
        # The forest is taken out while it changes, so that an interrupt cannot leave a half-grown one.
        known, parent = self._latest.pop() if self._latest else (0, {})
        if mask & known != known:
            known, parent = 0, {}
        count = merges((ends[element] for element in members(mask ^ known)), parent)
        self._latest = [(mask, parent)]
        return count
