from fractions import Fraction

from verifier import Guarantee, Packing
from verifier.papers.ccz.algorithms.greedy import Greedy
from verifier.papers.pbv import PAPER


def _one_over_min_frequency(instance: Packing) -> Fraction | None:
    from verifier.functions import Coverage  # late, since a play does not need it

    sets = instance.function
    return Fraction(1, sets.min_frequency) if isinstance(sets, Coverage) and sets.min_frequency else None


class GreedyCover(Greedy):
    """Put every set, useful or not, in the open bin until that is a cover.

    Subsets of n points arrive and are coloured, and each colour that covers all points scores 1. F_min ≥ opt
    is the least number of sets that hold a point. Every arrival takes the open colour. Once that is a cover,
    a new one is opened.

    Guarantee: one cover if there is any, and so at least opt / F_min.

    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Lemma III.1.
    """

    problem = "packing"
    source = f"{PAPER}, Lemma III.1"
    guarantee = Guarantee("at least opt / F_min", _one_over_min_frequency)
