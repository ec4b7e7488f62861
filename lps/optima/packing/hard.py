"""Packing where it is NP-hard: searches for bases and for bounds take turns, with ever more work."""

import random
from contextlib import suppress
from itertools import count

from lps.budget import checkpoint, grace, seconds_left
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.optima.packing import bounds
from lps.optima.packing.bounds import Bound
from lps.optima.packing.cuts import Cuts
from lps.optima.packing.hypergraphs import weakest_partition
from lps.optima.packing.light_bases import LightBases, Undecided
from lps.optima.packing.local_search import Recolouring, greedy_bases
from lps.optima.packing.small import CHECKABLE, settle_exhaustively
from lps.optima.packing.standing import Standing
from lps.optima.packing.union import Union
from lps.optima.packing.witnesses import likely_witness

_ROUNDS = 7  # without a deadline; each has twice the work of the one before, some minutes in all
_STEPS = 5_000  # of local search, in the first round
_WORK = 500_000  # marginal values in a search for a light base
_SMALL_LP = 30  # classes of parallel elements; with more, the fractional LP waits for a later round
_EFFORT = 0.15  # CP-SAT's deterministic seconds


def narrow(standing: Standing, *, certify: bool) -> None:
    """Bring the ends together. Work is counted in steps, so a run without a deadline always ends alike."""
    function = standing.function
    if isinstance(function, Connectivity):
        standing.tighten(bounds.partition_bound(function, range(len(function.vertices))))
        standing.offer(_trees_inside(function, standing.upper))
    elif not isinstance(function, Coverage) and not standing.settled:
        standing.offer(greedy_bases(function))
        standing.tighten(bounds.witness_bound(*likely_witness(function)))
    if standing.settled:
        return
    cuts, light = Cuts(function), LightBases(function)
    search = Recolouring(cuts, standing.bases)
    _count(standing, light, _WORK // 50)
    _recolour(standing, search, function.size * 10 + len(cuts.listed))
    if function.size <= CHECKABLE:
        settle_exhaustively(standing)
    if isinstance(function, Connectivity) and not standing.settled:
        standing.tighten(bounds.partition_bound(function, weakest_partition(function)))
    for turn in range(_ROUNDS) if seconds_left() is None else count():
        scale = 2 ** min(turn, 20)
        _count(standing, light, _WORK * scale)
        if search.found < standing.lower:
            search = Recolouring(cuts, standing.bases)
        _recolour(standing, search, _STEPS * scale)
        if turn == (0 if len(light.classes) <= _SMALL_LP else 4) and not standing.settled:
            _price(standing, _WORK * scale // 5)
        _ask_solver(standing, cuts, _EFFORT * scale)
        if standing.settled:
            break
    if certify and standing.settled and standing.bound.reason is None:
        _count(standing, light, 10 * _WORK)
        if standing.bound.reason is None:
            _price(standing, 2 * _WORK)


def _trees_inside(hypergraph: Connectivity, at_most: int) -> list[list[int]]:
    """Disjoint spanning trees once each edge is cut down to two vertices: good where edges are small."""
    pick = random.Random(0).sample
    graph = Connectivity([pick(e, min(len(e), 2)) for e in hypergraph.ends], range(len(hypergraph.vertices)))
    union = Union(graph, min(at_most, graph.size // graph.full_value))
    union.run()
    return union.bases()


def _recolour(standing: Standing, search: Recolouring, steps: int) -> None:
    try:
        search.run(standing.upper, steps)
    finally:
        if search.found > standing.lower:
            with grace(2):
                standing.offer(search.bases())


def _count(standing: Standing, light: LightBases, work: int) -> None:
    """Of k disjoint bases one has at most m/k elements, so k falls while there is no base that small."""
    size = standing.function.size
    with suppress(Undecided):
        while target := standing.upper + (standing.bound.reason is None):
            if standing.settled and standing.bound.reason is not None:
                return
            least = size // target + 1
            if light.lighter_than(least, [1] * size, work) is not None:
                return
            standing.tighten(bounds.counting_bound(size, least))


def _price(standing: Standing, work: int) -> None:
    from lps.optima.packing.fractional import fractional_packing, whole_prices

    with suppress(Undecided):
        prices = fractional_packing(standing.function, work=work).prices
        standing.tighten(bounds.dual_bound(*whole_prices(prices)))


def _ask_solver(standing: Standing, cuts: Cuts, effort: float) -> None:
    """Ask for one more base, which may settle it; failing that, try to refute the upper end."""
    from_below = True
    while not standing.settled:
        from lps.optima.packing.colouring import colouring

        checkpoint()
        wanted = standing.lower + 1 if from_below else standing.upper
        answer = colouring(cuts, wanted, effort)
        if answer == "impossible":
            standing.tighten(Bound(wanted - 1, None))
        elif answer != "undecided":
            standing.offer(answer)
            return
        elif wanted == standing.upper:
            return
        else:
            from_below = False
