"""Algorithm 6, for semiplanar gammoids."""

from adversaries.referees.handles import Element
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._drawing import Marker, neighbours
from verifier.papers.stv.algorithms._sampling import best_p, promised
from verifier.problems.secretary.view import SecretaryGame


class Semiplanar(Marker):
    """Take a currently optimal terminal if both its neighbours in the sample's optimum are unmarked."""

    source = f"{PAPER}, Algorithm 6 and Theorem 12"
    guarantee = Guarantee("4^(-4/3), about 1/6.35", lambda instance: promised(4), "probability")
    needs = ("semiplanar", "laminar", "partition", "uniform")

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(4)

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> tuple[int, int]:
        return neighbours(chosen, game.drawn(element).position, game.size)
