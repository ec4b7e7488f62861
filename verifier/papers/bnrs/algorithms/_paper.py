"""The distributions of the guesses, and the explicit constants that stand for the Ω bounds."""

from fractions import Fraction

from verifier import RankSum, RankSumGame, Real, log
from verifier.toolkit import Rational, Scalar, ceil_log2, count

SIZE, RATE, ROUNDING, COVER = 16, 48, 8, 2  # of Lemmas 3.5, 3.3 and 4.2, and our choice of c in Lemma 4.6


def guesses(rounds: int) -> list[int]:
    """The powers of 2 up to the first that is at least n."""
    return [2**j for j in range(ceil_log2(max(rounds, 1)) + 1)]


def guess(game: RankSumGame, alpha: object) -> int:
    """α as given, or uniform over the `guesses`."""
    return game.pick(guesses(game.rounds)) if alpha is None else count(alpha, "alpha", least=1, most=2**256)


def heavy_tail(i: int) -> Fraction:
    """Section 5's chance of the guess i >= 1, for ε = 1 and c = 2 and with log2(1 + i) rounded up."""
    return Fraction(1, 2 * i * i.bit_length() ** 2)


def ln(number: int) -> Fraction | Real:
    """A logarithm in a bound, with log 1 read as 1 so that the bound is defined."""
    return logarithm if isinstance(logarithm := log(max(number, 1)), Real) else Fraction(1)


def cover_loss(instance: RankSum) -> int:
    """c log n in Lemma 4.6."""
    return COVER * max(1, ceil_log2(max(1, instance.size)))


def fractional_share(instance: RankSum, divisor: Rational = 1) -> Scalar:
    """What the proof of Lemma 3.7 gives of OPT_α, with the start mass ignored, over `divisor`."""
    return Fraction(1, SIZE * RATE * divisor) / ln(instance.matroid.size)


def rounded_share(instance: RankSum, divisor: Rational = 1) -> Scalar:
    """What the proof of Theorem 4.1 gives of OPT_α. Lemma 4.3 has half the constant of Lemma 3.3."""
    return fractional_share(instance, Fraction(ROUNDING * cover_loss(instance) * divisor, 2))


def weights(instance: RankSum) -> set[Fraction]:
    """The positive values of single elements in the rounds; just 1 if there is none."""
    values = {payoff.value([element]) for payoff in instance.rounds for element in range(payoff.size)}
    return values - {0} or {Fraction(1)}


def is_unweighted(instance: RankSum) -> bool:
    """Whether every round is a rank function."""
    return weights(instance) == {1}
