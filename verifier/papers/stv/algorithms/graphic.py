"""Algorithm 4, for graphic and hypergraphic matroids."""

from typing import Any

from verifier import Guarantee
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, promised
from verifier.papers.stv.algorithms._witnesses import orientation


class Graphic(Claimer):
    """Take a currently optimal edge if no arc already taken points at either end of its canonical arc."""

    source = f"{PAPER}, Algorithm 4 and Theorem 9"
    guarantee = Guarantee("1/4", lambda instance: promised(2), "probability")
    needs = ("graphic", "hypergraphic")
    forbidden = 2

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        tail, head = orientation(optimum)[place]
        return tail not in self.claimed and self.claim([head])
