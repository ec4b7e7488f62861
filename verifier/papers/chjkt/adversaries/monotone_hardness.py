from fractions import Fraction

from verifier import BestReply, DisposalArena, InputError
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.adversaries._parameters import writable
from verifier.toolkit import Rational, exact_text, is_printed, rational


class MonotoneHardness:
    """Offer each item in part 0, then in a part of its own, where a strictly monotone algorithm must refuse.

    Free disposal under parts of capacity 1, where a set is worth the weight of its distinct items. Item i
    weighs a_i, with a_1 = 1 and a_(i+1) = α a_i - (a_1 + ... + a_i). The input ends as soon as an item is not
    taken in part 0.

    Guarantee: for 1 ≤ α < 4, no deterministic strictly monotone algorithm gets more than 1/α of the optimum.
    An algorithm is strictly monotone if taking an element always raises its value.

    Parameters. `alpha`: α. `variant`: repaired ends with the first weight that does not rise, and printed
    goes on until one would be negative. An algorithm that never gives up value sees no difference.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal", Theorem
    6.1.
    """

    problem = "disposal"
    source = f"{PAPER}, Theorem 6.1"

    def __init__(self, alpha: Rational = Fraction(7, 2), variant: str = "repaired") -> None:
        self.alpha, self.variant, printed = rational(alpha, "alpha"), variant, is_printed(variant)
        if not 1 <= self.alpha < 4:
            raise InputError(f"alpha must be at least 1 and below 4, got {self.alpha}")
        self.weights = [Fraction(1)]
        last = total = Fraction(1)
        while (weight := self.alpha * last - total) >= 0:
            self.weights.append(writable(weight, "take alpha further below 4, or with fewer digits"))
            if weight <= last and not printed:
                break
            last, total = weight, total + weight

    def play(self, arena: DisposalArena) -> None:
        arena.begin(capacity=1)
        for phase, weight in enumerate(self.weights, 1):
            item = {f"x{phase}": weight}
            if arena.send(item, part=0) not in arena.kept:
                return
            arena.send(item, part=phase)

    def best_reply(self) -> BestReply:
        """Every strictly monotone reply that keeps what it has gets 1/α. The shortest takes one element."""
        argument = {"rule": "rising_items", "alpha": exact_text(self.alpha), "variant": self.variant}
        return BestReply([0b1, None, None], argument)
