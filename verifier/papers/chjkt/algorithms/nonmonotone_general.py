"""Section 9.1 of Chan, Huang, Jiang, Kang and Tang: Algorithm 3 for a function that is not monotone."""

from fractions import Fraction

from verifier import DisposalGame, Element, ElementSet, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._gains import thinned_gain

HALF = Fraction(1, 2)


class NonmonotoneGeneral:
    """Run Algorithm 3 on the mean of f over a random half, and really hold each pick with chance 1/2."""

    problem = "disposal"
    source = f"{PAPER}, section 9.1 and Theorem 9.1"
    guarantee = Guarantee("1/16", lambda instance: Fraction(1, 16))

    def __init__(self, game: DisposalGame) -> None:
        self.weights: dict[Element, Fraction] = {}  # the auxiliary set S, oldest first, with w
        self.accepted = ElementSet()

    def arrive(self, game: DisposalGame, element: Element) -> ElementSet | None:
        weight = thinned_gain(game, element, self.accepted, HALF)
        if not game.independent((element,)) or weight <= 0:
            return None
        larger = ElementSet() | (*self.weights, element)
        if not game.independent(larger):
            circuit = [other for other in self.weights if game.independent(larger - (other,))]
            lightest = min(circuit, key=self.weights.__getitem__)
            if weight < 2 * self.weights[lightest]:
                return None
            del self.weights[lightest]
        self.weights[element] = weight
        self.accepted |= (element,)
        staying = game.kept & self.weights
        return staying | (element,) if game.coin(HALF) else staying
