"""Algorithm 2, for gammoids of bounded exchangeability."""

from typing import Any, ClassVar

from verifier import Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, best_p, promised
from verifier.papers.stv.algorithms._witnesses import linking
from verifier.toolkit import Scalar, exchangeability


class Gammoid(Claimer):
    """Take a currently optimal terminal if its canonical path avoids the paths already taken."""

    source = f"{PAPER}, Algorithm 2 and Theorem 6"
    guarantee = Guarantee(
        "μ^(-μ/(μ-1)) for exchangeability μ, and 1/e for μ ≤ 1",
        lambda instance: promised(exchangeability(instance.matroid)),
        "probability",
    )
    needs = ("gammoid",)
    knows = ("exchangeability",)
    knows_unless: ClassVar = {"exchangeability": "p"}

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.exchangeability)

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return self.claim(linking(optimum)[place])
