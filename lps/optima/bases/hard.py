"""Disjoint bases where that is NP-hard: searches for bases and bounds take turns, with ever more work."""

import random
from contextlib import suppress
from itertools import count

from lps.budget import checkpoint, grace, seconds_left
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.optima.bases import bounds
from lps.optima.bases.bounds import Bound
from lps.optima.bases.bounds_so_far import BoundsSoFar
from lps.optima.bases.cuts import Cuts
from lps.optima.bases.hypergraphs import weakest_partition
from lps.optima.bases.light_bases import LightBases, OutOfWork
from lps.optima.bases.local_search import ColourSearch, greedy_bases
from lps.optima.bases.small import CHECKABLE, settle_exhaustively
from lps.optima.bases.union import Union
from lps.optima.bases.witnesses import likely_witness

_ROUNDS = 7  # without a deadline; each has twice the work of the one before, some minutes in all
_STEPS = 5_000  # of local search, in the first round
_WORK = 500_000  # marginal values in a search for a light base
_SMALL_LP = 30  # classes of parallel elements; with more, the fractional LP waits for a later round
_EFFORT = 0.15  # CP-SAT's deterministic seconds


def narrow(so_far: BoundsSoFar, *, certify: bool) -> None:
    """Bring the ends together. Work is counted in steps, so a run without a deadline always ends alike."""
    function = so_far.function
    if isinstance(function, Connectivity):
        so_far.tighten(bounds.partition_bound(function, range(len(function.vertices))))
        so_far.offer(_trees_inside(function, so_far.upper))
    elif not isinstance(function, Coverage) and not so_far.settled:
        so_far.offer(greedy_bases(function))
        so_far.tighten(bounds.witness_bound(*likely_witness(function)))
    if so_far.settled:
        return
    cuts, light = Cuts(function), LightBases(function)
    search = ColourSearch(cuts, so_far.bases)
    _count(so_far, light, _WORK // 50)
    _recolour(so_far, search, function.size * 10 + len(cuts.listed))
    if function.size <= CHECKABLE:
        settle_exhaustively(so_far)
    if isinstance(function, Connectivity) and not so_far.settled:
        so_far.tighten(bounds.partition_bound(function, weakest_partition(function)))
    for turn in range(_ROUNDS) if seconds_left() is None else count():
        scale = 2 ** min(turn, 20)
        _count(so_far, light, _WORK * scale)
        if search.found < so_far.lower:
            search = ColourSearch(cuts, so_far.bases)
        _recolour(so_far, search, _STEPS * scale)
        if turn == (0 if len(light.classes) <= _SMALL_LP else 4) and not so_far.settled:
            _price(so_far, _WORK * scale // 5)
        _ask_solver(so_far, cuts, _EFFORT * scale)
        if so_far.settled:
            break
    if certify and so_far.settled and so_far.bound.reason is None:
        _count(so_far, light, 10 * _WORK)
        if so_far.bound.reason is None:
            _price(so_far, 2 * _WORK)


def _trees_inside(hypergraph: Connectivity, at_most: int) -> list[list[int]]:
    """Disjoint spanning trees once each edge is cut down to two vertices: good where edges are small."""
    pick = random.Random(0).sample
    graph = Connectivity([pick(e, min(len(e), 2)) for e in hypergraph.ends], range(len(hypergraph.vertices)))
    union = Union(graph, min(at_most, graph.size // graph.full_value))
    union.run()
    return union.bases()


def _recolour(so_far: BoundsSoFar, search: ColourSearch, steps: int) -> None:
    try:
        search.run(so_far.upper, steps)
    finally:
        if search.found > so_far.lower:
            with grace(2):
                so_far.offer(search.bases())


def _count(so_far: BoundsSoFar, light: LightBases, work: int) -> None:
    """Of k disjoint bases one has at most m/k elements, so k falls while there is no base that small."""
    size = so_far.function.size
    with suppress(OutOfWork):
        while target := so_far.upper + (so_far.bound.reason is None):
            if so_far.settled and so_far.bound.reason is not None:
                return
            least = size // target + 1
            if light.lighter_than(least, [1] * size, work) is not None:
                return
            so_far.tighten(bounds.counting_bound(size, least))


def _price(so_far: BoundsSoFar, work: int) -> None:
    from lps.optima.bases.fractional import fractional_packing, whole_prices

    with suppress(OutOfWork):
        prices = fractional_packing(so_far.function, work=work).prices
        so_far.tighten(bounds.dual_bound(*whole_prices(prices)))


def _ask_solver(so_far: BoundsSoFar, cuts: Cuts, effort: float) -> None:
    """Ask for one more base, which may settle it; failing that, try to refute the upper end."""
    from_below = True
    while not so_far.settled:
        from lps.optima.bases.colouring import colouring

        checkpoint()
        wanted = so_far.lower + 1 if from_below else so_far.upper
        answer = colouring(cuts, wanted, effort)
        if answer == "impossible":
            so_far.tighten(Bound(wanted - 1, None))
        elif answer != "undecided":
            so_far.offer(answer)
            return
        elif wanted == so_far.upper:
            return
        else:
            from_below = False
