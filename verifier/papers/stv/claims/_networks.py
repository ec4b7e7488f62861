"""Plane trees and layered planar networks, with their flows. Terminal i is the i-th from the left.

In a layered drawing the arcs of one level have a left-to-right order. That makes uncrossed paths, and the
regions between them, a matter of counting.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise, product
from random import Random
from typing import TypeAlias

from lps.functions.flow import Network
from lps.functions.laminar import LaminarSet
from verifier import Scope
from verifier.functions import Laminar, Semiplanar
from verifier.toolkit import members

Drawn: TypeAlias = Laminar | Semiplanar
Arc: TypeAlias = tuple[Hashable, Hashable, int]
Flow: TypeAlias = Counter[Arc]
SOURCE = 0
_LEVEL = 100  # the i-th node of level d is called 100 d + i


@cache
def _shapes(first: int, end: int) -> list[tuple[range, ...]]:
    """The leaves under each inner node, for every plane tree on these leaves with no node of one child."""
    if end - first == 1:
        return [()]
    return [
        (range(first, end), *(inner for subtree in subtrees for inner in subtree))
        for count in range(1, end - first)
        for cuts in combinations(range(first + 1, end), count)
        for subtrees in product(*(_shapes(*ends) for ends in pairwise((first, *cuts, end))))
    ]


def _tree(size: int, shape: Sequence[range], capacities: Sequence[int]) -> Laminar:
    return Laminar(size, map(LaminarSet, map(tuple, shape), capacities), range(size))


def trees(most: int, *, capacities: bool = True) -> Scope:
    """Drawn laminar matroids."""
    return Scope(
        f"all plane trees with at most {most} leaves" + (" and all capacities" if capacities else ""),
        lambda: (
            _tree(size, shape, chosen)
            for size in range(1, most + 1)
            for shape in _shapes(0, size)
            for chosen in product(*(range(1 if capacities else len(s), len(s) + 1) for s in shape))
        ),
    )


def random_tree(rng: Random, size: int = 6) -> Laminar:
    """A tree of high rank, in a random value order."""
    shape = rng.choice(_shapes(0, size))
    tree = _tree(size, shape, [rng.randint((len(inner) + 1) // 2, len(inner)) for inner in shape])
    return tree.select(rng.sample(range(size), size))


@cache
def _wirings(tail: int, head: int) -> list[tuple[tuple[int, int], ...]]:
    """The non-crossing arcs between two rows that touch every node up to these last two."""
    if tail < 0 or head < 0:
        return [()] if tail == head else []
    earlier = _wirings(tail - 1, head) + _wirings(tail, head - 1) + _wirings(tail - 1, head - 1)
    return [(*arcs, (tail, head)) for arcs in earlier]


def _network(
    widths: Sequence[int], wirings: Sequence[Sequence[tuple[int, int]]], inner: Sequence[int]
) -> Semiplanar:
    ends = [(_LEVEL * d + u, _LEVEL * (d + 1) + v) for d, arcs in enumerate(wirings) for u, v in arcs]
    capacities = [*inner, *[1] * len(wirings[-1])]
    arcs = [(u, v, capacity) for (u, v), capacity in zip(ends, capacities, strict=True)]
    return Semiplanar(arcs, SOURCE, [_LEVEL * len(widths) + i for i in range(widths[-1])])


def networks(*layouts: tuple[int, ...]) -> Scope:
    """Semiplanar gammoids. A layout gives the width of each row below the source."""

    def cases() -> Iterator[Semiplanar]:
        for widths in layouts:
            for wirings in product(*(_wirings(a - 1, b - 1) for a, b in pairwise((1, *widths)))):
                for inner in product((1, 2), repeat=sum(map(len, wirings[:-1]))):
                    yield _network(widths, wirings, inner)

    rows = ", ".join("+".join(map(str, widths)) for widths in layouts)
    return Scope(f"all layered planar networks with rows of {rows} nodes and capacities 1 or 2", cases)


def random_network(rng: Random, size: int = 6) -> Semiplanar:
    """A network of high rank, in a random value order."""
    widths = (3, 4, size)
    wirings = [rng.choice(_wirings(a - 1, b - 1)) for a, b in pairwise((1, *widths))]
    inner = [rng.randint(1, 3) for arcs in wirings[:-1] for _ in arcs]
    return _network(widths, wirings, inner).select(rng.sample(range(size), size))


def levels(matroid: Drawn) -> list[list[Arc]]:
    """The arcs of each level, from left to right. The short branches of a tree are subdivided."""
    if isinstance(matroid, Semiplanar):
        depths = range(int(matroid.terminals[0]) // _LEVEL)
        return [[arc for arc in matroid.arcs if int(arc[0]) // _LEVEL == depth] for depth in depths]
    chains = [list(reversed(matroid.describe(leaf).sets)) for leaf in range(matroid.size)]
    rows: list[dict[Arc, None]] = [{} for _ in range(max(map(len, chains)) + 1)]
    for leaf, chain in enumerate(chains):
        tail: Hashable = SOURCE
        for depth, row in enumerate(rows):
            first, last, capacity = chain[depth] if depth < len(chain) else (leaf, leaf, 1)
            row[tail, (depth, first, last), capacity] = None
            tail = depth, first, last
    return list(map(list, rows))


def terminals(rows: list[list[Arc]]) -> list[Hashable]:
    """The nodes of the last row."""
    return list(dict.fromkeys(head for _, head, _ in rows[-1]))


def flows(matroid: Drawn) -> Iterator[tuple[list[int], Flow]]:
    """Every non-empty independent set J, with every flow f_J."""
    rows = levels(matroid)
    paths: list[tuple[Arc, ...]] = [(arc,) for arc in rows[0]]
    for row in rows[1:]:
        paths = [(*path, arc) for path in paths for arc in row if arc[0] == path[-1][1]]
    routes = [[path for path in paths if path[-1][1] == node] for node in terminals(rows)]
    for chosen in map(members, range(1, 1 << matroid.size)):
        seen = set()
        for system in product(*(routes[terminal] for terminal in chosen)):
            flow = Counter(arc for path in system for arc in path)
            if all(load <= arc[2] for arc, load in flow.items()) and frozenset(flow.items()) not in seen:
                seen.add(frozenset(flow.items()))
                yield chosen, flow


def unit_network(rows: list[list[Arc]], flow: Flow) -> Network:
    """N¹(J): one unit arc for each unit of flow, and one for each unused arc."""
    arcs = [(arc[0], arc[1], 1) for row in rows for arc in row for _ in range(max(1, flow[arc]))]
    return Network(arcs, SOURCE, terminals(rows))


def has_detour(rows: list[list[Arc]], flow: Flow, chosen: list[int], target: int, shared: int) -> bool:
    """Whether N¹(J) has a path to `target` within its region that shares arcs only with P^shared.

    The uncrossed path to the k-th member of J takes the k-th used arc of every level.
    """
    region = sum(terminal < target for terminal in chosen)
    reached: set[Hashable] = {SOURCE}
    for row in rows:
        passed, usable = 0, []
        for arc in row:
            if not flow[arc] and passed == region:
                usable.append(arc)
            for k in range(passed, passed + flow[arc]):
                if k in (region - 1, region) and chosen[k] == shared:
                    usable.append(arc)
            passed += flow[arc]
        reached = {head for tail, head, _ in usable if tail in reached}
    return terminals(rows)[target] in reached
