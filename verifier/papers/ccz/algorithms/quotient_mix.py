"""Alg1*: Algorithm 1, combined with the rules that serve a small k* and rank 1."""

from verifier import Guarantee
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._mixture import ThreeWayMixture
from verifier.papers.ccz.algorithms._paper import polymatroid_mixture_ratio
from verifier.papers.ccz.algorithms.quotient import Quotient


class QuotientMix(ThreeWayMixture):
    """With probability 1/3 each: ccz.quotient, one colour for all, or a new colour for each arrival."""

    problem = "packing"
    source = f"{PAPER}, Theorem 4"
    guarantee = Guarantee("at least opt / (1440 log² r), and opt / 3 at rank 1", polymatroid_mixture_ratio)
    main = Quotient
