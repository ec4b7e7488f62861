"""Transversal matroids, gammoids and graph packings (Sections 3.2 and 3.3)."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations

from verifier import Scope, assume, at_most, claim, earns, family, holds
from verifier.functions import Connectivity, Gammoid, GraphPacking, Transversal, independent_sets
from verifier.ledger.conditions import Condition
from verifier.papers.stv.algorithms._witnesses import Nodes, linking, matching, packing
from verifier.papers.stv.claims import _scopes as scopes
from verifier.papers.stv.claims._forbidden import EVERY_PLAY, Forbidden, p_of, theorem
from verifier.papers.stv.claims._plays import chances, measure
from verifier.toolkit import Label


def _paths(gammoid: Gammoid, basis: tuple[int, ...]) -> dict[int, Nodes]:
    return dict(zip(basis, linking(tuple(map(gammoid.describe, basis))), strict=True))


def path_exchangeability(gammoid: Gammoid) -> int:
    """μ, from its definition: the most canonical paths that a path to an outside terminal meets."""
    return max(
        (
            sum(not set(path).isdisjoint(other) for other in _paths(gammoid, tuple(sorted(inside))).values())
            for inside in independent_sets(gammoid)
            for outside in gammoid.elements - inside
            for path in gammoid.describe(outside)
        ),
        default=0,
    )


def packing_exchangeability(matroid: GraphPacking) -> int:
    """μ, from its definition, by listing every packing."""
    own = list(map(matroid.describe, range(matroid.size)))
    packings: list[tuple[set[Label], list[Nodes]]] = [(set(), [])]
    for copy in dict.fromkeys(copy for _, copies in own for copy in copies):
        packings += [
            (used.union(copy), [*chosen, copy]) for used, chosen in packings if used.isdisjoint(copy)
        ]
    terminals = set(matroid.terminals)
    return max(
        (
            sum(len(terminals.intersection(other)) for other in chosen if not set(copy).isdisjoint(other))
            for used, chosen in packings
            for vertex, copies in own
            if vertex not in used
            for copy in copies
        ),
        default=0,
    )


@claim(
    scopes.bipartite(3, 3) + scopes.all_terminals(2) + scopes.digraphs(3),
    full=scopes.bipartite(4, 3)
    + scopes.all_terminals(3)
    + scopes.digraphs(4)
    + scopes.draws(500, "digraphs", scopes.random_digraph),
    id="stv.remark-5",
    scope="the 1 is that of the class: no graph has more, and those with two terminals alike have 1",
)
def remark_5(matroid: Transversal | Gammoid) -> Iterator[Condition]:
    """The exchangeability of a gammoid is at most its diameter d, and at most d - 1 if the terminals are
    sinks. Presented as gammoids, transversal matroids have diameter 2 and exchangeability 1.
    """
    gammoid = matroid
    if isinstance(gammoid, Transversal):
        arcs = [(f"v{vertex}", e) for e, listed in enumerate(gammoid.neighbours) for vertex in listed]
        gammoid = Gammoid(arcs, {tail for tail, _ in arcs}, range(matroid.size))
    assume(gammoid.rank())  # without a path there is no diameter
    diameter = max(len(path) for element in range(gammoid.size) for path in gammoid.describe(element))
    mu = path_exchangeability(gammoid)
    sinks = not any(tail in gammoid.terminals for tail, _ in gammoid.arcs)
    yield at_most(mu, diameter - 1 if sinks else diameter)
    if isinstance(matroid, Transversal):
        twins = any(one and one == other for one, other in combinations(matroid.neighbours, 2))
        yield holds(diameter == 2 and (mu == 1 if twins else mu <= 1), diameter=diameter, mu=mu)


def _crossed_grid() -> list[Gammoid]:
    """Three parallel paths, and a fourth that cuts across two of them."""
    arcs: list[tuple[Label, Label]] = [("a", "x"), ("x", 0), ("b", "y"), ("y", 1), ("c", 2)]
    arcs += [("x", "y"), ("y", 3), ("c", 4), ("x", 4)]
    return [Gammoid(arcs, ["a", "b", "c"], order) for order in ([0, 1, 2, 3, 4], [3, 4, 2, 1, 0])]


@claim(
    scopes.all_terminals(2)
    + scopes.digraphs(3)
    + Scope("a digraph of rank 3 in two value orders", _crossed_grid),
    full=scopes.all_terminals(3)
    + scopes.digraphs(3).in_every_order()
    + scopes.draws(400, "digraphs", scopes.random_digraph),
    id="stv.theorem-6",
    scope=f"{EVERY_PLAY}; μ = 0 is played as μ = 1",
)
def theorem_6(gammoid: Gammoid) -> Iterator[Condition]:
    """Algorithm 2 has forbidden sets of size μ, the exchangeability of the presentation. With p = p(μ) it
    is α(μ) probability-competitive.
    """
    paths = cache(lambda basis: _paths(gammoid, basis))

    def forbidden(basis: tuple[int, ...], final: tuple[int, ...], star: int) -> list[int]:
        return [e for e, path in paths(basis).items() if not set(path).isdisjoint(paths(final)[star])]

    mu = path_exchangeability(gammoid)
    return theorem(gammoid, "gammoid", forbidden, mu, p=p_of(max(mu, 1)))


def _bipartite_cycle() -> list[Transversal]:
    return [Transversal([(0, 1), (1, 2), (0,), (0, 2), (0, 1, 2)])]


@claim(
    scopes.bipartite(3, 2) + Scope("a graph of rank 3 with five terminals", _bipartite_cycle),
    full=scopes.bipartite(4, 3) + scopes.draws(60, "graphs with six terminals", scopes.random_bipartite),
    id="stv.theorem-7",
    scope=f"{EVERY_PLAY}; that e is optimal is a known limit, and is not checked",
)
def theorem_7(matroid: Transversal) -> Iterator[Condition]:
    """Algorithm 1 has forbidden sets of size 1, so with p = 1/e it is e probability-competitive on
    transversal matroids.
    """
    partners = cache(
        lambda basis: dict(zip(basis, matching(tuple(map(matroid.describe, basis))), strict=True))
    )

    def forbidden(basis: tuple[int, ...], final: tuple[int, ...], star: int) -> list[int]:
        return [e for e, partner in partners(basis).items() if partner == partners(final)[star]]

    return theorem(matroid, "transversal", forbidden, 1)


def _connected_hosts(most: int) -> Scope:
    def cases() -> Iterator[GraphPacking]:
        for size in range(2, most + 1):
            for graph in family(f"graphs:{size}"):
                if isinstance(graph, Connectivity):
                    yield from (GraphPacking(graph.ends, range(size), shapes) for shapes in scopes.FAMILIES)
        triangles = [(0, 1), (0, 2), (1, 2), (1, 3), (1, 4), (3, 4), (2, 5), (2, 6), (5, 6)]
        yield GraphPacking(triangles, range(7), scopes.FAMILIES[1])

    name = f"connected graphs on at most {most} vertices, all terminals, for {scopes.FAMILY_NAMES}"
    return Scope(f"{name}; three triangles in a chain", cases)


@claim(_connected_hosts(5), full=_connected_hosts(7), id="stv.packing-exchangeability")
def shapes_bound_exchangeability(matroid: GraphPacking) -> Iterator[Condition]:
    """If no shape has more than h vertices, the exchangeability is at most h(h - 1). For matchings it is
    at most 2, and Algorithm 3 with p = 1/2 is 4 probability-competitive.
    """
    h = max(len({end for edge in shape for end in edge}) for shape in matroid.shapes)
    yield at_most(packing_exchangeability(matroid), h * (h - 1))
    if h == 2 and matroid.size <= 6:
        selected = chances(matroid, "graph-packing", p=Fraction(1, 2))
        yield earns(measure(matroid, "probability", selected), Fraction(1, 4))


def packing_forbidden(matroid: GraphPacking, *, printed: bool) -> Forbidden:
    """The members whose copy meets that of r*. As printed this counts copies that cover r* itself."""
    copies = cache(lambda basis: dict(zip(basis, packing(tuple(map(matroid.describe, basis))), strict=True)))

    def forbidden(basis: tuple[int, ...], final: tuple[int, ...], star: int) -> list[int]:
        vertex = matroid.terminals[star]
        wanted = set(copies(final)[star]) - {vertex}
        met = {e: copy for e, copy in copies(basis).items() if not wanted.isdisjoint(copy)}
        return [e for e, copy in met.items() if printed or vertex not in copy]

    return forbidden


def _tailed_triangle() -> list[GraphPacking]:
    edges = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5)]
    return [GraphPacking(edges, [2, 4, 0, 3, 1], shapes) for shapes in scopes.FAMILIES]


@claim(
    scopes.hosts(3) + Scope("a triangle with a tail, with five terminals", _tailed_triangle),
    full=scopes.hosts(4) + scopes.draws(400, "hosts on seven vertices", scopes.random_host),
    id="stv.theorem-8",
    scope=f"{EVERY_PLAY}, leaving out of the proof's sets the copies that cover r*; μ = 0 is played as μ = 1",
)
def theorem_8(matroid: GraphPacking) -> Iterator[Condition]:
    """Algorithm 3 has forbidden sets of size μ, the exchangeability of the presentation. With p = p(μ) it
    is α(μ) probability-competitive.
    """
    mu = packing_exchangeability(matroid)
    return theorem(
        matroid, "graph-packing", packing_forbidden(matroid, printed=False), mu, p=p_of(max(mu, 1))
    )
