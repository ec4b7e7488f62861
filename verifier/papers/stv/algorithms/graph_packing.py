"""Algorithm 3, for graph packing matroids of bounded exchangeability."""

from typing import ClassVar

from adversaries.referees.handles import Element
from lps.fields import Label
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, best_p, promised
from verifier.papers.stv.algorithms._witnesses import packing, revealed
from verifier.problems.secretary.presentations import exchangeability
from verifier.problems.secretary.view import SecretaryGame


class GraphPacking(Sampler):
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

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.covered: frozenset[Label] = frozenset()

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.exchangeability)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in (optimum := game.best(game.arrived)):
            return False
        terminals, place = revealed(game, optimum), optimum.index(element)
        if terminals[place].vertex in self.covered:
            return True
        copy = packing(terminals)[place]
        if not self.covered.isdisjoint(copy):
            return False
        self.covered = self.covered.union(copy)
        return True
