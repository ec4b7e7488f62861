"""Selections too large to list: reduce, try greedy, then solve a 0-1 program or search on the oracle."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from lps.errors import LimitReached
from lps.functions.coverage import Coverage
from lps.functions.uniform import Uniform
from lps.optima import coverage
from lps.optima.branch_and_cut import Incumbent, solve_program
from lps.optima.greedy import greedy_selection
from lps.optima.marginals import branch_and_bound
from lps.optima.program import SelectionProgram, has_structure
from lps.optima.selection import Chooser, Found, worth
from lps.optima.transversals import heaviest_transversal

# The types in which the checker can tell that elements are parallel.
_PARALLEL_CHECKED = ("uniform", "partition", "laminar")


def best_selection(choosers: Sequence[Chooser], *, certify: bool) -> Found:
    """The best selection, or at a limit the best so far."""
    first = choosers[0]
    if len(choosers) == 1 and first.payoffs and isinstance(function := first.payoffs[0], Coverage):
        if all(len(points) <= 1 for points in function.sets):
            return heaviest_transversal(function, first.matroid)
        with suppress(LimitReached):
            return _without_dominated(first, function, certify=certify)
    return _search(choosers, _greedy_and_bound(choosers), certify=certify)


def _without_dominated(chooser: Chooser, function: Coverage, *, certify: bool) -> Found:
    pairs = (
        coverage.dominated(function, chooser.matroid)
        if chooser.matroid.type_name in _PARALLEL_CHECKED
        else {}
    )
    chooser = replace(chooser, needless=frozenset(pairs))
    found = _greedy_and_bound([chooser])
    if worth([chooser], found.masks) < found.upper:
        with suppress(LimitReached):
            found = _by_components(chooser, function, found, certify=certify)
    if pairs and found.bound:
        listed = [[small, large] for small, large in pairs.items()]
        return replace(found, bound={"rule": "dominated", "pairs": listed, "then": found.bound})
    return found


def _by_components(chooser: Chooser, function: Coverage, found: Found, *, certify: bool) -> Found:
    """These reductions leave no proof, so with `certify` they only supply the solution to be proved."""
    matroid = chooser.matroid
    outweighed = coverage.outweighed(function, matroid, chooser.candidates)
    reduced = replace(chooser, needless=chooser.needless | outweighed)
    groups = coverage.components(function, reduced.candidates)
    mask = (
        coverage.best_by_components(function, groups, matroid.capacity)
        if isinstance(matroid, Uniform)
        else None
    )
    if mask is not None:
        settled = Found((mask,), function.evaluate(mask))
    elif outweighed:
        settled = replace(_search([reduced], found, certify=False), bound=None)
    else:
        return _search([chooser], found, certify=certify)
    if not certify:
        return settled
    proved = _search([chooser], replace(found, masks=settled.masks), certify=True)
    return proved if proved.upper <= settled.upper else settled


def _greedy_and_bound(choosers: Sequence[Chooser]) -> Found:
    return branch_and_bound(choosers, record=True, start=greedy_selection(choosers), nodes=0)


def _search(choosers: Sequence[Chooser], found: Found, *, certify: bool) -> Found:
    if (value := worth(choosers, found.masks)) == found.upper:
        return found
    if not all(has_structure(payoff) for chooser in choosers for payoff in chooser.payoffs):
        return branch_and_bound(choosers, record=True, start=found.masks)
    try:
        program = SelectionProgram(choosers)
    except LimitReached:
        return found
    known = solve_program(program, Incumbent(value, found.upper, found.bound), certify=certify)
    masks = found.masks if known.point is None else tuple(x.chosen(known.point) for x in program.xs)
    return Found(masks, known.upper, known.bound)
