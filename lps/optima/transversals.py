"""Coverage by sets of at most one point, under any matroid: a heaviest independent transversal.

By Rado's theorem, the sets of points that an independent set can cover form a matroid. So greedy on
the points is optimal, and each step is one augmenting path of matroid intersection.
"""

from lps.budget import checkpoint
from lps.errors import LimitReached
from lps.fields import Label
from lps.functions.base import Matroid
from lps.functions.coverage import Coverage
from lps.masks import members
from lps.numbers import Rational, exact_text
from lps.optima.circuits import circuit
from lps.optima.selection import Found


def heaviest_transversal(function: Coverage, matroid: Matroid) -> Found:
    """The best selection with its dual solution, or at a limit the best so far."""
    holders = function.holders()
    chosen = 0
    prices: dict[Label, Rational] = {}  # of the points that a failed search reached: its start's weight
    try:
        for point in sorted(holders, key=lambda point: -function.weights[point]):
            checkpoint()
            path, reached = _augmenting_path(function, matroid, holders, chosen, point, prices)
            chosen ^= path
            if not path:
                prices.update(dict.fromkeys(reached, function.weights[point]))
    except LimitReached:
        return Found((chosen,), function.full_value)
    multipliers = {
        f"cover0_{j}": exact_text(prices[p]) for j, p in enumerate(function.universe) if p in prices
    }
    return Found((chosen,), function.evaluate(chosen), {"rule": "dual", "multipliers": multipliers})


def _augmenting_path(
    function: Coverage,
    matroid: Matroid,
    holders: dict[Label, list[int]],
    chosen: int,
    start: Label,
    blocked: dict[Label, Rational],
) -> tuple[int, list[Label]]:
    """A shortest path that also covers `start`, as a mask (0 if there is none), and the points reached.

    The chosen sets of the `blocked` points span all sets of those points, so no path leads on from them.
    """
    paths, queue = {start: 0}, [start]
    for point in queue:
        for element in holders[point]:
            if chosen >> element & 1:
                continue
            checkpoint()
            path = paths[point] | 1 << element
            if matroid.independent_mask(chosen | 1 << element):
                return path, queue
            for displaced in members(circuit(matroid, chosen, element) & chosen):
                (other,) = function.sets[displaced]
                if other not in paths and other not in blocked:
                    paths[other] = path | 1 << displaced
                    queue.append(other)
    return 0, queue
