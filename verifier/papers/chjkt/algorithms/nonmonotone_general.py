from fractions import Fraction

from verifier import DisposalGame, Element, ElementSet, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._gains import thinned_gain

HALF = Fraction(1, 2)


class NonmonotoneGeneral:
    """Run Algorithm 3 on the mean of f over a random half, and really hold each pick with chance 1/2.

    Elements arrive, and a set, independent in a matroid, is held to maximise a non-negative submodular f;
    what is dropped is lost. Let g(X) be the mean of f when each member of X stays with probability 1/2, and
    w(u) the gain in g of u over all that was accepted before it. An auxiliary independent set S takes u if
    w(u) > 0 and u fits, or else in place of the lightest v of its circuit if w(u) ≥ 2 w(v). A fair coin says
    whether u is really held while it is in S.

    Guarantee: 1/16 of the optimum in expectation, whether or not f is monotone.

    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal", section
    9.1 and Theorem 9.1.
    """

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
