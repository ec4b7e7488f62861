from verifier import Guarantee
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._mixture import ThreeWayMixture
from verifier.papers.ccz.algorithms._paper import polymatroid_mixture_ratio
from verifier.papers.ccz.algorithms.quotient import Quotient


class QuotientMix(ThreeWayMixture):
    """With probability 1/3 each: ccz.quotient, one colour for all, or a new colour for each arrival.

    Elements of a whole-valued polymatroid f of rank r arrive and are coloured, and each colour that is a base
    scores 1. One draw before the first arrival picks the rule for the whole input. ccz.quotient serves a
    large optimum, a single colour serves a small one, and new colours are optimal at rank 1.

    Guarantee: at least opt / (1440 (log2 r)²) bases in expectation for r ≥ 2, and opt / 3 for r = 1.

    Parameters. `empty`: as in ccz.quotient. `rank_one`: one-colour or new-colour, to stand in for
    ccz.quotient at rank 1, where it would divide by 0.
    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Theorem 4.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem 4"
    guarantee = Guarantee("at least opt / (1440 log² r), and opt / 3 at rank 1", polymatroid_mixture_ratio)
    main = Quotient
