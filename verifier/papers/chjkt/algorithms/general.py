from fractions import Fraction

from verifier import DisposalGame, Element, ElementSet, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._paper import above
from verifier.papers.chjkt.algorithms._swapping import Swap, Swapping
from verifier.toolkit import Rational


class General(Swapping):
    """Swap the arrival for the lightest element of its circuit if it weighs at least twice as much.

    Elements arrive, and a set S, independent in a matroid, is held to maximise a monotone submodular f; what
    is dropped is lost. Let A be all that was ever accepted, w(u) the gain of u over A as it arrives, and
    w_S(v) the gain of v over the older members of S. Refuse u if w(u) ≤ 0, and accept it if S + u is
    independent. Otherwise take the v of least w_S for which S + u - v is independent, the oldest on a tie,
    and swap if w(u) ≥ c w_S(v).

    Guarantee: 1/4 of the optimum, for c = 2.

    Parameters. `c`: the factor that a swap needs.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal",
    Algorithm 3 and Theorem 7.1.
    """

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
