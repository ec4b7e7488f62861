"""Algorithm 3, for graph packing matroids of bounded exchangeability."""

from typing import Any, ClassVar

from verifier import Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, best_p, promised
from verifier.papers.stv.algorithms._witnesses import packing
from verifier.toolkit import Scalar, exchangeability


class GraphPacking(Claimer):
    """Take a currently optimal terminal if it is already covered, or if its canonical copy still fits."""

    source = f"{PAPER}, Algorithm 3 and Theorem 8"
    guarantee = Guarantee(
        "μ^(-μ/(μ-1)) for exchangeability μ, and 1/e for μ ≤ 1; at least 1/4 for matchings",
        lambda instance: promised(exchangeability(instance.matroid)),
        "probability",
    )
    needs = ("graph_packing",)
    knows = ("exchangeability",)
    knows_unless: ClassVar = {"exchangeability": "p"}

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.exchangeability)

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return optimum[place].vertex in self.claimed or self.claim(packing(optimum)[place])
