"""Algorithm 6, for semiplanar gammoids."""

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._drawing import Marker, neighbours
from verifier.papers.stv.algorithms._sampling import promised


class Semiplanar(Marker):
    """Take a currently optimal terminal if both its neighbours in the sample's optimum are unmarked."""

    source = f"{PAPER}, Algorithm 6 and Theorem 12"
    guarantee = Guarantee("4^(-4/3), about 1/6.35", lambda instance: promised(4), "probability")
    needs = ("semiplanar", "laminar", "partition", "uniform")
    forbidden = 4

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> tuple[int, int]:
        return neighbours(chosen, game.drawn(element).position, game.size)
