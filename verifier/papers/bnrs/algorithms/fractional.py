"""The guessing algorithm and AlgG of Buchbinder, Naor, Ravi and Singh: a fractional solution of LP1."""

from verifier import Element, Guarantee, RankSumGame, Round
from verifier.papers.bnrs import PAPER
from verifier.papers.bnrs.algorithms._algg import Arrival, Guessing, update
from verifier.papers.bnrs.algorithms._paper import fractional_share, guesses, is_unweighted
from verifier.toolkit import Scalar

Vector = dict[Element, Scalar]


class Fractional(Guessing):
    """Guess α, multiply x by m^(8/α) wherever the round has slack, and earn half of each raised x."""

    fractional = True
    source = f"{PAPER}, section 3.1 and Theorem 3.8"
    guarantee = Guarantee(
        "Ω(1 / (log m log n)) of the integral optimum, for unweighted rounds",
        lambda case: fractional_share(case, len(guesses(case.size))) if is_unweighted(case) else None,
    )
    knows = ("rounds",)
    knows_unless = {"rounds": "alpha"}  # noqa: RUF012

    def arrive(self, game: RankSumGame, round: Round) -> tuple[Vector, Vector]:
        self.point, z, _ = update(self.point, Arrival(game, round))
        if self.chosen:
            z = (round.value(self.chosen),)
        elements = self.point.elements
        return dict(zip(elements, self.point.x, strict=True)), dict(zip(elements, z, strict=True))
