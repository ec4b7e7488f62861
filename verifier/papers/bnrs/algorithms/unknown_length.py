from fractions import Fraction
from functools import lru_cache

from verifier import Bounded, ElementSet, Guarantee, RankSumGame, Round
from verifier.papers.bnrs import PAPER
from verifier.papers.bnrs.algorithms._algg import QUARTER, Arrival, Guessing, toss, update
from verifier.papers.bnrs.algorithms._paper import guesses, heavy_tail, is_unweighted, rounded_share
from verifier.toolkit import Scalar, count


class UnknownLength(Guessing):
    """Guess α = 2^(i-1) with chance 1/(2i⌈log2(1+i)⌉²), or else choose nothing, and round AlgG.

    A set F, independent in a matroid on m elements, may only grow. Each of n rounds shows a rank function and
    pays its value on F. This is bnrs.rounding without being told n, so that the guess runs over all i ≥ 1.
    The first `terms` guesses are played out. All later ones, and choosing nothing, are played as one: their x
    stays below the x that grows by m^(8/2^terms) in every round, which bounds each coin. So the value is an
    enclosure.

    Guarantee: Ω(1 / (log m log² n (log log n)²)) of the optimum in expectation, for unweighted rounds.

    Parameters. `terms`: from 12 to 128. `alpha`, `order`, `variant`: as in bnrs.rounding.
    Reference: Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function
    Maximization under Matroid Constraints", section 5.
    """

    source = f"{PAPER}, section 5"
    guarantee = Guarantee(
        "Ω(1 / (log m log² n (log log n)²)), for unweighted rounds",
        lambda case: (
            rounded_share(case) * heavy_tail(len(guesses(case.size))) if is_unweighted(case) else None
        ),
    )

    def __init__(
        self,
        game: RankSumGame,
        alpha: int | None = None,
        terms: int = 40,
        order: object = "index",
        variant: str = "repaired",
    ) -> None:
        terms = count(terms, "terms", least=12, most=128)
        self.in_tail = False
        if alpha is None:
            exponent = game.pick(range(terms + 1), _guess_distribution(terms))
            alpha, self.in_tail = 2**exponent, exponent == terms
        super().__init__(game, alpha, order, variant)

    def arrive(self, game: RankSumGame, round: Round) -> ElementSet:
        if self.in_tail:
            elements = self.point.elements
            chance = _tail_coin(self.point.growth, len(elements), len(game.arrived))
            coins = tuple((element, chance) for element in elements if round.value([element]))
        else:
            self.point, _, coins = update(self.point, Arrival(game, round))
        self.chosen = toss(game, self.chosen, coins)
        return self.chosen


@lru_cache(maxsize=8)
def _guess_distribution(terms: int) -> tuple[Fraction, ...]:
    head = [heavy_tail(i) for i in range(1, terms + 1)]
    return *head, 1 - sum(head, Fraction(0))


@lru_cache(maxsize=1024)
def _tail_coin(growth: Scalar, m: int, rounds: int) -> Scalar:
    """Δx/4 in the last of these rounds, for any factor from 1 up to `growth`."""
    if growth == 1:
        return 0
    before: Scalar = Fraction(1, m * m)
    for _ in range(rounds - 1):
        before = min(before * growth, 1)
    return Bounded(0, min(before * (growth - 1), 1) * QUARTER)
