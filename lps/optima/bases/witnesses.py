"""Sets that witness an upper bound on k*, and so on opt."""

from fractions import Fraction

from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from lps.functions.connectivity import Connectivity
from lps.masks import members, show
from lps.numbers import Rational
from lps.optima.bases.hypergraphs import components, partition_ratio


def k_star_ratio(function: SetFunction, mask: int) -> Fraction:
    """The ratio that defines k*, before rounding, at a set that is no base."""
    value = function.evaluate(mask)
    if value == function.full_value:
        raise InputError(f"{show(mask)[:60]} is a base, so formula (2) has no ratio there")
    if isinstance(function, Connectivity):
        edges = (function.ends[element] for element in members(mask))
        return partition_ratio(function, components(len(function.vertices), edges))
    gains: Rational = 0
    singly = function.greedy if not mask and isinstance(function, Matroid) else None  # spares long masks
    for e in members(function.ground & ~mask):
        checkpoint()
        gains += len(singly([e])) if singly else function.evaluate(mask | 1 << e) - value
    return Fraction(gains, function.full_value - value)


def likely_witness(function: SetFunction) -> tuple[int, Fraction]:
    """The closed set of least ratio on one chain, and that ratio.

    The chain always takes an element of least gain, which tends to exhaust the densest part first.
    """
    mask, ratios = 0, {}
    while lacking := function.full_value - (value := function.evaluate(mask)):
        gains = {}
        for element in members(function.ground & ~mask):
            checkpoint()
            gains[element] = function.evaluate(mask | 1 << element) - value
        mask |= sum(1 << element for element, gain in gains.items() if not gain)
        ratios[mask] = Fraction(sum(gains.values()), lacking)
        if not any(gains.values()):
            break
        mask |= 1 << min((gain, element) for element, gain in gains.items() if gain)[1]
    return min(ratios.items(), key=lambda entry: entry[1])
