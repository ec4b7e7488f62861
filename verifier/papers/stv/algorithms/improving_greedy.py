from verifier import Element, Guarantee, SecretaryGame, log
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler


class ImprovingGreedy(Sampler):
    """After a sample of half the elements, take each currently optimal arrival that fits.

    The n elements of a matroid arrive in random order and can only be compared; each is kept or lost at once.
    Reject the first ⌊n/2⌋. An arrival is currently optimal if it is in the best basis of all so far. Keep it
    if the kept set stays independent.

    Guarantee: in expectation at least 1 - ln 2 ≈ 1/3.26 of the elements of the best basis are kept.

    Parameters. `sample`: another size of the sample. `p`: a sample of Bin(n, p) arrivals.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 9 and Theorem 1.
    """

    source = f"{PAPER}, Algorithm 9 and Theorem 1"
    guarantee = Guarantee("1 - ln 2, about 1/3.26", lambda instance: 1 - log(2), "intersection")

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, game.size // 2 if sample is None and p is None else sample, p)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in game.best(game.arrived):
            return False
        return game.independent(game.kept | (element,))
