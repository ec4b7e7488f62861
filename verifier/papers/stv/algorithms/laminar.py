"""Algorithm 7, for laminar matroids."""

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._drawing import Marker, representative
from verifier.papers.stv.algorithms._sampling import promised


class Laminar(Marker):
    """Take a currently optimal terminal if its representative in the sample's optimum is unmarked."""

    source = f"{PAPER}, Algorithm 7 and Theorem 13"
    guarantee = Guarantee("1/(3√3), about 1/5.2", lambda instance: promised(3), "probability")
    needs = ("laminar", "partition", "uniform")
    forbidden = 3

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> tuple[int]:
        return (representative(chosen, game.drawn(element), game.size),)
