from fractions import Fraction

from verifier import Disposal, DisposalGame, Element, ElementSet, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.algorithms._gains import thinned_gain
from verifier.papers.chjkt.algorithms._paper import above
from verifier.toolkit import Scalar

RHO = 3


def _ratio(instance: Disposal) -> Scalar:
    return (1 - Fraction(1, RHO)) / alpha_of(max(instance.matroid.rank(), 1), RHO)


class NonmonotoneUniform:
    """Run Algorithm 1 with 3k slots on the mean of f over a random third; hold one slot of each three.

    Elements arrive, and a set of at most k is held to maximise a non-negative submodular f; what is dropped
    is lost. Let g(X) be the mean of f when each member of X stays with probability 1/3, and w(u) the gain in
    g of u over A, all that was accepted before it. An auxiliary set S with 3k slots takes u if 3k w(u) > α
    w(S) - 3 w(A), in place of its lightest member if it is full. Of each three slots, one uniformly drawn
    slot is really held.

    Guarantee: 2/(3α) > 0.1049 of the optimum in expectation, whether or not f is monotone, where α is the
    root above 4 of α = (1 + (α - 4)/(3k + 1))^(3k + 1).

    Parameters. `alpha`: another α.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal", section
    9.2 and Theorem 9.2.
    """

    problem = "disposal"
    source = f"{PAPER}, section 9.2 and Theorem 9.2"
    guarantee = Guarantee("2 / (3 α_k) > 0.1049, with the α_k of section 9.2", _ratio)
    knows = ("rank",)
    needs = ("uniform",)

    def __init__(self, game: DisposalGame, alpha: Scalar | None = None) -> None:
        self.room: int = RHO * game.rank
        self.alpha = alpha_of(max(game.rank, 1), RHO) if alpha is None else above(alpha, "alpha", 0)
        self.slots: list[Element] = []  # the auxiliary set S
        self.weights: dict[Element, Fraction] = {}  # w on S, oldest first
        self.accepted, self.accepted_weight = ElementSet(), Fraction(0)
        self.chosen: tuple[int, ...] = ()  # J; a block draws its slot when it is first used

    def arrive(self, game: DisposalGame, element: Element) -> set[Element] | None:
        weight = thinned_gain(game, element, self.accepted, Fraction(1, RHO))
        held = sum(self.weights.values(), Fraction(0))
        if not self.room or self.room * weight + RHO * self.accepted_weight <= self.alpha * held:
            return None
        if len(self.slots) < self.room:
            if len(self.slots) % RHO == 0:
                self.chosen += (len(self.slots) + game.pick(range(RHO)),)
            self.slots.append(element)
        else:
            lightest = min(self.weights, key=self.weights.__getitem__)
            self.slots[self.slots.index(lightest)] = element
            del self.weights[lightest]
        self.weights[element] = weight
        self.accepted |= (element,)
        self.accepted_weight += weight
        return {self.slots[slot] for slot in self.chosen if slot < len(self.slots)}
