"""Algorithm 1, for transversal matroids."""

from typing import Any

from verifier import Guarantee
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, promised
from verifier.papers.stv.algorithms._witnesses import matching


class Transversal(Claimer):
    """Take a currently optimal terminal if its partner in the canonical matching is still free."""

    source = f"{PAPER}, Algorithm 1 and Theorem 7"
    guarantee = Guarantee("1/e", lambda instance: promised(1), "probability")
    needs = ("transversal",)
    forbidden = 1

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return self.claim([matching(optimum)[place]])
