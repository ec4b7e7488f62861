from verifier import Element, Guarantee
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._buckets import Reduction, promised


class Ordinal(Reduction):
    """Cut layers at the 1st, 2nd, 4th, ... best of a sample's optimum, and run the layered algorithm.

    The n elements of a matroid of rank ρ arrive in random order and can only be compared; each is kept or
    lost at once. Reject a first sample of Bin(n, 1/2) arrivals. The elements at the places 1, 2, 4, ... of
    its best basis are the thresholds. Run stv.layered with these on all later arrivals, of which it rejects a
    binomial half as its own sample.

    Guarantee: for every k, the expected number kept among the k best elements is at least 1/(64
    g(1 + log2 ρ)) times the best basis's number among them, where g(x) = 8⌈log2(x + 1) + 1⌉.

    Parameters. `sample`, `p`: another size of the first sample, fixed or Bin(n, p). `variant`: as in
    stv.layered.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 11, Lemma 21 (i) and Theorem 2.
    """

    source = f"{PAPER}, Algorithm 11, Lemma 21 (i) and Theorem 2"
    guarantee = Guarantee(
        "1/(64 g(1 + log ρ)), where g(x) = 8⌈log(x + 1) + 1⌉",
        lambda instance: promised(instance.matroid.rank().bit_length()) / 64,
        "ordinal",
    )

    def choose(self, optimum: list[Element]) -> list[Element]:
        return [optimum[2**power - 1] for power in range(len(optimum).bit_length())]
