"""Algorithm 5, for k-framed matroids and for matrices with at most k non-zero entries in a column."""

from typing import Any, ClassVar

from verifier import Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, best_p, promised
from verifier.papers.stv.algorithms._witnesses import injection, support
from verifier.toolkit import Scalar, sparsity


class Framed(Claimer):
    """Take a currently optimal element if its circuit in the frame is unmarked, and mark one member."""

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
