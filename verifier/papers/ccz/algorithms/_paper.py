"""The bounds that the paper's proofs give."""

from fractions import Fraction

from verifier import Packing, log
from verifier.papers.ccz.algorithms._palette import palette
from verifier.toolkit import Scalar, floor_log2


def known_k_star(instance: Packing) -> int | None:
    """k*, if the instance is a whole-valued polymatroid with a base and k* can be settled."""
    from verifier.optima import k_star

    function = instance.function
    values = [function.full_value, *(function.evaluate(1 << element) for element in range(function.size))]
    if any(value.denominator != 1 for value in values):
        return None
    found = k_star(function)
    return int(found) if isinstance(found, Fraction) and found > 0 else None


def polymatroid_ratio(instance: Packing) -> Fraction | None:
    """Corollaries 2 and 3, divided by k*, which is at least opt."""
    r, k = int(instance.function.full_value), known_k_star(instance)
    if k is None or r < 2 or k < 120 * log(r, 2) ** 2:
        return None
    return Fraction(palette(floor_log2(k), 60, r), 2 * k)


def polymatroid_mixture_ratio(instance: Packing) -> Scalar | None:
    """The three cases in the proofs of Theorems 4 and 6."""
    r, k = int(instance.function.full_value), known_k_star(instance)
    if k is None:
        return None
    if r == 1:
        return Fraction(1, 3)
    square = log(r, 2) ** 2
    return Fraction(1, 360 if k < 120 * square else 1440) / square


def hypergraph_order(instance: Packing) -> int | None:
    """n, if the instance is a connected graph or hypergraph."""
    function = instance.function
    n = len(getattr(function, "vertices", ()))
    return n if function.evaluate(function.ground) == n - 1 else None
