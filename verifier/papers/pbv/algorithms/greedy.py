"""GreedyCover: fill one bin until it covers the universe, then open the next."""

from fractions import Fraction

from lps.functions.coverage import Coverage
from verifier.guarantee import Guarantee
from verifier.papers.ccz.algorithms.greedy import Greedy
from verifier.papers.pbv.algorithms._palette import PAPER
from verifier.problems.packing.instance import Packing


def _one_over_min_frequency(instance: Packing) -> Fraction | None:
    function = instance.function
    return (
        Fraction(1, function.min_frequency)
        if isinstance(function, Coverage) and function.min_frequency
        else None
    )


class GreedyCover(Greedy):
    """Put every set, useful or not, in the open bin until that is a cover."""

    problem = "packing"
    source = f"{PAPER}, Lemma III.1"
    guarantee = Guarantee("at least opt / F_min", _one_over_min_frequency)
