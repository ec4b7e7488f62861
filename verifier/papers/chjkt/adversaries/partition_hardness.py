from collections.abc import Iterator
from fractions import Fraction

from verifier import BestReply, DisposalArena, InputError
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.adversaries._parameters import writable
from verifier.toolkit import Rational, exact_text, is_printed, rational

_ADVICE = "take alpha further below (3 + √5)/2, or with fewer digits"


class PartitionHardness:
    """Offer twin items in part 0, then make the algorithm choose between its twin and a lighter item.

    Free disposal under parts of capacity 1, where a set is worth the weight of its distinct items. Let
    a_1 = 1, b_1 = α - 2, a_(i+1) = a_i + α b_i and b_(i+1) = α² b_i - a_(i+1). Phase i offers two items of
    weight a_i in part 0; call the one held x. Part 2i - 1 then offers an item y of weight b_i, if that is
    positive, and x again. If y was sent, part 2i offers the one of them that was taken, or else x. The input
    goes on only while y is taken.

    Guarantee: for 1 ≤ α < (3 + √5)/2, no deterministic algorithm gets more than 1/α of the optimum.

    Parameters. `alpha`: α. `variant`: repaired, or printed, which stops one element early in two cases, so
    that the ratio can exceed 1/α.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal", Theorem
    6.2.
    """

    problem = "disposal"
    source = f"{PAPER}, Theorem 6.2"

    def __init__(self, alpha: Rational = Fraction(5, 2), variant: str = "repaired") -> None:
        alpha = rational(alpha, "alpha")
        if alpha < 1 or alpha**2 - 3 * alpha + 1 > 0:
            raise InputError(f"alpha must be at least 1 and below (3 + √5)/2 = 2.6180..., got {alpha}")
        self.alpha, self.variant, self.printed = alpha, variant, is_printed(variant)
        a, b = Fraction(1), alpha - 2
        self.weights = [(a, b)]
        while b > 0:
            a = writable(a + alpha * b, _ADVICE)
            b = writable(alpha**2 * b - a, _ADVICE)
            self.weights.append((a, b))

    def play(self, arena: DisposalArena) -> None:
        arena.begin(capacity=1)
        for i, (a, b) in enumerate(self.weights, 1):
            twins = {arena.send(item, part=0): item for item in ({f"x{i}": a}, {f"x{i}'": a})}
            x, y = next((item for sent, item in twins.items() if sent in arena.kept), None), {f"y{i}": b}
            if x is None:
                return
            if b <= 0:
                if not self.printed:
                    arena.send(x, part=2 * i - 1)
                return
            offers = {arena.send(item, part=2 * i - 1): item for item in (y, x)}
            z = next((item for sent, item in offers.items() if sent in arena.kept), None)
            if z or not self.printed:
                arena.send(z or x, part=2 * i)
            if z is not y:
                return

    def best_reply(self) -> BestReply:
        """Take x and y for some phases, then take the next x and nothing more."""
        _, last = max(self._refusals(), key=lambda refusal: refusal[0])
        moves, ys = list[int | None](), 0
        for first in range(0, 5 * last, 5):
            moves += [ys | 1 << first, None, ys | 1 << first | 1 << first + 2, None, None]
            ys |= 1 << first + 2
        moves[-3] = None
        argument = {"rule": "twin_items", "alpha": exact_text(self.alpha), "variant": self.variant}
        return BestReply(moves, argument)

    def _refusals(self) -> Iterator[tuple[Fraction, int]]:
        """The ratio of the reply that ends in each phase."""
        held = earlier = Fraction(0)
        for phase, (a, b) in enumerate(self.weights, 1):
            y = max(b, Fraction(0))  # an item that is not sent is worth nothing
            last_parts = (max(a, y) if y else y) if self.printed else a + y
            yield (held + a) / (earlier + a + last_parts), phase
            held, earlier = held + b, earlier + a + b
