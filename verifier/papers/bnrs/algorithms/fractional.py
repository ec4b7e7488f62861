from verifier import Element, Guarantee, RankSumGame, Round
from verifier.papers.bnrs import PAPER
from verifier.papers.bnrs.algorithms._algg import Arrival, Guessing, update
from verifier.papers.bnrs.algorithms._paper import fractional_share, guesses, is_unweighted
from verifier.toolkit import Scalar

Vector = dict[Element, Scalar]


class Fractional(Guessing):
    """Guess α, multiply x by m^(8/α) wherever the round has slack, and earn half of each raised x.

    A point x in the polytope of a matroid on m elements may only grow. Each of n rounds shows a rank function
    r_i, and pays Σ z_e for a z ≤ x in the polytope of r_i. Draw α uniformly from 1, 2, 4, ..., 2^⌈log2 n⌉,
    and start at x = 1/m². In each round AlgG visits every element e. If r_i(S) - z(S) > 1/2 and
    r(S) - x(S) > 0 for all S that hold e, it multiplies x_e by m^(8/α), or as much as the polytope allows,
    and sets z_e = x_e / 2.

    Guarantee: Ω(1 / (log m log n)) of the best independent set in expectation, for unweighted rounds.

    Parameters. `alpha`: a fixed α in place of the guess. `order`: index, reverse or a list, for the visits.
    `variant`: repaired, or printed, which mishandles loops and m = 1.
    Reference: Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function
    Maximization under Matroid Constraints", section 3.1 and Theorem 3.8.
    """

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
