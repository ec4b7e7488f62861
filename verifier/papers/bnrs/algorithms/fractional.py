"""The guessing algorithm and AlgG of Buchbinder, Naor, Ravi and Singh: a fractional solution of LP1."""

from adversaries.referees.handles import Element
from lps.reals import Scalar
from verifier.guarantee import Guarantee
from verifier.papers.bnrs.algorithms._algg import Arrival, lone_element, start, update
from verifier.papers.bnrs.algorithms._paper import PAPER, fractional_share, guess, is_unweighted
from verifier.problems.ranksum.programs import guesses
from verifier.problems.ranksum.referee import RankSumGame, Round

Vector = dict[Element, Scalar]


class Fractional:
    """Guess α, multiply x by m^(8/α) wherever the round has slack, and earn half of each raised x."""

    problem = "ranksum"
    fractional = True
    source = f"{PAPER}, section 3.1 and Theorem 3.8"
    guarantee = Guarantee(
        "Ω(1 / (log m log n)) of the integral optimum, for unweighted rounds",
        lambda case: fractional_share(case, len(guesses(case.size))) if is_unweighted(case) else None,
    )
    knows = ("rounds",)
    knows_unless = {"rounds": "alpha"}  # noqa: RUF012

    def __init__(
        self, game: RankSumGame, alpha: int | None = None, order: object = "index", variant: str = "repaired"
    ) -> None:
        self.point = start(game, guess(game, alpha), order, variant)
        self.lone = lone_element(game, variant)

    def arrive(self, game: RankSumGame, round: Round) -> tuple[Vector, Vector]:
        self.point, z, _ = update(self.point, Arrival(game, round))
        if self.lone:
            z = (round.value(self.lone),)
        elements = self.point.elements
        return dict(zip(elements, self.point.x, strict=True)), dict(zip(elements, z, strict=True))
