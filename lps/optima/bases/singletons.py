"""Points that have a singleton for every cover there could be, and so can be left out of the search."""

from collections.abc import Callable

from lps.fields import Label
from lps.functions.coverage import Coverage
from lps.optima.answer import Optimum
from lps.optima.bases.bounds import Bound, quick_bound
from lps.optima.bases.bounds_so_far import BoundsSoFar


def settle_without_singletons(so_far: BoundsSoFar, solve: Callable[[Coverage], Optimum]) -> bool:
    """Solve the instance on the other points, and complete its covers. False where that gains nothing."""
    sets = so_far.function
    if not isinstance(sets, Coverage):
        return False
    singletons: dict[Label, list[int]] = {}
    for element, points in enumerate(sets.sets):
        if len(points) == 1:
            singletons.setdefault(points[0], []).append(element)
    plenty = {point: own for point, own in singletons.items() if len(own) >= so_far.upper}
    if not plenty:
        return False
    covers: list[list[int]] = [[] for _ in range(so_far.upper)]
    if scarce := [point for point in sets.universe if point not in plenty]:
        traces = {e: [point for point in points if point not in plenty] for e, points in enumerate(sets.sets)}
        meeting = [element for element, points in traces.items() if points]
        smaller = Coverage([traces[element] for element in meeting], scarce)
        if quick_bound(smaller).value > so_far.upper:
            return False  # it could be far harder, with many more covers than are wanted
        rest = solve(smaller)
        reason = None if rest.bound is None else {"rule": "points", "points": scarce, "bound": rest.bound}
        so_far.tighten(Bound(int(rest.upper), reason))
        covers = [[meeting[e] for e in cover] for cover in rest.solution if isinstance(cover, tuple)]
    so_far.offer(
        [*cover, *(own[turn] for own in plenty.values())] for turn, cover in enumerate(covers[: so_far.upper])
    )
    return True
