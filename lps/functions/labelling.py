"""Canonical labelling of a hypergraph with coloured points and labelled edges.

Individualisation and refinement, with pruning by automorphisms, after McKay. Refinement mixes integers,
and a collision there only costs time: leaves are compared in full.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeAlias, TypeVar

from lps.budget import checkpoint
from lps.masks import members

Permutation: TypeAlias = tuple[int, ...]  # the image of each point
Edges: TypeAlias = tuple[tuple[int, int], ...]  # (mask, label) pairs
_Item = TypeVar("_Item", bound=Hashable)
_PRIME = 2**30 - 35


class Labelling(NamedTuple):
    """Isomorphic hypergraphs get equal `edges`, once each point p is renamed `position[p]`.

    The renaming sorts the points by colour. `generators` generate the automorphisms, in the old names.
    """

    position: Permutation
    edges: Edges
    generators: list[Permutation]


def orbit(start: _Item, moves: Sequence[Callable[[_Item], _Item]]) -> set[_Item]:
    """Everything that these moves reach from `start`."""
    reached, queue = {start}, [start]
    for item in queue:
        for move in moves:
            if (image := move(item)) not in reached:
                reached.add(image)
                queue.append(image)
    return reached


def mask_images(permutation: Sequence[int]) -> list[int]:
    """The image of every mask."""
    images = [0]
    for point in permutation:
        images += [image | 1 << point for image in images]
    return images


def canonical_labelling(colours: Sequence[int], edges: Iterable[tuple[int, int]]) -> Labelling:
    """The canonical names of the points. Edges are (mask, label) pairs, and may repeat."""
    search = _LabellingSearch(len(colours), edges)
    search.explore(_cells(colours), ())
    best = min(search.leaves)
    return Labelling(search.leaves[best][0], best, search.generators)


def _cells(keys: Sequence[int]) -> list[int]:
    """An ordered partition: each point gets the number of points with a smaller key."""
    return list(map(sorted(keys).index, keys))


class _LabellingSearch:
    def __init__(self, size: int, edges: Iterable[tuple[int, int]]) -> None:
        self.size = size
        self.edges = [(members(mask), label) for mask, label in edges]
        self.incident: list[list[int]] = [[] for _ in range(size)]
        for index, (points, _) in enumerate(self.edges):
            for point in points:
                self.incident[point].append(index)
        self.noise = [pow(48271, 3 + cell, _PRIME) for cell in range(size)]
        self.leaves: dict[Edges, tuple[Permutation, tuple[int, ...]]] = {}
        self.generators: list[Permutation] = []

    def refine(self, cells: list[int]) -> list[int]:
        """Split cells by the edges that their points lie in, until nothing splits. Cells keep their order."""
        while len(set(cells)) < self.size:
            noise = [self.noise[cell] for cell in cells].__getitem__
            marks = [sum(map(noise, points), label) ** 2 % _PRIME for points, label in self.edges].__getitem__
            around = zip(cells, self.incident, strict=True)
            finer = _cells([cell << 64 | sum(map(marks, indices)) for cell, indices in around])
            if finer == cells:
                break
            cells = finer
        return cells

    def explore(self, cells: list[int], path: tuple[int, ...]) -> int:
        """Visit the leaves below the node where `path` is singled out. Returns the depth to go on from."""
        checkpoint()
        cells = self.refine(cells)
        if len(set(cells)) == self.size:
            return self.record(tuple(cells), path)
        target = min(cell for cell in cells if cells.count(cell) > 1)
        tried: set[int] = set()
        for point in range(self.size):
            if cells[point] != target:
                continue
            fixing = [g.__getitem__ for g in self.generators if all(g[fixed] == fixed for fixed in path)]
            if tried.isdisjoint(orbit(point, fixing)):
                tried.add(point)
                split = [cell + (cell == target and other != point) for other, cell in enumerate(cells)]
                if (depth := self.explore(split, (*path, point))) < len(path):
                    return depth
        return len(path)

    def record(self, position: Permutation, path: tuple[int, ...]) -> int:
        bit = [1 << place for place in position].__getitem__
        renamed = tuple(sorted((sum(map(bit, points)), label) for points, label in self.edges))
        earlier, earlier_path = self.leaves.setdefault(renamed, (position, path))
        if earlier_path == path:
            return len(path)
        # An automorphism maps this branch onto one that is finished, from where their paths part.
        self.generators.append(tuple(map(earlier.index, position)))
        return next(depth for depth, point in enumerate(path) if point != earlier_path[depth])
