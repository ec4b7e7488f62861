"""The randomised rounding algorithm of Buchbinder, Naor, Ravi and Singh."""

from verifier import ElementSet, Guarantee, RankSumGame, Round
from verifier.papers.bnrs import PAPER
from verifier.papers.bnrs.algorithms._algg import Arrival, Guessing, toss, update
from verifier.papers.bnrs.algorithms._paper import guesses, is_unweighted, rounded_share


class Rounding(Guessing):
    """Guess α and run AlgG; when it raises x by Δx, add the element with chance Δx/4 if it fits."""

    source = f"{PAPER}, section 4 and Theorem 4.1"
    guarantee = Guarantee(
        "Ω(1 / (log m log² n)), for unweighted rounds",
        lambda case: rounded_share(case, len(guesses(case.size))) if is_unweighted(case) else None,
    )
    knows = ("rounds",)
    knows_unless = {"rounds": "alpha"}  # noqa: RUF012

    def arrive(self, game: RankSumGame, round: Round) -> ElementSet:
        self.point, _, coins = update(self.point, Arrival(game, round))
        self.chosen = toss(game, self.chosen, coins)
        return self.chosen
