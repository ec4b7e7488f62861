"""The best disjoint independent sets for some choosers."""

from collections.abc import Sequence
from contextlib import suppress

from lps.budget import grace
from lps.errors import LimitReached
from lps.optima.answer import Optimum
from lps.optima.marginals import branch_and_bound
from lps.optima.selection import Chooser, Found, confirmed, worth
from lps.optima.subsets import best_split

_SMALL = 12  # elements, up to which the checker lists all solutions itself
_NODES_BEFORE_SUBSETS = 200  # many similar choosers defeat the marginal bound


def best_sets(choosers: Sequence[Chooser], *, certify: bool = False) -> Optimum:
    """The optimum, with each chooser's set. At a limit the answer is left open, not raised.

    With `certify`, extra work goes into a bound that the checker can confirm.
    """
    if choosers[0].matroid.size <= _SMALL:
        found = _small_selection(choosers)
    else:
        from lps.optima.large import best_selection

        found = best_selection(choosers, certify=certify)
    try:
        return confirmed(choosers, found)
    except LimitReached:
        with grace(5):
            return confirmed(choosers, found)


def _small_selection(choosers: Sequence[Chooser]) -> Found:
    found = branch_and_bound(choosers, nodes=_NODES_BEFORE_SUBSETS if len(choosers) > 1 else None)
    with suppress(LimitReached):
        masks = found.masks if worth(choosers, found.masks) == found.upper else best_split(choosers)
        return Found(masks, worth(choosers, masks), {"rule": "enumeration"})
    return found
