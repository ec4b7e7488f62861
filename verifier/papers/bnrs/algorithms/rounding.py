"""The randomised rounding algorithm of Buchbinder, Naor, Ravi and Singh."""

from adversaries.referees.handles import ElementSet
from verifier.guarantee import Guarantee
from verifier.papers.bnrs.algorithms._algg import Arrival, lone_element, start, toss, update
from verifier.papers.bnrs.algorithms._paper import PAPER, guess, is_unweighted, rounded_share
from verifier.problems.ranksum.programs import guesses
from verifier.problems.ranksum.referee import RankSumGame, Round


class Rounding:
    """Guess α and run AlgG; when it raises x by Δx, add the element with chance Δx/4 if it fits."""

    problem = "ranksum"
    source = f"{PAPER}, section 4 and Theorem 4.1"
    guarantee = Guarantee(
        "Ω(1 / (log m log² n)), for unweighted rounds",
        lambda case: rounded_share(case, len(guesses(case.size))) if is_unweighted(case) else None,
    )
    knows = ("rounds",)
    knows_unless = {"rounds": "alpha"}  # noqa: RUF012

    def __init__(
        self, game: RankSumGame, alpha: int | None = None, order: object = "index", variant: str = "repaired"
    ) -> None:
        self.point = start(game, guess(game, alpha), order, variant)
        self.chosen = lone_element(game, variant)

    def arrive(self, game: RankSumGame, round: Round) -> ElementSet:
        self.point, _, coins = update(self.point, Arrival(game, round))
        self.chosen = toss(game, self.chosen, coins)
        return self.chosen
