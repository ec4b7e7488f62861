"""Algorithm 12 over Algorithm 10, for any matroid."""

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._buckets import Reduction, promised


class Probability(Reduction):
    """Cut layers at all of a sample's optimum, and run the layered algorithm on arrivals that improve it."""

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
