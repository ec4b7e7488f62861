"""What quotients and q_t are for graphs, hypergraphs and set systems (Section 1 and Remark 1)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from lps.masks import submasks
from verifier import Erratum, at_most, claim, holds
from verifier.functions import Cographic, Connectivity
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims import _scopes as scopes
from verifier.papers.ccz.claims._chains import quotients, smallest_quotients
from verifier.papers.ccz.claims._stream import Stream
from verifier.toolkit import mask_of, members

_COVERS, _MORE_COVERS = scopes.families("covers:3,6"), scopes.families("covers:3,8", "covers:4,6")


def _unions(parts: Sequence[int]) -> set[int]:
    unions = {0}
    for part in parts:
        unions |= {union | part for union in unions}
    return unions


def _least_cut(stream: Stream, edge: int) -> int:
    """The fewest edges so far whose removal parts two vertices of this one."""
    return min(cut.index(edge) + 1 for cut in stream.cuts.values() if edge in cut)


@claim(scopes.HYPERGRAPHS, id="ccz.example-hypergraph-quotients", full=scopes.MORE_HYPERGRAPHS)
def hypergraph_quotients_are_unions_of_cuts(stream: Stream) -> Iterator[Condition]:
    """The quotients of a connected hypergraph are the unions of δ(S) over disjoint families of vertex
    sets, and the smallest non-empty one has λ edges.
    """
    unions = {(0, 0)}  # the vertices that a family uses, and the union of its cuts
    for side, cut in stream.cuts.items():
        unions |= {(used | side, edges | mask_of(cut)) for used, edges in unions if not used & side}
    defined = set(quotients(stream.function, stream.function.ground))
    yield holds(defined == {edges for _, edges in unions})
    yield holds(min(q.bit_count() for q in defined if q) == min(map(len, stream.cuts.values())))


@claim(
    _COVERS,
    id="ccz.example-coverage-quotients",
    full=_MORE_COVERS,
    scope="δ(u) is read as all the sets that hold u, one-point sets included",
)
def coverage_quotients_are_unions_of_stars(stream: Stream) -> Iterator[Condition]:
    """The quotients of a coverage function are the unions of δ(u) over sets of points. The size of the
    smallest non-empty one is the least degree, and so is k*.
    """
    f: Any = stream.function
    stars = [mask_of(e for e, points in enumerate(f.sets) if point in points) for point in f.universe]
    defined, degree = set(quotients(f, f.ground)), min(map(int.bit_count, stars))
    yield holds(defined == _unions(stars))
    yield holds(min(q.bit_count() for q in defined if q) == degree == stream.k_star, least_degree=degree)


@claim(_COVERS, id="ccz.example-set-cover-reduction", full=_MORE_COVERS)
def covers_reduce_to_connected_subhypergraphs(stream: Stream) -> Condition:
    """Adding one new vertex to every set turns disjoint set covers into disjoint connected spanning
    subhypergraphs, with the same optimum.
    """
    f: Any = stream.function
    stretched = Stream(Connectivity([(*points, "root") for points in f.sets]))
    return holds(stream.opt == stretched.opt, covers=stream.opt, connected=stretched.opt)


@claim(scopes.ORDERED_HYPERGRAPHS, id="ccz.eq-1", full=scopes.MORE_ORDERED_HYPERGRAPHS)
def q_is_a_least_cut(stream: Stream) -> Iterator[Condition]:
    """With no loops, some quotient of f on N_t holds e_t, so their least size q_t exists. For a graph it
    is the least cut between the ends of e_t so far; for a hypergraph, the least over all pairs in e_t.
    """
    for edge in range(stream.size):
        defined = smallest_quotients(stream.function, (2 << edge) - 1, edge)[0].bit_count()
        cut = _least_cut(stream, edge)
        yield holds(defined == cut == stream.q[edge], edge=edge, q=defined, cut=cut, computed=stream.q[edge])


def _shortest_cycle(edges: Sequence[Sequence[Any]]) -> int | None:
    """The length of the shortest cycle through the last edge. A loop has length 1."""
    *others, (start, goal) = edges
    reached = {start}
    for length in range(1, len(edges) + 1):
        if goal in reached:
            return length
        reached |= {vertex for edge in others if not reached.isdisjoint(edge) for vertex in edge}
    return None


def _remark_1(stream: Stream, printed: bool) -> Iterator[Condition]:
    graph: Any = stream.function
    times = range(stream.size)
    cuts = [_least_cut(stream, t) for t in times]
    yield holds(cuts == stream.q, cuts=cuts, q=stream.q)
    yield at_most(max(Counter(cuts).values()), stream.n - 1)
    lengths = [_shortest_cycle(graph.edges[: t + 1]) for t in times]
    yield at_most(max(Counter(filter(None, lengths)).values(), default=0), stream.size - stream.n + 1)
    if stream.q_star == 1:  # a bridge is a loop of the cographic matroid
        return
    dual = Cographic(graph.edges)
    listed = [
        (subset, [graph.edges[e] for e in members(subset)]) for subset in submasks(graph.ground) if subset
    ]
    cycles = [subset for subset, edges in listed if _shortest_cycle(edges) == len(edges)]
    yield holds(set(quotients(dual, dual.ground)) == _unions(cycles))
    for t in times:
        q = smallest_quotients(dual, (2 << t) - 1, t)[0].bit_count()
        length = lengths[t] if printed else _shortest_cycle(dual.select(range(t + 1)).edges)
        if length is not None or not printed:  # the remark is not held to a cycle that does not exist
            yield holds(q == length, edge=t, cographic_q=q, shortest_cycle=length)


_GRAPHS = ("multigraphs:2,5", "multigraphs:3,5", "multigraphs:4,5")


@claim(
    scopes.families(*_GRAPHS, ordered=True),
    id="ccz.remark-1",
    full=scopes.families(*_GRAPHS[:2], "multigraphs:4,6", "multigraphs:5,6", ordered=True),
    erratum=Erratum(
        "slip",
        "Remark 1 calls the cographic q_t the length of a shortest cycle through e_t in (V, E_t), but "
        "restricting a cographic matroid contracts the later edges instead of deleting them.",
        "The remark's count stays true, and no proof uses it.",
        repair="Take the cycle in the graph whose later edges are contracted.",
    ),
)
def lemma_3_on_graphs(stream: Stream) -> Iterator[Condition]:
    """Take a connected graph in any order. For its graphic matroid, q_t is the least cut between the ends
    of e_t in (V, E_t), which takes each value at most n − 1 times. For its cographic matroid, quotients
    are unions of cycles, and q_t is the length of a shortest cycle through e_t in (V, E_t), which takes
    each value at most m − n + 1 times.
    """
    return _remark_1(stream, printed=True)


@lemma_3_on_graphs.corrected()
def lemma_3_on_graphs_with_contraction(stream: Stream) -> Iterator[Condition]:
    """Remark 1 holds if the cographic q_t is read in the graph whose later edges are contracted."""
    return _remark_1(stream, printed=False)
