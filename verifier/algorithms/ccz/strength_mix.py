"""Alg2*: Algorithm 2, combined with the rules that serve a small k* and rank 1."""

from verifier.algorithms.ccz._mixture import ThreeWayMixture
from verifier.algorithms.ccz._paper import PAPER, polymatroid_mixture_ratio
from verifier.algorithms.ccz.strength import Strength
from verifier.algorithms.guarantee import Guarantee


class StrengthMix(ThreeWayMixture):
    """With probability 1/3 each: ccz.strength, one colour for all, or a new colour for each arrival."""

    problem = "packing"
    source = f"{PAPER}, Theorem 6"
    guarantee = Guarantee("at least opt / (1440 log² r), and opt / 3 at rank 1", polymatroid_mixture_ratio)
    main = Strength
