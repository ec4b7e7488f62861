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
from lps.optima.packing.bounds import outside_bound, quick_bound
from lps.optima.packing.hypergraphs import components
from lps.optima.packing.singletons import settle_without_singletons
from lps.optima.packing.small import settle_exhaustively
from lps.optima.packing.standing import Standing
from lps.optima.packing.union import Union, is_known_matroid
from lps.problems.instances import Packing

_TINY = 10  # elements; up to here plain search is quicker than setting up anything else


def packing_optimum(function: SetFunction, *, certify: bool = False) -> Optimum:
    """The most disjoint bases, which need not be minimal, and the reason why there are no more.

    Matroids take polynomial time. Otherwise the answer is open where a limit is reached, or, without a
    deadline, after some minutes of work. `certify` spends more to replace CP-SAT's word by a reason.
    """
    Packing(function)  # refuses a function for which opt means nothing
    return _optimum(function, certify=certify, reduce=True)


def _optimum(function: SetFunction, *, certify: bool, reduce: bool = False) -> Optimum:
    standing = Standing(function)
    with suppress(LimitReached):
        _solve(standing, certify, reduce)
    if standing.upper and not standing.lower:  # stopped early
        with suppress(LimitReached), grace(1):
            standing.offer([range(function.size)])
    if standing.lower > standing.upper:
        raise InputError("function: it has more disjoint bases than a monotone submodular function could")
    return standing.optimum()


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


def _solve(standing: Standing, certify: bool, reduce: bool) -> None:
    function = standing.function
    if function.evaluate(function.ground) < function.full_value:
        standing.tighten(outside_bound(function, function.ground))
        return
    standing.tighten(quick_bound(function))
    if isinstance(function, Uniform):
        starts = range(0, function.size - function.capacity + 1, function.capacity)
        standing.offer(range(start, start + function.capacity) for start in starts)
    elif is_known_matroid(function):
        _unite(standing)
    elif function.size <= _TINY:
        settle_exhaustively(standing)
    elif not (reduce and settle_without_singletons(standing, partial(_optimum, certify=certify))):
        from lps.optima.packing.hard import narrow

        if _looks_like_a_matroid(function):
            _unite(standing)
        narrow(standing, certify=certify)


def _looks_like_a_matroid(function: SetFunction) -> bool:
    """A guess is enough, since the bases and the bound of matroid union are both put to f afterwards."""
    return (
        not isinstance(function, Coverage)
        and function.full_value.denominator == 1
        and all(function.evaluate(1 << element) in (0, 1) for element in members(function.ground))
    )


def _unite(standing: Standing) -> None:
    function = standing.function
    union = Union(function, standing.upper)
    try:
        witness = union.run()
    except LimitReached:
        with grace(2):
            standing.offer(union.bases())
        raise
    standing.offer(union.bases())
    if witness is not None and function.evaluate(mask := mask_of(witness)) < function.full_value:
        standing.tighten(outside_bound(function, mask))
