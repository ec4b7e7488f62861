"""Algorithm 1, for transversal matroids."""

from adversaries.referees.handles import Element
from lps.fields import Label
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, best_p, promised
from verifier.papers.stv.algorithms._witnesses import matching, revealed
from verifier.problems.secretary.view import SecretaryGame


class Transversal(Sampler):
    """Take a currently optimal terminal if its partner in the canonical matching is still free."""

    source = f"{PAPER}, Algorithm 1 and Theorem 7"
    guarantee = Guarantee("1/e", lambda instance: promised(1), "probability")
    needs = ("transversal",)

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.matched: frozenset[Label] = frozenset()

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(1)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in (optimum := game.best(game.arrived)):
            return False
        partner = matching(revealed(game, optimum))[optimum.index(element)]
        if partner in self.matched:
            return False
        self.matched |= {partner}
        return True
