"""Algorithm 11 over Algorithm 10, for any matroid."""

from verifier import Element, Guarantee
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._buckets import Reduction, promised


class Ordinal(Reduction):
    """Cut layers at the 1st, 2nd, 4th, ... best of a sample's optimum, and run the layered algorithm."""

    source = f"{PAPER}, Algorithm 11, Lemma 21 (i) and Theorem 2"
    guarantee = Guarantee(
        "1/(64 g(1 + log ρ)), where g(x) = 8⌈log(x + 1) + 1⌉",
        lambda instance: promised(instance.matroid.rank().bit_length()) / 64,
        "ordinal",
    )

    def choose(self, optimum: list[Element]) -> list[Element]:
        return [optimum[2**power - 1] for power in range(len(optimum).bit_length())]
