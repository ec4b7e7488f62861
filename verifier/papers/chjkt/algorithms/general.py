"""Algorithm 3 of Chan, Huang, Jiang, Kang and Tang: any matroid, ratio 1/4."""

from fractions import Fraction

from verifier import DisposalGame, Element, ElementSet, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._paper import above
from verifier.papers.chjkt.algorithms._swapping import Swap, Swapping
from verifier.toolkit import Rational


class General(Swapping):
    """Swap the arrival for the lightest element of its circuit if it weighs at least twice as much."""

    problem = "disposal"
    source = f"{PAPER}, Algorithm 3 and Theorem 7.1"
    guarantee = Guarantee(
        "1/4, for a monotone function",
        lambda instance: Fraction(1, 4) if instance.function.is_polymatroid else None,
    )

    def __init__(self, game: DisposalGame, c: Rational = 2) -> None:
        super().__init__()
        self.c = above(c, "c", 0)

    def propose(self, game: DisposalGame, element: Element) -> Swap | None:
        weight, larger = self.weight(game, element), ElementSet() | (*self.held, element)
        if not game.independent((element,)) or weight <= 0:
            return None
        if game.independent(larger):
            return Swap(None, weight)
        weights = self.held_weights(game)
        circuit = [other for other in self.held if game.independent(larger - (other,))]
        lightest = min(circuit, key=weights.__getitem__)
        if weight >= self.c * weights[lightest]:
            return Swap(lightest, weight - weights[lightest])
        return None
