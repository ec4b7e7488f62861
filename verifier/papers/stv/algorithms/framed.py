"""Algorithm 5, for k-framed matroids and for matrices with at most k non-zero entries in a column."""

from typing import ClassVar

from adversaries.referees.handles import Element
from lps.fields import Label
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, best_p, promised
from verifier.papers.stv.algorithms._witnesses import injection, revealed, support
from verifier.problems.secretary.presentations import sparsity
from verifier.problems.secretary.view import SecretaryGame


class Framed(Sampler):
    """Take a currently optimal element if its circuit in the frame is unmarked, and mark one member."""

    source = f"{PAPER}, Algorithm 5 and Theorem 11"
    guarantee = Guarantee(
        "k^(-k/(k-1)) for sparsity k, and 1/e for k ≤ 1",
        lambda instance: promised(sparsity(instance.matroid)),
        "probability",
    )
    needs = ("framed", "linear")
    knows = ("sparsity",)
    knows_unless: ClassVar = {"sparsity": "p"}

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.marked: frozenset[Label] = frozenset()

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.sparsity)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in (optimum := game.best(game.arrived)):
            return False
        columns, place = revealed(game, optimum), optimum.index(element)
        if not self.marked.isdisjoint(support(columns[place])):
            return False
        self.marked |= {injection(columns)[place]}
        return True
