from fractions import Fraction

from verifier import BestReply, DisposalArena, InputError
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.adversaries._parameters import MAX_ELEMENTS, writable
from verifier.toolkit import Rational, count, exact_text, mask_of, rational


class UniformHardness:
    """Send 2k ever heavier disjoint sets a phase, then the union of those held, which adds nothing.

    Free disposal of at most k sets, which are worth the weight that they cover. Each set of phase i weighs
    (1 - ε)^-i / k. The ratio is measured after each union, and the input ends where it is least.

    Guarantee: for each α from 1 up to but not including α_∞ ≈ 3.146, some k, ε and number of phases hold
    every deterministic strictly monotone algorithm below 1/α. An algorithm is strictly monotone if taking an
    element always raises its value.

    Parameters. `k`: the rank. `eps`: ε, between 0 and 1. `phases`: how many.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal", Theorem
    5.1.
    """

    problem = "disposal"
    source = f"{PAPER}, Theorem 5.1"

    def __init__(self, k: int = 4, eps: Rational = Fraction(1, 4), phases: int = 4) -> None:
        self.k, self.eps, phases = count(k, "k", 1), rational(eps, "eps"), count(phases, "phases", 1)
        if not 0 < self.eps < 1:
            raise InputError(f"eps must be above 0 and below 1, got {self.eps}")
        if (size := phases * (2 * self.k + 1)) > MAX_ELEMENTS:
            raise InputError(f"k and phases: {size:,} elements is past the limit of {MAX_ELEMENTS:,}")
        self.weights = [  # of one set
            writable((1 - self.eps) ** -phase / self.k, "take fewer phases, or an eps with fewer digits")
            for phase in range(1, phases + 1)
        ]

    def play(self, arena: DisposalArena) -> None:
        arena.begin(rank=self.k)
        for weight in self.weights:
            # Each set has one point, which is named by the set's number.
            sent = {arena.send({arena.sent: weight}) for _ in range(2 * self.k)}
            if held := sent & arena.kept:
                arena.send(held)
            arena.may_stop()

    def best_reply(self) -> BestReply:
        """The best strictly monotone reply: take the first so many of each phase, and drop the oldest."""
        from verifier.papers.chjkt.programs import Intakes

        search = Intakes(self.k, self.weights)
        tree = search.solve()
        moves, held = list[int | None](), list[int]()
        for intake in search.best:
            for _ in range(intake):
                held = [*held, len(moves)][-self.k :]
                moves.append(mask_of(held))
            moves += [None] * (2 * self.k - intake + bool(intake))
        sizes = {"k": self.k, "eps": exact_text(self.eps), "phases": len(self.weights)}
        return BestReply(moves, {"rule": "unions", **sizes, "ratio": exact_text(search.ratio), "tree": tree})
