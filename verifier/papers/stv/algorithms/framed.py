from typing import Any, ClassVar

from verifier import Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, best_p, promised
from verifier.papers.stv.algorithms._witnesses import injection, support
from verifier.toolkit import Scalar, sparsity


class Framed(Claimer):
    """Take a currently optimal element if its circuit in the frame is unmarked, and mark one member.

    The n elements of a framed or linear matroid arrive in random order and can only be compared; each is kept
    or lost at once. Each uses at most k members of the frame, or rows of the matrix, and shows which. Reject
    a sample of Bin(n, p) arrivals, with p = k^(-1/(k-1)). An arrival is currently optimal if it is in the
    best basis of all so far. Keep it if none of its rows is marked. Then mark its own row in the
    lexicographically first matching of that basis to distinct rows.

    Guarantee: each element of the best basis is kept with probability at least k^(-k/(k-1)). For k ≤ 1, both
    p and the guarantee are 1/e.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 5 and Theorem 11.
    """

    source = f"{PAPER}, Algorithm 5 and Theorem 11"
    guarantee = Guarantee(
        "k^(-k/(k-1)) for sparsity k, and 1/e for k ≤ 1",
        lambda instance: promised(sparsity(instance.matroid)),
        "probability",
    )
    needs = ("framed", "linear")
    knows = ("sparsity",)
    knows_unless: ClassVar = {"sparsity": "p"}

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.sparsity)

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return self.claimed.isdisjoint(support(optimum[place])) and self.claim([injection(optimum)[place]])
