"""opt(f): the most disjoint bases of a polymatroid."""

from contextlib import suppress
from functools import partial

from lps.budget import grace
from lps.errors import InputError, LimitReached, quoted
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.uniform import Uniform
from lps.masks import mask_of, members
from lps.numbers import exact_text
from lps.optima.answer import Optimum
from lps.optima.bases.bounds import outside_bound, quick_bound
from lps.optima.bases.bounds_so_far import BoundsSoFar
from lps.optima.bases.domain import require_bases
from lps.optima.bases.hypergraphs import components
from lps.optima.bases.singletons import settle_without_singletons
from lps.optima.bases.small import settle_exhaustively
from lps.optima.bases.union import Union, is_known_matroid

_TINY = 10  # elements; up to here plain search is quicker than setting up anything else


def packing_optimum(function: SetFunction, *, certify: bool = False) -> Optimum:
    """The most disjoint bases, which need not be minimal, and the reason why there are no more.

    Matroids take polynomial time. Otherwise the answer is open where a limit is reached, or, without a
    deadline, after some minutes of work. `certify` spends more to replace CP-SAT's word by a reason.
    """
    require_bases(function)
    return _optimum(function, certify=certify, reduce=True)


def _optimum(function: SetFunction, *, certify: bool, reduce: bool = False) -> Optimum:
    so_far = BoundsSoFar(function)
    with suppress(LimitReached):
        _solve(so_far, certify, reduce)
    if so_far.upper and not so_far.lower:  # stopped early
        with suppress(LimitReached), grace(1):
            so_far.offer([range(function.size)])
    if so_far.lower > so_far.upper:
        raise InputError("function: it has more disjoint bases than a monotone submodular function could")
    return so_far.optimum()


def why_no_base(function: SetFunction) -> str | None:
    """Why even all the elements together are no base, or None if they are one."""
    reached = function.evaluate(function.ground)
    if reached == function.full_value:
        return None
    if isinstance(function, Coverage):
        missed = [point for point, sets in function.frequencies.items() if not sets]
        others = f" or {len(missed) - 1:,} more" if len(missed) > 1 else ""
        return f"no set holds the point {quoted(missed[0])}{others}, so there is no cover"
    if isinstance(function, Connectivity):
        part = components(len(function.vertices), function.ends)
        apart = next(vertex for vertex, name in zip(function.vertices, part, strict=True) if name != part[0])
        return (
            f"the graph is disconnected: it has {len(set(part)):,} components, "
            f"and no path joins {quoted(function.vertices[0])} to {quoted(apart)}"
        )
    return (
        f"all elements together are worth {exact_text(reached)}, and a base {exact_text(function.full_value)}"
    )


def _solve(so_far: BoundsSoFar, certify: bool, reduce: bool) -> None:
    function = so_far.function
    if function.evaluate(function.ground) < function.full_value:
        so_far.tighten(outside_bound(function, function.ground))
        return
    so_far.tighten(quick_bound(function))
    if isinstance(function, Uniform):
        starts = range(0, function.size - function.capacity + 1, function.capacity)
        so_far.offer(range(start, start + function.capacity) for start in starts)
    elif is_known_matroid(function):
        _unite(so_far)
    elif function.size <= _TINY:
        settle_exhaustively(so_far)
    elif not (reduce and settle_without_singletons(so_far, partial(_optimum, certify=certify))):
        from lps.optima.bases.hard import narrow

        if _looks_like_a_matroid(function):
            _unite(so_far)
        narrow(so_far, certify=certify)


def _looks_like_a_matroid(function: SetFunction) -> bool:
    """A guess is enough, since the bases and the bound of matroid union are both put to f afterwards."""
    return (
        not isinstance(function, Coverage)
        and function.full_value.denominator == 1
        and all(function.evaluate(1 << element) in (0, 1) for element in members(function.ground))
    )


def _unite(so_far: BoundsSoFar) -> None:
    function = so_far.function
    union = Union(function, so_far.upper)
    try:
        witness = union.run()
    except LimitReached:
        with grace(2):
            so_far.offer(union.bases())
        raise
    so_far.offer(union.bases())
    if witness is not None and function.evaluate(mask := mask_of(witness)) < function.full_value:
        so_far.tighten(outside_bound(function, mask))
