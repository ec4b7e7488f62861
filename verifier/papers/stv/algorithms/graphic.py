"""Algorithm 4, for graphic and hypergraphic matroids."""

from adversaries.referees.handles import Element
from lps.fields import Label
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, best_p, promised
from verifier.papers.stv.algorithms._witnesses import orientation, revealed
from verifier.problems.secretary.view import SecretaryGame


class Graphic(Sampler):
    """Take a currently optimal edge if no arc already taken points at either end of its canonical arc."""

    source = f"{PAPER}, Algorithm 4 and Theorem 9"
    guarantee = Guarantee("1/4", lambda instance: promised(2), "probability")
    needs = ("graphic", "hypergraphic")

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.heads: frozenset[Label] = frozenset()

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(2)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in (optimum := game.best(game.arrived)):
            return False
        tail, head = orientation(revealed(game, optimum))[optimum.index(element)]
        if tail in self.heads or head in self.heads:
            return False
        self.heads |= {head}
        return True
