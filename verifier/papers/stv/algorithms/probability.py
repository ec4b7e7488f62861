from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._buckets import Reduction, promised


class Probability(Reduction):
    """Cut layers at all of a sample's optimum, and run the layered algorithm on arrivals that improve it.

    The n elements of a matroid of rank ρ arrive in random order and can only be compared; each is kept or
    lost at once. Reject a first sample of Bin(n, 1/2) arrivals. All elements of its best basis are the
    thresholds. Run stv.layered with these on the later arrivals that would enter that basis, and reject the
    others. Its own sample comes from a binomial half of the later arrivals.

    Guarantee: each element of the best basis is kept with probability at least 1/(8 g(1 + ρ)), where
    g(x) = 8⌈log2(x + 1) + 1⌉.

    Parameters. `sample`, `p`: another size of the first sample, fixed or Bin(n, p). `variant`: as in
    stv.layered.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 12, Lemma 21 (ii) and Theorem 2.
    """

    source = f"{PAPER}, Algorithm 12, Lemma 21 (ii) and Theorem 2"
    guarantee = Guarantee(
        "1/(8 g(1 + ρ)), where g(x) = 8⌈log(x + 1) + 1⌉",
        lambda instance: promised(1 + instance.matroid.rank()) / 8,
        "probability",
    )

    def choose(self, optimum: list[Element]) -> list[Element]:
        return optimum

    def admits(self, game: SecretaryGame, element: Element) -> bool:
        # The sample's optimum stands for the whole sample in the test for R_s^+.
        return element in game.best([*(self.thresholds or ()), element])
