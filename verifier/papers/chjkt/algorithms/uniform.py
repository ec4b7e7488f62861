from fractions import Fraction

from verifier import Disposal, DisposalGame, Element, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.algorithms._paper import above
from verifier.papers.chjkt.algorithms._swapping import Swap, Swapping
from verifier.toolkit import Scalar

LEAST_RANK = 4  # the paper analyses no smaller k


def _ratio(instance: Disposal) -> Scalar | None:
    k = instance.matroid.rank()
    return Fraction(1) / alpha_of(k) if k >= LEAST_RANK and instance.function.is_polymatroid else None


class Uniform(Swapping):
    """Take an arrival that beats the threshold (α w_S(S) - w(A)) / k, and drop the lightest if full.

    Elements arrive, and a set S, of at most k elements, is held to maximise a monotone submodular f; what is
    dropped is lost. Let A be all that was ever accepted, w(u) the gain of u over A as it arrives, and w_S(v)
    the gain of v over the older members of S. Accept u if k w(u) > α w_S(S) - w(A). If S is full, drop its
    member of least w_S, the oldest on a tie.

    Guarantee: 1/α_k ≥ 0.2959 of the optimum for k ≥ 4, where α = α_k is the root above 2 of
    α = (1 + (α - 2)/(k + 1))^(k + 1).

    Parameters. `alpha`: another α.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal",
    Algorithm 1 and Theorem 3.1.
    """

    problem = "disposal"
    source = f"{PAPER}, Algorithm 1 and Theorem 3.1"
    guarantee = Guarantee("1/α_k ≥ 0.2959, for a monotone function and rank k ≥ 4", _ratio)
    knows = ("rank",)
    needs = ("uniform",)

    def __init__(self, game: DisposalGame, alpha: Scalar | None = None) -> None:
        super().__init__()
        self.k: int = game.rank
        self.alpha = alpha_of(max(self.k, 1)) if alpha is None else above(alpha, "alpha", 0)

    def propose(self, game: DisposalGame, element: Element) -> Swap | None:
        weight, empty = self.weight(game, element), game.value(())
        # Both sums telescope: these are w_S(S) and w(A).
        held, accepted = game.value(self.held) - empty, game.value(self.accepted) - empty
        if self.k == 0 or self.k * weight + accepted <= self.alpha * held:
            return None
        if len(self.held) < self.k:
            return Swap(None, weight)
        weights = self.held_weights(game)
        lightest = min(weights, key=weights.__getitem__)
        return Swap(lightest, weight - weights[lightest])
