"""Algorithm 2, for gammoids of bounded exchangeability."""

from typing import ClassVar

from adversaries.referees.handles import Element
from lps.fields import Label
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, best_p, promised
from verifier.papers.stv.algorithms._witnesses import linking, revealed
from verifier.problems.secretary.presentations import exchangeability
from verifier.problems.secretary.view import SecretaryGame


class Gammoid(Sampler):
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

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.covered: frozenset[Label] = frozenset()

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.exchangeability)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in (optimum := game.best(game.arrived)):
            return False
        path = linking(revealed(game, optimum))[optimum.index(element)]
        if not self.covered.isdisjoint(path):
            return False
        self.covered = self.covered.union(path)
        return True
