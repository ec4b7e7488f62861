"""Canonical witnesses of independence (Section 3.1).

Each function takes what the members of an independent set have revealed, best first, and returns the
lexicographically first witness, one entry for each member. So a witness depends on the set alone, and
never on the arrival order or on an earlier witness: the guarantees fail without that.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from typing import TypeAlias

from verifier.toolkit import Label, augment, in_order

Nodes: TypeAlias = tuple[Label, ...]
Copies: TypeAlias = tuple[Label, tuple[Nodes, ...]]  # a terminal, and the copies that cover it
_CACHED = 2**12
_FEW_TERMINALS = 8  # up to here, trying every packing is quicker than a matching algorithm


@lru_cache(maxsize=_CACHED)
def matching(neighbours: tuple[Nodes, ...]) -> Nodes:
    """A different neighbour for each member."""
    allowed = list(neighbours)
    owner: dict[Label, int] = {}
    for member in range(len(allowed)):
        augment(owner, allowed, member)
    for member, options in enumerate(neighbours):
        del owner[next(vertex for vertex in options if owner.get(vertex) == member)]
        for vertex in options:
            allowed[member] = (vertex,)
            if augment(owner, allowed, member) is not None:
                break
    return tuple(vertex for (vertex,) in allowed)


def support(column: Sequence[object]) -> tuple[int, ...]:
    """C(B, r): the members of the frame that a column uses."""
    return tuple(row for row, entry in enumerate(column) if entry)


def injection(columns: Sequence[Sequence[object]]) -> Nodes:
    """π of Lemma 10: a different member of the frame for each column."""
    return matching(tuple(map(support, columns)))


@lru_cache(maxsize=_CACHED)
def linking(paths: tuple[tuple[Nodes, ...], ...]) -> tuple[Nodes, ...]:
    """Node-disjoint paths, one for each terminal."""
    chosen, options = [], list(paths)
    while options:
        first, *later = options
        for path in first:
            options = [tuple(filter(set(path).isdisjoint, listed)) for listed in later]
            if _linked(options):
                chosen.append(path)
                break
    return tuple(chosen)


def _linked(options: list[tuple[Nodes, ...]]) -> bool:
    if len(options) < 2 or not all(options):
        return all(options)
    from verifier.functions import Gammoid  # late, since most of these algorithms never need it

    paths = [path for listed in options for path in listed]
    arcs = {arc for path in paths for arc in pairwise(path)}
    gammoid = Gammoid(arcs, {path[0] for path in paths}, [listed[0][-1] for listed in options])
    return gammoid.rank() == len(options)


@lru_cache(maxsize=_CACHED)
def packing(terminals: tuple[Copies, ...]) -> tuple[Nodes, ...]:
    """Disjoint copies that cover the terminals. One copy may serve several."""
    copy_at: dict[Label, Nodes] = {}
    for vertex, copies in terminals:
        if vertex not in copy_at:
            free = filter(copy_at.keys().isdisjoint, copies)
            chosen = next(copy for copy in free if _packable(terminals, frozenset([*copy_at, *copy])))
            copy_at.update(dict.fromkeys(chosen, chosen))
    return tuple(copy_at[vertex] for vertex, _ in terminals)


def _packable(terminals: Sequence[Copies], used: frozenset[Label]) -> bool:
    """Whether the terminals outside `used` can be covered without it."""
    left = [(vertex, copies) for vertex, copies in terminals if vertex not in used]
    if len(left) > _FEW_TERMINALS:
        free = {copy for _, copies in left for copy in copies if used.isdisjoint(copy)}
        if all(len(copy) == 2 for copy in free):
            from verifier.functions import GraphPacking

            return GraphPacking(free, [vertex for vertex, _ in left]).rank() == len(left)
    if not left:
        return True
    _, copies = left[0]
    return any(_packable(left, used.union(copy)) for copy in copies if used.isdisjoint(copy))


@lru_cache(maxsize=_CACHED)
def orientation(edges: tuple[Nodes, ...]) -> tuple[tuple[Label, Label], ...]:
    """An arc inside each edge. The arcs form a forest, directed away from each tree's smallest vertex."""
    pairs = list(map(in_order, edges))
    for index, edge in enumerate(pairs):
        for pair in combinations(edge, 2) if len(edge) > 2 else ():
            from verifier.functions import Hypergraphic

            pairs[index] = pair
            if Hypergraphic(pairs).rank() == len(pairs):
                break
    around: dict[Label, list[Label]] = defaultdict(list)
    for u, v in pairs:
        around[u].append(v)
        around[v].append(u)
    parent: dict[Label, Label] = {}
    for root in in_order(around):
        queue = [] if root in parent else [root]
        parent.setdefault(root, root)
        for tail in queue:
            heads = [head for head in around[tail] if head not in parent]
            parent.update(dict.fromkeys(heads, tail))
            queue += heads
    return tuple((u, v) if parent[v] == u else (v, u) for u, v in pairs)
