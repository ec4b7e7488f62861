"""Small matroids of each class. Each scope holds every value order of its members, unless it says not."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, permutations, product
from random import Random
from typing import TypeVar

from verifier import Scope
from verifier.functions import Gammoid, Graphic, GraphPacking, Hypergraphic, Linear, Transversal, Uniform
from verifier.papers._claims import labelled

_Item = TypeVar("_Item")
_EDGE, _TRIANGLE, _CHERRY = [(0, 1)], [(0, 1), (1, 2), (0, 2)], [(0, 1), (0, 2)]
FAMILIES = ([_EDGE], [_EDGE, _TRIANGLE], [_EDGE, _CHERRY])
FAMILY_NAMES = "{K2}, {K2, K3} and {S1, S2}"


def subsets(items: Sequence[_Item], least: int = 0, most: int | None = None) -> list[tuple[_Item, ...]]:
    """The subsets with a size in this range, smallest first."""
    sizes = range(least, (len(items) if most is None else most) + 1)
    return [chosen for size in sizes for chosen in combinations(items, size)]


def _lists(options: Sequence[_Item], most: int) -> Iterator[tuple[_Item, ...]]:
    return (listed for size in range(1, most + 1) for listed in product(options, repeat=size))


def draws(count: int, name: str, draw: Callable[[Random], object]) -> Scope:
    """Seeded cases."""
    cases = lambda: (draw(Random(seed)) for seed in range(count))  # noqa: E731
    return Scope(f"{count} seeded {name}", cases, sampled=True)


def matroids(most: int) -> Scope:
    """Loops and rank 0 included."""
    return Scope(
        f"all matroids with 1 to {most} elements, in every value order",
        lambda: (matroid for size in range(1, most + 1) for matroid in labelled(size)),
    )


def uniform(*pairs: tuple[int, int]) -> Scope:
    """U(n, ρ) for these pairs."""
    return Scope(", ".join(f"U{pair}" for pair in pairs), lambda: (Uniform(*pair) for pair in pairs))


def bipartite(terminals: int, others: int) -> Scope:
    """Transversal presentations."""
    return Scope(
        f"all bipartite graphs with at most {terminals} terminals and {others} other vertices",
        lambda: map(Transversal, _lists(subsets(range(others)), terminals)),
    )


def random_bipartite(rng: Random) -> Transversal:
    """Six terminals."""
    return Transversal([rng.sample(range(4), rng.randint(1, 3)) for _ in range(6)])


def digraphs(terminals: int) -> Scope:
    """Gammoid presentations, in which paths share sources, an inner node and terminals."""

    def cases() -> Iterator[Gammoid]:
        for size in range(1, terminals + 1):
            feeds = [subsets(["a", "x", *([t - 1] if t else ["b"])], 1, 2) for t in range(size)]
            for tails in product(*feeds):
                arcs = [(tail, t) for t in range(size) for tail in tails[t]]
                yield Gammoid([("a", "x"), ("b", "x"), *arcs], ["a", "b"], range(size))

    return Scope(
        f"all digraphs with sources a and b, arcs ax and bx, and at most {terminals} terminals, each fed by "
        "one or two of a, x and the terminal before it (b for the first)",
        cases,
    )


def all_terminals(nodes: int) -> Scope:
    """Gammoid presentations with loops, rank 0, and terminals that are sources."""
    return Scope(
        f"all digraphs on at most {nodes} nodes, all terminals, with any sources",
        lambda: (
            Gammoid(arcs, sources, range(size))
            for size in range(1, nodes + 1)
            for arcs in subsets(list(permutations(range(size), 2)))
            for sources in subsets(range(size))
        ),
    )


def random_digraph(rng: Random) -> Gammoid:
    """Eight nodes, which may be both source and terminal, and five terminals."""
    arcs = rng.sample(list(permutations(range(8), 2)), rng.randint(6, 12))
    return Gammoid(arcs, rng.sample(range(8), rng.randint(2, 4)), rng.sample(range(8), 5))


def hosts(vertices: int) -> Scope:
    """Graph packing presentations in which the first vertices are the terminals."""
    return Scope(
        f"all graphs on at most {vertices} vertices with any number of terminals, for {FAMILY_NAMES}",
        lambda: (
            GraphPacking(edges, range(terminals), shapes)
            for size in range(2, vertices + 1)
            for edges in subsets(list(combinations(range(size), 2)), 1)
            for terminals in range(1, size + 1)
            for shapes in FAMILIES
        ),
    )


def random_host(rng: Random) -> GraphPacking:
    """Seven vertices, five of them terminals."""
    edges = rng.sample(list(combinations(range(7), 2)), rng.randint(4, 9))
    return GraphPacking(edges, rng.sample(range(7), 5), rng.choice(FAMILIES))


def edge_lists(edges: int, vertices: int, *, hyper: bool = False) -> Scope:
    """Graphs or hypergraphs, with one loop on offer and with repeats."""
    options = [(0, 0), *subsets(range(vertices), 2, None if hyper else 2)]
    return Scope(
        f"all lists of at most {edges} {'hyperedges' if hyper else 'edges'} on {vertices} vertices",
        lambda: map(Hypergraphic if hyper else Graphic, _lists(options, edges)),
    )


def random_hypergraph(rng: Random) -> Hypergraphic:
    """Six edges, mostly pairs."""
    return Hypergraphic([rng.sample(range(6), rng.choice((2, 2, 3))) for _ in range(6)])


def matrices(columns: int, rows: int, field: int) -> Scope:
    """Linear matroids, with one column for each direction."""
    options = [v for v in product(range(field), repeat=rows) if next(filter(None, v), 1) == 1]
    return Scope(
        f"all matrices over GF({field}) with {rows} rows and at most {columns} columns, up to scaling",
        lambda: (Linear(vectors, field) for vectors in _lists(options, columns)),
    )


def random_matrix(rng: Random) -> Linear:
    """Six columns over GF(3), each with at most k ≤ 3 non-zero entries out of five."""
    k = rng.randint(1, 3)
    supports = [rng.sample(range(5), rng.randint(1, k)) for _ in range(6)]
    return Linear([[rng.randint(1, 2) * (row in rows) for row in range(5)] for rows in supports], 3)
