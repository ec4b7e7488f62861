from fractions import Fraction

from verifier import DisposalGame, Element, Guarantee
from verifier.papers.chjkt import PAPER
from verifier.toolkit import is_printed


class BestSingleton:
    """Hold the most valuable set of at most one element.

    Elements arrive, and a set S, independent in a matroid of rank k, is held to maximise a non-negative
    submodular f; what is dropped is lost. Replace S by {u} whenever that is independent and f({u}) > f(S).

    Guarantee: 1/k of the optimum, whether or not f is monotone. For small k that beats the other rules.

    Parameters. `variant`: repaired, or printed, where the empty set does not compete. That loses the
    guarantee if f is not monotone.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal",
    Corollaries 3.1 and 9.1.
    """

    problem = "disposal"
    source = f"{PAPER}, Corollaries 3.1 and 9.1"
    guarantee = Guarantee("1/k for rank k", lambda instance: Fraction(1, max(instance.matroid.rank(), 1)))

    def __init__(self, game: DisposalGame, variant: str = "repaired") -> None:
        self.takes_first = is_printed(variant)

    def arrive(self, game: DisposalGame, element: Element) -> set[Element] | None:
        if not game.independent({element}):
            return None
        if (self.takes_first and not game.kept) or game.value({element}) > game.value(game.kept):
            return {element}
        return None
