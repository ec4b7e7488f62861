from fractions import Fraction

from verifier import Element, Guarantee, Secretary, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler


def scales(rank: int) -> int:
    """How many values τ can take: ⌈log ρ⌉ + 1."""
    return max(rank - 1, 0).bit_length() + 1


def _promised(instance: Secretary) -> Fraction | None:
    # The proof loses 2 to the sample, 4 to the count, 2 to rounding weights and 2 to the light elements.
    distinct = len(set(instance.weights)) == instance.size
    return Fraction(1, 32 * scales(instance.matroid.rank())) if distinct else None


class ThresholdPrice(Sampler):
    """Run greedy above the sample's top weight, divided by a random power of 2 up to the rank.

    The n elements of a matroid of rank ρ arrive in random order and show their weights; each is kept or lost
    at once. Reject a sample of Bin(n, p) arrivals, with p = 1/2. Let w be the greatest weight of a non-loop
    in it, or 0, and draw τ uniformly from 0 to ⌈log2 ρ⌉. Keep each later arrival that weighs at least w/2^τ
    and leaves the kept set independent. The rule is due to Babaioff, Immorlica and Kleinberg.

    Guarantee: for distinct weights, at least 1/(32(⌈log2 ρ⌉ + 1)) of the best basis's weight in expectation.
    The theorem says Ω(1 / log ρ), and the constant comes from its proof.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Section 4.3 and Theorem 23.
    """

    source = f"{PAPER}, Section 4.3 and Theorem 23"
    guarantee = Guarantee("1/(32(⌈log ρ⌉ + 1)) for distinct weights", _promised, "utility")
    knows = ("rank", "weights")

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.price: Fraction | None = None

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game):
            return False
        if self.price is None:
            optimum = game.best(game.arrived - {element})
            top = game.weight(optimum[0]) if optimum else Fraction(0)
            self.price = top / 2 ** game.pick(range(scales(game.rank)))
        return game.weight(element) >= self.price and game.independent(game.kept | {element})
