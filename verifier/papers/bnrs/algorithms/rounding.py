from verifier import ElementSet, Guarantee, RankSumGame, Round
from verifier.papers.bnrs import PAPER
from verifier.papers.bnrs.algorithms._algg import Arrival, Guessing, toss, update
from verifier.papers.bnrs.algorithms._paper import guesses, is_unweighted, rounded_share


class Rounding(Guessing):
    """Guess α and run AlgG; when it raises x by Δx, add the element with chance Δx/4 if it fits.

    A set F, independent in a matroid on m elements, may only grow. Each of n rounds shows a rank function and
    pays its value on F. Draw α uniformly from 1, 2, 4, ..., 2^⌈log2 n⌉, and run AlgG as bnrs.fractional does:
    x starts at 1/m², and x_e grows by a factor of up to m^(8/α) in each round that has slack for e. Whenever
    x_e grows by Δx and F + e is independent, add e with probability Δx/4. The round pays after all its coins.

    Guarantee: Ω(1 / (log m log² n)) of the optimum in expectation, for unweighted rounds.

    Parameters. `alpha`: a fixed α in place of the guess. `order`: index, reverse or a list, for the visits.
    `variant`: repaired, or printed, which mishandles loops and m = 1.
    Reference: Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function
    Maximization under Matroid Constraints", section 4 and Theorem 4.1.
    """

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
