from fractions import Fraction

from verifier import ElementSet, Guarantee, InputError, RankSum, RankSumGame, Round
from verifier.papers.bnrs import PAPER
from verifier.papers.bnrs.algorithms._algg import Arrival, Guessing, toss, update
from verifier.papers.bnrs.algorithms._paper import guesses, heavy_tail, rounded_share, weights
from verifier.toolkit import Scalar, ceil_log2, floor_log2, quoted


def _theorem_1_1(instance: RankSum) -> Scalar:
    values = weights(instance)
    classes = floor_log2(max(values) / min(values)) + 1
    return rounded_share(instance, 2 * classes * len(guesses(instance.size)))


class Weighted(Guessing):
    """Guess a class of weights within a factor of 2, and run the rounding algorithm on that class alone.

    A set F, independent in a matroid on m elements, may only grow. Each of n rounds shows a weighted rank
    function and pays its value on F. Let f_min and f_max be the least and greatest positive weights, and
    f_ratio = 2 f_max / f_min. Draw j uniformly from 0 to ⌊log2(f_max / f_min)⌋, and run bnrs.rounding on the
    rounds cut down to the weights in [2^j f_min, 2^(j+1) f_min), as if those were 1. The draw is made a class
    at a time, as each is first met, which is exact even for infinitely many classes.

    Guarantee: Ω(1 / (log m log² n log f_ratio)) of the optimum in expectation.

    Parameters. `f_min`, `f_ratio`: a number to use in place of the true one, or unknown (see the README).
    `alpha`, `order`, `variant`: as in bnrs.rounding.
    Reference: Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function
    Maximization under Matroid Constraints", section 5 and Theorem 1.1.
    """

    source = f"{PAPER}, section 5 and Theorem 1.1"
    guarantee = Guarantee("Ω(1 / (log m log² n log f_ratio))", _theorem_1_1)
    knows = ("f_min", "f_ratio", "rounds")
    knows_unless = {"rounds": "alpha", "f_min": "f_min", "f_ratio": "f_ratio"}  # noqa: RUF012

    def __init__(
        self,
        game: RankSumGame,
        alpha: int | None = None,
        f_min: object = None,
        f_ratio: object = None,
        order: object = "index",
        variant: str = "repaired",
    ) -> None:
        self.anchor = game.f_min if f_min is None else _told(f_min, "f_min", 0)
        self.ratio = game.f_ratio if f_ratio is None else _told(f_ratio, "f_ratio", 2)
        self.two_sided = self.anchor is None  # the first weight seen will stand in for f_min
        self.least: Fraction | None = None  # of the guessed class, once it has been met
        self.excluded = frozenset[int]()
        super().__init__(game, alpha, order, variant)

    def arrive(self, game: RankSumGame, round: Round) -> ElementSet:
        if self.least is None:
            self._meet(game, round)
        if self.least is not None:
            self.point, _, coins = update(self.point, Arrival(game, round, self.least))
            self.chosen = toss(game, self.chosen, coins)
        return self.chosen

    def _meet(self, game: RankSumGame, round: Round) -> None:
        """Ask of each new class whether it is the guess, given that those met so far are not."""
        for weight in filter(None, (round.value([element]) for element in self.point.elements)):
            self.anchor = self.anchor or weight
            j = floor_log2(weight / self.anchor)
            if j not in self.excluded and (chance := self._chance(j)):
                if game.coin(chance / (1 - sum(map(self._chance, self.excluded)))):
                    self.least, self.excluded = self.anchor * Fraction(2) ** j, frozenset()
                    return
                self.excluded |= {j}

    def _chance(self, j: int) -> Fraction:
        """The chance that the guess is the class [2^j, 2^(j+1)) times the anchor."""
        if self.ratio is not None:
            reach = ceil_log2(self.ratio)
            classes = range(-reach, reach + 1) if self.two_sided else range(floor_log2(self.ratio))
            return Fraction(j in classes, len(classes))
        if self.two_sided:
            return heavy_tail(2 * j if j > 0 else 1 - 2 * j)
        return heavy_tail(j + 1) if j >= 0 else Fraction(0)


def _told(value: object, name: str, least: int) -> Fraction | None:
    if value == "unknown":
        return None
    if isinstance(value, bool) or not isinstance(value, int | Fraction) or value <= 0 or value < least:
        wanted = f"a number of at least {least}" if least else "a positive number"
        raise InputError(f"{name}: expected unknown or {wanted}, got {quoted(value)}")
    return Fraction(value)
