"""The offline optimum of an instance of any of the five problems."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from lps.budget import grace
from lps.errors import LimitReached
from lps.optima.answer import Optimum
from lps.optima.marginals import branch_and_bound
from lps.optima.selection import Chooser, Found, choosers_of, confirmed, worth
from lps.optima.subsets import best_split
from lps.problems.instances import Instance, Packing, Secretary

_SMALL = 12  # elements, up to which the checker lists all solutions itself
_NODES_BEFORE_SUBSETS = 200  # many similar agents defeat the marginal bound


def optimum(instance: Instance, *, certify: bool = False) -> Optimum:
    """The optimum and a solution that attains it. At a limit the answer is left open, not raised.

    With `certify`, extra work goes into a bound that the checker can confirm.
    """
    if isinstance(instance, Packing):
        from lps.optima.packing.opt import packing_optimum

        return packing_optimum(instance.function, certify=certify)
    if isinstance(instance, Secretary):
        return _heaviest_basis(instance)
    choosers = choosers_of(instance)
    if choosers[0].matroid.size <= _SMALL:
        found = _small_selection(choosers)
    else:
        from lps.optima.large import best_selection

        found = best_selection(choosers, certify=certify)
    try:
        return confirmed(instance, choosers, found)
    except LimitReached:
        with grace(5):
            return confirmed(instance, choosers, found)


def _heaviest_basis(instance: Secretary) -> Optimum:
    try:
        basis = instance.matroid.greedy(instance.ranking)
    except LimitReached:
        return Optimum(Fraction(0), Fraction(sum(instance.weights)), ())
    value = Fraction(sum(instance.weights[element] for element in basis))
    return Optimum(value, value, tuple(sorted(basis)), {"rule": "marginals"})


def _small_selection(choosers: Sequence[Chooser]) -> Found:
    found = branch_and_bound(choosers, nodes=_NODES_BEFORE_SUBSETS if len(choosers) > 1 else None)
    with suppress(LimitReached):
        masks = found.masks if worth(choosers, found.masks) == found.upper else best_split(choosers)
        return Found(masks, worth(choosers, masks), {"rule": "enumeration"})
    return found
