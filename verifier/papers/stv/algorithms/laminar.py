"""Algorithm 7, for laminar matroids."""

from adversaries.referees.handles import Element
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._drawing import Marker, representative
from verifier.papers.stv.algorithms._sampling import best_p, promised
from verifier.problems.secretary.view import SecretaryGame


class Laminar(Marker):
    """Take a currently optimal terminal if its representative in the sample's optimum is unmarked."""

    source = f"{PAPER}, Algorithm 7 and Theorem 13"
    guarantee = Guarantee("1/(3√3), about 1/5.2", lambda instance: promised(3), "probability")
    needs = ("laminar", "partition", "uniform")

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(3)

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> tuple[int]:
        return (representative(chosen, game.drawn(element), game.size),)
